//! One frame being drawn: a picture, and the areas of the picture that respond to the pointer.

use super::metrics::DeviceMetrics;
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{
    Align, Colour, Label, Mark, Palette, Pen, Picture, Prose, Ramp, Run, Size, Theme, font,
};

/// The height of a line of text, as a multiple of its font size.
pub const LEADING: f64 = 1.4;

/// Where on the theme's ramp the controls over the show take their colour from.
const SHOW_ACCENT: f64 = 0.15;

/// One frame being drawn. A `Target` says what an area does when it is pointed at or pressed.
///
/// The default `Target` stands for an area that does nothing but block the targets under it.
pub struct Canvas<Target> {
    pub picture: Picture,
    pub palette: Palette,
    /// The theme's whole colour ramp, of which the palette uses a part.
    ramp: Ramp,
    /// The size of the smallest text, in pixels. Every other length is in proportion.
    pub em: f64,
    pub metrics: DeviceMetrics,
    /// The target to highlight, chosen by the pointer or by the keyboard.
    pub highlighted: Option<Target>,
    /// The bounds of the open text field, if there is one.
    pub field: Option<Rect>,
    /// Text for a screen reader, such as formulas and the rows of panels.
    pub readings: Vec<String>,
    pointer: Option<Point>,
    /// The areas that respond to the pointer, from back to front.
    targets: Vec<(Rect, Target)>,
}

impl<Target: Copy + Default> Canvas<Target> {
    /// An empty frame, with text sized to the window.
    pub fn new(size: Size, metrics: DeviceMetrics, theme: &Theme, pointer: Option<Point>) -> Self {
        Self {
            picture: Picture::new(size, theme.background),
            palette: Palette::new(theme, 0.0),
            ramp: theme.ramp.clone(),
            em: metrics.em(size),
            metrics,
            highlighted: None,
            field: None,
            readings: Vec::new(),
            pointer,
            targets: Vec::new(),
        }
    }

    /// Suits the canvas to controls over the show: this size of text, and one quiet accent.
    pub fn for_show(mut self, em: f64) -> Self {
        self.em = em;
        self.palette.trail = self.ramp.at(SHOW_ACCENT);
        self
    }

    /// Whether the window has the layout of a phone held upright.
    pub fn is_narrow(&self) -> bool {
        self.metrics.is_narrow(self.picture.size)
    }

    /// Converts ems to pixels, with the size of the smallest touch target as a minimum.
    pub fn target_size(&self, ems: f64) -> f64 {
        (ems * self.em).max(self.metrics.min_target)
    }

    /// The topmost target at a position. A touch may narrowly miss a small target and still hit.
    pub fn target_at(&self, position: Point) -> Option<Target> {
        let hit = self.targets.iter().rfind(|(bounds, _)| bounds.contains(position));
        let distance = |(bounds, _): &&(Rect, Target)| bounds.centre().distance(position);
        let nearest = self.targets.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let near = nearest.filter(|nearest| distance(nearest) < self.metrics.min_target / 2.0);
        hit.or(near).map(|(_, target)| *target)
    }

    /// The targets whose centres are not covered by another target, from back to front.
    pub fn uncovered_targets(&self) -> Vec<(Rect, Target)> {
        let mut uncovered = Vec::new();
        for (index, &(bounds, target)) in self.targets.iter().enumerate() {
            if !self.targets[index + 1..].iter().any(|(over, _)| over.contains(bounds.centre())) {
                uncovered.push((bounds, target));
            }
        }
        uncovered
    }

    /// Makes an area respond to the pointer, on top of the targets added earlier.
    pub fn add_target(&mut self, bounds: Rect, target: Target) {
        self.targets.push((bounds, target));
    }

    /// Whether the pointer is in this area.
    pub fn is_hovered(&self, bounds: Rect) -> bool {
        self.pointer.is_some_and(|position| bounds.contains(position))
    }

    /// A colour between the background, at 0, and the ink, at 1.
    pub fn grey(&self, strength: f64) -> Colour {
        self.palette.background.lerp_oklab(self.palette.ink, strength)
    }

