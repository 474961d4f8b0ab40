//! Covering centrelines with as few curves as a tolerance allows.

use super::centreline::Centreline;
use super::cubic_fit::{fit_cubic, max_distance};
use super::options::TraceOptions;
use crate::curve::{Bezier, Point};
use crate::drawing::Stroke;
use crate::geometry::polyline_length;
use crate::support::slices::ArrayWindows;

/// Control points are whole pixels, so no closer fit than this can be promised.
const MIN_TOLERANCE: f64 = 0.75;
/// The least default tolerance, as a fraction of the stroke's width. The middle of a broad stroke
/// is less certain, and a miss there shows less.
const TOLERANCE_PER_WIDTH: f64 = 0.06;
/// For each pixel that the tolerance is loosened to save curves, lines this many pixels long are
/// dropped, since each takes a curve however loose the fit.
const DROPPED_LENGTH_PER_PIXEL: f64 = 8.0;
/// Rounds of bisection for the tolerance that gives few enough curves: enough for about 0.5%.
const LOOSENING_ROUNDS: u32 = 11;
/// Rounds of bisection for the least tolerance that takes no more curves, and the fraction of the
/// tolerance at which that search starts.
const BALANCING_ROUNDS: u32 = 3;
const TIGHTEST_BALANCE: f64 = 0.3;
/// A run within this fraction of the tolerance of its chord becomes a line, with no cubic tried.
const STRAIGHT: f64 = 0.7;

/// The strokes for these lines.
pub fn fit(lines: &[Centreline], default_tolerance: f64, options: TraceOptions) -> Vec<Stroke> {
    let tolerance = options.tolerance.unwrap_or(default_tolerance).max(MIN_TOLERANCE);
    let longest = lines.iter().map(Centreline::length).fold(0.0, f64::max);
    let fit_within = |loosened: f64, balancing_rounds: u32| {
        let shortest = (DROPPED_LENGTH_PER_PIXEL * (loosened - tolerance)).min(longest);
        let mut strokes = Vec::new();
        for line in lines.iter().filter(|line| line.length() >= shortest) {
            let width = line.width.round().max(1.0);
            let mut fitter = Fitter { line, tolerance: loosened };
            if options.tolerance.is_none() {
                fitter.tolerance = loosened.max(TOLERANCE_PER_WIDTH * width);
            }
            for curve in fitter.curves(balancing_rounds) {
                strokes.push(Stroke { width, curve });
            }
        }
        strokes
    };
    let Some(max_curves) = options.max_curves.filter(|&max| fit_within(tolerance, 0).len() > max)
    else {
        return fit_within(tolerance, BALANCING_ROUNDS);
    };
    let mut tight = tolerance;
    let mut loose = longest.max(tolerance);
    for _ in 0..LOOSENING_ROUNDS {
        let middle = (tight * loose).sqrt();
        if fit_within(middle, 0).len() > max_curves {
            tight = middle;
        } else {
            loose = middle;
        }
    }
    let mut strokes = fit_within(loose, BALANCING_ROUNDS);
    // Lines of just the same length can only be dropped together.
    strokes.truncate(max_curves);
    strokes
}

#[derive(Clone, Copy)]
struct Fitter<'a> {
    line: &'a Centreline,
    tolerance: f64,
}

/// A curve, and the indices of the points at its ends.
struct FittedPiece {
    from: usize,
    to: usize,
    curve: Bezier,
}

