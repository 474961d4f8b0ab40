//! The common kinds of TIFF that `image` refuses: a palette, grey with transparency, and JPEG.

use std::io::Cursor;

use anyhow::{Context, Result, anyhow, bail, ensure};
use image::metadata::Orientation;
use image::{DynamicImage, Rgba, RgbaImage};
use tiff::ColorType;
use tiff::decoder::{Decoder, DecodingResult};
use tiff::tags::{ByteOrder, Tag};

use super::refusals::{CUT_OFF, UNKNOWN_KIND, check_size};

/// Decodes the first page, the right way up.
pub fn decode(bytes: &[u8]) -> Result<DynamicImage> {
    let mut bytes = bytes.to_vec();
    let palette = take_palette(&mut bytes)?;
    let mut decoder = Decoder::new(Cursor::new(bytes))?;
    let (width, height) = decoder.dimensions()?;
    check_size(width, height)?;
    let (bits, channels) = match decoder.colortype().context(UNKNOWN_KIND)? {
        ColorType::Gray(bits @ (1 | 2 | 4 | 8)) if palette.len() == 1 << bits => (bits, 1),
        ColorType::Multiband { bit_depth: bits @ (1 | 2 | 4 | 8 | 16), num_samples: 2 } => {
            (bits, 2)
        }
        ColorType::YCbCr(8) => (8, 3),
        other => bail!("{UNKNOWN_KIND} ({other:?})"),
    };
    let decoded = decoder.read_image().map_err(|cause| anyhow!("{CUT_OFF} ({cause})"))?;
    let (samples, bits) = match decoded {
        DecodingResult::U8(samples) => (samples, usize::from(bits)),
        DecodingResult::U16(wide) => {
            (wide.into_iter().map(|sample| (sample >> 8) as u8).collect(), 8)
        }
        _ => bail!("{UNKNOWN_KIND} (signed or fractional samples)"),
    };
    // Samples are packed from the high bit down, and each row starts on a byte.
    let stride = (width as usize * channels * bits).div_ceil(8);
    ensure!(samples.len() == stride * height as usize, "{UNKNOWN_KIND} (separate planes)");
    let most = u8::MAX >> (8 - bits);
    let pixel = |x: u32, y: u32| {
        let sample = |channel: usize| {
            let start = (x as usize * channels + channel) * bits;
            (samples[y as usize * stride + start / 8] >> (8 - bits - start % 8)) & most
        };
        let level = |channel| sample(channel) * (u8::MAX / most);
        let [red, green, blue] = match palette.get(usize::from(sample(0))) {
            Some(&colour) => colour,
            None if channels == 3 => from_ycbcr([0, 1, 2].map(level)),
            None => [level(0); 3],
        };
        Rgba([red, green, blue, if channels == 2 { level(1) } else { u8::MAX }])
    };
    let mut image = DynamicImage::from(RgbaImage::from_fn(width, height, pixel));
    let orientation = decoder.find_tag_unsigned(Tag::Orientation)?.and_then(Orientation::from_exif);
    image.apply_orientation(orientation.unwrap_or(Orientation::NoTransforms));
    Ok(image)
}

/// Converts YCbCr to red, green and blue, by JPEG's formula.
fn from_ycbcr([luma, blue, red]: [u8; 3]) -> [u8; 3] {
    let [blue, red] = [blue, red].map(|chroma| f32::from(chroma) - 128.0);
    let differences = [1.402 * red, -0.344 * blue - 0.714 * red, 1.772 * blue];
    differences.map(|difference| (f32::from(luma) + difference).round() as u8)
}

/// The palette, which is empty if there is none. The file is marked as grey instead, so that the
/// library hands over its indices.
fn take_palette(bytes: &mut [u8]) -> Result<Vec<[u8; 3]>> {
    let mut decoder = Decoder::new(Cursor::new(&*bytes))?;
    let Some(levels) = decoder.find_tag_unsigned_vec::<u16>(Tag::ColorMap).ok().context(CUT_OFF)?
    else {
        return Ok(Vec::new());
    };
    // An entry is its tag (262, the photometric interpretation), its type, its count and its value.
    let [as_palette, as_grey] = [3, 1].map(|value| match decoder.byte_order() {
        ByteOrder::LittleEndian => [6, 1, 3, 0, 1, 0, 0, 0, value, 0],
        ByteOrder::BigEndian => [1, 6, 0, 3, 0, 0, 0, 1, 0, value],
    });
    let directory = decoder.ifd_pointer().context(CUT_OFF)?.0 as usize;
    let mut entries = bytes[directory + 2..].chunks_exact_mut(12);
    let entry = entries.find(|entry| entry.starts_with(&as_palette)).context(UNKNOWN_KIND)?;
    entry[..as_grey.len()].copy_from_slice(&as_grey);
    // All the reds come first, then the greens, then the blues.
    let count = levels.len() / 3;
    let colour = |index| [0, 1, 2].map(|channel| (levels[channel * count + index] >> 8) as u8);
    Ok((0..count).map(colour).collect())
}
