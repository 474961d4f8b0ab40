//! Tests of the bar and the settings panel, worked as a user would, with no window and no disk.

use std::rc::Rc;
use std::time::Duration;

use super::user::{User, show_on};
use crate::app::action::WindowRequest;
use crate::app::game_loop::pacer::FrameTime;
use crate::app::{Action, App, Host, Launch, Saver};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Label, Size, Style};
use crate::settings::{self, Settings};
use crate::show::Playlist;
use crate::testing::labels;
use crate::ui::ControlKind;
use crate::ui::input::{Button, Input, Key, KeyPress};

#[test]
fn the_bar_comes_with_the_mouse_and_leaves_the_bare_show_at_rest() {
    let mut user = User::in_show();
    user.keys(&[Key::Char(' ')]);
    user.send(Input::Move(xy(100.0, 100.0)));
    assert!(user.window.is_animating());
    user.wait(0.5);
    assert!(!user.is_bare() && !user.window.is_animating());
    assert_eq!(user.window.deadline(), Some(10.0));
    user.wait(3.0);
    assert!(user.is_bare() && !user.window.is_animating());
    assert_eq!(user.window.deadline(), None);
}

#[test]
fn a_pointer_that_crosses_a_second_monitor_brings_no_bar_and_one_that_stays_does() {
    let mut user = User::new(Rc::default(), true);
    for step in 0..7 {
        user.send(Input::Move(xy(180.0 * f64::from(step), 300.0)));
        user.wait(0.1);
        assert!(user.is_bare());
    }
    user.send(Input::Leave);
    user.wait(1.0);
    assert!(user.is_bare());
    user.send(Input::Move(xy(5.0, 300.0)));
    user.wait(1.5);
    assert!(!user.is_bare());
}

#[test]
fn on_a_second_monitor_the_bar_answers_at_once_in_its_own_place_and_can_close_the_show() {
    let mut user = User::new(Rc::default(), true);
    let (close, _) = user.point_at("Close");
    user.send(Input::Leave);
    user.wait(5.0);
    assert!(user.is_bare());
    assert_eq!(user.click_at(close), Some(WindowRequest::Quit));
}

#[test]
fn a_saver_and_a_hosts_window_have_no_bar() {
    for saver in [Saver::new, Saver::embedded] {
        let mut app = App::Saver(saver(show_on(&Rc::default(), Default::default())).into());
        let mut picture_at = |now: f64, input: Input| {
            app.handle(input);
            app.advance(FrameTime { now, step: 0.0, frame_rate: 60.0 }, Size::new(1280, 720));
            app.picture()
        };
        let bare = picture_at(2.0, Input::Move(xy(100.0, 680.0)));
        assert!(picture_at(2.5, Input::Press(Button::Left, xy(640.0, 680.0))) == bare);
    }
}

#[test]
fn each_button_of_the_bar_names_its_key_and_does_what_the_key_does() {
    for (name, key, letter) in [
        ("Previous scene", "P", 'p'),
        ("Pause", "Space", ' '),
        ("Next scene", "N", 'n'),
        ("Classroom", "Shift+E", 'e'),
        ("Settings", "O", 'o'),
        ("Fullscreen", "F", 'f'),
    ] {
        let [mut by_mouse, mut by_key] = [(); 2].map(|()| User::in_show());
        let (position, named) = by_mouse.point_at(name);
        by_key.point_at(name);
        assert_eq!(named, key);
        let press = KeyPress { shift: key.starts_with("Shift"), ..Key::Char(letter).into() };
        assert_eq!(by_mouse.click_at(position), by_key.send(Input::Key(press)));
        let state = |user: &User| {
            let (player, window) = (user.player(), &user.window);
            let has_panel = window.panel_elements().is_some();
            (player.time(), player.paused, window.classroom().is_some(), has_panel)
        };
        assert_eq!(state(&by_mouse), state(&by_key), "{name}");
    }
}

#[test]
fn the_scrubber_holds_t_while_it_is_dragged() {
    let mut user = User::in_show();
    let (position, _) = user.point_at("Drag through the scene");
    user.send(Input::Press(Button::Left, position));
    user.send(Input::Move(xy(0.0, 0.0)));
    for _ in 0..9 {
        user.wait(1.0);
    }
    assert!(user.player().progress() < 0.02 && user.reads("t = 0.0"));
    user.send(Input::Move(xy(2000.0, 0.0)));
    assert!(user.reads("t = 1.00"));
}

