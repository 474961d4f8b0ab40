//! The views, with one file for each view or family of views.

// Makes it a compile error to leave a view out of `GROUPS`, or a part of a view unused.
#![deny(dead_code)]

pub mod bernstein;
pub mod beyond;
pub mod circle;
pub mod comb;
pub mod coordinates;
pub mod depth;
pub mod easing;
pub mod elevation;
pub mod extrema;
pub mod formula;
pub mod grid;
pub mod hermite;
pub mod hull;
pub mod intersections;
pub mod joints;
pub mod knots;
pub mod labels;
pub mod length;
pub mod nearest;
pub mod polynomial;
pub mod pyramid;
pub mod splines;
pub mod split;
pub mod subdivision;
pub mod surface;
pub mod table;
pub mod tangent;
pub mod velocity;
pub mod weights;

use std::collections::BTreeSet;

use super::model::view_state::{ViewName, ViewState};
use super::view::{Part, View};

/// Every view, under its heading in the menu and in the order of the panels.
///
/// The views' keys and their names in lesson files are taken from this list.
pub const GROUPS: &[(&str, &[View])] = &[
    (
        "The construction",
        &[
            labels::VIEW,
            coordinates::VIEW,
            formula::VIEW,
            pyramid::VIEW,
            table::VIEW,
            bernstein::VIEW,
            grid::VIEW,
            hull::VIEW,
            split::VIEW,
            elevation::VIEW,
            weights::VIEW,
            beyond::VIEW,
            splines::GHOST_VIEW,
            depth::VIEW,
        ],
    ),
    (
        "Measuring",
        &[
            tangent::VIEW,
            comb::VIEW,
            velocity::VIEW,
            velocity::ACCELERATION_VIEW,
            velocity::HODOGRAPH_VIEW,
            polynomial::GRAPHS_VIEW,
            polynomial::VIEW,
            polynomial::MATRIX_VIEW,
            length::VIEW,
            length::DISTANCE_VIEW,
            extrema::VIEW,
            extrema::INFLECTIONS_VIEW,
            nearest::VIEW,
            intersections::VIEW,
        ],
    ),
    (
        "Using curves",
        &[
            subdivision::VIEW,
            circle::VIEW,
            joints::VIEW,
            hermite::VIEW,
            splines::CATMULL_ROM_VIEW,
            splines::NATURAL_VIEW,
            splines::B_SPLINE_VIEW,
            knots::VIEW,
            surface::VIEW,
            easing::VIEW,
        ],
    ),
];

/// Every view, in order.
pub fn all() -> impl Iterator<Item = &'static View> {
    GROUPS.iter().flat_map(|(_, group)| *group)
}

/// The views that are on until a lesson or the user says otherwise.
pub fn defaults() -> BTreeSet<ViewName> {
    all().filter(|view| view.is_on_by_default).map(|view| view.name).collect()
}

/// The views that are on, in order.
pub fn shown(view_state: &ViewState) -> impl Iterator<Item = &'static View> {
    all().filter(|view| view_state.shows(view.name))
}

/// Every part of every view that is on, in order.
pub fn parts(view_state: &ViewState) -> impl Iterator<Item = &'static Part> {
    shown(view_state).flat_map(|view| view.parts)
}

/// Whether a view applies to a curve in space.
pub fn works_in_space(name: ViewName) -> bool {
    all().any(|view| view.name == name && view.works_in_space)
}
