//! Covering strokes with as few curves as a tolerance allows.

use super::cubic_fit::{fit_cubic, furthest_apart};
use super::{Options, Path};
use crate::curve::{Bezier, Point};
use crate::drawing::Stroke;
use crate::geometry::polyline_length;
use crate::slices::ArrayWindows;

/// Control points are whole pixels, so no closer fit than this can be promised.
const FINEST: f64 = 0.75;
/// Rounds of searching for the least tolerance that takes no more curves.
const BALANCING_ROUNDS: u32 = 3;

pub fn fit(paths: &[Path], usual_tolerance: f64, options: Options) -> Vec<Stroke> {
    let tolerance = options.tolerance.unwrap_or(usual_tolerance).max(FINEST);
    let longest = paths.iter().map(Path::length).fold(0.0, f64::max);
    // Past the tolerance asked for, short strokes go as well, since each takes a curve however loose the fit.
    let at = |looser: f64, rounds: u32| -> Vec<Stroke> {
        let shortest = (8.0 * (looser - tolerance)).min(longest);
        let strokes = |path: &Path| {
            let width = path.width.round().max(1.0);
            // The middle of a broad stroke is less certain, and a miss there shows less.
            let tolerance =
                if options.tolerance.is_none() { looser.max(0.06 * width) } else { looser };
            Fitter { path, tolerance }
                .curves(rounds)
                .into_iter()
                .map(move |curve| Stroke { width, curve })
        };
        paths.iter().filter(|path| path.length() >= shortest).flat_map(strokes).collect()
    };
    let Some(most) = options.max_curves.filter(|&most| at(tolerance, 0).len() > most) else {
        return at(tolerance, BALANCING_ROUNDS);
    };
    let mut tight = tolerance;
    let mut loose = longest.max(tolerance);
    for _ in 0..11 {
        let middle = (tight * loose).sqrt();
        *(if at(middle, 0).len() > most { &mut tight } else { &mut loose }) = middle;
    }
    let mut strokes = at(loose, BALANCING_ROUNDS);
    // Strokes of just the same length can only go together.
    strokes.truncate(most);
    strokes
}

#[derive(Clone, Copy)]
struct Fitter<'a> {
    path: &'a Path,
    tolerance: f64,
}

/// A curve, and the indices of the points at its ends.
type Piece = (usize, usize, Bezier);

impl Fitter<'_> {
    fn curves(self, balancing_rounds: u32) -> Vec<Bezier> {
        let last = self.path.points.len() - 1;
        if last == 0 {
            return vec![Bezier::from_points([self.path.points[0].rounded()])];
        }
        let mut stops: Vec<usize> =
            [0].into_iter().chain(self.path.corners.iter().copied()).chain([last]).collect();
        stops.dedup();
        let pieces =
            stops.windows_of().flat_map(|&[from, to]| self.balanced(from, to, balancing_rounds));
        // A corner that one curve can take within the tolerance was not much of one.
        let merged = pieces.fold(Vec::new(), |mut merged: Vec<Piece>, piece| {
            let whole = merged
                .last()
                .filter(|_| stops.contains(&piece.0))
                .and_then(|before| self.piece(before.0, piece.1));
            merged.truncate(merged.len() - usize::from(whole.is_some()));
            merged.push(whole.unwrap_or(piece));
            merged
        });
        merged.into_iter().map(|(.., curve)| curve).collect()
    }

    /// Taking the longest piece each time spends the whole tolerance on all but the last. The
    /// same number of pieces, evenly shared, lie closer.
    fn balanced(self, from: usize, to: usize, rounds: u32) -> Vec<Piece> {
        let mut best = self.greedy(from, to);
        let mut tight = 0.3 * self.tolerance;
        let mut loose = self.tolerance;
        for _ in 0..if best.len() > 1 { rounds } else { 0 } {
            let tolerance = (tight + loose) / 2.0;
            match (Self { tolerance, ..self }).greedy(from, to) {
                closer if closer.len() <= best.len() => (best, loose) = (closer, tolerance),
                _ => tight = tolerance,
            }
        }
        best
    }

    fn greedy(self, mut from: usize, to: usize) -> Vec<Piece> {
        let mut pieces = Vec::new();
        while from < to {
            let piece = self.piece(from, to).unwrap_or_else(|| self.longest(from, to));
            from = piece.1;
            pieces.push(piece);
        }
        pieces
    }

    /// The longest piece from `from` that fits, when the whole way to `to` does not.
    fn longest(self, from: usize, to: usize) -> Piece {
        let mut best = (from, from + 1, self.chord(from, from + 1));
        // A longer piece may fit where a shorter did not, so a first miss is not the last word.
        let mut length = 6;
        let mut misses = 0;
        let mut too_far = to;
        while from + length < to && misses < 3 {
            match self.piece(from, from + length) {
                Some(piece) => (best, misses, too_far) = (piece, 0, to),
                None => (misses, too_far) = (misses + 1, too_far.min(from + length)),
            }
            length += length / 3 + 1;
        }
        while too_far - best.1 > 1 + (best.1 - from) / 40 {
            let middle = best.1.midpoint(too_far);
            match self.piece(from, middle) {
                Some(piece) => best = piece,
                None => too_far = middle,
            }
        }
        best
    }

    /// A line or a cubic between two points, if either keeps within the tolerance.
    fn piece(self, from: usize, to: usize) -> Option<Piece> {
        let points = &self.path.points[from..=to];
        let chord = self.chord(from, to);
        let straightness = furthest_apart(&chord, points);
        if straightness <= (0.7 * self.tolerance).max(FINEST).min(self.tolerance) {
            return Some((from, to, chord));
        }
        let mut pinned = points.to_vec();
        pinned[0] = chord.start();
        pinned[to - from] = chord.end();
        let cubic =
            fit_cubic(&pinned, [self.way(from), self.way(to).map(|way| -way)]).map(Point::rounded);
        // A cubic can keep close and still double back on itself, or have handles that look wild.
        let length = polyline_length(points);
        let corners: Vec<Point> = cubic.flatten(0.2).iter().map(|sample| sample.point).collect();
        let is_tame = polyline_length(&corners) < 1.04 * length + 1.5
            && polyline_length(cubic.points()) < 4.0 * length + 3.0;
        let curve = if is_tame && furthest_apart(&cubic, points) <= self.tolerance {
            Some(cubic)
        } else {
            (straightness <= self.tolerance).then_some(chord)
        };
        curve.map(|curve| (from, to, curve))
    }

    fn chord(self, from: usize, to: usize) -> Bezier {
        Bezier::from_points([from, to].map(|index| self.path.points[index].rounded()))
    }

    /// The direction that both pieces at a smooth joint must share. An end or a corner has none.
    fn way(self, index: usize) -> Option<Point> {
        let path = self.path;
        let is_end = index == 0 || index + 1 == path.points.len();
        if path.corners.contains(&index) || (is_end && !path.is_closed()) {
            return None;
        }
        let room =
            path.corners.iter().map(|corner| corner.abs_diff(index)).min().unwrap_or(usize::MAX);
        let index = index as isize;
        let reach = ((path.width as usize).clamp(6, 14)).min(room) as isize;
        (1..=reach)
            .fold(Point::ZERO, |sum, step| sum + path.at(index + step) - path.at(index - step))
            .normalised()
    }
}
