//! `casteljau teach`: the classroom.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;

use super::monitors;
use super::output::print_line;
use super::setup::Setup;
use crate::app::Role;
use crate::classroom::Lesson;
use crate::host::{self, Stacking, Target, WindowOptions};
use crate::settings::{ShowOptions, UsageError};
use crate::show::Player;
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
    show: ShowOptions,
}

impl TeachCommand {
    /// Opens the classroom, or lists the lessons.
    pub fn run(&self, setup: &Setup) -> Result<()> {
        if self.list {
            return list(setup);
        }
        let lesson = match (&self.file, &self.lesson) {
            (Some(path), _) if files::extension(path) == "toml" => {
                reported(setup.library.read(path, &setup.platform())?)
            }
            (Some(name), _) if !name.exists() && files::extension(name).is_empty() => {
                find(setup, &name.to_string_lossy())?
            }
            (Some(path), _) => Lesson::from_figure(setup.open(path)?.into(), self.show.t),
            (None, Some(name)) => find(setup, name)?,
            (None, None) => {
                // The flags alone choose the curve. The settings file is for the show.
                let figure =
                    self.show.figure(|random| setup.show_of(random, super::play::window_size()))?;
                Lesson::from_figure(figure, self.show.t)
            }
        };
        let mut lesson = lesson.with_y_up(self.show.y_up);
        if let Some(path) = &lesson.origin.path {
            // The tries in a lesson are kept under its path, which must be the same from any folder.
            lesson.origin = setup.library.origin_of(&std::path::absolute(path)?);
        }
        let show = setup.show(None, super::play::window_size())?;
        let mut options = setup.options.clone();
        if self.show.monitor.is_none()
            && let Some(remark) = monitors::forget_if_absent(&mut options)
        {
            report(remark);
        }
        let mut target = monitors::target(&options, Role::Window)?;
        // The classroom is there to be worked in: it takes the focus, on one monitor only.
        if let Target::Monitors { name, stacking } = &mut target {
            *stacking = Stacking::Normal;
            if name.is_none() {
                *name = host::monitors()?.into_iter().flatten().next().map(|first| first.name);
            }
        }
        let make_app = |_| {
            let mut app = setup.app(Role::Window, Player::new(show.clone(), 0.0, false), &target);
            app.enter_classroom(lesson.clone());
            app
        };
        host::run(
            &WindowOptions { size: show.size(), fps: setup.options.fps, target: target.clone() },
            &make_app,
        )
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
