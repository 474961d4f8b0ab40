//! The command line.

mod export;
mod info;
mod options;
mod play;
mod values;

use std::io;
use std::panic;
use std::process::ExitCode;

use anyhow::{Result, anyhow};
use clap::{Parser, Subcommand};

use options::ShowOptions;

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
    command: Option<Command>,

    #[command(flatten)]
    show: ShowOptions,
}

#[derive(Subcommand, Debug)]
enum Command {
    /// Writes a picture to a file, with no display
    Export(export::Export),
    /// Prints control points and layers
    Info(info::Info),
}

/// A mistake in the command line, which ends with status 2.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct Usage(String);

impl From<clap::Error> for Usage {
    /// Keeps the cause and clap's tips, and drops the summary of usage that follows them.
    fn from(error: clap::Error) -> Self {
        let text = error.to_string();
        let lines = text.trim_start_matches("error: ").lines().map(str::trim);
        let cause =
            lines.take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
        let cause = cause.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ");
        Self(format!("{cause}\nSee `casteljau --help`."))
    }
}

/// Runs the program.
pub fn main() -> ExitCode {
    // A panic is told like any other failure, unless a developer asks for more.
    if std::env::var_os("CASTELJAU_DEBUG").is_none() {
        panic::set_hook(Box::new(|_| {}));
    }
    let outcome = panic::catch_unwind(run).unwrap_or_else(|cause| {
        Err(anyhow!(
            "internal error ({}). Please report it, with the command that you ran",
            crate::panic_text(&*cause)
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
    crate::report(format_args!("{error:#}"));
    ExitCode::from(if error.is::<Usage>() { 2 } else { 1 })
}

fn run() -> Result<()> {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) if error.use_stderr() => return Err(Usage::from(error).into()),
        Err(help) => return Ok(help.print()?),
    };
    match cli.command {
        None => play::run(&cli.show),
        Some(Command::Export(export)) => export.run(),
        Some(Command::Info(info)) => info.run(),
    }
}
