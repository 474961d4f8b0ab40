//! A user at a window, on a platform and a desktop that are only in memory.

use std::cell::{Cell, RefCell};
use std::path::Path;
use std::rc::Rc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use anyhow::Result;

use crate::app::action::WindowRequest;
use crate::app::game_loop::pacer::FrameTime;
use crate::app::*;
use crate::classroom::{Classroom, Lesson, LessonLibrary};
use crate::curve::{Bezier, Point, Weighted, xy};
use crate::picture::Size;
use crate::platform::Platform;
use crate::settings::{self, Settings, Themes};
use crate::show::Player;
use crate::testing::{MemoryPlatform, labels};
use crate::ui::Control;
use crate::ui::input::{Button, Input, Key, KeyPress};

pub const SIZE: Size = Size::new(1280, 720);
pub const SETTINGS_FILE: &str = "settings.toml";
pub const LESSONS: &str = "lessons";

/// A desktop whose screen blanks after five minutes.
#[derive(Default)]
pub struct FakeDesktop {
    pub monitor_count: Cell<usize>,
    pub after: RefCell<Option<Duration>>,
    pub launched: RefCell<Vec<Launch>>,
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
        let monitor = |name: char| MonitorChoice {
            name: name.to_string(),
            description: "the monitor on the right".to_owned(),
        };
        let monitors = ('A'..).take(self.monitor_count.get()).map(monitor).collect();
        let (sender, receiver) = mpsc::channel();
        sender.send((DesktopState { saver, monitors }, Ok(()))).unwrap();
        receiver
    }

    fn launch(&self, launch: Launch) -> Result<()> {
        self.launched.borrow_mut().push(launch);
        Ok(())
    }
}

/// The show of seed 1, with the platform's settings file under the `given` settings.
pub fn show_on(platform: &Rc<MemoryPlatform>, given: Settings) -> LiveShow {
    let path = Path::new(SETTINGS_FILE);
    let themes = Themes::beside(path, &**platform);
    let stored = platform.read_toml(path).and_then(|file| settings::file::read(&file, &themes));
    let settings = KeptSettings::new(stored.unwrap_or_default(), given, themes, platform.clone());
    LiveShow::new(settings.in_file(path.into()), None, SIZE, 1)
}

pub fn library() -> LessonLibrary {
    LessonLibrary { folder: LESSONS.into() }
}

pub struct User {
    pub window: Window,
    pub platform: Rc<MemoryPlatform>,
    pub desktop: Rc<FakeDesktop>,
    pub size: Size,
    pub now: f64,
}

impl User {
    /// A window that has just opened, on a desktop with two monitors.
    pub fn arriving(
        platform: Rc<MemoryPlatform>,
        given: Settings,
        host: impl FnOnce(Rc<FakeDesktop>) -> Host,
    ) -> Self {
        let desktop = Rc::new(FakeDesktop { monitor_count: 2.into(), ..FakeDesktop::default() });
        let files = UserFiles {
            platform: platform.clone(),
            library: library(),
            save_folder: "pictures".into(),
        };
        let window = Window::new(host(desktop.clone()), show_on(&platform, given), files, None);
        Self { window, platform, desktop, size: SIZE, now: 0.0 }
    }

    /// An ordinary window that has just opened.
    pub fn at_start(platform: Rc<MemoryPlatform>) -> Self {
        Self::arriving(platform, Settings::default(), |desktop| Host::desktop(desktop, false))
    }

    /// A window some seconds into the show, whose hint has gone.
    pub fn new(platform: Rc<MemoryPlatform>, fills_monitor: bool) -> Self {
        let host = |desktop: Rc<FakeDesktop>| Host::desktop(desktop, fills_monitor);
        let mut user = Self::arriving(platform, Settings::default(), host);
        user.wait(7.0);
        user
    }

    pub fn in_show() -> Self {
        Self::new(Rc::default(), false)
    }

    pub fn in_panel() -> Self {
        let mut user = Self::in_show();
        user.press("o");
        user
    }

    /// Quits, and starts the program again.
    pub fn restarted(mut self) -> Self {
        self.window.close().unwrap();
        Self::new(self.platform, false)
    }

    pub fn wait(&mut self, seconds: f64) {
        self.now += seconds;
        self.window
            .advance(FrameTime { now: self.now, step: seconds, frame_rate: 60.0 }, self.size);
    }

