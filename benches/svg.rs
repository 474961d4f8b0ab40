//! How the time to read an SVG file grows with the number of shapes that overlap.

use std::time::Instant;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

fn circles(count: usize, radius: f64) -> String {
    let mut rng = StdRng::seed_from_u64(1);
    let mut text =
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="1000">"#.to_owned();
    for _ in 0..count {
        let [x, y] = [0; 2].map(|_| rng.random_range(0.0..1000.0));
        let r = rng.random_range(radius / 2.0..radius);
        let colour = rng.random_range(0..1 << 24);
        text += &format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="{r:.1}" fill="#{colour:06x}"/>"##);
    }
    text + "</svg>"
}

fn main() {
    println!(
        "| largest radius | 7,000 circles, s | 70,000, s | ratio |\n| --: | --: | --: | --: |"
    );
    for radius in [15.0, 50.0, 150.0] {
        let [few, many] = [7000, 70_000].map(|count| {
            let text = circles(count, radius);
            let start = Instant::now();
            assert_eq!(casteljau::bench::read_svg(&text), None);
            start.elapsed().as_secs_f64()
        });
        println!("| {radius} | {few:.2} | {many:.1} | {:.0} |", many / few);
    }
}
