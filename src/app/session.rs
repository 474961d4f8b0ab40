//! An open classroom, with the saving and autosaving of its lessons.

use std::path::PathBuf;

use anyhow::Result;

use super::user_files::UserFiles;
use crate::classroom::{Classroom, lesson_file};

/// Edits are autosaved once they have stood for this many seconds, in case the power goes.
const AUTOSAVE_DELAY: f64 = 3.0;

/// A classroom whose edits are not lost.
pub struct ClassroomSession {
    pub classroom: Classroom,
    files: UserFiles,
    autosaved: Option<Autosave>,
    /// When to autosave next.
    autosave_at: Option<f64>,
    /// Whether the user knows where the latest edits are.
    has_reported: bool,
}

/// The file that holds the unsaved edits.
struct Autosave {
    path: PathBuf,
    text: String,
}

impl ClassroomSession {
    /// Takes over a classroom, and fills its menu of lessons.
    pub fn new(classroom: Classroom, files: UserFiles) -> Self {
        let mut session =
            Self { classroom, files, autosaved: None, autosave_at: None, has_reported: false };
        session.list_lessons();
        session
    }

    /// Saves the present state as a new lesson.
    pub fn save(&mut self) -> Result<PathBuf> {
        let path =
            self.files.save_lesson("lesson", &lesson_file::write(&self.classroom.snapshot()))?;
        self.classroom.mark_saved();
        self.list_lessons();
        Ok(path)
    }

    /// Notes that something may have been edited.
    pub fn schedule_autosave(&mut self, now: f64) {
        self.autosave_at = Some(now + AUTOSAVE_DELAY);
        self.has_reported = false;
    }

    /// When it next needs [`advance`](Self::advance) to be called, if ever.
    pub fn autosave_at(&self) -> Option<f64> {
        self.autosave_at
    }

    /// Lets `step` seconds pass, up to the time `now`.
    pub fn advance(&mut self, now: f64, step: f64) {
        self.classroom.advance(step);
        if self.autosave_at.is_some_and(|due| due <= now) {
            self.autosave_at = None;
            // If this fails, leaving tries again and tells the user.
            let _ = self.autosave();
        }
    }

    /// Autosaves any edits, and says where unless that has been said.
    pub fn leave(&mut self) -> Option<String> {
        let outcome = self.autosave();
        if self.has_reported {
            return None;
        }
        self.has_reported = true;
        if let Err(error) = outcome {
            self.files.platform.log(&lesson_file::write(&self.classroom.unsaved()?));
            return Some(format!(
                "Your edits could not be kept ({error:#}), so they are printed in the terminal"
            ));
        }
        Some(format!("Your unsaved edits are kept in {}", self.autosaved.as_ref()?.path.display()))
    }

    /// Brings the file of unsaved edits up to date. It is removed once there are none.
    fn autosave(&mut self) -> Result<()> {
        let Some(lesson) = self.classroom.unsaved() else {
            if let Some(outdated) = self.autosaved.take() {
                // If it stays, nothing is lost.
                let _ = self.files.platform.remove(&outdated.path);
            }
            return Ok(());
        };
        let text = lesson_file::write(&lesson);
        match &mut self.autosaved {
            Some(last) if last.text == text => {}
            Some(last) => {
                self.files.platform.replace(&last.path, text.as_bytes())?;
                last.text = text;
            }
            None => {
                let path = self.files.save_lesson("unsaved", &text)?;
                self.autosaved = Some(Autosave { path, text });
            }
        }
        Ok(())
    }

    fn list_lessons(&mut self) {
        self.classroom.set_lessons(self.files.library.titles(&*self.files.platform));
    }
}

impl Drop for ClassroomSession {
    /// However the window ends, even closed from outside.
    fn drop(&mut self) {
        if let Some(message) = self.leave() {
            self.files.platform.log(&message);
        }
    }
}
