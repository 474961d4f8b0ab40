//! Tests of the bar and the settings panel, worked as a user would, with no window and no disk.

use std::cell::RefCell;
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use super::tests::{SETTINGS_FILE, app_on};
use super::*;
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{Label, Style};
use crate::platform::Platform;
use crate::testing::{MemoryPlatform, labels};
use crate::ui::input::Button;
use crate::ui::{Control, ControlKind};

const SIZE: Size = Size::new(1280, 720);

/// A desktop with two monitors, whose screen blanks after five minutes.
#[derive(Default)]
struct FakeDesktop {
    after: RefCell<Option<Duration>>,
    launched: RefCell<Vec<Launch>>,
}

impl Desktop for FakeDesktop {
    fn survey(&self, change: Option<SaverChange>) -> Receiver<Survey> {
        match change {
            Some(SaverChange::StartAfter(delay)) => *self.after.borrow_mut() = Some(delay),
            Some(SaverChange::Stop) => *self.after.borrow_mut() = None,
            None => {}
        }
        let blanks_after = Some(Duration::from_secs(300));
        let saver = Some(SaverState { after: *self.after.borrow(), blanks_after, remark: None });
        let monitor = |name: &str| MonitorChoice {
            name: name.to_owned(),
            description: "the monitor on the right".to_owned(),
        };
        let (sender, receiver) = mpsc::channel();
        sender
            .send((DesktopState { saver, monitors: ["A", "B"].map(monitor).into() }, Ok(())))
            .unwrap();
        receiver
    }

    fn launch(&self, launch: Launch) -> Result<()> {
        self.launched.borrow_mut().push(launch);
        Ok(())
    }
}

struct User {
    app: App,
    platform: Rc<MemoryPlatform>,
    desktop: Rc<FakeDesktop>,
}

impl User {
    /// A window some seconds into the show, whose hint has gone.
    fn new(platform: Rc<MemoryPlatform>, fills_monitor: bool) -> Self {
        let desktop = Rc::new(FakeDesktop::default());
        let mut app = app_on(Rc::clone(&platform)).on_desktop(desktop.clone(), fills_monitor);
        app.size = SIZE;
        let mut user = Self { app, platform, desktop };
        user.wait(7.0);
        user
    }

    fn in_panel() -> Self {
        let mut user = Self::new(Rc::default(), false);
        user.keys(&[Key::Char('o')]);
        user
    }

    fn wait(&mut self, seconds: f64) {
        let time = FrameTime { now: self.app.time.now + seconds, step: seconds, frame_rate: 60.0 };
        self.app.advance(time, self.app.size);
    }

    fn send(&mut self, input: Input) -> Option<WindowRequest> {
        let request = self.app.handle(input);
        self.wait(0.0);
        self.wait(0.0);
        request
    }

    fn keys(&mut self, keys: &[Key]) {
        for &key in keys {
            assert_eq!(self.send(key.into()), None);
        }
    }

    fn click_at(&mut self, position: Point) -> Option<WindowRequest> {
        self.send(Input::Move(position));
        let request = self.send(Input::Press(Button::Left, position));
        self.send(Input::Release);
        request
    }

    fn control(&self, name: &str) -> Control {
        let (controls, _) = self.app.panel_elements().unwrap();
        controls
            .into_iter()
            .find(|control| control.name == name)
            .unwrap_or_else(|| panic!("no {name}"))
    }

    fn click(&mut self, name: &str) {
        assert_eq!(self.click_at(self.control(name).bounds.centre()), None);
    }

    /// Moves along the bar until its tip has this name, and returns the place and the key named.
    fn point_at(&mut self, name: &str) -> (Point, String) {
        for x in (0..SIZE.width).step_by(8) {
            let position = xy(x.into(), 680.0);
            self.send(Input::Move(position));
            self.wait(0.2);
            let texts = self.texts();
            if let Some(index) = texts.iter().position(|text| text == name) {
                return (position, texts[index - 1].clone());
            }
        }
        panic!("the bar has no {name}");
    }

