//! The views, a file each.

// A view that is not listed below, or a part of one that is never used, does not compile.
#![deny(dead_code)]

pub mod bernstein;
pub mod circle;
pub mod comb;
pub mod coordinates;
pub mod easing;
pub mod elevation;
pub mod formula;
pub mod hull;
pub mod labels;
pub mod pyramid;
pub mod splines;
pub mod split;
pub mod subdivision;
pub mod tangent;
pub mod weights;

use std::collections::BTreeSet;

use super::view::{Part, View};
use super::view_state::{ViewName, ViewState};

/// In the order of the menu and the panels. The keys and the lesson format follow from this list.
pub const ALL: &[View] = &[
    labels::VIEW,
    coordinates::VIEW,
    formula::VIEW,
    pyramid::VIEW,
    bernstein::VIEW,
    tangent::VIEW,
    comb::VIEW,
    hull::VIEW,
    split::VIEW,
    elevation::VIEW,
    subdivision::VIEW,
    weights::VIEW,
    circle::VIEW,
    splines::NATURAL_VIEW,
    splines::B_SPLINE_VIEW,
    easing::VIEW,
];

/// The views that are on until a lesson or the user says otherwise.
pub fn defaults() -> BTreeSet<ViewName> {
    ALL.iter().filter(|view| view.is_on_by_default).map(|view| view.name).collect()
}

/// The views that are on, in order.
pub fn shown(view_state: &ViewState) -> impl Iterator<Item = &'static View> {
    ALL.iter().filter(|view| view_state.shows(view.name))
}

/// Every part of every view that is on, in order.
pub fn parts(view_state: &ViewState) -> impl Iterator<Item = &'static Part> {
    shown(view_state).flat_map(|view| view.parts)
}

/// Whether a view means anything for a curve in space.
pub fn works_in_space(name: ViewName) -> bool {
    ALL.iter().any(|view| view.name == name && view.works_in_space)
}
