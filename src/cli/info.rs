//! `casteljau info`: the numbers behind a picture.

use std::io::{self, Write};

use anyhow::Result;
use clap::Args;
use serde::Serialize;

use super::options::ShowOptions;
use super::setup::Setup;
use super::values;
use crate::curve::{Bezier, Point};
use crate::picture::Size;

#[derive(Args, Debug)]
pub struct Info {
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
struct Report {
    canvas: [u32; 2],
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    curves: Vec<Curve>,
}

#[derive(Serialize)]
struct Curve {
    degree: usize,
    width: f64,
    points: Vec<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    layers: Option<Vec<Vec<Vec<f64>>>>,
}

impl Info {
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

    fn report(&self, setup: &Setup) -> Result<Report> {
        let mut show = setup.show(Size::FULL_HD)?;
        let canvas = [show.size().width, show.size().height];
        if let Some(curve) = &setup.options.points {
            return Ok(Report {
                canvas,
                seed: None,
                curves: vec![Curve::new(3.0, curve, setup.options.t)],
            });
        }
        let first = show.locate(setup.options.time.unwrap_or(0.0)).0;
        let curves = (first..first + self.count).flat_map(|index| show.scene(index).curves());
        let curves =
            curves.map(|(width, curve)| Curve::new(width, &curve, setup.options.t)).collect();
        Ok(Report { canvas, seed: Some(show.settings().seed), curves })
    }
}

impl Curve {
    fn new(width: f64, curve: &Bezier, t: Option<f64>) -> Self {
        let listed = |points: &[Point]| points.iter().map(|point| point.0.to_vec()).collect();
        let layers = t.map(|t| curve.layers(t).iter().map(listed).collect());
        Self { degree: curve.degree(), width, points: listed(curve.points()), layers }
    }
}

impl Report {
    fn write_table(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "canvas  {} x {}", self.canvas[0], self.canvas[1])?;
        if let Some(seed) = self.seed {
            writeln!(out, "seed    {seed}")?;
        }
        writeln!(out, "\ncurve  degree  width  points")?;
        for (curve, number) in self.curves.iter().zip(1..) {
            writeln!(
                out,
                "{number:>5}  {:>6}  {:>5}  {}",
                curve.degree,
                brief(curve.width),
                row(&curve.points)
            )?;
            for (depth, layer) in curve.layers.iter().flatten().enumerate().skip(1) {
                writeln!(out, "{:>20}  {}", format!("layer {depth}"), row(layer))?;
            }
        }
        Ok(())
    }
}

/// Points as `--points` takes them.
fn row(points: &[Vec<f64>]) -> String {
    let point = |point: &Vec<f64>| point.iter().copied().map(brief).collect::<Vec<_>>().join(",");
    points.iter().map(point).collect::<Vec<_>>().join(" ")
}

/// A number to six significant digits.
fn brief(number: f64) -> String {
    format!("{number:.5e}").parse().unwrap_or(number).to_string()
}
