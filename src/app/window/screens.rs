//! Going from one screen to another. Whatever is left is put in the store of work first.

use std::sync::Arc;

use super::{Screen, Window};
use crate::app::classroom::Session;
use crate::app::settings::panel::Panel;
use crate::classroom::{Classroom, FIRST_LESSON, Figure, Lesson};

impl Window {
    /// Opens a lesson at its first step, with the work that has been done in it.
    ///
    /// `prepare` may set the classroom up further. What it changes is no try of the user's.
    pub fn open_lesson<T>(
        &mut self,
        lesson: Lesson,
        prepare: impl FnOnce(&mut Classroom) -> T,
    ) -> T {
        self.notice = None;
        // The lesson may be the one that is open, which the store must have before it can give it back.
        self.go_to_show();
        let remarks = lesson.remarks.join(". ");
        let mut session = self.work.open(lesson, self.size, Arc::clone(&self.classroom_theme));
        let outcome = prepare(&mut session.classroom);
        self.enter(session);
        if !remarks.is_empty() {
            self.notify(remarks);
        }
        outcome
    }

    /// Opens the settings panel beside the show, or closes it.
    pub fn toggle_panel(&mut self) {
        self.go_to_show();
        self.set_panel(if self.panel().is_some() { None } else { Some(Panel::default()) });
        self.modal = None;
        self.store_choices();
    }

    /// Lets the user change the classroom, if it is open.
    pub fn in_classroom<T>(&mut self, change: impl FnOnce(&mut Classroom) -> T) -> Option<T> {
        let session = self.screen.session_mut()?;
        let outcome = self.work.watch(session, self.time.now, change);
        self.shows_text = session.classroom.shows_text;
        Some(outcome)
    }

    pub(super) fn set_panel(&mut self, new: Option<Panel>) {
        if let Screen::Show { panel, .. } = &mut self.screen {
            *panel = new;
        }
    }

    /// Leaves the classroom, if it is open.
    pub(super) fn go_to_show(&mut self) {
        if self.classroom().is_some() {
            self.replace_screen(Screen::show(self.time.now, &self.host));
        }
    }

    /// Goes back to the classroom that was left last, unless that only held another curve of the show.
    pub(super) fn resume_classroom(&mut self) {
        self.go_to_show();
        let (curve, _) = self.curve_on_screen();
        match self.work.resume(|left| !left.is_from_show || left.is_on_curve(&curve)) {
            Some(session) => self.enter_quietly(session),
            None => self.take_curve(),
        }
    }

    /// Opens the classroom on the show's curve, with any edits that this very curve has been given.
    pub(super) fn take_curve(&mut self) {
        self.go_to_show();
        let (curve, t) = self.curve_on_screen();
        let mut session = self.work.resume(|left| left.is_on_curve(&curve)).unwrap_or_else(|| {
            let lesson = Lesson::from_figure(curve, None);
            self.work.open(lesson, self.size, Arc::clone(&self.classroom_theme))
        });
        session.is_from_show = true;
        session.classroom.slide_t(t);
        self.enter_quietly(session);
    }

    /// Goes back to the lesson that was left last, or with none lists the lessons over the first.
    pub(super) fn open_lessons(&mut self) {
        self.go_to_show();
        match self.work.resume(Session::is_lesson) {
            Some(session) => self.enter_quietly(session),
            None => self.open_named_lesson(FIRST_LESSON, Classroom::ask_for_lesson),
        }
    }

    /// Opens a lesson of the library.
    pub(super) fn open_named_lesson(&mut self, name: &str, prepare: impl FnOnce(&mut Classroom)) {
        match self.files.library.open(name, &*self.files.platform) {
            Some(Ok(lesson)) => {
                // Where the last lesson's edits are is only logged, since a notice would cover the figure.
                self.go_to_show();
                self.open_lesson(lesson, prepare);
            }
            Some(Err(error)) => self.tell(&[format!("{error:#}")]),
            None => self.notify(format!("The lesson {name} is gone")),
        }
    }

    /// Gives the open classroom all that belongs to the window.
    pub(super) fn fit_classroom(&mut self) {
        if let Some(Session { classroom, .. }) = self.screen.session_mut() {
            classroom.size = self.size;
            classroom.metrics = self.metrics;
            classroom.theme = Arc::clone(&self.classroom_theme);
            classroom.shows_text = self.shows_text;
        }
    }

    fn curve_on_screen(&mut self) -> (Figure, f64) {
        let player = &mut self.show.player;
        let (index, scene_time) = player.position();
        Figure::of_scene(&*player.show.scene(index), scene_time.progress)
    }

    fn enter_quietly(&mut self, session: Session) {
        self.notice = None;
        self.enter(session);
    }

    fn enter(&mut self, session: Session) {
        self.replace_screen(Screen::Classroom(session.into()));
        self.fit_classroom();
    }

    fn replace_screen(&mut self, screen: Screen) {
        match std::mem::replace(&mut self.screen, screen) {
            // A knob that was still being dragged has not been stored yet.
            Screen::Show { panel: Some(_), .. } => self.store_choices(),
            Screen::Show { .. } => {}
            Screen::Classroom(session) => {
                // A notice about the classroom would be false of the show.
                self.notice = None;
                let whereabouts = self.work.put_aside(*session, self.time.now);
                self.tell(whereabouts.as_slice());
            }
        }
    }
}
