//! An open classroom, with the saving, autosaving and reloading of its lesson.

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::user_files::UserFiles;
use crate::classroom::{AUTOSAVE_STEM, Classroom, LessonLibrary, Origin, SaveRequest, lesson_file};
use crate::support::files::TomlFile;

/// Edits are autosaved once they have stood for this many seconds, in case the power goes.
const AUTOSAVE_DELAY: f64 = 3.0;
/// How often, in seconds, the lesson's file is looked at for changes.
const RELOAD_INTERVAL: f64 = 1.0;

/// A classroom whose edits are not lost.
pub struct ClassroomSession {
    pub classroom: Classroom,
    /// The scene of the show that the figure was taken from, if it came from the show.
    pub scene: Option<u64>,
    files: UserFiles,
    autosaved: Option<Autosave>,
    /// The problems that have been stored as solved.
    solved: BTreeSet<u32>,
    /// When to autosave next.
    autosave_at: Option<f64>,
    /// Whether the user knows where the latest edits are.
    has_reported: bool,
    /// The lesson file's revision when it was last read.
    revision: Option<u64>,
    /// When to look at the lesson's file again.
    reload_at: f64,
}

/// The file that holds the unsaved edits.
struct Autosave {
    path: PathBuf,
    text: String,
}

impl ClassroomSession {
    /// Takes over a classroom, and fills its menu of lessons.
    pub fn new(classroom: Classroom, files: UserFiles) -> Self {
        let revision =
            classroom.origin().path.as_ref().and_then(|path| files.platform.revision(path));
        let mut session = Self {
            classroom,
            scene: None,
            files,
            autosaved: None,
            solved: BTreeSet::new(),
            autosave_at: None,
            has_reported: false,
            revision,
            reload_at: 0.0,
        };
        session.list_lessons();
        session
    }

    /// Whether the classroom holds a lesson, and not just a figure.
    pub fn is_lesson(&self) -> bool {
        *self.classroom.origin() != Origin::default()
    }

    /// Saves the present state as a step.
    pub fn save(&mut self, request: SaveRequest) -> Result<PathBuf> {
        let mut lesson = self.classroom.snapshot();
        let path = match request {
            SaveRequest::New(title) => {
                let stem = LessonLibrary::stem_for(title.as_deref().unwrap_or(""));
                lesson.title = title.unwrap_or(lesson.title);
                self.files.save_lesson(&stem, &lesson_file::write(&lesson))?
            }
            SaveRequest::Append { name, caption } => {
                lesson.steps[0].view_state.caption = caption;
                let UserFiles { platform, library, .. } = &self.files;
                let path = library
                    .own_file(&name, &**platform)
                    .with_context(|| format!("the lesson {name} is gone"))?;
                // The step is added as text, so that the user's comments and layout stay.
                let step = lesson_file::write_after(&library.read(&path, &**platform)?, &lesson);
                platform.edit_text(&path, &|old| {
                    let text = format!("{}\n{step}", old.trim_end());
                    let longer = TomlFile::new(path.display().to_string(), text);
                    lesson_file::read(&longer, &library.folder, &**platform)
                        .context("the step cannot be added")?;
                    Ok(longer.text().to_owned())
                })?;
                path
            }
        };
        self.classroom.mark_saved();
        self.list_lessons();
        Ok(path)
    }

    /// Stores the pupil's progress, if another problem has been solved.
    pub fn keep_progress(&mut self) -> Result<()> {
        let Some(name) = self.classroom.origin().name.clone() else { return Ok(()) };
        let progress = self.classroom.progress();
        if progress.solved.is_subset(&self.solved) {
            return Ok(());
        }
        self.solved.extend(&progress.solved);
        self.files.library.add_progress(&name, &progress, &*self.files.platform)?;
        self.list_lessons();
        Ok(())
    }

    /// Notes that something may have been edited.
    pub fn schedule_autosave(&mut self, now: f64) {
        self.autosave_at = Some(now + AUTOSAVE_DELAY);
        self.has_reported = false;
    }

    /// When the session next needs [`advance`](Self::advance) to be called, if ever.
    pub fn deadline(&self, now: f64) -> Option<f64> {
        let reload_at = self
            .classroom
            .origin()
            .path
            .as_ref()
            .map(|_| self.reload_at.max(now + RELOAD_INTERVAL / 10.0));
        self.autosave_at.into_iter().chain(reload_at).reduce(f64::min)
    }

    /// Reads the lesson's file again if it has changed, and then says how that went.
    pub fn reload_if_changed(&mut self, now: f64) -> Option<Result<()>> {
        let path = self.classroom.origin().path.clone().filter(|_| self.reload_at <= now)?;
        self.reload_at = now + RELOAD_INTERVAL;
        // An editor may remove a file for a moment as it saves it.
        let revision = self.files.platform.revision(&path)?;
        if self.revision.replace(revision) == Some(revision) {
            return None;
        }
        let outcome = self.files.library.read(&path, &*self.files.platform);
        self.list_lessons();
        Some(outcome.map(|lesson| self.classroom.reload(lesson)))
    }

    /// Lets `step` seconds pass, up to the time `now`.
    pub fn advance(&mut self, now: f64, step: f64) {
        self.classroom.advance(step);
        if self.autosave_at.is_some_and(|due| due <= now) {
            self.autosave_at = None;
            // If the autosave fails, leaving tries again and tells the user.
            let _ = self.autosave();
        }
    }

    /// Autosaves any edits, and returns a message on where they are, unless the user has had it.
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
        let location = self.files.platform.location(&self.autosaved.as_ref()?.path);
        Some(format!("Your unsaved edits are kept in {location}"))
    }

    /// Brings the file of unsaved edits up to date. It is removed once there are none.
    pub fn autosave(&mut self) -> Result<()> {
        let Some(lesson) = self.classroom.unsaved() else {
            if let Some(outdated) = self.autosaved.take() {
                // If the outdated file cannot be removed, nothing is lost.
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
                let path = self.files.save_lesson(AUTOSAVE_STEM, &text)?;
                self.autosaved = Some(Autosave { path, text });
            }
        }
        Ok(())
    }

    /// Brings the menu of lessons up to date.
    pub fn list_lessons(&mut self) {
        self.classroom.set_lessons(self.files.library.titles(&*self.files.platform));
    }
}
