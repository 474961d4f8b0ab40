//! What an hour of the default show does to the screen.

use image::{ImageBuffer, Luma, RgbImage, imageops};

use super::Raster;
use crate::picture::Size;
use crate::testing::show;

const SIZE: Size = Size::new(960, 540);
const FRAMES: u32 = 900;

struct Hour {
    /// For each frame, the fraction of pixels with a channel of 64 or more, in rising order.
    lit: Vec<f64>,
    /// Each pixel's mean linear luminance, as a fraction of white.
    mean: ImageBuffer<Luma<f32>, Vec<f32>>,
}

fn watch(seed: u64) -> Hour {
    let linear: [f32; 256] = std::array::from_fn(|byte| {
        color::OpaqueColor::from_rgb8(byte as u8, byte as u8, byte as u8).relative_luminance()
    });
    let mut show = show(seed, SIZE);
    let mut raster = Raster::default();
    let mut screen = RgbImage::new(SIZE.width, SIZE.height);
    let mut hour = Hour { lit: Vec::new(), mean: ImageBuffer::new(SIZE.width, SIZE.height) };
    for frame in 0..FRAMES {
        let picture = show.picture(3600.0 * (f64::from(frame) + 0.5) / f64::from(FRAMES));
        raster.paint_changes(&picture, |tile| tile.copy_into(&mut screen));
        let mut lit = 0;
        for (mean, &[red, green, blue]) in hour.mean.iter_mut().zip(screen.as_chunks().0) {
            lit += u32::from(red | green | blue >= 64);
            let [red, green, blue] = [red, green, blue].map(|byte| linear[usize::from(byte)]);
            *mean += (0.2126 * red + 0.7152 * green + 0.0722 * blue) / FRAMES as f32;
        }
        hour.lit.push(f64::from(lit) / SIZE.rect().area());
    }
    hour.lit.sort_by(f64::total_cmp);
    hour
}

/// An OLED screen ages where it is lit, and burn-in shows at edges between more and less wear.
#[test]
fn an_hour_is_well_lit_and_burns_nothing_in() {
    for seed in 1..=3 {
        let Hour { lit, mean } = watch(seed);
        let median = lit[lit.len() / 2];
        let dark = lit.partition_point(|&fraction| fraction < 0.02) as f64 / lit.len() as f64;
        let brightest = mean.iter().copied().fold(0.0, f32::max);
        let blurred = imageops::fast_blur(&mean, 6.0);
        let sharpest =
            mean.iter().zip(blurred.iter()).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
        println!(
            "seed {seed}: median lit {median:.3}, dark frames {dark:.3}, \
             brightest mean {brightest:.3}, sharpest feature {sharpest:.3}"
        );
        assert!(median >= 0.1 && dark <= 0.03);
        assert!(brightest <= 0.1 && sharpest <= 0.04);
    }
}
