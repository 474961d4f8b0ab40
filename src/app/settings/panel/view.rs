//! What the panel shows, and what each of its controls is called and does.

use std::sync::Arc;
use std::time::Duration;

use super::knobs::{Dials, Knob};
use crate::app::settings::desktop::{DesktopLink, MonitorChoice};
use crate::app::settings::kept::KeptSettings;
use crate::app::show::DrawingsState;
use crate::geometry::Rect;
use crate::picture::{Size, Style, Theme};
use crate::settings::Resolved;
use crate::show::{Night, Playlist, SceneKind};
use crate::support::time_of_day::Hours;
use crate::ui::{Canvas, ControlKind, DeviceMetrics};

/// One frame of the panel, being drawn.
pub type Ui = Canvas<Target>;

/// What a button, a chip or a switch of the panel does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Close,
    ResetOrUndo,
    /// Chooses the theme at this index.
    Theme(usize),
    Style(Style),
    ToggleScene(SceneKind),
    /// Plays this kind of scene and no other.
    OnlyScene(SceneKind),
    RemoveDrawings,
    ToggleClock,
    Hours(Hours),
    ToggleNight,
    ToggleSaver,
    /// Lengthens the screensaver's time by so many steps.
    ChangeDelay(isize),
    TrySaver,
    Monitor(OnMonitor),
}

/// Which monitors the show fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnMonitor {
    None,
    /// The monitor at this index.
    One(usize),
    All,
}

/// What an area of the panel does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Target {
    #[default]
    Nothing,
    Button(Command),
    /// A slider, and the track that its knob runs on.
    Slider(Knob, Rect),
}

/// Everything that the panel is painted from.
#[derive(Clone, Copy)]
pub struct PanelView<'a> {
    /// The size of the whole window.
    pub size: Size,
    pub metrics: DeviceMetrics,
    pub settings: &'a KeptSettings,
    pub drawings: DrawingsState,
    /// A web page has no desktop, and its panel has only the choices of look.
    pub desktop: Option<&'a DesktopLink>,
}

impl From<Command> for Target {
    fn from(command: Command) -> Self {
        Self::Button(command)
    }
}

impl Target {
    /// Whether this is the same control as `other`, wherever the layout has put it.
    pub fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::Slider(own, _), Self::Slider(other, _)) => own == other,
            _ => self == other,
        }
    }
}

