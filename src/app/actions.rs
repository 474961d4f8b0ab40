//! Doing what a key, or the classroom, asks for.

use std::sync::Arc;

use super::keys::Action;
use super::{App, Request};
use crate::export;
use crate::input::KeyPress;
use crate::teach::{Errand, Figure, Lesson};

impl App {
    pub(super) fn press(&mut self, press: KeyPress) -> Option<Request> {
        match Action::of(press)? {
            Action::Theme => self.next_theme(),
            Action::SavePicture => {
                let picture = self.bare_picture();
                self.save("png", |out| export::Still::Png.write(&picture, out));
            }
            Action::Help => self.shows_help ^= true,
            Action::Back | Action::Quit => return Some(Request::Quit),
            Action::Fullscreen => return Some(Request::ToggleFullscreen),
            Action::Classroom if self.school.is_some() => self.leave_classroom(),
            _ if self.school.is_some() => {}
            Action::Classroom => {
                let (index, scene_time) = self.player.place();
                // A slip of the finger must not cost a teacher the lesson.
                if let Some((_, school)) = self.left.take_if(|(scene, _)| *scene == index) {
                    self.school = Some(school);
                    self.notice = None;
                    return None;
                }
                let (figure, t) =
                    Figure::of_scene(&*self.player.show.scene(index), scene_time.progress);
                self.enter_classroom(Lesson::of(figure, Some(t)));
            }
            Action::Pause => self.player.paused ^= true,
            Action::Skip(step) => self.player.skip(step),
            Action::Scrub(change) => self.player.scrub(change),
            Action::Hasten(factor) => {
                let speed = self.player.hasten(factor);
                self.say(format!("Speed ×{}", (speed * 100.0).round() / 100.0));
            }
            Action::Construction => {
                self.player.show.restyle(|appearance| appearance.construction ^= true)
            }
            Action::Readout => self.shows_readout ^= true,
            Action::SaveDrawing => {
                let drawing = self.player.show.drawing(self.player.place().0);
                self.save_drawing(drawing);
            }
        }
        None
    }

    pub(super) fn run_errand(&mut self, errand: Errand) -> Option<Request> {
        match errand {
            Errand::Key(press) => return self.press(press),
            Errand::Say(text) => self.say(text.to_owned()),
            Errand::OpenLesson(name) => self.open_lesson(self.belongings.library.open(&name)?),
            Errand::SaveDrawing => {
                self.save_drawing(self.school.as_ref()?.classroom.figure().drawing());
            }
            Errand::SaveLesson => {
                let outcome = self.school.as_mut()?.save();
                self.announce(outcome);
            }
        }
        None
    }

    fn next_theme(&mut self) {
        let themes = &self.belongings.themes;
        let current = themes.iter().position(|theme| *theme == self.theme());
        let next = Arc::clone(&themes[current.map_or(0, |index| index + 1) % themes.len()]);
        self.say(format!("Theme: {}", next.name));
        match &mut self.school {
            Some(school) => {
                school.classroom.theme = Arc::clone(&next);
                self.belongings.classroom_theme = next;
            }
            None => self.player.show.restyle(|appearance| appearance.theme = next),
        }
    }
}
