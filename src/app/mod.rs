//! What is on screen and how it answers the user, and the game loop that runs it.

#![cfg(feature = "program")]

mod game_loop;
#[cfg(test)]
mod game_loop_tests;
mod governor;
mod hosted;
mod keys;
mod overlay;
mod pacer;
mod saver;
mod session;
mod sessions;
mod surface;
#[cfg(test)]
mod tests;
mod user_files;

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;

use crate::classroom::{Classroom, ClassroomRequest, Figure, Lesson};
use crate::drawing::{Drawing, Opened};
use crate::export;
use crate::picture::{Colour, Picture, Size, Theme};
use crate::platform::PendingDrawings;
use crate::show::{Player, Playlist};
use crate::support::files;
use crate::ui::DeviceMetrics;
use crate::ui::input::{Input, Key, KeyPress};
pub use game_loop::{GameLoop, Next};
pub use hosted::HostAction;
use keys::{SHOW_KEYS, ShowAction, WINDOW_KEYS, WindowAction};
use overlay::Notice;
use pacer::FrameTime;
use saver::WakeDetector;
use session::ClassroomSession;
use sessions::LeftSessions;
pub use surface::{Refresh, Surface, SurfaceState};
pub use user_files::UserFiles;

/// The seconds for which a pointer that has stopped stays in sight.
const POINTER_HIDE_DELAY: f64 = 2.0;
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
    metrics: DeviceMetrics,
    files: UserFiles,
    themes: Vec<Arc<Theme>>,
    classroom_theme: Arc<Theme>,
    player: Player,
    /// The open classroom, if there is one. The show waits meanwhile.
    session: Option<ClassroomSession>,
    left_sessions: LeftSessions,
    wake_detector: WakeDetector,
    pending_drawings: Option<PendingDrawings>,
    time: FrameTime,
    notice: Option<Notice>,
    pointer_hides_at: f64,
    shows_help: bool,
    shows_readout: bool,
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
        files: UserFiles,
        themes: Vec<Arc<Theme>>,
        classroom_theme: Arc<Theme>,
    ) -> Self {
        let hint = format!("Press {} for help", WINDOW_KEYS.key_for(WindowAction::ToggleHelp));
        Self {
            role,
            metrics: DeviceMetrics::default(),
            files,
            themes,
            classroom_theme,
            player,
            session: None,
            left_sessions: LeftSessions::default(),
            asks_to_quit: false,
            wake_detector: WakeDetector::default(),
            pending_drawings: None,
            time: FrameTime::default(),
            notice: (role == Role::Window).then(|| Notice::new(hint, 0.0)),
            pointer_hides_at: POINTER_HIDE_DELAY,
            shows_help: false,
            shows_readout: false,
            is_blank: false,
        }
    }

    /// Makes the app show only black, as a screensaver does on a monitor that was not chosen.
    pub fn blanked(self) -> Self {
        Self { is_blank: true, ..self }
    }

    /// Opens a lesson, in place of any that is open. A lesson that was open before keeps its edits.
    pub fn enter_classroom(&mut self, lesson: Lesson) {
        self.notice = None;
        self.leave_classroom();
        if !lesson.remarks.is_empty() {
            self.notify(lesson.remarks.join(". "));
        }
        let size = self.player.show.size();
        let theme = Arc::clone(&self.classroom_theme);
        self.session = Some(match self.left_sessions.take_lesson(&lesson.origin) {
            Some(mut session) => {
                session.list_lessons();
                session.classroom.size = size;
                session.classroom.theme = theme;
                session.classroom.go_to(0);
                session
            }
            None => ClassroomSession::new(Classroom::new(lesson, size, theme), self.files.clone()),
        });
    }

    /// Takes over files that are still being opened.
    pub fn await_drawings(&mut self, pending: PendingDrawings) {
        self.pending_drawings = Some(pending);
    }

    /// Shows a message for a few seconds.
    pub fn notify(&mut self, text: String) {
        self.shows_help = false;
        self.notice = Some(Notice::new(text, self.time.now));
    }

    /// Moves on to the next frame, which has this size.
    fn advance(&mut self, time: FrameTime, size: Size) {
        self.time = time;
        if self.notice.as_ref().is_some_and(|notice| notice.until() <= time.now) {
            self.notice = None;
        }
        if let Some(pending) = &self.pending_drawings
            && let Ok(outcome) = pending.try_recv()
        {
            self.pending_drawings = None;
            match outcome {
                Ok(opened) => self.show_drawings(opened),
                Err(error) => self.notify_and_log(format!("{error:#}")),
            }
        }
        self.player.show.resize(size);
        match &mut self.session {
            Some(session) => {
                session.classroom.size = size;
                session.classroom.metrics = self.metrics;
                session.advance(time.now, time.step);
                match session.reload_if_changed(time.now) {
                    Some(Ok(())) => self.notify("The lesson has been read again".to_owned()),
                    Some(Err(error)) => self.notify_and_log(format!("{error:#}")),
                    None => {}
                }
            }
            None => self.player.advance(time.step),
        }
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
        match (input, &mut self.session) {
            (Input::Drop(paths), _) => self.open(paths),
            (input, _)
                if self.shows_help
                    && (is_back_key(&input) || matches!(input, Input::Press(..))) =>
            {
                self.shows_help = false
            }
            (input, Some(session)) => {
                session.schedule_autosave(now);
                let request = session.classroom.handle(input, now)?;
                return self.serve_classroom(request);
            }
            (Input::Key(press), None) => match SHOW_KEYS.action(press) {
                Some(action) => self.run_show_action(action),
                None => return self.press_window_key(press),
            },
            (input, None) => {
                self.pointer_hides_at = now + POINTER_HIDE_DELAY;
                self.player.follow_pointer(&input);
            }
        }
        None
    }

    /// The frame, with any text over it.
    fn picture(&mut self) -> Picture {
        if self.is_blank {
            return Picture::new(self.player.show.size(), Colour::BLACK);
        }
        let mut picture = self.bare_picture();
        let theme = self.theme();
        if self.shows_readout && self.session.is_none() {
            overlay::readout(&mut picture, &theme, &self.player.readout(self.time.frame_rate));
        }
        if self.role == Role::Page {
            return picture;
        }
        if self.shows_help {
            let lines =
                if self.session.is_some() { keys::classroom_help() } else { keys::show_help() };
            overlay::help(&mut picture, &theme, &lines);
        } else if self.asks_to_quit {
            overlay::question(
                &mut picture,
                &theme,
                "Quit? Press Esc again, or any other key to go on",
            );
        } else if let Some(notice) = &self.notice {
            let area = match &self.session {
                Some(session) => session.classroom.viewport(),
                None => picture.size.rect(),
            };
            notice.paint(&mut picture, &theme, area, self.time.now, self.is_moving());
        }
        if self.pending_drawings.is_some() && self.role == Role::Window && !self.shows_readout {
            overlay::readout(&mut picture, &theme, "Opening…");
        }
        if self.is_fading_in() {
            saver::fade_in(&mut picture, self.time.now);
        }
        picture
    }

    /// Whether the app needs the pointer's position even on other monitors.
    pub fn watches_whole_desktop(&self) -> bool {
        self.role == Role::Saver
    }

    /// Whether the mouse pointer should be in sight.
    pub fn shows_pointer(&self) -> bool {
        match self.role {
            Role::Window | Role::Page => {
                self.session.is_some() || self.time.now < self.pointer_hides_at
            }
            Role::Saver => false,
            Role::Embedded => true,
        }
    }

    /// Whether the picture changes from frame to frame by itself.
    pub fn is_animating(&self) -> bool {
        !self.is_blank && (self.is_moving() || self.is_fading_in())
    }

    /// The next time at which something is due besides animation, such as a notice going.
    fn deadline(&self) -> Option<f64> {
        let now = self.time.now;
        let deadlines = [
            self.wake_detector.ends_at,
            self.notice.as_ref().map(Notice::until),
            self.session
                .as_ref()
                .map_or(Some(self.pointer_hides_at), |session| session.deadline(now)),
            self.pending_drawings.as_ref().map(|_| now + LOAD_POLL_INTERVAL),
        ];
        deadlines.into_iter().flatten().filter(|&deadline| deadline > now).reduce(f64::min)
    }

    /// Whether this is a saver that the user has woken.
    fn is_woken(&self) -> bool {
        self.wake_detector.ends_at.is_some_and(|due| due <= self.time.now)
    }

    /// Saves the edits of every classroom that has been open, and fails if any cannot be saved.
    fn close(&mut self) -> Result<()> {
        self.leave_classroom();
        self.left_sessions.autosave()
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

    fn press_window_key(&mut self, press: KeyPress) -> Option<WindowRequest> {
        self.run_window_action(WINDOW_KEYS.action(press)?)
    }

    fn run_window_action(&mut self, action: WindowAction) -> Option<WindowRequest> {
        match action {
            WindowAction::SavePicture => {
                let picture = self.bare_picture();
                self.save("png", |out| export::Still::Png.write(&picture, out));
            }
            WindowAction::NextTheme => self.next_theme(),
            WindowAction::ToggleFullscreen => return Some(WindowRequest::ToggleFullscreen),
            WindowAction::ToggleHelp => self.shows_help = !self.shows_help,
            WindowAction::Back | WindowAction::Quit if self.role == Role::Page => {}
            // A clicker's button for starting a slide show sends Esc every other time.
            WindowAction::Back
                if self.session.as_ref().is_some_and(ClassroomSession::is_lesson) =>
            {
                self.asks_to_quit = true
            }
            WindowAction::Back | WindowAction::Quit => return Some(WindowRequest::Quit),
        }
        None
    }

    fn run_show_action(&mut self, action: ShowAction) {
        match action {
            ShowAction::PlayOrPause => self.player.paused = !self.player.paused,
            ShowAction::Skip(step) => self.player.skip(step),
            ShowAction::Scrub(change) => self.player.scrub(change),
            ShowAction::ChangeSpeed(factor) => {
                let speed = self.player.change_speed(factor);
                self.notify(format!("Speed ×{}", (speed * 100.0).round() / 100.0));
            }
            ShowAction::ToggleConstruction => self
                .player
                .show
                .restyle(|appearance| appearance.construction = !appearance.construction),
            ShowAction::EnterClassroom => {
                match self.left_sessions.take_latest(self.player.scene_index()) {
                    Some(session) => {
                        self.session = Some(session);
                        self.notice = None;
                    }
                    None => self.take_curve_to_classroom(),
                }
            }
            ShowAction::TakeCurve => self.take_curve_to_classroom(),
            ShowAction::ToggleReadout => self.shows_readout = !self.shows_readout,
            ShowAction::SaveDrawing => {
                let drawing = self.player.show.drawing(self.player.scene_index());
                self.save_drawing(drawing);
            }
        }
    }

    fn serve_classroom(&mut self, request: ClassroomRequest) -> Option<WindowRequest> {
        let session = self.session.as_mut()?;
        match request {
            ClassroomRequest::UnusedKey(press) => return self.press_window_key(press),
            ClassroomRequest::Notice(text) => self.notify(text),
            ClassroomRequest::OpenLesson { name, at_its_end } => {
                match self.files.library.open(&name, &*self.files.platform)? {
                    Ok(lesson) => self.page_into(lesson, at_its_end),
                    Err(error) => self.notify_and_log(format!("{error:#}")),
                }
            }
            ClassroomRequest::Blank => self.is_blank = true,
            ClassroomRequest::SaveLesson(request) => {
                let outcome = session.save(request);
                self.report_saving(outcome);
            }
            ClassroomRequest::SaveDrawing => {
                let drawing = session.classroom.figure().drawing();
                self.save_drawing(drawing);
            }
            ClassroomRequest::ToggleHelp => self.shows_help = !self.shows_help,
            ClassroomRequest::Leave => self.leave_classroom(),
        }
        None
    }

    fn take_curve_to_classroom(&mut self) {
        let (index, scene_time) = self.player.position();
        let (figure, t) = Figure::of_scene(&*self.player.show.scene(index), scene_time.progress);
        self.enter_classroom(Lesson::from_figure(figure, Some(t.into())));
        if let Some(session) = &mut self.session {
            session.scene = Some(index);
        }
    }

    /// Opens a lesson at its first step or its last, and shows its title.
    fn page_into(&mut self, lesson: Lesson, at_its_end: bool) {
        let title = lesson.title.clone();
        self.enter_classroom(lesson);
        if at_its_end && let Some(ClassroomSession { classroom, .. }) = &mut self.session {
            classroom.go_to(classroom.step_count() - 1);
        }
        if self.notice.is_none() && !title.is_empty() {
            self.notify(title);
        }
    }

    fn leave_classroom(&mut self) {
        let Some(mut session) = self.session.take() else { return };
        if let Some(message) = session.leave() {
            self.notify_and_log(message);
        }
        self.left_sessions.keep(session);
    }

    fn next_theme(&mut self) {
        let current = self.themes.iter().position(|theme| *theme == self.theme());
        let next =
            Arc::clone(&self.themes[current.map_or(0, |index| index + 1) % self.themes.len()]);
        self.notify(format!("Theme: {}", next.name));
        match &mut self.session {
            Some(session) => {
                session.classroom.theme = Arc::clone(&next);
                self.classroom_theme = next;
            }
            None => self.player.show.restyle(|appearance| appearance.theme = next),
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
            _ => self.await_drawings(self.files.platform.open_in_background(paths)),
        }
    }

    fn show_drawings(&mut self, mut opened: Opened) {
        if self.session.is_some() {
            self.enter_classroom(Lesson::from_figure(opened.drawings.swap_remove(0).into(), None));
        } else {
            self.left_sessions.forget_scenes();
            self.player.play(Playlist::drawings(opened.drawings));
        }
        for remark in opened.remarks {
            self.notify_and_log(remark);
        }
    }

    fn save_drawing(&mut self, drawing: Option<Drawing>) {
        match drawing {
            Some(drawing) => self.save("bezier", |out| export::write_bezier(&drawing, out)),
            None => self.notify(format!("Not saved: {}", export::ONLY_PLANE)),
        }
    }

    /// Saves a new file named for what is on screen, and says where.
    fn save(&mut self, extension: &str, write: impl FnOnce(&mut dyn Write) -> Result<()>) {
        let seed = self.player.show.settings().seed;
        let stem = match self.session {
            Some(_) => "casteljau-classroom".to_owned(),
            None => format!("casteljau-{seed}-{}", self.player.scene_index() + 1),
        };
        let mut bytes = Vec::new();
        let outcome = write(&mut bytes).and_then(|()| self.files.save(&stem, extension, &bytes));
        self.report_saving(outcome);
    }

    fn report_saving(&mut self, outcome: Result<PathBuf>) {
        self.notify_and_log(match outcome {
            Ok(path) => format!("Saved {}", self.files.platform.location(&path)),
            Err(error) => format!("Not saved: {error:#}"),
        });
    }

    fn notify_and_log(&mut self, text: String) {
        self.files.platform.log(&text);
        self.notify(text);
    }
}

fn is_back_key(input: &Input) -> bool {
    matches!(*input, Input::Key(press) if WINDOW_KEYS.action(press) == Some(WindowAction::Back))
}