impl PanelView<'_> {
    /// What the show is playing by.
    pub fn resolved(&self) -> &Resolved {
        self.settings.resolved()
    }

    /// The theme on screen.
    pub fn theme(&self) -> &Theme {
        &self.resolved().appearance.theme
    }

    /// The themes that can be chosen.
    pub fn themes(&self) -> &[Arc<Theme>] {
        &self.settings.themes().all
    }

    /// The values of the sliders.
    pub fn dials(&self) -> Dials {
        Dials::of(self.resolved(), self.settings.night())
    }

    /// Whether the user's drawings play, so that the choices of scene do not apply.
    pub fn plays_drawings(&self) -> bool {
        self.drawings == DrawingsState::Playing
    }

    /// The monitors, once they are known.
    pub fn monitors(&self) -> &[MonitorChoice] {
        let state = self.desktop.and_then(|link| link.state.as_ref());
        state.map_or(&[], |state| &state.monitors)
    }

    /// The kinds of scene that are chosen. A curve of the user's own plays in place of them all.
    pub fn kinds(&self) -> Vec<SceneKind> {
        match self.resolved() {
            Resolved { scenes: Playlist::Given(_), .. } => Vec::new(),
            Resolved { kinds, .. } => kinds.clone(),
        }
    }

    /// Whether a control that shows a choice is on, or `None` for a plain button.
    pub fn is_on(&self, command: Command) -> Option<bool> {
        let resolved = self.resolved();
        let monitor = resolved.monitor.as_deref();
        let monitor_is = |word: &str| monitor.is_some_and(|own| own.eq_ignore_ascii_case(word));
        Some(match command {
            Command::Theme(index) => self.themes().get(index)?.name == self.theme().name,
            Command::Style(style) => style == resolved.appearance.style,
            Command::ToggleScene(kind) => self.kinds().contains(&kind),
            Command::ToggleClock => resolved.has_small_clock,
            Command::Hours(hours) => hours == resolved.hours,
            Command::ToggleNight => resolved.night.is_some(),
            Command::ToggleSaver => self.desktop.is_some_and(DesktopLink::is_saver_on),
            Command::Monitor(OnMonitor::None) => monitor.is_none(),
            Command::Monitor(OnMonitor::All) => monitor_is("all"),
            Command::Monitor(OnMonitor::One(index)) => {
                monitor_is(&self.monitors().get(index)?.name)
                    || monitor_is(&(index + 1).to_string())
            }
            _ => return None,
        })
    }

    /// The words on a control, or for an icon or a swatch, its name.
    pub fn name(&self, command: Command) -> String {
        capitalised(match command {
            Command::Close => "close the settings",
            Command::ResetOrUndo if self.settings.can_undo() => "undo",
            Command::ResetOrUndo => "defaults",
            Command::Theme(index) => self.themes().get(index).map_or("", |theme| &theme.name),
            Command::Style(style) => style.name(),
            Command::ToggleScene(kind) | Command::OnlyScene(kind) => kind.name,
            Command::RemoveDrawings => "remove",
            Command::ToggleClock => "small clock",
            Command::Hours(hours) => return format!("{} h", hours.name()),
            Command::ToggleNight => "dim at night",
            Command::ToggleSaver => "use as screensaver",
            Command::ChangeDelay(..0) => "sooner",
            Command::ChangeDelay(_) => "later",
            Command::TrySaver => "try it now",
            Command::Monitor(OnMonitor::None) => "off",
            Command::Monitor(OnMonitor::One(index)) => return (index + 1).to_string(),
            Command::Monitor(OnMonitor::All) => "all",
        })
    }

    /// A control's name and kind, for a screen reader.
    pub fn control(&self, target: Target) -> Option<(String, ControlKind)> {
        Some(match target {
            Target::Nothing => return None,
            Target::Button(command) => (
                self.name(command),
                self.is_on(command).map_or(ControlKind::Button, ControlKind::Switch),
            ),
            Target::Slider(knob, _) => {
                let slider = knob.slider();
                (slider.name.to_owned(), ControlKind::Slider(slider.position(&self.dials())))
            }
        })
    }

    /// A sentence on the control that is pointed at, or with none, on how changes are kept.
    pub fn hint(&self, target: Target) -> String {
        let sentence = match target {
            Target::Button(command) => return self.button_hint(command) + ".",
            Target::Slider(Knob::Speed, _) => {
                let seconds = (1000.0 * self.dials().duration).round() / 1000.0;
                return format!("One curve takes {seconds} s to draw.");
            }
            Target::Slider(Knob::Brightness, _) => "Dims the whole show, for a dark room.",
            Target::Slider(Knob::NightFrom | Knob::NightUntil, _) => {
                return self.button_hint(Command::ToggleNight) + ".";
            }
            Target::Slider(..) => {
                "A curve of higher degree is steered by more points, and winds more."
            }
            Target::Nothing if self.settings.has_failed() => "Your last changes could not be kept.",
            Target::Nothing if self.settings.has_passing_changes() => {
                "Choices here are kept. What a shortcut, a drop or an option has set is only for now."
            }
            Target::Nothing if self.desktop.is_none() && self.plays_drawings() => {
                "Your choices are kept in this page's link, but drawings last only until a reload."
            }
            Target::Nothing if self.desktop.is_some() => {
                "Changes are kept at once, for the window, the screensaver and any monitor alike."
            }
            Target::Nothing => "Your choices are kept in this page's link.",
        };
        sentence.to_owned()
    }

    /// What is wrong with the screensaver, if anything is.
    pub fn saver_warning(&self) -> Option<String> {
        let link = self.desktop?;
        let saver = link.saver()?;
        let blanks_first =
            saver.blanks_after.filter(|&delay| link.is_saver_on() && delay <= link.delay);
        let warning = blanks_first.map(|delay| {
            format!(
                "Your screen goes dark after {}, before the screensaver would start.",
                in_words(delay)
            )
        });
        warning.or_else(|| saver.remark.clone())
    }

    fn button_hint(&self, command: Command) -> String {
        let words = match command {
            Command::ResetOrUndo if self.settings.can_undo() => "Brings back the look that you had",
            Command::ResetOrUndo => "Puts the look back as it was at first",
            Command::Close => "Closes the settings. Your changes are kept",
            Command::Theme(_) => return format!("The colours called {}", self.name(command)),
            Command::Style(style) => style.description(),
            Command::ToggleScene(kind) | Command::OnlyScene(kind) => {
                return format!("{}. Double-click to play only this", kind.description);
            }
            Command::RemoveDrawings => {
                "Goes back to the scenes. The files themselves are not deleted"
            }
            Command::ToggleClock => "Shows the time in a corner, over every scene",
            Command::Hours(hours) => hours.description(),
            Command::ToggleNight => {
                let Night { from, until } = self.settings.night();
                return format!("Dims the show to a third each night, from {from} to {until}");
            }
            Command::ToggleSaver => {
                "Starts by itself when you are away. It does not lock the screen"
            }
            Command::ChangeDelay(_) => "How long the mouse and the keys must rest before it starts",
            Command::TrySaver => "Plays on every screen until you move the mouse",
            Command::Monitor(OnMonitor::None) => {
                "Keeps no monitor filled while you work. The screensaver still covers them all"
            }
            Command::Monitor(OnMonitor::One(index)) => {
                let monitor = self.monitors().get(index);
                let place = monitor.map_or("that monitor", |monitor| &monitor.description);
                return format!("Fills {place}, now and each time you open the program");
            }
            Command::Monitor(OnMonitor::All) => {
                "Fills every monitor, now and each time you open the program"
            }
        };
        words.to_owned()
    }
}

/// A time of idleness in words, such as "4 minutes".
pub fn in_words(time: Duration) -> String {
    match time.as_secs() {
        60 => "1 minute".to_owned(),
        seconds if seconds % 60 == 0 => format!("{} minutes", seconds / 60),
        seconds => format!("{seconds} seconds"),
    }
}

/// The words with a capital first letter.
pub fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
