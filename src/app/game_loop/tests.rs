//! Tests of the game loop, on a surface that only counts what it is given.

use std::path::Path;
use std::rc::Rc;

use anyhow::{Result, ensure};

use crate::app::tests::user::{SIZE, User};
use crate::app::{App, GameLoop, Next, Refresh, Surface, SurfaceState};
use crate::picture::{Mark, Picture, Size};
use crate::platform::Platform;
use crate::support::ending::Ending;
use crate::support::panics;
use crate::testing::MemoryPlatform;
use crate::ui::input::Key;

struct CountingSurface {
    state: SurfaceState,
    frames: usize,
    /// The seconds of processor time that a frame takes, and that all have taken.
    frame_cost: f64,
    cpu_time: f64,
    /// The seconds for which a card holds up each frame, if a card paints.
    card_time: Option<f64>,
    shows_pointer: bool,
    is_fullscreen: bool,
    is_broken: bool,
    painter: &'static str,
    last_picture: Option<Picture>,
}

impl Surface for CountingSurface {
    fn state(&self) -> SurfaceState {
        self.state
    }

    fn present(&mut self, picture: &Picture) -> Result<()> {
        ensure!(!self.is_broken, "no memory for the frame");
        assert_eq!(picture.size, self.state.size);
        self.frames += 1;
        self.last_picture = Some(picture.clone());
        self.cpu_time += self.frame_cost;
        Ok(())
    }

    fn painter(&self) -> &str {
        self.painter
    }

    fn cpu_time(&self) -> Option<f64> {
        self.card_time.is_none().then_some(self.cpu_time)
    }

    fn show_pointer(&mut self, shown: bool) {
        self.shows_pointer = shown;
    }

    fn toggle_fullscreen(&mut self) {
        self.is_fullscreen = !self.is_fullscreen;
    }
}

/// A host whose clock jumps to whenever the loop asks to be turned.
struct TestHost {
    game_loop: GameLoop,
    surface: CountingSurface,
    now: f64,
    ending: Ending,
    platform: Rc<MemoryPlatform>,
}

impl TestHost {
    fn new(fps: Option<u32>) -> Self {
        let platform = Rc::new(MemoryPlatform::default());
        let ending = Ending::default();
        let app = App::Window(User::at_start(Rc::clone(&platform)).window.into());
        let game_loop = GameLoop::new(app, fps, ending.clone());
        let surface = CountingSurface {
            state: SurfaceState::new(SIZE),
            frames: 0,
            frame_cost: 0.0,
            cpu_time: 0.0,
            card_time: None,
            shows_pointer: true,
            is_fullscreen: false,
            is_broken: false,
            painter: "painter: gpu",
            last_picture: None,
        };
        Self { game_loop, surface, now: 0.0, ending, platform }
    }

    /// A host in the classroom, with an edit that is not saved yet.
    fn with_edit() -> Self {
        let mut host = Self::new(None);
        host.press("ei");
        assert_eq!(host.platform.list(Path::new("lessons")).len(), 0);
        host
    }

    fn press(&mut self, letters: &str) {
        for letter in letters.chars() {
            self.game_loop.handle(Key::Char(letter).into(), self.now, &mut self.surface);
        }
    }

    fn turn(&mut self) -> Next {
        self.game_loop.turn(self.now, &mut self.surface)
    }

    /// Runs for so many seconds, and returns how many frames were painted in them.
    fn run(&mut self, seconds: f64) -> usize {
        let until = self.now + seconds;
        while let Next::Frame(due) | Next::Rest(Some(due)) = self.turn()
            && due < until
        {
            self.now = due.max(self.now + self.surface.card_time.unwrap_or(0.0));
        }
        self.now = until;
        std::mem::take(&mut self.surface.frames)
    }

    fn show_time(&self) -> f64 {
        self.game_loop.app().show().player.time()
    }

    /// Drops the loop. Returns the program's error message, and how many lessons have been saved.
    fn close(self) -> (Option<String>, usize) {
        drop(self.game_loop);
        let error = self.ending.outcome().err().map(|error| error.to_string());
        (error, self.platform.list(Path::new("lessons")).len())
    }
}

#[test]
fn it_keeps_to_the_frame_rate_however_much_input_comes() {
    let mut host = TestHost::new(Some(20));
    assert_eq!(host.run(0.99), 20);
    let mut frames = 0;
    for _ in 0..200 {
        host.press("i");
        frames += host.run(0.005);
    }
    assert_eq!(frames, 20);
}

#[test]
fn a_slow_frame_is_caught_up_on_and_a_suspend_is_not() {
    for refresh in [Refresh::Unknown, Refresh::Hertz(144.0), Refresh::OnEachTurn] {
        let mut host = TestHost::new(Some(16));
        host.surface.state.refresh = refresh;
        let times = [0.0, 0.25, 3600.0].map(|now| {
            host.now = now;
            host.turn();
            host.show_time()
        });
        assert_eq!(times, [0.0, 0.25, 0.3125], "{refresh:?}");
    }
}

#[test]
fn a_browsers_refreshes_are_taken_evenly() {
    for (hertz, frames) in [(60, 60), (120, 60), (144, 72)] {
        let mut host = TestHost::new(None);
        host.surface.state.refresh = Refresh::OnEachTurn;
        for refresh in 0..hertz {
            host.now = f64::from(refresh) / f64::from(hertz);
            host.turn();
        }
        assert_eq!(host.surface.frames, frames, "{hertz} Hz");
    }
}

