//! Tests that trace pictures of known drawings.

use image::{DynamicImage, ImageFormat, Luma, Rgb, RgbImage, Rgba, RgbaImage};
use rand::{RngExt, SeedableRng};

use super::*;
use crate::curve::{Point, xy};
use crate::drawing::{bezier, gallery};
use crate::picture::{Colour, Size};
use crate::support::slices::ArrayWindows;
use crate::testing::furthest;

const SHAPES: &str = "300 200\n4 [20,20] [280,180]\n4 [20,180] [100,60] [280,40]\n";

fn painted(drawing: &Drawing) -> RgbImage {
    let size = Size::new(drawing.canvas.x() as u32, drawing.canvas.y() as u32);
    let picture = crate::export::finished_drawing(drawing, size, Colour::BLACK, Colour::WHITE);
    crate::render::software::paint(&picture)
}

fn encoded(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn traced(image: impl Into<DynamicImage>) -> Traced {
    trace(&encoded(image, ImageFormat::Png), TraceOptions::default()).unwrap()
}

/// The furthest that either drawing gets from the other.
fn gap(a: &Drawing, b: &Drawing) -> f64 {
    let one_way = |from: &Drawing, to: &Drawing| {
        let lines: Vec<Vec<Point>> =
            to.strokes.iter().map(|stroke| stroke.curve.polyline(0.02)).collect();
        let points = from.strokes.iter().flat_map(|stroke| {
            (0..=100).map(|step| stroke.curve.point_at(f64::from(step) / 100.0))
        });
        points
            .map(|point| lines.iter().map(|line| furthest(&[point], line)).fold(f64::MAX, f64::min))
            .fold(0.0, f64::max)
    };
    one_way(a, b).max(one_way(b, a))
}

#[test]
fn the_dog_comes_back_in_few_curves_within_two_pixels() {
    let dog = gallery::named("dog").unwrap();
    let Traced { drawing, error, .. } = traced(painted(&dog));
    let count = drawing.strokes.len();
    let apart = gap(&dog, &drawing);
    assert!(count <= 14 && apart <= 2.0, "{count} curves, {apart} apart");
    assert!(error.worst <= 1.35 && drawing.canvas == dog.canvas);
}

#[test]
fn strokes_go_through_crossings_and_keep_their_corners_and_widths() {
    let text =
        "300 200\n6 [20,20] [280,180]\n2 [20,180] [200,20]\n2 [200,20] [280,90]\n12 [150,180]\n";
    let drawing = bezier::read(text).unwrap();
    let mut image = painted(&bezier::read(text).unwrap());
    image[(40, 100)] = Rgb([0; 3]);
    let again = traced(image).drawing;
    let shapes: Vec<(usize, f64)> =
        again.strokes.iter().map(|stroke| (stroke.curve.degree(), stroke.width)).collect();
    assert_eq!(shapes, [(1, 2.0), (1, 2.0), (1, 6.0), (0, 12.0)]);
    assert!(
        gap(&drawing, &again) <= 1.5
            && again.strokes[0].curve.end() == again.strokes[1].curve.start()
    );
}

#[test]
fn every_kind_of_pixel_gives_the_same_lines() {
    let drawing = bezier::read(SHAPES).unwrap();
    let plain = painted(&drawing);
    let recoloured = |colour: fn(u8) -> [u8; 4]| {
        DynamicImage::from(RgbaImage::from_fn(300, 200, |x, y| {
            Rgba(colour(255 - plain[(x, y)][0]))
        }))
    };
    for (name, image) in [
        ("black on clear", recoloured(|ink| [0, 0, 0, ink])),
        ("white on clear", recoloured(|ink| [255, 255, 255, ink])),
        ("light on dark", recoloured(|ink| [ink, ink, 60, 255])),
        ("yellow on white", recoloured(|ink| [255, 255, 255 - ink, 255])),
        ("faint grey", recoloured(|ink| [255 - ink / 6; 4]).into_luma8().into()),
        ("16 bits", DynamicImage::from(plain.clone()).into_luma16().into()),
    ] {
        let again = traced(image).drawing;
        assert!(again.strokes.len() == 2 && gap(&drawing, &again) <= 2.0, "{name}: {again:?}");
    }
}

#[test]
fn a_photo_of_a_sketch_is_read_through_its_shadows_grain_and_rotation() {
    let drawing = bezier::read(SHAPES).unwrap();
    let plain = image::imageops::rotate270(&painted(&drawing));
    let mut rng = rand::rngs::StdRng::seed_from_u64(1);
    let photo = image::GrayImage::from_fn(200, 300, |x, y| {
        let light = (0.95 - f64::from(y) / 700.0)
            * (1.0 - 0.3 * crate::picture::smoothstep(f64::from(x), 90.0, 110.0));
        Luma([((140.0 + 0.45 * f64::from(plain[(x, y)][0])) * light + rng.random_range(-6.0..6.0))
            as u8])
    });
    let mut jpeg = encoded(photo, ImageFormat::Jpeg);
    // An EXIF segment whose one entry says: turn it a quarter clockwise.
    jpeg.splice(2..2, *b"\xff\xe1\0\x22Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0");
    let Traced { drawing: again, mode, .. } = trace(&jpeg, TraceOptions::default()).unwrap();
    assert_eq!((mode, again.canvas), (TraceMode::Lines, drawing.canvas));
    assert!(again.strokes.len() <= 3 && gap(&drawing, &again) <= 3.0, "{again:?}");
}

#[test]
fn a_filled_shape_is_followed_round_its_edge_unless_told_otherwise() {
    let disc = encoded(painted(&bezier::read("200 200\n140 [100,100]").unwrap()), ImageFormat::Png);
    let Traced { drawing, mode, .. } = trace(&disc, TraceOptions::default()).unwrap();
    assert!(mode == TraceMode::Edges && drawing.strokes.len() <= 4);
    for point in drawing.strokes.iter().flat_map(|stroke| stroke.samples()) {
        assert!((point.distance(xy(100.0, 100.0)) - 70.0).abs() < 1.5);
    }
    let as_lines = TraceOptions { mode: TraceMode::Lines, ..TraceOptions::default() };
    assert_eq!(trace(&disc, as_lines).unwrap().drawing.strokes[0].curve.degree(), 0);
}

#[test]
fn likeness_is_traded_for_simplicity() {
    let swan = encoded(painted(&gallery::named("swan").unwrap()), ImageFormat::Png);
    let with = |tolerance, max_curves| {
        trace(&swan, TraceOptions { tolerance, max_curves, ..TraceOptions::default() }).unwrap()
    };
    let close = with(Some(1.0), None);
    let loose = with(Some(8.0), None);
    assert!(
        close.error.worst <= 1.05
            && loose.error.worst <= 8.05
            && loose.drawing.strokes.len() < close.drawing.strokes.len()
    );
    for most in [1, 5, 15] {
        let few = with(None, Some(most));
        assert!(
            (most.saturating_sub(3).max(1)..=most).contains(&few.drawing.strokes.len())
                && few.error.mean > close.error.mean
        );
    }
}

#[test]
fn what_cannot_be_traced_is_named() {
    let picture = painted(&bezier::read(SHAPES).unwrap());
    let [png, jpeg] =
        [ImageFormat::Png, ImageFormat::Jpeg].map(|format| encoded(picture.clone(), format));
    // A JPEG's frame header gives its height and width, and has no checksum.
    let mut enormous = jpeg.clone();
    let frame = jpeg.windows_of().position(|marker| *marker == [0xff, 0xc0]).unwrap();
    enormous[frame + 5..frame + 9].copy_from_slice(&[0x30, 0, 0x30, 0]);
    for (bytes, cause) in [
        (encoded(RgbImage::from_pixel(90, 90, Rgb([200; 3])), ImageFormat::Png), "blank"),
        (encoded(RgbaImage::new(1, 1), ImageFormat::Png), "blank"),
        (png[..png.len() / 2].to_vec(), "cut off"),
        (jpeg[..jpeg.len() / 2].to_vec(), "cut off"),
        (b"hello".to_vec(), "not a PNG, JPEG"),
        (b"qoif".to_vec(), "the QOI format"),
        (enormous, "12288x12288: the limit is 70 megapixels"),
    ] {
        let message = trace(&bytes, TraceOptions::default()).err().expect(cause).to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn no_noise_and_no_size_makes_it_panic() {
    let mut rng = rand::rngs::StdRng::seed_from_u64(2);
    for case in 0..150 {
        let width = rng.random_range(1..60);
        let height = rng.random_range(1..60);
        let density = rng.random_range(0.0..0.7);
        let noise = image::GrayImage::from_fn(width, height, |_, _| {
            Luma([if rng.random_bool(density) { rng.random_range(0..99) } else { 255 }])
        });
        let options = TraceOptions {
            mode: [TraceMode::Auto, TraceMode::Lines, TraceMode::Edges][case % 3],
            ..TraceOptions::default()
        };
        match trace(&encoded(noise, ImageFormat::Png), options) {
            Ok(traced) => {
                assert_eq!(bezier::read(&bezier::write(&traced.drawing)), Ok(traced.drawing));
            }
            Err(error) => assert!(error.to_string().contains("blank")),
        }
    }
}

#[test]
fn every_format_gives_the_same_lines() {
    let drawing = bezier::read(SHAPES).unwrap();
    for format in [ImageFormat::WebP, ImageFormat::Gif, ImageFormat::Bmp, ImageFormat::Tiff] {
        let again =
            trace(&encoded(painted(&drawing), format), TraceOptions::default()).unwrap().drawing;
        assert!(again.strokes.len() == 2 && gap(&drawing, &again) <= 2.0, "{format:?}");
    }
}

#[test]
fn heic_and_pdf_are_named() {
    for (bytes, name) in [(&b"\0\0\0\x18ftypheic\0\0\0\0"[..], "HEIC"), (b"%PDF-1.7\n", "PDF")] {
        let refusal = trace(bytes, TraceOptions::default()).err().unwrap().to_string();
        assert!(
            is_image(bytes) && refusal.contains(name) && refusal.contains("convert"),
            "{refusal}"
        );
    }
}

/// A grainy photograph of a page that has this much light at each place.
fn photographed(width: u32, height: u32, light: impl Fn(f64, f64) -> f64) -> image::GrayImage {
    let mut rng = rand::rngs::StdRng::seed_from_u64(3);
    image::GrayImage::from_fn(width, height, |x, y| {
        let shade = 235.0 - 0.1 * f64::from(x);
        Luma([(shade * light(x.into(), y.into()) + rng.random_range(-6.0..6.0)) as u8])
    })
}

#[test]
fn the_rules_of_lined_paper_are_left_out_unless_they_are_all_there_is() {
    let drawing = bezier::read(SHAPES).unwrap();
    let ink = painted(&drawing);
    for slope in [0.0, -0.06] {
        let rules = |x: f64, y: f64| if (y + slope * x).rem_euclid(22.0) < 2.0 { 0.7 } else { 1.0 };
        let page = traced(photographed(300, 200, |x, y| {
            rules(x, y) * f64::from(ink[(x as u32, y as u32)][0]) / 255.0
        }));
        assert!(
            page.had_rules && gap(&drawing, &page.drawing) <= 3.0,
            "{slope}: {:?}",
            page.drawing
        );
        let bare = traced(photographed(300, 200, rules));
        assert!(!bare.had_rules && bare.drawing.strokes.len() >= 8);
    }
}

#[test]
fn a_dense_drawing_is_traced_as_lines() {
    let rings = |x: f64, y: f64| if (x - 200.0).hypot(y - 150.0) % 10.0 < 3.0 { 0.1 } else { 1.0 };
    let Traced { drawing, mode, had_rules, .. } = traced(photographed(400, 300, rings));
    assert_eq!((mode, had_rules), (TraceMode::Lines, false));
    let is_on_a_ring =
        |point: &Point| (3.0..7.0).contains(&((point.distance(xy(200.5, 150.5)) + 3.5) % 10.0));
    let points: Vec<Point> = drawing.strokes.iter().flat_map(|stroke| stroke.samples()).collect();
    assert!(points.iter().filter(|point| is_on_a_ring(point)).count() * 20 > points.len() * 19);
}

#[test]
fn graph_paper_is_left_out_with_its_darker_lines() {
    let drawing = bezier::read(&SHAPES.replace("300 200", "600 450")).unwrap();
    // With no offset, a line lies along each of two sides.
    for offset in [5, 0] {
        let mut page = painted(&drawing);
        for (x, y, pixel) in page.enumerate_pixels_mut().filter(|(.., pixel)| pixel[0] == 255) {
            if x % 50 == offset || y % 50 == offset {
                *pixel = Rgb([150, 205, 175]);
            } else if x % 10 == offset || y % 10 == offset {
                *pixel = Rgb([200, 230, 215]);
            }
        }
        let again = traced(page).drawing;
        assert!(gap(&drawing, &again) <= 3.0, "{offset}: {again:?}");
    }
}
