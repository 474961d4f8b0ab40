//! Animations, and painting their frames on every core.

use std::ops::Range;
use std::sync::mpsc;

use anyhow::Result;
use image::RgbImage;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::picture::{Picture, Size};
use crate::render::software::Raster;

/// A source of frames. Each thread works from its own clone.
pub trait Animation: Clone + Send {
    fn size(&self) -> Size;

    fn seconds(&self) -> f64;

    fn frame(&mut self, seconds: f64) -> Picture;

    /// The number of scenes, by which a GIF's size budget is multiplied.
    fn scenes(&self) -> u64 {
        1
    }

    /// The time in seconds of a frame that makes a good still preview.
    fn poster(&self) -> f64 {
        0.0
    }
}

/// Paints the frames of an animation, each over the one before.
pub struct FrameRenderer<F> {
    animation: F,
    raster: Raster,
    screen: RgbImage,
}

impl<F: Animation> FrameRenderer<F> {
    /// A renderer that has painted nothing yet.
    pub fn new(animation: F) -> Self {
        let size = animation.size();
        let screen = RgbImage::new(size.width, size.height);
        Self { animation, raster: Raster::default(), screen }
    }

    /// The frame at this time.
    pub fn render(&mut self, seconds: f64) -> &RgbImage {
        self.raster
            .paint_changes(&self.animation.frame(seconds), |tile| tile.copy_into(&mut self.screen));
        &self.screen
    }
}

/// Splits `frames` into batches for the cores to work on, and hands each result to `on_result`
/// in order. Only a few batches exist at once, however long the animation.
///
/// Each thread makes its own worker, from its own renderer.
pub fn in_parallel<F: Animation, T: Send, W: FnMut(Range<u64>) -> T>(
    animation: &F,
    frames: u64,
    batch: u64,
    worker: impl Fn(FrameRenderer<F>) -> W + Sync,
    mut on_result: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let batches = frames.div_ceil(batch);
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(batches as usize);
    // The progress bar shows only if standard error is a terminal.
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} frames, {eta} left")?;
    let progress = ProgressBar::new(frames).with_style(style).with_finish(ProgressFinish::AndClear);
    std::thread::scope(|scope| {
        let spawn = |first: usize| {
            let (sender, results) = mpsc::sync_channel(1);
            let animation = animation.clone();
            let worker = &worker;
            scope.spawn(move || {
                let mut work = worker(FrameRenderer::new(animation));
                for index in (first as u64..batches).step_by(threads) {
                    let result = work(index * batch..frames.min((index + 1) * batch));
                    // Sending fails after `on_result` has failed.
                    if sender.send(result).is_err() {
                        break;
                    }
                }
            });
            results
        };
        let results: Vec<_> = (0..threads).map(spawn).collect();
        for results in results.iter().cycle().take(batches as usize) {
            progress.inc(batch);
            on_result(results.recv()?)?;
        }
        Ok(())
    })
}
