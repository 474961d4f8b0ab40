//! The scene of a curve in three or more dimensions, constructed in space and then projected.

use super::camera::SpaceCamera;
use super::strings::SpaceStrings;
use crate::curve::{Bezier, Point, Sample, Weighted};
use crate::drawing::Drawing;
use crate::picture::{
    FlattenedCurve, MAX_DIMENSIONS, NdBezier, NdPoint, Pen, Perspective, Picture, Rotation,
};
use crate::show::glide::Wireframe;
use crate::show::nd_curve::NdCurve;
use crate::show::paint::light::Light;
use crate::show::paint::trail::{self, Extent};
use crate::show::playback::timeline::SceneTime;
use crate::show::scene::{Scene, SceneContext};
use crate::support::slices::ArrayWindows;

/// The box is only a hint of depth, which must not compete with the construction.
const CUBE_OPACITY: f64 = 0.15;

/// The scene of a curve in space, random or given.
pub struct SpaceScene {
    /// The curve in the coordinates that `info` lists.
    nd_curve: NdCurve,
    /// The curve moved and scaled to suit the camera.
    curve: NdBezier,
    samples: Vec<Sample<Weighted<MAX_DIMENSIONS>>>,
    strings: Option<SpaceStrings>,
    camera: SpaceCamera,
    context: SceneContext,
}

impl SpaceScene {
    /// The scene for `curve`, which is `nd_curve` moved and scaled to suit the camera.
    pub fn new(
        nd_curve: NdCurve,
        curve: NdBezier,
        camera: SpaceCamera,
        context: SceneContext,
    ) -> Self {
        // A unit is never longer on screen than about the screen's shorter side.
        let samples = curve.flatten(FlattenedCurve::TOLERANCE / 2.0 / context.size.shorter_side());
        let strings = context.appearance.shows_strings().then(|| {
            let seconds = context.timing.seconds_at(0.8);
            let late = camera.perspective(&curve, seconds, Rotation::default());
            SpaceStrings::new(&curve, &late, &context)
        });
        Self { nd_curve, curve, samples, strings, camera, context }
    }

    fn perspective(&self, scene_time: SceneTime, rotation: Rotation) -> Perspective {
        let seconds = self.context.timing.seconds_to(scene_time);
        self.camera.perspective(&self.curve, seconds, rotation)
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
        let pen = |projected| {
            let colour = perspective.colour(projected, palette, palette.accent);
            Pen::soft(glow.width, colour.faded(f64::from(glow.colour.alpha) * opacity))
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
                .lerp_srgb(palette.trail, if palette.is_light { 0.3 } else { 0.7 });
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
        let extent = Extent::at(scene_time, &self.context);
        let tip = Sample { t: extent.progress, point: self.curve.point_at(extent.progress).point };
        let light = Light::at(scene_time);
        let outer = self.context.construction_pens(scene_time.polygon_opacity());
        let inner = self.context.construction_pens(scene_time.layers_opacity());
        if let Some(strings) = &self.strings {
            strings.paint(picture, &perspective, extent.progress, light, &self.context);
        }
        let cube_opacity = CUBE_OPACITY * scene_time.trail_opacity() * outer.opacity;
        perspective.cube(picture, palette, outer.scale, cube_opacity);
        self.glow(picture, &perspective, tip, extent.opacity);

        let on_screen = |&position: &NdPoint| perspective.project_point(position).point;
        let polygon: Vec<Point> = layers.layer(0).iter().map(on_screen).collect();
        outer.polygon(picture, &polygon, scene_time.polygon_drawn());
        let tinted = |pen: Pen, projected| {
            if self.nd_curve.dimensions == 3 {
                return pen;
            }
            let by_fourth = inner.raised(perspective.colour(projected, palette, pen.colour));
            Pen { colour: by_fourth.faded(pen.colour.alpha.into()), ..pen }
        };
        let depths = if inner.opacity > 0.0 { 1..layers.degree() } else { 0..0 };
        for depth in depths.clone() {
            let pen = inner.line_pen(depth, layers.degree());
            for &edge in layers.layer(depth).windows_of() {
                perspective.line(picture, edge, |projected| tinted(pen, projected));
            }
        }
        outer.control_points(picture, &polygon, scene_time.polygon_drawn());
        self.trail(picture, &perspective, tip, extent.opacity);
        for depth in depths {
            let pen = inner.point_pen(depth, layers.degree());
            for &position in layers.layer(depth) {
                let projected = perspective.project_point(position);
                picture.dot(projected.point, projected.pen(tinted(pen, projected)));
            }
        }
        self.context.drawing_point(picture, on_screen(&tip.point), scene_time);
        if let Some(light) = light {
            light.paint_bead(picture, &self.context, |t| on_screen(&self.curve.point_at(t).point));
        }
    }

    fn opening(&self, rotation: Rotation) -> Option<Wireframe<'_>> {
        let projected = self.perspective(SceneTime::ARRIVAL, rotation).project(&self.curve);
        Some(self.context.wireframe(projected.unweighted().points().to_vec()))
    }

    fn current_curve(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        let time = SceneTime::drawing(progress);
        (self.perspective(time, Rotation::default()).project(&self.curve), progress)
    }

    fn curves(&self) -> Vec<NdCurve> {
        vec![self.nd_curve.clone()]
    }

    fn drawing(&self) -> Option<Drawing> {
        None
    }
}
