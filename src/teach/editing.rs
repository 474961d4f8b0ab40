//! Choosing control points, and moving and adding them.

use super::Classroom;
use super::figure::Handle;
use crate::curve::{Point, xy};

impl Classroom {
    pub(super) fn handle_of(&self, index: usize) -> Handle {
        Handle { curve: self.board.in_hand, index }
    }

    /// The point whose weight can be changed: the chosen one, or else the first inner one.
    pub(super) fn weighed(&self) -> Handle {
        self.handle_of(self.chosen.unwrap_or(self.curve().degree().min(1)))
    }

    pub(super) fn choose(&mut self, handle: Handle) {
        self.board.in_hand = handle.curve;
        self.chosen = Some(handle.index);
    }

    pub(super) fn choose_curve(&mut self, step: isize) {
        self.board.in_hand = cycled(self.board.in_hand, step, self.figure().curves.len());
        self.settle();
    }

    pub(super) fn choose_point(&mut self, step: isize) {
        let Some(index) = self.chosen else {
            return self.chosen = Some(if step > 0 { 0 } else { self.curve().degree() });
        };
        let handles: Vec<Handle> = self.figure().handles().map(|(handle, _)| handle).collect();
        let place = handles.iter().position(|&handle| handle == self.handle_of(index)).unwrap_or(0);
        self.choose(handles[cycled(place, step, handles.len())]);
    }

    pub(super) fn nudge(&mut self, ems: Point) -> Result<(), &'static str> {
        let handle =
            self.handle_of(self.chosen.ok_or("Choose a point first, with Tab or the mouse")?);
        let camera = self.camera();
        let joined = self.figure().joined_to(handle);
        let place = camera.to_figure(
            camera.to_screen(self.figure().control(handle).point) + ems * camera.em.max(10.0),
        );
        self.history_mut().figure.move_to(&joined, place);
        Ok(())
    }

    /// Adds a point beside the edge after the chosen one, so that the curve is seen to change.
    pub(super) fn add_after_chosen(&mut self) -> Result<(), &'static str> {
        let camera = self.camera();
        let degree = self.curve().degree();
        let index = self.chosen.unwrap_or(degree).min(degree.saturating_sub(1));
        let [from, to] = [index, degree.min(index + 1)]
            .map(|index| camera.to_screen(self.curve().points()[index].point));
        let aside =
            (from - to).perpendicular().normalised().unwrap_or(xy(1.0, 0.0)) * 3.0 * camera.em;
        self.add(self.handle_of(index + 1), from.lerp(to, 0.5) + aside)
    }

    /// Adds a point at this place on screen.
    pub(super) fn add(&mut self, handle: Handle, place: Point) -> Result<(), &'static str> {
        let place = self.camera().to_figure(place);
        self.history_mut().figure.insert(handle, place)?;
        self.choose(handle);
        Ok(())
    }
}

pub fn cycled(index: usize, step: isize, count: usize) -> usize {
    (index as isize + step).rem_euclid(count.max(1) as isize) as usize
}
