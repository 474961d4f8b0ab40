//! Choosing between the GPU painter and the software one.

use anyhow::Result;

use super::software::SoftwarePainter;
use crate::desktop::{self, Backend, WindowHandle};
use crate::picture::Picture;
use crate::render::gpu::GpuPainter;

/// What paints the window.
pub enum Painter {
    Gpu(Box<GpuPainter>),
    Software(Box<SoftwarePainter>),
}

impl Painter {
    /// The cheaper painter for this machine, unless `CASTELJAU_PAINTER` is `gpu`.
    pub fn new(backend: Backend) -> Result<Self> {
        if !desktop::is_gpu_forced()
            && let Some(painter) = SoftwarePainter::new(backend == Backend::X11)
        {
            return Ok(Self::Software(painter.into()));
        }
        Ok(Self::Gpu(GpuPainter::new()?.into()))
    }

    /// Whether it wants another frame even of the same picture.
    pub fn is_settling(&self) -> bool {
        matches!(self, Self::Software(painter) if painter.is_settling())
    }

    /// Paints the next frame.
    pub fn paint(&mut self, picture: &Picture, handle: &WindowHandle) {
        match self {
            Self::Gpu(painter) => painter.paint(picture),
            Self::Software(painter) => painter.paint(picture, handle),
        }
    }
}
