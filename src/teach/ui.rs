//! A picture being made, with the places in it that answer the mouse.

use super::command::Command;
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Colour, Palette, Pen, Picture, Size, Theme, font};

/// The smallest text, as a share of the window's height: readable from the back row.
const EM_PER_HEIGHT: f64 = 0.0225;
/// A window narrower than this many ems gets smaller text, since nothing would fit otherwise.
const LEAST_WIDTH: f64 = 54.0;
/// The height of a line of text, in its font size.
pub const LEADING: f64 = 1.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slider {
    T,
    Weight,
    Tolerance,
}

/// A point of the construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub depth: usize,
    pub index: usize,
}

impl Node {
    /// Every node of a construction, in reading order.
    pub fn all(degree: usize) -> impl Iterator<Item = Self> {
        (0..=degree)
            .flat_map(move |depth| (0..=degree - depth).map(move |index| Self { depth, index }))
    }

    /// The node with parents that is a step after `from`. Between the last and the first is none.
    pub fn walk(from: Option<Self>, step: isize, degree: usize) -> Option<Self> {
        let stops: Vec<_> =
            [None].into_iter().chain(Self::all(degree).skip(degree + 1).map(Some)).collect();
        let place = stops.iter().position(|&stop| stop == from).unwrap_or(0);
        stops[(place as isize + step).rem_euclid(stops.len() as isize) as usize]
    }

    pub fn parents(self) -> Option<[Self; 2]> {
        let depth = self.depth.checked_sub(1)?;
        Some([self.index, self.index + 1].map(|index| Self { depth, index }))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Button(Command),
    /// With its track.
    Slider(Slider, Rect),
    Node(Node),
}

pub struct Ui {
    pub picture: Picture,
    pub palette: Palette,
    /// The size of the smallest text, in pixels. Every other length is in proportion.
    pub em: f64,
    pointer: Option<Point>,
    /// From back to front.
    targets: Vec<(Rect, Target)>,
}

impl Ui {
    pub fn new(size: Size, theme: &Theme, pointer: Option<Point>) -> Self {
        let em = (EM_PER_HEIGHT * f64::from(size.height)).min(f64::from(size.width) / LEAST_WIDTH);
        Self {
            picture: Picture::new(size, theme.background),
            palette: Palette::new(theme, 0.0),
            em,
            pointer,
            targets: Vec::new(),
        }
    }

    pub fn target_at(&self, place: Point) -> Option<Target> {
        self.targets.iter().rfind(|(bounds, _)| bounds.contains(place)).map(|(_, target)| *target)
    }

    pub fn add_target(&mut self, bounds: Rect, target: Target) {
        self.targets.push((bounds, target));
    }

    pub fn is_pointed_at(&self, bounds: Rect) -> bool {
        self.pointer.is_some_and(|place| bounds.contains(place))
    }

    /// A colour between the background, at 0, and the ink.
    pub fn grey(&self, strength: f64) -> Colour {
        self.palette.background.lerp_oklab(self.palette.ink, strength)
    }

    /// Two colours that stand apart from the curve's and from each other.
    pub fn pair(&self) -> [Colour; 2] {
        [0.5, 1.0].map(|share| self.palette.along(share))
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

    pub fn line(&mut self, from: Point, to: Point, ems: f64, colour: Colour) {
        self.picture.line(from, to, self.pen(ems, colour));
    }

    pub fn dot(&mut self, centre: Point, ems: f64, colour: Colour) {
        self.picture.dot(centre, self.pen(ems, colour));
    }

    pub fn dashes(&mut self, from: Point, to: Point, ems: f64, colour: Colour) {
        let count = (from.distance(to) / (0.7 * self.em)).ceil().clamp(1.0, 400.0);
        for dash in 0..count as u32 {
            let [start, end] =
                [0.25, 0.75].map(|share| from.lerp(to, (f64::from(dash) + share) / count));
            self.line(start, end, ems, colour);
        }
    }

    /// A triangle of this many ems that points the way of the unit vector `way`.
    pub fn triangle(&mut self, centre: Point, way: Point, ems: f64, colour: Colour) {
        let corners =
            [0.0, 2.2, -2.2].map(|angle| centre + way.rotated(angle) * (0.55 * ems * self.em));
        self.picture.fill(corners, colour);
        self.picture.outline(&corners, Pen::crisp((0.1 * self.em).max(2.0), colour));
    }

    /// Draws the graph of `point_at`, for shares from 0 to 1.
    pub fn plot(&mut self, point_at: impl Fn(f64) -> Point, ems: f64, colour: Colour) {
        let points: Vec<Point> = (0..=96).map(|step| point_at(f64::from(step) / 96.0)).collect();
        self.picture.polyline(&points, self.pen(ems, colour));
    }

    pub fn button_width(&self, text: &str) -> f64 {
        (font::width(text, self.em) + 1.3 * self.em).max(2.0 * self.em)
    }

    /// A button in the middle of the strip `bounds`. With no command it is greyed out.
    pub fn button(&mut self, text: &str, bounds: Rect, command: Option<Command>) {
        let height = 1.7 * self.em;
        let middle = bounds.centre();
        let reach = xy((bounds.width() - height).max(0.0) / 2.0, 0.0);
        let is_lit = command.is_some() && self.is_pointed_at(bounds);
        self.line(middle - reach, middle + reach, 1.7, self.grey(if is_lit { 0.2 } else { 0.08 }));
        self.text(
            text,
            bounds,
            Align::Centre,
            1.0,
            self.grey(if command.is_some() { 0.9 } else { 0.35 }),
        );
        self.targets.extend(command.map(|command| (bounds, Target::Button(command))));
    }

    pub fn slider(&mut self, slider: Slider, bounds: Rect, position: f64) {
        let knob = if slider == Slider::T { 1.5 } else { 1.1 };
        let [start, end] = [
            bounds.at(xy(0.0, 0.5)) + xy(knob * self.em / 2.0, 0.0),
            bounds.at(xy(1.0, 0.5)) - xy(knob * self.em / 2.0, 0.0),
        ];
        self.line(start, end, 0.28 * knob, self.grey(0.15));
        self.line(start, start.lerp(end, position), 0.28 * knob, self.palette.trail);
        self.dot(start.lerp(end, position), knob, self.palette.trail);
        self.add_target(bounds, Target::Slider(slider, Rect::new(start, end)));
    }
}
