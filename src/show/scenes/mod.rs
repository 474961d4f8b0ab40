//! The kinds of scene, a file each.

// A kind that is not listed below, or a part of one that is never used, does not compile.
#![deny(dead_code)]

pub mod chain;
pub mod curve;
pub mod gallery;
pub mod kaleidoscope;
pub mod sketch;
pub mod space;
pub mod veil;

use super::scene::SceneKind;

/// `--scenes`, its help and the default show all follow from this list.
pub const ALL: &[SceneKind] = &[
    curve::KIND,
    chain::KIND,
    space::KIND,
    sketch::KIND,
    gallery::KIND,
    kaleidoscope::KIND,
    veil::KIND,
];
