//! The `veil` scene: a curve whose control points travel along curves of their own.
//!
//! The curve sweeps out a Bézier surface, and leaves copies of itself behind as strands.

use std::collections::BTreeSet;
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use rand::RngExt;
use rand::rngs::StdRng;

use crate::curve::{Bezier, Point, Weighted, lerp, xy};
use crate::drawing::Drawing;
use crate::geometry::Rect;
use crate::picture::{
    FlattenedCurve, Mark, PartialCurve, Pen, Picture, Rotation, Size, smoothstep,
};
use crate::show::degrees::Degrees;
use crate::show::glide::{Rider, SETTING_OFF, Wireframe};
use crate::show::nd_curve::NdCurve;
use crate::show::paint::strings::{self, Strings, StringsBuilder};
use crate::show::paint::trail::{self, Extent, StrokePosition, Trail};
use crate::show::playback::timeline::SceneTime;
use crate::show::random_curve;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneOptions, SceneRequest};

pub const KIND: SceneKind = SceneKind {
    name: "veil",
    description: "A moving curve that sweeps out a surface",
    is_seamless_alone: false,
    create,
};

/// The degree of the curves along which the control points travel.
const PATH_DEGREE: usize = 9;
/// The number of strands on a full HD screen. Many more would make moiré with the pixels.
const STRANDS: f64 = 170.0;
/// The strands' [`strings::COVER`], which is higher because strands are the whole picture.
const COVER: f64 = 0.5;
/// The number of strands that `info` and a `.bezier` file list, minus one.
const LISTED_STRANDS: u32 = 96;
/// How many times the construction runs along the moving curve.
const PASSES: f64 = 3.0;
const CANDIDATES: usize = 10;
const PATH_OPACITY: f64 = 0.34;
/// The fraction of a glide by which the oldest strand sets off after the newest.
const MAX_DELAY: f64 = 0.12;
/// The tolerance to which strands are flattened, in pixels.
const STRAND_TOLERANCE: f64 = 0.08;

fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    let SceneRequest { options, rng, .. } = request;
    let degree =
        options.allowed_degrees(options.degrees.unwrap_or(Degrees::few_from(3))).random(rng);
    let area = random_curve::jittered_area(rng, context.size);
    let candidates = (0..CANDIDATES).map(|_| {
        let surface = Surface::random(rng, degree, area);
        (surface.score(area), surface)
    });
    let (_, surface) = candidates.max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are some");
    Arc::new(VeilScene::new(surface, options.clone(), context))
}

/// A Bézier surface, as the path of each control point of the moving curve.
struct Surface {
    paths: Vec<Bezier>,
}

impl Surface {
    /// The surface swept by a wavy line that twists as it travels the length of the area.
    fn random(rng: &mut StdRng, degree: usize, area: Rect) -> Self {
        let mut between = |low: f64, high: f64| rng.random_range(low..high);
        // The line is 2 long. Its middle travels `length`, and bobs from side to side.
        let length = random_curve::usual_aspect(area) * between(0.9, 1.7);
        let [heading, bob_phase, wave_phase] = [(); 3].map(|()| between(0.0, TAU));
        let twist = between(1.5, 6.5) * between(-1.0, 1.0).signum();
        let bob = between(0.1, 0.7);
        let bob_rate = between(4.0, 9.0);
        // A wave runs along the line.
        let wave = between(0.9, 1.8);
        let wave_number = between(2.4, 3.8) * (degree as f64).sqrt();
        let wave_rate = between(-7.0, 7.0);
        let zigzag = if degree <= 8 { 0.4 } else { 0.0 };
        let position = |along: f64, time: f64| {
            let centre = xy(length * time, bob * (bob_rate * time + bob_phase).sin());
            let swing = wave * (wave_number * along + wave_rate * time + wave_phase).sin();
            // A zigzag in the polygon hardly moves the curve, but opens up the construction.
            let zigzag =
                zigzag * (PI * along * degree as f64).cos() * (PI * along).sin().abs().sqrt();
            centre + xy(swing / 2.0 + zigzag, 2.0 * along - 1.0).rotated(heading + twist * time)
        };
        let path = |index: usize| {
            let along = index as f64 / degree as f64;
            Bezier::from_points(
                (0..=PATH_DEGREE).map(|step| position(along, step as f64 / PATH_DEGREE as f64)),
            )
        };
        let paths: Vec<Bezier> = (0..=degree).map(path).collect();
        let samples = paths.iter().flat_map(|path| path.flatten(0.005));
        let bounds = Rect::bounding(samples.map(|sample| sample.point));
        let is_backward = rng.random();
        let on_screen = |point: Point| {
            let Point([x, y]) = bounds.fraction_of(point);
            let x = if is_backward { 1.0 - x } else { x };
            area.at(if area.height() > area.width() { xy(y, x) } else { xy(x, y) })
        };
        Self { paths: paths.iter().map(|path| path.map(on_screen)).collect() }
    }

