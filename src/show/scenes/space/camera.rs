//! The camera that moves round a curve in space.

use crate::geometry::Rect;
use crate::picture::{Frame, NdBezier, Perspective, Rotation, ViewAxes};

/// The seconds into the scene at which the view is aligned with the axes, so that a tesseract
/// looks like a box within a box.
const ALIGNMENT_TIME: f64 = 5.0;

/// How a scene in space is seen.
#[derive(Clone, Copy)]
pub struct SpaceCamera {
    dimensions: usize,
    frame: Frame,
    /// Whether the camera sways in front of the curve, instead of orbiting the curve.
    is_swaying: bool,
    area: Rect,
}

impl SpaceCamera {
    /// A camera that orbits a [normalised](Perspective::normalised) curve, keeping it upright.
    pub fn turntable(dimensions: usize, area: Rect) -> Self {
        // The frame is a little smaller than the curve's box, so that the curve fills the screen.
        let frame = Frame::cube((0.36 * (dimensions as f64).sqrt()).clamp(0.72, 1.0));
        Self { dimensions, frame, is_swaying: false, area }
    }

    /// A swaying camera for a curve within ±`length` on the first axis, and ±1 on the other axes.
    pub fn swaying(dimensions: usize, length: f64, area: Rect) -> Self {
        let frame = Frame { length: 0.8 * length, breadth: 0.6 };
        Self { dimensions, frame, is_swaying: true, area }
    }

    /// The view this many seconds into the scene.
    pub fn perspective(&self, curve: &NdBezier, seconds: f64, rotation: Rotation) -> Perspective {
        let seconds = seconds - ALIGNMENT_TIME;
        let view = if self.is_swaying {
            ViewAxes::swaying(self.dimensions, seconds, self.area.height() > self.area.width())
        } else {
            ViewAxes::turntable(self.dimensions, seconds)
        };
        Perspective::new(curve, self.frame, view.turned(rotation), self.area)
    }
}
