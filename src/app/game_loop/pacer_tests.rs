//! Tests of frame pacing, on a modelled display.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::pacer::{FramePacer, FrameRate};
use super::surface::{Refresh, SurfaceState, Vblank};
use crate::picture::Size;

/// Long enough for the display's clock to drift through a whole refresh.
const SECONDS: f64 = 60.0;

fn rate(fps: Option<u32>, on_battery: bool, refresh: Refresh) -> FrameRate {
    FrameRate::new(fps, SurfaceState { on_battery, refresh, ..SurfaceState::new(Size::FULL_HD) })
}

/// How a host's frames reach the display, and what the host learns of the refreshes.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Swap {
    /// The swap returns at the refresh that shows the frame, and the system says nothing.
    Blocks,
    /// The swap returns at once, and the system reports a refresh twice a second.
    Queues,
    /// The swap returns at once, and no frame is drawn until the compositor calls back.
    CallsBack,
    /// The swap returns at once, and the system says nothing.
    QueuesInSilence,
}

/// Plays on a display whose clock is not quite what it says. Returns the fraction of frames that
/// stay on screen for another number of refreshes than they should.
fn uneven_fraction(rate: FrameRate, hertz: f64, swap: Swap, phase: f64) -> f64 {
    let refresh = Refresh::Hertz(hertz);
    let interval = 1.0003 / hertz;
    let time_of = |count: f64| (count + phase) * interval;
    let mut rng = StdRng::seed_from_u64(1);
    let mut pacer = FramePacer::default();
    let mut vblank: Option<Vblank> = None;
    let mut free_at = 0.0;
    let mut shown_in: Vec<f64> = Vec::new();
    while free_at < SECONDS {
        let oversleep = rng.random_range(0.0..0.0006);
        let now = (pacer.next_frame_at(rate, false) + oversleep).max(free_at);
        if swap == Swap::Queues && vblank.is_none_or(|known| now - known.time > 0.5) {
            vblank = Some(Vblank { time: time_of((now / interval - phase).floor()), interval });
        }
        pacer.tick(now, rate, vblank);
        let drawn_at = now + rng.random_range(0.0005..0.003);
        let first_free = shown_in.last().map_or(0.0, |last| last + 1.0);
        let count = (drawn_at / interval - phase).ceil().max(first_free);
        shown_in.push(count);
        let told_at = time_of(count) + rng.random_range(0.0..0.0004);
        (free_at, vblank) = match swap {
            Swap::Blocks => (told_at, refresh.vblank_after_swap(drawn_at, told_at)),
            Swap::CallsBack => (told_at, refresh.vblank_at(told_at)),
            Swap::Queues | Swap::QueuesInSilence => (drawn_at, vblank),
        };
    }
    let expected = (rate.period() * hertz).round();
    let uneven = shown_in.windows(2).filter(|pair| pair[1] - pair[0] != expected);
    uneven.count() as f64 / shown_in.len() as f64
}

#[test]
fn the_rate_is_the_refresh_rate_over_a_whole_number() {
    let fps = |on_battery, refresh| rate(None, on_battery, refresh).period().recip().round();
    let monitors = [0.0, 30.0, 59.94, 75.0, 120.0, 144.0, 165.0, 240.0].map(Refresh::Hertz);
    assert_eq!(
        monitors.map(|refresh| fps(false, refresh)),
        [60.0, 30.0, 60.0, 75.0, 60.0, 72.0, 55.0, 60.0]
    );
    assert_eq!([fps(true, Refresh::Hertz(144.0)), fps(true, Refresh::Unknown)], [29.0, 30.0]);
}

#[test]
fn a_chosen_rate_moves_only_a_little_to_suit_the_monitor() {
    for (chosen, hertz, expected) in
        [(30, 144.0, 28.8), (30, 75.0, 30.0), (24, 60.0, 24.0), (200, 60.0, 200.0), (30, 0.0, 30.0)]
    {
        let fps = rate(Some(chosen), false, Refresh::Hertz(hertz)).period().recip();
        assert!((fps - expected).abs() < 1e-9, "{chosen} at {hertz} Hz gave {fps}");
    }
}

#[test]
fn frames_stay_equally_long_whether_or_not_the_swap_blocks() {
    for hertz in [60.0, 75.0, 120.0, 144.0, 165.0] {
        for (fps, on_battery) in [(None, false), (None, true), (Some(30), false)] {
            // No whole fraction of 75 is near 30.
            if hertz == 75.0 && fps.is_some() {
                continue;
            }
            let rate = rate(fps, on_battery, Refresh::Hertz(hertz));
            for swap in [Swap::Blocks, Swap::Queues, Swap::CallsBack] {
                for phase in [0.0, 0.1, 0.3, 0.5, 0.7, 0.9] {
                    let uneven = uneven_fraction(rate, hertz, swap, phase);
                    assert!(uneven < 0.005, "{uneven} with {swap:?} at {hertz} Hz, {rate:?}");
                }
            }
        }
    }
}

/// Shows that the model can fail, and why the hosts ask the system for the time of a refresh.
#[test]
fn a_timer_alone_leaves_frames_uneven() {
    let rate = rate(None, false, Refresh::Hertz(144.0));
    assert!(uneven_fraction(rate, 144.0, Swap::QueuesInSilence, 0.0) > 0.04);
}

#[test]
fn a_display_that_refreshes_when_we_draw_hardly_slows_the_show() {
    let refresh = Refresh::Hertz(144.0);
    let rate = rate(None, false, refresh);
    let mut pacer = FramePacer::default();
    let mut now = 0.0;
    for _ in 0..72 {
        pacer.tick(now, rate, refresh.vblank_at(now - rate.period() + 0.002));
        now = pacer.next_frame_at(rate, false);
    }
    assert!((1.0..1.03).contains(&now), "{now}");
}

#[test]
fn the_refreshes_of_another_monitor_are_not_believed() {
    let agrees = |hertz, reported: f64| {
        Refresh::Hertz(hertz).agrees_with(Vblank { time: 0.0, interval: reported.recip() })
    };
    assert!(agrees(59.0, 59.94) && agrees(144.0, 143.9));
    assert!(!agrees(144.0, 60.0) && !agrees(60.0, 1.0) && !agrees(0.0, 60.0));
}
