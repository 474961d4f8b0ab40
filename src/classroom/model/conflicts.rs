//! Views that cannot be on screen together, since they would describe different curves.
//!
//! The view that gives way stays switched on, and comes back when the other is switched off.

/// A view that hides others while it is on.
pub struct Conflict {
    view: &'static str,
    others: Others,
    /// Why the others are hidden, as a sentence for the menu.
    pub reason: &'static str,
}

enum Others {
    /// Every view but these, and but those that describe only the points.
    AllBut(&'static [&'static str]),
    Only(&'static [&'static str]),
}

const OF_POINTS: [&str; 5] = ["labels", "coordinates", "grid", "hull", "depth"];
const OF_ONE_CONSTRUCTION: Others =
    Others::Only(&["pyramid", "table", "split", "weights", "beyond", "easing"]);
const IN_PIECES: &str =
    "A spline is built a piece at a time, so views of one construction are off.";

/// The conflicts, in the order in which they win.
pub const ALL: &[Conflict] = &[
    Conflict {
        view: "knots",
        others: Others::AllBut(&["formula", "pyramid", "table", "bernstein", "weights"]),
        reason: "With knots the curve is a B-spline, so views of one Bézier curve are off.",
    },
    Conflict {
        view: "catmull-rom",
        others: Others::AllBut(&["spline", "b-spline", "ghost"]),
        reason: "The Catmull-Rom spline replaces the Bézier curve, so views of that curve are off.",
    },
    Conflict { view: "spline", others: OF_ONE_CONSTRUCTION, reason: IN_PIECES },
    Conflict { view: "b-spline", others: OF_ONE_CONSTRUCTION, reason: IN_PIECES },
    Conflict {
        view: "easing",
        others: Others::Only(&["beyond"]),
        reason: "Easing runs from 0 to 1, so t cannot go beyond.",
    },
    Conflict {
        view: "length",
        others: Others::Only(&["beyond"]),
        reason: "Length is measured from 0 to 1, so t cannot go beyond.",
    },
];

/// The conflict that hides this view, given which views are switched on.
pub fn hiding(view: &str, is_on: impl Fn(&'static str) -> bool) -> Option<&'static Conflict> {
    let mut in_force: Vec<&Conflict> = Vec::new();
    for conflict in ALL {
        if is_on(conflict.view) && !in_force.iter().any(|earlier| earlier.hides(conflict.view)) {
            in_force.push(conflict);
        }
    }
    // A view whose own conflict comes earlier would win, if it were switched on.
    let own = ALL.iter().position(|conflict| conflict.view == view);
    let wins_over = |other: &Conflict| {
        own.is_some_and(|own| ALL[own..].iter().any(|later| later.view == other.view))
    };
    in_force.into_iter().find(|conflict| conflict.hides(view) && !wins_over(conflict))
}

impl Conflict {
    fn hides(&self, view: &str) -> bool {
        match self.others {
            Others::AllBut(kept) => !kept.contains(&view) && !OF_POINTS.contains(&view),
            Others::Only(hidden) => hidden.contains(&view),
        }
    }
}
