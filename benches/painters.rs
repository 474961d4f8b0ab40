//! Each painter's work for a frame of each kind of scene, at 30 frames a second and with no window.
//!
//! `scripts/bench painters` runs it. Each figure is a mean, with the worst frame in brackets, and
//! each time includes making the scene and the picture. The GPU painter's time ends where the
//! driver's would begin.

use std::time::Instant;

use casteljau::bench::{OffscreenShow, scene_names};

const FPS: f64 = 30.0;
/// The scenes of each kind that are played.
const SCENES: usize = 6;
const SEEDS: u64 = 8;
const FULL_HD: [u32; 2] = [1920, 1080];
const UHD: [u32; 2] = [3840, 2160];

fn main() {
    println!(
        "| scene | GPU painter at 4K: ms | draw calls | KB uploaded | software at 1080p: ms |"
    );
    println!("| --- | --: | --: | --: | --: |");
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let kinds = scene_names().into_iter().map(|name| (name, name, None));
    for (label, name, degree) in kinds.chain([("degree 64", "curve", Some(64))]) {
        if !words.is_empty() && !words.iter().any(|word| word == label) {
            continue;
        }
        let gpu = play(OffscreenShow::new(name, degree, UHD), name, OffscreenShow::gpu_work);
        let software = play(OffscreenShow::new(name, degree, FULL_HD), name, OffscreenShow::paint);
        let figures = [
            mean_and_most(gpu.iter().map(|(milliseconds, _)| *milliseconds), 2),
            mean_and_most(gpu.iter().map(|(_, work)| work.draw_calls as f64), 0),
            mean_and_most(gpu.iter().map(|(_, work)| work.bytes_uploaded as f64 / 1000.0), 0),
            mean_and_most(software.iter().map(|(milliseconds, _)| *milliseconds), 1),
        ];
        println!("| {label} | {} |", figures.join(" | "));
    }
    if words.is_empty() || words.iter().any(|word| word == "default") {
        let milliseconds = mean_and_most((1..=SEEDS).flat_map(play_default_show), 2);
        println!(
            "\nThe default show's first two minutes, for {SEEDS} seeds, by the software painter at 1080p: {milliseconds} ms"
        );
    }
}

/// The milliseconds of each frame.
fn play_default_show(seed: u64) -> impl Iterator<Item = f64> {
    let mut show = OffscreenShow::by_default(seed);
    (0..120 * FPS as u32).map(move |frame| {
        let started = Instant::now();
        show.paint(f64::from(frame) / FPS);
        1000.0 * started.elapsed().as_secs_f64()
    })
}

/// Paints the frames of the scenes of this kind. Returns each frame's milliseconds and result.
fn play<T>(
    mut show: OffscreenShow,
    name: &str,
    paint: fn(&mut OffscreenShow, f64) -> T,
) -> Vec<(f64, T)> {
    let is_measured = |(index, kind): (u64, &str)| index > 0 && kind == name;
    let mut frames = Vec::new();
    let mut scenes = Vec::new();
    for frame in 0.. {
        let time = f64::from(frame) / FPS;
        let scene = show.scene_at(time);
        if is_measured(scene) {
            if scenes.last() != Some(&scene) {
                scenes.push(scene);
            }
            if scenes.len() > SCENES {
                break;
            }
            let started = Instant::now();
            let result = paint(&mut show, time);
            frames.push((1000.0 * started.elapsed().as_secs_f64(), result));
        } else if is_measured(show.scene_at(time + 0.1)) {
            // Of the scenes between, the last frames are enough to leave a painter as it would be.
            paint(&mut show, time);
        }
    }
    frames
}

fn mean_and_most(values: impl Iterator<Item = f64>, decimals: usize) -> String {
    let values = Vec::from_iter(values);
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let most = values.into_iter().fold(0.0, f64::max);
    format!("{mean:.decimals$} ({most:.decimals$})")
}
