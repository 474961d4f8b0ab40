//! What a host with buttons and text of its own, as a web page has, needs of the window.

use super::{Modal, Screen, Window};
use crate::app::action::Action;
use crate::app::keys::WINDOW_KEYS;
use crate::app::settings::panel::PanelElements;
use crate::app::settings::panel::keys::PANEL_KEYS;
use crate::app::show::keys::SHOW_KEYS;
use crate::classroom::{self, Classroom};
use crate::curve::Point;
use crate::ui::DeviceMetrics;
use crate::ui::input::{Button, Input, Key, KeyPress};
use crate::ui::keymap::HelpLine;

impl Window {
    /// Does what a button of the host's stands for. The host sees to fullscreen itself.
    pub fn press_host_button(&mut self, action: Action) {
        self.modal = None;
        self.perform(action);
    }

    /// The controls and the hint of the settings panel, if it is open.
    pub fn panel_elements(&self) -> Option<PanelElements> {
        Some(self.panel()?.elements(self.panel_view()))
    }

    /// Whether a drag is under way, so that the host must not treat movement as scrolling.
    pub fn is_dragging(&self) -> bool {
        match &self.screen {
            Screen::Show { bar, panel } => {
                bar.is_scrubbing() || panel.is_some_and(|panel| panel.is_dragging())
            }
            Screen::Classroom(session) => session.classroom.is_dragging(),
        }
    }

    /// Gives the keyboard's focus to the panel's control at `position`, or with none takes it away.
    pub fn focus(&mut self, position: Option<Point>) {
        if let Some(mut panel) = self.panel() {
            panel.focus_at(position, self.panel_view());
            self.set_panel(Some(panel));
        }
    }

    /// Presses the control at `position`, as a key or a screen reader does.
    pub fn activate(&mut self, position: Point) {
        self.modal = None;
        if self.panel().is_some() {
            self.focus(Some(position));
            self.handle_on_screen(Input::Key(Key::Enter.into()));
        } else {
            self.handle_on_screen(Input::Press(Button::Left, position));
            self.handle_on_screen(Input::Release);
            self.in_classroom(Classroom::lift_pointer);
        }
    }

    /// Moves the slider or the handle at `position` one step in this direction on screen.
    pub fn adjust(&mut self, position: Point, direction: Point) {
        if let Some(panel) = self.panel() {
            let notches = (direction.x() - direction.y()) as isize;
            self.serve_panel(panel.adjust(position, notches, self.panel_view()));
        } else {
            self.in_classroom(|classroom| classroom.adjust(position, direction));
        }
    }

    /// Says what the device asks of the controls.
    pub fn set_metrics(&mut self, metrics: DeviceMetrics) {
        self.metrics = metrics;
    }

    /// Saves any work at once, since the host may be closed with no warning.
    pub fn save_work(&mut self) {
        self.work.save(self.screen.session(), self.time.now);
    }

    /// Has the open classroom go on with the file that its edits were in before a reload.
    pub fn adopt_file_of_edits(&mut self) {
        if let Some(session) = self.screen.session() {
            self.work.adopt_file(session);
        }
    }

    /// Whether a key would do anything.
    pub fn takes_key(&self, press: KeyPress) -> bool {
        let is_own = match self.classroom() {
            Some(classroom) => classroom.takes_key(press),
            None => SHOW_KEYS.action(press).is_some(),
        };
        // Tab is left to the host, which has an element for each of the panel's controls.
        let is_panels =
            self.panel().is_some() && press.key != Key::Tab && PANEL_KEYS.action(press).is_some();
        is_own || is_panels || self.is_blank() || is_window_key(press)
    }

    /// The help's lines, with only the keys that `is_kept` accepts, if help was just asked for.
    pub fn take_help(&mut self, is_kept: impl Fn(KeyPress) -> bool) -> Option<Vec<HelpLine>> {
        self.modal.take_if(|modal| *modal == Modal::Help)?;
        if self.metrics.is_phone(self.size) {
            // The host's own help tells of touch.
            return Some(Vec::new());
        }
        let mut lines = match self.screen {
            Screen::Show { .. } => SHOW_KEYS.help_where(&is_kept),
            Screen::Classroom(_) => classroom::keys::KEYS.help_where(&is_kept),
        };
        lines.extend(WINDOW_KEYS.help_where(|press| is_kept(press) && is_window_key(press)));
        Some(lines)
    }
}

/// Whether a key is one of the window's. A page cannot quit, so the browser gets the keys for that.
fn is_window_key(press: KeyPress) -> bool {
    !matches!(WINDOW_KEYS.action(press), None | Some(Action::Back | Action::Quit))
}
