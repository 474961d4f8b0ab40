//! Tests of the app, with no window and no disk.

use std::path::Path;
use std::rc::Rc;

use super::*;
use crate::classroom::LessonLibrary;
use crate::curve::Point;
use crate::picture::{Colour, font};
use crate::platform::Platform;
use crate::settings::file as settings_file;
use crate::testing::{MemoryPlatform, labels, show};
use crate::ui::input::{Key, KeyPress};

pub const SIZE: Size = Size::new(640, 360);
pub const SETTINGS_FILE: &str = "settings.toml";

fn app() -> App {
    app_on(Rc::default())
}

pub fn app_on(platform: Rc<MemoryPlatform>) -> App {
    let themes: Vec<_> = Theme::built_in().into_iter().map(Arc::new).collect();
    let classroom_theme = Arc::clone(&themes[0]);
    let library = LessonLibrary { folder: "lessons".into() };
    let files = UserFiles { platform, library, save_folder: "pictures".into() };
    let names: Vec<String> = themes.iter().map(|theme| theme.name.clone()).collect();
    let file = files.platform.read_toml(Path::new(SETTINGS_FILE));
    let stored = file.and_then(|file| settings_file::read(&file, &names)).unwrap_or_default();
    let settings = KeptSettings::new(stored).in_file(SETTINGS_FILE.into(), names, &*files.platform);
    App::new(
        Role::Window,
        Player::new(show(1, SIZE), 0.0, false),
        settings,
        files,
        themes,
        classroom_theme,
    )
}

fn press(app: &mut App, letters: &str) {
    for letter in letters.chars() {
        assert_eq!(app.handle(Key::Char(letter).into()), None);
    }
}

fn wait(app: &mut App, seconds: f64) {
    app.advance(FrameTime { now: app.time.now + seconds, step: seconds, frame_rate: 60.0 }, SIZE);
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
        assert_eq!((app.player.position().0, app.player.position().1.entrance), (scene, 0.0));
    }
}

#[test]
fn scrubbing_stops_at_the_ends_of_the_curve() {
    let mut app = app();
    for (key, end) in [(Key::Right, 1.0), (Key::Left, 0.0)] {
        for _ in 0..80 {
            assert_eq!(app.handle(key.into()), None);
        }
        assert_eq!((app.player.position().0, app.player.position().1.progress), (0, end));
    }
}

#[test]
fn the_hint_goes_and_then_a_paused_show_needs_no_frames() {
    let mut app = app();
    press(&mut app, " ");
    assert_eq!(labels(&app.picture()).len(), 1);
    assert_eq!((app.is_animating(), app.deadline()), (false, Some(bar::STAY)));
    wait(&mut app, 6.0);
    assert_eq!(labels(&app.picture()), []);
    assert_eq!((app.deadline(), app.shows_pointer()), (None, false));
}

#[test]
fn escape_closes_the_help_before_it_quits() {
    let mut app = app();
    press(&mut app, "?");
    assert_eq!(app.handle(Key::Escape.into()), None);
    assert_eq!(app.handle(Key::Escape.into()), Some(WindowRequest::Quit));
}