    fn curve_at(&self, progress: f64) -> Bezier {
        // The paths are fastest at their ends, where strands would otherwise lie far apart.
        let t = lerp(progress, smoothstep(progress, 0.0, 1.0), 0.55);
        Bezier::from_points(self.paths.iter().map(|path| path.point_at(t)))
    }

    /// How much of the area the surface covers, with a bonus for folds, which look brightest.
    fn score(&self, area: Rect) -> f64 {
        const STEPS: u32 = 16;
        let fractions = || (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
        let mut cells = BTreeSet::new();
        let mut last: Vec<Point> = Vec::new();
        let mut front = 0.0_f64;
        let mut back = 0.0_f64;
        for progress in fractions() {
            let curve = self.curve_at(progress);
            let row: Vec<Point> =
                fractions().map(|t| area.fraction_of(curve.point_at(t))).collect();
            cells.extend(row.iter().map(|point| point.0.map(|fraction| (fraction * 10.0) as u8)));
            for (pair, &before) in row.windows(2).zip(&last) {
                let swept = (pair[1] - pair[0]).cross(pair[0] - before);
                front += swept.max(0.0);
                back -= swept.min(0.0);
            }
            last = row;
        }
        cells.len() as f64 * (0.4 + (front.min(back) / (front + back)).min(0.3))
    }
}

struct VeilScene {
    surface: Surface,
    paths: Vec<Arc<FlattenedCurve>>,
    /// The strands, which every style shows because they are the picture itself.
    strands: Strings,
    options: SceneOptions,
    context: SceneContext,
}

impl VeilScene {
    fn new(surface: Surface, options: SceneOptions, context: SceneContext) -> Self {
        let SceneContext { palette, size, .. } = &context;
        // A longer screen takes more strands to fill.
        let aspect = |size| random_curve::usual_aspect(random_curve::area(size));
        let mut builder = StringsBuilder::new(&context);
        for t in strings::steps(STRANDS * (aspect(*size) / aspect(Size::FULL_HD)).max(1.0), *size) {
            let curve = options.weighted(surface.curve_at(t));
            let strand = FlattenedCurve::within(curve, STRAND_TOLERANCE).into();
            let pen = strings::pen(palette.along(t), palette, *size);
            builder.add(Mark::curve(strand, 1.0, pen), StrokePosition { stroke: 0, t });
        }
        let strands = builder.build(COVER);
        let paths = surface.paths.iter().map(|path| FlattenedCurve::new(path.clone()).into());
        Self { paths: paths.collect(), surface, strands, options, context }
    }