    fn texts(&mut self) -> Vec<String> {
        labels(&self.app.picture()).into_iter().map(|label| label.text).collect()
    }

    fn reads(&mut self, words: &str) -> bool {
        self.texts().join(" ").contains(words)
    }

    fn is_bare(&mut self) -> bool {
        self.app.picture() == self.app.player.picture()
    }

    fn write_settings(&self, text: &str) {
        self.platform.replace(Path::new(SETTINGS_FILE), text.as_bytes()).unwrap();
    }

    /// The lines of the settings file that are in force.
    fn stored(&self) -> Vec<String> {
        let Ok(file) = self.platform.read_toml(Path::new(SETTINGS_FILE)) else { return Vec::new() };
        let lines = file.text().lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        lines.map(String::from).collect()
    }
}

#[test]
fn the_bar_comes_with_the_mouse_and_leaves_the_bare_show_at_rest() {
    let mut user = User::new(Rc::default(), false);
    user.keys(&[Key::Char(' ')]);
    user.send(Input::Move(xy(100.0, 100.0)));
    assert!(user.app.is_animating());
    user.wait(0.5);
    assert!(!user.is_bare() && !user.app.is_animating());
    assert_eq!(user.app.deadline(), Some(7.0 + bar::STAY));
    user.wait(3.0);
    assert!(user.is_bare() && !user.app.is_animating());
    assert_eq!(user.app.deadline(), None);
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
    for role in [Role::Saver, Role::Embedded] {
        let mut user = User::new(Rc::default(), false);
        user.app.role = role;
        user.click_at(xy(640.0, 680.0));
        user.wait(0.5);
        assert!(user.is_bare());
    }
}

#[test]
fn each_button_of_the_bar_names_its_key_and_does_what_the_key_does() {
    for (name, key, letter) in [
        ("Previous scene", "P", 'p'),
        ("Pause", "Space", ' '),
        ("Next scene", "N", 'n'),
        ("Classroom", "E", 'e'),
        ("Settings", "O", 'o'),
        ("Fullscreen", "F", 'f'),
    ] {
        let [mut by_mouse, mut by_key] = [(); 2].map(|()| User::new(Rc::default(), false));
        let (position, named) = by_mouse.point_at(name);
        by_key.point_at(name);
        assert_eq!(named, key);
        assert_eq!(by_mouse.click_at(position), by_key.send(Key::Char(letter).into()));
        let state = |user: &User| {
            let App { player, session, panel, .. } = &user.app;
            (player.time(), player.paused, session.is_some(), panel.is_some())
        };
        assert_eq!(state(&by_mouse), state(&by_key), "{name}");
    }
}

#[test]
fn the_scrubber_holds_t_while_it_is_dragged() {
    let mut user = User::new(Rc::default(), false);
    let (position, _) = user.point_at("Drag through the scene");
    user.send(Input::Press(Button::Left, position));
    for _ in 0..9 {
        user.wait(1.0);
    }
    assert!(user.app.player.progress() < 0.02 && user.reads("t = 0.0"));
    user.send(Input::Move(xy(2000.0, 0.0)));
    assert!(user.reads("t = 1.00"));
}

#[test]
fn a_double_click_on_the_show_toggles_fullscreen() {
    let mut user = User::new(Rc::default(), false);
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
    let mut user = User::new(Rc::default(), false);
    user.keys(&[Key::Char('e')]);
    let button = labels(&user.app.picture()).into_iter().find(|label| label.text == "To the show");
    user.click_at(button.unwrap().anchor);
    assert!(user.app.classroom().is_none());
}

#[test]
fn a_choice_is_seen_at_once_and_kept_but_a_key_is_for_the_moment() {
    let mut user = User::in_panel();
    user.keys(&[Key::Char('t')]);
    user.click("Glow");
    let appearance = user.app.player.show.appearance();
    assert_eq!((appearance.theme.name.as_str(), appearance.style), ("black", Style::Glow));
    assert_eq!(user.stored(), ["style = \"glow\""]);
    user.click("Night");
    assert_eq!(user.app.theme().name, "night");
    assert_eq!(user.stored(), ["theme = \"night\"", "style = \"glow\""]);
}

