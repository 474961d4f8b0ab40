//! What can happen to a window: input, drops, changes to files, failed writes, monitors and restarts.

use std::path::Path;
use std::rc::Rc;

use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};

use super::ledger::Ledger;
use crate::app::action::WindowRequest;
use crate::app::tests::user::{FakeDesktop, LESSONS, User, library};
use crate::app::{Action, Host};
use crate::classroom::LessonLibrary;
use crate::curve::{Point, xy};
use crate::picture::Size;
use crate::platform::Platform;
use crate::testing::MemoryPlatform;
use crate::ui::input::{Button, Input, Key, KeyPress};

const OWN_FILE: &str = "lessons/own.toml";
const THEME_FILE: &str = "themes/mine.toml";
/// The points that the lesson's file gives its first figure, at one time or another.
const OWN_POINTS: [&str; 4] = [
    "[[0, 0], [4, 9], [9, 0]]",
    "[[0, 0], [4, 9], [8, 1]]",
    "[[1, 1], [5, 5], [9, 0]]",
    "[[0, 0], [4, 9], [8, 1], [9, 0]]",
];
const DROPS: [&str; 7] =
    ["a.bezier", "b.bezier", "broken.svg", "gone.svg", OWN_FILE, "lessons/unsaved.toml", "x.toml"];
const SETTINGS: [&str; 12] = [
    "",
    "theme = 'ember'\nstyle = 'plain'",
    "theme = 'mine'",
    "scenes = ['clock']\nhours = 12\ndim = '23:15-6:45'",
    "degree = '2-3'\nduration = 2",
    "family = 'knot'\nbrightness = 0.5",
    "points = '0,0 1,2 3,0'\nweights = '1 2 1'\ny-up = true",
    "files = ['a.bezier', 'gone.svg']",
    "files = ['gone.svg']\nclock = true",
    "monitor = 3",
    "[show]\ntheme = 'ember'",
    "style = glow",
];
const LETTERS: &str = "eeoojtthhiinprvxaz ?.1";
const NAMED_KEYS: [Key; 13] = [
    Key::Tab,
    Key::Enter,
    Key::Escape,
    Key::Left,
    Key::Right,
    Key::Up,
    Key::Down,
    Key::PageUp,
    Key::PageDown,
    Key::PageDown,
    Key::Home,
    Key::Insert,
    Key::Delete,
];
const HOST_ACTIONS: [Action; 6] = [
    Action::OpenLessons,
    Action::GoToShow,
    Action::TakeCurve,
    Action::ChooseNextTheme,
    Action::TogglePanel,
    Action::SaveLesson,
];

