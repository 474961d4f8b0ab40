//! The command line, the settings file and the user's themes, brought together.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;
use clap::{ArgMatches, FromArgMatches};

use super::options::ShowOptions;
use super::settings;
use super::usage::UsageError;
use crate::app::{App, Player, Role, UserFiles};
use crate::classroom::{self, LessonLibrary};
use crate::picture::{Appearance, Size, Theme};
use crate::report::report;
use crate::show::{Playlist, Show, ShowSettings};
use crate::{desktop, files};

/// Everything that a command starts from.
pub struct Setup {
    /// The settings file's options, with the command line's over them.
    pub options: ShowOptions,
    /// The drawings that the settings file names, unless the command line asks for something else.
    pub files: Vec<PathBuf>,
    pub library: LessonLibrary,
    themes: Vec<Arc<Theme>>,
    pub theme: Arc<Theme>,
    /// Only the command line changes this from its default: the settings file is for the show.
    pub classroom_theme: Arc<Theme>,
}

impl Setup {
    /// Reads the settings file and the themes, and puts the flags over them.
    pub fn load(flags: &ArgMatches) -> Result<Self> {
        let given = ShowOptions::from_arg_matches(flags)?;
        let path = given.config.clone().or_else(desktop::settings_file);
        let library = LessonLibrary {
            folder: path
                .as_ref()
                .map_or_else(desktop::saving_folder, |path| path.with_file_name("lessons")),
        };
        let mut own_themes = Vec::new();
        if let Some(path) = &path {
            own_themes = files::list(&path.with_file_name("themes")).unwrap_or_default();
        }
        own_themes.retain(|path| files::extension(path) == "toml");
        let mut names: Vec<String> =
            Theme::built_in_names().into_iter().map(String::from).collect();
        names.extend(own_themes.iter().map(|path| files::stem(path)));
        let check = |options: &ShowOptions| check_theme(options, &names);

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
        let named = |name: Option<&str>| {
            let found = themes
                .iter()
                .find(|theme| name.is_some_and(|name| theme.name.eq_ignore_ascii_case(name)));
            Arc::clone(found.unwrap_or(&themes[0]))
        };
        let theme = named(options.theme.as_deref());
        let classroom_theme = named(given.theme.as_deref().or(Some(classroom::DEFAULT_THEME)));
        Self {
            options,
            files: Vec::new(),
            library: LessonLibrary::default(),
            themes,
            theme,
            classroom_theme,
        }
    }

    /// The app, with these themes and folders.
    pub fn app(&self, role: Role, player: Player) -> App {
        let library = self.library.clone();
        let platform = Rc::new(desktop::DesktopPlatform);
        let files = UserFiles { platform, library, save_folder: desktop::saving_folder() };
        App::new(role, player, files, self.themes.clone(), Arc::clone(&self.classroom_theme))
    }

    /// The show of `drawings`, or else what the options describe, at `default_size` unless they name another.
    pub fn show(&self, drawings: Option<Playlist>, default_size: Size) -> Result<Show> {
        let options = &self.options;
        let playlist = match drawings {
            Some(drawings) => drawings,
            None => options.playlist()?,
        };
        let playlist = if options.y_up == Some(true) { playlist.flipped() } else { playlist };
        // Short enough to read off the screen and type again.
        let seed = options.seed.unwrap_or_else(|| rand::random_range(0..1_000_000));
        let settings = ShowSettings { seed, duration: options.duration, playlist };
        let appearance = Appearance {
            theme: Arc::clone(&self.theme),
            style: options.style.unwrap_or_default(),
            construction: true,
            brightness: options.brightness.unwrap_or(1.0),
        };
        Ok(Show::new(settings, options.size.unwrap_or(default_size), appearance))
    }

    /// The second of the show that `--time` and `--t` name, if either is given.
    pub fn chosen_time(&self, show: &Show) -> Option<f64> {
        self.options.t.map(|t| show.time_at(self.scene(show), t.value)).or(self.options.time)
    }

    /// The scene that `--time` falls in.
    pub fn scene(&self, show: &Show) -> u64 {
        show.locate(self.options.time.unwrap_or(0.0)).0
    }
}

fn check_theme(options: &ShowOptions, names: &[String]) -> Result<(), UsageError> {
    match &options.theme {
        Some(name) if !names.iter().any(|known| options.names_theme(known)) => {
            Err(UsageError(format!("there is no theme '{name}': use {}", names.join(", "))))
        }
        _ => Ok(()),
    }
}
