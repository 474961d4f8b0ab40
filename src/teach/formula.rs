//! The formula, with the present numbers in it.

use super::notation;
use crate::curve::{Bezier, Weighted};
use crate::picture::font;

/// The sum that gives the point at `t`, in at most two lines of `room` font sizes.
///
/// If that is too few, the points that pull least are left out. `result` goes at the end.
pub fn lines(curve: &Bezier<Weighted>, t: f64, result: &str, room: f64) -> Vec<String> {
    let basis = curve.basis(t);
    let mut strongest: Vec<usize> = (0..basis.len()).collect();
    strongest.sort_by(|&a, &b| basis[b].total_cmp(&basis[a]));
    let with = |count: usize| {
        let term = |index: usize| {
            if strongest[..count].contains(&index) {
                format!("{:.3}\u{a0}{}", basis[index], notation::control(index))
            } else {
                "…".to_owned()
            }
        };
        let mut terms: Vec<String> = (0..basis.len()).map(term).collect();
        terms.dedup();
        font::wrap(&format!("B({t:.2}) = {}{result}", terms.join(" +\u{a0}")), 1.0, room)
    };
    (1..=basis.len().min(24)).rev().map(with).find(|lines| lines.len() <= 2).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::Lesson;

    #[test]
    fn a_cubic_reads_as_in_a_textbook() {
        let text = lines(&Lesson::cubic(), 0.4, "", 99.0).concat().replace('\u{a0}', " ");
        assert_eq!(text, "B(0.40) = 0.216 P₀ + 0.432 P₁ + 0.288 P₂ + 0.064 P₃");
    }
}
