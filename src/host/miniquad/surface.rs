//! miniquad's window as the game loop's surface, with the cheaper of the two renderers.

use std::rc::Rc;
use std::time::{Duration, SystemTime};

use anyhow::Result;
use macroquad::miniquad::window;

use super::blitter::Blitter;
use super::memory::MemoryTrimmer;
use super::tiles::WindowTiles;
use crate::app::{Surface, SurfaceState, Vblank};
use crate::host::target::{Placement, is_gpu_forced};
use crate::host::window::WindowHandle;
use crate::picture::{Picture, Size};
use crate::render::gpu::GpuPainter;
use crate::render::software::Presenter;
use crate::system;

/// A longer gap between two frames may have been a suspend.
const SUSPEND_GAP: Duration = Duration::from_secs(3);

/// The inside of the window.
pub struct WindowSurface {
    pub vblank: Option<Vblank>,
    handle: Rc<WindowHandle>,
    renderer: Renderer,
    trimmer: MemoryTrimmer,
    last_frame: SystemTime,
    /// Whether miniquad was last told to fill the screen. It has no way to be asked.
    is_fullscreen: bool,
    shows_pointer: bool,
}

enum Renderer {
    Gpu(Box<GpuPainter>),
    Software(Box<Presenter<WindowTiles>>),
}

impl WindowSurface {
    /// Paints on the processor if OpenGL is only emulated, unless `CASTELJAU_PAINTER` is `gpu`.
    pub fn new(handle: Rc<WindowHandle>) -> Result<Self> {
        let renderer = if !is_gpu_forced() && Blitter::is_opengl_emulated() {
            let capabilities = &handle.capabilities;
            let tiles = WindowTiles::new(capabilities.backend, capabilities.tiles.clone());
            Renderer::Software(Presenter::new(tiles).into())
        } else {
            Renderer::Gpu(GpuPainter::new()?.into())
        };
        Ok(Self {
            vblank: None,
            is_fullscreen: handle.placement != Placement::Window,
            handle,
            renderer,
            trimmer: MemoryTrimmer::default(),
            last_frame: SystemTime::now(),
            shows_pointer: true,
        })
    }

    /// Whether the last frame may have missed the screen, so that another should follow.
    pub fn is_settling(&self) -> bool {
        match &self.renderer {
            Renderer::Gpu(_) => false,
            Renderer::Software(presenter) => presenter.target.is_settling(),
        }
    }
}

impl Surface for WindowSurface {
    fn state(&self) -> SurfaceState {
        let (width, height) = window::screen_size();
        let size = Size::new(width.max(1.0) as u32, height.max(1.0) as u32);
        SurfaceState { vblank: self.vblank, ..self.handle.state(size) }
    }

    fn present(&mut self, picture: &Picture) -> Result<()> {
        match &mut self.renderer {
            Renderer::Gpu(painter) => {
                // NVIDIA's driver loses what was drawn into textures over a suspend, and only the
                // wall clock runs on through one.
                let follows_closely = self.last_frame.elapsed().is_ok_and(|gap| gap < SUSPEND_GAP);
                self.last_frame = SystemTime::now();
                if !follows_closely {
                    painter.invalidate();
                }
                painter.paint(picture);
            }
            Renderer::Software(presenter) => presenter.present(picture)?,
        }
        self.trimmer.after_frame(picture.size);
        Ok(())
    }

    fn cpu_time(&self) -> Option<f64> {
        match self.renderer {
            Renderer::Gpu(_) => None,
            Renderer::Software(_) => system::thread_cpu_time(),
        }
    }

    fn show_pointer(&mut self, shown: bool) {
        if shown != self.shows_pointer {
            self.shows_pointer = shown;
            window::show_mouse(shown);
        }
    }

    fn toggle_fullscreen(&mut self) {
        if let Some(placing) = &self.handle.capabilities.placing {
            placing.toggle_fullscreen();
        } else {
            self.is_fullscreen = !self.is_fullscreen;
            window::set_fullscreen(self.is_fullscreen);
        }
    }
}
