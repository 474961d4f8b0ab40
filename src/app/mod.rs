//! What is on screen and how it answers the user, and the game loop that runs it.

#![cfg(feature = "program")]

mod actions;
mod choices;
mod classroom;
#[cfg(test)]
mod controls_tests;
mod frame;
mod game_loop;
mod hosted;
mod keys;
mod overlay;
mod saver;
mod settings;
mod show;
#[cfg(test)]
mod tests;
mod user_files;

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;

use self::classroom::{Session, Work};
use crate::classroom::{Figure, Lesson};
use crate::drawing::Opened;
use crate::picture::{Picture, Size, Theme};
use crate::platform::PendingDrawings;
use crate::show::{Player, Playlist};
use crate::support::files;
use crate::ui::DeviceMetrics;
use crate::ui::input::{Input, Key};
use game_loop::pacer::FrameTime;
pub use game_loop::surface::{Refresh, Surface, SurfaceState};
pub use game_loop::{GameLoop, Next};
pub use hosted::HostAction;
use keys::{SHOW_KEYS, WINDOW_KEYS, WindowAction};
use overlay::Notice;
use saver::WakeDetector;
use settings::desktop::DesktopLink;
pub use settings::desktop::{
    Desktop, DesktopState, Launch, MonitorChoice, SaverChange, SaverState, Survey,
};
pub use settings::kept::KeptSettings;
use settings::panel::Panel;
use show::bar::{self, Bar, BarTarget};
pub use user_files::UserFiles;

/// How often, in seconds, a paused show looks at the time: for a clock, and for dimming at night.
const CLOCK_INTERVAL: f64 = 0.9;
const NIGHT_INTERVAL: f64 = 10.0;
/// How often, in seconds, a paused show on a monitor looks whether it has been told to leave.
const MONITOR_INTERVAL: f64 = 3.0;
/// How often, in seconds, a still window looks whether its files have opened.
const LOAD_POLL_INTERVAL: f64 = 0.1;

/// What the window is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Answers the keys.
    Window,
    /// Answers the keys in a web page, which shows the help and the notices itself, and never quits.
    Page,
    /// Ends on any input.
    Saver,
    /// Plays inside another program, which deals with the user.
    Embedded,
}

/// What only the window can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum WindowRequest {
    ToggleFullscreen,
    Quit,
}

/// The show, the classroom, and the text over them.
pub struct App {
    role: Role,
    /// The size of the whole window, which the show shares with the settings panel.
    size: Size,
    metrics: DeviceMetrics,
    files: UserFiles,
    themes: Vec<Arc<Theme>>,
    classroom_theme: Arc<Theme>,
    player: Player,
    bar: Bar,
    panel: Option<Panel>,
    settings: KeptSettings,
    desktop: Option<DesktopLink>,
    /// Whether the window fills a monitor that was chosen for it.
    fills_monitor: bool,
    /// Whether another process has taken over the show, so that this one is to end.
    is_replaced: bool,
    /// The open classroom, if there is one. The show waits meanwhile.
    session: Option<Session>,
    work: Work,
    wake_detector: WakeDetector,
    pending_drawings: Option<PendingDrawings>,
    /// Whether the pending drawings were dropped on the settings panel, and so are to be kept.
    keeps_pending: bool,
    time: FrameTime,
    notice: Option<Notice>,
    pointer_hides_at: f64,
    shows_help: bool,
    shows_readout: bool,
    /// Whether lessons show their text, which a presenter hides for all of them at once.
    shows_text: bool,
    /// Whether Esc was the last key, so that a second Esc quits.
    asks_to_quit: bool,
    /// Whether the screen is only black.
    is_blank: bool,
}

