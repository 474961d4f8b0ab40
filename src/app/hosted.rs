//! What a host with buttons and text of its own, as a web page has, needs of the app.

use super::keys::{PANEL_KEYS, SHOW_KEYS, ShowAction, WINDOW_KEYS, WindowAction};
use super::overlay::Notice;
use super::settings::panel::Panel;
use super::{App, Role};
use crate::classroom::{self, Classroom, ClassroomRequest, Lesson};
use crate::curve::Point;
use crate::settings::Settings;
use crate::show::Player;
use crate::ui::input::{Key, KeyPress};
use crate::ui::keymap::HelpLine;
use crate::ui::{Control, DeviceMetrics};

/// What one of the host's buttons does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum HostAction {
    /// Goes back to the lesson, or with none offers them all.
    Lessons,
    Show,
    TakeCurve,
    PlayOrPause,
    NextScene,
    NextTheme,
    SavePicture,
    SaveDrawing,
    SaveLesson,
    Settings,
    Help,
}

impl App {
    /// The classroom, if one is open.
    pub fn classroom(&self) -> Option<&Classroom> {
        Some(&self.session.as_ref()?.classroom)
    }

    /// The open classroom, to be changed. An autosave is scheduled.
    pub fn classroom_mut(&mut self) -> Option<&mut Classroom> {
        let session = self.session.as_mut()?;
        self.work.watch(session, self.time.now, |_| ());
        Some(&mut session.classroom)
    }

    /// The show, which waits while the classroom is open.
    pub fn player(&self) -> &Player {
        &self.player
    }

    /// The settings in force.
    pub fn settings(&self) -> &Settings {
        self.settings.current()
    }

    /// The controls and the hint of the settings panel, if it is open.
    pub fn panel_elements(&self) -> Option<(Vec<Control>, Vec<String>)> {
        Some(self.panel.as_ref()?.elements(self.panel_view()))
    }

    /// Whether a drag is under way, so that the host must not treat movement as scrolling.
    pub fn is_dragging(&self) -> bool {
        self.classroom().is_some_and(Classroom::is_dragging)
            || self.panel.as_ref().is_some_and(Panel::is_dragging)
            || self.bar.is_scrubbing()
    }

    /// Moves the slider or the handle at `position` one step in this direction on screen.
    pub fn adjust(&mut self, position: Point, direction: Point) {
        if let Some(panel) = &self.panel {
            let notches = (direction.x() - direction.y()) as isize;
            self.serve_panel(panel.adjust(position, notches, self.panel_view()));
        } else if let Some(classroom) = self.classroom_mut() {
            classroom.adjust(position, direction);
        }
    }

    /// The passing message, if there is one.
    pub fn notice(&self) -> Option<&str> {
        self.notice.as_ref().map(Notice::text)
    }

    /// Whether the screen is only black.
    pub fn is_blank(&self) -> bool {
        self.is_blank
    }

    /// Says what the device asks of the classroom, from the next frame on.
    pub fn set_metrics(&mut self, metrics: DeviceMetrics) {
        self.metrics = metrics;
    }

    /// Autosaves any edits at once, since the host may be closed with no warning.
    pub fn autosave(&mut self) {
        self.work.save(self.session.as_ref(), self.time.now);
    }

    /// Has the open classroom go on with the file that its edits were in before a reload.
    pub fn adopt_autosave(&mut self) {
        if let Some(session) = &self.session {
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
            self.panel.is_some() && press.key != Key::Tab && PANEL_KEYS.action(press).is_some();
        self.role == Role::Page && (is_own || is_panels || self.is_blank || is_window_key(press))
    }

    /// The help's lines, with only the keys that `is_kept` accepts, if help was just asked for.
    pub fn take_help(&mut self, is_kept: impl Fn(KeyPress) -> bool) -> Option<Vec<HelpLine>> {
        if !std::mem::take(&mut self.shows_help) {
            return None;
        }
        if self.metrics.is_phone(self.size) {
            // The host's own help tells of touch.
            return Some(Vec::new());
        }
        let mut lines = match self.session {
            Some(_) => classroom::keys::KEYS.help_where(&is_kept),
            None => SHOW_KEYS.help_where(&is_kept),
        };
        lines.extend(WINDOW_KEYS.help_where(|press| is_kept(press) && is_window_key(press)));
        Some(lines)
    }

    /// Does what a button of the host's stands for.
    pub fn perform(&mut self, action: HostAction) {
        self.is_blank = false;
        match action {
            HostAction::Lessons => self.offer_lessons(),
            HostAction::Show => self.leave_classroom(),
            HostAction::TakeCurve => self.take_curve_to_classroom(),
            HostAction::PlayOrPause => self.run_show_action(ShowAction::PlayOrPause),
            HostAction::NextScene => self.run_show_action(ShowAction::Skip(1)),
            HostAction::NextTheme => self.next_theme(),
            HostAction::SavePicture => _ = self.run_window_action(WindowAction::SavePicture),
            HostAction::SaveDrawing if self.session.is_some() => {
                self.serve_classroom(ClassroomRequest::SaveDrawing);
            }
            HostAction::SaveDrawing => self.run_show_action(ShowAction::SaveDrawing),
            HostAction::SaveLesson => {
                if let Some(classroom) = self.classroom_mut() {
                    classroom.ask_to_save();
                }
            }
            HostAction::Settings => self.toggle_panel(),
            HostAction::Help => self.shows_help = true,
        }
    }

    fn offer_lessons(&mut self) {
        self.leave_classroom();
        (self.notice, self.panel) = (None, None);
        self.session = self.work.resume(|left| left.is_lesson());
        if self.session.is_none() {
            self.enter_classroom(Lesson::from_figure(Lesson::cubic(), None));
            if let Some(classroom) = self.classroom_mut() {
                classroom.ask_for_lesson();
            }
        }
    }
}

/// Whether a key is one of the window's. A page cannot quit, so the browser gets the keys for that.
fn is_window_key(press: KeyPress) -> bool {
    !matches!(WINDOW_KEYS.action(press), None | Some(WindowAction::Back | WindowAction::Quit))
}
