//! The `chain` scene: curves joined end to end, with the same velocity on both sides of a joint.

use std::sync::Arc;

use rand::RngExt;

use crate::curve::{Bezier, Point, Weighted, xy};
use crate::drawing::Drawing;
use crate::geometry::Rect;
use crate::picture::{
    Colour, Edge, FlattenedCurve, Mark, Pen, Picture, Rotation, Vertex, smoothstep,
};
use crate::show::degrees::Degrees;
use crate::show::nd_curve::NdCurve;
use crate::show::paint::strings::Strings;
use crate::show::paint::trail::{self, StrokePosition};
use crate::show::playback::timeline::{Fade, SceneTime};
use crate::show::random_curve;
use crate::show::rng::seeded_rng;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneRequest};

pub const KIND: SceneKind = SceneKind {
    name: "chain",
    description: "Curves end to end, with the pen never lifting",
    is_seamless_alone: true,
    create,
};

/// The number of links that one scene draws.
const LINKS: u64 = 3;
/// The number of links over which the tail fades away.
const TAIL: u64 = 4;
/// The number of links over which the tail's glow fades away.
const GLOWING_TAIL: f64 = 1.3;
/// The tail ages in this many steps a link, so that in most frames only its tip has changed.
const AGEING_STEPS: f64 = 40.0;

/// How many random moves of a link's free control points are tried.
const TRIES: usize = 90;
/// The t by which the previous link's strings have faded out.
const TAKEOVER: f64 = 0.8;
/// The t by which a link has changed from the previous link's colours to its own.
const COLOUR_CHANGE: f64 = 0.4;

/// Makes a scene from the next links of the seed's endless chain.
fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    let SceneRequest { seed, index, is_seamless, .. } = request;
    let degrees = request.options.degrees.unwrap_or(Degrees::few_from(5));
    let first = request.occurrence * LINKS;
    let oldest = if is_seamless { first.saturating_sub(TAIL) } else { first };
    let mut links = Vec::new();
    for number in oldest..=first + LINKS {
        let is_drawn = (first..first + LINKS).contains(&number);
        // Among other kinds, a chain starts in its scene's colours, unlike both adjacent scenes.
        let colours_of = |number: u64| {
            if is_seamless { number + 1 } else { index + 3 * number.saturating_sub(first) }
        };
        let colours = [number.saturating_sub(1), number].map(colours_of);
        links.push(Link::new(seed, number, colours, degrees, is_drawn, &context));
    }
    Arc::new(ChainScene { links, first: (first - oldest) as usize, is_seamless })
}

struct ChainScene {
    /// The previous scene's visible links, this scene's links, and the next scene's first link.
    links: Vec<Link>,
    /// The index in `links` of this scene's first link.
    first: usize,
    is_seamless: bool,
}

/// One curve of the chain.
struct Link {
    curve: Bezier,
    line: Vec<TailSample>,
    glow: Vec<TailSample>,
    strings: Option<Strings>,
    context: SceneContext,
}

struct TailSample {
    point: Point,
    t: f64,
    colour: Colour,
}

impl Link {
    fn new(
        seed: u64,
        number: u64,
        [colours_before, colours]: [u64; 2],
        degrees: Degrees,
        is_drawn: bool,
        context: &SceneContext,
    ) -> Self {
        let area = random_curve::area(context.size);
        let curve = link_curve(seed, number, degrees, area).map(|point| area.at(point));
        let colour_before = context.with_palette_of(seed, colours_before).palette.accent;
        let context = context.with_palette_of(seed, colours);
        let samples = |tolerance: f64| {
            let mut samples = Vec::new();
            for sample in curve.flatten(tolerance) {
                let change = smoothstep(sample.t, 0.0, COLOUR_CHANGE);
                let colour = colour_before.lerp_oklab(context.palette.accent, change);
                samples.push(TailSample { point: sample.point, t: sample.t, colour });
            }
            samples
        };
        let line = samples(FlattenedCurve::TOLERANCE / 2.0);
        let glow = samples(trail::COARSE_TOLERANCE);
        let strings =
            if is_drawn { Strings::of_curve(&context, |t| curve.layers(t)) } else { None };
        Self { curve, line, glow, strings, context }
    }
}

impl ChainScene {
    fn stroke_position(&self, progress: f64) -> StrokePosition {
        let done = ((progress * LINKS as f64) as usize).min(LINKS as usize - 1);
        StrokePosition { stroke: self.first + done, t: progress * LINKS as f64 - done as f64 }
    }

    fn own_links(&self) -> &[Link] {
        &self.links[self.first..][..LINKS as usize]
    }

