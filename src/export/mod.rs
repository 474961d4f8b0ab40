//! From pictures to files. Nothing here needs a display.

#![cfg(feature = "program")]

#[cfg(not(target_family = "wasm"))]
mod animation;
mod finished_drawing;
pub mod pdf;
mod svg;

use std::io::Write;
use std::path::Path;

use anyhow::Result;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};

use crate::drawing::{Drawing, bezier};
use crate::picture::Picture;
use crate::render::software;
use crate::support::files;
#[cfg(not(target_family = "wasm"))]
pub use animation::{LessonAnimation, ShowAnimation};
pub use finished_drawing::finished_drawing;

pub const ONLY_PLANE: &str =
    "a .bezier file holds only curves in the plane, and this one is in space";

/// The kinds of file that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Still(Still),
    Animated(Animated),
    Bezier,
    /// A handout of a lesson.
    Pdf,
}

/// A format that holds one picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Still {
    Png,
    Svg,
}

/// A format that holds an animation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Animated {
    Gif,
    Mp4,
    WebM,
}

impl Format {
    pub const EXTENSIONS: &str = ".png, .svg, .gif, .mp4, .webm, .bezier or .pdf";

    /// The format that the file's extension names.
    pub fn of(path: &Path) -> Option<Self> {
        Some(match files::extension(path).as_str() {
            "png" => Self::Still(Still::Png),
            "svg" => Self::Still(Still::Svg),
            "gif" => Self::Animated(Animated::Gif),
            "mp4" => Self::Animated(Animated::Mp4),
            "webm" => Self::Animated(Animated::WebM),
            "bezier" => Self::Bezier,
            "pdf" => Self::Pdf,
            _ => return None,
        })
    }
}

impl Still {
    /// Writes the picture in this format.
    pub fn write(self, picture: &Picture, out: &mut dyn Write) -> Result<()> {
        match self {
            Self::Svg => svg::write(picture, out)?,
            Self::Png => software::paint(picture).write_with_encoder(
                PngEncoder::new_with_quality(out, CompressionType::Default, FilterType::Adaptive),
            )?,
        }
        Ok(())
    }
}

/// Writes the drawing as a `.bezier` file.
pub fn write_bezier(drawing: &Drawing, out: &mut dyn Write) -> Result<()> {
    Ok(out.write_all(bezier::write(drawing).as_bytes())?)
}
