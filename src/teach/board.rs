//! Everything on show but the figure itself.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

/// Something that can be switched on. Lesson files hold these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum View {
    Labels,
    Coordinates,
    Formula,
    Pyramid,
    Bernstein,
    Tangent,
    Comb,
    Hull,
    Split,
    Elevation,
    Subdivision,
    Weights,
    Circle,
    Spline,
    BSpline,
    Easing,
}

impl View {
    /// Each view, with its key and its name in the menu.
    pub const ALL: [(Self, char, &str); 16] = [
        (Self::Labels, 'l', "Labels"),
        (Self::Coordinates, 'c', "Coordinates"),
        (Self::Formula, 'm', "Formula"),
        (Self::Pyramid, 'p', "Pyramid"),
        (Self::Bernstein, 'b', "Bernstein weights"),
        (Self::Tangent, 'g', "Tangent and normal"),
        (Self::Comb, 'k', "Curvature comb"),
        (Self::Hull, 'h', "Convex hull"),
        (Self::Split, 'x', "Split at t"),
        (Self::Elevation, 'u', "Degree elevation"),
        (Self::Subdivision, 'd', "Subdivide until flat"),
        (Self::Weights, 'w', "Weights on the points"),
        (Self::Circle, 'o', "Circle and best cubic"),
        (Self::Spline, 'n', "Natural spline"),
        (Self::BSpline, 'z', "B-spline"),
        (Self::Easing, 'a', "Easing"),
    ];

    /// Whether it means anything for a curve in space.
    pub fn suits_space(self) -> bool {
        !matches!(
            self,
            Self::Subdivision
                | Self::Weights
                | Self::Circle
                | Self::Spline
                | Self::BSpline
                | Self::Easing
        )
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Board {
    /// If it is empty, the figure describes itself.
    pub caption: String,
    pub t: f64,
    pub playing: bool,
    pub views: BTreeSet<View>,
    /// How many layers are revealed, if not all.
    pub layers: Option<usize>,
    /// For subdivision, in the figure's units, if one was chosen.
    pub tolerance: Option<f64>,
    /// How many times subdivision may halve, if not until all is flat.
    pub level: Option<usize>,
    /// Which of the figure's curves is in hand.
    pub in_hand: usize,
}

impl Default for Board {
    fn default() -> Self {
        let views = [View::Labels, View::Formula, View::Pyramid, View::Bernstein].into();
        Self {
            caption: String::new(),
            t: 0.4,
            playing: false,
            views,
            layers: None,
            tolerance: None,
            level: None,
            in_hand: 0,
        }
    }
}

impl Board {
    pub fn shows(&self, view: View) -> bool {
        self.views.contains(&view)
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
