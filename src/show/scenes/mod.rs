//! The kinds of scene, a file or a folder each.

// Makes it an error to leave a kind out of `ALL`, or to leave part of a kind unused.
#![deny(dead_code)]

pub mod chain;
pub mod clock;
pub mod curve;
pub mod drawing;
pub mod gallery;
pub mod kaleidoscope;
pub mod sketch;
pub mod space;
pub mod veil;

use super::scene::SceneKind;

/// Every kind of scene. `--scenes`, its help and the default show all follow from this list.
pub const ALL: &[SceneKind] = &[
    curve::KIND,
    chain::KIND,
    space::KIND,
    sketch::KIND,
    gallery::KIND,
    kaleidoscope::KIND,
    veil::KIND,
    clock::KIND,
];

/// The kinds of the default show: all but the clock, which plays only if it is named.
pub fn by_default() -> Vec<SceneKind> {
    ALL.iter().copied().filter(|&kind| kind != clock::KIND).collect()
}
