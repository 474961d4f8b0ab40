//! The camera that moves round a curve in space.

use crate::geometry::Rect;
use crate::picture::{Frame, NdBezier, Perspective, Rotation, ViewAxes};

/// The view comes square to its axes, where a tesseract is a box within a box, this many seconds
/// into the scene.
const HEAD_START: f64 = 5.0;

/// How a scene in space is seen.
#[derive(Clone, Copy)]
pub struct SpaceCamera {
    dimensions: usize,
    frame: Frame,
    /// Whether it stays in front of the curve, and does not go round it.
    is_swaying: bool,
    area: Rect,
}

impl SpaceCamera {
    /// For a [normalised](Perspective::normalised) curve of any shape, which stays the right way up.
    pub fn turntable(dimensions: usize, area: Rect) -> Self {
        // A little smaller than the curve's own box, so that the curve and not its frame fills the screen.
        let frame = Frame::cube((0.36 * (dimensions as f64).sqrt()).clamp(0.72, 1.0));
        Self { dimensions, frame, is_swaying: false, area }
    }

    /// For a curve that reaches `length` either way along the first axis, and 1 along the others.
    pub fn swaying(dimensions: usize, length: f64, area: Rect) -> Self {
        let frame = Frame { length: 0.8 * length, breadth: 0.6 };
        Self { dimensions, frame, is_swaying: true, area }
    }

    /// The view so many seconds into the scene.
    pub fn perspective(&self, curve: &NdBezier, seconds: f64, rotation: Rotation) -> Perspective {
        let seconds = seconds - HEAD_START;
        let view = if self.is_swaying {
            ViewAxes::swaying(self.dimensions, seconds, self.area.height() > self.area.width())
        } else {
            ViewAxes::turntable(self.dimensions, seconds)
        };
        Perspective::new(curve, self.frame, view.turned(rotation), self.area)
    }
}
