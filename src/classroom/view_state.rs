//! The settings of one step: its caption, its t and which views are on.

use std::collections::BTreeSet;

/// The name by which a lesson file knows a view.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ViewName(pub &'static str);

/// Everything on show but the figure itself.
#[derive(Clone, Debug, PartialEq)]
pub struct ViewState {
    /// If it is empty, the figure describes itself.
    pub caption: String,
    pub t: f64,
    pub playing: bool,
    pub views: BTreeSet<ViewName>,
    /// How many layers are revealed, if not all.
    pub layers: Option<usize>,
    /// For subdivision, in the figure's units, if one was chosen.
    pub tolerance: Option<f64>,
    /// How many times subdivision may halve, if not until all is flat.
    pub level: Option<usize>,
    /// The index of the figure's curve whose construction is shown.
    pub selected_curve: usize,
}

impl ViewState {
    /// The state that a lesson starts from, with these views on.
    pub fn new(views: BTreeSet<ViewName>) -> Self {
        Self {
            caption: String::new(),
            t: 0.4,
            playing: false,
            views,
            layers: None,
            tolerance: None,
            level: None,
            selected_curve: 0,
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

    /// t as it is printed, so that a sum can be checked by hand.
    pub fn shown_t(&self) -> f64 {
        (self.t * 100.0).round() / 100.0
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
