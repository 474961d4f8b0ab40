//! A device's demands on the layout: text that can be read, and targets that a finger can hit.

use crate::picture::Size;

/// The smallest text, as a fraction of the window's height: readable from the back row.
const EM_PER_HEIGHT: f64 = 0.0225;
/// The widths, in ems, that the usual layout and the phone layout need.
const FULL_WIDTH: f64 = 54.0;
const NARROW_WIDTH: f64 = 30.0;
/// The most fingers that fit across a phone.
const PHONE_WIDTH: f64 = 11.0;

/// A device's minimum sizes, in pixels. All are 0 for a desktop window.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DeviceMetrics {
    /// The smallest text that can be read.
    pub min_em: f64,
    /// The side of the smallest square that can be pressed, or 0 for a mouse.
    pub min_target: f64,
    /// The width to leave clear in the top right corner, for the host's own button.
    pub corner: f64,
}

impl DeviceMetrics {
    /// The size of the smallest text in a window of this size.
    pub fn em(self, size: Size) -> f64 {
        let width = f64::from(size.width);
        let usual = (EM_PER_HEIGHT * f64::from(size.height)).min(width / FULL_WIDTH);
        // A phone on its side has no height to spare for more rows of buttons.
        let is_wide = size.width > size.height && width / FULL_WIDTH >= 0.8 * self.min_em;
        usual.max(self.min_em.min(width / if is_wide { FULL_WIDTH } else { NARROW_WIDTH }))
    }

    /// The size of text on the show's controls, which are read from a desk and not from the back row.
    pub fn controls_em(self, size: Size) -> f64 {
        let smallest = if self.has_min_em() { 1.15 * self.min_em } else { 16.0 };
        smallest.max(size.shorter_side() / 54.0)
    }

    /// Whether the window is too narrow for one row of buttons, as a phone held upright is.
    pub fn is_narrow(self, size: Size) -> bool {
        self.em(size) > f64::from(size.width) / FULL_WIDTH
    }

    /// Whether this is the touch screen of a phone, held either way.
    pub fn is_phone(self, size: Size) -> bool {
        size.shorter_side() < PHONE_WIDTH * self.min_target
    }

    /// Whether text has a minimum size, as in a browser, so that oversized content needs pages.
    pub fn has_min_em(self) -> bool {
        self.min_em > 0.0
    }

    /// Whether the device is operated by touch.
    pub fn is_touch(self) -> bool {
        self.min_target > 0.0
    }
}