impl Fitter<'_> {
    fn curves(self, balancing_rounds: u32) -> Vec<Bezier> {
        let last = self.line.points.len() - 1;
        if last == 0 {
            return vec![Bezier::from_points([self.line.points[0].rounded()])];
        }
        let mut breaks = [&[0], &self.line.corners[..], &[last]].concat();
        breaks.dedup();
        let mut pieces: Vec<FittedPiece> = Vec::new();
        for &[from, to] in breaks.windows_of() {
            for piece in self.balanced(from, to, balancing_rounds) {
                // A corner that one curve can take within the tolerance is too slight to keep.
                if let Some(before) = pieces.last_mut()
                    && piece.from == from
                    && let Some(merged) = self.piece(before.from, piece.to)
                {
                    *before = merged;
                } else {
                    pieces.push(piece);
                }
            }
        }
        pieces.into_iter().map(|piece| piece.curve).collect()
    }

    /// Fits as many pieces as [`greedy`](Self::greedy) does, but with the error shared evenly.
    /// The greedy fit spends the whole tolerance on every piece but the last.
    fn balanced(self, from: usize, to: usize, rounds: u32) -> Vec<FittedPiece> {
        let mut best = self.greedy(from, to);
        if best.len() <= 1 {
            return best;
        }
        let mut tight = TIGHTEST_BALANCE * self.tolerance;
        let mut loose = self.tolerance;
        for _ in 0..rounds {
            let tolerance = (tight + loose) / 2.0;
            let closer = Self { tolerance, ..self }.greedy(from, to);
            if closer.len() <= best.len() {
                best = closer;
                loose = tolerance;
            } else {
                tight = tolerance;
            }
        }
        best
    }

    fn greedy(self, mut from: usize, to: usize) -> Vec<FittedPiece> {
        let mut pieces = Vec::new();
        while from < to {
            let piece = self.piece(from, to).unwrap_or_else(|| self.longest(from, to));
            from = piece.to;
            pieces.push(piece);
        }
        pieces
    }

    /// The longest piece from `from` that fits, when the whole way to `to` does not.
    fn longest(self, from: usize, to: usize) -> FittedPiece {
        const FIRST_LENGTH: usize = 6;
        // A longer piece may fit where a shorter did not, so one miss does not end the search.
        const MAX_MISSES: u32 = 3;
        // The end is found to within one part in this many of the length.
        const PRECISION: usize = 40;

        let mut best = FittedPiece { from, to: from + 1, curve: self.chord(from, from + 1) };
        let mut length = FIRST_LENGTH;
        let mut misses = 0;
        let mut too_far = to;
        while from + length < to && misses < MAX_MISSES {
            if let Some(piece) = self.piece(from, from + length) {
                best = piece;
                misses = 0;
                too_far = to;
            } else {
                misses += 1;
                too_far = too_far.min(from + length);
            }
            length += length / 3 + 1;
        }
        while too_far - best.to > 1 + (best.to - from) / PRECISION {
            let middle = best.to.midpoint(too_far);
            match self.piece(from, middle) {
                Some(piece) => best = piece,
                None => too_far = middle,
            }
        }
        best
    }

    /// A line or a cubic between two points, if either keeps within the tolerance.
    fn piece(self, from: usize, to: usize) -> Option<FittedPiece> {
        let points = &self.line.points[from..=to];
        let chord = self.chord(from, to);
        let chord_error = max_distance(&chord, points);
        if chord_error <= (STRAIGHT * self.tolerance).max(MIN_TOLERANCE).min(self.tolerance) {
            return Some(FittedPiece { from, to, curve: chord });
        }
        let mut with_whole_ends = points.to_vec();
        with_whole_ends[0] = chord.start();
        with_whole_ends[to - from] = chord.end();
        let tangents = [self.tangent(from), self.tangent(to).map(|tangent| -tangent)];
        let cubic = fit_cubic(&with_whole_ends, tangents).map(Point::rounded);
        if is_well_behaved(&cubic, polyline_length(points))
            && max_distance(&cubic, points) <= self.tolerance
        {
            Some(FittedPiece { from, to, curve: cubic })
        } else if chord_error <= self.tolerance {
            Some(FittedPiece { from, to, curve: chord })
        } else {
            None
        }
    }

    fn chord(self, from: usize, to: usize) -> Bezier {
        Bezier::from_points([from, to].map(|index| self.line.points[index].rounded()))
    }

    /// The direction that both pieces at a smooth joint must share. An end or a corner has none.
    fn tangent(self, index: usize) -> Option<Point> {
        // Enough points on each side to average out the pixels, and too few to reach round a bend.
        const MIN_SPAN: usize = 6;
        const MAX_SPAN: usize = 14;

        let line = self.line;
        let is_end = index == 0 || index + 1 == line.points.len();
        if line.corners.contains(&index) || (is_end && !line.is_closed()) {
            return None;
        }
        let mut span = (line.width as usize).clamp(MIN_SPAN, MAX_SPAN);
        for corner in &line.corners {
            span = span.min(corner.abs_diff(index));
        }
        let mut sum = Point::ZERO;
        for step in 1..=span as isize {
            sum = sum + line.at(index as isize + step) - line.at(index as isize - step);
        }
        sum.normalised()
    }
}

/// Whether a cubic that is close to a line of this length has no hairpin and no overlong handles.
fn is_well_behaved(cubic: &Bezier, length: f64) -> bool {
    // Each limit has a few pixels added, for the rounding of short pieces.
    let max_curve_length = 1.04 * length + 1.5;
    let max_polygon_length = 4.0 * length + 3.0;
    polyline_length(&cubic.polyline(0.2)) < max_curve_length
        && polyline_length(cubic.points()) < max_polygon_length
}
