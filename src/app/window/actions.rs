//! Carrying out what keys, buttons and the classroom ask of the window.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;

use super::{Modal, Screen, Window};
use crate::app::action::{Action, WindowRequest};
use crate::app::classroom::{Session, save_step};
use crate::app::keys::WINDOW_KEYS;
use crate::classroom::{Classroom, ClassroomRequest};
use crate::export;
use crate::settings::Settings;

const MIN_SPEED: f64 = 1.0 / 16.0;
const MAX_SPEED: f64 = 16.0;

impl Window {
    /// Carries out an action, but for any part of it that only the host can do.
    pub(super) fn perform(&mut self, action: Action) -> Option<WindowRequest> {
        let player = &mut self.show.player;
        match action {
            Action::PlayOrPause => player.paused = !player.paused,
            Action::NextScene => player.skip(1),
            Action::PreviousScene => player.skip(-1),
            Action::RestartScene => player.skip(0),
            Action::Scrub(change) => player.seek(player.progress() + change),
            Action::ChangeSpeed(factor) => self.change_speed(factor),
            Action::ToggleConstruction => {
                self.try_out(|settings| settings.hides_construction = !settings.hides_construction)
            }
            Action::ToggleReadout => self.shows_readout = !self.shows_readout,
            Action::TogglePanel => self.toggle_panel(),
            Action::TryNextTheme | Action::ChooseNextTheme => self.next_theme(action),
            Action::ResumeClassroom => self.resume_classroom(),
            Action::TakeCurve => self.take_curve(),
            Action::OpenLessons => self.open_lessons(),
            Action::GoToShow => self.go_to_show(),
            Action::SavePicture => {
                let picture = self.bare_picture();
                self.save("png", |out| export::Still::Png.write(&picture, out));
            }
            Action::SaveDrawing => self.save_drawing(),
            Action::SaveLesson => _ = self.in_classroom(Classroom::ask_to_save),
            Action::ToggleFullscreen => return Some(WindowRequest::ToggleFullscreen),
            Action::ToggleHelp if self.modal == Some(Modal::Help) => self.modal = None,
            Action::ToggleHelp => self.modal = Some(Modal::Help),
            Action::Back | Action::Quit if self.host.is_page() => {}
            // A clicker's button for starting a slide show sends Esc every other time.
            Action::Back if self.screen.session().is_some_and(Session::is_lesson) => {
                self.modal = Some(Modal::QuitQuestion)
            }
            Action::Back | Action::Quit => return Some(WindowRequest::Quit),
        }
        None
    }

    pub(super) fn serve_classroom(&mut self, request: ClassroomRequest) -> Option<WindowRequest> {
        match request {
            ClassroomRequest::UnusedKey(press) => return self.perform(WINDOW_KEYS.action(press)?),
            ClassroomRequest::Notice(text) => self.notify(text),
            ClassroomRequest::OpenLesson { name, at_its_end } => {
                self.open_named_lesson(&name, |classroom| {
                    if at_its_end {
                        classroom.go_to(classroom.step_count() - 1);
                    }
                })
            }
            ClassroomRequest::Blank => self.blank(),
            ClassroomRequest::SaveLesson(request) => {
                let classroom = &mut self.screen.session_mut()?.classroom;
                let outcome = save_step(classroom, request, &self.files);
                self.work.list_lessons(classroom);
                self.report_saving(outcome);
            }
            ClassroomRequest::SaveDrawing => self.save_drawing(),
            ClassroomRequest::ToggleHelp => return self.perform(Action::ToggleHelp),
            ClassroomRequest::Leave => self.go_to_show(),
        }
        None
    }

    /// Changes the settings only for as long as the window is open.
    fn try_out(&mut self, change: impl FnOnce(&mut Settings)) {
        self.show.change(|settings| settings.try_out(change));
    }

    fn change_speed(&mut self, factor: f64) {
        let speed = (self.show.settings().resolved().speed * factor).clamp(MIN_SPEED, MAX_SPEED);
        self.try_out(|settings| settings.speed = Some(speed));
        self.notify(format!("Speed ×{}", (speed * 100.0).round() / 100.0));
    }

    fn next_theme(&mut self, action: Action) {
        let next = Arc::clone(self.show.settings().themes().after(&self.theme()));
        self.notify(format!("Theme: {}", next.name));
        let theme = Some(next.name.clone());
        if self.classroom().is_some() {
            self.classroom_theme = next;
            self.fit_classroom();
        } else if action == Action::ChooseNextTheme {
            self.choose(&Settings { theme, ..Settings::default() });
            self.store_choices();
        } else {
            self.try_out(|settings| settings.theme = theme);
        }
    }

    fn save_drawing(&mut self) {
        let player = &mut self.show.player;
        let drawing = match &self.screen {
            Screen::Show { .. } => player.show.drawing(player.scene_index()),
            Screen::Classroom(session) => session.classroom.drawing(),
        };
        match drawing {
            Some(drawing) => self.save("bezier", |out| export::write_bezier(&drawing, out)),
            None => self.notify(format!("Not saved: {}", export::ONLY_PLANE)),
        }
    }

    /// Saves a new file named for what is on screen, and says where.
    fn save(&mut self, extension: &str, write: impl FnOnce(&mut dyn Write) -> Result<()>) {
        let player = &self.show.player;
        let stem = match self.screen {
            Screen::Show { .. } => {
                format!("casteljau-{}-{}", player.show.settings().seed, player.scene_index() + 1)
            }
            Screen::Classroom(_) => "casteljau-classroom".to_owned(),
        };
        let mut bytes = Vec::new();
        let outcome = write(&mut bytes).and_then(|()| self.files.save(&stem, extension, &bytes));
        self.report_saving(outcome);
    }

    fn report_saving(&mut self, outcome: Result<PathBuf>) {
        self.tell(&[match outcome {
            Ok(path) => format!("Saved {}", self.files.platform.location(&path)),
            Err(error) => format!("Not saved: {error:#}"),
        }]);
    }
}
