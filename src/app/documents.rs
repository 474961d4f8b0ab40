//! Opening and saving from the window.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;

use super::App;
use crate::drawing::{Drawing, Opened};
use crate::show::Playlist;
use crate::teach::Lesson;
use crate::{export, files};

impl App {
    /// Opens files while the window carries on.
    pub(super) fn open(&mut self, paths: Vec<PathBuf>) {
        match &paths[..] {
            [path] if files::extension(path) == "toml" => self.open_lesson(Lesson::read(path)),
            _ => self.loader.open(paths),
        }
    }

    pub(super) fn open_lesson(&mut self, lesson: Result<Lesson>) {
        match lesson {
            Ok(lesson) => self.enter_classroom(lesson),
            Err(error) => self.announce(format!("{error:#}")),
        }
    }

    pub(super) fn take_up(&mut self, mut opened: Opened) {
        if self.school.is_some() {
            self.enter_classroom(Lesson::of(opened.drawings.swap_remove(0).into(), None));
        } else {
            self.left = None;
            self.player.play(Playlist::drawings(opened.drawings));
        }
        for remark in opened.remarks {
            self.announce(remark);
        }
    }

    pub(super) fn save_drawing(&mut self, drawing: Option<Drawing>) {
        match drawing {
            Some(drawing) => self.save("bezier", |out| export::write_bezier(&drawing, out)),
            None => self.say(format!("Not saved: {}", export::ONLY_PLANE)),
        }
    }

    /// Saves a new file named for what is on screen, and says where.
    pub(super) fn save(
        &mut self,
        extension: &str,
        contents: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) {
        let stem = match self.school {
            Some(_) => "casteljau-classroom".to_owned(),
            None => format!(
                "casteljau-{}-{}",
                self.player.show.settings().seed,
                self.player.place().0 + 1
            ),
        };
        self.announce(
            match files::create_numbered(&self.belongings.folder, &stem, extension, contents) {
                Ok(path) => format!("Saved {}", path.display()),
                Err(error) => format!("Not saved: {error:#}"),
            },
        );
    }
}
