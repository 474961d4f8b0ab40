//! Completions and manual pages, made from the options themselves.

use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
use clap::Command;
use clap_complete::Shell;

/// Prints a script of completions.
pub fn completions(shell: Shell, mut command: Command) -> Result<()> {
    // By way of a buffer, since the generator panics if its reader goes away.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "casteljau", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

/// Writes a page for the program and one for each command.
pub fn manual(folder: &Path, command: Command) -> Result<()> {
    clap_mangen::generate_to(command, folder)
        .with_context(|| format!("cannot write in {}", folder.display()))
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    const MANUAL: [&str; 6] = [
        include_str!("../../docs/show.md"),
        include_str!("../../docs/screensaver.md"),
        include_str!("../../docs/drawings.md"),
        include_str!("../../docs/classroom.md"),
        include_str!("../../docs/tracing.md"),
        include_str!("../../docs/settings.md"),
    ];

    #[test]
    fn the_manual_has_every_option_and_no_other() {
        let program = crate::cli::Cli::command();
        let commands = program.get_subcommands().chain([&program]);
        let options: Vec<&str> = commands
            .flat_map(|command| command.get_arguments().filter_map(clap::Arg::get_long))
            .collect();
        let text = MANUAL.concat();
        let named = text
            .split("--")
            .skip(1)
            .filter_map(|rest| rest.split(|c: char| !c.is_ascii_lowercase() && c != '-').next());
        // The rest are the rules of tables, and an option of xidlehook's.
        let named: Vec<&str> = named.filter(|name| !matches!(*name, "" | "-" | "timer")).collect();
        assert_eq!(
            options.iter().find(|option| !named.contains(option) && **option != "output"),
            None
        );
        assert_eq!(named.iter().find(|name| !options.contains(name)), None);
    }
}
