//! Writing a looping GIF.
//!
//! One palette serves every frame and nothing is dithered, so what stands still never flickers.
//! Each frame holds only the pixels that changed.

use std::io::{BufWriter, Seek, Write};

use anyhow::{Result, ensure};
use color_quant::NeuQuant;
use gif::{DisposalMethod, Encoder, Frame, Repeat};
use image::RgbImage;

use super::animation::{Animation, FrameRenderer, in_parallel};

/// Hundredths of a second between frames, which is how GIF counts. Viewers slow down anything less.
const MIN_DELAY: u16 = 2;
const DEFAULT_DELAY: u16 = 4;
const MAX_AUTOMATIC_DELAY: u16 = 10;
/// The size to keep under: just below 3 MB at 800x450.
const BYTES_PER_PIXEL: f64 = 8.1;
const MIN_BUDGET: f64 = 2.9e6;
/// Besides the background. More would only make the file larger.
const MAX_COLOURS: usize = 126;
const MIN_COLOURS: usize = 8;
const UNCHANGED: u8 = 127;
/// Frames that a thread does at one go. Each batch begins by painting the frame before it.
const BATCH: u64 = 12;

/// Writes the GIF at `fps`, or else with as many frames and colours as keep it small.
pub fn write(animation: &impl Animation, fps: Option<u32>, out: &mut dyn Write) -> Result<()> {
    let mut delay =
        fps.map_or(DEFAULT_DELAY, |fps| ((100.0 / f64::from(fps)).round() as u16).max(MIN_DELAY));
    let mut colours = MAX_COLOURS;
    let budget = (BYTES_PER_PIXEL * animation.size().rect().area()).max(MIN_BUDGET)
        * animation.scenes() as f64;
    while fps.is_none() && colours > MIN_COLOURS {
        // On disk, so that memory does not grow with the length.
        let mut trial = tempfile::tempfile()?;
        let Err(failure) = encode(
            animation,
            &GifPalette::of(animation, colours),
            delay,
            budget,
            &mut BufWriter::new(&trial),
        ) else {
            trial.rewind()?;
            std::io::copy(&mut trial, out)?;
            return Ok(());
        };
        let OverBudget(excess) = failure.downcast()?;
        // Frames go first, and then colours. Frames further apart differ a little more.
        let wanted = f64::from(delay) * excess * 1.15;
        delay = (wanted.ceil() as u16).min(MAX_AUTOMATIC_DELAY);
        colours = ((colours as f64 * (f64::from(delay) / wanted).min(1.0).powi(3)) as usize)
            .max(MIN_COLOURS);
    }
    encode(animation, &GifPalette::of(animation, colours), delay, f64::INFINITY, out)
}

/// The file was on course for this many times its budget.
#[derive(Debug, thiserror::Error)]
#[error("the GIF is {0} times too large")]
struct OverBudget(f64);

fn encode(
    animation: &impl Animation,
    palette: &GifPalette,
    delay: u16,
    budget: f64,
    out: &mut dyn Write,
) -> Result<()> {
    let size = animation.size();
    let seconds = animation.seconds();
    let poster = animation.poster();
    ensure!(size.width.max(size.height) <= u16::MAX.into(), "a GIF cannot be that large");
    let frames = ((seconds * 100.0 / f64::from(delay)).round() as u64).max(2);
    let mut encoder =
        Encoder::new(out, size.width as u16, size.height as u16, palette.colours.as_flattened())?;
    encoder.set_repeat(Repeat::Infinite)?;
    let worker = |mut renderer: FrameRenderer<_>| {
        let mut nearest = vec![0; 1 << 24];
        move |batch: std::ops::Range<u64>| {
            let mut paint = |frame: u64| {
                palette.indices(
                    renderer.render((poster + seconds * frame as f64 / frames as f64) % seconds),
                    &mut nearest,
                )
            };
            let mut last = batch.start.checked_sub(1).map(&mut paint).unwrap_or_default();
            let next = |frame| {
                let before = std::mem::replace(&mut last, paint(frame));
                Frame { delay, ..difference(&before, &last, size.width as usize) }
            };
            batch.map(next).collect::<Vec<_>>()
        }
    };
    let mut written = 0.0;
    let mut bytes = 0.0;
    in_parallel(animation, frames, BATCH, worker, |batch| {
        for frame in batch {
            encoder.write_lzw_pre_encoded_frame(&frame)?;
            written += 1.0;
            bytes += frame.buffer.len() as f64;
            ensure!(bytes <= budget, OverBudget(bytes / budget * frames as f64 / written));
        }
        Ok(())
    })?;
    encoder.into_inner()?.flush()?;
    Ok(())
}