impl App {
    /// Starts on the show. The theme key goes through `themes`.
    pub fn new(
        role: Role,
        player: Player,
        settings: KeptSettings,
        files: UserFiles,
        themes: Vec<Arc<Theme>>,
        classroom_theme: Arc<Theme>,
    ) -> Self {
        let help_key = WINDOW_KEYS.key_for(WindowAction::ToggleHelp);
        let hint = format!("Move the mouse for the controls, or press {help_key} for the keys");
        Self {
            role,
            size: player.show.size(),
            metrics: DeviceMetrics::default(),
            work: Work::new(files.clone()),
            files,
            themes,
            classroom_theme,
            player,
            bar: Bar::default(),
            panel: None,
            settings,
            desktop: None,
            fills_monitor: false,
            is_replaced: false,
            session: None,
            asks_to_quit: false,
            wake_detector: WakeDetector::default(),
            pending_drawings: None,
            keeps_pending: false,
            time: FrameTime::default(),
            notice: (role == Role::Window).then(|| Notice::hint(hint)),
            pointer_hides_at: bar::STAY,
            shows_help: false,
            shows_readout: false,
            shows_text: true,
            is_blank: false,
        }
    }

    /// Lets the settings panel reach the desktop, on which the window may fill a monitor.
    pub fn on_desktop(mut self, desktop: Rc<dyn Desktop>, fills_monitor: bool) -> Self {
        (self.bar.reveal.is_shy, self.bar.has_close_button) = (fills_monitor, fills_monitor);
        Self { desktop: Some(DesktopLink::new(desktop)), fills_monitor, ..self }
    }

    /// Makes the app show only black, as a screensaver does on a monitor that was not chosen.
    pub fn blanked(self) -> Self {
        Self { is_blank: true, ..self }
    }

    /// Opens a lesson, in place of any that is open. A lesson that was open before keeps its edits.
    pub fn enter_classroom(&mut self, lesson: Lesson) {
        (self.notice, self.panel) = (None, None);
        self.leave_classroom();
        if !lesson.remarks.is_empty() {
            self.notify(lesson.remarks.join(". "));
        }
        self.session = Some(self.work.open(lesson, self.size, Arc::clone(&self.classroom_theme)));
        self.fit_classroom();
    }

    /// Gives the open classroom what belongs to the window.
    fn fit_classroom(&mut self) {
        if let Some(Session { classroom, .. }) = &mut self.session {
            classroom.size = self.size;
            classroom.metrics = self.metrics;
            classroom.theme = Arc::clone(&self.classroom_theme);
            classroom.shows_text = self.shows_text;
        }
    }

    /// Takes over files that are still being opened.
    pub fn await_drawings(&mut self, pending: PendingDrawings) {
        self.pending_drawings = Some(pending);
        self.keeps_pending = false;
    }

    /// Shows a message for a few seconds.
    pub fn notify(&mut self, text: String) {
        self.shows_help = false;
        self.notice = Some(Notice::new(text, self.time.now));
    }

    /// Moves on to the next frame, which has this size.
    fn advance(&mut self, time: FrameTime, size: Size) {
        (self.time, self.size) = (time, size);
        let has_found_controls = self.bar.reveal.is_shown(time.now) || self.panel.is_some();
        self.notice
            .take_if(|notice| notice.until() <= time.now || (notice.is_hint && has_found_controls));
        if let Some(pending) = &self.pending_drawings
            && let Ok(outcome) = pending.try_recv()
        {
            self.pending_drawings = None;
            match outcome {
                Ok(opened) => self.show_drawings(opened),
                Err(error) => self.notify_and_log(format!("{error:#}")),
            }
        }
        if self.role == Role::Window && self.session.is_none() {
            let keys = self.settings.follow_if_due(time.now, &*self.files.platform);
            self.take_up(keys);
        }
        if let Some(error) =
            self.desktop.as_mut().and_then(|link| link.poll(time.now, self.panel.is_some()))
        {
            self.notify_and_log(format!("{error:#}"));
        }
        let room = self.panel.as_ref().map(|_| Panel::room_for_show(self.panel_view()));
        self.player.show.resize(room.unwrap_or(size));
        self.work.advance(self.session.as_mut(), time.now);
        for remark in self.work.take_remarks() {
            self.notify_and_log(remark);
        }
        self.fit_classroom();
        match &mut self.session {
            Some(session) => session.classroom.advance(time.step),
            None if self.bar.is_scrubbing() => self.bar.advance(time.now),
            None => self.player.advance(time.step),
        }
        let is_held = self.player.paused || self.bar.is_scrubbing();
        self.player.keep_time(time.now, is_held, || self.files.platform.local_time());
    }

