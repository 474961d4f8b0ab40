//! The direction from which a curve in space is seen, as it changes with time and with a drag.

use super::{MAX_DIMENSIONS, NdPoint};
use crate::curve::Point;

/// Radians for a drag of one screen height.
const DRAG_SPEED: f64 = 3.0;

/// How far the user has turned the view: radians about the screen's two axes through the third
/// dimension, and then through the fourth dimension.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rotation([Point; 2]);

impl Rotation {
    /// Turns the view for a drag of this many screen heights.
    pub fn drag(&mut self, by: Point, through_the_fourth: bool) {
        let angles = &mut self.0[usize::from(through_the_fourth)];
        *angles = *angles + by * DRAG_SPEED;
    }
}

/// The axes of a view: to the right, downward, toward the eye, and then those that are hidden.
#[derive(Clone, Debug)]
pub struct ViewAxes {
    axes: [NdPoint; MAX_DIMENSIONS],
    dimensions: usize,
}

impl ViewAxes {
    /// The view after this many seconds of orbiting the vertical axis.
    pub fn turntable(dimensions: usize, seconds: f64) -> Self {
        let mut view = Self::axis_aligned(dimensions);
        // Each further axis rotates with one of the first three axes, at its own speed.
        for axis in 3..dimensions {
            view.rotate(axis % 3, axis, seconds * 0.2 / (axis as f64).sqrt());
        }
        // The view starts slightly to one side and above, orbits, and rocks up and down.
        view.rotate(0, 2, 0.45 + 0.1 * seconds);
        view.rotate(1, 2, 0.33 + 0.14 * (0.17 * seconds).sin());
        view
    }

    /// A view that sways about the front, so that a long curve stays aligned with the screen.
    ///
    /// The first axis runs across the screen, or down the screen if `is_upright`.
    pub fn swaying(dimensions: usize, seconds: f64, is_upright: bool) -> Self {
        let mut view = Self::axis_aligned(dimensions);
        for axis in 3..dimensions {
            view.rotate(2, axis, seconds * 0.25 / (axis as f64).sqrt());
        }
        view.rotate(1, 3, 0.35 * (0.13 * seconds).sin());
        view.rotate(1, 2, 0.6 * (0.15 * seconds + 1.6).sin());
        view.rotate(0, 2, 0.55 * (0.14 * seconds - 0.5).sin());
        if is_upright {
            view.axes.swap(0, 1);
        }
        view
    }

    /// The view with the user's rotation applied.
    pub fn turned(mut self, rotation: Rotation) -> Self {
        for (hidden, angles) in (2..).zip(rotation.0) {
            self.rotate(0, hidden, angles.x());
            self.rotate(1, hidden, angles.y());
        }
        self
    }

    /// The number of dimensions of the viewed space.
    pub fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// A point's first four coordinates in this view.
    pub fn coordinates(&self, position: NdPoint) -> [f64; 4] {
        let mut coordinates = [0.0; 4];
        for (index, value) in position.0[..self.dimensions].iter().enumerate() {
            for (coordinate, axis) in coordinates.iter_mut().zip(&self.axes) {
                *coordinate += axis.0[index] * value;
            }
        }
        coordinates
    }

    fn axis_aligned(dimensions: usize) -> Self {
        let axis = |axis: usize| Point(std::array::from_fn(|other| f64::from(axis == other)));
        Self { axes: std::array::from_fn(axis), dimensions }
    }

    fn rotate(&mut self, a: usize, b: usize, angle: f64) {
        if a.max(b) < self.dimensions {
            let (sin, cos) = angle.sin_cos();
            let old_a = self.axes[a];
            self.axes[a] = old_a * cos + self.axes[b] * sin;
            self.axes[b] = self.axes[b] * cos - old_a * sin;
        }
    }
}
