//! The command line, the settings file and the user's themes, brought together.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;
use clap::{ArgMatches, FromArgMatches};

use super::desktop::RealDesktop;
use crate::app::{App, KeptSettings, Role, UserFiles};
use crate::classroom::{self, LessonLibrary};
use crate::drawing::Drawing;
use crate::host::{Stacking, Target};
use crate::picture::{Size, Theme};
use crate::platform::Platform;
use crate::settings::{Circumstances, Settings, ShowOptions, file as settings_file};
use crate::show::{Player, Playlist, Show};
use crate::support::files::{self, TomlFile};
use crate::support::report::report;
use crate::system;
use crate::system::DesktopPlatform;

/// Everything that a command starts from.
pub struct Setup {
    /// The settings file's keys, with the command line's over them.
    pub settings: Settings,
    /// The options of `settings`, which a command may adjust for its own purpose.
    pub options: ShowOptions,
    /// Where the settings file is or belongs, unless the user has no home folder.
    pub settings_file: Option<PathBuf>,
    pub library: LessonLibrary,
    themes: Vec<Arc<Theme>>,
    pub theme: Arc<Theme>,
    /// The classroom's theme. Only the command line sets it: the settings file is for the show.
    pub classroom_theme: Arc<Theme>,
}

/// The files of the user's own themes.
pub struct ThemeFiles(Vec<PathBuf>);

impl ThemeFiles {
    /// The themes in the folder beside this settings file.
    pub fn beside(settings_file: Option<&Path>) -> Self {
        let folder = settings_file.map(|path| path.with_file_name("themes"));
        let mut paths = folder.and_then(|folder| files::list(&folder).ok()).unwrap_or_default();
        paths.retain(|path| files::extension(path) == "toml");
        Self(paths)
    }

    /// The names of the built-in themes, and then of these.
    pub fn names(&self) -> Vec<String> {
        let built_in = Theme::built_in_names().into_iter().map(String::from);
        built_in.chain(self.0.iter().map(|path| files::stem(path))).collect()
    }

    /// Every theme. A broken one is left out with a remark, unless the options ask for it.
    fn read(&self, options: &ShowOptions) -> Result<Vec<Theme>> {
        let mut themes = Theme::built_in();
        for path in &self.0 {
            let name = files::stem(path);
            let same_name = themes.iter().position(|other| other.name.eq_ignore_ascii_case(&name));
            let theme = TomlFile::read(path).and_then(|file| Theme::parse(name.clone(), &file));
            match (theme, same_name) {
                (Ok(theme), Some(index)) => themes[index] = theme,
                (Ok(theme), None) => themes.push(theme),
                (Err(error), _) if options.names_theme(&name) => return Err(error),
                (Err(error), _) => report(format_args!("{error:#}. That theme is left out.")),
            }
        }
        Ok(themes)
    }
}

impl Setup {
    /// Reads the settings file and the themes, and puts the flags over them.
    pub fn load(flags: &ArgMatches) -> Result<Self> {
        let given = ShowOptions::from_arg_matches(flags)?;
        let path = given.config.clone().or_else(system::settings_file);
        let theme_files = ThemeFiles::beside(path.as_deref());
        let mut settings = Settings::default();
        if let Some(path) = path.filter(|path| given.config.is_some() || path.exists()) {
            let file = TomlFile::read(&path)?;
            settings = settings_file::read(&file, &theme_files.names())?;
            for warning in file.warnings() {
                report(warning);
            }
        }
        settings.overlay(&Settings::from_flags(flags)?);
        settings.options().check_theme(&theme_files.names())?;
        let themes = theme_files.read(settings.options())?;
        Ok(Self::new(settings, &given, themes))
    }

    /// What the command line alone gives, for a screensaver whose settings are broken.
    pub fn without_files(flags: &ArgMatches) -> Result<Self> {
        let given = ShowOptions::from_arg_matches(flags)?;
        Ok(Self::new(Settings::from_flags(flags)?, &given, Theme::built_in()))
    }

    fn new(settings: Settings, given: &ShowOptions, themes: Vec<Theme>) -> Self {
        let themes: Vec<Arc<Theme>> = themes.into_iter().map(Arc::new).collect();
        let settings_file = given.config.clone().or_else(system::settings_file);
        let lessons = settings_file.as_ref().map(|path| path.with_file_name("lessons"));
        Self {
            options: settings.options().clone(),
            theme: settings.options().theme_among(&themes, None),
            classroom_theme: given.theme_among(&themes, Some(classroom::DEFAULT_THEME)),
            library: LessonLibrary { folder: lessons.unwrap_or_else(system::saving_folder) },
            settings,
            settings_file,
            themes,
        }
    }

    /// The drawings that the settings file names, unless the command line asks for something else.
    pub fn files(&self) -> Vec<PathBuf> {
        let resolved = |path: &PathBuf| settings_file::resolve(path, &self.settings.files);
        self.settings_file.as_ref().map(resolved).unwrap_or_default()
    }

    /// The platform, which reads drawings as the options ask.
    pub fn platform(&self) -> DesktopPlatform {
        DesktopPlatform { outlines: self.options.outlines() }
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

    /// The app, with these themes, settings and folders, for a window with this target.
    pub fn app(&self, role: Role, player: Player, target: &Target) -> App {
        let platform = Rc::new(self.platform());
        let mut settings = KeptSettings::new(self.settings.clone());
        if let Some(path) = self.settings_file.clone().filter(|_| role == Role::Window) {
            let theme_names = ThemeFiles::beside(Some(&path)).names();
            settings = settings.in_file(path, theme_names, &*platform);
        }
        let library = self.library.clone();
        let files = UserFiles { platform, library, save_folder: system::saving_folder() };
        let config = self
            .settings_file
            .clone()
            .filter(|path| Some(path) != system::settings_file().as_ref());
        let fills_monitor = matches!(target, Target::Monitors { stacking: Stacking::Pinned, .. });
        App::new(
            role,
            player,
            settings,
            files,
            self.themes.clone(),
            Arc::clone(&self.classroom_theme),
        )
        .on_desktop(Rc::new(RealDesktop { config }), fills_monitor)
    }

    /// The show of `drawings`, or else what the options describe, at `default_size` unless they name another.
    pub fn show(&self, drawings: Option<Playlist>, default_size: Size) -> Result<Show> {
        let playlist = match drawings {
            Some(drawings) => drawings,
            None => self.options.playlist()?,
        };
        Ok(self.show_of(playlist, default_size))
    }

    /// The show of this playlist.
    pub fn show_of(&self, playlist: Playlist, default_size: Size) -> Show {
        let size = self.options.size.unwrap_or(default_size);
        let platform = self.platform();
        let circumstances = Circumstances {
            chance: rand::random(),
            now: platform.local_time(),
            hours: platform.hours(),
        };
        self.options.show(playlist, Arc::clone(&self.theme), size, circumstances)
    }
}
