//! The command line, the settings file and the user's themes, brought together.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;
use clap::{ArgMatches, FromArgMatches};

use super::settings;
use crate::app::{App, Role, UserFiles};
use crate::classroom::{self, LessonLibrary};
use crate::drawing::Drawing;
use crate::options::ShowOptions;
use crate::picture::{Size, Theme};
use crate::platform::Platform;
use crate::show::{Player, Playlist, Show};
use crate::support::files;
use crate::support::report::report;
use crate::system;
use crate::system::DesktopPlatform;

/// Everything that a command starts from.
pub struct Setup {
    /// The settings file's options, with the command line's over them.
    pub options: ShowOptions,
    /// The drawings that the settings file names, unless the command line asks for something else.
    pub files: Vec<PathBuf>,
    pub library: LessonLibrary,
    themes: Vec<Arc<Theme>>,
    pub theme: Arc<Theme>,
    /// The classroom's theme. Only the command line sets it: the settings file is for the show.
    pub classroom_theme: Arc<Theme>,
}

impl Setup {
    /// Reads the settings file and the themes, and puts the flags over them.
    pub fn load(flags: &ArgMatches) -> Result<Self> {
        let given = ShowOptions::from_arg_matches(flags)?;
        let path = given.config.clone().or_else(system::settings_file);
        let library = LessonLibrary {
            folder: path
                .as_ref()
                .map_or_else(system::saving_folder, |path| path.with_file_name("lessons")),
        };
        let mut own_themes = Vec::new();
        if let Some(path) = &path {
            own_themes = files::list(&path.with_file_name("themes")).unwrap_or_default();
        }
        own_themes.retain(|path| files::extension(path) == "toml");
        let mut names: Vec<String> =
            Theme::built_in_names().into_iter().map(String::from).collect();
        names.extend(own_themes.iter().map(|path| files::stem(path)));
        let check = |options: &ShowOptions| options.check_theme(&names);

        let (mut options, mut files) =
            match path.filter(|path| given.config.is_some() || path.exists()) {
                Some(path) => settings::read(&path, |options| {
                    check(options).and(options.playlist().map(drop))
                })?,
                None => Default::default(),
            };
        if given.chooses_scenes() || given.points.is_some() || given.weights.is_some() {
            files.clear();
        }
        options.drop_conflicts_with(&given);
        options.update_from_arg_matches(flags)?;
        check(&options)?;

        let mut themes = Theme::built_in();
        for path in own_themes {
            match files::TomlFile::read(&path)
                .and_then(|file| Theme::parse(files::stem(&path), &file))
            {
                Ok(theme) => match themes
                    .iter()
                    .position(|other| other.name.eq_ignore_ascii_case(&theme.name))
                {
                    Some(same_name) => themes[same_name] = theme,
                    None => themes.push(theme),
                },
                Err(error) if options.names_theme(&files::stem(&path)) => return Err(error),
                Err(error) => report(format_args!("{error:#}. That theme is left out.")),
            }
        }
        Ok(Self { files, library, ..Self::new(options, &given, themes) })
    }

    /// What the command line alone gives, for a screensaver whose settings are broken.
    pub fn without_files(flags: &ArgMatches) -> Result<Self> {
        let given = ShowOptions::from_arg_matches(flags)?;
        Ok(Self::new(given.clone(), &given, Theme::built_in()))
    }

    fn new(options: ShowOptions, given: &ShowOptions, themes: Vec<Theme>) -> Self {
        let themes: Vec<Arc<Theme>> = themes.into_iter().map(Arc::new).collect();
        let theme = options.theme_among(&themes, None);
        let classroom_theme = given.theme_among(&themes, Some(classroom::DEFAULT_THEME));
        Self {
            options,
            files: Vec::new(),
            library: LessonLibrary::default(),
            themes,
            theme,
            classroom_theme,
        }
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

    /// The app, with these themes and folders.
    pub fn app(&self, role: Role, player: Player) -> App {
        let library = self.library.clone();
        let platform = Rc::new(self.platform());
        let files = UserFiles { platform, library, save_folder: system::saving_folder() };
        App::new(role, player, files, self.themes.clone(), Arc::clone(&self.classroom_theme))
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
        self.options.show(playlist, Arc::clone(&self.theme), size, rand::random())
    }
}
