//! What the unit tests share.

use clap::ValueEnum;
use proptest::test_runner::{Config, RngSeed};

use crate::curve::Point;
use crate::picture::{Label, Look, Mark, Picture, Size, Style, Theme};
use crate::show::{Degrees, Kind, Programme, Recipe, Settings, Show};
use crate::slices::ArrayWindows;

/// Settings under which a property test tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1959), failure_persistence: None, ..Config::default() }
}

/// The default show.
pub fn show(seed: u64, size: Size) -> Show {
    let look = Look {
        theme: Theme::built_in().swap_remove(0).into(),
        style: Style::default(),
        construction: true,
    };
    Show::new(
        Settings {
            seed,
            duration: None,
            programme: Programme::Random(Recipe::new(Kind::value_variants(), Degrees::default())),
        },
        size,
        look,
    )
}

/// How far the furthest of `points` is from a polyline.
pub fn furthest(points: &[Point], polyline: &[Point]) -> f64 {
    let gap = |point: &Point| {
        polyline
            .windows_of()
            .map(|&[a, b]| point.distance_to_segment(a, b))
            .fold(f64::MAX, f64::min)
    };
    points.iter().map(gap).fold(0.0, f64::max)
}

pub fn labels(picture: &Picture) -> Vec<Label> {
    picture
        .marks
        .iter()
        .filter_map(|mark| if let Mark::Label(label) = mark { Some(label.clone()) } else { None })
        .collect()
}
