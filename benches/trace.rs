//! How well, and how fast, line icons are traced. `scripts/trace-accuracy` runs it.
//!
//! Each icon is drawn by rsvg-convert at 512x512 with strokes 4 pixels wide, and its trace is
//! held against the icon's own segments.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use casteljau::curve::{Bezier, Point};

const SIDE: f64 = 512.0;
const STROKE: f64 = 4.0;
const NEAR: f64 = 2.0;

struct Score {
    name: String,
    /// The fraction of the true lines that is near the trace, and of the trace that is near them.
    fractions: [f64; 2],
    curves_a_segment: f64,
    seconds: f64,
}

fn main() {
    let folder = std::env::args().nth(1).filter(|word| !word.starts_with('-'));
    let folder = folder.expect("name a folder of SVG icons, or run scripts/trace-accuracy");
    let mut icons: Vec<PathBuf> =
        std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    icons.sort();
    let scratch = tempfile::tempdir().unwrap();
    let scores: Vec<Score> = icons.iter().map(|icon| score(icon, scratch.path())).collect();

    let missed: Vec<&Score> = scores
        .iter()
        .filter(|score| score.fractions.iter().any(|&fraction| fraction < 0.98))
        .collect();
    for Score { name, fractions: [found, kept], .. } in &missed {
        println!(
            "missed {name}: {:.1}% of the lines found, {:.1}% of the trace on them",
            100.0 * found,
            100.0 * kept
        );
    }
    let sorted = |value: fn(&Score) -> f64| {
        let mut values: Vec<f64> = scores.iter().map(value).collect();
        values.sort_by(f64::total_cmp);
        (values[values.len() / 2], values[values.len() - 1])
    };
    let met = scores.len() - missed.len();
    let (median_time, longest_time) = sorted(|score| score.seconds);
    println!(
        "{met} of {} icons ({:.1}%) are 98% within {NEAR} pixels both ways",
        scores.len(),
        100.0 * met as f64 / scores.len() as f64
    );
    println!(
        "curves for each segment of the source: median {:.2}",
        sorted(|score| score.curves_a_segment).0
    );
    println!("seconds for the whole command: median {median_time:.3}, longest {longest_time:.3}");
}

fn score(icon: &Path, scratch: &Path) -> Score {
    let run = |command: &mut Command| {
        let output = command.current_dir(scratch).output().unwrap();
        assert!(output.status.success(), "{icon:?}: {}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    };
    let casteljau = || Command::new(env!("CARGO_BIN_EXE_casteljau"));
    let info = |path: &Path| {
        serde_json::from_slice::<serde_json::Value>(&run(casteljau()
            .args(["info", "--json"])
            .arg(path)))
        .unwrap()
    };
    let source = info(&std::path::absolute(icon).unwrap());
    let scale = SIDE / source["canvas"][0].as_f64().unwrap();

    std::fs::write(scratch.join("a.css"), format!("* {{ stroke-width: {} }}", STROKE / scale))
        .unwrap();
    run(Command::new("rsvg-convert")
        .args("-w 512 -h 512 -b white -s a.css -o a.png".split(' '))
        .arg(std::path::absolute(icon).unwrap()));
    let started = Instant::now();
    run(casteljau().args("trace a.png -o a.bezier".split(' ')));
    let seconds = started.elapsed().as_secs_f64();

    let truth = curves(&source, scale);
    let trace = curves(&info(Path::new("a.bezier")), 1.0);
    let on_truth = along(&truth);
    let on_trace = along(&trace);
    Score {
        name: icon.file_name().unwrap().to_string_lossy().into_owned(),
        fractions: [fraction_near(&on_truth, &on_trace), fraction_near(&on_trace, &on_truth)],
        curves_a_segment: trace.len() as f64 / truth.len() as f64,
        seconds,
    }
}

fn curves(info: &serde_json::Value, scale: f64) -> Vec<Bezier> {
    let curve = |curve: &serde_json::Value| {
        let points: Vec<[f64; 2]> = serde_json::from_value(curve["points"].clone()).unwrap();
        Bezier::new(points.into_iter().map(|point| Point(point) * scale)).unwrap()
    };
    info["curves"].as_array().unwrap().iter().map(curve).collect()
}

/// Points a quarter of a pixel apart, or a little less, along the curves.
fn along(curves: &[Bezier]) -> Vec<Point> {
    let mut points = Vec::new();
    for [from, to] in curves.iter().flat_map(|curve| {
        curve.flatten(0.02).windows(2).map(|pair| [pair[0], pair[1]]).collect::<Vec<_>>()
    }) {
        let steps = (4.0 * from.point.distance(to.point)).ceil().max(1.0);
        points.extend(
            (0..steps as u32).map(|step| from.point.lerp(to.point, f64::from(step) / steps)),
        );
    }
    points
}

fn fraction_near(points: &[Point], others: &[Point]) -> f64 {
    let mut others = others.to_vec();
    others.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
    let is_near = |point: &&Point| {
        let first = others.partition_point(|other| other.0[0] < point.0[0] - NEAR);
        others[first..]
            .iter()
            .take_while(|other| other.0[0] <= point.0[0] + NEAR)
            .any(|other| other.distance(**point) <= NEAR)
    };
    points.iter().filter(is_near).count() as f64 / points.len() as f64
}
