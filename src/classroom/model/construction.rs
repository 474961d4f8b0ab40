//! The construction on show: de Casteljau's, or with knots de Boor's. Every view's numbers come from here.

use super::editor::Editor;
use super::node::PyramidNode;
use super::notation;
use super::view_state::ViewName;
use crate::curve::{Bezier, Layers, Weighted};
use crate::geometry::Knots;
use crate::picture::MAX_DIMENSIONS;

/// A B-spline's degree until one is chosen.
const DEFAULT_DEGREE: usize = 3;

/// The selected curve's construction at one t, in the figure's own coordinates.
pub struct Construction {
    knots: Knots,
    t: f64,
    layers: Layers<Weighted<MAX_DIMENSIONS>>,
    dimensions: usize,
}

impl Editor {
    /// Whether the selected curve's points make a B-spline, and not a Bézier curve.
    pub fn is_spline(&self) -> bool {
        self.view_state.shows(ViewName::KNOTS) && self.curve().degree() > 0
    }

    /// The knots of the curve on show. If points have come or gone, the knots are spaced evenly.
    pub fn knots(&self) -> Knots {
        let count = self.curve().points().len();
        match &self.figure().knots {
            _ if !self.is_spline() => Knots::even(count - 1, count, [0.0, 1.0]),
            Some(knots) => knots.fitted_to(count),
            None => Knots::even(DEFAULT_DEGREE, count, [0.0, 1.0]),
        }
    }

    /// How many rounds the construction has, which is the degree of the curve on show.
    pub fn rounds(&self) -> usize {
        if self.is_spline() { self.knots().degree() } else { self.curve().degree() }
    }

    /// The curve on show, as Bézier curves end to end.
    pub fn pieces(&self) -> Vec<Bezier<Weighted>> {
        self.knots().pieces(self.curve().points()).into_iter().map(|(_, piece)| piece).collect()
    }

    /// The share that each control point has in the point at `t`, weights included.
    pub fn shares(&self, t: f64) -> Vec<f64> {
        if !self.is_spline() {
            return self.curve().basis(t);
        }
        let basis = self.knots().basis(t);
        let pulls = Vec::from_iter(
            basis.iter().zip(self.curve().weights()).map(|(share, weight)| share * weight),
        );
        let total: f64 = pulls.iter().sum();
        if total > 0.0 { pulls.iter().map(|pull| pull / total).collect() } else { basis }
    }

    /// The construction at the present t.
    pub fn construction(&self) -> Construction {
        self.construction_at(self.view_state.t)
    }

    /// The construction at this t.
    pub fn construction_at(&self, t: f64) -> Construction {
        let (knots, nd_curve) = (self.knots(), self.nd_curve());
        let layers = knots.layers(nd_curve.curve.points(), t);
        Construction { knots, t, layers, dimensions: nd_curve.dimensions }
    }
}

impl Construction {
    /// The node that is the point of the curve.
    pub fn last(&self) -> PyramidNode {
        PyramidNode { depth: self.knots.degree(), index: 0 }
    }

    /// The index of the first control point that the construction uses.
    pub fn first_point(&self) -> usize {
        self.knots.first_point(self.t)
    }

    /// A node's name. Its lower index is that of the first control point that the node comes from.
    pub fn name(&self, node: PyramidNode) -> String {
        notation::node(PyramidNode { index: self.first_point() + node.index, ..node })
    }

    /// A node's coordinates.
    pub fn point(&self, node: PyramidNode) -> Vec<f64> {
        self.layers.layer(node.depth)[node.index].point.0[..self.dimensions].to_vec()
    }

    /// A node's two parents, each with its share in the node. A control point has none.
    pub fn parents(&self, node: PyramidNode) -> Option<[(PyramidNode, f64); 2]> {
        let parents = node.parents()?;
        let line = Bezier::from_points(
            parents.map(|parent| self.layers.layer(parent.depth)[parent.index]),
        );
        let shares = line.basis(self.knots.fraction(self.t, node.depth, node.index));
        Some([0, 1].map(|index| (parents[index], shares[index])))
    }
}