#[test]
fn the_help_and_the_readout_fit_any_window() {
    let sizes = [Size::new(200, 150), Size::new(400, 1200), Size::new(3840, 2160)];
    for (size, in_classroom) in sizes.into_iter().flat_map(|size| [(size, false), (size, true)]) {
        let mut app = app();
        press(&mut app, if in_classroom { "e?" } else { "i?" });
        app.advance(FrameTime::default(), size);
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
fn a_dropped_drawing_plays_and_is_saved_through_the_platform() {
    let platform = Rc::new(MemoryPlatform::default());
    platform.replace(Path::new("a.bezier"), b"9 9\n[1,1] [5,5]\n").unwrap();
    let mut app = app_on(Rc::clone(&platform));
    app.handle(Input::Drop(vec!["a.bezier".into()]));
    wait(&mut app, 1.0);
    app.handle(Input::Key(KeyPress { ctrl: true, ..Key::Char('s').into() }));
    let saved = Path::new("pictures").join("casteljau-1-1.bezier");
    assert_eq!(*platform.log.borrow(), [format!("Saved {}", saved.display())]);
    assert_eq!(
        platform.open_drawing(&saved, &mut Vec::new()).unwrap(),
        platform.open_drawing(Path::new("a.bezier"), &mut Vec::new()).unwrap()
    );
}

#[test]
fn the_playing_curve_goes_to_the_classroom_and_the_show_waits_for_it() {
    let mut app = app();
    wait(&mut app, 6.0);
    let curve = app.player.current_curve().0;
    let before = app.bare_picture();
    press(&mut app, "e");
    assert_eq!(
        app.session.as_ref().unwrap().classroom.figure().shape(0),
        &curve.map_positions(Point::rounded)
    );
    wait(&mut app, 60.0);
    assert_eq!((app.is_animating(), app.deadline()), (false, None));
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
    let platform = Rc::new(MemoryPlatform::default());
    let degrees = || -> Vec<usize> {
        let degree = |path: &PathBuf| {
            LessonLibrary::default().read(path, &*platform).unwrap().figures[0].shape(0).degree()
        };
        platform.list(Path::new("lessons")).iter().map(degree).collect()
    };
    let mut app = app_on(Rc::clone(&platform));
    app.enter_classroom(Lesson::from_figure(Lesson::cubic(), None));
    press(&mut app, "i");
    wait(&mut app, 4.0);
    assert_eq!(degrees(), [4]);
    app.handle(Input::Key(KeyPress { ctrl: true, ..Key::Char('z').into() }));
    wait(&mut app, 4.0);
    assert_eq!(degrees(), [0; 0]);

    press(&mut app, "iie");
    assert!(labels(&app.picture()).iter().any(|label| label.text.contains("unsaved")));
    app.enter_classroom(Lesson::from_figure(Lesson::cubic(), None));
    press(&mut app, "iii");
    app.close().unwrap();
    assert_eq!(degrees(), [6, 5]);
}

const OWN_LESSON: &str = "# My notes\nformat = 1\ntitle = 'Monday'\ny-up = true\n[[step]]\ncaption = 'First'\npoints = [[0, 0], [4, 9], [9, 0]]\n";

fn in_lesson(name: &str) -> (App, Rc<MemoryPlatform>) {
    let platform = Rc::new(MemoryPlatform::default());
    platform.replace(Path::new("lessons/own.toml"), OWN_LESSON.as_bytes()).unwrap();
    let mut app = app_on(Rc::clone(&platform));
    app.enter_classroom(app.files.library.open(name, &*platform).unwrap().unwrap());
    (app, platform)
}

fn send(app: &mut App, keys: &[Key]) {
    for &key in keys {
        assert_eq!(app.handle(key.into()), None);
    }
}

fn shows(app: &mut App, text: &str) -> bool {
    labels(&app.picture()).iter().any(|label| label.text.contains(text))
}

#[test]
fn no_button_of_a_clicker_loses_the_lesson() {
    let (mut app, _) = in_lesson("cubic");
    send(&mut app, &[Key::PageDown]);
    let before = app.picture();
    send(&mut app, &[Key::Char('.')]);
    assert_eq!(app.picture(), Picture::new(SIZE, Colour::BLACK));
    send(&mut app, &[Key::PageDown]);
    assert_eq!(app.picture(), before);
    for _ in 0..2 {
        send(&mut app, &[Key::Escape]);
        assert!(shows(&mut app, "Quit?"));
        assert_eq!(app.handle(Key::F5.into()), Some(WindowRequest::ToggleFullscreen));
    }
    assert_eq!(app.picture(), before);
    send(&mut app, &[Key::Escape]);
    assert_eq!(app.handle(Key::Escape.into()), Some(WindowRequest::Quit));
}

#[test]
fn a_lesson_and_its_edits_outlast_other_lessons_and_any_time_in_the_show() {
    let (mut app, _) = in_lesson("cubic");
    send(&mut app, &[Key::Insert]);
    let before = app.bare_picture();
    send(&mut app, &[Key::PageUp]);
    assert!(shows(&mut app, "steer the curve"));
    send(&mut app, &[Key::PageDown]);
    assert_eq!(app.bare_picture(), before);

    press(&mut app, "e");
    wait(&mut app, 500.0);
    app.handle(Input::Key(KeyPress { shift: true, ..Key::Char('e').into() }));
    assert!(shows(&mut app, "of interpolation"));
    press(&mut app, "ene");
    assert_eq!(app.bare_picture(), before);
}

#[test]
fn saving_asks_for_a_title_or_adds_a_step_and_the_menu_lists_titles() {
    let (mut app, platform) = in_lesson("dog");
    let save = Input::Key(KeyPress { ctrl: true, ..Key::Char('s').into() });
    app.handle(save.clone());
    press(&mut app, "Cubic");
    send(&mut app, &[Key::Enter]);
    app.handle(save);
    send(&mut app, &[Key::Down, Key::Down]);
    press(&mut app, "Le \"chien\" é");
    send(&mut app, &[Key::Enter, Key::Insert]);
    wait(&mut app, 4.0);

    let library = &app.files.library;
    let own = library.open("own", &*platform).unwrap().unwrap();
    assert_eq!(own.steps[1].view_state.caption, "Le \"chien\" é");
    assert_eq!((own.figures[1].curves.len(), own.figures[1].y_up), (9, false));
    assert!(
        platform.read_toml(Path::new("lessons/own.toml")).unwrap().text().starts_with(OWN_LESSON)
    );
    let titles: Vec<String> =
        library.titles(&*platform).into_iter().map(|listed| listed.title).collect();
    assert_eq!(titles[2], "Four points: the cubic");
    assert_eq!(titles[titles.len() - 3..], ["Cubic", "Monday", "unsaved: Picasso's dog"]);
}

#[test]
fn an_edited_file_is_read_again_and_a_broken_one_loses_nothing() {
    let (mut app, platform) = in_lesson("own");
    send(&mut app, &[Key::Insert]);
    for (caption, expected) in [("'Second'", "Second"), ("'Third", "line 6")] {
        let text = OWN_LESSON.replace("'First'", caption);
        platform.replace(Path::new("lessons/own.toml"), text.as_bytes()).unwrap();
        assert!(app.deadline().is_some());
        wait(&mut app, 1.5);
        assert!(shows(&mut app, expected) && shows(&mut app, "Second") && shows(&mut app, "P₃"));
    }
}
