//! Labels in the viewport, before they are placed.

use crate::curve::Point;
use crate::picture::Colour;

/// A label in the viewport.
pub struct Annotation {
    pub text: String,
    /// The point that the label names.
    pub point: Point,
    /// The side of the point on which the label would best stand.
    pub direction: Point,
    pub colour: Colour,
    pub subject: Annotated,
}

/// What a label names. Labels are placed in this order, so earlier kinds get better places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Annotated {
    /// Something that does not move with t. Its label does not avoid the lines that do move.
    Fixed,
    Node,
    /// The tip of an arrow from the drawing point. Labels avoid the arrow.
    Arrow,
    DrawingPoint,
}

impl Annotation {
    /// A label that would best stand above its point.
    pub fn new(text: impl Into<String>, point: Point, colour: Colour, subject: Annotated) -> Self {
        Self { text: text.into(), point, direction: Point([0.0, -1.0]), colour, subject }
    }

    /// Sets the side of its point on which the label would best stand.
    pub fn towards(self, direction: Point) -> Self {
        Self { direction, ..self }
    }
}
