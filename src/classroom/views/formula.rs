//! The `formula` view: the Bernstein sum, with the present numbers in it.

use super::coordinates;
use crate::classroom::editor::Editor;
use crate::classroom::notation;
use crate::classroom::view::{FooterSize, Part, View};
use crate::classroom::view_state::ViewName;
use crate::classroom::viewport::Viewport;
use crate::curve::{Bezier, Weighted};
use crate::picture::font;

pub const VIEW: View = View {
    name: ViewName("formula"),
    title: "Formula",
    key: Some('m'),
    is_on_by_default: true,
    works_in_space: true,
    parts: &[Part::Footer { measure, lines }],
};

/// The sizes to try for one line, in ems, from the largest.
const FONT_SIZES: [f64; 3] = [1.4, 1.2, 1.0];
const MAX_LINES: usize = 2;
/// More terms than this never fit.
const MAX_TERMS: usize = 24;

fn measure(editor: &Editor, width: f64) -> FooterSize {
    let mut longest_result = String::new();
    if editor.view_state.shows(coordinates::VIEW.name) {
        let widest = vec![-1111.11; editor.nd_curve().dimensions];
        longest_result = format!(" = {}", notation::coordinates(&widest, 2));
    }
    for font_size in FONT_SIZES {
        if sum(editor.curve(), 0.5, &longest_result, width / font_size).len() == 1 {
            return FooterSize { font_size, lines: 1 };
        }
    }
    FooterSize { font_size: 1.0, lines: MAX_LINES }
}

fn lines(viewport: &Viewport, width: f64) -> Vec<String> {
    let editor = viewport.editor;
    let t = editor.view_state.shown_t();
    let mut result = String::new();
    if editor.view_state.shows(coordinates::VIEW.name) {
        let nd_curve = editor.nd_curve();
        let point = &nd_curve.curve.point_at(t).point.0[..nd_curve.dimensions];
        result = format!(" =\u{a0}{}", notation::coordinates(point, viewport.camera.decimals + 1));
    }
    sum(editor.curve(), t, &result, width)
}

/// The sum that gives the point at `t`, in lines of `width` font sizes, with `result` at the end.
///
/// The smallest terms are left out until it fits.
fn sum(curve: &Bezier<Weighted>, t: f64, result: &str, width: f64) -> Vec<String> {
    let basis = curve.basis(t);
    let mut by_size: Vec<usize> = (0..basis.len()).collect();
    by_size.sort_by(|&a, &b| basis[b].total_cmp(&basis[a]));
    for count in (1..=basis.len().min(MAX_TERMS)).rev() {
        let mut terms = vec!["…".to_owned(); basis.len()];
        for &index in &by_size[..count] {
            terms[index] = format!("{:.3}\u{a0}{}", basis[index], notation::control(index));
        }
        terms.dedup();
        let lines =
            font::wrap(&format!("B({t:.2}) = {}{result}", terms.join(" +\u{a0}")), 1.0, width);
        if lines.len() <= MAX_LINES {
            return lines;
        }
    }
    Vec::new()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classroom::Lesson;

    #[test]
    fn a_cubic_reads_as_in_a_textbook() {
        let text = sum(&Lesson::cubic(), 0.4, "", 99.0).concat().replace('\u{a0}', " ");
        assert_eq!(text, "B(0.40) = 0.216 P₀ + 0.432 P₁ + 0.288 P₂ + 0.064 P₃");
    }
}
