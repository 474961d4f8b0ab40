//! `casteljau info`: control points and layers, as a table or as JSON.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use serde::Serialize;

use super::flags::ShowFlags;
use super::setup::{Setup, show_of};
use crate::curve::{Bezier, Point, Weighted};
use crate::drawing::bezier;
use crate::geometry::all_intersections;
use crate::picture::{NdPoint, Size};
use crate::settings::values;
use crate::show::{NdCurve, Playlist};

/// The tolerance of lengths, bounds and intersections: well within the 10⁻⁶ that the manual promises.
const TOLERANCE: f64 = 1e-8;

#[derive(Args, Debug)]
pub struct InfoCommand {
    /// A drawing to list in place of the show
    #[arg(conflicts_with_all = ["points", "weights"])]
    file: Option<PathBuf>,

    /// How many scenes of the show to list
    #[arg(long, value_name = "N", default_value_t = 1, allow_hyphen_values = true, value_parser = values::within(1..=100_000_u64))]
    count: u64,

    /// Also lists where curves meet one another and themselves
    #[arg(long)]
    intersections: bool,

    /// Prints JSON in place of a table
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    show: ShowFlags,
}

/// The names of these fields are a public interface.
#[derive(Serialize)]
struct InfoReport {
    canvas: [Number; 2],
    #[serde(skip_serializing_if = "Option::is_none")]
    bits: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    curves: Vec<CurveReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    intersections: Option<Vec<IntersectionReport>>,
}

#[derive(Serialize)]
struct IntersectionReport {
    /// Counted from 0.
    curves: [usize; 2],
    t: [Number; 2],
    point: [Number; 2],
}

#[derive(Serialize)]
struct CurveReport {
    /// Counted from 1, in a show.
    #[serde(skip_serializing_if = "Option::is_none")]
    scene: Option<u64>,
    degree: usize,
    width: Number,
    points: Vec<Vec<Number>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weights: Option<Vec<Number>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    layers: Option<Vec<Vec<Vec<Number>>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bounds: Option<[Number; 4]>,
    /// The curve itself, if it is in the plane.
    #[serde(skip)]
    plane: Option<Bezier<Weighted>>,
}

impl InfoCommand {
    /// Prints the report.
    pub fn run(&self) -> Result<()> {
        let mut report = self.report(&Setup::load(&self.show)?)?;
        if self.intersections {
            report.intersections = Some(intersections(&report.curves));
        }
        let mut out = io::BufWriter::new(io::stdout().lock());
        if self.json {
            serde_json::to_writer(&mut out, &report).map_err(io::Error::from)?;
            writeln!(out)?;
        } else {
            report.write_table(&mut out)?;
        }
        Ok(out.flush()?)
    }

    fn report(&self, setup: &Setup) -> Result<InfoReport> {
        let resolved = setup.resolve()?;
        let t = resolved.start.t.map(|t| t.value);
        if let Some(path) = &self.file {
            let drawing = setup.open(path)?;
            let curves = NdCurve::strokes(&drawing.strokes)
                .iter()
                .map(|nd_curve| CurveReport::new(nd_curve, t))
                .collect();
            return Ok(InfoReport {
                canvas: drawing.canvas.0.map(Number),
                bits: Some(bezier::bits(&drawing)),
                seed: None,
                curves,
                intersections: None,
            });
        }
        let mut show = show_of(&resolved, resolved.playlist(&[]), Size::FULL_HD);
        let mut report = InfoReport {
            canvas: show.size().rect().max.0.map(Number),
            bits: None,
            seed: None,
            curves: Vec::new(),
            intersections: None,
        };
        // The show's own copy may have been flipped.
        if let Playlist::Given(given) = &resolved.scenes {
            report.curves.push(CurveReport::new(given, t));
            return Ok(report);
        }
        // Strings are slow to make, and nothing here needs them.
        show.restyle(|appearance| appearance.construction = false);
        let first = resolved.start.scene(&show);
        for index in first..first + self.count {
            let curves = show.scene(index).curves();
            report.curves.extend(curves.iter().map(|nd_curve| CurveReport {
                scene: Some(index + 1),
                ..CurveReport::new(nd_curve, t)
            }));
        }
        Ok(InfoReport { seed: Some(show.settings().seed), ..report })
    }
}

