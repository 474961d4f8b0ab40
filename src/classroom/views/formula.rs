//! The `formula` view: the Bernstein sum, with the present numbers substituted.

use super::{coordinates, table};
use crate::classroom::view::{Editor, FooterSize, Part, View, ViewName, Viewport, notation};
use crate::picture::font;
use crate::support::typed_number::Ratio;

pub const VIEW: View = View::new(ViewName("formula"), "Formula")
    .key('m')
    .on_by_default()
    .also_in_space()
    .parts(&[Part::Footer { measure, lines }]);

/// The font sizes to try for a formula of one line, in ems, from the largest.
const FONT_SIZES: [f64; 3] = [1.4, 1.2, 1.0];
const MAX_LINES: usize = 2;
/// More terms than this never fit.
const MAX_TERMS: usize = 24;

fn measure(editor: &Editor, width: f64) -> FooterSize {
    let mut sum = Sum::new(editor);
    // A decimal t may run or slide, so leave room for each number at its longest.
    if editor.view_state.t_ratio.is_none() {
        sum.first = editor.curve().degree() - editor.rounds();
        sum.t = format!("{:0<6}", sum.t);
        let widest_share = if editor.t_range()[0] < 0.0 { -0.001 } else { 0.001 };
        sum.shares.fill(notation::padded(widest_share, 3));
        if !sum.result.is_empty() {
            let [least, most] = editor.nd_curve().curve.control_bounds();
            let widest =
                format!("−{:.*}", editor.notation().decimals, least.length().max(most.length()));
            sum.result = format!(" = ({})", vec![widest; editor.nd_curve().dimensions].join(", "));
        }
    }
    for font_size in FONT_SIZES {
        if sum.lines(width / font_size).len() == 1 {
            return FooterSize { font_size, lines: 1 };
        }
    }
    FooterSize { font_size: 1.0, lines: MAX_LINES }
}

fn lines(viewport: &Viewport, width: f64) -> Vec<String> {
    let sum = Sum::new(viewport.editor);
    if viewport.editor.is_complete() { sum.lines(width) } else { vec![format!("B({}) = ?", sum.t)] }
}

/// The parts of the formula, as text.
struct Sum {
    t: String,
    /// The index of the first point that counts, which for a Bézier curve is 0.
    first: usize,
    basis: Vec<f64>,
    shares: Vec<String>,
    /// The resulting point. Empty unless coordinates are shown.
    result: String,
}

impl Sum {
    fn new(editor: &Editor) -> Self {
        let view_state = &editor.view_state;
        let numbers = editor.notation();
        let basis = editor.shares(view_state.t);
        let fractions: Option<Vec<Ratio>> =
            basis.iter().map(|&share| Ratio::recognise(share)).collect();
        let shares: Vec<String> = match fractions.filter(|_| numbers.prefers_fractions) {
            Some(fractions) => fractions.into_iter().map(notation::ratio).collect(),
            None => basis
                .iter()
                .map(|share| notation::padded((share * 1000.0).round() / 1000.0, 3))
                .collect(),
        };
        let mut result = String::new();
        if view_state.shows(coordinates::VIEW.name) || view_state.shows(table::VIEW.name) {
            let construction = editor.construction();
            let point = &construction.point(construction.last());
            let computed = numbers.computed_point(point);
            result = format!(" =\u{a0}{computed}");
            if computed.contains('/') {
                result += &format!(" ≈\u{a0}{}", notation::coordinates(point, numbers.decimals));
            }
        }
        let first = editor.construction().first_point();
        let counting = first..=first + editor.rounds();
        let (basis, shares) = (basis[counting.clone()].to_vec(), shares[counting].to_vec());
        Self { t: view_state.t_text(), first, basis, shares, result }
    }

    /// The formula wrapped to `width` font sizes, omitting the smallest terms until the rest fit.
    fn lines(&self, width: f64) -> Vec<String> {
        let Self { t, first, basis, shares, result } = self;
        let mut by_size: Vec<usize> = (0..basis.len()).collect();
        by_size.sort_by(|&a, &b| basis[b].abs().total_cmp(&basis[a].abs()));
        for count in (1..=basis.len().min(MAX_TERMS)).rev() {
            let mut terms = vec!["…".to_owned(); basis.len()];
            for &index in &by_size[..count] {
                terms[index] =
                    format!("{}\u{a0}{}", shares[index], notation::control(first + index));
            }
            terms.dedup();
            let sum = terms.join(" +\u{a0}").replace("+\u{a0}−", "−\u{a0}");
            let lines = font::wrap(&format!("B({t}) = {sum}{result}"), 1.0, width);
            if lines.len() <= MAX_LINES {
                return lines;
            }
        }
        Vec::new()
    }
}
