//! The scene of a line drawing, stroke by stroke, with the construction moving ahead of the pen.

mod lit_strings;
mod stroke_times;

use std::sync::Arc;

use rand::RngExt;
use rand::rngs::StdRng;

use crate::curve::{Bezier, Weighted, lerp};
use crate::drawing::{Drawing, Stroke};
use crate::geometry::{Rect, ScaleToFit};
use crate::picture::{
    ConstructionPens, FlattenedCurve, Mark, Pen, Picture, Rotation, Style, smoothstep,
};
use crate::show::nd_curve::NdCurve;
use crate::show::paint::strings::{Strings, StringsBuilder};
use crate::show::paint::trail::{self, Extent, StrokePosition, Trail};
use crate::show::playback::timeline::SceneTime;
use crate::show::random_curve;
use crate::show::scene::{Scene, SceneContext};

/// A drawing with more strokes than this is dense: it has no glow, and goes in a static layer.
const MAX_GLOWING_STROKES: usize = 120;
/// The cap on a drawing's default duration, in seconds. The rest of its scene brings it near a minute.
const MAX_DURATION: f64 = 50.0;

const UNDERDRAWING_OPACITY: f64 = 0.24;

/// The scene of a drawing from a file, from the sketcher or from the gallery.
pub struct DrawingScene {
    drawing: Arc<Drawing>,
    /// The drawing's strokes, in pixels.
    strokes: Vec<Stroke>,
    /// For each stroke, the progress at which it is finished.
    ends: Vec<f64>,
    style: StrokeStyle,
    context: SceneContext,
}

enum StrokeStyle {
    Glowing(Box<Trail>, Option<Strings>),
    /// The strokes, each of which appears as a string once it is finished, and their opacity.
    Dense(Strings, f64),
}

/// The seconds that the pen takes over a drawing, unless the user gives a duration.
pub fn default_duration(drawing: &Drawing) -> f64 {
    let diagonals =
        drawing.strokes.iter().map(Stroke::length).sum::<f64>() / drawing.extent().size().length();
    // A drawing of one dot has no diagonal, and `max` ignores the resulting NaN.
    (4.0 + 3.6 * diagonals.max(0.0)).min(MAX_DURATION)
}

impl DrawingScene {
    /// Puts the drawing's lines in the middle. Its size varies, so that it burns nothing in.
    pub fn centred(drawing: Drawing, rng: &mut StdRng, context: SceneContext) -> Self {
        let margin = rng.random_range(0.06..0.11) * context.size.shorter_side();
        let ink = Rect::bounding(drawing.strokes.iter().flat_map(Stroke::samples));
        let fit = ScaleToFit::new(ink, random_curve::area(context.size).inset(margin));
        let extent = drawing.extent();
        Self::new(drawing.into(), Rect::new(fit.apply(extent.min), fit.apply(extent.max)), context)
    }

    /// Fits the drawing to `area`.
    pub fn new(drawing: Arc<Drawing>, area: Rect, context: SceneContext) -> Self {
        let scale = context.scale;
        let extent = drawing.extent();
        let fit = ScaleToFit::new(extent, area);
        let is_dense = drawing.strokes.len() > MAX_GLOWING_STROKES;
        // Widths keep their proportions, but the median is clamped to a range that looks good.
        let median = median_width(&drawing.strokes);
        let min_width = if is_dense { 1.1 } else { 2.6 };
        let thickening =
            (median * fit.scale).clamp(min_width * scale, 1.25 * trail::WIDTH * scale) / median;
        let on_screen = |stroke: &Stroke| Stroke {
            width: (stroke.width * thickening).clamp(0.6 * scale, 60.0 * scale),
            curve: stroke.curve.map(|point| fit.apply(point)),
        };
        let strokes: Vec<Stroke> = drawing.strokes.iter().map(on_screen).collect();
        let ends = stroke_times::ends(&strokes, extent.size().length() * fit.scale);
        let style = if is_dense {
            // Thin any ink that would cover the page many times over, or the strokes would merge.
            let ink: f64 = strokes.iter().map(|stroke| stroke.length() * stroke.width).sum();
            let ink_opacity =
                (0.5 * extent.area() * fit.scale.powi(2) / ink.max(1.0)).clamp(0.03, 1.0);
            let mut builder = StringsBuilder::new(&context);
            for (index, (stroke, &end)) in strokes.iter().zip(&ends).enumerate() {
                let pen = dense_pen(stroke, end, &context).faded(ink_opacity);
                let mark = dense_mark(stroke, 1.0, Pen { colour: pen.colour.linear(), ..pen });
                builder.add(mark, StrokePosition { stroke: index, t: 1.0 });
            }
            StrokeStyle::Dense(builder.build_as_they_are(), ink_opacity)
        } else {
            let strings =
                context.appearance.shows_strings().then(|| lit_strings::of(&strokes, &context));
            let lines: Vec<_> =
                strokes.iter().map(|stroke| (stroke.width, stroke.curve.clone().into())).collect();
            StrokeStyle::Glowing(Trail::new(&lines, &context).into(), strings)
        };
        Self { drawing, strokes, ends, style, context }
    }

