//! `casteljau settings`: finding the settings file, and storing options in it.

use std::path::Path;

use anyhow::{Context, Result};
use clap::Args;

use super::flags::ShowFlags;
use super::output::print_line;
use super::plan::Start;
use super::play::PlayCommand;
use super::setup::Setup;
use crate::settings::{self, Settings};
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
    show: ShowFlags,
}

impl SettingsCommand {
    /// Stores any options that are given, and prints the file's path. A missing file is made first.
    pub fn run(&self) -> Result<()> {
        if self.panel {
            return PlayCommand::of(self.show.clone()).run(Start::Panel);
        }
        let setup = Setup::without_file(&self.show);
        let path = setup.settings_file.as_ref();
        let path = path.context("there is no home folder to keep settings in")?;
        if setup.given != Settings::default() || !path.exists() {
            store(path, &setup)?;
        }
        if self.open {
            system::edit(path)
                .with_context(|| format!("cannot start an editor for {}", path.display()))?;
        }
        print_line(path.display())
    }
}

fn store(path: &Path, setup: &Setup) -> Result<()> {
    let Setup { given, themes, .. } = setup;
    setup.resolve()?;
    settings::file::store(&DesktopPlatform::default(), path, given, &given.keys(), themes)
        .context("nothing was stored")?;
    let stored = settings::file::read(&TomlFile::read(path)?, themes)?;
    let has_points = stored.points.is_some();
    if given.chooses_scenes() && (has_points || !stored.files.is_empty()) {
        let key = if has_points { "points" } else { "files" };
        report(format_args!("no scene will play until you remove `{key}` from the settings file"));
    }
    Ok(())
}