#[test]
fn a_double_click_on_the_show_toggles_fullscreen() {
    let mut user = User::in_show();
    let mut click_after = |seconds| {
        user.wait(seconds);
        user.click_at(xy(300.0, 300.0))
    };
    assert_eq!(
        [0.0, 1.0, 0.2, 0.2].map(&mut click_after),
        [None, None, Some(WindowRequest::ToggleFullscreen), None]
    );
}

#[test]
fn the_classroom_leads_back_to_the_show_by_mouse() {
    let mut user = User::in_show();
    user.keys(&[Key::Char('e')]);
    let button =
        labels(&user.window.picture()).into_iter().find(|label| label.text == "To the show");
    user.click_at(button.unwrap().anchor);
    assert!(user.window.classroom().is_none());
}

#[test]
fn a_choice_is_seen_at_once_and_kept_but_a_key_is_for_the_moment() {
    let mut user = User::in_panel();
    user.keys(&[Key::Char('t')]);
    user.click("Glow");
    let appearance = user.player().show.appearance();
    assert_eq!((appearance.theme.name.as_str(), appearance.style), ("black", Style::Glow));
    assert_eq!(user.stored(), ["style = \"glow\""]);
    user.click("Night");
    assert_eq!(user.window.theme().name, "night");
    assert_eq!(user.stored(), ["theme = \"night\"", "style = \"glow\""]);
}

#[test]
fn a_slider_changes_the_show_as_it_moves_and_is_stored_when_let_go() {
    let mut user = User::in_panel();
    let before = user.player().position();
    let track = user.control("Speed").bounds;
    user.send(Input::Press(Button::Left, track.centre()));
    user.send(Input::Move(track.min));
    assert_eq!(user.player().show.settings().duration, Some(90.0));
    assert!((user.player().progress() - before.1.progress).abs() < 1e-9);
    assert_eq!(user.stored(), [""; 0]);
    user.send(Input::Release);
    assert_eq!(user.stored(), ["duration = 90"]);
}

#[test]
fn a_degree_leaves_the_other_scenes_playing_and_a_scene_switched_on_is_shown() {
    let mut user = User::in_panel();
    user.click_at(user.control("Highest degree").bounds.at(xy(0.99, 0.5)));
    user.click("Veil");
    let scenes = r#"scenes = ["curve", "chain", "space", "sketch", "gallery", "kaleidoscope"]"#;
    assert_eq!(user.stored(), [scenes, "degree = \"2-64\""]);
    user.click("Veil");
    let show = &user.player().show;
    assert_eq!(show.kind(user.player().scene_index()).unwrap().name, "veil");
}

#[test]
fn the_clocks_and_the_night_are_chosen_in_the_panel() {
    let mut user = User::in_panel();
    user.platform.now.set("23:10:05".parse().unwrap());
    for name in ["Clock", "Clock", "Small clock", "12 h", "Dim at night"] {
        user.click(name);
    }
    let stored = ["scenes = [\"clock\"]", "clock = true", "hours = 12", "dim = \"22:00-07:00\""];
    assert_eq!(user.stored(), stored);
    assert_eq!(user.window.picture().brightness, 1.0 / 3.0);
    let digit = user.curve_on_screen();
    user.press("e");
    assert_eq!(user.classroom().figure().shape(0), &digit);
}

#[test]
fn the_last_scene_cannot_be_switched_off() {
    let mut user = User::in_panel();
    user.write_settings("scenes = ['veil']");
    user.click("Veil");
    assert!(user.reads("At least one scene"));
    assert_eq!(user.stored(), ["scenes = ['veil']"]);
}

#[test]
fn the_defaults_come_back_and_that_can_be_undone() {
    let mut user = User::in_panel();
    user.write_settings("fps = 30\ntheme = \"ember\"\npoints = \"0,0 1,1\"\n");
    user.click("Defaults");
    assert_eq!(
        (user.stored(), user.window.theme().name.as_str()),
        (vec!["fps = 30".to_owned()], "night")
    );
    user.wait(1.0);
    user.click("Undo");
    assert_eq!(user.stored(), ["fps = 30", "theme = \"ember\"", "points = \"0,0 1,1\""]);
    assert!(matches!(user.player().show.settings().playlist, Playlist::Given(_)));
}

