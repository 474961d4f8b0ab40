//! The keys, tried with no window.

use super::*;
use crate::input::Key;
use crate::picture::{Mark, font};
use crate::testing::show;

const SIZE: Size = Size::new(640, 360);

fn app() -> App {
    let themes = Theme::built_in().into_iter().map(Arc::new).collect();
    App::new(Role::Window, Player::new(show(1, SIZE), 0.0, false), themes, PathBuf::new())
}

fn press(app: &mut App, letters: &str) {
    for letter in letters.chars() {
        assert_eq!(app.handle(Key::Char(letter).into()), None);
    }
}

fn wait(app: &mut App, seconds: f64) {
    app.advance(Tick { now: app.tick.now + seconds, step: seconds, frame_rate: 60.0 }, SIZE);
}

fn labels(picture: Picture) -> Vec<crate::picture::Label> {
    picture
        .marks
        .into_iter()
        .filter_map(|mark| if let Mark::Label(label) = mark { Some(label) } else { None })
        .collect()
}

#[test]
fn the_frame_rate_does_not_change_the_show() {
    let (mut fast, mut slow) = (app(), app());
    (0..640).for_each(|_| wait(&mut fast, 1.0 / 64.0));
    (0..40).for_each(|_| wait(&mut slow, 1.0 / 4.0));
    assert_eq!(fast.picture(), slow.picture());
}

#[test]
fn next_previous_and_restart_go_to_the_start_of_a_scene() {
    let mut app = app();
    for (keys, scene) in [("p", 0), ("nnn", 3), ("p", 2), ("r", 2)] {
        wait(&mut app, 4.0);
        press(&mut app, keys);
        assert_eq!((app.player.place().0, app.player.place().1.entrance), (scene, 0.0));
    }
}

#[test]
fn scrubbing_stops_at_the_ends_of_the_curve() {
    let mut app = app();
    for (key, end) in [(Key::Right, 1.0), (Key::Left, 0.0)] {
        (0..80).for_each(|_| assert_eq!(app.handle(key.into()), None));
        assert_eq!((app.player.place().0, app.player.place().1.progress), (0, end));
    }
}

#[test]
fn the_hint_goes_and_then_a_paused_show_needs_no_frames() {
    let mut app = app();
    press(&mut app, " ");
    assert_eq!(labels(app.picture()).len(), 1);
    assert_eq!(app.next_change(), NextChange::InSeconds(POINTER_PATIENCE));
    wait(&mut app, 5.0);
    assert_eq!(labels(app.picture()), []);
    assert_eq!((app.next_change(), app.shows_pointer()), (NextChange::Never, false));
}

#[test]
fn escape_closes_the_help_before_it_quits() {
    let mut app = app();
    press(&mut app, "?");
    assert_eq!(app.handle(Key::Escape.into()), None);
    assert_eq!(app.handle(Key::Escape.into()), Some(Request::Quit));
}

#[test]
fn the_help_and_the_readout_fit_any_window() {
    for size in [Size::new(200, 150), Size::new(400, 1200), Size::new(3840, 2160)] {
        let mut app = app();
        press(&mut app, "i?");
        app.advance(Tick::default(), size);
        for label in labels(app.picture()) {
            let bounds = font::mask(&label.text, label.size).bounds.shifted(label.origin());
            let with_screen = crate::curve::Rect::around(
                bounds.corners().into_iter().chain(size.rect().corners()),
            );
            assert_eq!(with_screen, size.rect(), "{label:?}");
        }
    }
}

#[test]
fn the_manual_lists_every_key() {
    for (keys, meaning) in keys::HELP {
        assert!(
            include_str!("../../docs/show.md").contains(&format!("| {keys} | {meaning} |")),
            "{keys}"
        );
    }
}
