//! Immediate-mode drawing for the classroom: a picture, and the areas in it that answer the mouse.

use super::command::Command;
use super::metrics::DeviceMetrics;
use super::node::PyramidNode;
use super::notation;
use super::slider::Slider;
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{
    Align, Colour, Label, Mark, Palette, Pen, Picture, Ramp, Side, Size, Strips, Theme, font,
};
use crate::support::slices::ArrayWindows;

/// The height of a line of text, in its font size.
pub const LEADING: f64 = 1.4;

/// What an area does when it is pointed at or pressed.
#[derive(Clone, Copy, Debug)]
pub enum HitTarget {
    Button(Command),
    /// With its track.
    Slider(Slider, Rect),
    Node(PyramidNode),
    /// An inner knot, with the track that it slides on.
    Knot(usize, Rect),
    Probe,
    /// It only hides what is under it.
    Nothing,
}

/// One frame of the classroom, being drawn.
pub struct Ui {
    pub picture: Picture,
    pub palette: Palette,
    /// The size of the smallest text, in pixels. Every other length is in proportion.
    pub em: f64,
    pub metrics: DeviceMetrics,
    /// The node that is pointed at, or else the selected one.
    pub highlighted_node: Option<PyramidNode>,
    /// Where text is being typed, if it is.
    pub field: Option<Rect>,
    /// The formulas and the rows of the panels, as text.
    pub readings: Vec<String>,
    ramp: Ramp,
    pointer: Option<Point>,
    /// From back to front.
    targets: Vec<(Rect, HitTarget)>,
}

impl Ui {
    /// An empty frame, with text sized to the window.
    pub fn new(size: Size, metrics: DeviceMetrics, theme: &Theme, pointer: Option<Point>) -> Self {
        Self {
            picture: Picture::new(size, theme.background),
            palette: Palette::new(theme, 0.0),
            em: metrics.em(size),
            metrics,
            highlighted_node: None,
            field: None,
            readings: Vec::new(),
            ramp: theme.ramp.clone(),
            pointer,
            targets: Vec::new(),
        }
    }

    /// Whether the window has the layout of a phone held upright.
    pub fn is_narrow(&self) -> bool {
        self.metrics.is_narrow(self.picture.size)
    }

    /// This many ems in pixels, or more if a finger needs more.
    pub fn target_size(&self, ems: f64) -> f64 {
        (ems * self.em).max(self.metrics.min_target)
    }

    /// The topmost target at a position. A finger may miss a small one by a little.
    pub fn target_at(&self, position: Point) -> Option<HitTarget> {
        let hit = self.targets.iter().rfind(|(bounds, _)| bounds.contains(position));
        let distance = |(bounds, _): &&(Rect, HitTarget)| bounds.centre().distance(position);
        let nearest = self.targets.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let near = nearest.filter(|nearest| distance(nearest) < self.metrics.min_target / 2.0);
        hit.or(near).map(|(_, target)| *target)
    }

    /// The targets whose middle no other covers, from back to front.
    pub fn uncovered_targets(&self) -> Vec<(Rect, HitTarget)> {
        let mut uncovered = Vec::new();
        for (index, &(bounds, target)) in self.targets.iter().enumerate() {
            if !self.targets[index + 1..].iter().any(|(over, _)| over.contains(bounds.centre())) {
                uncovered.push((bounds, target));
            }
        }
        uncovered
    }

    /// Makes an area answer the mouse, over any added before.
    pub fn add_target(&mut self, bounds: Rect, target: HitTarget) {
        self.targets.push((bounds, target));
    }

    /// Whether the pointer is in this area.
    pub fn is_hovered(&self, bounds: Rect) -> bool {
        self.pointer.is_some_and(|position| bounds.contains(position))
    }

    /// A colour between the background, at 0, and the ink.
    pub fn grey(&self, strength: f64) -> Colour {
        self.palette.background.lerp_oklab(self.palette.ink, strength)
    }

    /// Two colours that stand apart from the curve's and from each other.
    pub fn accents(&self) -> [Colour; 2] {
        [0.5, 1.0].map(|fraction| self.palette.along(fraction))
    }

    /// The colour that stands for a control point.
    pub fn point_colour(&self, index: usize, degree: usize) -> Colour {
        let steps = if self.ramp.is_loop() { degree + 1 } else { degree.max(1) };
        self.ramp.at(index as f64 / steps as f64)
    }

    /// Writes small text, unless it would leave `area` or touch other text.
    pub fn text_if_free(
        &mut self,
        text: impl Into<String>,
        anchor: Point,
        align: Align,
        colour: Colour,
        area: Rect,
    ) -> bool {
        let label = Label { text: text.into(), anchor, align, size: self.em, colour };
        let bounds = label.bounds();
        let padded =
            Rect::new(bounds.min - xy(0.25 * self.em, 0.0), bounds.max + xy(0.25 * self.em, 0.0));
        let is_free = area.contains(bounds.min)
            && area.contains(bounds.max)
            && !self.labels().any(|other| other.overlaps(padded));
        if is_free {
            self.picture.add(Mark::Label(label));
        }
        is_free
    }

    /// Where there is text so far.
    pub fn labels(&self) -> impl Iterator<Item = Rect> {
        self.picture.marks.iter().filter_map(|mark| match mark {
            Mark::Label(label) => Some(label.bounds()),
            _ => None,
        })
    }

    /// An arrow whose line is this many ems wide. One of no length is left out.
    pub fn arrow(&mut self, from: Point, to: Point, ems: f64, colour: Colour) {
        let length = from.distance(to) / self.em;
        if length.is_finite() && length > 0.05 {
            let direction = (to - from) / (length * self.em);
            let head = (5.5 * ems).min(length);
            let neck = to - direction * (0.55 * head * self.em);
            self.line(from, neck, ems, colour);
            self.triangle(neck, direction, head, colour);
        }
    }

