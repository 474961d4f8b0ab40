//! Curves end to end, each setting off as the last arrived, with the tail fading behind the pen.

use rand::RngExt;

use super::listed::Listed;
use super::scene::{Scene, Stage, generator};
use super::strings::Strings;
use super::{Degrees, Moment, figure, trail};
use crate::curve::{Bezier, Point, Sample, Weighted, xy};
use crate::drawing::{Drawing, Stroke};
use crate::geometry::Rect;
use crate::picture::{
    Colour, Edge, FlattenedCurve, Mark, Pen, Picture, Rotation, Vertex, smoothstep,
};

/// The links that one scene draws.
const LINKS: u64 = 3;
/// The links over which the tail fades away, and its glow.
const TAIL: u64 = 4;
const GLOWING_TAIL: f64 = 1.3;
const AGEING_STEPS: f64 = 40.0;
const UNIT_SQUARE: Rect = Rect::new(Point::ZERO, xy(1.0, 1.0));

/// Some links of the one endless chain that a seed has.
pub struct Chain {
    /// First those of the tail, if it carries on from the scene before, and last one that is only foreseen.
    links: Vec<Link>,
    first: usize,
    is_endless: bool,
}

struct Link {
    curve: Bezier,
    /// Fine ones for the line and rough ones for the glow, each with its colour.
    samples: [Vec<(Sample, Colour)>; 2],
    strings: Option<Strings>,
    stage: Stage,
}

impl Chain {
    /// The chain's scene number `turn`. An endless chain is never broken by another kind of scene.
    pub fn new(seed: u64, turn: u64, degrees: Degrees, is_endless: bool, stage: &Stage) -> Self {
        let first = turn * LINKS;
        let frame = figure::frame(stage.size);
        let oldest = if is_endless { first.saturating_sub(TAIL) } else { first };
        let link = |number: u64| {
            let curve = shape(seed, number, degrees.or_from(5)).map(|point| frame.at(point));
            let [before, stage] = [number, number + 1].map(|number| stage.recoloured(seed, number));
            let coloured = |sample: Sample| {
                (
                    sample,
                    before
                        .palette
                        .accent
                        .lerp_oklab(stage.palette.accent, smoothstep(sample.t, 0.0, 0.4)),
                )
            };
            let samples = [FlattenedCurve::TOLERANCE / 2.0, 0.3]
                .map(|tolerance| curve.flatten(tolerance).into_iter().map(coloured).collect());
            let is_drawn = (first..first + LINKS).contains(&number);
            let strings =
                is_drawn.then(|| Strings::new(&stage, &[64], |(_, t)| curve.layers(t))).flatten();
            Link { curve, samples, strings, stage }
        };
        Self {
            links: (oldest..=first + LINKS).map(link).collect(),
            first: (first - oldest) as usize,
            is_endless,
        }
    }

    /// The link under the pen, and its t.
    fn reach(&self, progress: f64) -> (usize, f64) {
        let done = ((progress * LINKS as f64) as usize).min(LINKS as usize - 1);
        (self.first + done, progress * LINKS as f64 - done as f64)
    }

    fn own(&self) -> &[Link] {
        &self.links[self.first..][..LINKS as usize]
    }

    /// Draws the line behind the pen, or with a soft `pen` its glow, fading out over `length` links.
    fn tail(&self, picture: &mut Picture, (index, t): (usize, f64), pen: Pen, length: f64) {
        let is_glow = pen.edge == Edge::Soft;
        let hot = self.links[index].stage.appearance.theme.curve;
        let vertex = |point: Point, colour: Colour, age: f64| {
            // The line cools from white heat to the colour of its glow.
            let heat = if is_glow { 0.0 } else { 1.0 - smoothstep(age, 0.2, 1.3) };
            let colour = colour
                .lerp_srgb(colour.lerp_srgb(hot, 0.84), heat as f32)
                .faded(f64::from(pen.colour.alpha) * (1.0 - smoothstep(age, 0.0, length)).powi(2));
            Vertex { point, pen: Pen { colour, ..pen } }
        };
        // The tail ages in small steps, so that in most frames only its tip has changed.
        let now = index as f64 + t;
        let aged_to = index as f64 + (t * AGEING_STEPS).floor() / AGEING_STEPS;
        let samples =
            self.links[..=index].iter().enumerate().flat_map(|(link, Link { samples, .. })| {
                samples[usize::from(is_glow)]
                    .iter()
                    .map(move |&(sample, colour)| (sample.point, colour, link as f64 + sample.t))
            });
        let behind: Vec<_> = samples
            .filter(|&(.., passed)| (aged_to - length..=now).contains(&passed))
            .map(|(point, colour, passed)| (point, colour, aged_to - passed))
            .collect();
        let tip =
            behind.last().map(|&(_, colour, _)| (self.links[index].curve.point_at(t), colour, 0.0));
        picture.add(Mark::Polyline(
            behind
                .into_iter()
                .chain(tip)
                .map(|(point, colour, age)| vertex(point, colour, age))
                .collect(),
        ));
    }

    fn glow(&self, picture: &mut Picture, reach: (usize, f64), opacity: f64) {
        if let Some(pen) = trail::glow_pen(&self.links[reach.0].stage) {
            self.tail(picture, reach, pen.faded(opacity), GLOWING_TAIL);
        }
    }

    fn line(&self, picture: &mut Picture, reach: (usize, f64), opacity: f64) {
        let pen = Pen::crisp(trail::WIDTH * picture.size.scale(), Colour::WHITE.faded(opacity));
        self.tail(picture, reach, pen, TAIL as f64);
    }
}

