//! From pictures to files. Nothing here needs a display.

use std::io::Write;
use std::path::Path;

use anyhow::{Result, bail};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};

use crate::picture::Picture;
use crate::raster;

/// The kinds of file that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Png,
}

impl Format {
    /// The format that the file's extension names.
    pub fn of(path: &Path) -> Result<Self> {
        match crate::files::extension(path).as_str() {
            "png" => Ok(Self::Png),
            _ => bail!("the name must end in .png"),
        }
    }
}

pub fn png(picture: &Picture, out: &mut dyn Write) -> Result<()> {
    let encoder = PngEncoder::new_with_quality(out, CompressionType::Default, FilterType::Adaptive);
    Ok(raster::paint(picture).write_with_encoder(encoder)?)
}
