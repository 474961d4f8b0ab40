//! `casteljau teach`: the classroom.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;

use super::options::ShowOptions;
use super::setup::Setup;
use super::{Usage, monitors, say};
use crate::app::{Player, Role};
use crate::report::report;
use crate::show::Playlist;
use crate::teach::{Figure, Lesson, Library};
use crate::{files, window};

#[derive(Args, Debug)]
pub struct Teach {
    /// A drawing to take apart, or a lesson
    #[arg(conflicts_with_all = ["lesson", "points", "weights"])]
    file: Option<PathBuf>,

    /// Opens this lesson: a name from --list, or a file
    #[arg(long, value_name = "NAME", conflicts_with_all = ["points", "weights"])]
    lesson: Option<String>,

    /// Lists the lessons
    #[arg(long)]
    list: bool,

    #[command(flatten)]
    show: ShowOptions,
}

impl Teach {
    pub fn run(&self, setup: Setup) -> Result<()> {
        if self.list {
            return list(&setup.library);
        }
        let lesson = match (&self.file, &self.lesson) {
            (Some(path), _) if files::extension(path) == "toml" => Lesson::read(path)?,
            (Some(name), _) if !name.exists() && files::extension(name).is_empty() => {
                find(&setup.library, &name.to_string_lossy())?
            }
            (Some(path), _) => Lesson::of(super::open(path)?.into(), self.show.t),
            (None, Some(name)) => find(&setup.library, name)?,
            (None, None) => Lesson::of(self.figure(&setup)?, self.show.t),
        };
        let show = setup.show(None, super::play::WINDOW_SIZE)?;
        let mut options = window::WindowOptions::new(show.size(), setup.options.fps);
        monitors::place(&mut options, &setup.options, Role::Window)?;
        // One class at a time, even with `--monitor all`.
        options.process_count = 1;
        let mut app = setup.app(Role::Window, Player::new(show, 0.0, false));
        app.enter_classroom(lesson);
        window::run(app, options)
    }

    /// The curve that the flags ask for. Those of the settings file are for the show.
    fn figure(&self, setup: &Setup) -> Result<Figure> {
        Ok(match self.show.playlist()? {
            Playlist::Given(given) => given.into(),
            random if self.show.chooses_scenes() || self.show.weights.is_some() => {
                Figure::of_scene(
                    &*setup.show(Some(random), super::play::WINDOW_SIZE)?.scene(0),
                    0.0,
                )
                .0
            }
            _ => Lesson::cubic().into(),
        })
    }
}

/// The lesson with this name, or in this file.
pub fn find(library: &Library, name: &str) -> Result<Lesson> {
    match library.open(name) {
        Some(lesson) => lesson,
        None if Path::new(name).is_file() || files::extension(Path::new(name)) == "toml" => {
            Lesson::read(Path::new(name))
        }
        None => Err(Usage(format!(
            "there is no lesson '{name}': use a file, or {}",
            library.names().join(", ")
        ))
        .into()),
    }
}

fn list(library: &Library) -> Result<()> {
    let names = library.names();
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    for name in names {
        match find(library, &name) {
            Ok(lesson) => say(format!("{name:width$}  {}", lesson.title).trim_end())?,
            Err(error) => report(format_args!("{error:#}")),
        }
    }
    Ok(())
}
