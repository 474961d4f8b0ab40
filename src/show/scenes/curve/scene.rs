//! The scene of a plane curve, or of several that are built at once.

use crate::curve::{Bezier, Layers, Point, Weighted};
use crate::drawing::Drawing;
use crate::picture::{ConstructionPens, Picture, Rotation};
use crate::show::glide::{Rider, Wireframe};
use crate::show::nd_curve::{self, NdCurve};
use crate::show::paint::light::Light;
use crate::show::paint::strings::{self, Strings, StringsBuilder};
use crate::show::paint::trail::{self, Extent, StrokePosition, Trail};
use crate::show::playback::timeline::SceneTime;
use crate::show::scene::{Scene, SceneContext};

/// With more curves than this, rings and dots would crowd the picture, so only the lines are drawn.
const MAX_DOTTED_CURVES: usize = 2;
/// The opacity of those lines, which lie over one another.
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

    fn pens(&self, opacity: f64) -> ConstructionPens<'_> {
        self.context.construction_pens(if self.has_dots() {
            opacity
        } else {
            CROWDED_OPACITY * opacity
        })
    }
}

impl Scene for CurveScene {
    fn paint(&self, picture: &mut Picture, scene_time: SceneTime, _: Rotation) {
        let t = scene_time.progress;
        let constructions: Vec<Layers> =
            self.curves.iter().map(|curve| curve.layer_positions(t)).collect();
        let outer = self.pens(scene_time.polygon_opacity());
        let inner = self.pens(scene_time.layers_opacity());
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
        let polygons = self.curves.iter().map(|curve| curve.unweighted().points().to_vec());
        let pens = self.pens(1.0);
        Wireframe { polygons: polygons.collect(), pens, has_rings: self.has_dots() }
    }

    fn paint_riding(&self, picture: &mut Picture, polygons: &[Vec<Point>], fraction: f64) {
        let moved = |(curve, polygon): (_, &Vec<Point>)| nd_curve::moved(curve, polygon);
        let curves: Vec<Bezier<Weighted>> = self.curves.iter().zip(polygons).map(moved).collect();
        if let Some(strings) = &self.strings {
            strings.paint_riding(picture, fraction, |t, marks| {
                let constructions: Vec<Layers> =
                    curves.iter().map(|curve| curve.layer_positions(t)).collect();
                strings::move_to_layers(marks, &constructions);
            });
        }
        trail::paint_riding(picture, &curves, &self.context, fraction);
    }
}