    pub fn send(&mut self, input: Input) -> Option<WindowRequest> {
        let request = self.window.handle(input);
        // The desktop answers one frame after it is asked.
        self.wait(0.0);
        self.wait(0.0);
        request
    }

    pub fn keys(&mut self, keys: &[Key]) {
        for &key in keys {
            assert_eq!(self.send(key.into()), None);
        }
    }

    pub fn press(&mut self, letters: &str) {
        self.keys(&Vec::from_iter(letters.chars().map(Key::Char)));
    }

    pub fn press_with_ctrl(&mut self, letter: char) {
        self.send(Input::Key(KeyPress { ctrl: true, ..Key::Char(letter).into() }));
    }

    pub fn drop_files(&mut self, names: &[&str]) {
        self.send(Input::Drop(names.iter().map(Into::into).collect()));
    }

    pub fn click_at(&mut self, position: Point) -> Option<WindowRequest> {
        self.send(Input::Move(position));
        let request = self.send(Input::Press(Button::Left, position));
        self.send(Input::Release);
        request
    }

    /// The controls of the panel or of the classroom.
    pub fn controls(&self) -> Vec<Control> {
        match self.window.classroom() {
            Some(classroom) => classroom.elements().controls,
            None => self.window.panel_elements().map(|panel| panel.controls).unwrap_or_default(),
        }
    }

    pub fn find(&self, name: &str) -> Option<Control> {
        self.controls().into_iter().find(|control| control.name == name)
    }

    #[track_caller]
    pub fn control(&self, name: &str) -> Control {
        self.find(name).unwrap_or_else(|| panic!("no {name}"))
    }

    #[track_caller]
    pub fn click(&mut self, name: &str) {
        assert_eq!(self.click_at(self.control(name).bounds.centre()), None);
    }

    /// Moves leftward along the bar until its tip has this name. Returns the place and the key named.
    pub fn point_at(&mut self, name: &str) -> (Point, String) {
        let bar = show::bar::bounds(self.player().show.size(), Default::default());
        for x in (bar.min.x() as u32..bar.max.x() as u32).rev().step_by(16) {
            let position = xy(x.into(), bar.centre().y());
            self.send(Input::Move(position));
            self.wait(0.2);
            let texts = self.texts();
            if let Some(index) = texts.iter().position(|text| text == name) {
                return (position, texts[index - 1].clone());
            }
        }
        panic!("the bar has no {name}");
    }

    pub fn texts(&mut self) -> Vec<String> {
        labels(&self.window.picture()).into_iter().map(|label| label.text).collect()
    }

    pub fn reads(&mut self, words: &str) -> bool {
        self.texts().join(" ").contains(words)
    }

    pub fn is_bare(&mut self) -> bool {
        self.window.picture() == self.window.bare_picture()
    }

    pub fn player(&self) -> &Player {
        &self.window.show().player
    }

    /// The show's curve, as the classroom would have it.
    pub fn curve_on_screen(&self) -> Bezier<Weighted> {
        let (index, time) = self.player().position();
        let (curve, _) = self.player().show.clone().scene(index).current_curve(time.progress);
        curve.map_positions(Point::rounded)
    }

    #[track_caller]
    pub fn classroom(&self) -> &Classroom {
        self.window.classroom().expect("the classroom is open")
    }

    pub fn open_lesson(&mut self, name: &str) {
        self.window.open_lesson(library().open(name, &*self.platform).unwrap().unwrap(), |_| ());
    }

    pub fn open_cubic(&mut self) {
        self.window.open_lesson(Lesson::from_figure(Lesson::cubic(), None), |_| ());
    }

    /// Types a line into the field that Enter opens.
    pub fn enter(&mut self, text: &str) {
        self.keys(&[Key::Enter]);
        self.press(text);
        self.keys(&[Key::Enter]);
    }

    pub fn write_settings(&self, text: &str) {
        self.platform.put(SETTINGS_FILE, text);
    }

    /// The lines of the settings file that are in force.
    pub fn stored(&self) -> Vec<String> {
        let text = self.platform.text(SETTINGS_FILE).unwrap_or_default();
        let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        lines.map(String::from).collect()
    }

    /// The text of each file of unsaved edits, the newest first.
    pub fn files_of_edits(&self) -> Vec<String> {
        let mut paths = self.platform.list(Path::new(LESSONS));
        paths.retain(|path| LessonLibrary::is_autosave(path));
        paths.iter().map(|path| self.platform.text(path).unwrap()).collect()
    }
}
