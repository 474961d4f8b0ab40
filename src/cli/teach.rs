//! `casteljau teach`: the classroom.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;

use super::flags::ShowFlags;
use super::monitors;
use super::output::print_line;
use super::plan::{Plan, Start, plan};
use super::play::window_size;
use super::setup::{Setup, show_of};
use crate::app::{App, LiveShow, lesson_on_curve};
use crate::classroom::Lesson;
use crate::host::{self, WindowOptions};
use crate::settings::{Resolved, UsageError};
use crate::support::files;
use crate::support::report::report;

#[derive(Args, Debug)]
pub struct TeachCommand {
    /// A drawing or a lesson to open
    #[arg(conflicts_with_all = ["lesson", "points", "weights"])]
    file: Option<PathBuf>,

    /// Opens this lesson: a name from --list, or a file
    #[arg(long, value_name = "NAME", conflicts_with_all = ["points", "weights"])]
    lesson: Option<String>,

    /// Lists the lessons
    #[arg(long)]
    list: bool,

    #[command(flatten)]
    show: ShowFlags,
}

impl TeachCommand {
    /// Opens the classroom, or lists the lessons.
    pub fn run(&self) -> Result<()> {
        let setup = &Setup::load(&self.show)?;
        if self.list {
            return list(setup);
        }
        let resolved = setup.resolve()?;
        let mut lesson = self.lesson(setup, &resolved)?.with_y_up(setup.given.y_up);
        if let Some(path) = &lesson.origin.path
            && lesson.origin.name.is_none()
        {
            // The tries in a lesson are kept under its path, which must be the same from any folder.
            lesson.origin = setup.library.origin_of(&std::path::absolute(path)?);
        }
        let desk = monitors::survey(Start::Classroom, &setup.stored, &setup.given)?;
        let Plan { target, remark } = plan(Start::Classroom, &setup.stored, &setup.given, &desk)?;
        if let Some(remark) = remark {
            report(remark);
        }
        let size = resolved.start.size.unwrap_or_else(window_size);
        let make_app = |_| {
            let settings = setup.kept_settings(setup.given.clone());
            let show = LiveShow::new(settings, None, size, rand::random());
            let mut window = setup.window(show, &target);
            window.open_lesson(lesson.clone(), |_| ());
            App::Window(window.into())
        };
        let options = WindowOptions { size, fps: resolved.start.fps, target: target.clone() };
        host::run(&options, &make_app)
    }

    fn lesson(&self, setup: &Setup, resolved: &Resolved) -> Result<Lesson> {
        match (&self.file, &self.lesson) {
            (Some(path), _) if files::extension(path) == "toml" => {
                setup.library.read(path, &setup.platform()).map(reported)
            }
            (Some(name), _) if !name.exists() && files::extension(name).is_empty() => {
                find(setup, &name.to_string_lossy())
            }
            (Some(path), _) => Ok(Lesson::from_figure(setup.open(path)?.into(), setup.given.t)),
            (None, Some(name)) => find(setup, name),
            // The flags alone choose the curve. The settings file is for the show.
            (None, None) => {
                lesson_on_curve(&setup.given, |random| show_of(resolved, random, window_size()))
            }
        }
    }
}

/// The lesson with this name, or in this file.
pub fn find(setup: &Setup, name: &str) -> Result<Lesson> {
    let library = &setup.library;
    let lesson = match library.open(name, &setup.platform()) {
        Some(lesson) => lesson,
        None if Path::new(name).is_file() || files::extension(Path::new(name)) == "toml" => {
            library.read(Path::new(name), &setup.platform())
        }
        None => Err(UsageError(format!(
            "there is no lesson '{name}': use a file, or {}",
            library.names(&setup.platform()).join(", ")
        ))
        .into()),
    };
    lesson.map(reported)
}

/// The lesson, once the user has been told what there is to know about it.
fn reported(lesson: Lesson) -> Lesson {
    for remark in &lesson.remarks {
        report(remark);
    }
    lesson
}

fn list(setup: &Setup) -> Result<()> {
    let names = setup.library.names(&setup.platform());
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    for name in names {
        match find(setup, &name) {
            Ok(lesson) => print_line(format!("{name:width$}  {}", lesson.title).trim_end())?,
            Err(error) => report(format_args!("{error:#}")),
        }
    }
    Ok(())
}
