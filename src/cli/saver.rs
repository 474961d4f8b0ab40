//! `casteljau saver`, at once or each time the user is idle, and `casteljau install-saver`.

use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::{ArgMatches, Args, FromArgMatches};

use super::output::print_line;
use super::play::PlayCommand;
use super::setup::Setup;
use super::{hosts, monitors};
use crate::app::Role;
use crate::settings::{Settings, ShowOptions, UsageError, values};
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
    pub fn run(&self, flags: &ArgMatches) -> Result<()> {
        let Some(timeout) = self.after else { return self.play.run(Role::Saver, flags) };
        check_options(flags)?;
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
fn check_options(flags: &ArgMatches) -> Result<()> {
    let given = ShowOptions::from_arg_matches(flags)?;
    // With no display to ask yet, as over SSH, the monitor is checked at login.
    if let Err(error) = monitors::target(&given, Role::Saver)
        && error.is::<UsageError>()
    {
        return Err(error);
    }
    match Setup::load(flags).and_then(|setup| Ok(setup.options.playlist()?)) {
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
    show: ShowOptions,
}

impl InstallCommand {
    /// Installs, and prints what was done and what is left to do.
    pub fn run(&self, flags: &ArgMatches) -> Result<()> {
        let options = self.typed_options(flags)?;
        if self.after.is_none() && !options.is_empty() && !cfg!(windows) {
            let advice =
                "options of the show need --after. XScreenSaver has its own dialog for them";
            return Err(UsageError(advice.to_owned()).into());
        }
        check_options(flags)?;
        print_line(system::install_saver(self.after, &options)?)
    }

    /// The show's options as they were typed, in a form that works from any folder.
    fn typed_options(&self, flags: &ArgMatches) -> Result<Vec<String>> {
        let given = Settings::from_flags(flags)?;
        let mut options =
            Vec::from_iter(given.typed().map(|(name, text)| format!("--{name}={text}")));
        if let Some(path) = &self.show.config {
            let path = std::path::absolute(path)?;
            options
                .push(format!("--config={}", path.to_str().context("--config must be in UTF-8")?));
        }
        Ok(options)
    }
}
