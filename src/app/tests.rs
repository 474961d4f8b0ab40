//! The keys, tried with no window.

use std::path::Path;

use super::*;
use crate::curve::Point;
use crate::files;
use crate::input::{Key, KeyPress};
use crate::picture::font;
use crate::testing::{labels, show};

const SIZE: Size = Size::new(640, 360);

fn app() -> App {
    app_in(Path::new(""))
}

fn app_in(folder: &Path) -> App {
    let themes: Vec<_> = Theme::built_in().into_iter().map(Arc::new).collect();
    let library = Library { folder: folder.to_owned() };
    let belongings = Belongings {
        classroom_theme: Arc::clone(&themes[0]),
        themes,
        library,
        folder: folder.to_owned(),
    };
    App::new(Role::Window, Player::new(show(1, SIZE), 0.0, false), belongings)
}

fn press(app: &mut App, letters: &str) {
    for letter in letters.chars() {
        assert_eq!(app.handle(Key::Char(letter).into()), None);
    }
}

fn wait(app: &mut App, seconds: f64) {
    app.advance(Tick { now: app.tick.now + seconds, step: seconds, frame_rate: 60.0 }, SIZE);
}

#[test]
fn the_frame_rate_does_not_change_the_show() {
    let mut fast = app();
    let mut slow = app();
    for _ in 0..640 {
        wait(&mut fast, 1.0 / 64.0);
    }
    for _ in 0..40 {
        wait(&mut slow, 1.0 / 4.0);
    }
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
        for _ in 0..80 {
            assert_eq!(app.handle(key.into()), None);
        }
        assert_eq!((app.player.place().0, app.player.place().1.progress), (0, end));
    }
}

#[test]
fn the_hint_goes_and_then_a_paused_show_needs_no_frames() {
    let mut app = app();
    press(&mut app, " ");
    assert_eq!(labels(&app.picture()).len(), 1);
    assert_eq!(app.next_change(true), NextChange::InSeconds(POINTER_PATIENCE));
    wait(&mut app, 5.0);
    assert_eq!(labels(&app.picture()), []);
    assert_eq!((app.next_change(true), app.shows_pointer()), (NextChange::Never, false));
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
        for label in labels(&app.picture()) {
            let bounds = font::rasterise(&label.text, label.size).bounds.shifted(label.origin());
            let with_screen = crate::geometry::Rect::bounding(
                bounds.corners().into_iter().chain(size.rect().corners()),
            );
            assert_eq!(with_screen, size.rect(), "{label:?}");
        }
    }
}

#[test]
fn the_manual_lists_every_key() {
    for (table, page) in [
        (keys::HELP, include_str!("../../docs/show.md")),
        (teach::HELP, include_str!("../../docs/classroom.md")),
    ] {
        for (keys, meaning) in table {
            assert!(page.contains(&format!("| {keys} | {meaning} |")), "{keys}");
        }
    }
}

#[test]
fn the_playing_curve_goes_to_the_classroom_and_the_show_waits_for_it() {
    let mut app = app();
    wait(&mut app, 6.0);
    let curve = app.player.current_curve().0;
    let before = app.bare_picture();
    press(&mut app, "e");
    assert_eq!(
        app.school.as_ref().unwrap().classroom.figure().shape(0),
        &curve.map_positions(Point::rounded)
    );
    wait(&mut app, 60.0);
    assert_eq!(app.next_change(true), NextChange::Never);
    press(&mut app, "e");
    assert_eq!(app.bare_picture(), before);

    press(&mut app, "eh");
    let as_left = app.bare_picture();
    press(&mut app, "ee");
    assert_eq!(app.bare_picture(), as_left);
    press(&mut app, "ene");
    assert_ne!(app.bare_picture(), as_left);
}

#[test]
fn edits_are_kept_on_leaving_on_quitting_and_after_a_pause_but_not_once_undone() {
    let folder = tempfile::tempdir().unwrap();
    let degrees = || -> Vec<usize> {
        files::list(folder.path())
            .unwrap()
            .iter()
            .map(|path| Lesson::read(path).unwrap().figures[0].shape(0).degree())
            .collect()
    };
    let mut app = app_in(folder.path());
    app.enter_classroom(Lesson::of(Lesson::cubic().into(), None));
    press(&mut app, "i");
    wait(&mut app, 4.0);
    assert_eq!(degrees(), [4]);
    app.handle(Input::Key(KeyPress { ctrl: true, ..Key::Char('z').into() }));
    wait(&mut app, 4.0);
    assert_eq!(degrees(), [0; 0]);

    press(&mut app, "iie");
    assert!(labels(&app.picture()).iter().any(|label| label.text.contains("unsaved")));
    app.enter_classroom(Lesson::of(Lesson::cubic().into(), None));
    press(&mut app, "iii");
    drop(app);
    assert_eq!(degrees(), [6, 5]);
}
