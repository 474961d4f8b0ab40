//! A curve read as progress against time, as CSS reads a cubic.

use crate::curve::{Bezier, Point, Weighted, lerp, xy};
use crate::geometry::Rect;

pub struct Easing {
    /// In the box's own terms: x is time and y is progress, each from 0 to 1.
    curve: Bezier<Weighted>,
    /// The box's corners where both are 0 and where both are 1, in the terms of the given curve.
    corners: [Point; 2],
}

impl Easing {
    /// The curve in the box between its ends, unless they are one above the other.
    ///
    /// If they are nearly level, the box reaches up to the curve's top instead.
    pub fn of(curve: &Bezier<Weighted>) -> Option<Self> {
        let start = curve.start().point;
        let end = curve.end().point;
        let bounds =
            Rect::bounding((0..=32).map(|step| curve.point_at(f64::from(step) / 32.0).point));
        let is_level = (end - start).y().abs() <= 0.25 * bounds.height();
        let furthest = std::cmp::max_by(bounds.min.y(), bounds.max.y(), |a, b| {
            (a - start.y()).abs().total_cmp(&(b - start.y()).abs())
        });
        let corner = xy(end.x(), if is_level { furthest } else { end.y() });
        let is_readable =
            (0..2).all(|axis| (corner - start).0[axis].abs() > 0.05 * bounds.size().length());
        let in_box = |point: Point| (point - start).zip(corner - start, |way, whole| way / whole);
        is_readable.then(|| Self { curve: curve.map_positions(in_box), corners: [start, corner] })
    }

    /// The four numbers of `cubic-bezier`, if CSS would take the curve.
    pub fn css(&self) -> Option<[f64; 4]> {
        let &[_, Point([x1, y1]), Point([x2, y2]), end] = self.curve.unweighted().points() else {
            return None;
        };
        let keeps_time = [x1, x2].iter().all(|x| (-1e-9..=1.0 + 1e-9).contains(x));
        (keeps_time && end.y() == 1.0 && !self.curve.is_rational()).then_some([x1, y1, x2, y2])
    }

    /// y at this x. Where the curve turns back in time, it is one of the answers.
    pub fn progress(&self, time: f64) -> f64 {
        let mut early = 0.0;
        let mut late = 1.0;
        for _ in 0..40 {
            let t = lerp(early, late, 0.5);
            *(if self.curve.point_at(t).point.x() < time { &mut early } else { &mut late }) = t;
        }
        self.curve.point_at(late).point.y()
    }

    /// Where this time and progress are, in the terms of the given curve.
    pub fn place(&self, time: f64, progress: f64) -> Point {
        Rect::new(self.corners[0], self.corners[1]).at(xy(time, progress))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn css_ease_has_its_numbers_and_its_known_value_halfway() {
        let on_screen =
            Bezier::from_points([xy(0.0, 100.0), xy(25.0, 90.0), xy(25.0, 0.0), xy(100.0, 0.0)]);
        let easing = Easing::of(&on_screen.into()).unwrap();
        assert_eq!(easing.css(), Some([0.25, 0.1, 0.25, 1.0]));
        assert!((easing.progress(0.5) - 0.802_403).abs() < 1e-6);
    }

    #[test]
    fn an_arch_goes_out_and_back_and_is_no_css() {
        let easing = Easing::of(&crate::teach::Lesson::cubic()).unwrap();
        assert!(
            easing.css().is_none() && easing.progress(0.5) > 0.95 && easing.progress(1.0) < 0.15
        );
    }
}
