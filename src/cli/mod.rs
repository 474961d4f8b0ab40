//! The command line.

#![cfg(all(feature = "program", not(target_family = "wasm")))]

mod desktop;
mod export;
mod flags;
mod hosts;
mod info;
mod monitors;
mod output;
mod plan;
mod play;
mod reference;
mod saver;
mod settings;
mod setup;
mod teach;
mod trace;

use std::io;
use std::panic;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::picture::Face;
use crate::settings::{SPEED_ADVICE, UsageError};
use crate::support::panics;
use crate::support::report::report;
use crate::system;
use output::print_line;
use plan::Start;

/// Bézier curves built on screen, layer by layer, by de Casteljau's construction.
///
/// With no command it plays the show in a window. Move the mouse there for the controls and the
/// settings, or press ? for the keys.
#[derive(Parser, Debug)]
#[command(
    name = "casteljau",
    version,
    args_conflicts_with_subcommands = true,
    args_override_self = true,
    after_long_help = "Set CASTELJAU_PAINTER=cpu to do without the graphics card, or to gpu to use even an emulated one. Press I in the show to see which paints, and why."
)]
struct Cli {
    #[command(subcommand)]
    command: Option<CliCommand>,

    #[command(flatten)]
    play: play::PlayCommand,
}

#[derive(Subcommand, Debug)]
enum CliCommand {
    /// Plays on every monitor until a key, a click or a move of the mouse. It does not lock the screen
    Saver(saver::SaverCommand),
    /// Opens the classroom: a curve to edit, with views and lessons
    Teach(teach::TeachCommand),
    /// Writes a picture, an animation or a drawing to a file, with no display
    Export(export::ExportCommand),
    /// Prints control points and layers
    Info(info::InfoCommand),
    /// Traces a picture into a line drawing
    Trace(trace::TraceCommand),
    /// Lists the monitors
    Monitors,
    /// Stores options of the show in the settings file, and prints where that is
    Settings(settings::SettingsCommand),
    /// Makes casteljau your screensaver: with --after on any desktop, or else in XScreenSaver
    InstallSaver(saver::InstallCommand),
    /// Undoes install-saver
    UninstallSaver,
    /// Prints a script of completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Writes the manual pages in a folder
    #[command(hide = true)]
    Manual { folder: PathBuf },
}

/// Runs the program.
pub fn main() -> ExitCode {
    system::prepare_process();
    Face::set_finder(system::find_font);
    // Every panic is caught and reported as an error, so only a developer needs Rust's message.
    if std::env::var_os("CASTELJAU_DEBUG").is_none() {
        panic::set_hook(Box::new(|_| {}));
    }
    let outcome =
        panics::catch(run).unwrap_or_else(|message| Err(panics::internal_error(&message)));
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    // A reader such as `head` has simply seen enough.
    if error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    let message = format!("{error:#}");
    report(&message);
    system::show_failure(&message);
    ExitCode::from(if error.is::<UsageError>() { 2 } else { 1 })
}

fn run() -> Result<()> {
    let matches = match Cli::command()
        .try_get_matches_from(hosts::translate(std::env::args_os().collect()))
    {
        Ok(matches) => matches,
        Err(error) if asks_for_speed(&error) => {
            return Err(UsageError(format!("there is no --speed: {SPEED_ADVICE}")).into());
        }
        Err(error) if error.use_stderr() => return Err(UsageError::from(error).into()),
        Err(help) => return Ok(help.print()?),
    };
    let cli = Cli::from_arg_matches(&matches)?;
    match cli.command {
        None => cli.play.run(Start::Show),
        Some(CliCommand::Saver(saver)) => saver.run(),
        Some(CliCommand::Teach(teach)) => teach.run(),
        Some(CliCommand::Export(export)) => export.run(),
        Some(CliCommand::Info(info)) => info.run(),
        Some(CliCommand::Trace(trace)) => trace.run(),
        Some(CliCommand::Completions { shell }) => reference::completions(shell, Cli::command()),
        Some(CliCommand::Manual { folder }) => reference::manual(&folder, Cli::command()),
        Some(CliCommand::Monitors) => monitors::run(),
        Some(CliCommand::Settings(settings)) => settings.run(),
        Some(CliCommand::InstallSaver(install)) => install.run(),
        Some(CliCommand::UninstallSaver) => print_line(system::uninstall_saver()?),
    }
}

/// Whether the mistake is `--speed`, for which clap would suggest `--seed`.
fn asks_for_speed(error: &clap::Error) -> bool {
    let argument = error.get(clap::error::ContextKind::InvalidArg);
    argument.is_some_and(|argument| argument.to_string() == "--speed")
}