impl Scene for Chain {
    fn paint(&self, picture: &mut Picture, mut moment: Moment, _: Rotation) {
        let reach @ (index, t) = self.reach(moment.progress);
        if self.is_endless && index == 0 {
            // An endless chain has no entrances, but for this one at its very start.
            moment.entrance = (t / 0.15).min(1.0);
        }
        let Link { curve, strings, stage, .. } = &self.links[index];
        let layers = curve.layers(t);
        let inner = stage.scaffolding(moment.building() * trail::midway(t));
        let has_next = self.is_endless || index + 1 < LINKS as usize;
        let neighbours = [index.checked_sub(1), Some(index), has_next.then_some(index + 1)];

        picture.static_layer =
            strings.as_ref().map(|strings| strings.static_layer((0, t), smoothstep(t, 1.0, 0.8)));
        self.glow(picture, reach, moment.arrived());
        trail::relay(
            picture,
            neighbours.map(|link| {
                link.map(|link| (self.links[link].curve.points(), stage.scaffolding(1.0)))
            }),
            t,
            moment,
        );
        inner.layer_lines(picture, &layers);
        self.line(picture, reach, moment.arrived());
        inner.layer_points(picture, &layers);
        // The pen keeps the colour of the last link until its glow has changed over.
        let last = &self.links[index.saturating_sub(1)].stage;
        let mut pen = stage.clone();
        pen.palette.accent =
            last.palette.accent.lerp_oklab(stage.palette.accent, smoothstep(t, 0.0, 0.4));
        pen.palette.trail =
            last.palette.trail.lerp_oklab(stage.palette.trail, smoothstep(t, 0.0, 0.4));
        pen.pen_tip(picture, layers.drawing_point(), moment);
    }

    fn linger(&self, picture: &mut Picture, age: f64, _: Rotation) {
        let fresh = 1.0 - smoothstep(age, 0.0, 1.0);
        if fresh > 0.0 && !self.is_endless {
            self.glow(picture, self.reach(1.0), fresh * fresh);
            self.line(picture, self.reach(1.0), fresh);
        }
    }

    fn in_hand(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        let (index, t) = self.reach(progress);
        (self.links[index].curve.clone().into(), t)
    }

    fn curves(&self) -> Vec<Listed> {
        self.own()
            .iter()
            .map(|link| Listed::plane(Stroke::DEFAULT_WIDTH, link.curve.clone()))
            .collect()
    }

    fn drawing(&self) -> Option<Drawing> {
        let strokes = self
            .own()
            .iter()
            .map(|link| Stroke { width: Stroke::DEFAULT_WIDTH, curve: link.curve.clone() })
            .collect();
        Some(Drawing { canvas: self.links[0].stage.size.rect().max, strokes })
    }
}

/// Where link `number` starts, in the unit square.
///
/// Steps of the plastic number's powers cover a square evenly, and never come twice to one place.
fn waypoint(seed: u64, number: u64) -> Point {
    const STEP: Point = xy(0.754_877_666_246_693, 0.569_840_290_998_053);
    let origin = &mut generator(seed, b"chain   ", 0);
    let rng = &mut generator(seed, b"waypoint", number);
    let even = (xy(origin.random(), origin.random()) + STEP * number as f64).0.map(f64::fract);
    UNIT_SQUARE.inset(0.075).at(Point(even))
        + xy(rng.random_range(-0.025..0.025), rng.random_range(-0.025..0.025))
}

/// The first edge of link `number`, were it of the lowest degree. A higher degree shortens it in
/// proportion, which keeps the pen's velocity the same on both sides of the joint.
fn handle(seed: u64, number: u64) -> Point {
    let here = waypoint(seed, number);
    let rng = &mut generator(seed, b"velocity", number);
    let onward = waypoint(seed, number + 1) - waypoint(seed, number.saturating_sub(1));
    // The handles on both sides must stay on screen, and of two tries the roomier wins.
    let reach = |way: Point| {
        let room = |axis: usize| (0.5 - (here.0[axis] - 0.5).abs()) / way.0[axis].abs();
        way * room(0).min(room(1)).min(0.36)
    };
    let ways = [rng.random_range(-0.9..0.0), rng.random_range(0.0..0.9)]
        .map(|angle| reach(onward.normalised().unwrap_or(xy(1.0, 0.0)).rotated(angle)));
    std::cmp::max_by(ways[0], ways[1], |a, b| a.length().total_cmp(&b.length()))
}

/// Link `number`, in the unit square. Its two joints take four points, so it is at least a cubic.
fn shape(seed: u64, number: u64, degrees: Degrees) -> Bezier {
    let rng = &mut generator(seed, b"link    ", number);
    let wanted = degrees.random(rng).max(3);
    // More free points than this only cancel out, so a higher degree is reached by elevation.
    let degree = wanted.min(8);
    let [(start, leaving), (end, arriving)] = [number, number + 1].map(|joint| {
        (
            waypoint(seed, joint),
            handle(seed, joint) * degrees.lowest().clamp(3, 8) as f64 / degree as f64,
        )
    });
    let mut candidate = || {
        let free: Vec<Point> = (3..degree).map(|_| xy(rng.random(), rng.random())).collect();
        let curve = Bezier::from_points(
            [start, start + leaving].into_iter().chain(free).chain([end - arriving, end]),
        );
        (figure::grace(&curve), curve)
    };
    let best = (0..40)
        .map(|_| candidate())
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or_else(|| Bezier::from_points([start, end]), |(_, curve)| curve);
    (degree..wanted).fold(best, |curve, _| curve.elevated().unwrap_or(curve))
}