    /// A box of background with a thin edge, which hides what is under it from the mouse too.
    pub fn frame(&mut self, bounds: Rect) {
        self.picture.fill(bounds.corners(), self.palette.background);
        self.picture.outline(&bounds.corners(), self.pen(0.06, self.grey(0.4)));
        self.add_target(bounds, HitTarget::Nothing);
    }

    /// Buttons in a row, which are cut off the left of the strip `bounds`.
    pub fn buttons(&mut self, buttons: &[(&str, Command)], bounds: &mut Rect) {
        let needed: f64 = buttons.iter().map(|(text, _)| self.button_width(text)).sum();
        let squeeze = (bounds.width() / needed).min(1.0);
        let gap = ((bounds.width() - needed) / buttons.len() as f64).clamp(0.0, 0.3 * self.em);
        for &(text, command) in buttons {
            self.button(
                text,
                bounds.cut(Side::Left, squeeze * self.button_width(text)),
                Some(command),
            );
            bounds.cut(Side::Left, gap);
        }
    }

    /// A pen this many ems wide.
    pub fn pen(&self, ems: f64, colour: Colour) -> Pen {
        Pen::crisp(ems * self.em, colour)
    }

    /// Text this many ems high, level with the middle of `bounds`.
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

    /// A line this many ems wide.
    pub fn line(&mut self, from: Point, to: Point, ems: f64, colour: Colour) {
        self.picture.line(from, to, self.pen(ems, colour));
    }

    /// A disc this many ems wide.
    pub fn dot(&mut self, centre: Point, ems: f64, colour: Colour) {
        self.picture.dot(centre, self.pen(ems, colour));
    }

    /// A dashed line this many ems wide.
    pub fn dashes(&mut self, from: Point, to: Point, ems: f64, colour: Colour) {
        let count = (from.distance(to) / (0.7 * self.em)).ceil().clamp(1.0, 400.0);
        for dash in 0..count as u32 {
            let [start, end] =
                [0.25, 0.75].map(|fraction| from.lerp(to, (f64::from(dash) + fraction) / count));
            self.line(start, end, ems, colour);
        }
    }

    /// A triangle of this many ems that points along the unit vector `direction`.
    pub fn triangle(&mut self, centre: Point, direction: Point, ems: f64, colour: Colour) {
        let corners = [0.0, 2.2, -2.2]
            .map(|angle| centre + direction.rotated(angle) * (0.55 * ems * self.em));
        self.picture.fill(corners, colour);
        self.picture.outline(&corners, Pen::crisp((0.1 * self.em).max(2.0), colour));
    }

    /// A control polygon that cannot be dragged.
    pub fn dashed_polygon(&mut self, points: &[Point], colour: Colour) {
        for &[from, to] in points.windows_of() {
            self.dashes(from, to, 0.1, colour);
        }
        for &point in points {
            self.dot(point, 0.55, colour);
        }
    }

    /// Names as many control points as fit, evenly spread, when they are `spacing` pixels apart.
    pub fn point_names(&mut self, degree: usize, spacing: f64, position: impl Fn(usize) -> Point) {
        let width = font::width(&notation::control(degree), self.em) + 0.35 * self.em;
        let stride = (width / spacing).ceil().max(1.0) as usize;
        for index in (0..=degree).step_by(stride) {
            self.picture.text(
                notation::control(index),
                position(index),
                Align::Centre,
                self.em,
                self.grey(0.85),
            );
        }
    }

    /// Draws the graph of `point_at`, for fractions from 0 to 1.
    pub fn plot(&mut self, point_at: impl Fn(f64) -> Point, ems: f64, colour: Colour) {
        let points: Vec<Point> = (0..=96).map(|step| point_at(f64::from(step) / 96.0)).collect();
        self.picture.polyline(&points, self.pen(ems, colour));
    }

    /// The width that a button needs for this text.
    pub fn button_width(&self, text: &str) -> f64 {
        (font::width(text, self.em) + 1.3 * self.em).max(self.target_size(2.0))
    }

    /// A button in the middle of the strip `bounds`. With no command it is greyed out.
    pub fn button(&mut self, text: &str, bounds: Rect, command: Option<Command>) {
        let height = (1.7 * self.em).max(0.8 * self.metrics.min_target);
        let middle = bounds.centre();
        let half_length = xy((bounds.width() - height).max(0.0) / 2.0, 0.0);
        let is_hovered = command.is_some() && self.is_hovered(bounds);
        self.line(
            middle - half_length,
            middle + half_length,
            height / self.em,
            self.grey(if is_hovered { 0.2 } else { 0.08 }),
        );
        self.text(
            text,
            bounds,
            Align::Centre,
            1.0,
            self.grey(if command.is_some() { 0.9 } else { 0.35 }),
        );
        if let Some(command) = command {
            self.add_target(bounds, HitTarget::Button(command));
        }
    }

    /// A slider along the middle of the strip `bounds`.
    pub fn slider(&mut self, slider: Slider, bounds: Rect, position: f64) {
        let knob = slider.knob_size.max(0.5 * self.metrics.min_target / self.em);
        let half_knob = xy(knob * self.em / 2.0, 0.0);
        let start = bounds.at(xy(0.0, 0.5)) + half_knob;
        let end = bounds.at(xy(1.0, 0.5)) - half_knob;
        self.line(start, end, 0.28 * knob, self.grey(0.15));
        self.line(start, start.lerp(end, position), 0.28 * knob, self.palette.trail);
        self.dot(start.lerp(end, position), knob, self.palette.trail);
        self.add_target(bounds, HitTarget::Slider(slider, Rect::new(start, end)));
    }
}
