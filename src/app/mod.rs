//! What the window shows and how it answers the user, with no window in it.

mod keys;
mod loader;
mod overlay;
mod player;
mod saver;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;

use crate::drawing::Opened;
use crate::input::Input;
use crate::picture::{Picture, Size, Theme};
use crate::show::Programme;
use crate::{export, files};
use keys::Action;
use loader::Loader;
use overlay::Notice;
pub use player::Player;
use saver::Saver;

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

pub struct App {
    role: Role,
    saver: Saver,
    loader: Loader,
    player: Player,
    themes: Vec<Arc<Theme>>,
    /// Where pictures are saved.
    folder: PathBuf,
    tick: Tick,
    notice: Option<Notice>,
    pointer_hides_at: f64,
    shows_help: bool,
    shows_readout: bool,
}

impl App {
    pub fn new(role: Role, player: Player, themes: Vec<Arc<Theme>>, folder: PathBuf) -> Self {
        Self {
            role,
            saver: Saver::default(),
            loader: Loader::default(),
            player,
            themes,
            folder,
            tick: Tick::default(),
            notice: (role == Role::Window).then(|| Notice::new("Press ? for help".to_owned(), 0.0)),
            pointer_hides_at: POINTER_PATIENCE,
            shows_help: false,
            shows_readout: false,
        }
    }

    pub fn advance(&mut self, tick: Tick, size: Size) {
        self.tick = tick;
        self.notice.take_if(|notice| notice.until() <= tick.now);
        match self.loader.finished() {
            Some(Ok(opened)) => self.play(opened),
            Some(Err(error)) => self.announce(format!("{error:#}")),
            None => {}
        }
        self.player.show.resize(size);
        self.player.advance(tick.step);
    }

    pub fn handle(&mut self, input: Input) -> Option<Request> {
        match input {
            _ if self.role == Role::Guest => {}
            _ if self.role == Role::Saver => {
                return self.saver.is_woken_by(&input, self.tick.now).then_some(Request::Quit);
            }
            Input::Drop(paths) => self.loader.open(paths),
            Input::Key(press) => return self.act(Action::of(press)?),
            _ => self.pointer_hides_at = self.tick.now + POINTER_PATIENCE,
        }
        None
    }

    pub fn picture(&mut self) -> Picture {
        let mut picture = self.player.picture();
        let theme = Arc::clone(&self.player.show.look().theme);
        if self.shows_readout {
            overlay::readout(&mut picture, &theme, &self.player.readout(self.tick.frame_rate));
        }
        if self.shows_help {
            overlay::help(&mut picture, &theme, keys::HELP);
        } else if let Some(notice) = &self.notice {
            notice.paint(&mut picture, &theme, self.tick.now, !self.player.paused);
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

    fn fades_in(&self) -> bool {
        self.role == Role::Saver && self.tick.now < saver::FADE_IN
    }

    pub fn shows_pointer(&self) -> bool {
        match self.role {
            Role::Window => self.tick.now < self.pointer_hides_at,
            Role::Saver => false,
            Role::Guest => true,
        }
    }

    pub fn next_change(&self) -> NextChange {
        if !self.player.paused || self.fades_in() || self.loader.is_busy() {
            return NextChange::AtOnce;
        }
        let deadlines = self.notice.iter().map(Notice::until).chain([self.pointer_hides_at]);
        let waits = deadlines.map(|deadline| deadline - self.tick.now).filter(|wait| *wait > 0.0);
        waits.reduce(f64::min).map_or(NextChange::Never, NextChange::InSeconds)
    }

    fn act(&mut self, action: Action) -> Option<Request> {
        match action {
            Action::Pause => self.player.paused ^= true,
            Action::Skip(step) => self.player.skip(step),
            Action::Scrub(change) => self.player.scrub(change),
            Action::Hasten(factor) => {
                let speed = self.player.hasten(factor);
                self.say(format!("Speed ×{}", (speed * 100.0).round() / 100.0));
            }
            Action::Construction => self.player.show.restyle(|look| look.construction ^= true),
            Action::Theme => self.next_theme(),
            Action::Readout => self.shows_readout ^= true,
            Action::SavePicture => {
                let picture = self.player.picture();
                self.save("png", |out| export::Still::Png.write(&picture, out));
            }
            Action::SaveDrawing => match self.player.show.drawing(self.player.place().0) {
                Some(drawing) => self.save("bezier", |out| export::write_bezier(&drawing, out)),
                None => self.say("Only curves in the plane can be saved as .bezier".to_owned()),
            },
            Action::Help => self.shows_help ^= true,
            Action::Back if self.shows_help => self.shows_help = false,
            Action::Back | Action::Quit => return Some(Request::Quit),
            Action::Fullscreen => return Some(Request::ToggleFullscreen),
        }
        None
    }

    fn next_theme(&mut self) {
        let current = self.themes.iter().position(|theme| *theme == self.player.show.look().theme);
        let next =
            Arc::clone(&self.themes[current.map_or(0, |index| index + 1) % self.themes.len()]);
        self.say(format!("Theme: {}", next.name));
        self.player.show.restyle(|look| look.theme = next);
    }

    /// Saves a new file named for what is playing, and says where.
    fn save(&mut self, extension: &str, contents: impl FnOnce(&mut dyn Write) -> Result<()>) {
        let stem =
            format!("casteljau-{}-{}", self.player.show.settings().seed, self.player.place().0 + 1);
        let outcome = match files::create_numbered(&self.folder, &stem, extension, contents) {
            Ok(path) => format!("Saved {}", path.display()),
            Err(error) => format!("Not saved: {error:#}"),
        };
        self.announce(outcome);
    }

    fn play(&mut self, opened: Opened) {
        self.player.play(Programme::drawings(opened.drawings));
        opened.remarks.into_iter().for_each(|remark| self.announce(remark));
    }

    /// Says something on screen, and in the terminal, where it stays.
    fn announce(&mut self, text: String) {
        crate::report(&text);
        self.say(text);
    }

    /// Shows a message for a few seconds.
    pub fn say(&mut self, text: String) {
        self.shows_help = false;
        self.notice = Some(Notice::new(text, self.tick.now));
    }
}
