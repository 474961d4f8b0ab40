//! Tests of the page, with no browser.

use std::collections::BTreeMap;

use proptest::prelude::*;
use serde_json::{Value, json};

use super::canvas::PutTile;
use super::link::Link;
use super::messages::{Effect, Reply, Screen, Start, Status};
use super::page::Page;
use crate::classroom::LessonLibrary;
use crate::testing::{MemoryPlatform, seeded};
use crate::ui::DeviceMetrics;

const FINGER: DeviceMetrics = DeviceMetrics { min_em: 13.0, min_target: 44.0, corner: 66.0 };
const PHONE: Screen = Screen { width: 360, height: 640, metrics: FINGER };
const TABLET: Screen = Screen { width: 1024, height: 700, metrics: FINGER };

/// A page, and what it last said.
struct Tab {
    page: Page,
    status: Status,
    /// What the page has asked the browser to keep.
    stored: BTreeMap<String, String>,
}

impl Tab {
    fn open(fragment: &str) -> Self {
        Self::start(Start { fragment: fragment.to_owned(), screen: PHONE, ..Start::default() })
    }

    fn start(start: Start) -> Self {
        let stored = start.stored.clone();
        let page = Page::new(start, PutTile(Box::new(|_| {})));
        let mut tab = Self { page, status: Status::default(), stored };
        tab.send(json!({"type": "frame"}));
        tab
    }

    fn send_with(&mut self, request: Value, bytes: &[u8]) -> Reply {
        let reply = self.page.handle(serde_json::from_value(request).unwrap(), bytes.to_vec(), 0.0);
        if let Some(status) = &reply.status {
            self.status = status.clone();
        }
        for effect in &reply.effects {
            match effect.clone() {
                Effect::Store { name, text: Some(text) } => _ = self.stored.insert(name, text),
                Effect::Store { name, text: None } => _ = self.stored.remove(&name),
                _ => {}
            }
        }
        reply
    }

    fn send(&mut self, request: Value) -> Reply {
        self.send_with(request, &[])
    }

    /// Returns whether the last was taken.
    fn keys(&mut self, keys: &str) -> bool {
        let mut is_taken = false;
        for chord in keys.split(' ') {
            let key = json!({
                "type": "key", "key": chord.rsplit('+').next(), "code": "", "shift": chord.contains("Shift+"),
                "ctrl": chord.contains("Ctrl+"), "meta": false, "alt": false, "repeat": false,
            });
            is_taken = self.send(key).is_taken;
        }
        is_taken
    }

    fn link(&mut self, request: &str) -> String {
        match self.send(json!({"type": request})).effects.pop() {
            Some(
                Effect::CopyLink { link }
                | Effect::Remember { link }
                | Effect::SavePage { link, .. },
            ) => link,
            other => panic!("{other:?}: {}", self.status.notice),
        }
    }
}

#[test]
fn links_of_the_first_version_keep_opening() {
    let mut tab = Tab::open(include_str!("../../tests/stored/link-1.txt").trim());
    tab.keys("Tab Tab");
    assert_eq!(tab.status.selection, "P1 at (1/2, 7)");
    assert!(tab.status.caption.starts_with("Step 2 of 5") && tab.status.notice.is_empty());
}

#[test]
fn links_of_release_281ed91_keep_their_answers_and_their_clock() {
    let mut tab =
        Tab::open(include_str!("../../tests/stored/281ed91/link-with-answers.txt").trim());
    assert_eq!((tab.status.selection.as_str(), tab.status.notice.as_str()), ("Not quite.", ""));
    tab.keys("PageUp");
    assert!(tab.status.selection.starts_with("✓ Right"));

    let mut tab = Tab::open(include_str!("../../tests/stored/281ed91/link-to-show.txt").trim());
    assert!(tab.status.is_paused && tab.status.notice.is_empty());
    tab.send(json!({"type": "perform", "action": "toggle-panel"}));
    let controls = tab.status.controls.iter();
    let switched_on = controls.filter(|control| control.role == "switch" && control.value == 1.0);
    assert_eq!(
        Vec::from_iter(switched_on.map(|control| &control.name)),
        ["Night", "Strings", "Veil", "Clock", "Small clock", "12 h", "Dim at night"]
    );
}

#[test]
fn the_progress_of_release_281ed91_keeps_its_ticks() {
    let mut start =
        Start { fragment: "lesson=by-hand".to_owned(), screen: TABLET, ..Start::default() };
    let progress = include_str!("../../tests/stored/281ed91/.progress.toml");
    start.stored.insert(".progress.toml".to_owned(), progress.to_owned());
    let mut tab = Tab::start(start);
    tab.keys("j");
    assert_eq!(tab.status.selection, "Working it by hand, begun");
    tab.keys("Escape PageDown Enter 5 , 8 Enter PageDown Enter 7 / 3 , 6 Enter j");
    assert_eq!(tab.status.selection, "Working it by hand, done");
}

