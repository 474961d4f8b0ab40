//! What the settings panel asks of the desktop: the screensaver, and the monitors.

use std::rc::Rc;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use anyhow::{Error, Result};

/// How often, in seconds, an open panel asks the desktop for its state, and looks for an answer.
const SURVEY_INTERVAL: f64 = 3.0;
const ANSWER_INTERVAL: f64 = 0.1;
/// The idleness to offer while the screensaver is off: a minute under GNOME's time for blanking.
const DEFAULT_DELAY: Duration = Duration::from_secs(240);

/// The desktop round a window.
pub trait Desktop {
    /// Makes any change, and then finds out the desktop's state, without holding up the caller.
    fn survey(&self, change: Option<SaverChange>) -> Receiver<Survey>;

    /// Starts another process of this program.
    fn launch(&self, launch: Launch) -> Result<()>;
}

/// A change to the screensaver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SaverChange {
    StartAfter(Duration),
    Stop,
}

/// What another process is to show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Launch {
    Saver,
    /// The show on this monitor, which the settings file names, unless it is there already.
    Monitor(String),
    /// An ordinary window, with the settings panel open.
    Panel,
}

/// The desktop's state, and why a change to it failed, if one did.
pub type Survey = (DesktopState, Result<()>);

/// What the desktop is like at one moment.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DesktopState {
    /// `None` where the program cannot be the screensaver.
    pub saver: Option<SaverState>,
    /// The monitors, in the order of their numbers.
    pub monitors: Vec<MonitorChoice>,
}

/// Whether the program is the screensaver.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SaverState {
    /// The idleness after which the screensaver starts, if it is on.
    pub after: Option<Duration>,
    /// The idleness after which the desktop blanks or locks the screen, if that is known.
    pub blanks_after: Option<Duration>,
    /// Anything else that the user should know, as a sentence.
    pub remark: Option<String>,
}

/// A monitor that the show can fill.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MonitorChoice {
    pub name: String,
    /// Words by which the user can tell which monitor this is, such as "the main monitor".
    pub description: String,
}

/// The desktop's last known state, and the requests that are under way.
pub struct DesktopLink {
    pub desktop: Rc<dyn Desktop>,
    /// `None` until the desktop has first answered.
    pub state: Option<DesktopState>,
    /// The screensaver's time as the panel shows it, whether the screensaver is on or off.
    pub delay: Duration,
    /// The request under way, with its change if it makes one.
    pending: Option<(Option<SaverChange>, Receiver<Survey>)>,
    /// The change to make once the change under way is done.
    queued: Option<SaverChange>,
    poll_at: f64,
}

impl DesktopLink {
    /// A link that has asked nothing yet.
    pub fn new(desktop: Rc<dyn Desktop>) -> Self {
        Self {
            desktop,
            state: None,
            delay: DEFAULT_DELAY,
            pending: None,
            queued: None,
            poll_at: 0.0,
        }
    }

    /// Whether the screensaver is on, or is about to be.
    pub fn is_saver_on(&self) -> bool {
        match self.queued.or(self.change_under_way()) {
            Some(change) => change != SaverChange::Stop,
            None => self.saver().is_some_and(|saver| saver.after.is_some()),
        }
    }

    /// The screensaver's state, if that is known and the desktop has one.
    pub fn saver(&self) -> Option<&SaverState> {
        self.state.as_ref()?.saver.as_ref()
    }

    /// Switches the screensaver on, after [`delay`](Self::delay), or off.
    pub fn set_saver(&mut self, is_on: bool) {
        let change = if is_on { SaverChange::StartAfter(self.delay) } else { SaverChange::Stop };
        if self.change_under_way().is_some() {
            self.queued = Some(change);
        } else {
            self.ask(Some(change));
        }
        self.poll_at = 0.0;
    }

    /// Takes any answer and asks again when that is due. Returns why a change failed, if one did.
    pub fn poll(&mut self, now: f64, is_watched: bool) -> Option<Error> {
        let mut failure = None;
        if let Some((state, outcome)) =
            self.pending.as_ref().and_then(|(_, answer)| answer.try_recv().ok())
        {
            (self.state, self.pending, failure) = (Some(state), None, outcome.err());
            self.poll_at = now + SURVEY_INTERVAL;
            match self.queued.take() {
                Some(change) => self.ask(Some(change)),
                None => {
                    self.delay = self.saver().and_then(|saver| saver.after).unwrap_or(self.delay)
                }
            }
        } else if self.pending.is_none() && is_watched && now >= self.poll_at {
            self.ask(None);
        }
        if self.pending.is_some() {
            self.poll_at = now + ANSWER_INTERVAL;
        }
        failure
    }

    /// When to [`poll`](Self::poll) next, if ever.
    pub fn deadline(&self, is_watched: bool) -> Option<f64> {
        (is_watched || self.pending.is_some()).then_some(self.poll_at)
    }

    /// Waits for the changes that the user has asked for, since the program is about to end.
    pub fn finish(&mut self) -> Result<()> {
        while let Some((Some(_), answer)) = self.pending.take() {
            answer.recv()?.1?;
            if let Some(change) = self.queued.take() {
                self.ask(Some(change));
            }
        }
        Ok(())
    }

    fn change_under_way(&self) -> Option<SaverChange> {
        self.pending.as_ref()?.0
    }

    fn ask(&mut self, change: Option<SaverChange>) {
        self.pending = Some((change, self.desktop.survey(change)));
    }
}
