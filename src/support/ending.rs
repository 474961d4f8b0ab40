//! The end of a run. Any thread may request the end, and the game loop then stops.

use std::sync::{Arc, Condvar, Mutex};

use anyhow::{Error, Result, anyhow};

/// Whether the program has been asked to end, and why. Its clones all share that state.
#[derive(Clone, Default)]
pub struct Ending(Arc<Shared>);

#[derive(Default)]
struct Shared {
    /// `None` until the end is requested. An error is kept as its message, to be read many times.
    outcome: Mutex<Option<Result<(), String>>>,
    requested: Condvar,
}

impl Ending {
    /// Asks the program to end, with nothing wrong.
    pub fn request(&self) {
        self.0.outcome.lock().unwrap().get_or_insert(Ok(()));
        self.0.requested.notify_all();
    }

    /// Asks the program to end with this error. The first error is the one that is reported.
    pub fn fail(&self, error: Error) {
        let mut outcome = self.0.outcome.lock().unwrap();
        if !matches!(*outcome, Some(Err(_))) {
            *outcome = Some(Err(format!("{error:#}")));
        }
        self.0.requested.notify_all();
    }

    /// Whether the program has been asked to end.
    pub fn is_requested(&self) -> bool {
        self.0.outcome.lock().unwrap().is_some()
    }

    /// The error that the program is to end with, if there has been one.
    pub fn outcome(&self) -> Result<()> {
        self.0.outcome.lock().unwrap().clone().unwrap_or(Ok(())).map_err(|message| anyhow!(message))
    }

    /// Calls `wake` on a new thread once the end is requested.
    pub fn on_request(&self, wake: impl FnOnce() + Send + 'static) {
        let ending = self.clone();
        std::thread::spawn(move || {
            let outcome = ending.0.outcome.lock().unwrap();
            drop(ending.0.requested.wait_while(outcome, |outcome| outcome.is_none()));
            wake();
        });
    }
}
