//! The display list: everything that one frame shows.

use super::{
    Align, Colour, FlattenedCurve, Label, MAX_STATIC_LAYERS, Mark, Pen, Size, StaticLayer, Vertex,
};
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
            mark.recolour(|colour| colour.dimmed(self.brightness));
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
