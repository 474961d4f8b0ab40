//! Carrying out what is chosen in the settings panel.

use std::time::Duration;

use anyhow::{Context, Result};

use super::Window;
use crate::app::settings::desktop::Launch;
use crate::app::settings::kept::KeptSettings;
use crate::app::settings::panel::{Command, OnMonitor, PanelRequest};
use crate::settings::{Key, Settings};
use crate::show::{SceneKind, scenes};
use crate::ui::input::Input;

/// The times that the panel offers for the screensaver.
const SAVER_MINUTES: [u64; 13] = [1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 45, 60];

impl Window {
    /// Offers an event to the open panel. Returns whether the panel took it.
    pub(super) fn offer_to_panel(&mut self, input: &Input) -> bool {
        let Some(mut panel) = self.panel() else { return false };
        if matches!(input, Input::Key(_) | Input::Press(..)) {
            // A choice is made from the latest settings, or it could undo an edit made elsewhere.
            self.follow_settings(true);
            let remarks = self.show.take_remarks();
            self.tell(&remarks);
        }
        let request = panel.handle(input, self.time.now, self.panel_view());
        self.set_panel(Some(panel));
        let Some(request) = request else { return false };
        self.serve_panel(request);
        true
    }

    /// Does what the panel asks, and stores the outcome unless a knob is still being dragged.
    pub(super) fn serve_panel(&mut self, request: PanelRequest) {
        let mut outcome = Ok(());
        match request {
            PanelRequest::Run(command) => outcome = self.run_panel_command(command),
            PanelRequest::Choose(choice) => self.choose(&choice),
            PanelRequest::Nothing => {}
        }
        if let Err(error) = outcome {
            self.tell(&[format!("{error:#}")]);
        } else if !self.panel().is_some_and(|panel| panel.is_dragging()) {
            self.store_choices();
        }
    }

    /// Takes up any change in the settings file, at once or else only if it is time to look.
    pub(super) fn follow_settings(&mut self, at_once: bool) {
        let has_moved = self.show.follow_file(self.time.now, at_once);
        // Whoever chose another monitor has started a show there.
        self.is_replaced |= has_moved && self.host.fills_monitor();
    }

    pub(super) fn choose(&mut self, choice: &Settings) {
        self.show.change(|settings| settings.choose(choice));
        if choice.degree.is_some() {
            self.preview(scenes::curve::KIND);
        }
    }

    pub(super) fn store_choices(&mut self) {
        if let Err(error) = self.show.store() {
            self.tell(&[format!("Not kept: {error:#}")]);
        }
    }

    fn run_panel_command(&mut self, command: Command) -> Result<()> {
        let is_on = self.panel_view().is_on(command) == Some(true);
        let settings = self.show.settings();
        let mut choice = Settings::default();
        match command {
            Command::Theme(index) => {
                choice.theme = settings.themes().all.get(index).map(|theme| theme.name.clone())
            }
            Command::Style(style) => choice.style = Some(style),
            Command::OnlyScene(kind) => {
                // The first click may have said that the last scene cannot be switched off.
                self.notice = None;
                choice.scenes = Some(vec![kind]);
            }
            Command::ToggleClock => choice.clock = Some(!is_on),
            Command::Hours(hours) => choice.hours = Some(hours),
            Command::ToggleNight if !is_on => choice.dim = Some(settings.night()),
            Command::ToggleNight => self.unset(Key::Dim),
            Command::RemoveDrawings => self.unset(Key::Files),
            Command::ToggleScene(kind) => self.toggle_scene(kind),
            Command::ResetOrUndo => self.show.change(KeptSettings::reset_or_undo),
            Command::Close => self.set_panel(None),
            Command::ToggleSaver => {
                if let Some(link) = self.host.link_mut() {
                    link.set_saver(!is_on);
                }
            }
            Command::ChangeDelay(step) => self.change_saver_delay(step),
            Command::TrySaver => self.launch(Launch::Saver)?,
            Command::Monitor(monitor) => self.show_on_monitor(monitor, is_on)?,
        }
        if choice != Settings::default() {
            self.choose(&choice);
        }
        Ok(())
    }

    fn unset(&mut self, key: Key) {
        self.show.change(|settings| settings.remove(&[key]));
    }

    fn preview(&mut self, kind: SceneKind) {
        self.show.player.preview(|show, index| show.kind(index) == Some(kind));
    }

    fn toggle_scene(&mut self, toggled: SceneKind) {
        let old = self.panel_view().kinds();
        let mut kinds = scenes::ALL.to_vec();
        kinds
            .retain(|kind| if *kind == toggled { !old.contains(kind) } else { old.contains(kind) });
        if kinds.is_empty() {
            return self.notify("At least one scene has to play".to_owned());
        }
        self.choose(&Settings { scenes: Some(kinds), ..Settings::default() });
        self.preview(toggled);
    }

    fn change_saver_delay(&mut self, step: isize) {
        let Some(link) = self.host.link_mut() else { return };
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
    fn show_on_monitor(&mut self, choice: OnMonitor, is_chosen_already: bool) -> Result<()> {
        let fills_monitor = self.host.fills_monitor();
        if is_chosen_already && fills_monitor {
            return Ok(());
        }
        let view = self.panel_view();
        let monitor = match choice {
            // The name that is stored may be a number, and the show there goes by that.
            _ if is_chosen_already => view.resolved().monitor.clone(),
            OnMonitor::None => None,
            OnMonitor::One(index) => {
                Some(view.monitors().get(index).context("That monitor has gone")?.name.clone())
            }
            OnMonitor::All => Some("all".to_owned()),
        };
        match &monitor {
            Some(_) => self.choose(&Settings { monitor: monitor.clone(), ..Settings::default() }),
            None => self.unset(Key::Monitor),
        }
        self.show.store().context("Not kept")?;
        match monitor {
            Some(name) => self.launch(Launch::Monitor(name))?,
            None if fills_monitor => self.launch(Launch::Panel)?,
            None => {}
        }
        self.is_replaced = fills_monitor;
        Ok(())
    }

    fn launch(&self, launch: Launch) -> Result<()> {
        self.host.link().map_or(Ok(()), |link| link.desktop.launch(launch))
    }
}
