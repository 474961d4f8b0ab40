//! Drawings that are being opened while the window carries on, and what each is wanted for.

use std::path::PathBuf;

use anyhow::Result;

use crate::drawing::Opened;
use crate::platform::PendingDrawings;

/// How often, in seconds, a still window looks whether its files have opened.
const POLL_INTERVAL: f64 = 0.1;

/// Why drawings are being opened. It is settled when they are asked for, not when they arrive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The settings name these files.
    Named(Vec<PathBuf>),
    /// They were dropped on the show, and play until it ends.
    Play,
    /// They were dropped on the settings panel, and join the drawings that are kept.
    Keep,
    /// They were dropped on the classroom, which opens the first.
    Study,
}

/// The files that are being opened.
#[derive(Default)]
pub struct Loading {
    jobs: Vec<Job>,
}

struct Job {
    purpose: Purpose,
    pending: PendingDrawings,
    remarks: Vec<String>,
}

/// A job that has finished.
pub struct Finished {
    pub purpose: Purpose,
    pub outcome: Result<Opened>,
    /// The remarks that the job was started with.
    pub earlier_remarks: Vec<String>,
}

impl Loading {
    /// Waits for more drawings. The remarks come back with them.
    pub fn start(&mut self, purpose: Purpose, pending: PendingDrawings, remarks: Vec<String>) {
        if purpose == Purpose::Play {
            // Files that were dropped earlier must not arrive later, and take the place of these.
            self.jobs.retain(|earlier| earlier.purpose != Purpose::Play);
        }
        self.jobs.push(Job { purpose, pending, remarks });
    }

    /// Sees to it that, of files that the settings have named, only `missing` are being opened.
    pub fn follow(&mut self, missing: &[PathBuf], open: impl FnOnce() -> PendingDrawings) {
        self.jobs.retain(|job| !matches!(&job.purpose, Purpose::Named(old) if old != missing));
        let has_begun = self.jobs.iter().any(|job| matches!(job.purpose, Purpose::Named(_)));
        if !missing.is_empty() && !has_begun {
            self.start(Purpose::Named(missing.to_vec()), open(), Vec::new());
        }
    }

    /// One job that has finished, if any has.
    pub fn take_finished(&mut self) -> Option<Finished> {
        for (index, job) in self.jobs.iter().enumerate() {
            if let Ok(outcome) = job.pending.try_recv() {
                let Job { purpose, remarks, .. } = self.jobs.remove(index);
                return Some(Finished { purpose, outcome, earlier_remarks: remarks });
            }
        }
        None
    }

    /// Whether anything is being opened.
    pub fn is_busy(&self) -> bool {
        !self.jobs.is_empty()
    }

    /// When to look for finished jobs next, if there are any jobs.
    pub fn deadline(&self, now: f64) -> Option<f64> {
        self.is_busy().then_some(now + POLL_INTERVAL)
    }
}
