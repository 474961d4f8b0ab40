//! Writing a looping GIF.
//!
//! One palette serves every frame and nothing is dithered, so what stands still never flickers.
//! Each frame holds only the pixels that changed, or to save space, those that changed visibly.

use std::io::{BufWriter, Seek, Write};

use anyhow::{Result, ensure};
use color_quant::NeuQuant;
use gif::{DisposalMethod, Encoder, Frame, Repeat};
use image::RgbImage;

use super::frames::{Animation, FrameRenderer, in_parallel};
use crate::support::report::report;

/// The least delay between frames, in hundredths of a second. Viewers slow down anything less.
const MIN_DELAY: u16 = 2;
const DEFAULT_DELAY: u16 = 4;
const MAX_AUTOMATIC_DELAY: u16 = 10;
/// The size budget for each pixel, which gives just below 3 MB at 800x450.
const BYTES_PER_PIXEL: f64 = 8.1;
const MIN_BUDGET: f64 = 2.9e6;
/// A trial is given up once it is this many times over its budget.
const GIVE_UP_FACTOR: f64 = 2.0;
/// The most colours besides the background. More would only make the file larger.
const MAX_COLOURS: usize = 126;
const MIN_COLOURS: usize = 8;
const UNCHANGED: u8 = 127;
/// The number of frames that a thread paints at once.
const BATCH: u64 = 4;
/// The distance in RGB by which a pixel may be off, once the exact file has proved too large.
const TOLERANCE: u32 = 18;

/// Writes the GIF at `fps`, or else with as many frames and colours as keep it small.
pub fn write(animation: &impl Animation, fps: Option<u32>, out: &mut dyn Write) -> Result<()> {
    let mut delay =
        fps.map_or(DEFAULT_DELAY, |fps| ((100.0 / f64::from(fps)).round() as u16).max(MIN_DELAY));
    if let Some(fps) = fps.filter(|&fps| fps * u32::from(delay) != 100) {
        let actual = (1000.0 / f64::from(delay)).round() / 10.0;
        report(format_args!(
            "a GIF cannot run at {fps} frames a second, so this one runs at {actual}. It counts in hundredths of a second, and at least two to a frame"
        ));
    }
    let mut colours = MAX_COLOURS;
    let mut tolerance = 0;
    let budget = (BYTES_PER_PIXEL * animation.size().rect().area()).max(MIN_BUDGET)
        * animation.scenes() as f64;
    while fps.is_none() && colours > MIN_COLOURS {
        // The trial is written to disk, so that memory does not grow with the animation's length.
        let mut trial = tempfile::tempfile()?;
        let palette = GifPalette::of(animation, colours, tolerance);
        let outcome = encode(animation, &palette, delay, budget, &mut BufWriter::new(&trial));
        let Err(failure) = outcome else {
            trial.rewind()?;
            std::io::copy(&mut trial, out)?;
            return Ok(());
        };
        let OverBudget(excess) = failure.downcast()?;
        if std::mem::replace(&mut tolerance, TOLERANCE) == 0 {
            continue;
        }
        // Next lower the frame rate, and then the colours. Frames further apart differ a bit more.
        let wanted = f64::from(delay) * excess * 1.05;
        delay = (wanted.ceil() as u16).min(MAX_AUTOMATIC_DELAY);
        colours = ((colours as f64 * (f64::from(delay) / wanted).min(1.0).powi(3)) as usize)
            .max(MIN_COLOURS);
    }
    encode(animation, &GifPalette::of(animation, colours, tolerance), delay, f64::INFINITY, out)
}

/// The error for a GIF whose projected size is this many times its budget.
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
            let paint = |frame: u64| {
                let image =
                    renderer.render((poster + seconds * frame as f64 / frames as f64) % seconds);
                palette.indices(image, &mut nearest)
            };
            batch.map(paint).collect::<Vec<_>>()
        }
    };
    let mut shown = vec![UNCHANGED; size.width as usize * size.height as usize];
    let mut written = 0.0;
    let mut bytes = 0.0;
    in_parallel(animation, frames, BATCH, worker, |batch| {
        for indices in batch {
            let frame =
                Frame { delay, ..difference(&mut shown, indices, size.width as usize, palette) };
            encoder.write_lzw_pre_encoded_frame(&frame)?;
            written += 1.0;
            bytes += frame.buffer.len() as f64;
            // Frames differ in size, so a trial ends early only if it is far over its budget.
            let limit = if written < frames as f64 { GIVE_UP_FACTOR * budget } else { budget };
            ensure!(bytes <= limit, OverBudget(bytes / budget * frames as f64 / written));
        }
        Ok(())
    })?;
    encoder.into_inner()?.flush()?;
    Ok(())
}

/// The compressed frame that makes what is `shown` look like `pixels`. It also updates `shown`,
/// which is all [`UNCHANGED`] before the first frame.
fn difference(
    shown: &mut [u8],
    mut pixels: Vec<u8>,
    width: usize,
    palette: &GifPalette,
) -> Frame<'static> {
    let mut last = UNCHANGED;
    for (pixel, shown) in pixels.iter_mut().zip(shown) {
        // Long runs of one value compress best.
        if palette.can_stand_in(*shown, *pixel) {
            last = UNCHANGED;
        } else if !palette.can_stand_in(last, *pixel) {
            last = *pixel;
        }
        *pixel = last;
        if last != UNCHANGED {
            *shown = last;
        }
    }
    // A frame must have at least one pixel.
    let top = pixels.iter().position(|&pixel| pixel != UNCHANGED).unwrap_or(0) / width;
    let bottom = pixels.iter().rposition(|&pixel| pixel != UNCHANGED).unwrap_or(0) / width;
    let mut frame = Frame {
        top: top as u16,
        width: width as u16,
        height: (bottom + 1 - top) as u16,
        buffer: pixels[top * width..(bottom + 1) * width].to_vec().into(),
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
    /// See [`TOLERANCE`].
    tolerance: u32,
}

impl GifPalette {
    fn of(animation: &impl Animation, count: usize, tolerance: u32) -> Self {
        const SAMPLES: u32 = 12;
        let [red, green, blue, _] = animation.clone().frame(0.0).background.bytes();
        let background = [red, green, blue];
        let mut renderer = FrameRenderer::new(animation.clone());
        // Each colour counts once a frame, or the common faint colours would fill the palette.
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
        let mut colours = vec![background];
        if !samples.is_empty() {
            colours.extend(NeuQuant::new(3, count, &samples).color_map_rgb().as_chunks::<3>().0);
        }
        colours.resize(usize::from(UNCHANGED) + 1, background);
        Self { colours, tolerance }
    }

    /// Whether the palette's colour `shown` is close enough to be shown in place of `wanted`.
    fn can_stand_in(&self, shown: u8, wanted: u8) -> bool {
        if shown == wanted {
            return true;
        }
        let [shown_colour, wanted_colour] =
            [shown, wanted].map(|index| self.colours[usize::from(index)]);
        // The background is always exact, or traces of earlier frames would remain.
        shown != UNCHANGED
            && wanted != 0
            && squared_distance(shown_colour, wanted_colour) < self.tolerance.pow(2)
    }

    /// Each pixel's index in the palette. `nearest` caches the index plus one for every colour.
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
        let distance = |index: &usize| squared_distance(self.colours[*index], pixel);
        (0..self.colours.len()).min_by_key(distance).unwrap_or(0) as u8
    }
}

fn squared_distance(a: [u8; 3], b: [u8; 3]) -> u32 {
    a.into_iter().zip(b).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
}
