//! How exactly shapes are cut, and how much work that may take.

use crate::drawing::svg::check::Budget;

/// How far a cut may be from its true place, as a fraction of the canvas's longer side.
const TOLERANCE: f64 = 5e-5;
/// The steps that an attempt at cutting starts with. It earns more as it goes.
const BASE_STEPS: u64 = 100_000_000;
/// The most straight edges that the shapes are flattened to.
const MAX_EDGES: u64 = 5_000_000;

/// The tolerance and the budgets for one attempt at cutting.
pub struct Effort {
    /// How far a straight edge may be from the curve that it stands for.
    pub tolerance: f64,
    pub steps: Budget,
    /// Edges have a budget of their own, because they stay in memory.
    pub edges: Budget,
}

impl Effort {
    /// A fresh effort for a canvas whose longer side has this length.
    pub fn new(canvas_side: f64) -> Self {
        Self {
            tolerance: TOLERANCE * canvas_side,
            steps: Budget::new(BASE_STEPS),
            edges: Budget::new(MAX_EDGES),
        }
    }

    /// Whether a budget has run out, so that results can no longer be trusted.
    pub fn is_spent(&self) -> bool {
        self.steps.is_spent() || self.edges.is_spent()
    }

    /// A distance from a curve at which a point is also clear of the curve's straight edges.
    pub fn clearance(&self) -> f64 {
        3.0 * self.tolerance
    }
}
