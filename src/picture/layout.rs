//! Screen layout, by cutting strips off a rectangle.

use crate::geometry::Rect;

/// A side of a rectangle on screen.
#[derive(Clone, Copy, Debug)]
pub enum Side {
    Left,
    Right,
    Top,
    Bottom,
}

/// An area that is handed out a strip at a time.
pub trait Strips {
    /// Removes and returns a strip from one side. The strip is thinner if too little area is left.
    fn cut(&mut self, side: Side, thickness: f64) -> Self;
}

impl Strips for Rect {
    fn cut(&mut self, side: Side, thickness: f64) -> Self {
        let axis = match side {
            Side::Left | Side::Right => 0,
            Side::Top | Side::Bottom => 1,
        };
        let thickness = thickness.min(self.size().0[axis]);
        let mut strip = *self;
        match side {
            Side::Left | Side::Top => {
                self.min.0[axis] += thickness;
                strip.max.0[axis] = self.min.0[axis];
            }
            Side::Right | Side::Bottom => {
                self.max.0[axis] -= thickness;
                strip.min.0[axis] = self.max.0[axis];
            }
        }
        strip
    }
}
