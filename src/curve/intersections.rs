//! Where plane curves meet.
//!
//! Both curves are halved while their boxes overlap, until the pieces are nearly straight. Newton's
//! method then finds each meeting exactly. Meetings between which the curves never part are merged.

use super::{Bezier, Point, Weighted, lerp};

/// Pieces count as straight once they are this flat, as a fraction of their curve's size. It bounds
/// the work where curves run together, whatever the tolerance.
const FLATNESS: f64 = 1e-5;
const MAX_DEPTH: u32 = 48;
const MAX_NEWTON_STEPS: u32 = 60;

/// A place where two curves meet, or where a curve meets itself.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Intersection {
    /// The parameters on the first curve and on the second.
    pub t: [f64; 2],
    /// The point of the first curve at its parameter.
    pub point: Point,
}

impl Bezier<Weighted> {
    /// Where the two curves cross or come within `tolerance` of each other, in order along `self`.
    ///
    /// A touch counts once, and a shared stretch gives its two ends. The search takes bounded
    /// time. A tolerance below the rounding error of the coordinates is raised to that error.
    pub fn intersections(&self, other: &Self, tolerance: f64) -> Vec<Intersection> {
        let mut search = Search::new([self, other], tolerance);
        search.between(&Piece::whole(self), &Piece::whole(other));
        search.merged()
    }

    /// Where the curve crosses or touches itself, each with its lesser t first.
    ///
    /// A closed curve's ends count. A cusp does not, nor does going back along the same path.
    pub fn self_intersections(&self, tolerance: f64) -> Vec<Intersection> {
        let mut search = Search::new([self, self], tolerance);
        search.within(&Piece::whole(self));
        let mut found = std::mem::take(&mut search.found);
        found.retain(|meeting| meeting.t[0] < meeting.t[1] && !search.doubles_back(meeting.t));
        search.found = found;
        search.merged()
    }
}

impl Bezier<Point> {
    /// Where the two curves cross or come within `tolerance` of each other, in order along `self`.
    ///
    /// A touch counts once, and a shared stretch gives its two ends. The search takes bounded
    /// time. A tolerance below the rounding error of the coordinates is raised to that error.
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
    /// let line = Bezier::new([[0.0, 1.5], [4.0, 1.5]].map(Point))?;
    /// let crossings = arch.intersections(&line, 1e-9);
    /// assert_eq!(crossings.len(), 2);
    /// assert!(crossings[0].point.distance(Point([1.0, 1.5])) < 1e-9);
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    pub fn intersections(&self, other: &Self, tolerance: f64) -> Vec<Intersection> {
        self.map(Weighted::from).intersections(&other.map(Weighted::from), tolerance)
    }

    /// Where the curve crosses or touches itself, each with its lesser t first.
    ///
    /// A closed curve's ends count. A cusp does not, nor does going back along the same path.
    pub fn self_intersections(&self, tolerance: f64) -> Vec<Intersection> {
        self.map(Weighted::from).self_intersections(tolerance)
    }
}

/// Part of a curve.
struct Piece {
    curve: Bezier<Weighted>,
    range: [f64; 2],
    depth: u32,
    bounds: [Point; 2],
    /// An upper bound on the piece's distance from its chord.
    flatness: f64,
    /// The flatness at which the piece counts as straight.
    straight: f64,
}

impl Piece {
    fn whole(curve: &Bezier<Weighted>) -> Self {
        let [low, high] = curve.control_bounds();
        Self::new(
            curve.clone(),
            [0.0, 1.0],
            0,
            curve.attainable_tolerance(FLATNESS * low.distance(high)),
        )
    }

    fn new(curve: Bezier<Weighted>, range: [f64; 2], depth: u32, straight: f64) -> Self {
        let bounds = curve.control_bounds();
        // A piece's parameter is nearly uniform along its chord only if its weights are similar.
        let flatness = if curve.weight_ratio() < 1.1 {
            curve.unweighted().flatness().max(curve.flatness())
        } else {
            bounds[0].distance(bounds[1])
        };
        Self { curve, range, depth, bounds, flatness, straight }
    }

    fn is_straight(&self) -> bool {
        // An end of weight 0 never comes nearer to its neighbour, however often it is halved.
        self.flatness <= self.straight || self.depth == MAX_DEPTH || !self.flatness.is_finite()
    }

