//! The line behind a chain's pen, which fades as it ages.

use std::ops::RangeInclusive;

use crate::curve::{Bezier, Point};
use crate::picture::{Colour, Edge, FlattenedCurve, Mark, Pen, Picture, Vertex, smoothstep};
use crate::show::paint::trail;
use crate::show::scene::SceneContext;

/// The number of links over which the tail fades away.
pub const TAIL: u64 = 4;
/// The number of links over which the tail's glow fades away.
const GLOWING_TAIL: f64 = 1.3;
/// The tail ages in this many steps a link, so that in most frames only its tip has changed.
const AGEING_STEPS: f64 = 40.0;
/// The t by which a link has changed from the previous link's colours to its own.
pub const COLOUR_CHANGE: f64 = 0.4;

/// One link's part of the tail.
pub struct TailPart {
    line: Vec<TailSample>,
    glow: Vec<TailSample>,
}

struct TailSample {
    point: Point,
    t: f64,
    colour: Colour,
}

impl TailPart {
    pub fn new(curve: &Bezier, [colour_before, colour]: [Colour; 2]) -> Self {
        let samples = |tolerance: f64| {
            let mut samples = Vec::new();
            for sample in curve.flatten(tolerance) {
                let colour =
                    colour_before.lerp_oklab(colour, smoothstep(sample.t, 0.0, COLOUR_CHANGE));
                samples.push(TailSample { point: sample.point, t: sample.t, colour });
            }
            samples
        };
        Self {
            line: samples(FlattenedCurve::TOLERANCE / 2.0),
            glow: samples(trail::COARSE_TOLERANCE),
        }
    }
}

/// The line behind the pen, at one moment.
pub struct Tail<'a> {
    /// Each link's curve and its part of the tail, from the oldest.
    pub parts: Vec<(&'a Bezier, &'a TailPart)>,
    /// What is shown, counted in links from the start of the first part.
    pub span: RangeInclusive<f64>,
    /// How far the pen has got, in the same units.
    pub now: f64,
    /// The context of the pen's link.
    pub context: &'a SceneContext,
}

impl Tail<'_> {
    pub fn glow(&self, picture: &mut Picture, opacity: f64) {
        if let Some(pen) = trail::glow_pen(self.context) {
            self.paint(picture, pen.faded(opacity), GLOWING_TAIL);
        }
    }

    pub fn line(&self, picture: &mut Picture, opacity: f64) {
        let pen = Pen::crisp(trail::WIDTH * self.context.scale, Colour::WHITE.faded(opacity));
        self.paint(picture, pen, TAIL as f64);
    }

    /// Draws the line, or with a soft `pen` its glow, fading out over `length` links.
    fn paint(&self, picture: &mut Picture, pen: Pen, length: f64) {
        let is_glow = pen.edge == Edge::Soft;
        let fresh_colour = self.context.appearance.theme.curve;
        let aged_to = (self.now * AGEING_STEPS).floor() / AGEING_STEPS;
        let vertex = |point: Point, colour: Colour, drawn_at: f64| {
            let age = aged_to - drawn_at;
            // A new line has nearly the trail's colour, and ages to the glow's colour.
            let freshness = if is_glow { 0.0 } else { 1.0 - smoothstep(age, 0.2, 1.3) };
            let colour = colour.lerp_srgb(colour.lerp_srgb(fresh_colour, 0.84), freshness as f32);
            let opacity =
                f64::from(pen.colour.alpha) * (1.0 - smoothstep(age, 0.0, length)).powi(2);
            Vertex { point, pen: Pen { colour: colour.faded(opacity), ..pen } }
        };
        let oldest = self.span.start().max(aged_to - length);
        let mut vertices = Vec::new();
        for (number, (curve, part)) in self.parts.iter().enumerate() {
            let [from, until] = [oldest, *self.span.end()].map(|end| end - number as f64);
            if from >= 1.0 || until <= 0.0 {
                continue;
            }
            let samples = if is_glow { &part.glow } else { &part.line };
            // The first sample at each end gives way to the exact end.
            let first = samples.partition_point(|sample| sample.t <= from).saturating_sub(1);
            let last = samples.partition_point(|sample| sample.t < until).min(samples.len() - 1);
            for sample in &samples[first..=last.max(first)] {
                let t = sample.t.max(from).min(until);
                let point = if t == sample.t { sample.point } else { curve.point_at(t) };
                vertices.push(vertex(point, sample.colour, number as f64 + t));
            }
        }
        picture.add(Mark::Polyline(vertices));
    }
}