/// The compressed frame that turns `before` into `after`. For the first frame, `before` is empty.
fn difference(before: &[u8], after: &[u8], width: usize) -> Frame<'static> {
    let has_changed = |index: usize| before.get(index) != Some(&after[index]);
    // A frame must have at least one pixel.
    let top = (0..after.len()).find(|&index| has_changed(index)).unwrap_or(0) / width;
    let bottom = (0..after.len()).rfind(|&index| has_changed(index)).unwrap_or(0) / width;
    let pixels = (top * width..(bottom + 1) * width)
        .map(|index| if has_changed(index) { after[index] } else { UNCHANGED });
    let mut frame = Frame {
        top: top as u16,
        width: width as u16,
        height: (bottom + 1 - top) as u16,
        buffer: pixels.collect(),
        transparent: Some(UNCHANGED),
        dispose: DisposalMethod::Keep,
        ..Frame::default()
    };
    frame.make_lzw_pre_encoded();
    frame
}

struct GifPalette {
    /// The background first, exactly, and again in every spare place up to [`UNCHANGED`].
    colours: Vec<[u8; 3]>,
}

impl GifPalette {
    fn of(animation: &impl Animation, count: usize) -> Self {
        const SAMPLES: u32 = 12;
        let [red, green, blue, _] = animation.clone().frame(0.0).background.bytes();
        let background = [red, green, blue];
        let mut renderer = FrameRenderer::new(animation.clone());
        // Each colour counts once a frame, or the faint ones, which cover most, would take every place.
        let mut seen = Vec::new();
        for sample in 0..SAMPLES {
            let image = renderer
                .render(animation.seconds() * (f64::from(sample) + 0.5) / f64::from(SAMPLES));
            let colours: std::collections::BTreeSet<&[u8; 3]> =
                image.as_chunks().0.iter().filter(|&&pixel| pixel != background).collect();
            seen.extend(colours.into_iter().map(|&[red, green, blue]| [red, green, blue, 255]));
        }
        // The network learns nothing from too few samples.
        let samples: Vec<u8> =
            seen.as_flattened().iter().copied().cycle().take(4 * seen.len().max(20_000)).collect();
        let learned = if samples.is_empty() {
            Vec::new()
        } else {
            NeuQuant::new(3, count, &samples).color_map_rgb()
        };
        let mut colours = vec![background];
        colours.extend(learned.as_chunks::<3>().0);
        colours.resize(usize::from(UNCHANGED) + 1, background);
        Self { colours }
    }

    /// Each pixel's place in the palette. `nearest` remembers it for every colour, plus one.
    fn indices(&self, image: &RgbImage, nearest: &mut [u8]) -> Vec<u8> {
        let index = |pixel: &[u8; 3]| {
            let known =
                &mut nearest[u32::from_be_bytes([0, pixel[0], pixel[1], pixel[2]]) as usize];
            if *known == 0 {
                *known = self.nearest_index(*pixel) + 1;
            }
            *known - 1
        };
        image.as_chunks().0.iter().map(index).collect()
    }

    fn nearest_index(&self, pixel: [u8; 3]) -> u8 {
        let squared_distance = |index: &usize| -> u32 {
            let differences =
                self.colours[*index].into_iter().zip(pixel).map(|(a, b)| a.abs_diff(b));
            differences.map(|difference| u32::from(difference).pow(2)).sum()
        };
        (0..self.colours.len()).min_by_key(squared_distance).unwrap_or(0) as u8
    }
}