#[test]
fn a_dear_show_runs_at_a_whole_fraction_of_the_refresh_rate_but_not_under_30() {
    for (fps, hertz, milliseconds, expected) in [
        (None, 60.0, 3.0, 60),
        (None, 60.0, 6.0, 30),
        (None, 60.0, 25.0, 30),
        (None, 144.0, 4.5, 48),
        (None, 144.0, 25.0, 36),
        (None, 50.0, 15.0, 50),
        (Some(60), 60.0, 15.0, 60),
    ] {
        let mut host = TestHost::new(fps);
        host.surface.state.refresh = Refresh::Hertz(hertz);
        host.surface.frame_cost = milliseconds / 1000.0;
        host.run(4.001);
        assert_eq!(host.run(1.0), expected, "{milliseconds} ms at {hertz} Hz");
        host.surface.frame_cost = 0.001;
        host.run(11.0);
        assert!(host.run(1.0) >= 50);
    }
}

#[test]
fn a_card_that_cannot_keep_up_is_slowed_until_it_can() {
    for (hertz, milliseconds, expected) in [(60.0, 12.0, 60), (60.0, 24.0, 30), (144.0, 19.0, 48)] {
        let mut host = TestHost::new(None);
        host.surface.state.refresh = Refresh::Hertz(hertz);
        host.surface.card_time = Some(milliseconds / 1000.0);
        let rates: Vec<usize> = (0..120).map(|_| host.run(1.0)).collect();
        // Now and then the faster rate is tried again.
        let steady = rates.iter().filter(|rate| rate.abs_diff(expected) <= 1).count();
        assert!(steady >= 108, "{milliseconds} ms at {hertz} Hz: {rates:?}");
        host.surface.card_time = Some(0.002);
        host.run(130.0);
        assert!(host.run(1.0) >= 59);
    }
}

#[test]
fn a_cost_that_comes_and_goes_does_not_make_the_rate_flap() {
    let mut host = TestHost::new(None);
    let mut rates = Vec::new();
    for second in 0..100 {
        host.surface.frame_cost = if second % 10 < 3 { 0.008 } else { 0.001 };
        rates.push(host.run(1.0) > 45);
    }
    assert!(rates[20..].iter().all(|&is_fast| !is_fast), "{rates:?}");
}

#[test]
fn paused_it_paints_only_for_a_deadline_a_key_or_a_new_size() {
    let mut host = TestHost::new(None);
    host.press(" ");
    // The first frame, and then one as the pointer hides and one as the hint goes.
    assert_eq!(host.run(60.0), 3);
    assert_eq!((host.turn(), host.surface.shows_pointer), (Next::Rest(None), false));
    host.press("f");
    assert_eq!((host.run(60.0), host.surface.is_fullscreen), (1, true));
    host.surface.state.size = Size::new(300, 200);
    assert_eq!((host.run(60.0), host.show_time()), (1, 0.0));
}

#[test]
fn a_paused_readout_names_the_painter_that_took_over_in_its_last_frame() {
    let mut host = TestHost::new(None);
    host.press(" ");
    host.run(60.0);
    host.surface.painter = "painter: cpu";
    host.press("i");
    assert_eq!(host.run(60.0), 2);
    let marks = host.surface.last_picture.unwrap().marks;
    assert!(matches!(marks.last(), Some(Mark::Label(label)) if label.text == "painter: cpu"));
}

#[test]
fn out_of_sight_the_show_waits() {
    let mut host = TestHost::new(Some(16));
    host.run(10.0);
    let time = host.show_time();
    host.surface.state.is_visible = false;
    assert_eq!(host.run(60.0), 0);
    host.surface.state.is_visible = true;
    host.turn();
    assert_eq!((host.surface.frames, host.show_time()), (1, time));
}

#[test]
fn a_surface_that_takes_no_frames_still_gets_its_autosave_and_its_keys() {
    let mut host = TestHost::with_edit();
    host.surface.state.is_ready = false;
    assert_eq!(host.run(60.0), 0);
    assert_eq!(host.platform.list(Path::new("lessons")).len(), 1);
    host.press("q");
    assert_eq!(host.turn(), Next::End);
}

#[test]
fn a_key_or_a_signal_ends_it_with_the_edits_saved() {
    let signal: fn(&mut TestHost) = |host| host.ending.request();
    for end in [signal, |host| host.press("q")] {
        let mut host = TestHost::with_edit();
        end(&mut host);
        assert_eq!((host.turn(), host.surface.frames), (Next::End, 0));
        assert_eq!(host.close(), (None, 1));
    }
}

#[test]
fn a_failure_to_present_ends_it_with_the_edits_saved_and_that_error() {
    let mut host = TestHost::with_edit();
    host.surface.is_broken = true;
    assert_eq!(host.turn(), Next::End);
    host.ending.request();
    assert_eq!(host.close(), (Some("no memory for the frame".to_owned()), 1));
}

#[test]
fn a_panic_on_another_thread_ends_it_with_the_edits_saved_unless_it_is_caught() {
    let mut host = TestHost::with_edit();
    panics::end_on_uncaught(host.ending.clone());
    let caught = std::thread::spawn(|| panics::catch(|| panic!("expected"))).join().unwrap();
    assert!(caught.is_err() && !host.ending.is_requested());
    assert!(std::thread::spawn(|| panic!("the watcher broke")).join().is_err());
    assert_eq!(host.turn(), Next::End);
    let (error, saved) = host.close();
    assert!(error.unwrap().starts_with("internal error (the watcher broke, at src/app/game_loop/"));
    assert_eq!(saved, 1);
}

#[test]
fn edits_that_cannot_be_saved_are_printed_and_make_it_a_failure() {
    let mut host = TestHost::with_edit();
    let platform = Rc::clone(&host.platform);
    platform.is_full.set(true);
    host.press("q");
    let (error, saved) = host.close();
    assert!(error.unwrap().contains("could not be saved") && saved == 0);
    assert!(platform.log.borrow().concat().contains("[[step]]"));
}
