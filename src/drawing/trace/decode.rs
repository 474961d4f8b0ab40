//! Decoding a picture into opaque pixels, scaled down if there are very many.

use std::io::Cursor;

use anyhow::{Result, anyhow, bail, ensure};
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits, RgbaImage};

use super::grid::Grid;
use super::refusals::{CUT_OFF, UNKNOWN_KIND, check_size};
use super::tiff;
use crate::curve::{Point, xy};
use crate::support::slices::ArrayWindows;

pub const MAX_MEGABYTES: u64 = 256;
/// An image with more pixels than this is shrunk by a whole factor until it has no more.
const WORKING_PIXELS: f64 = 3.2e6;

/// A decoded image, with no transparency.
pub struct SourceImage {
    /// Red, green and blue, each from 0 to 1.
    pub channels: [Grid<f32>; 3],
    /// The side of one cell, in pixels of the original image.
    pub scale: f64,
    /// The size of the original image, the right way up.
    pub canvas: Point,
}

/// Whether the bytes start as some image format does.
pub fn is_image(bytes: &[u8]) -> bool {
    image::guess_format(bytes).is_ok() || unreadable_format(bytes).is_some()
}

/// The name of a format that people will try, and that cannot be decoded here.
fn unreadable_format(bytes: &[u8]) -> Option<&'static str> {
    let is_heif = |brand: &[u8]| {
        [b"hei", b"hev", b"mif", b"msf"].iter().any(|start| brand.starts_with(*start))
    };
    match bytes {
        [b'%', b'P', b'D', b'F', b'-', ..] => Some("PDF"),
        [b'%', b'!', b'P', b'S', ..] => Some("PostScript"),
        [_, _, _, _, b'f', b't', b'y', b'p', brand @ ..] if is_heif(brand) => Some("HEIC"),
        _ => None,
    }
}

/// Decodes a picture, the right way up. Only the first frame or page is read.
pub fn decode(bytes: &[u8]) -> Result<SourceImage> {
    let format = match (unreadable_format(bytes), image::guess_format(bytes)) {
        (Some("HEIC"), _) => bail!("it is a HEIC picture: convert it to PNG or JPEG"),
        (Some(name), _) => {
            bail!("it is a {name} file: convert it to SVG to keep its curves, or else to PNG")
        }
        (None, Ok(format)) if format.reading_enabled() => format,
        (None, Ok(other)) => bail!(
            "it is in the {} format: convert it to PNG or JPEG",
            format!("{other:?}").to_uppercase()
        ),
        (None, Err(_)) => bail!("it is not a PNG, JPEG, WebP, GIF, BMP or TIFF picture"),
    };
    let damaged = |error: ImageError| {
        let cause = match error {
            ImageError::Limits(_) => "it expands too far: the limit is 512 MB",
            ImageError::Unsupported(_) => UNKNOWN_KIND,
            _ => CUT_OFF,
        };
        anyhow!("{cause} ({})", error.to_string().lines().next().unwrap_or_default())
    };
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.limits(Limits::default());
    let mut decoder = match reader.into_decoder() {
        Err(ImageError::Unsupported(_)) if format == ImageFormat::Tiff => {
            return Ok(opaque_channels(&tiff::decode(bytes)?.into_rgba8()));
        }
        result => result.map_err(damaged)?,
    };
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    Limits::default().reserve(decoder.total_bytes()).map_err(damaged)?;
    // The JPEG decoder would fill what is missing with grey, and say nothing.
    ensure!(format != ImageFormat::Jpeg || has_its_end(bytes), "{CUT_OFF}");
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut image = DynamicImage::from_decoder(decoder).map_err(damaged)?;
    image.apply_orientation(orientation);
    Ok(opaque_channels(&image.into_rgba8()))
}

/// Whether an end marker follows a JPEG's first scan. A thumbnail's end marker does not count.
fn has_its_end(jpeg: &[u8]) -> bool {
    let mut rest = &jpeg[2..];
    loop {
        rest = match *rest {
            [0xff, 0xda, ..] => return rest.windows_of().any(|pair| *pair == [0xff, 0xd9]),
            [0xff, 1..=0xfe, high, low, ..] => {
                rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default()
            }
            [_, ref after @ ..] => after,
            [] => return false,
        };
    }
}

fn opaque_channels(image: &RgbaImage) -> SourceImage {
    // What is transparent becomes white, unless there is next to nothing dark to show on it.
    let solid = || image.pixels().filter(|pixel| pixel[3] > 127);
    let dark = solid().filter(|pixel| pixel.0[..3].iter().any(|&channel| channel < 150)).count();
    let backing = if dark * 50 >= solid().count() { 1.0 } else { 0.0 };

    let width = image.width() as usize;
    let height = image.height() as usize;
    let factor = ((width * height) as f64 / WORKING_PIXELS).sqrt().ceil() as usize;
    let channel = |channel: usize| {
        let over_backing = |x: usize, y: usize| {
            let pixel = image.get_pixel(x as u32, y as u32);
            backing + (f32::from(pixel[channel]) / 255.0 - backing) * f32::from(pixel[3]) / 255.0
        };
        Grid::downsampled(width, height, factor, over_backing)
    };
    let canvas = xy(width as f64, height as f64);
    SourceImage { channels: [0, 1, 2].map(channel), scale: factor as f64, canvas }
}
