//! The window's icon.

use image::imageops::thumbnail;
use macroquad::miniquad::conf::Icon;

/// The icon at the three sizes that miniquad wants.
pub fn icon() -> Option<Icon> {
    let image = image::load_from_memory(include_bytes!("../../../assets/desktop/casteljau.png"))
        .ok()?
        .into_rgba8();
    let sized = |side| thumbnail(&image, side, side).into_raw();
    Some(Icon {
        small: sized(16).try_into().ok()?,
        medium: sized(32).try_into().ok()?,
        big: sized(64).try_into().ok()?,
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_icon_decodes() {
        assert!(super::icon().is_some());
    }
}
