//! Monitors, and their positions on the desktop.

use std::collections::HashSet;
use std::fmt;

use crate::picture::Size;

/// A place and a size on the desktop, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ScreenRect {
    pub x: i32,
    pub y: i32,
    pub size: Size,
}

impl ScreenRect {
    /// A window half as wide and half as high, in the middle.
    pub fn middle(self) -> Self {
        let size = Size::new(self.size.width.div_ceil(2), self.size.height.div_ceil(2));
        Self { x: self.x + size.width as i32 / 2, y: self.y + size.height as i32 / 2, size }
    }

    /// The rectangle less this many pixels at each edge.
    pub fn inset(self, pixels: u32) -> Self {
        let [width, height] =
            [self.size.width, self.size.height].map(|side| side.saturating_sub(2 * pixels));
        Self {
            x: self.x + pixels as i32,
            y: self.y + pixels as i32,
            size: Size::new(width, height),
        }
    }

    /// Whether the centre of `other` is inside.
    pub fn holds_centre_of(self, other: Self) -> bool {
        let x = other.x + other.size.width as i32 / 2 - self.x;
        let y = other.y + other.size.height as i32 / 2 - self.y;
        (0..self.size.width as i32).contains(&x) && (0..self.size.height as i32).contains(&y)
    }

    /// Whether all of `other` is inside.
    pub fn contains(self, other: Self) -> bool {
        let right = |geometry: Self| geometry.x + geometry.size.width as i32;
        let bottom = |geometry: Self| geometry.y + geometry.size.height as i32;
        self.x <= other.x
            && self.y <= other.y
            && right(self) >= right(other)
            && bottom(self) >= bottom(other)
    }
}

/// A monitor, under the name that the system gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monitor {
    pub name: String,
    pub geometry: ScreenRect,
    pub is_primary: bool,
}

impl Monitor {
    /// Puts monitors in the order in which they are numbered: the primary, then from the left.
    /// One that only mirrors another is left out.
    pub fn in_order(mut monitors: Vec<Self>) -> Vec<Self> {
        monitors
            .sort_by_key(|monitor| (!monitor.is_primary, monitor.geometry.x, monitor.geometry.y));
        let mut places = HashSet::new();
        monitors.retain(|monitor| places.insert(monitor.geometry));
        monitors
    }
}

impl fmt::Display for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ScreenRect { x, y, size } = self.geometry;
        write!(
            f,
            "{}  {size} at {x},{y}{}",
            self.name,
            if self.is_primary { "  primary" } else { "" }
        )
    }
}