    /// Takes one event from the user.
    fn handle(&mut self, input: Input) -> Option<WindowRequest> {
        let now = self.time.now;
        match self.role {
            Role::Window | Role::Page if input != Input::KeysUp => {}
            Role::Saver => {
                self.wake_detector.note(&input, now);
                return None;
            }
            _ => return None,
        }
        let is_deliberate = match input {
            Input::Key(press) => press.key != Key::Other && !press.repeat,
            _ => matches!(input, Input::Press(..) | Input::Drop(_)),
        };
        if self.is_blank {
            self.is_blank = !is_deliberate;
            return None;
        }
        if is_deliberate && std::mem::take(&mut self.asks_to_quit) && is_back_key(&input) {
            return Some(WindowRequest::Quit);
        }
        if let Input::Drop(paths) = input {
            self.open(paths);
        } else if self.shows_help && (is_back_key(&input) || matches!(input, Input::Press(..))) {
            self.shows_help = false;
        } else if let Some(session) = &mut self.session {
            let request = self.work.watch(session, now, |classroom| classroom.handle(input, now));
            self.shows_text = session.classroom.shows_text;
            return self.serve_classroom(request?);
        } else if !self.offer_to_panel(&input) {
            return self.handle_in_show(input);
        }
        None
    }

    fn handle_in_show(&mut self, input: Input) -> Option<WindowRequest> {
        let now = self.time.now;
        if let Input::Key(press) = input {
            match SHOW_KEYS.action(press) {
                Some(action) => self.run_show_action(action),
                None => return self.press_window_key(press),
            }
            return None;
        }
        self.pointer_hides_at = now + bar::STAY;
        let is_over_panel = matches!(input, Input::Move(position) if self.panel.is_some() && !self.player.show.size().rect().contains(position));
        let input = if is_over_panel && !self.bar.is_scrubbing() { Input::Leave } else { input };
        match self.bar.handle(&input, now, &mut self.player, self.metrics)? {
            BarTarget::Show(action) => {
                self.run_show_action(action);
                if self.session.as_ref().is_some_and(|session| !session.is_lesson()) {
                    self.notify("New to these curves? Lessons begins at the beginning".to_owned());
                }
            }
            BarTarget::Window(action) => return self.run_window_action(action),
            BarTarget::Scrubber(_) | BarTarget::Nothing => {}
        }
        None
    }

    /// Whether the app needs the pointer's position even on other monitors.
    pub fn watches_whole_desktop(&self) -> bool {
        self.role == Role::Saver
    }

    /// Whether the mouse pointer should be in sight.
    pub fn shows_pointer(&self) -> bool {
        match self.role {
            Role::Window | Role::Page => {
                self.session.is_some()
                    || self.panel.is_some()
                    || self.time.now < self.pointer_hides_at
            }
            Role::Saver => false,
            Role::Embedded => true,
        }
    }

    /// Whether the picture changes from frame to frame by itself.
    pub fn is_animating(&self) -> bool {
        let is_bar_fading = self.session.is_none() && self.bar.reveal.is_fading(self.time.now);
        !self.is_blank && (self.is_moving() || self.is_fading_in() || is_bar_fading)
    }

    /// The next time at which something is due besides animation, such as a notice going.
    fn deadline(&self) -> Option<f64> {
        let now = self.time.now;
        let deadlines = [
            self.wake_detector.ends_at,
            self.paused_clock_interval().map(|interval| now + interval),
            self.fills_monitor.then_some(now + MONITOR_INTERVAL),
            self.desktop.as_ref().and_then(|link| link.deadline(self.panel.is_some())),
            self.notice.as_ref().map(Notice::until),
            self.session.is_none().then_some(self.pointer_hides_at),
            self.work.deadline(self.session.as_ref(), now),
            self.pending_drawings.as_ref().map(|_| now + LOAD_POLL_INTERVAL),
        ];
        let of_bar = self.bar.reveal.deadlines().into_iter().filter(|_| self.session.is_none());
        deadlines
            .into_iter()
            .flatten()
            .chain(of_bar)
            .filter(|&deadline| deadline > now)
            .reduce(f64::min)
    }

