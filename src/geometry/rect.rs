//! Axis-aligned rectangles, and scaling one to fit another.

use crate::curve::{Point, xy};

/// An axis-aligned rectangle. On screen, `min` is its top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    /// From 0 to 1 on both axes.
    pub const UNIT: Self = Self::new(Point::ZERO, xy(1.0, 1.0));

    /// The rectangle between two opposite corners.
    pub const fn new(min: Point, max: Point) -> Self {
        Self { min, max }
    }

    /// The smallest rectangle around the points, or the origin if there are none.
    pub fn bounding(points: impl IntoIterator<Item = Point>) -> Self {
        let mut points = points.into_iter();
        let first = points.next().unwrap_or(Point::ZERO);
        points.fold(Self::new(first, first), |rect, point| {
            Self::new(rect.min.zip(point, f64::min), rect.max.zip(point, f64::max))
        })
    }

    /// The width and the height.
    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// The extent along x.
    pub fn width(self) -> f64 {
        self.size().x()
    }

    /// The extent along y.
    pub fn height(self) -> f64 {
        self.size().y()
    }

    /// The width times the height.
    pub fn area(self) -> f64 {
        self.width() * self.height()
    }

    /// The point in the middle of the rectangle.
    pub fn centre(self) -> Point {
        self.min.lerp(self.max, 0.5)
    }

    /// The corners, clockwise on screen from the top left.
    pub fn corners(self) -> [Point; 4] {
        [self.min, xy(self.max.x(), self.min.y()), self.max, xy(self.min.x(), self.max.y())]
    }

    /// The point at these fractions of the width and the height.
    pub fn at(self, fractions: Point) -> Point {
        self.min + self.size().zip(fractions, |side, fraction| side * fraction)
    }

    /// The inverse of [`at`](Self::at). A side of no length gives a half.
    pub fn fraction_of(self, point: Point) -> Point {
        (point - self.min)
            .zip(self.size(), |offset, side| if side > 0.0 { offset / side } else { 0.5 })
    }

    /// Whether the point is inside, or on the edge.
    pub fn contains(self, point: Point) -> bool {
        self.clamp(point) == point
    }

    /// The part that is also in `other`.
    pub fn intersection(self, other: Self) -> Self {
        Self::new(other.clamp(self.min), other.clamp(self.max))
    }

    /// Whether the two rectangles have some area in common.
    pub fn overlaps(self, other: Self) -> bool {
        (0..2).all(|axis| {
            self.min.0[axis] < other.max.0[axis] && other.min.0[axis] < self.max.0[axis]
        })
    }

    /// The point of the rectangle that is nearest to `point`.
    pub fn clamp(self, point: Point) -> Point {
        point.zip(self.min, f64::max).zip(self.max, f64::min)
    }

    /// The rectangle moved by a vector.
    pub fn shifted(self, by: Point) -> Self {
        Self::new(self.min + by, self.max + by)
    }

    /// The rectangle with every side moved in by `margin`, but never past the centre.
    pub fn inset(self, margin: f64) -> Self {
        let margin = (self.size() / 2.0).zip(xy(margin, margin), f64::min);
        Self::new(self.min + margin, self.max - margin)
    }
}

/// A uniform scaling and a translation that put one rectangle inside another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScaleToFit {
    pub scale: f64,
    from: Point,
    to: Point,
}

impl ScaleToFit {
    /// Centres `content` in `target`, at the largest scale that fits.
    pub fn new(content: Rect, target: Rect) -> Self {
        // A side of no length gives an infinite or NaN ratio, and `min` passes over either.
        let scale = (target.width() / content.width()).min(target.height() / content.height());
        let scale = if scale.is_finite() && scale > 0.0 { scale } else { 1.0 };
        Self { scale, from: content.centre(), to: target.centre() }
    }

    /// Maps a point from the content's coordinates to the target's.
    pub fn apply(&self, point: Point) -> Point {
        (point - self.from) * self.scale + self.to
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flat_and_empty_content_still_fits() {
        let target = Rect::new(xy(0.0, 0.0), xy(100.0, 50.0));
        let level = ScaleToFit::new(Rect::bounding([xy(1.0, 3.0), xy(5.0, 3.0)]), target);
        assert_eq!(level.apply(xy(5.0, 3.0)), xy(100.0, 25.0));
        let dot = ScaleToFit::new(Rect::bounding([xy(7.0, 7.0)]), target);
        assert_eq!(dot.apply(xy(7.0, 7.0)), target.centre());
    }
}
