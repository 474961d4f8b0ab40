//! Each painter's work for a frame of each kind of scene, at 1920x1080 and 30 fps, with no window.
//!
//! `scripts/bench painters` runs it. The GPU's work is counted, not timed: pixels shaded are the
//! area of every triangle over the screen's. The software painter's time includes making the scene.

use std::time::Instant;

use casteljau::bench::{OffscreenShow, scene_names};

const FPS: f64 = 30.0;
/// The scenes of each kind that are played.
const SCENES: usize = 6;

fn main() {
    println!(
        "| scene | GPU: pixels shaded | KB uploaded | draw calls \
         | software: ms a frame | as a scene begins, at most |"
    );
    println!("| --- | --: | --: | --: | --: | --: |");
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let kinds = scene_names().into_iter().map(|name| (name, name, None));
    for (label, name, degree) in kinds.chain([("degree 64", "curve", Some(64))]) {
        if words.is_empty() || words.iter().any(|word| word == label) {
            println!("| {label} | {} |", measure(name, degree).join(" | "));
        }
    }
}

fn measure(name: &str, degree: Option<usize>) -> [String; 5] {
    let mut show = OffscreenShow::new(name, degree);
    let [mut shaded, mut kilobytes, mut draw_calls, mut milliseconds] = [const { Vec::new() }; 4];
    let mut beginnings = Vec::new();
    let mut last_index = 0;
    for frame in 0.. {
        let time = f64::from(frame) / FPS;
        let (index, kind) = show.scene_at(time);
        let begins = std::mem::replace(&mut last_index, index) != index;
        if begins && beginnings.len() == SCENES {
            break;
        }
        // Of the scenes between, only the last frames are needed, to leave the painters as they would.
        let is_measured = |(index, kind): (u64, &str)| index > 0 && kind == name;
        if !is_measured((index, kind)) && !is_measured(show.scene_at(time + 0.1)) {
            continue;
        }
        let started = Instant::now();
        show.paint(time);
        let elapsed = 1000.0 * started.elapsed().as_secs_f64();
        let work = show.gpu_work(time);
        if is_measured((index, kind)) {
            shaded.push(work.pixels_shaded);
            kilobytes.push(work.bytes_uploaded as f64 / 1000.0);
            draw_calls.push(work.draw_calls as f64);
            milliseconds.push(elapsed);
            if begins {
                beginnings.push(elapsed);
            }
        }
    }
    [
        mean_and_most(&shaded, 2),
        mean_and_most(&kilobytes, 0),
        mean_and_most(&draw_calls, 0),
        mean_and_most(&milliseconds, 1),
        format!("{:.1}", most(&beginnings)),
    ]
}

fn mean_and_most(values: &[f64], decimals: usize) -> String {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    format!("{mean:.decimals$} ({:.decimals$})", most(values))
}

fn most(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}
