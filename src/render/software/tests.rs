//! Tests of the rasteriser's pixels.

use std::sync::Arc;

use super::*;
use crate::curve::{Point, xy};
use crate::picture::{Colour, Mark, Pen, Size, StaticLayer, Theme};
use crate::show::SceneTime;
use crate::testing::show;

fn ink(picture: &Picture) -> f64 {
    paint(picture).pixels().map(|pixel| f64::from(pixel[0]) / 255.0).sum()
}

#[test]
fn a_line_lays_down_its_own_area_at_any_angle_and_width() {
    for (angle, width) in [(0.0, 3.0), (0.3, 0.4), (0.8, 1.0), (1.57, 9.0), (2.5, 2.2)] {
        let mut picture = Picture::new(Size::new(200, 200), Colour::BLACK);
        let centre = xy(100.0, 100.3);
        let half = Point::at_angle(angle) * 80.0;
        picture.line(centre - half, centre + half, Pen::crisp(width, Colour::WHITE));
        let area = 160.0 * width + std::f64::consts::PI * width * width / 4.0;
        assert!((ink(&picture) / area - 1.0).abs() < 0.02, "angle {angle}, width {width}");
    }
}

#[test]
fn marks_far_off_the_picture_leave_it_clean() {
    let mut picture = Picture::new(Size::new(20, 20), Colour::BLACK);
    picture.line(xy(-1e12, -50.0), xy(1e12, -50.0), Pen::crisp(3.0, Colour::WHITE));
    picture.ring(xy(-90.0, 500.0), 5.0, Pen::crisp(3.0, Colour::WHITE));
    picture.text("far", xy(-400.0, -400.0), crate::picture::Align::Left, 20.0, Colour::WHITE);
    assert_eq!(ink(&picture), 0.0);
}

#[test]
fn the_show_never_cuts_or_flashes() {
    let mut show = show(5, Size::new(240, 135));
    let mut previous = paint(&show.picture(0.0));
    for index in 0..24 {
        let (start, timing) = show.schedule(index);
        // Just either side of each boundary between the parts of a scene.
        let resting = SceneTime { rest: 1.0, ..SceneTime::drawing(1.0) };
        let boundaries =
            [SceneTime::ARRIVAL, SceneTime::drawing(0.0), SceneTime::drawing(1.0), resting];
        for seconds in [0.0].into_iter().chain(boundaries.map(|time| timing.seconds_to(time))) {
            for (offset, compared) in [(-0.00002, false), (0.00002, true)] {
                let frame = paint(&show.picture((start + seconds + offset).max(0.0)));
                let jump =
                    frame.iter().zip(previous.iter()).filter(|(a, b)| a.abs_diff(**b) > 40).count();
                // Where a chain's tail crosses itself, one pixel may change from one colour to the other.
                assert!(!compared || jump <= 3, "scene {index} jumps at {seconds} s");
                previous = frame;
            }
        }
    }
}

#[test]
fn tiles_on_the_last_frame_make_the_same_picture_as_a_fresh_start() {
    let mut show = show(2, Size::new(320, 200));
    let mut raster = Raster::default();
    let mut screen = RgbImage::new(320, 200);
    let forward = (0..150).map(|step| f64::from(step) * 0.19);
    for time in forward.chain([20.0, 20.0, 3.0, 500.0]) {
        let picture = show.picture(time);
        raster.paint_changes(&picture, |tile| tile.copy_into(&mut screen));
        assert!(screen == paint(&picture), "at {time} s");
    }
}

#[test]
fn a_translucent_curve_is_even_across_its_joins() {
    let points = [xy(10.0, 10.0), xy(190.0, 190.0), xy(10.0, 190.0), xy(190.0, 10.0)];
    let curve = crate::curve::Bezier::from_points(points);
    let mut picture = Picture::new(Size::new(200, 200), Colour::BLACK);
    picture.curve(curve.clone(), Pen::crisp(12.0, Colour::WHITE.faded(0.4)));
    for (x, y, pixel) in paint(&picture).enumerate_pixels() {
        let centre = xy(f64::from(x) + 0.5, f64::from(y) + 0.5);
        let inside =
            (0..=100).any(|step| curve.point_at(f64::from(step) / 100.0).distance(centre) < 5.3);
        assert!(pixel[0] <= 102 && (!inside || pixel[0] == 102), "{pixel:?} at {x},{y}");
    }
}

/// Lines of one colour across the middle of a picture, as its static layer.
fn strings(heights: &[f64], colour: Colour, background: Colour) -> RgbImage {
    let pen = Pen::crisp(1.0, colour.linear().faded(0.1));
    let line = |&y: &f64| Mark::Line { from: xy(-5.0, y), to: xy(45.0, y), pen };
    let marks: Arc<[Mark]> = heights.iter().map(line).collect();
    let mut picture = Picture::new(Size::new(40, 9), background);
    picture.add_static_layer(StaticLayer::new(&marks, marks.len(), background, 1.0));
    paint(&picture)
}

#[test]
fn a_string_gives_the_same_light_wherever_it_falls_between_pixels() {
    for height in [4.0, 4.2, 4.5, 4.9] {
        let image = strings(&[height], Colour::WHITE, Colour::BLACK);
        let light: f64 = (0..9).map(|row| (f64::from(image[(20, row)][0]) / 255.0).powi(2)).sum();
        assert!((light - 0.1).abs() < 0.006, "{light} at {height}");
    }
}

#[test]
fn strings_add_up_to_their_own_colour_and_never_to_white() {
    let orange = Colour { rgb: [0.9, 0.5, 0.2], alpha: 1.0 };
    for background in [Colour::BLACK, Colour::WHITE] {
        let distance = |count: usize| {
            let pixel = strings(&vec![4.5; count], orange, background)[(20, 4)];
            pixel.0.iter().zip(orange.bytes()).map(|(a, b)| a.abs_diff(b)).max().unwrap()
        };
        assert!(distance(1) > distance(2) && distance(2) > distance(8) && distance(500) < 16);
        assert_eq!(strings(&[4.5], orange, background)[(20, 0)].0, background.bytes()[..3]);
    }
}

#[test]
fn brightness_scales_every_pixel_in_every_theme() {
    for theme in Theme::built_in() {
        let [full, half] = [1.0, 0.5].map(|brightness| {
            let mut show = show(3, Size::new(320, 180));
            show.restyle(|appearance| {
                appearance.theme = theme.clone().into();
                appearance.brightness = brightness;
            });
            paint(&show.picture(16.0))
        });
        let worst =
            full.iter().zip(half.iter()).map(|(full, half)| (full / 2).abs_diff(*half)).max();
        assert!(worst <= Some(5), "{}: {worst:?}", theme.name);
    }
}
