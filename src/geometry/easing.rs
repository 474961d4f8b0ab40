//! A curve read as progress against time, as CSS reads a cubic.

use super::Rect;
use crate::curve::{Bezier, Point, Weighted, lerp, xy};

/// A curve, and the box whose sides are its axes of time and progress.
pub struct Easing {
    /// The curve in the box's coordinates: x is time and y is progress, each from 0 to 1.
    curve: Bezier<Weighted>,
    /// The box's corners (0, 0) and (1, 1), in the coordinates of the original curve.
    corners: Rect,
}

impl Easing {
    /// The curve in the box between its ends, unless they are one above the other. Progress goes
    /// up the screen, which is toward greater y if `y_up`.
    ///
    /// If the ends are nearly level, the box is as high as the curve instead.
    pub fn new(curve: &Bezier<Weighted>, y_up: bool) -> Option<Self> {
        let start = curve.start().point;
        let end = curve.end().point;
        let bounds =
            Rect::bounding((0..=32).map(|step| curve.point_at(f64::from(step) / 32.0).point));
        let is_level = (end - start).y().abs() <= 0.25 * bounds.height();
        let heights = if is_level { bounds } else { Rect::bounding([start, end]) };
        let [bottom, top] =
            if y_up { [heights.min, heights.max] } else { [heights.max, heights.min] };
        let corners = Rect::new(xy(start.x(), bottom.y()), xy(end.x(), top.y()));
        let is_readable =
            corners.size().0.iter().all(|side| side.abs() > 0.05 * bounds.size().length());
        let in_box = |point: Point| {
            (point - corners.min).zip(corners.size(), |offset, whole| offset / whole)
        };
        is_readable.then(|| Self { curve: curve.map_positions(in_box), corners })
    }

    /// The four numbers of `cubic-bezier`, if CSS would take the curve.
    pub fn css(&self) -> Option<[f64; 4]> {
        let mut curve = self.curve.unweighted();
        while curve.degree() < 3 {
            curve = curve.elevated().ok()?;
        }
        let &[start, Point([x1, y1]), Point([x2, y2]), end] = curve.points() else { return None };
        let keeps_time = [x1, x2].iter().all(|x| (-1e-9..=1.0 + 1e-9).contains(x));
        (keeps_time && start.y() == 0.0 && end.y() == 1.0 && !self.curve.is_rational())
            .then_some([x1, y1, x2, y2])
    }

    /// The time and the progress at the parameter `t`.
    pub fn at(&self, t: f64) -> Point {
        self.curve.point_at(t).point
    }

    /// The parameter at this time. If the curve turns back in time, any solution is returned.
    pub fn t_at(&self, time: f64) -> f64 {
        let mut early = 0.0;
        let mut late = 1.0;
        for _ in 0..40 {
            let t = lerp(early, late, 0.5);
            if self.at(t).x() < time {
                early = t;
            } else {
                late = t;
            }
        }
        late
    }

    /// The point for this time and progress, in the coordinates of the original curve.
    pub fn position(&self, time: f64, progress: f64) -> Point {
        self.corners.at(xy(time, progress))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn easing(points: [[f64; 2]; 4], y_up: bool) -> Easing {
        Easing::new(&Bezier::from_points(points.map(Point)).into(), y_up).unwrap()
    }

    #[test]
    fn css_ease_has_its_numbers_and_its_known_value_halfway() {
        let on_screen = easing([[0.0, 100.0], [25.0, 90.0], [25.0, 0.0], [100.0, 0.0]], false);
        assert_eq!(on_screen.css(), Some([0.25, 0.1, 0.25, 1.0]));
        assert!((on_screen.at(on_screen.t_at(0.5)).y() - 0.802_403).abs() < 1e-6);
    }

    #[test]
    fn progress_goes_up_the_screen_so_a_curve_that_falls_is_no_css() {
        let points = [[0.0, 0.0], [0.3, 0.0], [0.6, 1.0], [1.0, 1.0]];
        assert_eq!(easing(points, true).css(), Some([0.3, 0.0, 0.6, 1.0]));
        assert_eq!((easing(points, false).css(), easing(points, false).at(1.0).y()), (None, 0.0));
    }
}