#[test]
fn a_link_outlives_the_lesson_that_it_names() {
    let link = include_str!("../../tests/stored/link-1.txt").trim().replace("by-hand", "gone");
    let mut tab = Tab::open(&link);
    tab.keys("Tab Tab");
    assert_eq!((tab.status.selection.as_str(), tab.status.notice.as_str()), ("P1 at (1/2, 7)", ""));
}

#[test]
fn each_fault_in_a_link_is_named() {
    let bomb = Link { state: Some(" ".repeat(40 << 20)), ..Link::default() }.write();
    for (fragment, cause) in [
        ("link=2&seed=7", "version 1, not '2'"),
        ("sede=7", "did you mean 'seed'"),
        ("speed=2", "set by `duration`"),
        ("degree=99", "degree cannot be '99'"),
        ("theme=nite", "no theme 'nite'"),
        ("config=/etc/hostname", "desktop program only"),
        ("lesson=cubik", "did you mean 'cubic'"),
        ("lesson=cubic&step=0", "count from 1"),
        ("lesson=cubic&step=9", "no step 9"),
        ("step=2", "needs a lesson"),
        ("state=eJwr", "cut short or damaged"),
        (&bomb, "expands too far"),
        (&"a&".repeat(100), "too many keys"),
        (&"a".repeat(100_001), "too long"),
    ] {
        let notice = Tab::open(fragment).status.notice;
        assert!(notice.contains(cause), "{notice}");
    }
}

#[test]
fn a_reload_keeps_the_edits_of_every_step_and_undo_leads_back() {
    let mut tab = Tab::open("lesson=degree");
    tab.keys("Tab Shift+ArrowUp");
    let moved = tab.status.selection.clone();
    tab.keys("PageDown");
    let resumed = tab.link("remember");
    let mut again = Tab::start(Start { resumed, screen: PHONE, ..Start::default() });
    assert_eq!(again.status.caption, tab.status.caption);
    again.keys("PageUp Tab");
    assert_eq!(again.status.selection, moved);
    again.keys("Ctrl+z");
    assert_ne!(again.status.selection, moved);
}

#[test]
fn a_saved_page_holds_the_drawing_that_came_with_its_lesson() {
    let mut tab = Tab::open("");
    let lesson = "format = 1\n[[step]]\ndrawing = 'art/a.bezier'\n[[step]]\ncurve = 2";
    tab.send_with(json!({"type": "file", "name": "mine.toml"}), lesson.as_bytes());
    tab.send(json!({"type": "open"}));
    assert!(tab.status.notice.contains("a.bezier is not here"), "{}", tab.status.notice);
    tab.send_with(json!({"type": "file", "name": "mine.toml"}), lesson.as_bytes());
    tab.send_with(
        json!({"type": "file", "name": "a.bezier"}),
        b"9 9\n[0,0] [9,9]\n[1,1] [2,5] [3,1]",
    );
    tab.send(json!({"type": "open"}));
    let embedded = tab.link("save-page");
    let mut saved = Tab::start(Start { embedded, screen: PHONE, ..Start::default() });
    saved.keys("PageDown");
    assert!(saved.status.caption.starts_with("Step 2 of 2. Curve 2 of 2. Quadratic"));
}

#[test]
fn reloading_and_editing_again_keeps_one_file_of_edits() {
    let mut start =
        Start { fragment: "lesson=by-hand".to_owned(), screen: PHONE, ..Start::default() };
    for _ in 0..3 {
        let mut tab = Tab::start(start.clone());
        tab.keys("Tab Shift+ArrowRight");
        for effect in tab.send(json!({"type": "remember"})).effects {
            match effect {
                Effect::Store { name, text } => _ = start.stored.insert(name, text.unwrap()),
                Effect::Remember { link } => start.resumed = link,
                other => panic!("{other:?}"),
            }
        }
    }
    assert_eq!(Vec::from_iter(start.stored.keys()), ["unsaved.toml"]);
}

#[test]
fn the_answer_can_be_read_out_once_it_is_revealed() {
    let has_answer = |step| {
        let readings = Tab::open(&format!("lesson=by-hand&step={step}")).status.readings;
        readings.concat().contains("7 over 3")
    };
    assert_eq!([3, 4].map(has_answer), [false, true]);
}

