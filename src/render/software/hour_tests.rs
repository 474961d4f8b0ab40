//! What an hour of the default show, or a day of a clock, does to the screen.

use image::{ImageBuffer, Luma, RgbImage, imageops};

use super::Raster;
use crate::picture::{Picture, Size};
use crate::show::{ClockSettings, scenes};
use crate::support::time_of_day::Hours;
use crate::testing::{clock_show, show};

/// Lines are thicker in proportion than at full HD, so this size errs on the side of more wear.
const SIZE: Size = Size::new(960, 540);
const FRAMES: u32 = 900;

struct Wear {
    /// For each frame, the fraction of pixels with a channel of 64 or more, in rising order.
    lit: Vec<f64>,
    /// Each pixel's mean linear luminance, as a fraction of white.
    mean: ImageBuffer<Luma<f32>, Vec<f32>>,
}

/// The wear of `FRAMES` pictures, spread evenly over this many seconds.
fn watch(seconds: f64, mut picture_at: impl FnMut(f64) -> Picture) -> Wear {
    let linear: [f32; 256] = std::array::from_fn(|byte| {
        color::OpaqueColor::from_rgb8(byte as u8, byte as u8, byte as u8).relative_luminance()
    });
    let mut raster = Raster::default();
    let mut screen = RgbImage::new(SIZE.width, SIZE.height);
    let mut wear = Wear { lit: Vec::new(), mean: ImageBuffer::new(SIZE.width, SIZE.height) };
    for frame in 0..FRAMES {
        let picture = picture_at(seconds * (f64::from(frame) + 0.5) / f64::from(FRAMES));
        raster.paint_changes(&picture, |tile| tile.copy_into(&mut screen));
        let mut lit = 0;
        for (mean, &[red, green, blue]) in wear.mean.iter_mut().zip(screen.as_chunks().0) {
            lit += u32::from(red | green | blue >= 64);
            let [red, green, blue] = [red, green, blue].map(|byte| linear[usize::from(byte)]);
            *mean += (0.2126 * red + 0.7152 * green + 0.0722 * blue) / FRAMES as f32;
        }
        wear.lit.push(f64::from(lit) / SIZE.rect().area());
    }
    wear.lit.sort_by(f64::total_cmp);
    wear
}

impl Wear {
    /// An OLED screen ages where it is lit, and burn-in shows at edges between more and less wear.
    fn assert_burns_nothing_in(&self, name: &str) {
        let brightest = self.mean.iter().copied().fold(0.0, f32::max);
        let blurred = imageops::fast_blur(&self.mean, 6.0);
        let sharpest =
            self.mean.iter().zip(blurred.iter()).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
        println!("{name}: brightest mean {brightest:.3}, sharpest feature {sharpest:.3}");
        assert!(brightest <= 0.1 && sharpest <= 0.04, "{name}");
    }
}

#[test]
fn an_hour_is_well_lit_and_burns_nothing_in() {
    for seed in 1..=3 {
        let mut show = show(seed, SIZE);
        let wear = watch(3600.0, |time| show.picture(time));
        let lit = &wear.lit;
        let median = lit[lit.len() / 2];
        let dark = lit.partition_point(|&fraction| fraction < 0.02) as f64 / lit.len() as f64;
        println!("seed {seed}: median lit {median:.3}, dark frames {dark:.3}");
        // Between two figures there is only a polygon, for about a second in each scene.
        assert!(median >= 0.1 && dark <= 0.09);
        wear.assert_burns_nothing_in(&format!("seed {seed}"));
    }
}

/// A little over a day, so that the frames fall on every second of the minute.
const DAY: f64 = 24.1 * 3600.0;

#[test]
fn a_day_of_the_clock_burns_nothing_in() {
    for hours in [Hours::Twelve, Hours::TwentyFour] {
        let mut show =
            clock_show(&[scenes::clock::KIND], ClockSettings { hours, ..Default::default() }, SIZE);
        watch(DAY, |time| show.picture(time)).assert_burns_nothing_in(&format!("{hours:?}"));
    }
}

#[test]
fn a_day_of_the_small_clock_over_the_show_burns_nothing_in() {
    let clock = ClockSettings { has_small_clock: true, ..Default::default() };
    let mut show = clock_show(&scenes::by_default(), clock, SIZE);
    watch(DAY, |time| show.picture(time)).assert_burns_nothing_in("the small clock");
}