    fn listed_strands(&self) -> impl Iterator<Item = Bezier<Weighted>> {
        (0..=LISTED_STRANDS)
            .map(|step| self.current_curve(f64::from(step) / f64::from(LISTED_STRANDS)).0)
    }
}

impl Scene for VeilScene {
    fn paint(&self, picture: &mut Picture, scene_time: SceneTime, _: Rotation) {
        let (curve, t) = self.current_curve(scene_time.progress);
        let layers = curve.layer_positions(t);
        let outer = self.context.construction_pens(scene_time.polygon_opacity());
        let inner = self.context.construction_pens(scene_time.layers_opacity());
        self.strands.paint(
            picture,
            StrokePosition { stroke: 0, t: scene_time.progress },
            scene_time,
        );
        let shown = scene_time.trail_opacity();
        let colour = self.context.palette.ink.faded(PATH_OPACITY * outer.opacity * shown);
        let whole = |path| PartialCurve { flattened: Arc::clone(path), until: 1.0 };
        let parts = self.paths.iter().map(whole).collect();
        picture.add(Mark::Curves { parts, pen: Pen::crisp(self.context.scale, colour) });
        // The moving curve is whole from the start.
        let extent = Extent::at(SceneTime { progress: 1.0, ..scene_time }, &self.context);
        let tip = StrokePosition { stroke: 0, t: extent.progress };
        let moving = Trail::of_curve(curve, &self.context);
        moving.glow(picture, tip, extent.opacity);
        outer.polygon(picture, layers.layer(0), scene_time.polygon_drawn());
        inner.layer_lines(picture, &layers);
        outer.control_points(picture, layers.layer(0), scene_time.polygon_drawn());
        moving.line(picture, tip, extent.opacity);
        inner.layer_points(picture, &layers);
        self.context.drawing_point(picture, layers.drawing_point(), scene_time);
    }

    fn opening(&self, _: Rotation) -> Option<Wireframe<'_>> {
        Some(self.context.wireframe(self.surface.curve_at(0.0).points().to_vec()))
    }

    fn rider(&self) -> Option<&dyn Rider> {
        Some(self)
    }

    fn current_curve(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        let t = lerp(0.5, 0.0, (PI * PASSES * progress).cos()).clamp(0.0, 1.0);
        (self.options.weighted(self.surface.curve_at(progress)), t)
    }

    fn curves(&self) -> Vec<NdCurve> {
        NdCurve::planes(self.listed_strands())
    }

    fn drawing(&self) -> Option<Drawing> {
        Some(self.context.drawing_of(self.listed_strands()))
    }
}

impl Rider for VeilScene {
    fn wireframe(&self) -> Wireframe<'_> {
        self.context.wireframe(self.surface.curve_at(1.0).points().to_vec())
    }

    /// The veil is drawn in after its last curve, the newest strands first.
    fn paint_riding(&self, picture: &mut Picture, polygon: &[Point], fraction: f64) {
        let last = self.surface.curve_at(1.0);
        self.strands.paint_riding(picture, fraction, |t, marks| {
            let delay = MAX_DELAY * (1.0 - t);
            let gathered = smoothstep(fraction, SETTING_OFF + delay, 1.0 + delay);
            let strand = self.surface.curve_at(t);
            let position = |index: usize| {
                let pulled =
                    strand.points()[index] + (polygon[index] - last.points()[index]) * t * t;
                pulled.lerp(polygon[index], gathered)
            };
            let moved =
                self.options.weighted(Bezier::from_points((0..polygon.len()).map(position)));
            if let [Mark::Curves { parts, .. }] = marks {
                parts[0].flattened = FlattenedCurve::within(moved, trail::COARSE_TOLERANCE).into();
            }
        });
        let curve = self.options.weighted(Bezier::from_points(polygon.iter().copied()));
        let [glow_opacity, line_opacity] = trail::riding_opacities(fraction);
        let moved = Trail::of_curve(curve, &self.context);
        moved.glow(picture, StrokePosition::WHOLE_CURVE, glow_opacity);
        moved.line(picture, StrokePosition::WHOLE_CURVE, line_opacity);
    }
}
