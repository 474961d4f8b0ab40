//! The one rule: the saver is up exactly while the user is idle and nothing stands in its way.
//!
//! It is a state machine with no clock and no process in it. Every time is in seconds.

/// How often to look while the saver is up.
const PLAYING_INTERVAL: f64 = 0.5;
/// How often to ask for obstacles while the saver is up, and at most while one keeps it away.
const OBSTACLE_INTERVAL: f64 = 2.0;
const MAX_BLOCKED_INTERVAL: f64 = 30.0;
/// Two readings of one input's time differ by less than this.
const INPUT_JITTER: f64 = 0.2;
/// A saver that is listening has a heartbeat within this long of any input, before or after.
const ANSWER_TIME: f64 = 1.25;
/// Input that a listening saver outlives by this long was a bumped desk or a media key.
const BUMP_TIME: f64 = 3.0;
/// Input in this many different seconds of the last `RETURN_SPAN` is the user, whatever the saver says.
const RETURN_SECONDS: usize = 6;
const RETURN_SPAN: f64 = 15.0;
/// How long a saver that is told to stop has, before it is killed.
const STOP_TIME: f64 = 1.5;
/// A saver that has lasted this long is not counted among those that keep failing.
const HEALTHY_TIME: f64 = 60.0;
const MAX_BACKOFF: f64 = 300.0;

/// What keeps the saver away though the user is idle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// Idling is inhibited, by the way that this names.
    Inhibitor(&'static str),
    Locker,
}

/// The desktop at one moment.
#[derive(Clone, Copy, Debug)]
pub struct Observation {
    pub now: f64,
    pub last_input: f64,
    /// The time of the saver's last heartbeat or else of its start, while its process runs.
    pub heartbeat: Option<f64>,
}

/// What is to be done.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Wait,
    StayAway(Obstacle),
    Start,
    /// Stop the saver: for this obstacle, or with none because it has missed the user's return.
    Stop(Option<Obstacle>),
    Kill,
    /// The saver has ended with nobody there, and is to start again after this long.
    BackOff(f64),
}

/// What the rule remembers from one observation to the next.
pub struct Rule {
    timeout: f64,
    /// When the user's idleness began: at the last input that counted, or an obstacle's going.
    idle_since: f64,
    last_input: f64,
    /// How many savers in a row have ended early with nobody there.
    failures: i32,
    state: State,
}

enum State {
    Waiting { not_before: f64 },
    Blocked,
    Playing(Play),
    Stopping { kill_at: f64 },
}

struct Play {
    since: f64,
    ask_obstacle_at: f64,
    /// The times of recent inputs, at least a second apart.
    inputs: Vec<f64>,
    /// The first input that no heartbeat has answered.
    unanswered: Option<f64>,
    /// Whether the last input may yet turn out to have been the user's return.
    is_in_doubt: bool,
}

impl Rule {
    /// The user counts as idle after `timeout`.
    pub fn new(timeout: f64) -> Self {
        let state = State::Waiting { not_before: f64::MIN };
        Self { timeout, idle_since: f64::MIN, last_input: f64::MIN, failures: 0, state }
    }

    /// Returns what to do, and when to look again unless the saver ends first.
    ///
    /// `obstacle` is called only when its answer matters, since asking costs more than the rest.
    pub fn decide(
        &mut self,
        seen: Observation,
        obstacle: impl FnOnce() -> Option<Obstacle>,
    ) -> (Action, f64) {
        let now = seen.now;
        if seen.last_input > self.last_input + INPUT_JITTER {
            self.last_input = seen.last_input;
            match &mut self.state {
                State::Playing(play) => play.note_input(seen.last_input),
                _ => self.note_return(),
            }
        }
        let is_due = now >= self.start_at();
        let action = match (&mut self.state, seen.heartbeat) {
            (State::Playing(play), Some(heartbeat)) => {
                play.is_in_doubt &= now < self.last_input + BUMP_TIME;
                if play.has_missed_user(now, heartbeat) {
                    self.note_return();
                    self.stop(now, None)
                } else if now >= play.ask_obstacle_at {
                    play.ask_obstacle_at = now + OBSTACLE_INTERVAL;
                    obstacle().map_or(Action::Wait, |found| self.stop(now, Some(found)))
                } else {
                    Action::Wait
                }
            }
            (State::Playing(play), None) if !play.is_in_doubt => {
                self.failures = if now - play.since < HEALTHY_TIME { self.failures + 1 } else { 1 };
                let delay = 2_f64.powi(self.failures - 1).min(MAX_BACKOFF);
                self.state = State::Waiting { not_before: now + delay };
                Action::BackOff(delay)
            }
            (State::Stopping { kill_at }, Some(_)) if now >= *kill_at => Action::Kill,
            (State::Stopping { .. }, Some(_)) => Action::Wait,
            (State::Playing(_) | State::Stopping { .. }, None) => {
                self.state = State::Waiting { not_before: now };
                self.note_return();
                Action::Wait
            }
            _ if !is_due => Action::Wait,
            _ => self.try_to_start(now, obstacle()),
        };
        let next = match self.state {
            State::Playing(_) | State::Stopping { .. } => now + PLAYING_INTERVAL,
            State::Blocked => now + self.timeout.min(MAX_BLOCKED_INTERVAL),
            State::Waiting { .. } => self.start_at().min(now + self.timeout),
        };
        (action, next)
    }

    fn start_at(&self) -> f64 {
        let idle_at = self.idle_since + self.timeout;
        if let State::Waiting { not_before } = self.state {
            idle_at.max(not_before)
        } else {
            idle_at
        }
    }

    fn try_to_start(&mut self, now: f64, obstacle: Option<Obstacle>) -> Action {
        if let Some(obstacle) = obstacle {
            self.state = State::Blocked;
            Action::StayAway(obstacle)
        } else if let State::Blocked = self.state {
            // The end of a film counts as the start of being idle.
            self.idle_since = now;
            self.state = State::Waiting { not_before: now };
            Action::Wait
        } else {
            self.state = State::Playing(Play {
                since: now,
                ask_obstacle_at: now + OBSTACLE_INTERVAL,
                inputs: Vec::new(),
                unanswered: None,
                is_in_doubt: false,
            });
            Action::Start
        }
    }

    fn stop(&mut self, now: f64, obstacle: Option<Obstacle>) -> Action {
        self.state = State::Stopping { kill_at: now + STOP_TIME };
        Action::Stop(obstacle)
    }

    /// Counts the last input as the user's own, so that idleness and any backing off start afresh.
    fn note_return(&mut self) {
        self.idle_since = self.idle_since.max(self.last_input);
        self.failures = 0;
        if let State::Waiting { .. } | State::Blocked = self.state {
            self.state = State::Waiting { not_before: f64::MIN };
        }
    }
}

impl Play {
    fn note_input(&mut self, time: f64) {
        self.is_in_doubt = true;
        self.unanswered.get_or_insert(time);
        self.inputs.retain(|&earlier| earlier > time - RETURN_SPAN);
        if self.inputs.last().is_none_or(|&last| time >= last + 1.0) {
            self.inputs.push(time);
        }
    }

    fn has_missed_user(&mut self, now: f64, heartbeat: f64) -> bool {
        self.unanswered.take_if(|input| heartbeat >= *input - ANSWER_TIME);
        self.unanswered.is_some_and(|input| now >= input + ANSWER_TIME)
            || self.inputs.len() >= RETURN_SECONDS
    }
}
