//! Boxes with round corners.

use super::canvas::Canvas;
use crate::curve::{Bezier, Point, xy};
use crate::geometry::Rect;
use crate::picture::{Colour, Pen};

/// How far along its tangents a cubic's inner points lie, for a quarter of a circle.
const QUARTER_CIRCLE: f64 = 0.5523;

impl<Target: Copy + Default> Canvas<Target> {
    /// Fills a box whose ends are half circles.
    pub fn pill(&mut self, bounds: Rect, colour: Colour) {
        let half_length = xy((bounds.width() - bounds.height()).max(0.0) / 2.0, 0.0);
        let pen = Pen::crisp(bounds.height(), colour);
        self.picture.line(bounds.centre() - half_length, bounds.centre() + half_length, pen);
    }

    /// Fills a box with an opaque colour. Its corners have a radius of this many ems.
    pub fn rounded_box(&mut self, bounds: Rect, radius: f64, colour: Colour) {
        let inner = bounds.inset(radius * self.em);
        self.picture.fill(inner.corners(), colour);
        self.picture
            .outline(&inner.corners(), Pen::crisp(bounds.height() - inner.height(), colour));
    }

    /// Draws a line round a box whose corners have a radius of this many ems, or as much as fits.
    pub fn rounded_outline(&mut self, bounds: Rect, radius: f64, pen: Pen) {
        let radius = (radius * self.em).min(bounds.width() / 2.0).min(bounds.height() / 2.0);
        let centres = bounds.inset(radius).corners();
        let outward: [Point; 4] =
            [xy(-radius, 0.0), xy(0.0, -radius), xy(radius, 0.0), xy(0.0, radius)];
        let mut curves = Vec::new();
        for (index, &centre) in centres.iter().enumerate() {
            let next = (index + 1) % 4;
            let (from, to) = (outward[index], outward[next]);
            let arc = [from, from + to * QUARTER_CIRCLE, to + from * QUARTER_CIRCLE, to];
            curves.push(Bezier::from_points(arc.map(|offset| centre + offset)));
            curves.push(Bezier::from_points([centre + to, centres[next] + to]));
        }
        self.curves(curves, pen);
    }
}