#[test]
fn an_edit_made_elsewhere_is_followed_and_never_undone() {
    let mut user = User::in_panel();
    user.click("Plain");
    user.write_settings("style = 'glow' # mine\nbrightness = 0.5\n");
    user.click("Ember");
    assert_eq!(user.stored(), ["style = 'glow' # mine", "brightness = 0.5", "theme = \"ember\""]);
    assert_eq!(user.control("Glow").kind, ControlKind::Switch(true));
    user.keys(&[Key::Escape]);
    user.write_settings("theme = 'paper'");
    user.wait(1.0);
    assert_eq!(
        (user.window.theme().name.as_str(), user.window.picture().brightness),
        ("paper", 1.0)
    );
}

#[test]
fn a_broken_file_is_left_alone_and_the_choice_is_stored_once_it_is_mended() {
    let mut user = User::in_panel();
    user.write_settings("style = glow\n");
    user.click("Ember");
    assert!(user.reads("Not kept: settings.toml, line 1") && user.window.theme().name == "ember");
    assert_eq!(user.stored(), ["style = glow"]);
    user.write_settings("style = 'glow'\n");
    user.click("Close the settings");
    assert_eq!(user.stored(), ["style = 'glow'", "theme = \"ember\""]);
}

#[test]
fn the_screensaver_is_set_and_its_true_state_is_shown() {
    let mut user = User::in_panel();
    user.click("Use as screensaver");
    assert_eq!(*user.desktop.after.borrow(), Some(Duration::from_secs(240)));
    assert!(!user.reads("goes dark"));
    user.click("Later");
    assert_eq!(*user.desktop.after.borrow(), Some(Duration::from_secs(300)));
    assert!(user.reads("goes dark after 5 minutes"));
    user.click("Try it now");
    assert_eq!(*user.desktop.launched.borrow(), [Launch::Saver]);
    for (after, is_on) in [(None, false), (Some(Duration::from_secs(90)), true)] {
        user.desktop.after.replace(after);
        user.wait(4.0);
        user.wait(0.1);
        assert_eq!(user.control("Use as screensaver").kind, ControlKind::Switch(is_on));
    }
    assert!(user.reads("90 seconds"));
}

#[test]
fn a_monitor_gets_a_show_of_its_own_which_ends_when_another_is_chosen() {
    let mut user = User::in_panel();
    user.click("2");
    assert_eq!(user.stored(), ["monitor = \"B\""]);
    assert_eq!(*user.desktop.launched.borrow(), [Launch::Monitor("B".to_owned())]);
    let mut on_monitor = User::new(Rc::clone(&user.platform), true);
    user.click("Ember");
    on_monitor.wait(1.0);
    assert!(on_monitor.window.theme().name == "ember" && !on_monitor.window.is_replaced());
    user.click("Off");
    on_monitor.wait(1.0);
    assert!(on_monitor.window.is_replaced() && !user.window.is_replaced());
}

#[test]
fn the_keys_alone_reach_every_control() {
    let mut user = User::in_panel();
    user.keys(&[Key::Tab, Key::Right, Key::Right, Key::Enter, Key::Down, Key::Char(' ')]);
    user.keys(&[Key::Down, Key::Left, Key::Left, Key::Down, Key::Left]);
    assert_eq!(
        user.stored(),
        ["theme = \"ember\"", "style = \"plain\"", "brightness = 0.95", "duration = 12"]
    );
    let controls = user.controls();
    user.keys(&[Key::Char('o'), Key::Char('o')]);
    let mut hints = std::collections::BTreeSet::new();
    for _ in 0..controls.len() {
        user.keys(&[Key::Tab]);
        hints.extend(user.window.panel_elements().unwrap().readings);
    }
    for words in ["Closes the", "sweeps out", "Starts by itself", "every screen", "every monitor"] {
        assert!(hints.iter().any(|hint| hint.contains(words)), "{words}");
    }
}

#[test]
fn the_panel_is_legible_and_beside_the_show_at_every_size() {
    let sizes = [(640, 480), (800, 600), (1280, 720), (1080, 1920), (3440, 1440), (3840, 2160)];
    for size in sizes.map(|(width, height)| Size::new(width, height)) {
        let mut user = User::in_panel();
        user.size = size;
        user.wait(0.0);
        let show = user.player().show.size().rect();
        assert!(show.area() > 0.45 * size.rect().area());
        for control in user.controls() {
            user.send(Input::Move(control.bounds.centre()));
            let labels = labels(&user.window.picture());
            for (index, label) in labels.iter().enumerate() {
                let bounds = label.bounds();
                let touches = |other: &Label| other.bounds().overlaps(bounds.inset(1.0));
                assert!(!label.text.contains('…') && label.size >= 9.5, "{size}: {label:?}");
                assert!(
                    !labels[..index].iter().any(touches) && !bounds.overlaps(show),
                    "{size}: {label:?}"
                );
                assert_eq!(Rect::intersection(bounds, size.rect()), bounds, "{size}: {label:?}");
            }
        }
    }
}

