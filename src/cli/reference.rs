//! Completions and manual pages, made from the options themselves.

use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
use clap::Command;
use clap_complete::Shell;

/// Prints a script of completions.
pub fn completions(shell: Shell, mut command: Command) -> Result<()> {
    // The script goes by way of a buffer, since the generator panics if its reader goes away.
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

    use crate::picture::Theme;
    use crate::show::{Family, scenes};
    use crate::testing::table_under;

    const MANUAL: [&str; 6] = [
        include_str!("../../docs/show.md"),
        include_str!("../../docs/screensaver.md"),
        include_str!("../../docs/drawings.md"),
        include_str!("../../docs/classroom.md"),
        include_str!("../../docs/tracing.md"),
        include_str!("../../docs/settings.md"),
    ];

    /// These files are not generated from the program's own lists, so this test compares them.
    #[test]
    fn the_manual_and_the_desktop_files_name_every_theme_and_scene() {
        let page = include_str!("../../docs/show.md");
        let template = include_str!("../../assets/desktop/settings.toml");
        let xscreensaver = include_str!("../../assets/desktop/casteljau.xml");
        let scenes: Vec<&str> = scenes::ALL.iter().map(|kind| kind.name).collect();
        for (heading, flag, names) in
            [("## Themes", "--theme", Theme::built_in_names()), ("## Scenes", "--scenes", scenes)]
        {
            let table = table_under(heading, page);
            let documented = table.iter().flat_map(|row| row[0].split(", "));
            assert_eq!(Vec::from_iter(documented.map(|name| name.trim_matches('`'))), names);
            let offered: Vec<&str> = xscreensaver
                .split('"')
                .filter_map(|value| value.strip_prefix(flag))
                .flat_map(|list| list.trim().split(','))
                .collect();
            assert_eq!(offered, names);
            assert!(template.replace('"', "").contains(&names.join(", ")), "{names:?}");
        }
    }

    #[test]
    fn the_manual_has_every_family_with_its_lowest_degree() {
        let table = table_under("## How curves are chosen", include_str!("../../docs/show.md"));
        let documented =
            table.iter().map(|row| (row[0].trim_matches('`'), row[1].parse().unwrap()));
        assert!(
            documented.eq(Family::ALL.iter().map(|family| (family.name, family.lowest_degree)))
        );
    }

    #[test]
    fn the_manual_and_the_settings_template_give_the_true_defaults() {
        let table = table_under("## Options", include_str!("../../docs/show.md"));
        let template = include_str!("../../assets/desktop/settings.toml").replace('"', "");
        let program = crate::cli::Cli::command();
        for option in ["degree", "duration", "theme", "style", "fps"] {
            let argument =
                program.get_arguments().find(|argument| argument.get_long() == Some(option));
            let help = argument.unwrap().get_help().unwrap().to_string();
            let default = help.split_once("[default: ").unwrap().1.split([']', ';', ',']).next();
            let row =
                table.iter().find(|row| row[0].starts_with(&format!("`--{option} "))).unwrap();
            assert_eq!(row[2].split([';', ',']).next(), default, "--{option}");
            assert!(template.contains(&format!("#{option} = {}\n", default.unwrap())), "{option}");
        }
    }

    #[test]
    fn every_option_of_the_show_has_a_row() {
        let table = table_under("## Options", include_str!("../../docs/show.md"));
        let options =
            <crate::cli::flags::ShowFlags as clap::Args>::augment_args(clap::Command::new(""));
        for option in options.get_arguments().filter_map(clap::Arg::get_long) {
            let is_its_row =
                |row: &Vec<&str>| row[0].split([' ', '`']).nth(1) == Some(&format!("--{option}"));
            assert!(table.iter().any(is_its_row), "--{option}");
        }
    }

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
        // The rest are the rules of tables.
        let named: Vec<&str> = named.filter(|name| !matches!(*name, "" | "-")).collect();
        assert_eq!(
            options.iter().find(|option| !named.contains(option) && **option != "output"),
            None
        );
        assert_eq!(named.iter().find(|name| !options.contains(name)), None);
    }
}
