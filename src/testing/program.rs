//! What the program's unit tests share.

use clap::ValueEnum;

use crate::picture::{Appearance, Label, Mark, Picture, Size, Style, Theme};
use crate::show::{Degrees, Kind, Programme, Recipe, Settings, Show};

/// The default show.
pub fn show(seed: u64, size: Size) -> Show {
    let theme = Theme::built_in().swap_remove(0).into();
    let appearance = Appearance { theme, style: Style::default(), construction: true };
    let programme = Programme::Random(Recipe::new(Kind::value_variants(), Degrees::default()));
    Show::new(Settings { seed, duration: None, programme }, size, appearance)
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
