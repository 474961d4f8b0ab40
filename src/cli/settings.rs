//! `casteljau settings`: finding the settings file, and storing options in it.

use std::path::Path;

use anyhow::{Context, Result};
use clap::{ArgMatches, Args};

use super::output::print_line;
use super::play::PlayCommand;
use super::setup::ThemeFiles;
use crate::app::Role;
use crate::settings::{Settings, ShowOptions, file as settings_file};
use crate::support::files::TomlFile;
use crate::support::report::report;
use crate::system::{self, DesktopPlatform};

#[derive(Args, Debug)]
pub struct SettingsCommand {
    /// Opens a window on the settings panel. Other options are then for that window, and are not stored
    #[arg(long, conflicts_with = "open")]
    panel: bool,

    /// Opens the settings file in a text editor
    #[arg(long)]
    open: bool,

    #[command(flatten)]
    show: ShowOptions,
}

impl SettingsCommand {
    /// Stores any options that are given, and prints the file's path. A missing file is made first.
    pub fn run(&self, flags: &ArgMatches) -> Result<()> {
        if self.panel {
            return PlayCommand::on_panel(self.show.clone()).run(Role::Window, flags);
        }
        let path = self.show.config.clone().or_else(system::settings_file);
        let path = path.context("there is no home folder to keep settings in")?;
        let given = Settings::from_flags(flags)?;
        if given.typed().next().is_some() || !path.exists() {
            store(&path, &given)?;
        }
        if self.open {
            system::edit(&path)
                .with_context(|| format!("cannot start an editor for {}", path.display()))?;
        }
        print_line(path.display())
    }
}

fn store(path: &Path, given: &Settings) -> Result<()> {
    let theme_names = ThemeFiles::beside(Some(path)).names();
    given.options().check_theme(&theme_names)?;
    given.options().playlist()?;
    let keys = given.differences(&Settings::default());
    settings_file::store(&DesktopPlatform::default(), path, given, &keys, &theme_names)
        .context("nothing was stored")?;
    let stored = settings_file::read(&TomlFile::read(path)?, &theme_names)?;
    let has_points = stored.options().points.is_some();
    if given.options().chooses_scenes() && (has_points || !stored.files.is_empty()) {
        let key = if has_points { "points" } else { "files" };
        report(format_args!("no scene will play until you remove `{key}` from the settings file"));
    }
    Ok(())
}
