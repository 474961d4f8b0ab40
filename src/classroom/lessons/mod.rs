//! Where lessons come from: a file, the library, or a bare figure.

pub mod lesson_file;
pub mod library;

use super::model::figure::Figure;
use super::model::lesson::{Lesson, Step};
use super::model::view_state::ViewState;
use super::views;
use crate::geometry::polyline_length;
use crate::support::typed_number::TypedNumber;

impl Lesson {
    /// A lesson of one step with the default views, at `t` if given.
    pub fn from_figure(figure: Figure, t: Option<TypedNumber>) -> Self {
        let mut view_state = ViewState::new(views::defaults());
        // In a drawing, the largest curve shows its construction best.
        let size = |curve: &usize| polyline_length(figure.shape(*curve).unweighted().points());
        view_state.selected_curve =
            (0..figure.curves.len()).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
        if let Some(t) = t {
            view_state.set_t(t);
        }
        Self::new(String::new(), vec![figure], vec![Step { figure: 0, view_state }])
    }
}
