//! Saving the step on show, as a new lesson or at the end of one of the user's own.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::app::user_files::UserFiles;
use crate::classroom::{Classroom, Lesson, LessonLibrary, SaveRequest, lesson_file};
use crate::support::files::TomlFile;

/// Saves the step on show, and returns the lesson's file.
pub fn save_step(
    classroom: &mut Classroom,
    request: SaveRequest,
    files: &UserFiles,
) -> Result<PathBuf> {
    let mut lesson = classroom.snapshot();
    let path = match request {
        SaveRequest::New(title) => {
            let stem = LessonLibrary::stem_for(title.as_deref().unwrap_or(""));
            lesson.title = title.unwrap_or(lesson.title);
            files.save_lesson(&stem, &lesson_file::write(&lesson))?
        }
        SaveRequest::Append { name, caption } => {
            lesson.steps[0].view_state.caption = caption;
            append(&lesson, &name, files)?
        }
    };
    classroom.mark_saved();
    Ok(path)
}

/// Adds the steps as text, so that the user's comments and layout stay.
fn append(steps: &Lesson, name: &str, files: &UserFiles) -> Result<PathBuf> {
    let UserFiles { platform, library, .. } = files;
    let path = library
        .own_file(name, &**platform)
        .with_context(|| format!("the lesson {name} is gone"))?;
    let read = |text: &str| {
        let file = TomlFile::new(path.display().to_string(), text.to_owned());
        lesson_file::read(&file, &library.folder, &**platform)
    };
    platform.edit_text(&path, &|old| {
        let longer =
            format!("{}\n{}", old.trim_end(), lesson_file::write_after(&read(old)?, steps));
        read(&longer).context("the step cannot be added")?;
        Ok(longer)
    })?;
    Ok(path)
}