#[test]
fn a_link_carries_the_answers_of_every_step_and_the_browser_keeps_the_progress() {
    let mut tab = Tab::open("lesson=by-hand");
    tab.keys("Enter 0 , 3");
    let key = json!({"type": "key", "key": "Enter", "code": "", "shift": false, "ctrl": false, "meta": false, "alt": false, "repeat": false});
    let effects = tab.send(key).effects;
    let [Effect::Store { name, text: Some(text) }] = &effects[..] else { panic!("{effects:?}") };
    tab.keys("PageDown Enter 1 , 1 Enter");
    let mut teacher = Tab::open(&tab.link("copy-link"));
    assert!(teacher.status.selection.starts_with("Not quite"), "{}", teacher.status.selection);
    teacher.keys("PageUp");
    assert!(teacher.status.selection.starts_with("✓ Right"));

    let mut start =
        Start { fragment: "lesson=lerp".to_owned(), screen: TABLET, ..Start::default() };
    start.stored.insert(name.clone(), text.clone());
    let mut later = Tab::start(start);
    later.keys("j ArrowDown ArrowDown ArrowDown");
    assert_eq!(later.status.selection, "Working it by hand, begun");
    assert!(later.status.controls.iter().all(|control| !control.name.contains("progress")));
}

#[test]
fn the_panels_choices_go_into_the_address_and_the_link_and_fit_a_finger() {
    let mut tab = Tab::open("seed=7&points=0,0+1,1");
    tab.send(json!({"type": "perform", "action": "toggle-panel"}));
    let mut use_control = |name: &str, request: &str| {
        let control = tab.status.controls.iter().find(|control| control.name == name).unwrap();
        let [left, top, right, bottom] = control.bounds;
        assert!((right - left).min(bottom - top) >= 32.0, "{control:?}");
        let at = [left.midpoint(right), top.midpoint(bottom)];
        tab.send(json!({"type": request, "at": at, "direction": [1, 0]})).effects
    };
    use_control("Ember", "activate");
    use_control("Veil", "activate");
    let link = "link=1&seed=7&duration=8&theme=ember&scenes=veil".to_owned();
    assert_eq!(use_control("Speed", "adjust"), [Effect::Address { link: link.clone() }]);
    assert!(tab.link("copy-link").starts_with(&link));
    assert!(tab.status.controls.iter().all(|control| !control.name.contains("screensaver")));
}

#[test]
fn the_saver_plays_whatever_the_keys_and_the_wish_for_less_motion() {
    let start = Start {
        fragment: "saver&lesson=cubic".to_owned(),
        screen: PHONE,
        prefers_reduced_motion: true,
        ..Start::default()
    };
    let mut tab = Tab::start(start);
    assert!(!tab.keys("e") && !tab.keys("o"));
    assert!(tab.status.is_saver && !tab.status.is_paused && !tab.status.is_classroom);
}

#[test]
fn tab_leaves_after_the_last_point_and_nothing_quits() {
    let mut tab = Tab::open("lesson=quadratic");
    assert!(!tab.keys("Shift+Tab") && tab.keys("Tab Tab Tab") && !tab.keys("Tab"));
    assert!(!tab.keys("Escape Escape q") && tab.status.is_classroom);
}

