//! What the window shows and how it answers the user, with no window in it.

mod actions;
mod documents;
mod keys;
mod loader;
mod overlay;
mod player;
mod saver;
mod school;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use crate::input::Input;
use crate::picture::{Picture, Size, Theme};
use crate::report::report;
use crate::teach::{self, Lesson, Library};
use keys::Action;
pub use loader::Loader;
use overlay::Notice;
pub use player::Player;
use saver::Saver;
use school::School;

/// The seconds for which a pointer that has stopped stays in sight.
const POINTER_PATIENCE: f64 = 2.0;

/// What the window is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Answers the keys.
    Window,
    /// Ends on any input.
    Saver,
    /// Plays inside another program, which deals with the user.
    Guest,
}

/// What only the window can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    ToggleFullscreen,
    Quit,
}

/// When the picture will next change, if the user does nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NextChange {
    AtOnce,
    InSeconds(f64),
    Never,
}

/// The passing of time between two frames.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tick {
    /// Seconds since the window opened.
    pub now: f64,
    /// Seconds by which to move things on. It leaves out rests and stalls.
    pub step: f64,
    /// Frames a second, of late.
    pub frame_rate: f64,
}

/// What the user has, and where.
pub struct Belongings {
    pub themes: Vec<Arc<Theme>>,
    pub classroom_theme: Arc<Theme>,
    pub library: Library,
    /// Where pictures and drawings are saved.
    pub folder: PathBuf,
}

pub struct App {
    role: Role,
    belongings: Belongings,
    player: Player,
    /// While it is open, the show waits.
    school: Option<School>,
    /// The classroom as it was left, with the scene that was playing then.
    left: Option<(u64, School)>,
    saver: Saver,
    loader: Loader,
    tick: Tick,
    notice: Option<Notice>,
    pointer_hides_at: f64,
    shows_help: bool,
    shows_readout: bool,
}

impl App {
    pub fn new(role: Role, player: Player, belongings: Belongings) -> Self {
        Self {
            role,
            belongings,
            player,
            school: None,
            left: None,
            saver: Saver::default(),
            loader: Loader::default(),
            tick: Tick::default(),
            notice: (role == Role::Window).then(|| Notice::new("Press ? for help".to_owned(), 0.0)),
            pointer_hides_at: POINTER_PATIENCE,
            shows_help: false,
            shows_readout: false,
        }
    }

    pub fn enter_classroom(&mut self, lesson: Lesson) {
        self.notice = None;
        self.leave_classroom();
        self.left = None;
        let Belongings { classroom_theme, library, folder, .. } = &self.belongings;
        self.school = Some(School::new(
            lesson,
            self.player.show.size(),
            Arc::clone(classroom_theme),
            library.clone(),
            folder.clone(),
        ));
    }

    pub fn advance(&mut self, tick: Tick, size: Size) {
        self.tick = tick;
        self.notice.take_if(|notice| notice.until() <= tick.now);
        match self.loader.finished() {
            Some(Ok(opened)) => self.take_up(opened),
            Some(Err(error)) => self.announce(format!("{error:#}")),
            None => {}
        }
        self.player.show.resize(size);
        match &mut self.school {
            Some(school) => {
                school.classroom.size = size;
                school.advance(tick.now, tick.step);
            }
            None => self.player.advance(tick.step),
        }
    }

    pub fn handle(&mut self, input: Input) -> Option<Request> {
        let now = self.tick.now;
        match (input, &mut self.school) {
            _ if self.role == Role::Guest => {}
            (input, _) if self.role == Role::Saver => {
                return self.saver.is_woken_by(&input, now).then_some(Request::Quit);
            }
            (Input::Drop(paths), _) => self.open(paths),
            (Input::Press(..), _) if self.shows_help => self.shows_help = false,
            (Input::Key(press), _)
                if self.shows_help && Action::of(press) == Some(Action::Back) =>
            {
                self.shows_help = false;
            }
            (input, Some(school)) => {
                school.touch(now);
                return school
                    .classroom
                    .handle(input, now)
                    .and_then(|errand| self.run_errand(errand));
            }
            (Input::Key(press), None) => return self.press(press),
            (input, None) => {
                self.pointer_hides_at = now + POINTER_PATIENCE;
                self.player.follow_pointer(&input);
            }
        }
        None
    }

    pub fn picture(&mut self) -> Picture {
        let mut picture = self.bare_picture();
        let theme = self.theme();
        if self.shows_readout && self.school.is_none() {
            overlay::readout(&mut picture, &theme, &self.player.readout(self.tick.frame_rate));
        }
        if self.shows_help {
            overlay::help(
                &mut picture,
                &theme,
                if self.school.is_some() { teach::HELP } else { keys::HELP },
            );
        } else if let Some(notice) = &self.notice {
            let area =
                self.school.as_mut().map_or(picture.size.rect(), |school| school.classroom.stage());
            notice.paint(&mut picture, &theme, area, self.tick.now, self.is_moving());
        }
        if self.loader.is_busy() && self.role == Role::Window && !self.shows_readout {
            overlay::readout(&mut picture, &theme, "Opening…");
        }
        if self.fades_in() {
            saver::fade_in(&mut picture, self.tick.now);
        }
        picture
    }

    /// Whether it wants to know of the pointer even on other monitors.
    pub fn watches_whole_desktop(&self) -> bool {
        self.role == Role::Saver
    }

    pub fn shows_pointer(&self) -> bool {
        match self.role {
            Role::Window => self.school.is_some() || self.tick.now < self.pointer_hides_at,
            Role::Saver => false,
            Role::Guest => true,
        }
    }

    pub fn next_change(&self, is_seen: bool) -> NextChange {
        if is_seen && (self.is_moving() || self.fades_in()) {
            return NextChange::AtOnce;
        }
        let deadlines = [
            self.notice.as_ref().map(Notice::until),
            self.school.as_ref().map_or(Some(self.pointer_hides_at), School::keep_at),
            self.loader.is_busy().then_some(self.tick.now + 0.1),
        ];
        let waits = deadlines
            .into_iter()
            .flatten()
            .map(|deadline| deadline - self.tick.now)
            .filter(|wait| *wait > 0.0);
        waits.reduce(f64::min).map_or(NextChange::Never, NextChange::InSeconds)
    }

    /// Shows a message for a few seconds.
    pub fn say(&mut self, text: String) {
        self.shows_help = false;
        self.notice = Some(Notice::new(text, self.tick.now));
    }

    /// Takes over files that are still being opened.
    pub fn await_files(&mut self, loader: Loader) {
        self.loader = loader;
    }

    fn is_moving(&self) -> bool {
        self.school.as_ref().map_or(!self.player.paused, |school| school.classroom.is_playing())
    }

    fn fades_in(&self) -> bool {
        self.role == Role::Saver && self.tick.now < saver::FADE_IN
    }

    fn theme(&self) -> Arc<Theme> {
        Arc::clone(
            self.school
                .as_ref()
                .map_or(&self.player.show.appearance().theme, |school| &school.classroom.theme),
        )
    }

    /// The picture without the text over it.
    fn bare_picture(&mut self) -> Picture {
        self.school
            .as_mut()
            .map_or_else(|| self.player.picture(), |school| school.classroom.picture())
    }

    fn leave_classroom(&mut self) {
        let Some(mut school) = self.school.take() else { return };
        if let Some(kept) = school.leave() {
            self.announce(kept);
        }
        self.left = Some((self.player.place().0, school));
    }

    /// Says something on screen, and in the terminal, where it stays.
    fn announce(&mut self, text: String) {
        report(&text);
        self.say(text);
    }
}
