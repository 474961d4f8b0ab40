//! Opening files without holding up the window.

use std::path::PathBuf;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};

use crate::drawing::{self, Opened};
use crate::report::panic_text;

#[derive(Default)]
pub struct Loader(Option<JoinHandle<Result<Opened>>>);

impl Loader {
    /// Starts on these files, in place of any that it was still opening.
    pub fn open(&mut self, paths: Vec<PathBuf>) {
        self.0 = Some(std::thread::spawn(move || drawing::open_all(&paths)));
    }

    /// The outcome, if it comes within this long.
    pub fn wait(&mut self, patience: Duration) -> Option<Result<Opened>> {
        let start = Instant::now();
        while self.0.as_ref().is_some_and(|thread| !thread.is_finished())
            && start.elapsed() < patience
        {
            std::thread::sleep(Duration::from_millis(1));
        }
        self.finished()
    }

    pub fn is_busy(&self) -> bool {
        self.0.is_some()
    }

    /// The outcome, once.
    pub fn finished(&mut self) -> Option<Result<Opened>> {
        let thread = self.0.take_if(|thread| thread.is_finished())?;
        Some(
            thread
                .join()
                .unwrap_or_else(|cause| Err(anyhow!("cannot open that ({})", panic_text(&*cause)))),
        )
    }
}
