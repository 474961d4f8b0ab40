//! Tests of the keys, and of going between the show and the classroom.

use std::rc::Rc;

use super::user::{SIZE, User};
use crate::app::Action;
use crate::app::action::WindowRequest;
use crate::geometry::Rect;
use crate::picture::{Colour, Picture, Size, font};
use crate::testing::labels;
use crate::ui::input::{Input, Key, KeyPress};

fn in_lesson(name: &str) -> User {
    let mut user = User::in_show();
    user.open_lesson(name);
    user
}

#[test]
fn the_frame_rate_does_not_change_the_show() {
    let [mut fast, mut slow] = [(); 2].map(|()| User::at_start(Rc::default()));
    for _ in 0..640 {
        fast.wait(1.0 / 64.0);
    }
    for _ in 0..40 {
        slow.wait(1.0 / 4.0);
    }
    assert_eq!(fast.window.picture(), slow.window.picture());
}

#[test]
fn next_previous_and_restart_go_to_the_start_of_a_scene() {
    let mut user = User::at_start(Rc::default());
    for (keys, scene) in [("p", 0), ("nnn", 3), ("p", 2), ("r", 2)] {
        user.wait(4.0);
        user.press(keys);
        let (index, time) = user.player().position();
        assert_eq!(index, scene);
        assert!((time.entrance - crate::show::SceneTime::ARRIVAL.entrance).abs() < 1e-9);
    }
}

#[test]
fn scrubbing_stops_at_the_ends_of_the_curve() {
    let mut user = User::at_start(Rc::default());
    for (key, end) in [(Key::Right, 1.0), (Key::Left, 0.0)] {
        user.keys(&[key; 80]);
        let (index, time) = user.player().position();
        assert_eq!((index, time.progress), (0, end));
    }
}

#[test]
fn the_hint_goes_and_then_a_paused_show_needs_no_frames() {
    let mut user = User::at_start(Rc::default());
    user.press(" ");
    assert_eq!(user.texts().len(), 1);
    assert_eq!((user.window.is_animating(), user.window.deadline()), (false, Some(3.0)));
    user.wait(6.0);
    assert_eq!(user.texts(), [""; 0]);
    assert_eq!((user.window.deadline(), user.window.shows_pointer()), (None, false));
}

#[test]
fn escape_closes_the_help_before_it_quits() {
    let mut user = User::in_show();
    user.press("?");
    assert_eq!(user.send(Key::Escape.into()), None);
    assert_eq!(user.send(Key::Escape.into()), Some(WindowRequest::Quit));
}

#[test]
fn the_help_and_the_readout_fit_any_window() {
    let sizes = [Size::new(200, 150), Size::new(400, 1200), Size::new(3840, 2160)];
    for (size, keys) in sizes.into_iter().flat_map(|size| [(size, "i?"), (size, "e?")]) {
        let mut user = User::at_start(Rc::default());
        user.size = size;
        user.press(keys);
        for label in labels(&user.window.picture()) {
            let bounds = font::rasterise(&label.text, label.size).bounds.shifted(label.origin());
            let with_screen =
                Rect::bounding(bounds.corners().into_iter().chain(size.rect().corners()));
            assert_eq!(with_screen, size.rect(), "{label:?}");
        }
    }
}

#[test]
fn the_playing_curve_goes_to_the_classroom_and_the_show_waits_for_it() {
    let mut user = User::in_show();
    let (curve, before) = (user.curve_on_screen(), user.window.bare_picture());
    user.press("e");
    assert_eq!(user.classroom().figure().shape(0), &curve);
    user.wait(60.0);
    assert_eq!((user.window.is_animating(), user.window.deadline()), (false, None));
    user.press("e");
    assert_eq!(user.window.bare_picture(), before);

    user.press("eh");
    let as_left = user.window.bare_picture();
    user.press("ee");
    assert_eq!(user.window.bare_picture(), as_left);
    user.press("ene");
    assert_ne!(user.window.bare_picture(), as_left);
}

#[test]
fn the_classroom_button_takes_the_curve_on_screen_and_lessons_leads_to_lessons() {
    let mut user = User::in_show();
    user.press(" ");
    user.window.press_host_button(Action::OpenLessons);
    assert!(user.classroom().has_menu());
    user.keys(&[Key::Escape]);
    for keys in ["", "n"] {
        user.click("To the show");
        user.press(keys);
        let (button, _) = user.point_at("Classroom");
        user.click_at(button);
        assert_eq!(user.classroom().figure().shape(0), &user.curve_on_screen());
    }
    user.window.press_host_button(Action::OpenLessons);
    assert_eq!(user.classroom().origin().name.as_deref(), Some("lerp"));
}

#[test]
fn a_classroom_that_is_resumed_has_the_theme_that_was_chosen_last() {
    let mut user = in_lesson("cubic");
    user.press("e");
    user.window.press_host_button(Action::TakeCurve);
    user.press("tene");
    assert_eq!(
        (user.classroom().title(), &*user.classroom().theme.name),
        ("Four points: the cubic", "night")
    );
}

#[test]
fn no_button_of_a_clicker_loses_the_lesson() {
    let mut user = in_lesson("cubic");
    user.keys(&[Key::PageDown]);
    let before = user.window.picture();
    user.press(".");
    assert_eq!(user.window.picture(), Picture::new(SIZE, Colour::BLACK));
    user.keys(&[Key::PageDown]);
    assert_eq!(user.window.picture(), before);
    for _ in 0..2 {
        user.keys(&[Key::Escape]);
        assert!(user.reads("Quit?"));
        assert_eq!(user.send(Key::F5.into()), Some(WindowRequest::ToggleFullscreen));
    }
    assert_eq!(user.window.picture(), before);
    user.keys(&[Key::Escape]);
    assert_eq!(user.send(Key::Escape.into()), Some(WindowRequest::Quit));
}

#[test]
fn a_lesson_and_its_edits_outlast_other_lessons_and_any_time_in_the_show() {
    let mut user = in_lesson("cubic");
    user.keys(&[Key::Insert]);
    let before = user.window.bare_picture();
    user.keys(&[Key::PageUp]);
    assert!(user.reads("steer the curve"));
    user.keys(&[Key::PageDown]);
    assert_eq!(user.window.bare_picture(), before);

    user.press("e");
    user.wait(500.0);
    user.send(Input::Key(KeyPress { shift: true, ..Key::Char('e').into() }));
    assert!(user.reads("of interpolation"));
    user.press("ene");
    assert_eq!(user.window.bare_picture(), before);
}