#[derive(Clone, Debug)]
pub enum Event {
    Key(KeyPress),
    ClickControl(Index),
    /// From and to these fractions of the window, and whether the button is let go.
    Drag([f64; 2], [f64; 2], bool),
    FocusControl(Index),
    /// Chooses the point that is so many on, and types these coordinates for it.
    MovePoint(usize, [i32; 2]),
    Answer([i32; 2]),
    HostButton(Action),
    OpenLesson(&'static str, usize),
    Drop(Vec<&'static str>),
    Wait(f64),
    Resize(Size),
    /// Whether drawings are slow to open from now on. Those that are waiting open now.
    SlowLoads(bool),
    FullDisk(bool),
    Monitors(usize),
    /// The lesson's file gets these points, perhaps one step more, and perhaps a fault.
    RewriteLesson(&'static str, bool, bool),
    /// An editor adds a step to a file of unsaved edits.
    EditUnsaved(Index),
    WriteSettings(&'static str),
    /// The user's theme gets this text, or with none is deleted.
    WriteTheme(Option<&'static str>),
    Restart(Place),
}

/// What a window opens in.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    Window,
    Monitor,
    Page,
}

pub fn any_event() -> impl Strategy<Value = Event> {
    let keys = Vec::from_iter(LETTERS.chars().map(Key::Char).chain(NAMED_KEYS));
    let with_ctrl = |letter| Event::Key(KeyPress { ctrl: true, ..Key::Char(letter).into() });
    let place = || [0.0..1.0, 0.0..1.0];
    let sizes =
        [(1280, 720), (800, 600), (390, 844)].map(|(width, height)| Size::new(width, height));
    let theme = "background = '#123'\nink = 'white'\ncurve = 'white'\nramp = ['teal', 'gold']";
    let rarely = || prop::bool::weighted(0.25);
    prop_oneof![
        24 => select(keys).prop_map(|key| Event::Key(key.into())),
        3 => select(vec!['z', 'z', 'y', 's']).prop_map(with_ctrl),
        14 => any::<Index>().prop_map(Event::ClickControl),
        5 => (place(), place(), rarely()).prop_map(|(from, to, holds)| Event::Drag(from, to, !holds)),
        2 => any::<Index>().prop_map(Event::FocusControl),
        8 => (1..4_usize, [20..999, 20..999]).prop_map(|(tabs, to)| Event::MovePoint(tabs, to)),
        6 => [0..9, 0..9].prop_map(Event::Answer),
        4 => select(HOST_ACTIONS.to_vec()).prop_map(Event::HostButton),
        6 => (select(vec!["own", "own", "by-hand", "weights"]), 0..4_usize)
            .prop_map(|(name, step)| Event::OpenLesson(name, step)),
        5 => subsequence(DROPS.to_vec(), 1..4).prop_map(Event::Drop),
        8 => select(vec![0.2, 1.5, 4.0, 12.0]).prop_map(Event::Wait),
        1 => select(sizes.to_vec()).prop_map(Event::Resize),
        2 => any::<bool>().prop_map(Event::SlowLoads),
        3 => any::<bool>().prop_map(Event::FullDisk),
        2 => (1..4_usize).prop_map(Event::Monitors),
        5 => (select(OWN_POINTS.to_vec()), any::<bool>(), rarely())
            .prop_map(|(points, is_longer, is_broken)| Event::RewriteLesson(points, is_longer, is_broken)),
        2 => any::<Index>().prop_map(Event::EditUnsaved),
        4 => select(SETTINGS.to_vec()).prop_map(Event::WriteSettings),
        2 => select(vec![Some(theme), Some(theme), Some("ink ="), None]).prop_map(Event::WriteTheme),
        2 => select(vec![Place::Window, Place::Monitor, Place::Page]).prop_map(Event::Restart),
    ]
}

fn own_lesson(points: &str, is_longer: bool) -> String {
    let extra = if is_longer { "[[step]]\npoints = [[2, 2], [3, 3]]\n" } else { "" };
    format!(
        "format = 1\n{extra}[[step]]\npoints = {points}\nt = 0.5\n\
         [[step]]\n[step.ask]\nquestion = 'Where?'\nfind = 'point'\n\
         [[step]]\n[step.ask]\nquestion = 'Which?'\nright = 'This'\nwrong = ['That']\n\
         [[step]]\npoints = [[0, 0], [7, 7]]\n"
    )
}

/// A user at a window, and a record of the work that they have done.
pub struct World {
    pub user: User,
    pub ledger: Ledger,
}

impl World {
    pub fn new() -> Self {
        let platform = Rc::new(MemoryPlatform::default());
        platform.put("a.bezier", "9 9\n[1,1] [5,5]\n[5,5] [6,1] [8,8]\n");
        platform.put("b.bezier", "9 9\n[1,1] [2,7] [5,5]\n");
        platform.put("broken.svg", "<svg><g>");
        platform.put(OWN_FILE, own_lesson(OWN_POINTS[0], false));
        Self { user: User::new(platform, false), ledger: Ledger::default() }
    }

    pub fn apply(&mut self, event: &Event) {
        let platform = Rc::clone(&self.user.platform);
        let at = |fractions: [f64; 2]| self.user.size.rect().at(Point(fractions));
        match *event {
            Event::Key(press) => self.send(Input::Key(press)),
            Event::ClickControl(index) => {
                let position = self.place_of_control(index);
                self.send_all([Input::Press(Button::Left, position), Input::Release]);
            }
            Event::Drag(from, to, is_let_go) => {
                let (from, to) = (at(from), at(to));
                self.send_all([
                    Input::Move(from),
                    Input::Press(Button::Left, from),
                    Input::Move(to),
                ]);
                self.send_all(is_let_go.then_some(Input::Release));
            }
            Event::FocusControl(index) => {
                self.user.window.focus(Some(self.place_of_control(index)))
            }
            Event::MovePoint(tabs, numbers) => self.type_in_classroom(tabs, numbers),
            Event::Answer(numbers) => self.type_in_classroom(0, numbers),
            Event::HostButton(action) => self.user.window.press_host_button(action),
            Event::OpenLesson(name, step) => {
                if let Some(Ok(lesson)) = library().open(name, &*platform) {
                    let step = step.min(lesson.steps.len() - 1);
                    self.user.window.open_lesson(lesson, |_| ());
                    self.send_all(vec![Key::PageDown.into(); step]);
                }
            }
            Event::Drop(ref names) => self.user.drop_files(names),
            Event::Wait(seconds) => self.user.wait(seconds),
            Event::Resize(size) => self.user.size = size,
            Event::SlowLoads(is_slow) => {
                platform.is_slow.set(is_slow);
                platform.finish_loads();
            }
            Event::FullDisk(is_full) => platform.is_full.set(is_full),
            Event::Monitors(count) => self.user.desktop.monitor_count.set(count),
            Event::RewriteLesson(points, is_longer, is_broken) => {
                let fault = if is_broken { "caption = '" } else { "" };
                platform.put(OWN_FILE, own_lesson(points, is_longer) + fault);
            }
            Event::EditUnsaved(index) => self.edit_unsaved(index),
            Event::WriteSettings(text) => self.user.write_settings(text),
            Event::WriteTheme(Some(text)) => platform.put(THEME_FILE, text),
            Event::WriteTheme(None) => platform.remove(Path::new(THEME_FILE)).unwrap(),
            Event::Restart(place) => self.restart(place),
        }
        self.user.wait(0.3);
        if self.user.window.is_replaced() {
            self.restart(Place::Window);
        }
    }

    pub fn restart(&mut self, place: Place) {
        let has_saved_all = self.user.window.close().is_ok();
        assert!(has_saved_all || self.user.platform.is_full.get());
        let host = |desktop: Rc<FakeDesktop>| match place {
            Place::Window => Host::desktop(desktop, false),
            Place::Monitor => Host::desktop(desktop, true),
            Place::Page => Host::Page,
        };
        self.user = User::arriving(Rc::clone(&self.user.platform), Default::default(), host);
        self.ledger.note_restart(&self.user, has_saved_all);
    }

    pub fn send(&mut self, input: Input) {
        let before = Ledger::look_at(&self.user);
        let request = self.user.window.handle(input);
        self.ledger.note_input(before, &self.user);
        self.user.wait(0.0);
        if request == Some(WindowRequest::Quit) {
            self.restart(Place::Window);
        }
    }

    fn send_all(&mut self, inputs: impl IntoIterator<Item = Input>) {
        for input in inputs {
            self.send(input);
        }
    }

    fn place_of_control(&self, index: Index) -> Point {
        match &self.user.controls()[..] {
            [] => xy(0.0, 0.0),
            controls => index.get(controls).bounds.centre(),
        }
    }

    fn type_in_classroom(&mut self, tabs: usize, [x, y]: [i32; 2]) {
        if self.user.window.classroom().is_some() {
            let text = format!("{x},{y}");
            let line = [Key::Enter].into_iter().chain(text.chars().map(Key::Char));
            let keys = vec![Key::Tab; tabs].into_iter().chain(line).chain([Key::Enter]);
            self.send_all(keys.map(Input::from));
        }
    }

    fn edit_unsaved(&mut self, index: Index) {
        let platform = &self.user.platform;
        let mut paths = platform.list(Path::new(LESSONS));
        paths.retain(|path| LessonLibrary::is_autosave(path));
        if !paths.is_empty() {
            let path = index.get(&paths);
            let [x, y] = self.ledger.note_typed_point().0;
            let step = format!("\n[[step]]\npoints = [[{x}, {y}], [0, 0]]\nviews = []\nt = 0\n");
            platform.put(path, platform.text(path).unwrap() + &step);
        }
    }
}