#[test]
fn a_finger_can_hit_every_button_of_every_step_and_menu() {
    for screen in [PHONE, TABLET] {
        for name in LessonLibrary::default().names(&MemoryPlatform::default()) {
            let mut tab = Tab::start(Start {
                fragment: format!("lesson={name}"),
                screen,
                ..Start::default()
            });
            for key in ["PageDown", "PageDown", "PageDown", "PageDown", "v", "j", "Escape", "Enter"]
            {
                for control in tab
                    .status
                    .controls
                    .iter()
                    .filter(|control| !control.name.starts_with(['K', 'Q']))
                {
                    let [left, top, right, bottom] = control.bounds;
                    assert!((right - left).min(bottom - top) >= 40.0, "{name}: {control:?}");
                    assert!(
                        left >= 0.0 && top >= 0.0 && right <= screen.width.into(),
                        "{name}: {control:?}"
                    );
                }
                tab.keys(key);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn no_link_makes_the_page_panic(
        pairs in prop::collection::vec((
            "seed|degree|duration|theme|scenes|symmetry|family|dimensions|points|weights|y-up|time|t|paused|fps|teach|lesson|step|state|%ff",
            "|0|1|3|64|1e10|0.001|-1|nan|1/3|1/0|3-8|veil|space|dog|cubic|0,0\\+0,0|1,1\\+2,9\\+1e9,1|1\\+0\\+1|[%0-9a-fA-Z_é-]{0,12}",
        ), 0..5),
    ) {
        let pairs: Vec<String> = pairs.iter().map(|(key, value)| format!("{key}={value}")).collect();
        let mut tab = Tab::open(&pairs.join("&"));
        let again = Tab::open(&tab.link("copy-link"));
        prop_assert_eq!(again.status.notice, "");
        prop_assert_eq!(again.status.is_classroom, tab.status.is_classroom);
    }
}

/// The address that a request leaves, if it changes the address.
fn address_after(tab: &mut Tab, action: &str) -> Option<String> {
    let effects = tab.send(json!({"type": "perform", "action": action})).effects;
    effects.into_iter().find_map(|effect| match effect {
        Effect::Address { link } => Some(link),
        _ => None,
    })
}

#[test]
fn the_menus_theme_goes_into_the_address_and_playing_takes_paused_out() {
    let mut tab = Tab::open("seed=11&time=21&paused");
    let addresses = ["choose-next-theme", "play-or-pause", "play-or-pause"]
        .map(|action| address_after(&mut tab, action));
    let playing = "link=1&seed=11&theme=black&time=21".to_owned();
    assert_eq!(addresses, [Some(format!("{playing}&paused")), Some(playing), None]);
}

#[test]
fn a_fault_in_one_key_of_a_link_leaves_the_others_in_force() {
    assert!(Tab::open("saver&theme=blak&scenes=clock").status.notice.contains("no theme 'blak'"));
    let link = Tab::open("theme=blak&scenes=clock&seed=1").link("copy-link");
    assert_eq!(link, "link=1&seed=1&theme=night&scenes=clock&time=0");
}

#[test]
fn a_links_t_is_in_the_units_of_its_steps_knots() {
    assert_eq!(Tab::open("lesson=knots&step=6&t=5").status.notice, "");
    assert!(Tab::open("lesson=knots&step=6&t=0.5").status.notice.contains("from 3 to 7"));
}

#[test]
fn dropped_files_play_in_spite_of_a_huge_one_and_the_panel_removes_them() {
    let mut tab = Tab::open("");
    tab.send_with(json!({"type": "file", "name": "huge.svg"}), &vec![b' '; 33 << 20]);
    tab.send(json!({"type": "file", "name": "folder", "isUnreadable": true}));
    tab.send_with(json!({"type": "file", "name": "a.bezier"}), b"9 9\n[0,0] [9,9]");
    tab.send(json!({"type": "open"}));
    let notice = &tab.status.notice;
    assert!(notice.contains("huge.svg is too large") && notice.contains("folder cannot be read"));
    assert_eq!(address_after(&mut tab, "toggle-panel"), None);
    let remove = tab.status.controls.iter().find(|control| control.name == "Remove").unwrap();
    tab.send(json!({"type": "activate", "at": [remove.bounds[0] + 1.0, remove.bounds[1] + 1.0]}));
    assert!(tab.link("copy-link").contains("seed="));
}

#[test]
fn a_reload_keeps_the_tries_of_a_lesson_that_was_left_and_the_classrooms_theme() {
    let mut start =
        Start { fragment: "lesson=by-hand".to_owned(), screen: TABLET, ..Start::default() };
    let mut tab = Tab::start(start.clone());
    tab.keys("Enter 1 , 1 Enter PageUp t");
    start.resumed = tab.link("remember");
    start.stored = tab.stored;
    let mut again = Tab::start(start);
    assert_eq!(again.status.background, tab.status.background);
    again.keys("PageDown");
    assert!(again.status.selection.starts_with("Not quite"), "{}", again.status.selection);
}

#[test]
fn tries_in_a_link_to_a_lesson_of_ones_own_are_not_mixed_with_those_in_the_browser() {
    let with_answer = |answer: &str| {
        let mut tab = Tab::open("");
        let lesson = include_bytes!("../../tests/stored/281ed91/lesson.toml");
        tab.send_with(json!({"type": "file", "name": "mine.toml"}), lesson);
        tab.send(json!({"type": "open"}));
        tab.keys(&format!("Enter {answer} Enter"));
        tab
    };
    let (mut pupil, teacher) = (with_answer("1 , 1"), with_answer("7 / 3 , 4"));
    let (fragment, resumed) = (pupil.link("copy-link"), pupil.link("remember"));
    let start = Start { screen: PHONE, ..Start::default() };
    for start in [
        Start { fragment, stored: teacher.stored, ..start.clone() },
        Start { resumed, stored: pupil.stored, ..start },
    ] {
        assert_eq!(Tab::start(start).status.selection, pupil.status.selection);
    }
}

#[test]
fn after_a_reload_a_curve_from_the_show_is_still_no_lesson() {
    let mut tab = Tab::open("seed=7");
    tab.keys("e");
    let resumed = tab.link("remember");
    let mut again = Tab::start(Start { resumed, screen: PHONE, ..Start::default() });
    assert_eq!(again.status.caption, tab.status.caption);
    again.keys("e");
    again.send(json!({"type": "perform", "action": "open-lessons"}));
    assert!(again.status.has_menu && again.status.title == "One lerp", "{}", again.status.title);
}
