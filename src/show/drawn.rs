//! The scene of a line drawing, stroke by stroke, with the construction moving ahead of the pen.

use std::sync::Arc;

use super::Moment;
use super::listed::Listed;
use super::scene::{Scene, Stage};
use super::strings::Strings;
use super::trail::{self, Reach, Trail};
use crate::curve::{Bezier, Weighted, lerp};
use crate::drawing::{Drawing, Stroke};
use crate::geometry::{Rect, ScaleToFit};
use crate::picture::{
    ConstructionPens, FlattenedCurve, Mark, Pen, Picture, Rotation, StaticLayer, smoothstep,
};

/// A drawing of more strokes than this is a plot: too dense to glow, and painted only once.
const MOST_SHINING_STROKES: usize = 120;
/// The longest that a drawing takes unasked, in seconds. With its entrance and exit: a minute.
const LONGEST: f64 = 50.0;

pub struct Drawn {
    drawing: Arc<Drawing>,
    /// In pixels.
    strokes: Vec<Stroke>,
    /// For each stroke, the progress at which it is finished.
    ends: Vec<f64>,
    ink: Ink,
    stage: Stage,
}

enum Ink {
    Shining(Box<Trail>, Option<Strings>),
    /// One mark a stroke, and the opacity of each.
    Plot(Arc<[Mark]>, f64),
}

/// The seconds that the pen takes over a drawing, if nobody says otherwise.
pub fn seconds(drawing: &Drawing) -> f64 {
    let diagonals =
        drawing.strokes.iter().map(Stroke::length).sum::<f64>() / drawing.extent().size().length();
    // A drawing of one dot has no diagonal, and `max` passes over the NaN.
    (4.0 + 3.6 * diagonals.max(0.0)).min(LONGEST)
}

impl Drawn {
    pub fn new(drawing: Arc<Drawing>, frame: Rect, stage: Stage) -> Self {
        let scale = stage.size.scale();
        let fit = ScaleToFit::new(drawing.extent(), frame);
        let is_plot = drawing.strokes.len() > MOST_SHINING_STROKES;
        // Widths keep their proportions, but the usual one is brought to where a line looks well.
        let mut widths: Vec<f64> = drawing.strokes.iter().map(|stroke| stroke.width).collect();
        let usual = *widths.select_nth_unstable_by(drawing.strokes.len() / 2, f64::total_cmp).1;
        let finest = if is_plot { 1.1 } else { 2.6 };
        let thickening =
            (usual * fit.scale).clamp(finest * scale, 1.25 * trail::WIDTH * scale) / usual;
        let on_screen = |stroke: &Stroke| Stroke {
            width: (stroke.width * thickening).clamp(0.6 * scale, 60.0 * scale),
            curve: stroke.curve.map(|point| fit.apply(point)),
        };
        let strokes: Vec<Stroke> = drawing.strokes.iter().map(on_screen).collect();
        let ends = ends(&strokes);
        let ink = if is_plot {
            // Ink that would cover the page many times over is thinned, or all would be one blot.
            let ink: f64 = strokes.iter().map(|stroke| stroke.length() * stroke.width).sum();
            let strength =
                (0.9 * drawing.extent().area() * fit.scale.powi(2) / ink.max(1.0)).clamp(0.06, 1.0);
            let mark = |(stroke, end)| {
                plot_mark(stroke, 1.0, plot_pen(stroke, end, &stage).faded(strength))
            };
            Ink::Plot(strokes.iter().zip(ends.iter().copied()).map(mark).collect(), strength)
        } else {
            let steps: Vec<u32> = strokes
                .iter()
                .map(|stroke| (stroke.length() / (16.0 * scale)).min(64.0) as u32)
                .collect();
            let strings =
                Strings::new(&stage, &steps, |(stroke, t)| strokes[stroke].curve.layers(t));
            let lines: Vec<_> =
                strokes.iter().map(|stroke| (stroke.width, stroke.curve.clone().into())).collect();
            Ink::Shining(Trail::new(&lines, &stage).into(), strings)
        };
        Self { drawing, strokes, ends, ink, stage }
    }

