//! Carrying out what keys, buttons and the classroom ask of the app.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;

use super::classroom::{Session, save_step};
use super::keys::{ShowAction, WINDOW_KEYS, WindowAction};
use super::{App, Role, WindowRequest};
use crate::classroom::ClassroomRequest;
use crate::drawing::Drawing;
use crate::export;
use crate::ui::input::KeyPress;

impl App {
    pub(super) fn press_window_key(&mut self, press: KeyPress) -> Option<WindowRequest> {
        self.run_window_action(WINDOW_KEYS.action(press)?)
    }

    pub(super) fn run_window_action(&mut self, action: WindowAction) -> Option<WindowRequest> {
        match action {
            WindowAction::SavePicture => {
                let picture = self.bare_picture();
                self.save("png", |out| export::Still::Png.write(&picture, out));
            }
            WindowAction::NextTheme => self.next_theme(),
            WindowAction::ToggleFullscreen => return Some(WindowRequest::ToggleFullscreen),
            WindowAction::ToggleHelp => self.shows_help = !self.shows_help,
            WindowAction::Back | WindowAction::Quit if self.role == Role::Page => {}
            // A clicker's button for starting a slide show sends Esc every other time.
            WindowAction::Back if self.session.as_ref().is_some_and(Session::is_lesson) => {
                self.asks_to_quit = true
            }
            WindowAction::Back | WindowAction::Quit => return Some(WindowRequest::Quit),
        }
        None
    }

    pub(super) fn run_show_action(&mut self, action: ShowAction) {
        match action {
            ShowAction::PlayOrPause => self.player.paused = !self.player.paused,
            ShowAction::Skip(step) => self.player.skip(step),
            ShowAction::Scrub(change) => self.player.seek(self.player.progress() + change),
            ShowAction::ChangeSpeed(factor) => {
                let speed = self.player.change_speed(factor);
                self.notify(format!("Speed ×{}", (speed * 100.0).round() / 100.0));
            }
            ShowAction::ToggleConstruction => self
                .player
                .show
                .restyle(|appearance| appearance.construction = !appearance.construction),
            ShowAction::EnterClassroom => {
                let (curve, _) = self.curve_on_screen();
                match self.work.resume(|left| !left.is_from_show || left.is_on_curve(&curve)) {
                    Some(session) => {
                        self.session = Some(session);
                        (self.notice, self.panel) = (None, None);
                    }
                    None => self.take_curve_to_classroom(),
                }
            }
            ShowAction::TakeCurve => self.take_curve_to_classroom(),
            ShowAction::ToggleReadout => self.shows_readout = !self.shows_readout,
            ShowAction::TogglePanel => self.toggle_panel(),
            ShowAction::SaveDrawing => {
                let drawing = self.player.show.drawing(self.player.scene_index());
                self.save_drawing(drawing);
            }
        }
    }

    pub(super) fn serve_classroom(&mut self, request: ClassroomRequest) -> Option<WindowRequest> {
        let session = self.session.as_mut()?;
        match request {
            ClassroomRequest::UnusedKey(press) => return self.press_window_key(press),
            ClassroomRequest::Notice(text) => self.notify(text),
            ClassroomRequest::OpenLesson { name, at_its_end } => {
                match self.files.library.open(&name, &*self.files.platform)? {
                    Ok(lesson) => self.page_into(lesson, at_its_end),
                    Err(error) => self.notify_and_log(format!("{error:#}")),
                }
            }
            ClassroomRequest::Blank => self.is_blank = true,
            ClassroomRequest::SaveLesson(request) => {
                let outcome = save_step(&mut session.classroom, request, &self.files);
                self.work.list_lessons(&mut session.classroom);
                self.report_saving(outcome);
            }
            ClassroomRequest::SaveDrawing => {
                let drawing = session.classroom.drawing();
                self.save_drawing(drawing);
            }
            ClassroomRequest::ToggleHelp => self.shows_help = !self.shows_help,
            ClassroomRequest::Leave => self.leave_classroom(),
        }
        None
    }

    pub(super) fn next_theme(&mut self) {
        let current = self.themes.iter().position(|theme| *theme == self.theme());
        let next =
            Arc::clone(&self.themes[current.map_or(0, |index| index + 1) % self.themes.len()]);
        self.notify(format!("Theme: {}", next.name));
        match &mut self.session {
            Some(session) => {
                session.classroom.theme = Arc::clone(&next);
                self.classroom_theme = next;
            }
            None => self.player.show.restyle(|appearance| appearance.theme = next),
        }
    }

    fn save_drawing(&mut self, drawing: Option<Drawing>) {
        match drawing {
            Some(drawing) => self.save("bezier", |out| export::write_bezier(&drawing, out)),
            None => self.notify(format!("Not saved: {}", export::ONLY_PLANE)),
        }
    }

    /// Saves a new file named for what is on screen, and says where.
    fn save(&mut self, extension: &str, write: impl FnOnce(&mut dyn Write) -> Result<()>) {
        let seed = self.player.show.settings().seed;
        let stem = match self.session {
            Some(_) => "casteljau-classroom".to_owned(),
            None => format!("casteljau-{seed}-{}", self.player.scene_index() + 1),
        };
        let mut bytes = Vec::new();
        let outcome = write(&mut bytes).and_then(|()| self.files.save(&stem, extension, &bytes));
        self.report_saving(outcome);
    }

    fn report_saving(&mut self, outcome: Result<PathBuf>) {
        self.notify_and_log(match outcome {
            Ok(path) => format!("Saved {}", self.files.platform.location(&path)),
            Err(error) => format!("Not saved: {error:#}"),
        });
    }
}