    /// Draws the line behind the pen, or with a soft `pen` its glow, fading out over `length` links.
    fn tail(&self, picture: &mut Picture, position: StrokePosition, pen: Pen, length: f64) {
        let StrokePosition { stroke: index, t } = position;
        let is_glow = pen.edge == Edge::Soft;
        let fresh_colour = self.links[index].context.appearance.theme.curve;
        let vertex = |point: Point, colour: Colour, age: f64| {
            // A new line has nearly the trail's colour, and ages to the glow's colour.
            let freshness = if is_glow { 0.0 } else { 1.0 - smoothstep(age, 0.2, 1.3) };
            let colour = colour.lerp_srgb(colour.lerp_srgb(fresh_colour, 0.84), freshness as f32);
            let opacity =
                f64::from(pen.colour.alpha) * (1.0 - smoothstep(age, 0.0, length)).powi(2);
            Vertex { point, pen: Pen { colour: colour.faded(opacity), ..pen } }
        };
        let now = index as f64 + t;
        let aged_to = index as f64 + (t * AGEING_STEPS).floor() / AGEING_STEPS;
        let mut vertices = Vec::new();
        let mut tip_colour = None;
        for (number, link) in self.links[..=index].iter().enumerate() {
            let samples = if is_glow { &link.glow } else { &link.line };
            for sample in samples {
                let drawn_at = number as f64 + sample.t;
                if (aged_to - length..=now).contains(&drawn_at) {
                    vertices.push(vertex(sample.point, sample.colour, aged_to - drawn_at));
                    tip_colour = Some(sample.colour);
                }
            }
        }
        if let Some(colour) = tip_colour {
            vertices.push(vertex(self.links[index].curve.point_at(t), colour, 0.0));
        }
        picture.add(Mark::Polyline(vertices));
    }

    fn glow(&self, picture: &mut Picture, position: StrokePosition, opacity: f64) {
        if let Some(pen) = trail::glow_pen(&self.links[position.stroke].context) {
            self.tail(picture, position, pen.faded(opacity), GLOWING_TAIL);
        }
    }

    fn line(&self, picture: &mut Picture, position: StrokePosition, opacity: f64) {
        let pen = Pen::crisp(trail::WIDTH * picture.size.scale(), Colour::WHITE.faded(opacity));
        self.tail(picture, position, pen, TAIL as f64);
    }
}

impl Scene for ChainScene {
    fn paint(&self, picture: &mut Picture, mut scene_time: SceneTime, _: Rotation) {
        let position = self.stroke_position(scene_time.progress);
        let StrokePosition { stroke: index, t } = position;
        if self.is_seamless && index == 0 {
            // A seamless chain has only one entrance, at the start of its first link.
            scene_time.entrance = (t / 0.15).min(1.0);
        }
        let Link { curve, strings, context, .. } = &self.links[index];
        let layers = curve.layers(t);
        let pens = context
            .construction_pens(scene_time.layers_opacity() * trail::stroke_layers_opacity(t));
        let polygon =
            |link: usize| (self.links[link].curve.points(), context.construction_pens(1.0));
        let has_next = self.is_seamless || index + 1 < LINKS as usize;
        let polygons = [
            index.checked_sub(1).map(polygon),
            Some(polygon(index)),
            has_next.then(|| polygon(index + 1)),
        ];

        if index > self.first
            && let Some(strings) = &self.links[index - 1].strings
        {
            strings.paint_finished(picture, Fade::opacity_at(t / TAKEOVER));
        }
        if let Some(strings) = strings {
            strings.paint(picture, StrokePosition { stroke: 0, t });
        }
        self.glow(picture, position, scene_time.trail_opacity());
        trail::paint_polygons(picture, polygons, t, scene_time);
        pens.layer_lines(picture, &layers);
        self.line(picture, position, scene_time.trail_opacity());
        pens.layer_points(picture, &layers);

        // The drawing point changes from the previous link's colours in step with the glow.
        let before = &self.links[index.saturating_sub(1)].context.palette;
        let change = smoothstep(t, 0.0, COLOUR_CHANGE);
        let mut changing = context.clone();
        changing.palette.accent = before.accent.lerp_oklab(context.palette.accent, change);
        changing.palette.trail = before.trail.lerp_oklab(context.palette.trail, change);
        changing.drawing_point(picture, layers.drawing_point(), scene_time);
    }

