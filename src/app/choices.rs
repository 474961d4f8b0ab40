//! Carrying out what is chosen in the settings panel, or changed in the settings file.

use std::time::Duration;

use anyhow::{Error, Result};

use super::App;
use super::settings::desktop::Launch;
use super::settings::panel::{Command, OnMonitor, Panel, PanelRequest, PanelView, USUAL_NIGHT};
use crate::drawing::Opened;
use crate::settings::{FILES, Settings};
use crate::show::{Playlist, SceneKind, scenes};
use crate::ui::input::Input;

/// The times that the panel offers for the screensaver.
const SAVER_MINUTES: [u64; 13] = [1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 45, 60];
/// The keys that decide which scenes play.
const PLAYLIST_KEYS: [&str; 8] =
    ["scenes", "degree", "family", "symmetry", "dimensions", "points", "weights", FILES];

impl App {
    /// Opens the settings panel, or closes it.
    pub fn toggle_panel(&mut self) {
        self.panel = if self.panel.is_some() { None } else { Some(Panel::default()) };
        self.shows_help = false;
        self.store_choices();
    }

    /// Everything that the panel is painted from.
    pub(super) fn panel_view(&self) -> PanelView<'_> {
        PanelView {
            size: self.size,
            metrics: self.metrics,
            theme: &self.player.show.appearance().theme,
            themes: &self.themes,
            hours: self.player.show.settings().clock.hours,
            kept: &self.settings,
            desktop: self.desktop.as_ref(),
        }
    }

    /// Offers an event to the open panel. Returns whether the panel took it.
    pub(super) fn offer_to_panel(&mut self, input: &Input) -> bool {
        if self.panel.is_some() && matches!(input, Input::Key(_) | Input::Press(..)) {
            // A choice is made from the latest settings, or it could undo an edit made elsewhere.
            let keys = self.settings.follow(&*self.files.platform);
            self.take_up(keys);
        }
        let Some(mut panel) = self.panel.take() else { return false };
        let request = panel.handle(input, self.time.now, self.panel_view());
        self.panel = Some(panel);
        request.map(|request| self.serve_panel(request)).is_some()
    }

    /// Does what the panel asks, and stores the outcome unless a knob is still being dragged.
    pub(super) fn serve_panel(&mut self, request: PanelRequest) {
        let outcome = match request {
            PanelRequest::Run(command) => self.run_panel_command(command),
            PanelRequest::Choose(choice) => {
                self.choose(&choice);
                Ok(())
            }
            PanelRequest::Nothing => Ok(()),
        };
        match outcome {
            Err(error) => self.notify_and_log(format!("{error:#}")),
            Ok(()) if self.panel.as_ref().is_some_and(Panel::is_dragging) => {}
            Ok(()) => self.store_choices(),
        }
    }

    /// Puts into effect the keys that were changed in the settings file, or reports its fault.
    pub(super) fn take_up(&mut self, keys: Result<Vec<String>>) {
        match keys {
            Ok(keys) => {
                // Whoever chose another monitor has started a show there.
                self.is_replaced |= self.fills_monitor && keys.iter().any(|key| key == "monitor");
                self.apply(&Vec::from_iter(keys.iter().map(String::as_str)));
            }
            Err(error) => self.notify_and_log(format!("{error:#}")),
        }
    }

    /// Adds drawings that were dropped on the open panel to those that play, and keeps them.
    pub(super) fn keep_drawings(&mut self, Opened { drawings, sources, .. }: Opened) {
        let added = self.settings.current().options().oriented(Playlist::drawings(drawings));
        match (&self.player.show.settings().playlist, added) {
            (Playlist::Drawings(old), Playlist::Drawings(new))
                if !self.settings.current().files.is_empty() =>
            {
                let first_new = old.len() as u64;
                self.player.play(Playlist::Drawings([old.clone(), new].concat()));
                self.player.skip(first_new as i64);
            }
            (_, added) => self.player.play(added),
        }
        let mut choice = Settings::default();
        choice.files = sources;
        self.settings.choose(&choice);
        self.store_choices();
    }

    fn run_panel_command(&mut self, command: Command) -> Result<()> {
        let is_on = self.panel_view().is_on(command) == Some(true);
        match command {
            Command::Close => self.panel = None,
            Command::ResetOrUndo => {
                let keys = self.settings.reset_or_undo();
                self.apply(keys);
            }
            Command::Theme(index) => self.choose(&only("theme", &self.themes[index].name)?),
            Command::Style(style) => self.choose(&only("style", style.name())?),
            Command::ToggleScene(kind) => self.toggle_scene(kind)?,
            Command::OnlyScene(kind) => {
                // The first click may have said that the last scene cannot be switched off.
                self.notice = None;
                self.choose(&only("scenes", kind.name)?);
            }
            Command::RemoveDrawings => self.unset(FILES),
            Command::ToggleClock if is_on => self.choose(&only("clock", "false")?),
            Command::ToggleClock => self.choose(&only("clock", "true")?),
            Command::Hours(hours) => self.choose(&only("hours", hours.name())?),
            Command::ToggleNight if is_on => self.unset("dim"),
            Command::ToggleNight => self.choose(&only("dim", &USUAL_NIGHT.to_string())?),
            Command::ToggleSaver => {
                if let Some(link) = &mut self.desktop {
                    link.set_saver(!is_on);
                }
            }
            Command::ChangeDelay(step) => self.change_saver_delay(step),
            Command::TrySaver => self.launch(Launch::Saver)?,
            Command::Monitor(choice) => self.show_on_monitor(choice)?,
        }
        Ok(())
    }

    fn choose(&mut self, choice: &Settings) {
        self.settings.choose(choice);
        self.apply(&Vec::from_iter(choice.typed().map(|(key, _)| key)));
        if choice.options().degree.is_some() {
            self.player.preview(|show, index| show.kind(index) == Some(scenes::curve::KIND));
        }
    }

    fn unset(&mut self, key: &str) {
        self.settings.remove(key);
        self.apply(&[key]);
    }

    fn store_choices(&mut self) {
        if let Err(error) = self.settings.store(&*self.files.platform) {
            self.notify_and_log(format!("Not kept: {error:#}"));
        }
    }

    /// Makes the show as these keys of the settings have it. What a key press changed in others stays.
    fn apply(&mut self, keys: &[&str]) {
        let options = self.settings.current().options().clone();
        for &key in keys {
            let show = &mut self.player.show;
            match key {
                "theme" => {
                    show.restyle(|look| look.theme = options.theme_among(&self.themes, None))
                }
                "style" => show.restyle(|look| look.style = options.style.unwrap_or_default()),
                "brightness" => {
                    show.restyle(|look| look.brightness = options.brightness.unwrap_or(1.0))
                }
                "duration" => self.player.set_duration(options.duration),
                "clock" | "hours" | "dim" => {
                    let clock =
                        options.clock(show.settings().clock.origin, self.files.platform.hours());
                    self.player.change(|show| show.clock = clock);
                }
                _ => {}
            }
        }
        let files = self.settings.files();
        if files.is_empty() && keys.iter().any(|key| PLAYLIST_KEYS.contains(key)) {
            self.pending_drawings = None;
            match options.playlist() {
                Ok(playlist) => {
                    self.player.change(|show| show.playlist = options.oriented(playlist))
                }
                Err(error) => self.notify(error.0),
            }
        } else if keys.contains(&FILES) {
            self.await_drawings(self.files.platform.open_in_background(files));
        }
    }

    fn toggle_scene(&mut self, toggled: SceneKind) -> Result<()> {
        let old = self.panel_view().kinds();
        let kinds = scenes::ALL.iter().filter(|kind| old.contains(kind) != (**kind == toggled));
        let names = Vec::from_iter(kinds.map(|kind| kind.name));
        if names.is_empty() {
            self.notify("At least one scene has to play".to_owned());
            return Ok(());
        }
        self.choose(&only("scenes", &names.join(","))?);
        self.player.preview(|show, index| show.kind(index) == Some(toggled));
        Ok(())
    }

    fn change_saver_delay(&mut self, step: isize) {
        let Some(link) = &mut self.desktop else { return };
        let mut stops = SAVER_MINUTES.into_iter().map(|minutes| Duration::from_secs(60 * minutes));
        let next = if step > 0 {
            stops.find(|&stop| stop > link.delay)
        } else {
            stops.rfind(|&stop| stop < link.delay)
        };
        if let Some(delay) = next {
            link.delay = delay;
            if link.is_saver_on() {
                link.set_saver(true);
            }
        }
    }

    /// Stores the choice and starts a show there. A show on another monitor ends on reading that.
    fn show_on_monitor(&mut self, choice: OnMonitor) -> Result<()> {
        let view = self.panel_view();
        let name = match choice {
            _ if self.fills_monitor && view.is_on(Command::Monitor(choice)) == Some(true) => {
                return Ok(());
            }
            // The name that is stored may be a number, and the show there goes by that.
            _ if view.is_on(Command::Monitor(choice)) == Some(true) => {
                view.settings().options().monitor.clone()
            }
            OnMonitor::None => None,
            OnMonitor::One(index) => Some(view.monitors()[index].name.clone()),
            OnMonitor::All => Some("all".to_owned()),
        };
        match &name {
            Some(name) => self.choose(&only("monitor", name)?),
            None => self.settings.remove("monitor"),
        }
        self.settings.store(&*self.files.platform).map_err(|error| error.context("Not kept"))?;
        self.launch(match name {
            Some(name) => Launch::Monitor(name),
            None if self.fills_monitor => Launch::Panel,
            None => return Ok(()),
        })?;
        self.is_replaced = self.fills_monitor;
        Ok(())
    }

    fn launch(&self, launch: Launch) -> Result<()> {
        self.desktop.as_ref().map_or(Ok(()), |link| link.desktop.launch(launch))
    }
}

/// Settings of one key.
fn only(key: &str, text: &str) -> Result<Settings> {
    let mut settings = Settings::default();
    settings.set(key, text).map_err(Error::msg)?;
    Ok(settings)
}
