//! The marks of the display list, and the pens that draw them.

use std::sync::Arc;

use super::{Colour, FlattenedCurve};
use crate::curve::Point;

/// Something to paint.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    /// A straight line with round ends.
    Line { from: Point, to: Point, pen: Pen },
    /// Curves with round ends, as one mark, so that no pixel is painted twice where they overlap.
    Curves { parts: Vec<PartialCurve>, pen: Pen },
    /// A polyline whose width and colour may vary. Every vertex must have the same [`Edge`].
    Polyline(Vec<Vertex>),
    /// A disc as wide as the pen.
    Dot { centre: Point, pen: Pen },
    /// A circle.
    Ring { centre: Point, radius: f64, pen: Pen },
    /// The inside of a convex polygon. Edges are not antialiased, so outline any slanted edge.
    Fill { corners: Vec<Point>, colour: Colour },
    /// One line of text.
    Label(Label),
}

/// A curve from its start to the parameter `until`.
#[derive(Clone, Debug, PartialEq)]
pub struct PartialCurve {
    pub flattened: Arc<FlattenedCurve>,
    pub until: f64,
}

/// How a line is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub width: f64,
    pub colour: Colour,
    pub edge: Edge,
}

/// How a line fades out at its sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// The line fades within one pixel.
    Crisp,
    /// The line fades all the way from its middle, as a glow.
    Soft,
}

/// A corner of a polyline, with the pen there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    pub point: Point,
    pub pen: Pen,
}

/// One line of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub text: String,
    /// The label's position, level with the middle of the capitals.
    pub anchor: Point,
    pub align: Align,
    /// The font size in pixels.
    pub size: f64,
    pub colour: Colour,
}

/// Which part of a label lies at the label's anchor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

impl Mark {
    /// One curve, from its start to the parameter `until`.
    pub fn curve(flattened: Arc<FlattenedCurve>, until: f64, pen: Pen) -> Self {
        Self::Curves { parts: vec![PartialCurve { flattened, until }], pen }
    }

    /// The mark's pen, if the mark is drawn with a single pen.
    pub fn pen(&self) -> Option<Pen> {
        match self {
            Self::Line { pen, .. }
            | Self::Curves { pen, .. }
            | Self::Dot { pen, .. }
            | Self::Ring { pen, .. } => Some(*pen),
            Self::Polyline(_) | Self::Fill { .. } | Self::Label(_) => None,
        }
    }

    /// Changes every colour of the mark.
    pub fn recolour(&mut self, change: impl Fn(Colour) -> Colour) {
        match self {
            Self::Line { pen, .. }
            | Self::Curves { pen, .. }
            | Self::Dot { pen, .. }
            | Self::Ring { pen, .. } => pen.colour = change(pen.colour),
            Self::Fill { colour, .. } | Self::Label(Label { colour, .. }) => {
                *colour = change(*colour)
            }
            Self::Polyline(vertices) => {
                for vertex in vertices {
                    vertex.pen.colour = change(vertex.pen.colour);
                }
            }
        }
    }
}

impl PartialCurve {
    /// The corners of the curve's polyline, all with this pen.
    pub fn vertices(&self, pen: Pen) -> impl Iterator<Item = Vertex> {
        self.flattened.until(self.until).map(move |point| Vertex { point, pen })
    }
}

impl Align {
    /// The anchor's position along a label, from 0 at the left end to 1 at the right end.
    pub fn fraction(self) -> f64 {
        match self {
            Self::Left => 0.0,
            Self::Centre => 0.5,
            Self::Right => 1.0,
        }
    }
}

impl Pen {
    /// A pen with a sharp edge.
    pub fn crisp(width: f64, colour: Colour) -> Self {
        Self { width, colour, edge: Edge::Crisp }
    }

    /// A pen that glows.
    pub fn soft(width: f64, colour: Colour) -> Self {
        Self { width, colour, edge: Edge::Soft }
    }

    /// The pen with its opacity multiplied by `opacity`.
    pub fn faded(self, opacity: f64) -> Self {
        Self { colour: self.colour.faded(opacity), ..self }
    }

    /// The pen with a width under one pixel replaced by a width of one pixel and less opacity.
    pub fn at_least_a_pixel(self) -> Self {
        if self.width < 1.0 { Self { width: 1.0, ..self.faded(self.width) } } else { self }
    }

    /// How far from the middle of a line the pen still touches pixels.
    pub fn outer_radius(self) -> f64 {
        self.width / 2.0 + 0.5
    }
}
