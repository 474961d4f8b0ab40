//! Moving pictures, and painting their frames on every core.

use std::ops::Range;
use std::sync::mpsc;

use anyhow::Result;
use image::RgbImage;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::picture::{Picture, Size};
use crate::raster::Raster;

/// Something to animate. Each thread works from a copy of its own.
pub trait Film: Clone + Send {
    fn size(&self) -> Size;

    fn seconds(&self) -> f64;

    fn frame(&mut self, seconds: f64) -> Picture;

    /// How many scenes it has. A GIF may be as large again for each.
    fn scenes(&self) -> u64 {
        1
    }

    /// A moment that is good to look at before it has begun to play.
    fn poster(&self) -> f64 {
        0.0
    }
}

/// Paints the frames of a film, each over the one before.
pub struct Projector<F> {
    film: F,
    raster: Raster,
    screen: RgbImage,
}

impl<F: Film> Projector<F> {
    pub fn new(film: F) -> Self {
        let size = film.size();
        Self { film, raster: Raster::default(), screen: RgbImage::new(size.width, size.height) }
    }

    pub fn show(&mut self, seconds: f64) -> &RgbImage {
        self.raster
            .paint_changes(&self.film.frame(seconds), |tile| tile.copy_into(&mut self.screen));
        &self.screen
    }
}

/// Shares `frames` out among the cores in runs of `run`, and hands what comes of each to `take`
/// in order. Only a few runs exist at once, however long the film.
///
/// Each thread makes its own worker, from its own projector.
pub fn in_parallel<F: Film, T: Send, W: FnMut(Range<u64>) -> T>(
    film: &F,
    frames: u64,
    run: u64,
    worker: impl Fn(Projector<F>) -> W + Sync,
    mut take: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let runs = frames.div_ceil(run);
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(runs as usize);
    // It shows only if standard error is a terminal.
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} frames, {eta} left")?;
    let progress = ProgressBar::new(frames).with_style(style).with_finish(ProgressFinish::AndClear);
    std::thread::scope(|scope| {
        let spawn = |first: usize| {
            let (sender, results) = mpsc::sync_channel(1);
            let film = film.clone();
            let worker = &worker;
            scope.spawn(move || {
                let mut work = worker(Projector::new(film));
                for index in (first as u64..runs).step_by(threads) {
                    let result = work(index * run..frames.min((index + 1) * run));
                    // Sending fails once `take` has.
                    if sender.send(result).is_err() {
                        break;
                    }
                }
            });
            results
        };
        let results: Vec<_> = (0..threads).map(spawn).collect();
        for results in results.iter().cycle().take(runs as usize) {
            progress.inc(run);
            take(results.recv()?)?;
        }
        Ok(())
    })
}
