//! The bar of controls that comes up over the show when the mouse moves, and other clicks on the show.

mod paint;
mod reveal;

use crate::app::keys::WindowAction;
use crate::curve::Point;
use crate::geometry::Rect;
use crate::picture::Picture;
use crate::show::Player;
use crate::ui::input::{Button, ClickTracker, Input};
use crate::ui::{Canvas, DeviceMetrics};
pub use paint::{BarTarget, clearance};
pub use reveal::{Reveal, STAY};

/// A window that opens under the pointer is told of a move within this many seconds.
const OPENING: f64 = 0.7;
/// A move this soon after the pointer has left may have been made before it left.
const LATE_MOVE: f64 = 0.1;

/// The pointer over the show, and the bar that it brings up.
#[derive(Default)]
pub struct Bar {
    pub reveal: Reveal,
    /// Whether the bar has a button that quits, since the window opened with no title bar.
    pub has_close_button: bool,
    pointer: Option<Point>,
    left_at: Option<f64>,
    /// The scrubber's track, while its knob is being dragged.
    scrubbing: Option<Rect>,
    clicks: ClickTracker,
}

impl Bar {
    /// Takes an event of the pointer, and returns any button that it presses.
    pub fn handle(
        &mut self,
        input: &Input,
        now: f64,
        player: &mut Player,
        metrics: DeviceMetrics,
    ) -> Option<BarTarget> {
        match *input {
            Input::Move(position) => self.move_to(position, now, player, metrics),
            Input::Leave if !self.is_scrubbing() => {
                (self.pointer, self.left_at) = (None, Some(now));
                self.reveal.note_leave(now);
            }
            Input::Release if self.scrubbing.take().is_some() => self.reveal.note_move(now),
            Input::Press(button, position) => {
                let ui = self.canvas(player, metrics);
                let target = ui.target_at(position).filter(|_| self.reveal.is_shown(now));
                self.pointer = Some(position);
                self.reveal.summon(now);
                let slack = (0.5 * ui.em).max(0.6 * metrics.min_target);
                match target {
                    _ if button != Button::Left => {}
                    Some(BarTarget::Scrubber(track)) => {
                        self.scrubbing = Some(track);
                        self.move_to(position, now, player, metrics);
                        return None;
                    }
                    Some(target) => return Some(target),
                    None if self.clicks.is_double(position, now, slack) => {
                        return Some(BarTarget::Window(WindowAction::ToggleFullscreen));
                    }
                    None => {}
                }
            }
            _ => {}
        }
        player.follow_pointer(input);
        None
    }

    /// Whether the scrubber's knob is held, so that the show must wait.
    pub fn is_scrubbing(&self) -> bool {
        self.scrubbing.is_some()
    }

    /// Keeps the bar up for as long as its knob is held.
    pub fn advance(&mut self, now: f64) {
        if self.is_scrubbing() {
            self.reveal.note_move(now);
        }
    }

    /// The bar at its present opacity, unless it is out of sight.
    pub fn picture(
        &self,
        now: f64,
        player: &mut Player,
        metrics: DeviceMetrics,
    ) -> Option<Picture> {
        let opacity = Some(self.reveal.opacity(now)).filter(|&opacity| opacity > 0.0)?;
        let mut picture = self.canvas(player, metrics).picture;
        for mark in &mut picture.marks {
            mark.recolour(|colour| colour.faded(opacity));
        }
        Some(picture)
    }

    fn move_to(&mut self, position: Point, now: f64, player: &mut Player, metrics: DeviceMetrics) {
        if self.left_at.is_some_and(|left_at| now - left_at < LATE_MOVE) {
            return;
        }
        if self.pointer.replace(position).map_or(now > OPENING, |last| last != position) {
            if paint::bounds(player.show.size(), metrics).contains(position) {
                self.reveal.summon(now);
            } else {
                self.reveal.note_move(now);
            }
        }
        if let Some(track) = self.scrubbing {
            paint::SCRUBBER.slide(player, track.fraction_of(position).x());
        }
    }

    fn canvas(&self, player: &mut Player, metrics: DeviceMetrics) -> Canvas<BarTarget> {
        let size = player.show.size();
        let hover = self.pointer.filter(|_| !self.is_scrubbing());
        let mut ui = Canvas::new(size, metrics, &player.show.appearance().theme, hover)
            .for_show(paint::em(size, metrics));
        paint::paint(player, self.has_close_button, &mut ui);
        ui
    }
}
