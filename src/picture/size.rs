//! The size of a window or an image.

use std::fmt;
use std::str::FromStr;

use crate::curve::{Point, xy};
use crate::geometry::Rect;

/// A width and a height in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    /// The longest side that a user may ask for, which is enough for an 8K display.
    pub const MAX_SIDE: u32 = 8192;
    pub const FULL_HD: Self = Self::new(1920, 1080);

    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    /// The rectangle of this size at the origin.
    pub fn rect(self) -> Rect {
        Rect::new(Point::ZERO, xy(self.width.into(), self.height.into()))
    }

    /// The lesser of the width and the height.
    pub fn shorter_side(self) -> f64 {
        self.width.min(self.height).into()
    }

    /// How many pixels stand for one pixel of a full HD screen.
    ///
    /// Below full HD the scale shrinks more slowly than the window, or thin lines would vanish.
    pub fn scale(self) -> f64 {
        let ratio = self.shorter_side() / Self::FULL_HD.shorter_side();
        ratio.max(ratio.powf(0.55))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let side = |text: &str| {
            text.trim().parse().ok().filter(|side| (1..=Self::MAX_SIDE).contains(side))
        };
        text.split_once(['x', 'X', '×'])
            .and_then(|(width, height)| Some(Self::new(side(width)?, side(height)?)))
            .ok_or_else(|| {
                format!("use WIDTHxHEIGHT, each from 1 to {}, such as 1920x1080", Self::MAX_SIDE)
            })
    }
}
