//! The command line, the settings file and the user's themes, brought together.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::Result;

use super::desktop::RealDesktop;
use super::flags::ShowFlags;
use crate::app::{Host, KeptSettings, LiveShow, UserFiles, Window};
use crate::classroom::LessonLibrary;
use crate::drawing::Drawing;
use crate::host::{Stacking, Target};
use crate::picture::Size;
use crate::platform::Platform;
use crate::settings::{self, Resolved, Settings, Themes};
use crate::show::{Playlist, Show};
use crate::support::files::TomlFile;
use crate::support::report::report;
use crate::system::{self, DesktopPlatform};

/// Everything that a command starts from.
pub struct Setup {
    /// What the settings file says.
    pub stored: Settings,
    /// What the command line says.
    pub given: Settings,
    /// Where the settings file is or belongs, unless the user has no home folder.
    pub settings_file: Option<PathBuf>,
    pub themes: Themes,
    pub library: LessonLibrary,
}

impl Setup {
    /// Reads the settings file and the themes, and fails unless they make a show with the flags.
    pub fn load(flags: &ShowFlags) -> Result<Self> {
        let mut setup = Self::without_file(flags);
        setup.read_file(flags)?;
        setup.resolve()?;
        setup.report_broken_themes();
        Ok(setup)
    }

    /// Reads the themes, but not the settings file.
    pub fn without_file(flags: &ShowFlags) -> Self {
        let settings_file = flags.config.clone().or_else(system::settings_file);
        let (themes, lessons) = match &settings_file {
            Some(path) => {
                (Themes::beside(path, &DesktopPlatform::default()), path.with_file_name("lessons"))
            }
            None => (Themes::built_in(), system::saving_folder()),
        };
        Self {
            stored: Settings::default(),
            given: flags.settings.clone(),
            settings_file,
            themes,
            library: LessonLibrary { folder: lessons },
        }
    }

    /// Reads the settings file. It need not exist, unless `--config` names it.
    pub fn read_file(&mut self, flags: &ShowFlags) -> Result<()> {
        if let Some(path) = &self.settings_file
            && (flags.config.is_some() || path.exists())
        {
            let file = TomlFile::read(path)?;
            self.stored = settings::file::read(&file, &self.themes)?;
            for warning in file.warnings() {
                report(warning);
            }
        }
        Ok(())
    }

    /// Names each theme that cannot be read, but for one that is asked for, which is a fault.
    pub fn report_broken_themes(&self) {
        let asked_for = self.settings().theme.and_then(|name| self.themes.broken_named(&name));
        for theme in &self.themes.broken {
            if asked_for.is_none_or(|asked_for| asked_for.name != theme.name) {
                report(format_args!("{}. That theme is left out.", theme.cause));
            }
        }
    }

    /// The settings file's keys, with the command line's over them.
    pub fn settings(&self) -> Settings {
        self.stored.under(&self.given)
    }

    /// What the settings come to.
    pub fn resolve(&self) -> Result<Resolved> {
        Ok(settings::resolve(&self.settings(), &self.themes, self.platform().hours())?)
    }

    /// The platform, which reads drawings as the settings ask.
    pub fn platform(&self) -> DesktopPlatform {
        DesktopPlatform { outlines: self.settings().outlines() }
    }

    /// Opens a drawing, and tells the user what there is to know about it.
    pub fn open(&self, path: &Path) -> Result<Drawing> {
        let mut remarks = Vec::new();
        let drawing = self.platform().open_drawing(path, &mut remarks)?;
        for remark in remarks {
            report(remark);
        }
        Ok(drawing)
    }

    /// The settings for one window, with `given` in place of the command line's.
    pub fn kept_settings(&self, given: Settings) -> KeptSettings {
        let platform = Rc::new(self.platform());
        let settings = KeptSettings::new(self.stored.clone(), given, self.themes.clone(), platform);
        match &self.settings_file {
            Some(path) => settings.in_file(path.clone()),
            None => settings,
        }
    }

    /// A window with this show in it, which is to fill `target`.
    pub fn window(&self, show: LiveShow, target: &Target) -> Window {
        let files = UserFiles {
            platform: Rc::new(self.platform()),
            library: self.library.clone(),
            save_folder: system::saving_folder(),
        };
        let is_usual_file = self.settings_file == system::settings_file();
        let config = if is_usual_file { None } else { self.settings_file.clone() };
        let fills_monitor = matches!(target, Target::Monitors { stacking: Stacking::Pinned, .. });
        let host = Host::desktop(Rc::new(RealDesktop { config }), fills_monitor);
        Window::new(host, show, files, self.given.theme.as_deref())
    }
}

/// The show of a playlist, at `usual_size` unless the settings name another.
pub fn show_of(resolved: &Resolved, playlist: Playlist, usual_size: Size) -> Show {
    let size = resolved.start.size.unwrap_or(usual_size);
    resolved.show(playlist, size, rand::random(), DesktopPlatform::default().local_time())
}