#[test]
fn the_panel_tells_what_the_keys_have_done_and_only_the_menus_theme_is_kept() {
    let mut user = User::in_panel();
    user.click("Aurora");
    user.keys(&[Key::Escape, Key::Down, Key::Down]);
    user.press("to");
    assert!(user.reads("0.5×") && user.control("Blueprint").kind == ControlKind::Switch(true));
    assert_eq!(user.stored(), ["theme = \"aurora\""]);
    user.send(Input::Leave);
    assert!(user.reads("is only for now."));
    user.window.press_host_button(Action::ChooseNextTheme);
    assert_eq!(user.stored(), ["theme = \"colour-blind\""]);
    user.click_at(user.control("Speed").bounds.centre());
    assert_eq!((user.player().speed, user.player().show.settings().duration), (1.0, Some(9.0)));
    user.send(Input::Leave);
    assert!(user.reads("Changes are kept at once"));
}

#[test]
fn the_focus_moves_when_its_monitor_is_unplugged() {
    let mut user = User::in_panel();
    user.desktop.monitor_count.set(3);
    user.wait(4.0);
    user.window.focus(Some(user.control("Off").bounds.centre()));
    user.keys(&[Key::Right, Key::Right, Key::Right]);
    for (count, focused) in [(3, "3"), (2, "2"), (1, "Later")] {
        user.desktop.monitor_count.set(count);
        user.wait(4.0);
        user.wait(0.1);
        let panel = user.window.panel_elements().unwrap();
        assert_eq!(panel.controls[panel.focus.unwrap()].name, focused);
    }
}

#[test]
fn dimming_comes_back_with_the_users_own_hours_even_after_a_restart() {
    let mut user = User::in_panel();
    user.write_settings("dim = \"23:15-6:45\"\n");
    for restarts in [false, true] {
        user.click("Dim at night");
        assert_eq!(user.stored(), [""; 0]);
        if restarts {
            user = user.restarted();
            user.press("o");
        }
        user.click("Dim at night");
        assert_eq!(user.stored(), ["dim = \"23:15-06:45\""]);
    }
}

#[test]
fn a_theme_that_is_added_or_changed_while_the_show_plays_is_followed() {
    let mut user = User::in_show();
    for background in ["#102030", "#302010"] {
        let colours = "ink = 'white'\ncurve = 'white'\nramp = ['teal', 'gold']";
        user.platform.put("themes/mine.toml", format!("background = '{background}'\n{colours}"));
        if user.stored().is_empty() {
            user.write_settings("theme = 'mine'");
        }
        user.wait(1.0);
        assert_eq!(
            (user.window.theme().background.hex(), user.window.notice()),
            (background.into(), None)
        );
    }
}

#[test]
fn the_command_line_wins_over_later_changes_to_the_file_but_not_over_the_panel() {
    let mut given = Settings::default();
    given.set(settings::Key::Scenes, "clock").unwrap();
    let mut user = User::arriving(Rc::default(), given, |desktop| Host::desktop(desktop, false));
    user.write_settings("points = '0,0 1,1'\nscenes = 'veil'\nstyle = 'glow'");
    user.wait(1.0);
    let show = &user.player().show;
    assert_eq!((show.kind(0).unwrap().name, show.appearance().style), ("clock", Style::Glow));
    user.press("o");
    user.click("Chain");
    user.write_settings("scenes = 'veil'");
    user.wait(1.0);
    assert_eq!(user.player().show.kind(0).unwrap().name, "veil");
}

#[test]
fn a_control_that_a_click_has_just_brought_up_takes_no_second_click() {
    let mut user = User::in_panel();
    user.click("Ember");
    user.click("Defaults");
    user.click("Undo");
    assert_eq!(user.window.theme().name, "night");

    user.press("o");
    let (gear, _) = user.point_at("Settings");
    user.click_at(gear);
    // Whatever the panel has under the pointer would take the keyboard's focus away.
    user.keys(&[Key::Tab]);
    user.click_at(gear);
    assert!(user.window.panel_elements().unwrap().focus.is_some());
    user.wait(1.0);
    user.click_at(gear);
    assert!(user.window.panel_elements().unwrap().focus.is_none());
}
