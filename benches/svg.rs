//! How the time to read an SVG file grows with the number of shapes that overlap.

use std::time::Instant;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rand_distr::Normal;

/// Makes the element for one of a file's shapes, from its index and their count.
type MakeShape = fn(&mut StdRng, usize, usize) -> String;

fn circle(rng: &mut StdRng, radius: f64) -> String {
    let [x, y] = [0; 2].map(|_| rng.random_range(0.0..1000.0));
    let r = rng.random_range(radius / 2.0..radius);
    let colour = rng.random_range(0..1 << 24);
    format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="{r:.1}" fill="#{colour:06x}"/>"##)
}

fn dot(rng: &mut StdRng, style: &str) -> String {
    let [x, y] = [0; 2].map(|_| rng.sample(Normal::new(500.0, 120.0).unwrap()));
    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="4" fill="steelblue" {style}/>"#)
}

fn ridge(rng: &mut StdRng, index: usize, count: usize) -> String {
    let mut height = 0.0_f64;
    let mut path = String::new();
    for x in (0..=1000).step_by(2) {
        height = 0.9 * height + rng.random_range(-6.0..6.0);
        path += &format!("L{x} {:.1}", (100 + 800 * index / count) as f64 - 2.0 * height.abs());
    }
    format!(r#"<path fill="white" stroke="black" d="M0 1000{path}V1000z"/>"#)
}

fn main() {
    println!(
        "| shapes | count | seconds | ten times as many | ratio |\n| --- | --: | --: | --: | --: |"
    );
    let kinds: [(&str, usize, MakeShape); 6] = [
        ("small circles", 7000, |rng, _, _| circle(rng, 15.0)),
        ("large circles", 7000, |rng, _, _| circle(rng, 150.0)),
        ("a scatter plot", 5000, |rng, _, _| dot(rng, "")),
        ("the same, see-through", 5000, |rng, _, _| dot(rng, "fill-opacity='.4'")),
        ("the same, with rims", 5000, |rng, _, _| dot(rng, "stroke='white'")),
        ("ridges of 500 points", 10, ridge),
    ];
    for (name, count, shape) in kinds {
        let [few, many] = [count, 10 * count].map(|count| {
            let mut rng = StdRng::seed_from_u64(1);
            let shapes = String::from_iter((0..count).map(|index| shape(&mut rng, index, count)));
            let text = format!(r#"<svg width="1000" height="1000">{shapes}</svg>"#);
            let start = Instant::now();
            if let Some(remark) = casteljau::bench::read_svg(&text) {
                eprintln!("{name}, {count}: {remark}");
            }
            start.elapsed().as_secs_f64()
        });
        println!("| {name} | {count} | {few:.2} | {many:.1} | {:.0} |", many / few);
    }
}
