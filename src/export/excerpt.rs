//! Some scenes of the show, as a film that loops.

use super::Film;
use crate::picture::{Picture, Size, smoothstep};
use crate::show::Show;

/// The seconds in which the last scene melts into the background.
const FADE_OUT: f64 = 0.45;

#[derive(Clone)]
pub struct Excerpt {
    show: Show,
    first: u64,
    count: u64,
    start: f64,
    seconds: f64,
}

impl Excerpt {
    /// `count` scenes from scene `first`, on a stage that starts and ends empty.
    pub fn new(show: Show, first: u64, count: u64) -> Self {
        let start = show.schedule(first).0;
        Self { seconds: show.schedule(first + count).0 - start, show, first, count, start }
    }
}

impl Film for Excerpt {
    fn size(&self) -> Size {
        self.show.size()
    }

    fn seconds(&self) -> f64 {
        self.seconds
    }

    fn frame(&mut self, seconds: f64) -> Picture {
        let mut picture = self.show.picture_since(self.first, self.start + seconds);
        let veil =
            smoothstep(seconds, self.seconds - FADE_OUT.min(0.06 * self.seconds), self.seconds);
        picture.fill(picture.size.rect().corners(), picture.background.faded(veil));
        picture
    }

    fn scenes(&self) -> u64 {
        self.count
    }

    /// The polygon is complete, and the pen is about to start.
    fn poster(&self) -> f64 {
        self.show.time_at(self.first, 0.0) - self.start
    }
}
