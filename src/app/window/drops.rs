//! Files that the user gives the window. Each is opened, or else named with the reason why not.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;

use super::{Screen, Window};
use crate::app::loading::{Finished, Purpose};
use crate::classroom::Lesson;
use crate::drawing::Opened;
use crate::platform::PendingDrawings;
use crate::support::files;

impl Window {
    pub(super) fn open_files(&mut self, paths: Vec<PathBuf>) {
        let files = self.files.clone();
        self.open_files_with(paths, |path| files.library.read(path, &*files.platform));
    }

    /// Opens the first lesson among the files at once, or with none the drawings in the background.
    pub fn open_files_with(
        &mut self,
        paths: Vec<PathBuf>,
        read_lesson: impl Fn(&Path) -> Result<Lesson>,
    ) {
        let (lessons, drawings): (Vec<_>, Vec<_>) =
            paths.into_iter().partition(|path| files::extension(path) == "toml");
        let mut remarks = Vec::new();
        let mut opened = None;
        for path in &lessons {
            if opened.is_some() {
                remarks.push(not_opened(path));
                continue;
            }
            match read_lesson(path) {
                Ok(lesson) => opened = Some(lesson),
                Err(error) => remarks.push(format!("{error:#}")),
            }
        }
        if let Some(lesson) = opened {
            let is_in_lesson = |path: &PathBuf| {
                lesson.sources.iter().any(|source| source.file_name() == path.file_name())
            };
            let others = drawings.iter().filter(|path| !is_in_lesson(path));
            remarks.extend(others.map(|path| not_opened(path)));
            remarks.extend(lesson.remarks.iter().cloned());
            self.open_lesson(lesson, |_| ());
        } else if !drawings.is_empty() {
            let purpose = match self.screen {
                Screen::Show { panel: None, .. } => Purpose::Play,
                Screen::Show { panel: Some(_), .. } => Purpose::Keep,
                Screen::Classroom(_) => Purpose::Study,
            };
            let pending = self.files.platform.open_in_background(drawings);
            // The remarks wait for the drawings, whose own remarks would take their place.
            self.loading.start(purpose, pending, std::mem::take(&mut remarks));
        }
        self.tell(&remarks);
    }

    /// Takes over the opening of the drawings that the settings name.
    pub(in crate::app) fn await_drawings(&mut self, pending: PendingDrawings) {
        self.show.await_drawings(&mut self.loading, pending);
    }

    /// Puts the drawings that have opened to their purpose, and returns the remarks on them.
    pub(super) fn take_drawings(&mut self) -> Vec<String> {
        let mut remarks = Vec::new();
        loop {
            // A lesson is not to be slowed or covered by the drawings of a show that may never be seen.
            if self.classroom().is_none() {
                self.show.request_drawings(&mut self.loading);
            }
            let Some(Finished { purpose, outcome, earlier_remarks }) = self.loading.take_finished()
            else {
                return remarks;
            };
            remarks.extend(earlier_remarks);
            let is_to_be_stored = purpose == Purpose::Keep;
            remarks.extend(match (purpose, outcome) {
                (Purpose::Study, Ok(opened)) => self.study(opened),
                (purpose, outcome) => self.show.receive(purpose, outcome),
            });
            if is_to_be_stored && let Err(error) = self.show.store() {
                remarks.push(format!("Not kept: {error:#}"));
            }
        }
    }

    /// Opens the first of the drawings in the classroom, and returns the remarks on them all.
    fn study(&mut self, Opened { mut drawings, sources, mut remarks }: Opened) -> Vec<String> {
        remarks.extend(sources[1..].iter().map(|path| not_opened(path)));
        if drawings.len() > sources.len() {
            remarks.push("Of the drawings in a folder, only the first is opened".to_owned());
        }
        let drawing = Arc::unwrap_or_clone(drawings.swap_remove(0));
        self.open_lesson(Lesson::from_figure(drawing.into(), None), |_| ());
        remarks
    }
}

fn not_opened(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().display();
    format!("{name} is not opened, since the classroom takes one file at a time")
}