    /// How often a paused show must look at the time of day, if it must.
    fn paused_clock_interval(&self) -> Option<f64> {
        let Self { player, session, .. } = self;
        let interval =
            if player.show.shows_clock(player.time()) { CLOCK_INTERVAL } else { NIGHT_INTERVAL };
        (player.paused && session.is_none() && player.needs_time_of_day()).then_some(interval)
    }

    /// Whether this is a saver that the user has woken, or a show that has moved to another monitor.
    fn is_done(&self) -> bool {
        self.is_replaced || self.wake_detector.ends_at.is_some_and(|due| due <= self.time.now)
    }

    /// Saves the edits of every classroom that has been open, and fails if any cannot be saved.
    fn close(&mut self) -> Result<()> {
        self.leave_classroom();
        let desktop = self.desktop.as_mut().map_or(Ok(()), DesktopLink::finish);
        self.work.close().and(desktop)
    }

    fn is_moving(&self) -> bool {
        match &self.session {
            Some(session) => session.classroom.is_playing(),
            None => !self.player.paused,
        }
    }

    fn is_fading_in(&self) -> bool {
        self.role == Role::Saver && self.time.now < saver::FADE_IN
    }

    /// The theme of what is on screen.
    pub fn theme(&self) -> Arc<Theme> {
        match &self.session {
            Some(session) => Arc::clone(&session.classroom.theme),
            None => Arc::clone(&self.player.show.appearance().theme),
        }
    }

    /// The picture without the text over it.
    fn bare_picture(&mut self) -> Picture {
        match &self.session {
            Some(session) => session.classroom.picture(),
            None => self.player.picture(),
        }
    }

    fn curve_on_screen(&mut self) -> (Figure, f64) {
        let (index, scene_time) = self.player.position();
        Figure::of_scene(&*self.player.show.scene(index), scene_time.progress)
    }

    fn take_curve_to_classroom(&mut self) {
        let (figure, t) = self.curve_on_screen();
        self.enter_classroom(Lesson::from_figure(figure, Some(t.into())));
        if let Some(session) = &mut self.session {
            session.is_from_show = true;
        }
    }

    /// Opens a lesson at its first step or its last.
    fn page_into(&mut self, lesson: Lesson, at_its_end: bool) {
        self.leave_classroom();
        self.enter_classroom(lesson);
        if at_its_end && let Some(Session { classroom, .. }) = &mut self.session {
            classroom.go_to(classroom.step_count() - 1);
        }
    }

    fn leave_classroom(&mut self) {
        let Some(session) = self.session.take() else { return };
        if let Some(message) = self.work.put_aside(session, self.time.now) {
            self.notify_and_log(message);
        }
    }

    /// Opens a lesson at once, and drawings while the window carries on.
    fn open(&mut self, paths: Vec<PathBuf>) {
        match &paths[..] {
            [path] if files::extension(path) == "toml" => {
                match self.files.library.read(path, &*self.files.platform) {
                    Ok(lesson) => self.enter_classroom(lesson),
                    Err(error) => self.notify_and_log(format!("{error:#}")),
                }
            }
            _ => {
                self.await_drawings(self.files.platform.open_in_background(paths));
                self.keeps_pending = self.panel.is_some() && self.role == Role::Window;
            }
        }
    }

    fn show_drawings(&mut self, mut opened: Opened) {
        let remarks = std::mem::take(&mut opened.remarks);
        if self.session.is_some() {
            self.enter_classroom(Lesson::from_figure(opened.drawings.swap_remove(0).into(), None));
        } else if self.keeps_pending {
            self.keep_drawings(opened);
        } else {
            let options = self.settings.current().options();
            self.player.play(options.oriented(Playlist::drawings(opened.drawings)));
        }
        for remark in remarks {
            self.notify_and_log(remark);
        }
    }

    fn notify_and_log(&mut self, text: String) {
        self.files.platform.log(&text);
        self.notify(text);
    }
}

fn is_back_key(input: &Input) -> bool {
    matches!(*input, Input::Key(press) if WINDOW_KEYS.action(press) == Some(WindowAction::Back))
}
