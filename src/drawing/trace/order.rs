//! The order in which the strokes are drawn.

use super::centreline::Centreline;

/// A line shorter than this fraction of the longest is a detail.
const DETAIL: f64 = 0.12;

/// Orders lines for drawing, given the longest first. Main lines come before details, and in each
/// group the pen goes to whichever end is nearest.
pub fn drawing_order(lines: Vec<Centreline>) -> Vec<Centreline> {
    let detail = DETAIL * lines[0].length();
    // The pen starts on the longest line, at the end toward the top left.
    let [first, last] = lines[0].ends();
    let mut pen = if last.length() < first.length() { last } else { first };
    let (main, details): (Vec<_>, Vec<_>) =
        lines.into_iter().partition(|line| line.length() >= detail);
    let mut ordered = Vec::new();
    for mut waiting in [main, details] {
        while !waiting.is_empty() {
            let mut nearest = (0, 0);
            let mut least = f64::MAX;
            for (index, line) in waiting.iter().enumerate() {
                for (side, end) in line.ends().into_iter().enumerate() {
                    if end.distance(pen) < least {
                        least = end.distance(pen);
                        nearest = (index, side);
                    }
                }
            }
            let (index, side) = nearest;
            let mut line = waiting.remove(index);
            if side == 1 {
                line.reverse();
            }
            pen = line.ends()[1];
            ordered.push(line);
        }
    }
    ordered
}
