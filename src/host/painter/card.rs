//! A graphics card that has been proved.

use std::fmt::Display;
use std::time::{Duration, SystemTime};

use anyhow::Result;

use super::choice::{NoCard, PainterChoice};
use crate::picture::Picture;
use crate::render::gpu::{GpuPainter, driver};
use crate::support::panics;

/// A longer gap between two frames may have been a suspend.
const SUSPEND_GAP: Duration = Duration::from_secs(3);

/// The GPU painter, on the OpenGL context that is current whenever it is called.
pub struct Card {
    /// The driver's name for the card.
    pub renderer: String,
    painter: GpuPainter,
    /// The time of the last frame by the wall clock, which alone runs on through a suspend.
    last_frame: SystemTime,
}

impl Card {
    /// Checks that there is a card behind the context, and that it paints rightly.
    pub fn prove(choice: &PainterChoice) -> Result<Self, NoCard> {
        let renderer = driver::renderer();
        choice.accept(&renderer)?;
        let painter = attempt(&renderer, GpuPainter::new)?;
        Ok(Self { renderer, painter, last_frame: SystemTime::now() })
    }

    /// Paints the next frame, for the caller to swap.
    pub fn paint(&mut self, picture: &Picture) -> Result<(), NoCard> {
        let follows_closely = self.last_frame.elapsed().is_ok_and(|gap| gap < SUSPEND_GAP);
        attempt(&self.renderer, || {
            // A suspend can lose a context without a word, and NVIDIA's driver loses what was
            // drawn into textures.
            if !follows_closely {
                self.painter.prove()?;
            }
            self.painter.paint(picture)
        })?;
        self.last_frame = SystemTime::now();
        Ok(())
    }

    /// The reason for giving this card up, when its host finds a fault.
    #[cfg(target_os = "linux")]
    pub fn failure(&self, cause: impl Display) -> NoCard {
        failure(&self.renderer, cause)
    }
}

/// Does work on the card. miniquad panics if the driver lacks a function, or answers oddly.
fn attempt<T>(renderer: &str, work: impl FnOnce() -> Result<T>) -> Result<T, NoCard> {
    match panics::catch(work) {
        Ok(outcome) => outcome.map_err(|error| failure(renderer, error)),
        Err(panic) => Err(failure(renderer, panic)),
    }
}

fn failure(renderer: &str, cause: impl Display) -> NoCard {
    NoCard::Failed { renderer: renderer.to_owned(), cause: cause.to_string() }
}
