//! The size check and the error messages that the picture decoders share.

use anyhow::{Result, ensure};

const MAX_PIXELS: u64 = 70_000_000;
pub const UNKNOWN_KIND: &str = "it is of a kind that cannot be read: convert it to PNG or JPEG";
pub const CUT_OFF: &str = "the file is cut off or damaged";

/// Refuses a picture that has too many pixels, or none.
pub fn check_size(width: u32, height: u32) -> Result<()> {
    ensure!(
        u64::from(width) * u64::from(height) <= MAX_PIXELS,
        "it is {width}x{height}: the limit is {} megapixels",
        MAX_PIXELS / 1_000_000
    );
    ensure!(width > 0 && height > 0, "it has no pixels");
    Ok(())
}
