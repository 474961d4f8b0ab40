//! The settings of one step: its caption, its t and which views are on.

use std::collections::BTreeSet;

use super::notation;
use crate::curve::Point;
use crate::support::typed_number::{Ratio, TypedNumber};

/// A surface's second parameter, until a lesson or the user sets it.
pub const DEFAULT_U: f64 = 0.5;

/// The name by which a lesson file knows a view.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ViewName(pub &'static str);

/// These three switches change how the figure is edited or played, besides what is drawn.
impl ViewName {
    /// Points snap to graph paper, which can be zoomed and panned.
    pub const GRID: Self = Self("grid");
    /// t may go past 0 and 1.
    pub const BEYOND: Self = Self("beyond");
    /// Time runs evenly along x, and t follows.
    pub const EASING: Self = Self("easing");
}

/// Everything on show but the figure itself.
#[derive(Clone, Debug, PartialEq)]
pub struct ViewState {
    /// If it is empty, the figure describes itself.
    pub caption: String,
    pub t: f64,
    /// The fraction that t was given as, if it was.
    pub t_ratio: Option<Ratio>,
    pub playing: bool,
    pub views: BTreeSet<ViewName>,
    /// How many layers are revealed, if not all.
    pub layers: Option<usize>,
    /// For subdivision, in the figure's units, if one was chosen.
    pub tolerance: Option<f64>,
    /// How many times curves are halved, if not as often as is needed.
    pub level: Option<usize>,
    /// The index of the figure's curve whose construction is shown.
    pub selected_curve: usize,
    /// A B-spline's inner knots in rising order, if they were chosen.
    pub knots: Option<Vec<f64>>,
    /// A surface's second parameter.
    pub u: f64,
    /// The point whose nearest point is found, if it was placed.
    pub probe: Option<Point>,
    /// Control points to compare with, if not those that the figure opened with.
    pub ghost: Option<Vec<Point>>,
}

impl ViewState {
    /// The state that a lesson starts from, with these views on.
    pub fn new(views: BTreeSet<ViewName>) -> Self {
        Self {
            caption: String::new(),
            t: 0.4,
            t_ratio: None,
            playing: false,
            views,
            layers: None,
            tolerance: None,
            level: None,
            selected_curve: 0,
            knots: None,
            u: DEFAULT_U,
            probe: None,
            ghost: None,
        }
    }

    /// Whether a view is on.
    pub fn shows(&self, view: ViewName) -> bool {
        self.views.contains(&view)
    }

    /// Switches a view on, or off.
    pub fn toggle(&mut self, view: ViewName) {
        if !self.views.remove(&view) {
            self.views.insert(view);
        }
    }

    /// Changes t.
    pub fn set_t(&mut self, t: impl Into<TypedNumber>) {
        TypedNumber { value: self.t, ratio: self.t_ratio } = t.into();
    }

    /// t as it is printed: exactly, so that a sum can be checked by hand.
    pub fn t_text(&self) -> String {
        match self.t_ratio {
            Some(ratio) => notation::ratio(ratio),
            None => notation::padded(self.t, if self.playing { 3 } else { 2 }),
        }
    }

    /// How many layers of a curve of this degree are revealed.
    pub fn revealed(&self, degree: usize) -> usize {
        self.layers.map_or(degree, |layers| layers.min(degree))
    }
}

/// Moves a count by `step`, between 0 and `all`. At `all` it is `None`, and so follows the figure.
pub fn stepped_count(count: Option<usize>, step: isize, all: usize) -> Option<usize> {
    let stepped = count.unwrap_or(all).min(all).saturating_add_signed(step);
    (stepped < all).then_some(stepped)
}
