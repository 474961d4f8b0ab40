//! Choosing how to paint.

use anyhow::Result;

use super::card::CardPainter;
use super::software::SoftwarePainter;
use crate::desktop::Backend;
use crate::picture::Picture;

pub enum Painter {
    Card(Box<CardPainter>),
    Software(Box<SoftwarePainter>),
}

impl Painter {
    /// The cheaper painter for this machine, unless `CASTELJAU_PAINTER` is `card`.
    pub fn new(backend: Backend) -> Result<Self> {
        let insists_on_card =
            std::env::var_os("CASTELJAU_PAINTER").is_some_and(|choice| choice == "card");
        if !insists_on_card && let Some(painter) = SoftwarePainter::new(backend == Backend::X11) {
            return Ok(Self::Software(painter.into()));
        }
        Ok(Self::Card(CardPainter::new()?.into()))
    }

    /// Whether it wants another frame even of the same picture.
    pub fn is_settling(&self) -> bool {
        matches!(self, Self::Software(painter) if painter.is_settling())
    }

    pub fn paint(&mut self, picture: &Picture) {
        match self {
            Self::Card(painter) => painter.paint(picture),
            Self::Software(painter) => painter.paint(picture),
        }
    }
}
