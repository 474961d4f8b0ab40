//! The `space` scene: a curve in three or more dimensions, built there and then projected.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;
use std::sync::Arc;

use rand::RngExt;
use rand::rngs::StdRng;

use crate::curve::{Bezier, Point, Sample, Weighted, xy};
use crate::drawing::{Drawing, Stroke};
use crate::geometry::Rect;
use crate::picture::{
    FlattenedCurve, MAX_DIMENSIONS, NdBezier, NdPoint, Pen, Perspective, Picture, Rotation,
    smoothstep,
};
use crate::show::nd_curve::NdCurve;
use crate::show::rng::shuffle_bag;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneRequest};
use crate::show::timeline::{Fade, SceneTime};
use crate::show::{random_curve, trail};
use crate::slices::ArrayWindows;

pub const KIND: SceneKind = SceneKind {
    name: "space",
    description: "A curve in three or more dimensions",
    is_seamless_alone: false,
    create,
};

/// The dimensions that a user may ask for, and those that take turns otherwise, in rising order.
pub const DIMENSIONS: RangeInclusive<usize> = 3..=8;
pub const DEFAULT_DIMENSIONS: [usize; 4] = [3, 4, 4, 5];

/// The view comes square to its axes, where a tesseract is a cube within a cube, this many
/// seconds into the scene.
const HEAD_START: f64 = 5.0;

/// Makes the best of some random curves, scored from the worst side that will be seen.
fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    let SceneRequest { seed, occurrence, options, rng, .. } = request;
    let choice = shuffle_bag(seed, b"spaces  ", DEFAULT_DIMENSIONS.len(), occurrence);
    let dimensions = options.dimensions.unwrap_or(DEFAULT_DIMENSIONS[choice]);
    // A curve of a lower degree would lie flat in fewer dimensions.
    let degree = options.allowed_degrees(options.degrees.or_from(dimensions.max(6))).random(rng);
    // A high degree is slow to score, and looks well from most sides anyway.
    let candidate_count = (400 / degree).min(48);
    let candidates = (0..candidate_count).map(|_| {
        let curve = options.weighted(random_polygon(rng, degree, dimensions));
        (worst_quality(&curve, dimensions, context.timing.length()), curve)
    });
    let (_, curve) = candidates.max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are at least six");
    let nd_curve = NdCurve { width: Stroke::DEFAULT_WIDTH, curve, dimensions };
    Arc::new(SpaceScene::new(nd_curve, rng, context))
}

/// The least quality of the curve's projections, at a few times in a scene of this many seconds.
fn worst_quality(curve: &NdBezier, dimensions: usize, seconds: f64) -> f64 {
    let curve = Perspective::normalised(curve);
    let scorer = random_curve::Scorer::new(curve.degree(), 1.0);
    let mut worst = f64::MAX;
    for fraction in [0.3, 0.45, 0.6, 0.72, 0.85] {
        let time = fraction * seconds - HEAD_START;
        let perspective = Perspective::new(
            &curve,
            dimensions,
            cube_size(dimensions),
            time,
            Rotation::default(),
            Rect::UNIT,
        );
        worst = worst.min(scorer.quality(&perspective.project(&curve).unweighted()));
    }
    worst
}

/// The scene of a curve in space, random or given.
pub struct SpaceScene {
    /// In the coordinates that `info` gives.
    nd_curve: NdCurve,
    /// From -1 to 1.
    curve: NdBezier,
    samples: Vec<Sample<Weighted<MAX_DIMENSIONS>>>,
    area: Rect,
    context: SceneContext,
}

impl SpaceScene {
    /// The scene for a curve in its own coordinates.
    pub fn new(nd_curve: NdCurve, rng: &mut StdRng, context: SceneContext) -> Self {
        let curve = Perspective::normalised(&nd_curve.curve);
        // A unit is never longer on screen than about the screen's shorter side.
        let samples = curve.flatten(FlattenedCurve::TOLERANCE / 2.0 / context.size.shorter_side());
        let area = random_curve::area(context.size);
        let sideways =
            xy((area.width() - area.height()).max(0.0) * rng.random_range(0.0..0.4), 0.0);
        let area = if rng.random() {
            Rect::new(area.min + sideways, area.max)
        } else {
            Rect::new(area.min, area.max - sideways)
        };
        Self { nd_curve, curve, samples, area, context }
    }

    fn perspective(&self, scene_time: SceneTime, rotation: Rotation) -> Perspective {
        let seconds = self.context.timing.coasting_seconds(scene_time) - HEAD_START;
        Perspective::new(
            &self.curve,
            self.nd_curve.dimensions,
            cube_size(self.nd_curve.dimensions),
            seconds,
            rotation,
            self.area,
        )
    }

    fn glow(
        &self,
        picture: &mut Picture,
        perspective: &Perspective,
        tip: Sample<NdPoint>,
        opacity: f64,
    ) {
        let Some(glow) = trail::glow_pen(&self.context) else { return };
        let palette = &self.context.palette;
        let pen = |projected| Pen {
            colour: perspective
                .colour(projected, palette, palette.accent)
                .faded(f64::from(glow.colour.alpha) * opacity),
            ..glow
        };
        perspective.trail(picture, self.samples.iter().step_by(4), tip, pen);
    }

