//! Some scenes of the show, as an animation that loops.

use super::Animation;
use crate::picture::{Picture, Size, smoothstep};
use crate::show::Show;

/// The seconds in which the end fades into the background. A clock or a chain never leaves by itself.
const FADE_OUT: f64 = 0.45;

/// Consecutive scenes that fade out at the end.
#[derive(Clone)]
pub struct ShowAnimation {
    show: Show,
    first: u64,
    count: u64,
    start: f64,
    seconds: f64,
}

impl ShowAnimation {
    /// `count` scenes from scene `first`, starting and ending on an empty screen.
    pub fn new(show: Show, first: u64, count: u64) -> Self {
        let start = show.schedule(first).0;
        Self { seconds: show.schedule(first + count).0 - start, show, first, count, start }
    }
}

impl Animation for ShowAnimation {
    fn size(&self) -> Size {
        self.show.size()
    }

    fn seconds(&self) -> f64 {
        self.seconds
    }

    fn frame(&mut self, seconds: f64) -> Picture {
        let scenes = self.first..=self.first + self.count - 1;
        let mut picture = self.show.picture_within(scenes, self.start + seconds);
        let fade_out =
            smoothstep(seconds, self.seconds - FADE_OUT.min(0.06 * self.seconds), self.seconds);
        let background = self.show.appearance().theme.background;
        picture.fill(picture.size.rect().corners(), background.faded(fade_out));
        picture
    }

    fn scenes(&self) -> u64 {
        self.count
    }

    /// The time at which the first polygon is complete and the pen is about to start.
    fn poster(&self) -> f64 {
        self.show.time_at(self.first, 0.0) - self.start
    }
}
