//! A classroom, and what it was opened on.

use anyhow::Result;

use crate::app::user_files::UserFiles;
use crate::classroom::{Classroom, Figure, Lesson, Origin, lesson_file};

/// How often, in seconds, the lesson's file is looked at for changes.
const RELOAD_INTERVAL: f64 = 1.0;

/// A classroom that is open, or has been put aside with its undo history.
pub struct Session {
    pub classroom: Classroom,
    /// Whether the figure is a curve that was taken from the show.
    pub is_from_show: bool,
    /// The key of this classroom's edits in the store.
    pub(super) draft: usize,
    /// The lesson as it was opened, or as it was last read.
    pub(super) opened: Lesson,
    /// The revision that the lesson's file had when it was last looked at.
    revision: Option<u64>,
    look_at: f64,
}

impl Session {
    pub(super) fn new(
        classroom: Classroom,
        opened: Lesson,
        draft: usize,
        files: &UserFiles,
    ) -> Self {
        let revision = opened.origin.path.as_ref().and_then(|path| files.platform.revision(path));
        Self { classroom, is_from_show: false, draft, opened, revision, look_at: 0.0 }
    }

    /// Whether the classroom holds a lesson, and not just a figure.
    pub fn is_lesson(&self) -> bool {
        self.opened.origin != Origin::default()
    }

    /// Whether the classroom was opened on this curve of the show.
    pub fn is_on_curve(&self, curve: &Figure) -> bool {
        self.is_from_show && self.opened.figures[0] == *curve
    }

    /// The work that only a file of unsaved edits can keep, as the text of a lesson.
    pub(super) fn unsaved_text(&self) -> Option<String> {
        let mut lesson = self.classroom.unsaved();
        // Tries at a bare figure's table belong to no lesson, so the log cannot hold them.
        if lesson.is_none() && !self.is_lesson() && self.classroom.has_answers() {
            lesson = Some(self.classroom.snapshot());
        }
        lesson.as_ref().map(lesson_file::write)
    }

    /// When the lesson's file is next to be looked at, if the lesson has one.
    pub(super) fn deadline(&self, now: f64) -> Option<f64> {
        self.opened.origin.path.as_ref()?;
        Some(self.look_at.max(now + RELOAD_INTERVAL / 10.0))
    }

    /// The lesson as its file now has it, if it is time to look and the lesson has changed.
    pub(super) fn changed_lesson(&mut self, now: f64, files: &UserFiles) -> Option<Result<Lesson>> {
        let path = self.opened.origin.path.as_ref()?;
        if now < self.look_at {
            return None;
        }
        self.look_at = now + RELOAD_INTERVAL;
        // An editor may remove a file for a moment as it saves it.
        let revision = files.platform.revision(path)?;
        if self.revision.replace(revision) == Some(revision) {
            return None;
        }
        match files.library.read(path, &*files.platform) {
            Ok(lesson) if lesson.has_contents_of(&self.opened) => None,
            outcome => Some(outcome),
        }
    }
}