    fn trail(
        &self,
        picture: &mut Picture,
        perspective: &Perspective,
        tip: Sample<NdPoint>,
        opacity: f64,
    ) {
        let palette = &self.context.palette;
        let pen = |projected| {
            let colour = perspective
                .colour(projected, palette, palette.trail)
                .lerp_srgb(palette.trail, if palette.is_light { 0.0 } else { 0.4 });
            Pen::crisp(1.15 * trail::WIDTH * self.context.scale, colour.faded(opacity))
        };
        perspective.trail(picture, self.samples.iter(), tip, pen);
    }
}

impl Scene for SpaceScene {
    fn paint(&self, picture: &mut Picture, scene_time: SceneTime, rotation: Rotation) {
        let perspective = self.perspective(scene_time, rotation);
        let layers = self.curve.layer_positions(scene_time.progress);
        let palette = &self.context.palette;
        let tip = Sample { t: scene_time.progress, point: layers.drawing_point() };
        let outer = self.context.construction_pens(scene_time.polygon_opacity());
        let inner = self.context.construction_pens(scene_time.layers_opacity());
        let cube_opacity = smoothstep(scene_time.entrance, 0.0, 1.0)
            * (1.0 - smoothstep(scene_time.exit, 0.4, 1.0));
        perspective.cube(
            picture,
            palette,
            outer.scale,
            if self.nd_curve.dimensions > 3 { 0.42 } else { 0.3 } * cube_opacity,
        );
        self.glow(picture, &perspective, tip, scene_time.trail_opacity());

        let polygon: Vec<Point> = layers
            .layer(0)
            .iter()
            .map(|&position| perspective.project_point(position).point)
            .collect();
        outer.polygon(picture, &polygon, scene_time.polygon_drawn());
        let tinted = |pen: Pen, projected| Pen {
            colour: perspective
                .colour(projected, palette, pen.colour.opaque())
                .faded(pen.colour.alpha.into()),
            ..pen
        };
        let depths = || (1..layers.degree()).filter(|_| inner.opacity > 0.0);
        for depth in depths() {
            let pen = inner.line_pen(depth, layers.degree());
            for &edge in layers.layer(depth).windows_of() {
                perspective.line(picture, edge, |projected| tinted(pen, projected));
            }
        }
        outer.control_points(picture, &polygon, scene_time.polygon_drawn());
        self.trail(picture, &perspective, tip, scene_time.trail_opacity());
        for depth in depths() {
            let pen = inner.point_pen(depth, layers.degree());
            for projected in
                layers.layer(depth).iter().map(|&position| perspective.project_point(position))
            {
                picture.dot(projected.point, projected.pen(tinted(pen, projected)));
            }
        }
        self.context.drawing_point(picture, perspective.project_point(tip.point).point, scene_time);
    }

    fn paint_afterimage(&self, picture: &mut Picture, fade: Fade, rotation: Rotation) {
        let fresh = 1.0 - smoothstep(fade.age, 0.0, 1.0);
        if fresh > 0.0 {
            let perspective = self.perspective(SceneTime::END, rotation);
            let tip = Sample { t: 1.0, point: self.curve.end().point };
            self.glow(picture, &perspective, tip, fresh * fresh);
            self.trail(picture, &perspective, tip, fresh);
        }
    }

    fn current_curve(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        let time = SceneTime { progress, exit: 0.0, ..SceneTime::END };
        (self.perspective(time, Rotation::default()).project(&self.curve), progress)
    }

    fn curves(&self) -> Vec<NdCurve> {
        vec![self.nd_curve.clone()]
    }

    fn drawing(&self) -> Option<Drawing> {
        None
    }
}

/// A polygon that swings along each axis at a pace of its own, so that no side of it is flat.
fn random_polygon(rng: &mut StdRng, degree: usize, dimensions: usize) -> Bezier<NdPoint> {
    let mut swing = || {
        (
            rng.random_range(1.5..2.9 + 0.28 * dimensions as f64) * (degree as f64).sqrt(),
            rng.random_range(0.0..TAU),
        )
    };
    let waves: Vec<(f64, f64)> = (0..dimensions).map(|_| swing()).collect();
    let position = |along: f64| {
        let position = Point(std::array::from_fn(|axis| {
            waves.get(axis).map_or(0.0, |(frequency, phase)| (frequency * along + phase).sin())
        }));
        // A point far out in a corner would make everything else small.
        position / (position.length() / (0.68 * (dimensions as f64).sqrt())).max(1.0)
    };
    Bezier::from_points((0..=degree).map(|index| position(index as f64 / degree as f64)))
}

/// A little smaller than the curve's own box, so that the curve and not its frame fills the screen.
fn cube_size(dimensions: usize) -> f64 {
    (0.36 * (dimensions as f64).sqrt()).clamp(0.72, 1.0)
}
