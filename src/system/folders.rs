//! The usual places for the user's files.

use std::path::PathBuf;

use directories::{BaseDirs, UserDirs};

/// Where the window saves files: the user's pictures folder, or failing that the working folder.
pub fn saving_folder() -> PathBuf {
    let pictures = UserDirs::new().and_then(|folders| folders.picture_dir().map(PathBuf::from));
    pictures
        .filter(|folder| folder.is_dir())
        .or_else(|| std::env::current_dir().ok())
        .unwrap_or_else(|| ".".into())
}

/// Where the settings file belongs, unless the user has no home folder.
pub fn settings_file() -> Option<PathBuf> {
    Some(BaseDirs::new()?.config_dir().join("casteljau").join("settings.toml"))
}

/// Where the saver keeps its log and what it must remember, unless the user has no home folder.
pub fn state_folder() -> Option<PathBuf> {
    let folders = BaseDirs::new()?;
    Some(folders.state_dir().unwrap_or(folders.cache_dir()).join("casteljau"))
}
