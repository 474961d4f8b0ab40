//! The work that the user has done and not taken back, as someone who watched the screen knows it.

use std::collections::BTreeMap;
use std::path::Path;
use std::rc::Rc;

use crate::app::tests::user::{LESSONS, User, library};
use crate::classroom::{Classroom, Lesson, Origin, lesson_file};
use crate::curve::{Point, xy};
use crate::platform::Platform;
use crate::support::files::TomlFile;

/// The lesson's own file has no coordinate above this, so a point that has one is not the file's.
const MAX_IN_FILE: f64 = 9.0;

#[derive(Default)]
pub struct Ledger {
    /// The points of the figures that have unsaved edits, and those typed into a file of such edits.
    points: Vec<Point>,
    /// The number of tries that have been made in lessons.
    try_count: usize,
    /// The tries that each lesson's questions last showed, by the lesson's name.
    shown_tries: BTreeMap<String, Vec<String>>,
}

/// The work in the open classroom at one moment.
pub struct Look {
    origin: Origin,
    step: usize,
    points: Vec<Point>,
    tries_in_step: usize,
}

impl Ledger {
    pub fn look_at(user: &User) -> Option<Look> {
        let classroom = user.window.classroom()?;
        Some(Look {
            origin: classroom.origin().clone(),
            step: classroom.step(),
            points: classroom.unsaved().as_ref().map(points_of).unwrap_or_default(),
            tries_in_step: classroom.snapshot().steps[0].view_state.answers.len(),
        })
    }

    /// Only input within one classroom can take work back. Nothing else may lose any.
    pub fn note_input(&mut self, before: Option<Look>, user: &User) {
        let (Some(before), Some(after)) = (before, Self::look_at(user)) else { return };
        if before.origin != after.origin {
            return;
        }
        for point in before.points {
            remove_one(&mut self.points, &point);
        }
        self.points.extend(after.points);
        if let Some(name) = after.origin.name
            && before.step == after.step
        {
            self.try_count += after.tries_in_step.saturating_sub(before.tries_in_step);
            // A file of edits has tries of its own in it, and its name may go to another file.
            if !name.starts_with("unsaved") && after.tries_in_step != before.tries_in_step {
                self.shown_tries.insert(name, tries_at_questions(user.classroom()));
            }
        }
    }

    /// A point that is like no other, for the user to type into a file.
    pub fn note_typed_point(&mut self) -> Point {
        let point = xy(5000.0, self.points.len() as f64);
        self.points.push(point);
        point
    }

    /// Checks that the tries come back into their lessons, unless they could only be printed.
    pub fn note_restart(&mut self, user: &User, has_saved_all: bool) {
        if !has_saved_all {
            self.shown_tries.clear();
        }
        for name in self.shown_tries.keys() {
            if let Some(Ok(lesson)) = library().open(name, &*user.platform) {
                let mut visitor = User::at_start(Rc::clone(&user.platform));
                visitor.window.open_lesson(lesson, |_| ());
                self.check_shown_tries(visitor.classroom());
            }
        }
    }

    /// Checks that all the work is on screen, in a file, waiting to be written, or has been printed.
    pub fn check(&self, user: &User) {
        let platform = &user.platform;
        let files = platform.list(Path::new(LESSONS));
        let mut texts = Vec::from_iter(files.iter().map(|path| platform.text(path).unwrap()));
        texts.extend(user.window.work.unwritten());
        texts.extend(platform.log.borrow().iter().cloned());

        let logged: usize = texts.iter().map(|text| text.matches("act = \"try\"").count()).sum();
        assert_eq!(logged, self.try_count, "the log must hold each try once");
        let mut found = Self::look_at(user).map(|look| look.points).unwrap_or_default();
        for text in texts {
            let file = TomlFile::new(String::new(), text);
            if let Ok(lesson) = lesson_file::read(&file, Path::new(""), &**platform) {
                found.extend(points_of(&lesson));
            }
        }
        for point in &self.points {
            assert!(found.contains(point), "the edit that has {point:?} is lost");
        }
        if let Some(classroom) = user.window.classroom() {
            self.check_shown_tries(classroom);
        }
    }

    fn check_shown_tries(&self, classroom: &Classroom) {
        let expected = classroom.origin().name.as_ref().and_then(|name| self.shown_tries.get(name));
        let mut shown = tries_at_questions(classroom);
        for given in expected.into_iter().flatten() {
            assert!(remove_one(&mut shown, given), "the try '{given}' is lost");
        }
    }
}

fn points_of(lesson: &Lesson) -> Vec<Point> {
    let points = lesson.figures.iter().flat_map(|figure| figure.control_points());
    let is_the_files = |point: &Point| {
        *point == point.rounded() && point.0.iter().all(|side| (0.0..=MAX_IN_FILE).contains(side))
    };
    points.map(|(_, point)| point).filter(|point| !is_the_files(point)).collect()
}

fn tries_at_questions(classroom: &Classroom) -> Vec<String> {
    let states = classroom.edited_lesson().steps.into_iter().map(|step| step.view_state);
    let answers = states.filter(|state| state.problem.is_some()).flat_map(|state| state.answers);
    answers.map(|answer| answer.given).collect()
}

/// Removes one item that equals this one, and returns whether there was any.
fn remove_one<T: PartialEq>(items: &mut Vec<T>, item: &T) -> bool {
    let index = items.iter().position(|other| other == item);
    index.map(|index| items.swap_remove(index)).is_some()
}