    /// Two colours that contrast with the curve's colour and with each other.
    pub fn accents(&self) -> [Colour; 2] {
        [0.5, 1.0].map(|fraction| self.palette.along(fraction))
    }

    /// Writes small text, unless it would leave `area` or touch other text.
    pub fn text_if_free(
        &mut self,
        text: impl Into<String>,
        anchor: Point,
        align: Align,
        colour: Colour,
        area: Rect,
    ) {
        let label = Label { text: text.into(), anchor, align, size: self.em, colour };
        let bounds = label.bounds();
        let padding = xy(0.25 * self.em, 0.0);
        let padded = Rect::new(bounds.min - padding, bounds.max + padding);
        let is_free = area.contains(bounds.min)
            && area.contains(bounds.max)
            && !self.labels().any(|other| other.overlaps(padded));
        if is_free {
            self.picture.add(Mark::Label(label));
        }
    }

    /// The bounds of all the text drawn so far.
    pub fn labels(&self) -> impl Iterator<Item = Rect> {
        self.picture.marks.iter().filter_map(|mark| match mark {
            Mark::Label(label) => Some(label.bounds()),
            _ => None,
        })
    }

    /// Draws an opaque box with a thin border, which also blocks the targets under it.
    pub fn frame(&mut self, bounds: Rect) {
        self.picture.fill(bounds.corners(), self.palette.background);
        self.picture.outline(&bounds.corners(), self.pen(0.06, self.grey(0.4)));
        self.add_target(bounds, Target::default());
    }

    /// A pen this many ems wide.
    pub fn pen(&self, ems: f64, colour: Colour) -> Pen {
        Pen::crisp(ems * self.em, colour)
    }

    /// Writes text this many ems high, centred vertically in `bounds`.
    pub fn text(
        &mut self,
        text: impl Into<String>,
        bounds: Rect,
        align: Align,
        ems: f64,
        colour: Colour,
    ) {
        self.picture.text(text, bounds.at(xy(align.fraction(), 0.5)), align, ems * self.em, colour);
    }

    /// Writes a typeset line this many ems high, centred vertically in `bounds`.
    pub fn run(&mut self, run: &Run, bounds: Rect, align: Align, ems: f64, colour: Colour) {
        let size = ems * self.em;
        let offset = xy(-align.fraction() * run.width, (run.ascent - run.descent) / 2.0) * size;
        run.paint(&mut self.picture, bounds.at(xy(align.fraction(), 0.5)) + offset, size, colour);
    }

    /// Writes notation with its fractions and indices stacked, or else cut short, to fit `bounds`.
    pub fn notation(&mut self, text: &str, bounds: Rect, align: Align, ems: f64, colour: Colour) {
        let run = Prose::from_notation(text).in_one_line();
        if run.width * ems * self.em <= bounds.width() + 0.5 {
            self.run(&run, bounds, align, ems, colour);
        } else {
            self.text(
                font::shortened(text, ems * self.em, bounds.width()),
                bounds,
                align,
                ems,
                colour,
            );
        }
    }

    /// Writes text one em high, cut short with an ellipsis if wider than `bounds`.
    pub fn shortened_text(&mut self, text: &str, bounds: Rect, align: Align, colour: Colour) {
        self.text(font::shortened(text, self.em, bounds.width()), bounds, align, 1.0, colour);
    }

    /// Draws a line this many ems wide.
    pub fn line(&mut self, from: Point, to: Point, ems: f64, colour: Colour) {
        self.picture.line(from, to, self.pen(ems, colour));
    }

    /// Draws a disc this many ems wide.
    pub fn dot(&mut self, centre: Point, ems: f64, colour: Colour) {
        self.picture.dot(centre, self.pen(ems, colour));
    }

    /// Draws a triangle this many ems across, pointing along the unit vector `direction`.
    pub fn triangle(&mut self, centre: Point, direction: Point, ems: f64, colour: Colour) {
        let corners = [0.0, 2.2, -2.2]
            .map(|angle| centre + direction.rotated(angle) * (0.55 * ems * self.em));
        self.picture.fill(corners, colour);
        self.picture.outline(&corners, Pen::crisp((0.1 * self.em).max(2.0), colour));
    }
}
