//! The settings of one step: its caption, its t and which views are on.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::problem::{Answer, Problem, Task};
use super::{conflicts, notation};
use crate::curve::Point;
use crate::picture::Prose;
use crate::support::typed_number::{Ratio, TypedNumber};

/// A surface's second parameter, until a lesson or the user sets it.
pub const DEFAULT_U: f64 = 0.5;

/// A view's name in lesson files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ViewName(pub &'static str);

/// The views that change how the figure is edited or played, as well as what is drawn.
impl ViewName {
    /// Points snap to graph paper, which can be zoomed and panned.
    pub const GRID: Self = Self("grid");
    /// t may go past 0 and 1.
    pub const BEYOND: Self = Self("beyond");
    /// The points make a B-spline, and t runs in the units of its knots.
    pub const KNOTS: Self = Self("knots");
    /// Time runs evenly along x, and t follows.
    pub const EASING: Self = Self("easing");

    /// Whether t may take other values than those from 0 to 1 while this view is on.
    pub fn changes_range_of_t(self) -> bool {
        self == Self::BEYOND || self == Self::KNOTS
    }
}

/// Everything that a step shows, except the figure.
#[derive(Clone, Debug, PartialEq)]
pub struct ViewState {
    /// The step's caption. If empty, a description of the curve is shown instead.
    pub caption: String,
    /// The explanation under the caption.
    pub text: Option<Arc<Prose>>,
    pub problem: Option<Arc<Problem>>,
    /// The pupil's tries at the problem and at the table's question marks, the latest last.
    pub answers: Vec<Answer>,
    /// Whether the step has a figure of its own, which edits neither enter nor leave.
    pub is_fixed: bool,
    pub t: f64,
    /// The fraction that t was given as, if any.
    pub t_ratio: Option<Ratio>,
    pub playing: bool,
    pub views: BTreeSet<ViewName>,
    /// How many layers are revealed, if not all.
    pub layers: Option<usize>,
    /// The subdivision tolerance in the figure's units, if one was chosen.
    pub tolerance: Option<f64>,
    /// How many times curves are halved, or `None` for as many times as needed.
    pub level: Option<usize>,
    /// The index of the figure's curve whose construction is shown.
    pub selected_curve: usize,
    /// A surface's second parameter.
    pub u: f64,
    /// The query point of the `nearest` view, if it has been placed.
    pub probe: Option<Point>,
    /// The `ghost` view's control points, or `None` for the points that the figure opened with.
    pub ghost: Option<Vec<Point>>,
}

impl ViewState {
    /// The state that a lesson starts from, with these views on.
    pub fn new(views: BTreeSet<ViewName>) -> Self {
        Self {
            caption: String::new(),
            text: None,
            problem: None,
            answers: Vec::new(),
            is_fixed: false,
            t: 0.4,
            t_ratio: None,
            playing: false,
            views,
            layers: None,
            tolerance: None,
            level: None,
            selected_curve: 0,
            u: DEFAULT_U,
            probe: None,
            ghost: None,
        }
    }

    /// What the pupil has to do, if the step asks anything.
    pub fn task(&self) -> Option<&Task> {
        Some(&self.problem.as_ref()?.task)
    }

    /// Whether a view is switched on, and no other view hides it.
    pub fn shows(&self, view: ViewName) -> bool {
        self.views.contains(&view) && self.why_hidden(view).is_none()
    }

    /// Why this view cannot be combined with those that are on, if it cannot.
    pub fn why_hidden(&self, view: ViewName) -> Option<&'static str> {
        let is_on = |name| self.views.contains(&ViewName(name));
        conflicts::hiding(view.0, is_on).map(|conflict| conflict.reason)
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

    /// The value of t as exact text, so that a calculation can be checked by hand.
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

/// Moves a count by `step`, from 0 to `all`. `None` stands for `all`, even if `all` later changes.
pub fn stepped_count(count: Option<usize>, step: isize, all: usize) -> Option<usize> {
    let stepped = count.unwrap_or(all).min(all).saturating_add_signed(step);
    (stepped < all).then_some(stepped)
}
