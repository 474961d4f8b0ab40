//! Steps of a lesson, as an animation.

use std::ops::Range;

use super::Animation;
use crate::classroom::Classroom;
use crate::picture::{Picture, Size};

/// The fraction of each step for which t holds at 1.
const HOLD: f64 = 0.15;

/// An animation of a lesson's steps, in each of which t runs from 0 to 1.
#[derive(Clone)]
pub struct LessonAnimation {
    pub classroom: Classroom,
    pub steps: Range<usize>,
    pub seconds_per_step: f64,
}

impl Animation for LessonAnimation {
    fn size(&self) -> Size {
        self.classroom.size
    }

    fn seconds(&self) -> f64 {
        self.seconds_per_step * self.steps.len() as f64
    }

    fn frame(&mut self, seconds: f64) -> Picture {
        let along = seconds / self.seconds_per_step;
        // Start from a fresh copy, so that a frame does not depend on earlier frames.
        let mut classroom = self.classroom.clone();
        classroom.go_to((self.steps.start + along as usize).min(self.steps.end - 1));
        classroom.run_to((along.fract() / (1.0 - HOLD)).min(1.0));
        classroom.picture()
    }
}
