//! The curve that the classroom opens on when no lesson is named.

use anyhow::Result;

use crate::classroom::{Figure, Lesson};
use crate::settings::{self, Settings};
use crate::show::{Playlist, Show};

/// A lesson of the curve that these settings ask for, or else of a cubic.
///
/// `show_of` makes the show that a random curve is taken from.
pub fn lesson_on_curve(given: &Settings, show_of: impl FnOnce(Playlist) -> Show) -> Result<Lesson> {
    let figure = match settings::playlist_of(given)? {
        Playlist::Given(curve) => curve.into(),
        random if given.chooses_scenes() || given.weights.is_some() => {
            Figure::of_scene(&*show_of(random).scene(0), 0.0).0
        }
        _ => Lesson::cubic(),
    };
    Ok(Lesson::from_figure(Figure { ratios: given.ratios(), ..figure }, given.t))
}