    fn halves(&self) -> [Self; 2] {
        let [start, end] = self.range;
        let middle = lerp(start, end, 0.5);
        let (left, right) = self.curve.split(0.5);
        [(left, [start, middle]), (right, [middle, end])]
            .map(|(curve, range)| Self::new(curve, range, self.depth + 1, self.straight))
    }

    fn size(&self) -> f64 {
        self.bounds[0].distance(self.bounds[1])
    }

    fn chord(&self) -> [Point; 2] {
        [self.curve.start().point, self.curve.end().point]
    }

    /// The t of the whole curve at which the chord is nearest to the point.
    fn t_near(&self, point: Point) -> f64 {
        let [from, to] = self.chord();
        lerp(self.range[0], self.range[1], point.fraction_along(from, to))
    }

    /// Whether all of `other` is further than `gap` from the strip that this piece lies in.
    fn is_clear_of(&self, other: &Self, gap: f64) -> bool {
        let [from, to] = self.chord();
        let Some(along) = (to - from).normalised() else { return false };
        let offsets = |piece: &Self| {
            let offsets =
                piece.curve.points().iter().map(|control| along.cross(control.point - from));
            offsets.fold([f64::MAX, f64::MIN], |[low, high], offset| {
                [low.min(offset), high.max(offset)]
            })
        };
        let [own_low, own_high] = offsets(self);
        let [low, high] = offsets(other);
        low > own_high + gap || high < own_low - gap
    }
}

/// Parameters at which the curves are within the tolerance.
#[derive(Clone, Copy)]
struct Meeting {
    t: [f64; 2],
    gap: f64,
}

impl Meeting {
    fn is_at_an_end(&self) -> bool {
        self.t.iter().any(|&t| t == 0.0 || t == 1.0)
    }
}

struct Search<'a> {
    curves: [&'a Bezier<Weighted>; 2],
    tolerance: f64,
    found: Vec<Meeting>,
}

