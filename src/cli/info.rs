//! `casteljau info`: control points and layers, as a table or as JSON.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use serde::Serialize;

use super::options::ShowOptions;
use super::setup::Setup;
use super::values;
use crate::drawing::bezier;
use crate::picture::{NdPoint, Size};
use crate::show::{NdCurve, Playlist};

#[derive(Args, Debug)]
pub struct InfoCommand {
    /// A drawing to list in place of the show
    #[arg(conflicts_with_all = ["points", "weights"])]
    file: Option<PathBuf>,

    /// How many scenes of the show to list
    #[arg(long, value_name = "N", default_value_t = 1, allow_hyphen_values = true, value_parser = values::within(1..=100_000_u64))]
    count: u64,

    /// Prints JSON in place of a table
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    show: ShowOptions,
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
}

impl InfoCommand {
    /// Prints the report.
    pub fn run(&self, setup: &Setup) -> Result<()> {
        let report = self.report(setup)?;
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
        let t = setup.options.t;
        if let Some(path) = &self.file {
            let drawing = super::open(path)?;
            let curves = NdCurve::strokes(&drawing.strokes)
                .iter()
                .map(|nd_curve| CurveReport::new(nd_curve, t))
                .collect();
            return Ok(InfoReport {
                canvas: drawing.canvas.0.map(Number),
                bits: Some(bezier::bits(&drawing)),
                seed: None,
                curves,
            });
        }
        let mut show = setup.show(None, Size::FULL_HD)?;
        let mut report = InfoReport {
            canvas: show.size().rect().max.0.map(Number),
            bits: None,
            seed: None,
            curves: Vec::new(),
        };
        if let Playlist::Given(given) = &show.settings().playlist {
            report.curves.push(CurveReport::new(given, t));
            return Ok(report);
        }
        // Strings are slow to make, and nothing here needs them.
        show.restyle(|appearance| appearance.construction = false);
        let first = setup.scene(&show);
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
        }
    }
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