    fn stroke_position(&self, progress: f64) -> StrokePosition {
        let stroke = self.ends.partition_point(|&end| end < progress);
        let start = if stroke == 0 { 0.0 } else { self.ends[stroke - 1] };
        StrokePosition { stroke, t: (progress - start) / (self.ends[stroke] - start) }
    }

    /// Adds the whole drawing in faint lines, which come in the entrance as a curve's polygon does.
    ///
    /// Without them there would be little to see for the first strokes.
    fn paint_underdrawing(&self, picture: &mut Picture, trail: &Trail, scene_time: SceneTime) {
        let pens = self.context.construction_pens(scene_time.polygon_opacity());
        if self.context.appearance.style > Style::Plain {
            let colour = pens.palette.ink.faded(UNDERDRAWING_OPACITY * pens.opacity);
            let drawn = self.stroke_position(scene_time.entrance);
            trail.trace(picture, drawn, Pen::crisp(1.3 * pens.scale, colour));
        }
    }

    /// The pens for a stroke's construction, which are finer for a smaller stroke.
    fn pens(&self, stroke: usize, opacity: f64) -> ConstructionPens<'_> {
        let pens = self.context.construction_pens(opacity);
        let span =
            Rect::bounding(self.strokes[stroke].curve.points().iter().copied()).size().length();
        let fineness = lerp(0.55, 1.0, smoothstep(span / pens.scale, 0.0, 500.0));
        ConstructionPens { scale: pens.scale * fineness, ..pens }
    }
}

impl Scene for DrawingScene {
    fn paint(&self, picture: &mut Picture, scene_time: SceneTime, _: Rotation) {
        let stroke_position = self.stroke_position(scene_time.progress);
        let StrokePosition { stroke: index, t } = stroke_position;
        let stroke = &self.strokes[index];
        let layers = stroke.curve.layers(t);
        let inner = self.pens(index, scene_time.layers_opacity() * trail::stroke_layers_opacity(t));
        let extent = Extent::at(scene_time, &self.context);
        let tip = self.stroke_position(extent.progress);
        if let StrokeStyle::Glowing(trail, strings) = &self.style {
            if let Some(strings) = strings {
                strings.paint(picture, stroke_position, scene_time);
            }
            self.paint_underdrawing(picture, trail, scene_time);
            trail.glow(picture, tip, extent.opacity);
        }
        let polygon = |index: usize| {
            self.strokes.get(index).map(|stroke| (stroke.curve.points(), self.pens(index, 1.0)))
        };
        let polygons = [index.checked_sub(1).and_then(polygon), polygon(index), polygon(index + 1)];
        trail::paint_polygons(picture, polygons, t, scene_time);
        inner.layer_lines(picture, &layers);
        match &self.style {
            StrokeStyle::Glowing(trail, _) => trail.line(picture, tip, extent.opacity),
            StrokeStyle::Dense(finished, ink_opacity) => {
                finished.paint(picture, stroke_position, scene_time);
                if t < 1.0 {
                    let pen = dense_pen(stroke, self.ends[index], &self.context);
                    picture.add(dense_mark(stroke, t, pen.faded(ink_opacity * extent.opacity)));
                }
            }
        }
        inner.layer_points(picture, &layers);
        // A first stroke's polygon may be tiny, so the pen comes at once to show where to look.
        let presence = smoothstep(scene_time.entrance, 0.0, 0.3) * scene_time.polygon_opacity();
        self.context.faded_drawing_point(picture, layers.drawing_point(), presence);
    }

    fn current_curve(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        let StrokePosition { stroke, t } = self.stroke_position(progress);
        (self.strokes[stroke].curve.clone().into(), t)
    }

    fn curves(&self) -> Vec<NdCurve> {
        NdCurve::strokes(&self.strokes)
    }

    fn drawing(&self) -> Option<Drawing> {
        Some(Drawing::clone(&self.drawing))
    }
}

/// The pen for a dense drawing's stroke. Colour follows progress, to show the order of strokes.
fn dense_pen(stroke: &Stroke, progress: f64, context: &SceneContext) -> Pen {
    Pen::crisp(stroke.width, context.palette.along(progress))
}

fn dense_mark(stroke: &Stroke, until: f64, pen: Pen) -> Mark {
    match *stroke.curve.points() {
        [from, to] => Mark::Line { from, to: from.lerp(to, until), pen },
        _ => Mark::curve(FlattenedCurve::new(stroke.curve.clone()).into(), until, pen),
    }
}

/// The median stroke width, weighted by length so that many small strokes do not dominate.
fn median_width(strokes: &[Stroke]) -> f64 {
    let mut widths: Vec<[f64; 2]> =
        strokes.iter().map(|stroke| [stroke.width, stroke.length()]).collect();
    widths.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let mut left = widths.iter().map(|[_, length]| length).sum::<f64>() / 2.0;
    for &[width, length] in &widths {
        left -= length;
        if left < 0.0 {
            return width;
        }
    }
    widths[widths.len() / 2][0]
}
