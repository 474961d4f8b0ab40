//! The `curve` scene: one curve, built layer by layer.

use std::sync::Arc;

use crate::curve::{Bezier, Weighted};
use crate::drawing::{Drawing, Stroke};
use crate::picture::{Picture, Rotation};
use crate::show::nd_curve::NdCurve;
use crate::show::random_curve;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneRequest};
use crate::show::strings::Strings;
use crate::show::timeline::{Fade, SceneTime};
use crate::show::trail::{self, StrokePosition, Trail};

pub const KIND: SceneKind =
    SceneKind { name: "curve", description: "One random curve", is_seamless_alone: false, create };

fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    let SceneRequest { seed, occurrence, options, rng, .. } = request;
    let (family, degree) = options.family_and_degree(seed, occurrence, options.degrees, rng);
    let curve = random_curve::random(rng, family, degree, context.size);
    Arc::new(CurveScene::new(options.weighted(curve), context))
}

/// The scene of a plane curve, random or given.
pub struct CurveScene {
    curve: Bezier<Weighted>,
    trail: Trail,
    strings: Option<Strings>,
    context: SceneContext,
}

impl CurveScene {
    /// The scene for a curve given in pixels.
    pub fn new(curve: Bezier<Weighted>, context: SceneContext) -> Self {
        let stroke = (trail::WIDTH * context.size.scale(), curve.clone());
        let strings = Strings::of_curve(&context, |t| curve.layer_positions(t));
        Self { trail: Trail::new(&[stroke], &context), curve, strings, context }
    }
}

impl Scene for CurveScene {
    fn paint(&self, picture: &mut Picture, scene_time: SceneTime, _: Rotation) {
        let stroke_position = StrokePosition { stroke: 0, t: scene_time.progress };
        let layers = self.curve.layer_positions(scene_time.progress);
        let outer = self.context.construction_pens(scene_time.polygon_opacity());
        let inner = self.context.construction_pens(scene_time.layers_opacity());
        if let Some(strings) = &self.strings {
            strings.paint(picture, stroke_position);
        }
        self.trail.glow(picture, stroke_position, scene_time.trail_opacity());
        outer.polygon(picture, layers.layer(0), scene_time.polygon_drawn());
        inner.layer_lines(picture, &layers);
        outer.control_points(picture, layers.layer(0), scene_time.polygon_drawn());
        self.trail.line(picture, stroke_position, scene_time.trail_opacity());
        inner.layer_points(picture, &layers);
        self.context.drawing_point(picture, layers.drawing_point(), scene_time);
    }

    fn paint_afterimage(&self, picture: &mut Picture, fade: Fade, _: Rotation) {
        if let Some(strings) = &self.strings {
            strings.paint_finished(picture, fade.opacity);
        }
        self.trail.paint_afterimage(picture, fade);
    }

    fn current_curve(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        (self.curve.clone(), progress)
    }

    fn curves(&self) -> Vec<NdCurve> {
        vec![NdCurve::plane(Stroke::DEFAULT_WIDTH, self.curve.clone())]
    }

    fn drawing(&self) -> Option<Drawing> {
        Some(Drawing {
            canvas: self.context.size.rect().max,
            strokes: Stroke::approximating(&self.curve, Stroke::DEFAULT_WIDTH),
        })
    }
}