#[test]
fn a_slider_changes_the_show_as_it_moves_and_is_stored_when_let_go() {
    let mut user = User::in_panel();
    let before = user.app.player.position();
    let track = user.control("Speed").bounds;
    user.send(Input::Press(Button::Left, track.centre()));
    user.send(Input::Move(track.min));
    assert_eq!(user.app.player.show.settings().duration, Some(90.0));
    assert!((user.app.player.progress() - before.1.progress).abs() < 1e-9);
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
    let Player { show, .. } = &user.app.player;
    assert_eq!(show.kind(user.app.player.scene_index()).unwrap().name, "veil");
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
    assert_eq!(user.app.picture().brightness, 1.0 / 3.0);
    let digit = user.app.player.current_curve().0;
    user.keys(&[Key::Char('e')]);
    assert_eq!(
        user.app.classroom().unwrap().figure().shape(0),
        &digit.map_positions(Point::rounded)
    );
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
        (user.stored(), user.app.theme().name.as_str()),
        (vec!["fps = 30".to_owned()], "night")
    );
    user.click("Undo");
    assert_eq!(user.stored(), ["fps = 30", "theme = \"ember\"", "points = \"0,0 1,1\""]);
    assert!(matches!(user.app.player.show.settings().playlist, Playlist::Given(_)));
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
    assert_eq!((user.app.theme().name.as_str(), user.app.picture().brightness), ("paper", 1.0));
}

#[test]
fn a_broken_file_is_left_alone_and_the_choice_is_stored_once_it_is_mended() {
    let mut user = User::in_panel();
    user.write_settings("style = glow\n");
    user.click("Ember");
    assert!(user.reads("Not kept: settings.toml, line 1") && user.app.theme().name == "ember");
    assert_eq!(user.stored(), ["style = glow"]);
    user.write_settings("style = 'glow'\n");
    user.click("Close the settings");
    assert_eq!(user.stored(), ["style = 'glow'", "theme = \"ember\""]);
}

#[test]
fn drawings_dropped_on_the_panel_are_kept_unless_they_cannot_be_opened() {
    let mut user = User::in_panel();
    for name in ["a.bezier", "b.bezier"] {
        user.platform.replace(Path::new(name), b"9 9\n[1,1] [5,5]\n").unwrap();
    }
    for name in ["a.bezier", "missing.svg", "b.bezier"] {
        user.send(Input::Drop(vec![name.into()]));
    }
    assert_eq!(user.stored(), [r#"files = ["a.bezier", "b.bezier"]"#]);
    assert!(
        matches!(&user.app.player.show.settings().playlist, Playlist::Drawings(all) if all.len() == 2)
    );
    user.click("Remove");
    assert!(user.stored().is_empty() && user.app.player.show.kind(0).is_some());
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
    assert!(on_monitor.app.theme().name == "ember" && !on_monitor.app.is_done());
    user.click("Off");
    on_monitor.wait(1.0);
    assert!(on_monitor.app.is_done() && !user.app.is_done());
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
    let (controls, _) = user.app.panel_elements().unwrap();
    user.keys(&[Key::Char('o'), Key::Char('o')]);
    let mut hints = std::collections::BTreeSet::new();
    for _ in 0..controls.len() {
        user.keys(&[Key::Tab]);
        hints.extend(user.app.panel_elements().unwrap().1);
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
        user.app.size = size;
        user.wait(0.0);
        let show = user.app.player.show.size().rect();
        assert!(show.area() > 0.45 * size.rect().area());
        for control in user.app.panel_elements().unwrap().0 {
            user.send(Input::Move(control.bounds.centre()));
            let labels = labels(&user.app.picture());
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
