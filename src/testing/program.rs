//! What the program's unit tests share.

use crate::picture::{Appearance, Label, Mark, Picture, Size, Theme};
use crate::show::{ClockSettings, Playlist, SceneKind, SceneOptions, Show, ShowSettings, scenes};

/// The default show.
pub fn show(seed: u64, size: Size) -> Show {
    let theme = Theme::built_in().swap_remove(0).into();
    let appearance = Appearance::new(theme);
    let playlist = Playlist::random(&scenes::by_default(), SceneOptions::default());
    Show::new(
        ShowSettings { seed, duration: None, playlist, clock: Default::default() },
        size,
        appearance,
    )
}

/// The show of these kinds of scene, with these clocks.
pub fn clock_show(kinds: &[SceneKind], clock: ClockSettings, size: Size) -> Show {
    let playlist = Playlist::random(kinds, SceneOptions::default());
    Show::new(
        ShowSettings { seed: 1, duration: None, playlist, clock },
        size,
        show(1, size).appearance().clone(),
    )
}

/// The text in a picture.
pub fn labels(picture: &Picture) -> Vec<Label> {
    let mut labels = Vec::new();
    for mark in &picture.marks {
        if let Mark::Label(label) = mark {
            labels.push(label.clone());
        }
    }
    labels
}

/// The cells of the first table under a heading of the manual, less the table's own head.
pub fn table_under<'a>(heading: &str, page: &'a str) -> Vec<Vec<&'a str>> {
    let section = page.lines().skip_while(|line| *line != heading);
    let table =
        section.skip_while(|line| !line.starts_with('|')).take_while(|line| line.starts_with('|'));
    table.skip(2).map(|row| row.trim_matches('|').split('|').map(str::trim).collect()).collect()
}
