//! The bare show: a screensaver, or a show inside another program's window.

mod wake;

use super::game_loop::pacer::FrameTime;
use super::loading::{Finished, Loading};
use super::overlay::{self, Notice};
use super::show::LiveShow;
use crate::picture::{Colour, Picture, Size, smoothstep};
use crate::platform::PendingDrawings;
use crate::support::remarks::summary;
use crate::ui::input::Input;
use wake::WakeDetector;

/// The seconds in which a screensaver's picture rises out of black.
const FADE_IN: f64 = 1.2;

/// A show with no controls.
pub struct Saver {
    show: LiveShow,
    /// `None` inside another program, which deals with the user itself.
    wake_detector: Option<WakeDetector>,
    loading: Loading,
    notice: Option<Notice>,
    is_blank: bool,
    now: f64,
}

impl Saver {
    /// A screensaver, which fades in and ends on any input.
    pub fn new(show: LiveShow) -> Self {
        Self { wake_detector: Some(WakeDetector::default()), ..Self::embedded(show) }
    }

    /// A show that plays until the program that it is inside ends it.
    pub fn embedded(show: LiveShow) -> Self {
        let loading = Loading::default();
        Self { show, wake_detector: None, loading, notice: None, is_blank: false, now: 0.0 }
    }

    pub(super) fn show(&self) -> &LiveShow {
        &self.show
    }

    pub(super) fn blank(&mut self) {
        self.is_blank = true;
    }

    pub(super) fn await_drawings(&mut self, pending: PendingDrawings) {
        self.show.await_drawings(&mut self.loading, pending);
    }

    pub(super) fn notify(&mut self, text: String) {
        self.notice = Some(Notice::new(text, self.now));
    }

    pub(super) fn notice(&self) -> Option<&str> {
        self.notice.as_ref().map(Notice::text)
    }

    pub(super) fn ends_on_input(&self) -> bool {
        self.wake_detector.is_some()
    }

    pub(super) fn handle(&mut self, input: &Input) {
        if let Some(detector) = &mut self.wake_detector {
            detector.note(input, self.now);
        }
    }

    pub(super) fn advance(&mut self, time: FrameTime, size: Size) {
        self.now = time.now;
        self.notice.take_if(|notice| notice.until() <= time.now);
        self.show.request_drawings(&mut self.loading);
        if let Some(Finished { purpose, outcome, .. }) = self.loading.take_finished() {
            let remarks = self.show.receive(purpose, outcome);
            for remark in &remarks {
                self.show.settings().platform().log(remark);
            }
            if !remarks.is_empty() {
                self.notify(summary(&remarks));
            }
        }
        self.show.player.show.resize(size);
        self.show.advance(time.now, time.step, false);
    }

    pub(super) fn picture(&mut self) -> Picture {
        let player = &mut self.show.player;
        if self.is_blank {
            return Picture::new(player.show.size(), Colour::BLACK);
        }
        let mut picture = player.picture();
        let (theme, is_moving) = (&self.show.player.show.appearance().theme, self.is_animating());
        overlay::add_legibly(&mut picture, |picture| {
            let screen = picture.size.rect();
            if let Some(notice) = &self.notice {
                notice.paint(picture, theme, screen, self.now, is_moving);
            }
            if self.is_fading_in() {
                let darkness = 1.0 - smoothstep(self.now, 0.0, FADE_IN);
                picture.fill(screen.corners(), Colour::BLACK.faded(darkness));
            }
        });
        picture
    }

    pub(super) fn is_animating(&self) -> bool {
        !self.is_blank && (!self.show.player.paused || self.is_fading_in())
    }

    pub(super) fn deadline(&self) -> Option<f64> {
        let deadlines = [
            self.ends_at(),
            self.notice.as_ref().map(Notice::until),
            self.show.deadline(self.now),
            self.loading.deadline(self.now),
        ];
        deadlines.into_iter().flatten().filter(|&due| due > self.now).reduce(f64::min)
    }

    /// Whether the user is back, so that the saver is to end.
    pub(super) fn is_woken(&self) -> bool {
        self.ends_at().is_some_and(|due| due <= self.now)
    }

    fn ends_at(&self) -> Option<f64> {
        self.wake_detector.as_ref()?.ends_at
    }

    fn is_fading_in(&self) -> bool {
        self.ends_on_input() && self.now < FADE_IN
    }
}
