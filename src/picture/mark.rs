//! The marks of the display list, and the pens that draw them.

use std::sync::Arc;

use super::{Colour, FlattenedCurve, MAX_STATIC_LAYERS, Size, StaticLayer};
use crate::curve::{Bezier, Point, Weighted};
use crate::support::slices::ArrayWindows;

/// One frame: a background and the marks on it, in pixels from the top left.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub size: Size,
    pub background: Colour,
    /// The factor that dims the background, and every mark as the mark is added.
    pub brightness: f32,
    /// The layers that lie under all the other marks.
    static_layers: Vec<StaticLayer>,
    /// The marks, from back to front.
    pub marks: Vec<Mark>,
}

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

    fn dim(&mut self, brightness: f32) {
        let dim = |colour: &mut Colour| *colour = colour.dimmed(brightness);
        match self {
            Self::Line { pen, .. }
            | Self::Curves { pen, .. }
            | Self::Dot { pen, .. }
            | Self::Ring { pen, .. } => dim(&mut pen.colour),
            Self::Fill { colour, .. } | Self::Label(Label { colour, .. }) => dim(colour),
            Self::Polyline(vertices) => {
                for vertex in vertices {
                    dim(&mut vertex.pen.colour);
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

impl Picture {
    /// A picture of nothing but the background.
    pub fn new(size: Size, background: Colour) -> Self {
        Self::dimmed(size, background, 1.0)
    }

    /// An empty picture in which every colour is multiplied by `brightness`.
    pub fn dimmed(size: Size, background: Colour, brightness: f32) -> Self {
        Self {
            size,
            background: background.dimmed(brightness),
            brightness,
            static_layers: Vec::new(),
            marks: Vec::with_capacity(256),
        }
    }

    /// The picture's static layers, in the order in which they were added.
    pub fn static_layers(&self) -> [Option<&StaticLayer>; MAX_STATIC_LAYERS] {
        std::array::from_fn(|index| self.static_layers.get(index))
    }

    /// Adds a static layer, unless there is nothing of it to see.
    pub fn add_static_layer(&mut self, layer: StaticLayer) {
        if layer.shown > 0 && layer.weight() > 0.0 {
            debug_assert!(self.static_layers.len() < MAX_STATIC_LAYERS);
            self.static_layers.push(layer);
        }
    }

    /// Adds a mark on top, unless the mark is too faint to see.
    pub fn add(&mut self, mut mark: Mark) {
        let visible = match &mark {
            Mark::Label(label) if label.text.is_empty() => false,
            Mark::Fill { colour, .. } | Mark::Label(Label { colour, .. }) => colour.is_visible(),
            stroked => stroked.pen().is_none_or(|pen| pen.colour.is_visible()),
        };
        if visible {
            mark.dim(self.brightness);
            self.marks.push(mark);
        }
    }

    /// Adds a straight line.
    pub fn line(&mut self, from: Point, to: Point, pen: Pen) {
        self.add(Mark::Line { from, to, pen });
    }

    /// Adds a line from each point to the next.
    pub fn lines(&mut self, points: &[Point], pen: Pen) {
        for &[from, to] in points.windows_of() {
            self.line(from, to, pen);
        }
    }

    /// Adds one line through many points.
    pub fn polyline(&mut self, points: &[Point], pen: Pen) {
        self.add(Mark::Polyline(points.iter().map(|&point| Vertex { point, pen }).collect()));
    }

    /// Adds a whole curve. The curve is flattened on every call.
    pub fn curve(&mut self, curve: impl Into<Bezier<Weighted>>, pen: Pen) {
        self.add(Mark::curve(FlattenedCurve::new(curve).into(), 1.0, pen));
    }

    /// Adds the lines round a polygon.
    pub fn outline(&mut self, corners: &[Point], pen: Pen) {
        self.lines(&[corners, &corners[..corners.len().min(1)]].concat(), pen);
    }

    /// Adds a disc as wide as the pen.
    pub fn dot(&mut self, centre: Point, pen: Pen) {
        self.add(Mark::Dot { centre, pen });
    }

    /// Adds a circle.
    pub fn ring(&mut self, centre: Point, radius: f64, pen: Pen) {
        self.add(Mark::Ring { centre, radius, pen });
    }

    /// Adds the inside of a convex polygon.
    pub fn fill(&mut self, corners: impl Into<Vec<Point>>, colour: Colour) {
        self.add(Mark::Fill { corners: corners.into(), colour });
    }

    /// Adds one line of text. See [`Label`].
    pub fn text(
        &mut self,
        text: impl Into<String>,
        anchor: Point,
        align: Align,
        size: f64,
        colour: Colour,
    ) {
        self.add(Mark::Label(Label { text: text.into(), anchor, align, size, colour }));
    }
}
