//! Steps of a lesson, as a film.

use std::ops::Range;

use super::Film;
use crate::picture::{Picture, Size};
use crate::teach::Classroom;

/// The share of each step for which t rests at 1.
const REST: f64 = 0.15;

/// In each step, t runs from 0 to 1.
#[derive(Clone)]
pub struct Lecture {
    pub classroom: Classroom,
    pub steps: Range<usize>,
    pub seconds_a_step: f64,
}

impl Film for Lecture {
    fn size(&self) -> Size {
        self.classroom.size
    }

    fn seconds(&self) -> f64 {
        self.seconds_a_step * self.steps.len() as f64
    }

    fn frame(&mut self, seconds: f64) -> Picture {
        let along = seconds / self.seconds_a_step;
        // From a fresh copy, so that a frame does not depend on which came before it.
        let mut classroom = self.classroom.clone();
        classroom.go_to((self.steps.start + along as usize).min(self.steps.end - 1));
        classroom.set_t((along.fract() / (1.0 - REST)).min(1.0));
        classroom.picture()
    }
}
