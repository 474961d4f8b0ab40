//! `casteljau saver`, at once or each time the user is idle, and `casteljau install-saver`.

use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::Args;

use super::flags::ShowFlags;
use super::output::print_line;
use super::plan::{Start, plan};
use super::play::PlayCommand;
use super::setup::Setup;
use super::{hosts, monitors};
use crate::settings::{Settings, UsageError, values};
use crate::support::report::report;
use crate::system;

#[derive(Args, Debug)]
pub struct SaverCommand {
    /// Keeps running, and plays each time you have been idle this long, such as 4m or 90s
    #[arg(long, value_name = "TIME", value_parser = values::idle_timeout, conflicts_with_all = ["window_id", "root"])]
    after: Option<Duration>,

    #[command(flatten)]
    play: PlayCommand,
}

impl SaverCommand {
    /// Plays the saver now, or with `--after` each time the user is idle.
    pub fn run(&self) -> Result<()> {
        let Some(timeout) = self.after else { return self.play.run(Start::Saver) };
        check_options(&self.play.show)?;
        // A process of its own reads the settings afresh, and gives all its memory back.
        let program = std::env::current_exe()?;
        let (_, arguments) =
            system::split_after(&hosts::translate(std::env::args_os().collect())[1..]);
        system::each_time_idle(timeout, &|| {
            let mut command = Command::new(&program);
            command.args(&arguments);
            command
        })
    }
}

/// Reports a wrong option now, and not later when nobody is there.
fn check_options(flags: &ShowFlags) -> Result<()> {
    let stored = Settings::default();
    // With no display to ask yet, as over SSH, the monitor is checked at login.
    if let Ok(desk) = monitors::survey(Start::Saver, &stored, &flags.settings) {
        plan(Start::Saver, &stored, &flags.settings, &desk)?;
    }
    match Setup::load(flags) {
        Err(error) if error.is::<UsageError>() => return Err(error),
        Err(error) => report(format_args!("{error:#}. The saver will play without it.")),
        Ok(_) => {}
    }
    Ok(())
}

#[derive(Args, Debug)]
pub struct InstallCommand {
    /// Starts the saver whenever you have been idle this long, such as 4m: from now on, and after each login
    #[arg(long, value_name = "TIME", value_parser = values::idle_timeout)]
    after: Option<Duration>,

    #[command(flatten)]
    show: ShowFlags,
}

impl InstallCommand {
    /// Installs, and prints what was done and what is left to do.
    pub fn run(&self) -> Result<()> {
        let options = self.typed_options()?;
        if self.after.is_none() && !options.is_empty() && !cfg!(windows) {
            let advice =
                "options of the show need --after. XScreenSaver has its own dialog for them";
            return Err(UsageError(advice.to_owned()).into());
        }
        check_options(&self.show)?;
        print_line(system::install_saver(self.after, &options)?)
    }

    /// The show's options, in a form that works from any folder.
    fn typed_options(&self) -> Result<Vec<String>> {
        let texts = self.show.settings.texts();
        let mut options =
            Vec::from_iter(texts.map(|(key, text)| format!("--{}={text}", key.name())));
        if let Some(path) = &self.show.config {
            let path = std::path::absolute(path)?;
            options
                .push(format!("--config={}", path.to_str().context("--config must be in UTF-8")?));
        }
        Ok(options)
    }
}
