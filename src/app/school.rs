//! The classroom, and its dealings with files.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;

use crate::files;
use crate::picture::{Size, Theme};
use crate::report::report;
use crate::teach::{Classroom, Lesson, Library};

/// Edits are put away once they have stood for this many seconds, in case the power goes.
const PATIENCE: f64 = 3.0;

pub struct School {
    pub classroom: Classroom,
    library: Library,
    /// Where lessons go if they cannot go in the library.
    fallback: PathBuf,
    /// The file that holds the unsaved edits, and its text.
    kept: Option<(PathBuf, String)>,
    /// Whether the user knows where they are.
    has_told: bool,
    /// When to put the edits away next.
    keep_at: Option<f64>,
}

impl School {
    pub fn new(
        lesson: Lesson,
        size: Size,
        theme: Arc<Theme>,
        library: Library,
        fallback: PathBuf,
    ) -> Self {
        let mut school = Self {
            classroom: Classroom::new(lesson, size, theme),
            library,
            fallback,
            kept: None,
            has_told: false,
            keep_at: None,
        };
        school.list_lessons();
        school
    }

    /// Saves the present state as a lesson, and says where.
    pub fn save(&mut self) -> String {
        match self.create("lesson", &self.classroom.snapshot().text()) {
            Ok(path) => {
                self.classroom.mark_saved();
                self.list_lessons();
                format!("Saved {}", path.display())
            }
            Err(error) => format!("Not saved: {error:#}"),
        }
    }

    /// Notes that something may have been edited.
    pub fn touch(&mut self, now: f64) {
        self.keep_at = Some(now + PATIENCE);
        self.has_told = false;
    }

    pub fn keep_at(&self) -> Option<f64> {
        self.keep_at
    }

    pub fn advance(&mut self, now: f64, step: f64) {
        self.classroom.advance(step);
        if self.keep_at.take_if(|due| *due <= now).is_some() {
            // If this fails, leaving tries again and tells the user.
            let _ = self.keep();
        }
    }

    /// Puts any unsaved edits away, and says where unless that has been said.
    pub fn leave(&mut self) -> Option<String> {
        let outcome = match self.keep() {
            _ if self.has_told => return None,
            Ok(()) => self
                .kept
                .as_ref()
                .map(|(path, _)| format!("Your unsaved edits are kept in {}", path.display())),
            Err(error) => {
                report(self.classroom.unsaved()?.text());
                Some(format!(
                    "Your edits could not be kept ({error:#}), so they are printed in the terminal"
                ))
            }
        };
        self.has_told = true;
        outcome
    }

    /// Brings the file of unsaved edits up to date. It is removed once there are none.
    fn keep(&mut self) -> Result<()> {
        match (self.classroom.unsaved().as_ref().map(Lesson::text), self.kept.clone()) {
            (Some(text), Some((_, kept))) if text == kept => {}
            (Some(text), Some((path, _))) => {
                files::replace_with(&path, &text)?;
                self.kept = Some((path, text));
            }
            (Some(text), None) => self.kept = Some((self.create("unsaved", &text)?, text)),
            (None, kept) => {
                self.kept = None;
                let _ = kept.map(|(path, _)| fs::remove_file(path));
            }
        }
        Ok(())
    }

    fn create(&self, stem: &str, text: &str) -> Result<PathBuf> {
        let create_in = |folder: &PathBuf| {
            files::create_numbered(folder, stem, "toml", |out| Ok(out.write_all(text.as_bytes())?))
        };
        let _ = fs::create_dir_all(&self.library.folder);
        create_in(&self.library.folder).or_else(|_| create_in(&self.fallback))
    }

    fn list_lessons(&mut self) {
        self.classroom.offer(self.library.menu());
    }
}

impl Drop for School {
    /// However the window ends, even closed from outside.
    fn drop(&mut self) {
        if let Some(message) = self.leave() {
            report(message);
        }
    }
}
