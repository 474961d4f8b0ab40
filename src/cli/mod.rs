//! The command line.

mod export;
mod hosts;
mod info;
mod monitors;
mod play;
mod reference;
mod saver;
mod settings;
mod setup;
mod teach;
mod trace;

use std::io::{self, Write};
use std::panic;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, anyhow};
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::app::Role;
use crate::desktop;
use crate::options::UsageError;
use crate::picture::Face;
use crate::support::report::{panic_text, report};
use setup::Setup;

/// Bézier curves built on screen, layer by layer, by de Casteljau's construction.
///
/// With no command it plays the show in a window. Press ? there for the keys.
#[derive(Parser, Debug)]
#[command(
    name = "casteljau",
    version,
    args_conflicts_with_subcommands = true,
    args_override_self = true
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
    /// Opens the classroom: a curve to take hold of, with views and lessons
    Teach(teach::TeachCommand),
    /// Writes a picture, an animation or a drawing to a file, with no display
    Export(export::ExportCommand),
    /// Prints control points and layers
    Info(info::InfoCommand),
    /// Traces a picture into a line drawing
    Trace(trace::TraceCommand),
    /// Lists the monitors
    Monitors,
    /// Prints where the settings file is, making one if there is none
    Settings(settings::SettingsCommand),
    /// Adds casteljau to your XScreenSaver, or has it start by itself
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
    desktop::prepare_process();
    Face::set_finder(desktop::find_font);
    // A panic is told like any other failure, unless a developer asks for more.
    if std::env::var_os("CASTELJAU_DEBUG").is_none() {
        panic::set_hook(Box::new(|_| {}));
    }
    let outcome = panic::catch_unwind(run).unwrap_or_else(|cause| {
        Err(anyhow!(
            "internal error ({}). Please report it, with the command that you ran",
            panic_text(&*cause)
        ))
    });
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
    desktop::show_failure(&message);
    ExitCode::from(if error.is::<UsageError>() { 2 } else { 1 })
}

fn run() -> Result<()> {
    let matches = match Cli::command()
        .try_get_matches_from(hosts::translate(std::env::args_os().collect()))
    {
        Ok(matches) => matches,
        Err(error) if error.use_stderr() => return Err(UsageError::from(error).into()),
        Err(help) => return Ok(help.print()?),
    };
    let flags = matches.subcommand().map_or(&matches, |(_, flags)| flags);
    let cli = Cli::from_arg_matches(&matches)?;
    match cli.command {
        None => cli.play.run(Role::Window, flags),
        Some(CliCommand::Saver(saver)) => saver.run(flags),
        Some(CliCommand::Teach(teach)) => teach.run(&Setup::load(flags)?),
        Some(CliCommand::Export(export)) => export.run(Setup::load(flags)?),
        Some(CliCommand::Info(info)) => info.run(&Setup::load(flags)?),
        Some(CliCommand::Trace(trace)) => trace.run(),
        Some(CliCommand::Completions { shell }) => reference::completions(shell, Cli::command()),
        Some(CliCommand::Manual { folder }) => reference::manual(&folder, Cli::command()),
        Some(CliCommand::Monitors) => monitors::run(),
        Some(CliCommand::Settings(settings)) => settings.run(),
        Some(CliCommand::InstallSaver(install)) => install.run(),
        Some(CliCommand::UninstallSaver) => print_line(desktop::uninstall_saver()?),
    }
}

fn refuse_overwriting(input: &Path, output: &Path) -> Result<(), UsageError> {
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(a), Ok(b)) if a == b => Err(UsageError(format!(
            "{} is the input: choose another name to write to",
            output.display()
        ))),
        _ => Ok(()),
    }
}

/// Prints a line. Unlike `println!`, it does not panic if nobody is reading.
fn print_line(text: impl std::fmt::Display) -> Result<()> {
    Ok(writeln!(io::stdout(), "{text}")?)
}