    fn paint_afterimage(&self, picture: &mut Picture, fade: Fade, _: Rotation) {
        if let Some(strings) = &self.own_links()[LINKS as usize - 1].strings {
            strings.paint_finished(picture, fade.opacity);
        }
        let fresh = 1.0 - smoothstep(fade.age, 0.0, 1.0);
        if fresh > 0.0 && !self.is_seamless {
            self.glow(picture, self.stroke_position(1.0), fresh * fresh);
            self.line(picture, self.stroke_position(1.0), fresh);
        }
    }

    fn takeover(&self) -> f64 {
        TAKEOVER / LINKS as f64
    }

    fn current_curve(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        let position = self.stroke_position(progress);
        (self.links[position.stroke].curve.clone().into(), position.t)
    }

    fn curves(&self) -> Vec<NdCurve> {
        NdCurve::planes(self.own_links().iter().map(|link| link.curve.clone()))
    }

    fn drawing(&self) -> Option<Drawing> {
        let curves = self.own_links().iter().map(|link| link.curve.clone().into());
        Some(self.links[0].context.drawing_of(curves))
    }
}

/// Where link `number` starts, in the unit square.
///
/// Steps of the plastic number's powers cover a square evenly, and never repeat a position.
fn waypoint(seed: u64, number: u64) -> Point {
    const STEP: Point = xy(0.754_877_666_246_693, 0.569_840_290_998_053);
    let origin = &mut seeded_rng(seed, b"chain   ", 0);
    let rng = &mut seeded_rng(seed, b"waypoint", number);
    let even = (xy(origin.random(), origin.random()) + STEP * number as f64).0.map(f64::fract);
    Rect::UNIT.inset(0.075).at(Point(even))
        + xy(rng.random_range(-0.025..0.025), rng.random_range(-0.025..0.025))
}

/// The first edge of link `number` at the lowest degree. A higher degree shortens the edge in
/// proportion, which keeps the pen's velocity the same on both sides of the joint.
fn handle(seed: u64, number: u64) -> Point {
    let here = waypoint(seed, number);
    let rng = &mut seeded_rng(seed, b"velocity", number);
    let onward = waypoint(seed, number + 1) - waypoint(seed, number.saturating_sub(1));
    // The handles on both sides must stay on screen. The longer of two tries is used.
    let longest_handle = |direction: Point| {
        let space_along =
            |axis: usize| (0.5 - (here.0[axis] - 0.5).abs()) / direction.0[axis].abs();
        direction * space_along(0).min(space_along(1)).min(0.36)
    };
    let handles = [rng.random_range(-0.9..0.0), rng.random_range(0.0..0.9)]
        .map(|angle| longest_handle(onward.normalised().unwrap_or(xy(1.0, 0.0)).rotated(angle)));
    std::cmp::max_by(handles[0], handles[1], |a, b| a.length().total_cmp(&b.length()))
}

/// Link `number`, in the unit square. Its two joints fix four points, so its degree is at least 3.
fn link_curve(seed: u64, number: u64, degrees: Degrees, area: Rect) -> Bezier {
    let rng = &mut seeded_rng(seed, b"link    ", number);
    let wanted = degrees.random(rng).max(3);
    // Above degree 8 the free points only cancel out, so higher degrees are reached by elevation.
    let degree = wanted.min(8);
    let lowest = degrees.lowest().clamp(3, 8) as f64;
    let joint = |number| (waypoint(seed, number), handle(seed, number) * lowest / degree as f64);
    let [(start, leaving), (end, arriving)] = [number, number + 1].map(joint);
    // Score the link at the screen's aspect ratio, so that its bends are round on any screen.
    let aspect = random_curve::usual_aspect(area);
    let scorer = random_curve::Scorer::new(degree, aspect);
    let stretch = |Point([x, y]): Point| {
        if area.height() > area.width() { xy(aspect * y, x) } else { xy(aspect * x, y) }
    };
    let quality = |points: &[Point]| {
        scorer.quality(&Bezier::from_points(points.iter().copied().map(stretch)))
    };
    let mut points = vec![start, start + leaving];
    points.extend((3..degree).map(|_| xy(rng.random(), rng.random())));
    points.extend([end - arriving, end]);
    let mut best_quality = quality(&points);
    for free in (2..degree - 1).cycle().take(TRIES) {
        let before = std::mem::replace(&mut points[free], xy(rng.random(), rng.random()));
        let new_quality = quality(&points);
        if new_quality > best_quality {
            best_quality = new_quality;
        } else {
            points[free] = before;
        }
    }
    let mut best = Bezier::from_points(points);
    for _ in degree..wanted {
        best = best.elevated().unwrap_or(best);
    }
    best
}