impl<'a> Search<'a> {
    fn new(curves: [&'a Bezier<Weighted>; 2], tolerance: f64) -> Self {
        let tolerance = curves[0].attainable_tolerance(curves[1].attainable_tolerance(tolerance));
        Self { curves, tolerance, found: Vec::new() }
    }

    fn within(&mut self, piece: &Piece) {
        let [from, to] = piece.chord();
        let never_turns_back =
            from != to && piece.curve.edges().all(|edge| edge.dot(to - from) >= 0.0);
        if !never_turns_back && !piece.is_straight() {
            let [left, right] = piece.halves();
            self.within(&left);
            self.within(&right);
            self.between(&left, &right);
        }
    }

    fn between(&mut self, first: &Piece, second: &Piece) {
        let are_apart = |axis: usize| {
            first.bounds[0].0[axis] > second.bounds[1].0[axis] + self.tolerance
                || second.bounds[0].0[axis] > first.bounds[1].0[axis] + self.tolerance
        };
        let is_clear = |a: &Piece, b: &Piece| a.is_clear_of(b, self.tolerance);
        if are_apart(0) || are_apart(1) || is_clear(first, second) || is_clear(second, first) {
            return;
        }
        if !first.is_straight() && (second.is_straight() || first.size() >= second.size()) {
            for half in first.halves() {
                self.between(&half, second);
            }
        } else if !second.is_straight() {
            for half in second.halves() {
                self.between(first, &half);
            }
        } else {
            self.solve_pair(first, second);
        }
    }

    /// Starts from each end of the shorter piece, since the piece may hold two meetings.
    fn solve_pair(&mut self, first: &Piece, second: &Piece) {
        for (which, piece, other) in [(0, first, second), (1, second, first)] {
            for (t, point) in piece.range.into_iter().zip(piece.chord()) {
                let mut start = [other.t_near(point); 2];
                start[which] = t;
                if t == 0.0 || t == 1.0 {
                    self.keep(self.slide(start, 1 - which));
                }
                if piece.size() <= other.size() {
                    self.keep(self.solve(start));
                }
            }
        }
    }

    fn keep(&mut self, meeting: Meeting) {
        if meeting.gap <= self.tolerance {
            self.found.push(meeting);
        }
    }

    /// The point of curve `which` at that curve's own parameter in `t`.
    fn point(&self, which: usize, t: [f64; 2]) -> Point {
        self.curves[which].point_at(t[which]).point
    }

    fn meeting(&self, t: [f64; 2]) -> Meeting {
        Meeting { t, gap: self.point(0, t).distance(self.point(1, t)) }
    }

    /// Moves both parameters by Newton's method, and returns the closest approach found.
    fn solve(&self, mut t: [f64; 2]) -> Meeting {
        let mut best = Meeting { t, gap: f64::INFINITY };
        let mut failures = 0;
        for _ in 0..MAX_NEWTON_STEPS {
            let (first, first_velocity) = self.curves[0].point_and_velocity(t[0]);
            let (second, second_velocity) = self.curves[1].point_and_velocity(t[1]);
            let offset = second - first;
            if offset.length() < best.gap {
                best = Meeting { t, gap: offset.length() };
            } else {
                failures += 1;
            }
            let determinant = first_velocity.cross(second_velocity);
            let is_parallel =
                determinant.abs() <= 1e-9 * first_velocity.length() * second_velocity.length();
            if is_parallel || failures > 3 || best.gap == 0.0 {
                break;
            }
            t[0] = (t[0] + offset.cross(second_velocity) / determinant).clamp(0.0, 1.0);
            t[1] = (t[1] + offset.cross(first_velocity) / determinant).clamp(0.0, 1.0);
        }
        // Where the curves are parallel, only sliding along one curve can close the gap.
        if best.gap > self.tolerance { self.slide(best.t, 1) } else { best }
    }

    /// Moves only the parameter of curve `which`, to locally minimise the gap between the curves.
    fn slide(&self, mut t: [f64; 2], which: usize) -> Meeting {
        let target = self.point(1 - which, t);
        for _ in 0..MAX_NEWTON_STEPS {
            let (point, velocity) = self.curves[which].point_and_velocity(t[which]);
            let step = (target - point).dot(velocity) / velocity.dot(velocity);
            let next = (t[which] + step).clamp(0.0, 1.0);
            let moved = (next - t[which]).abs() * velocity.length();
            if !step.is_finite() || moved < self.tolerance / 64.0 {
                break;
            }
            t[which] = next;
        }
        self.meeting(t)
    }

    /// Whether the curves stay together from one meeting to another.
    fn stay_together(&self, from: [f64; 2], to: [f64; 2]) -> bool {
        // The sample avoids the middle, where a symmetrical figure may have a third meeting.
        let between = [0, 1].map(|which| lerp(from[which], to[which], 0.382));
        let distance = self.point(0, from).distance(self.point(0, to));
        let gap = self.meeting(between).gap;
        gap <= self.tolerance || (gap <= distance && self.slide(between, 1).gap <= self.tolerance)
    }

    /// Whether the curve retraces its own path between these two parameters.
    fn doubles_back(&self, [early, late]: [f64; 2]) -> bool {
        let inner = [lerp(early, late, 0.19), lerp(late, early, 0.19)];
        let slid = self.slide(inner, 1);
        let stays_on_its_side = slid.t[1] > lerp(early, late, 0.3);
        self.meeting(inner).gap <= self.tolerance
            || (slid.gap <= self.tolerance && stays_on_its_side)
    }

    /// One intersection for each run of meetings, or both ends of a run that is a shared stretch.
    fn merged(mut self) -> Vec<Intersection> {
        self.found.sort_by(|a, b| a.t[0].total_cmp(&b.t[0]).then(a.t[1].total_cmp(&b.t[1])));
        let mut runs: Vec<Vec<Meeting>> = Vec::new();
        for &meeting in &self.found {
            let mut recent = runs.iter_mut().rev().take(8);
            match recent.find(|run| self.stay_together(run[run.len() - 1].t, meeting.t)) {
                Some(run) => run.push(meeting),
                None => runs.push(vec![meeting]),
            }
        }
        let at = |meeting: &Meeting| Intersection { t: meeting.t, point: self.point(0, meeting.t) };
        let mut intersections = Vec::new();
        for mut run in runs {
            // Curves that share a stretch do so until one of them ends.
            if run.iter().any(Meeting::is_at_an_end) {
                run.retain(Meeting::is_at_an_end);
                let [first, last] = [run[0], run[run.len() - 1]].map(|meeting| at(&meeting));
                let is_closed_loop = last.t[0] - first.t[0] > 0.5
                    && self.curves[0].edges().any(|edge| edge != Point::ZERO);
                if is_closed_loop || first.point.distance(last.point) > 4.0 * self.tolerance {
                    intersections.extend([first, last]);
                    continue;
                }
            }
            intersections.extend(run.iter().min_by(|a, b| a.gap.total_cmp(&b.gap)).map(at));
        }
        intersections.sort_by(|a, b| a.t[0].total_cmp(&b.t[0]));
        intersections
    }
}