impl CurveReport {
    fn new(NdCurve { width, curve, dimensions }: &NdCurve, t: Option<f64>) -> Self {
        let coordinates = |points: &[NdPoint]| {
            points.iter().map(|point| point.0.map(Number)[..*dimensions].to_vec()).collect()
        };
        let plane = (*dimensions == 2).then(|| curve.map_positions(Point::resized::<2>));
        let corners = plane.as_ref().map(|plane| plane.bounds(TOLERANCE));
        Self {
            scene: None,
            degree: curve.degree(),
            width: Number(*width),
            points: coordinates(curve.unweighted().points()),
            weights: curve
                .weights()
                .any(|weight| weight != 1.0)
                .then(|| curve.weights().map(Number).collect()),
            layers: t.map(|t| curve.layer_positions(t).iter().map(coordinates).collect()),
            length: plane.as_ref().map(|plane| Number(plane.length(TOLERANCE))),
            bounds: corners.map(|[Point([x0, y0]), Point([x1, y1])]| [x0, y0, x1, y1].map(Number)),
            plane,
        }
    }
}

/// Where the plane curves meet. In a show, only those of one scene can.
fn intersections(curves: &[CurveReport]) -> Vec<IntersectionReport> {
    let mut reports = Vec::new();
    let mut first = 0;
    for scene in curves.chunk_by(|a, b| a.scene == b.scene) {
        let planes: Vec<&Bezier<Weighted>> =
            scene.iter().map_while(|curve| curve.plane.as_ref()).collect();
        for (indices, found) in all_intersections(&planes, TOLERANCE) {
            reports.push(IntersectionReport {
                curves: indices.map(|index| first + index),
                t: found.t.map(Number),
                point: found.point.0.map(Number),
            });
        }
        first += scene.len();
    }
    reports
}

impl InfoReport {
    fn write_table(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "canvas  {} x {}", self.canvas[0], self.canvas[1])?;
        writeln!(out, "curves  {}", self.curves.len())?;
        if let Some(bits) = &self.bits {
            writeln!(out, "bits    {bits}")?;
        }
        if let Some(seed) = &self.seed {
            writeln!(out, "seed    {seed}")?;
        }
        writeln!(
            out,
            "\n{}  degree  width  points",
            if self.seed.is_some() { "scene" } else { "curve" }
        )?;
        for (curve, number) in self.curves.iter().zip(1..) {
            let number = curve.scene.unwrap_or(number);
            writeln!(
                out,
                "{number:>5}  {:>6}  {:>5}  {}",
                curve.degree,
                curve.width.to_string(),
                row(&curve.points)
            )?;
            if let Some(weights) = &curve.weights {
                writeln!(
                    out,
                    "{:>20}  {}",
                    "weights",
                    row(std::slice::from_ref(weights)).replace(',', " ")
                )?;
            }
            for (depth, layer) in curve.layers.iter().flatten().enumerate().skip(1) {
                writeln!(out, "{:>20}  {}", format!("layer {depth}"), row(layer))?;
            }
            if let (Some(length), Some([x0, y0, x1, y1])) = (curve.length, curve.bounds) {
                writeln!(out, "{:>20}  {length}", "length")?;
                writeln!(out, "{:>20}  {x0},{y0} {x1},{y1}", "bounds")?;
            }
        }
        if let Some(intersections) = &self.intersections {
            writeln!(out, "\nintersections  {}", intersections.len())?;
            for IntersectionReport { curves: [i, j], t: [s, t], point: [x, y] } in intersections {
                writeln!(out, "{x},{y}  curve {} at t = {s}, curve {} at t = {t}", i + 1, j + 1)?;
            }
        }
        Ok(())
    }
}

/// Points as `--points` takes them.
fn row(points: &[Vec<Number>]) -> String {
    let point =
        |point: &Vec<Number>| point.iter().map(Number::to_string).collect::<Vec<_>>().join(",");
    points.iter().map(point).collect::<Vec<_>>().join(" ")
}

/// A number that has no decimal point if it is whole.
#[derive(Clone, Copy)]
struct Number(f64);

impl Serialize for Number {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 {
            out.serialize_i64(self.0 as i64)
        } else {
            out.serialize_f64(self.0)
        }
    }
}

impl std::fmt::Display for Number {
    /// A fraction goes to six significant digits.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let rounded = if self.0.fract() == 0.0 {
            self.0
        } else {
            format!("{:.5e}", self.0).parse().unwrap_or(self.0)
        };
        write!(f, "{rounded}")
    }
}
