//! The order in which a hand would draw the strokes.

use super::Path;
use crate::curve::Point;

/// A stroke shorter than this share of the longest is a detail.
const DETAIL: f64 = 0.12;

/// Takes paths with the longest first. The main lines come before the details, and among each
/// the pen goes to whichever end is nearest.
pub fn as_a_hand_would(paths: &mut Vec<Path>) {
    let detail = DETAIL * paths[0].length();
    let (main, details): (Vec<Path>, Vec<Path>) =
        std::mem::take(paths).into_iter().partition(|path| path.length() >= detail);
    // It starts on the longest, at the end toward the top left.
    let ends = |path: &Path| [path.points[0], path.points[path.points.len() - 1]];
    let mut pen = main.first().map_or(Point::ZERO, |longest| {
        ends(longest)
            .into_iter()
            .min_by(|a, b| a.length().total_cmp(&b.length()))
            .unwrap_or_default()
    });
    for mut waiting in [main, details] {
        while let Some((_, index, side)) = (waiting.iter().enumerate())
            .flat_map(|(index, path)| {
                [0, 1].map(|side| (ends(path)[side].distance(pen), index, side))
            })
            .min_by(|a, b| a.0.total_cmp(&b.0))
        {
            let mut path = waiting.remove(index);
            if side == 1 {
                path.points.reverse();
                path.corners = path
                    .corners
                    .iter()
                    .rev()
                    .map(|corner| path.points.len() - 1 - corner)
                    .collect();
            }
            pen = ends(&path)[1];
            paths.push(path);
        }
    }
}