    fn reach(&self, progress: f64) -> Reach {
        let stroke = self.ends.partition_point(|&end| end < progress);
        let start = stroke.checked_sub(1).map_or(0.0, |before| self.ends[before]);
        (stroke, (progress - start) / (self.ends[stroke] - start))
    }

    /// The pens for a stroke's construction, which are finer the smaller it is.
    fn pens(&self, stroke: usize, opacity: f64) -> ConstructionPens<'_> {
        let pens = self.stage.scaffolding(opacity);
        let span =
            Rect::bounding(self.strokes[stroke].curve.points().iter().copied()).size().length();
        ConstructionPens {
            scale: pens.scale * lerp(0.55, 1.0, smoothstep(span / pens.scale, 0.0, 500.0)),
            ..pens
        }
    }
}

impl Scene for Drawn {
    fn paint(&self, picture: &mut Picture, moment: Moment, _: Rotation) {
        let reach @ (index, t) = self.reach(moment.progress);
        let stroke = &self.strokes[index];
        let layers = stroke.curve.layers(t);
        let inner = self.pens(index, moment.building() * trail::midway(t));
        if let Ink::Shining(trail, strings) = &self.ink {
            picture.static_layer =
                strings.as_ref().map(|strings| strings.static_layer(reach, moment.strung()));
            trail.glow(picture, reach, moment.arrived());
        }
        let polygon = |index: usize| {
            self.strokes.get(index).map(|stroke| (stroke.curve.points(), self.pens(index, 1.0)))
        };
        trail::relay(
            picture,
            [index.checked_sub(1).and_then(polygon), polygon(index), polygon(index + 1)],
            t,
            moment,
        );
        inner.layer_lines(picture, &layers);
        match &self.ink {
            Ink::Shining(trail, _) => trail.line(picture, reach, moment.arrived()),
            Ink::Plot(marks, strength) => {
                let opacity = 1.0 - smoothstep(moment.exit, 0.65, 1.0);
                picture.static_layer =
                    Some(StaticLayer { marks: Arc::clone(marks), shown: index, opacity });
                let pen = plot_pen(stroke, self.ends[index], &self.stage);
                picture.add(plot_mark(stroke, t, pen.faded(strength * opacity * moment.arrived())));
            }
        }
        inner.layer_points(picture, &layers);
        self.stage.pen_tip(picture, layers.drawing_point(), moment);
    }

    fn linger(&self, picture: &mut Picture, age: f64, _: Rotation) {
        if let Ink::Shining(trail, _) = &self.ink {
            trail.linger(picture, age);
        }
    }

    fn in_hand(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        let (stroke, t) = self.reach(progress);
        (self.strokes[stroke].curve.clone().into(), t)
    }

    fn curves(&self) -> Vec<Listed> {
        Listed::strokes(&self.strokes)
    }

    fn drawing(&self) -> Option<Drawing> {
        Some(Drawing::clone(&self.drawing))
    }
}

/// Time follows length, with a little added to each stroke so that a dot has its moment too.
fn ends(strokes: &[Stroke]) -> Vec<f64> {
    let lengths: Vec<f64> = strokes.iter().map(Stroke::length).collect();
    let pause = (0.2 * lengths.iter().sum::<f64>() / lengths.len() as f64).max(1e-3);
    let mut ends = Vec::with_capacity(lengths.len());
    for length in lengths {
        ends.push(ends.last().unwrap_or(&0.0) + length + pause);
    }
    ends.iter().map(|end| end / ends[ends.len() - 1]).collect()
}

/// A plot runs through the ramp as it is drawn, which shows the order of its strokes.
fn plot_pen(stroke: &Stroke, progress: f64, stage: &Stage) -> Pen {
    Pen::crisp(stroke.width, stage.palette.along(progress))
}

fn plot_mark(stroke: &Stroke, until: f64, pen: Pen) -> Mark {
    match *stroke.curve.points() {
        [from, to] => Mark::Line { from, to: from.lerp(to, until), pen },
        _ => Mark::curve(FlattenedCurve::new(stroke.curve.clone()).into(), until, pen),
    }
}
