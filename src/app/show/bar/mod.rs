//! The bar of controls that comes up over the show when the mouse moves, and other clicks on the show.

mod paint;
mod reveal;

use crate::app::action::Action;
use crate::curve::Point;
use crate::geometry::Rect;
use crate::picture::Picture;
use crate::show::Player;
use crate::ui::input::{Button, ClickTracker, Input};
use crate::ui::{Canvas, DeviceMetrics};
use paint::BarTarget;
pub use paint::{bounds, clearance};
use reveal::{Reveal, STAY};

/// A window that opens under the pointer is told of a move within this many seconds.
const OPENING: f64 = 0.7;
/// A move this soon after the pointer has left may have been made before it left.
const LATE_MOVE: f64 = 0.1;

/// The pointer over the show, and the bar that it brings up.
pub struct Bar {
    reveal: Reveal,
    /// Whether the bar has a button that quits, since the window opened with no title bar.
    has_close_button: bool,
    pointer_hides_at: f64,
    pointer: Option<Point>,
    left_at: Option<f64>,
    /// The scrubber's track, while its knob is being dragged.
    scrubbing: Option<Rect>,
    clicks: ClickTracker,
}

impl Bar {
    /// A bar that is out of sight, over a show that has just come on screen.
    pub fn new(now: f64, fills_monitor: bool) -> Self {
        Self {
            reveal: Reveal::new(fills_monitor),
            has_close_button: fills_monitor,
            pointer_hides_at: now + STAY,
            pointer: None,
            left_at: None,
            scrubbing: None,
            clicks: ClickTracker::default(),
        }
    }

    /// Takes an event of the pointer, and returns the action of any button that it presses.
    pub fn handle(
        &mut self,
        input: &Input,
        now: f64,
        player: &mut Player,
        metrics: DeviceMetrics,
    ) -> Option<Action> {
        self.pointer_hides_at = now + STAY;
        match *input {
            Input::Move(position) => self.move_to(position, now, player, metrics),
            Input::Leave if !self.is_scrubbing() => {
                (self.pointer, self.left_at) = (None, Some(now));
                self.reveal.note_leave(now);
            }
            Input::Release if self.scrubbing.take().is_some() => self.reveal.note_move(now),
            Input::Press(button, position) => {
                let ui = self.canvas(player, metrics);
                let reach = (0.5 * ui.em).max(0.6 * metrics.min_target);
                // The first click of a double-click on the show may have brought the bar up.
                let is_for_bar = self.is_shown(now) && !self.clicks.follows(position, now, reach);
                let target = if is_for_bar { ui.target_at(position) } else { None };
                self.pointer = Some(position);
                self.reveal.summon(now);
                match target {
                    _ if button != Button::Left => {}
                    Some(BarTarget::Scrubber(track)) => {
                        self.scrubbing = Some(track);
                        self.move_to(position, now, player, metrics);
                        return None;
                    }
                    Some(BarTarget::Button(action)) => return Some(action),
                    Some(BarTarget::Nothing) => return None,
                    None if self.clicks.is_double(position, now, reach) => {
                        return Some(Action::ToggleFullscreen);
                    }
                    None => {}
                }
            }
            _ => {}
        }
        player.follow_pointer(input);
        None
    }

    /// Whether the bar is there to be clicked.
    pub fn is_shown(&self, now: f64) -> bool {
        self.reveal.is_shown(now)
    }

    /// Whether the bar is fading in or out, which takes frames even while the show is paused.
    pub fn is_fading(&self, now: f64) -> bool {
        self.reveal.is_fading(now)
    }

    /// Whether the mouse has moved lately, so that its pointer is to be in sight.
    pub fn shows_pointer(&self, now: f64) -> bool {
        now < self.pointer_hides_at
    }

    /// The times at which a fade begins, or the pointer hides.
    pub fn deadlines(&self) -> [f64; 3] {
        let [appears_at, fades_at] = self.reveal.deadlines();
        [appears_at, fades_at, self.pointer_hides_at]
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
        let opacity = self.reveal.opacity(now);
        if opacity <= 0.0 {
            return None;
        }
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
        let has_moved = match self.pointer.replace(position) {
            Some(last) => last != position,
            None => now > OPENING,
        };
        if has_moved {
            if bounds(player.show.size(), metrics).contains(position) {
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
        let hover = if self.is_scrubbing() { None } else { self.pointer };
        let mut ui = Canvas::new(size, metrics, &player.show.appearance().theme, hover)
            .for_show(paint::em(size, metrics));
        paint::paint(player, self.has_close_button, &mut ui);
        ui
    }
}
