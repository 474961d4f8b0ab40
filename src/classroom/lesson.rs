//! A lesson: a few steps, each a figure and its views.

use std::path::PathBuf;

use super::figure::Figure;
use super::view_state::ViewState;
use super::views;
use crate::curve::{Bezier, Weighted, xy};
use crate::geometry::polyline_length;

/// It has at least one step.
#[derive(Clone, Debug, PartialEq)]
pub struct Lesson {
    pub title: String,
    /// Steps may share one, so that what is dragged in one step stays dragged in the next.
    pub figures: Vec<Figure>,
    pub steps: Vec<Step>,
    /// The files that its drawings were read from.
    pub sources: Vec<PathBuf>,
}

/// A figure, by its index in the lesson, and how it is shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub figure: usize,
    pub view_state: ViewState,
}

impl Lesson {
    /// One step with the default views, at `t` if one is given.
    pub fn from_figure(figure: Figure, t: Option<f64>) -> Self {
        let mut view_state = ViewState::new(views::defaults());
        // In a drawing, the largest curve shows its construction best.
        let size = |curve: &usize| polyline_length(figure.shape(*curve).unweighted().points());
        view_state.selected_curve =
            (0..figure.curves.len()).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
        if let Some(t) = t {
            view_state.t = t;
        }
        Self {
            sources: Vec::new(),
            title: String::new(),
            figures: vec![figure],
            steps: vec![Step { figure: 0, view_state }],
        }
    }

    /// What the classroom opens on, unless told otherwise.
    pub fn cubic() -> Bezier<Weighted> {
        Bezier::from_points([xy(10.0, 100.0), xy(38.0, 12.0), xy(128.0, 8.0), xy(156.0, 94.0)])
            .into()
    }
}
