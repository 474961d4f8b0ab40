//! The scene of a plane curve, or of several that are built at once.

use crate::curve::{Bezier, Layers, Point, Weighted};
use crate::drawing::Drawing;
use crate::picture::{Picture, Rotation};
use crate::show::glide::{self, Rider, Wireframe};
use crate::show::nd_curve::{self, NdCurve};
use crate::show::paint::light::Light;
use crate::show::paint::strings::{self, Strings, StringsBuilder};
use crate::show::paint::trail::{self, Extent, StrokePosition, Trail};
use crate::show::playback::timeline::SceneTime;
use crate::show::scene::{Scene, SceneContext};

/// With more curves than this, rings and dots would crowd the picture, so only the lines are drawn.
const MAX_DOTTED_CURVES: usize = 2;
/// The opacity of their layers, which lie over one another.
const CROWDED_OPACITY: f64 = 0.6;

/// Curves that share one t.
pub struct CurveScene {
    curves: Vec<Bezier<Weighted>>,
    trails: Vec<Trail>,
    strings: Option<Strings>,
    context: SceneContext,
}

impl CurveScene {
    /// The scene for at least one curve, given in pixels.
    pub fn new(curves: Vec<Bezier<Weighted>>, mut context: SceneContext) -> Self {
        // The more curves share the screen, the smaller each curve is, so pens get finer.
        let fineness = (curves.len() as f64).powf(-0.15);
        context.scale *= fineness;
        let trail = |curve: &Bezier<Weighted>| Trail::of_curve(curve.clone(), &context);
        let strings = context.appearance.shows_strings().then(|| {
            let mut builder = StringsBuilder::new(&context);
            for t in strings::steps(strings::STEPS * fineness.powi(2), context.size) {
                for curve in &curves {
                    builder.add_layers(&curve.layer_positions(t), StrokePosition { stroke: 0, t });
                }
            }
            builder.build(strings::COVER)
        });
        Self { trails: curves.iter().map(trail).collect(), curves, strings, context }
    }

    fn has_dots(&self) -> bool {
        self.curves.len() <= MAX_DOTTED_CURVES
    }
}

impl Scene for CurveScene {
    fn paint(&self, picture: &mut Picture, scene_time: SceneTime, _: Rotation) {
        let t = scene_time.progress;
        let constructions: Vec<Layers> =
            self.curves.iter().map(|curve| curve.layer_positions(t)).collect();
        let outer = self.context.construction_pens(scene_time.polygon_opacity());
        let strength = if self.has_dots() { 1.0 } else { CROWDED_OPACITY };
        let inner = self.context.construction_pens(strength * scene_time.layers_opacity());
        let extent = Extent::at(scene_time, &self.context);
        let tip = StrokePosition { stroke: 0, t: extent.progress };
        if let Some(strings) = &self.strings {
            strings.paint(picture, StrokePosition { stroke: 0, t }, scene_time);
        }
        // Paint each part of all the curves before the next part, so that the curves look alike.
        for trail in &self.trails {
            trail.glow(picture, tip, extent.opacity);
        }
        for layers in &constructions {
            outer.polygon(picture, layers.layer(0), scene_time.polygon_drawn());
            inner.layer_lines(picture, layers);
        }
        for (layers, trail) in constructions.iter().zip(&self.trails) {
            if self.has_dots() {
                outer.control_points(picture, layers.layer(0), scene_time.polygon_drawn());
            }
            trail.line(picture, tip, extent.opacity);
        }
        for layers in &constructions {
            if self.has_dots() {
                inner.layer_points(picture, layers);
            }
            self.context.drawing_point(picture, layers.drawing_point(), scene_time);
        }
        if let Some(light) = Light::at(scene_time) {
            for curve in &self.curves {
                light.paint_bead(picture, &self.context, |t| curve.point_at(t).point);
            }
        }
    }

    fn opening(&self, _: Rotation) -> Option<Wireframe<'_>> {
        Some(self.wireframe())
    }

    fn rider(&self) -> Option<&dyn Rider> {
        Some(self)
    }

    fn current_curve(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        (self.curves[0].clone(), progress)
    }

    fn curves(&self) -> Vec<NdCurve> {
        NdCurve::planes(self.curves.iter().cloned())
    }

    fn drawing(&self) -> Option<Drawing> {
        Some(self.context.drawing_of(self.curves.iter().cloned()))
    }
}

impl Rider for CurveScene {
    fn wireframe(&self) -> Wireframe<'_> {
        let polygon = |curve: &Bezier<Weighted>| curve.unweighted().points().to_vec();
        Wireframe {
            copies: self.curves[1..].iter().map(polygon).collect(),
            has_rings: self.has_dots(),
            ..self.context.wireframe(polygon(&self.curves[0]))
        }
    }

    fn paint_riding(&self, picture: &mut Picture, polygon: &[Point], fraction: f64) {
        let curve = nd_curve::moved(&self.curves[0], polygon);
        let copies_opacity = glide::copies_opacity(fraction);
        if let Some(strings) = &self.strings {
            strings.paint_riding(picture, fraction, |t, marks| {
                let (own, of_copies) = marks.split_at_mut(marks.len() / self.curves.len());
                strings::move_to_layers(own, &curve.layer_positions(t));
                for mark in of_copies {
                    // Strings are in linear light, which the eye sees by its square root.
                    mark.recolour(|colour| colour.faded(copies_opacity.powi(2)));
                }
            });
        }
        let [glow_opacity, line_opacity] = trail::riding_opacities(fraction);
        let moved = Trail::of_curve(curve, &self.context);
        let copies = self.trails[1..].iter().map(|trail| (trail, copies_opacity));
        let trails: Vec<(&Trail, f64)> = [(&moved, 1.0)].into_iter().chain(copies).collect();
        for (trail, opacity) in &trails {
            trail.glow(picture, StrokePosition::WHOLE_CURVE, opacity * glow_opacity);
        }
        for (trail, opacity) in &trails {
            trail.line(picture, StrokePosition::WHOLE_CURVE, opacity * line_opacity);
        }
    }
}
