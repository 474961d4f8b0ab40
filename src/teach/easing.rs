//! A cubic read as progress against time, as CSS reads it.

use crate::curve::{Bezier, Point, Rect, Weighted, lerp, xy};

/// A cubic from (0, 0) to (1, 1) whose x never turns back.
pub struct Easing(pub Bezier);

impl Easing {
    /// The curve in the box between its ends, if it is a cubic whose box is not too thin to read.
    pub fn of(curve: &Bezier<Weighted>) -> Option<Self> {
        let plain = curve.unweighted();
        let (span, size) =
            (plain.end() - plain.start(), Rect::around(plain.points().iter().copied()).size());
        let is_readable = curve.degree() == 3
            && !curve.is_rational()
            && (0..2).all(|axis| span.0[axis].abs() > 0.15 * size.0[axis]);
        let in_box = |point: Point| (point - plain.start()).zip(span, |way, whole| way / whole);
        // CSS too keeps the handles' x within the box: time cannot run backward.
        is_readable
            .then(|| Self(plain.map(in_box).map(|point| xy(point.x().clamp(0.0, 1.0), point.y()))))
    }

    /// y at this x.
    pub fn progress(&self, time: f64) -> f64 {
        let (mut early, mut late) = (0.0, 1.0);
        for _ in 0..40 {
            let t = lerp(early, late, 0.5);
            *(if self.0.point_at(t).x() < time { &mut early } else { &mut late }) = t;
        }
        self.0.point_at(late).y()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn css_ease_has_its_known_value_halfway() {
        let on_screen = Bezier::of([xy(0.0, 100.0), xy(25.0, 90.0), xy(25.0, 0.0), xy(100.0, 0.0)]);
        assert!((Easing::of(&on_screen.into()).unwrap().progress(0.5) - 0.802_403).abs() < 1e-6);
    }
}
