//! One Wayland surface with an app in it, paced by frame callbacks.

use std::time::{Duration, Instant};

use anyhow::Result;
use smithay_client_toolkit::compositor::FrameCallbackData;
use smithay_client_toolkit::reexports::client::protocol::wl_buffer::WlBuffer;
use smithay_client_toolkit::reexports::client::protocol::wl_callback::WlCallback;
use smithay_client_toolkit::reexports::client::protocol::wl_output::WlOutput;
use smithay_client_toolkit::reexports::client::protocol::wl_surface::WlSurface;
use smithay_client_toolkit::reexports::client::{Dispatch, QueueHandle};
use smithay_client_toolkit::reexports::protocols::wp::viewporter::client::wp_viewport::WpViewport;
use smithay_client_toolkit::shm::Shm;

use super::buffers::{InUse, Swapchain};
use super::outputs::Output;
use crate::app::{App, NextChange, WindowRequest};
use crate::curve::{Point, xy};
use crate::desktop::{FramePacer, FrameRate};
use crate::picture::Size;
use crate::ui::input::Input;

/// An app, and the surface that shows it.
pub struct AppSurface {
    pub app: App,
    pub surface: WlSurface,
    /// The outputs that it is on.
    pub outputs: Vec<WlOutput>,
    /// Without one, the scale must be whole.
    viewport: Option<WpViewport>,
    /// In the compositor's units. None until the compositor has said that it may be shown.
    size: Option<Size>,
    scale: f64,
    refresh_rate: Option<f64>,
    swapchain: Swapchain,
    pacer: FramePacer,
    /// When the last frame was shown. None until it is, which on a hidden surface may be never.
    presented: Option<Instant>,
    /// Whether something has happened that the last frame does not show.
    is_outdated: bool,
    /// When the app wants attention even if it is not seen.
    deadline: Option<Instant>,
}

impl AppSurface {
    /// Takes a surface that has its role, and has not been shown.
    pub fn new(app: App, surface: WlSurface, viewport: Option<WpViewport>) -> Self {
        Self {
            app,
            surface,
            viewport,
            outputs: Vec::new(),
            size: None,
            scale: 1.0,
            refresh_rate: None,
            swapchain: Swapchain::default(),
            pacer: FramePacer::new(),
            presented: Some(Instant::now()),
            is_outdated: true,
            deadline: None,
        }
    }

    /// Takes the size that the compositor gives, in its own units.
    pub fn configure(&mut self, size: Size) {
        self.size = Some(size);
        self.repaint_all();
        // The compositor waits for an answer, even from a surface that it is not showing.
        self.presented.get_or_insert_with(Instant::now);
    }

    /// Whether the compositor has said that it may be shown.
    pub fn is_configured(&self) -> bool {
        self.size.is_some()
    }

    /// Takes on the scale and the refresh rate of the finest of these outputs.
    pub fn follow<'a>(&mut self, outputs: impl Iterator<Item = &'a Output>) {
        let Some(output) = outputs.max_by(|a, b| a.scale.total_cmp(&b.scale)) else { return };
        let scale = if self.viewport.is_some() { output.scale } else { output.scale.ceil() };
        self.refresh_rate = Some(output.refresh_rate);
        if scale != self.scale {
            self.scale = scale;
            self.repaint_all();
        }
    }

    /// Notes that the compositor has shown the last frame, and is ready for another.
    pub fn frame_shown(&mut self) {
        self.presented = Some(Instant::now());
    }

    /// A position on the surface, in pixels.
    pub fn to_pixels(&self, (x, y): (f64, f64)) -> Point {
        xy(x, y) * self.scale
    }

    /// Passes input on at once, since no frame may come while the display is off.
    pub fn handle(&mut self, input: Input) -> Option<WindowRequest> {
        self.catch_up(Instant::now());
        self.app.handle(input)
    }

    /// Paints a frame if one is due, and says when to be called again if nothing else happens.
    pub fn update<State>(
        &mut self,
        fps: Option<u32>,
        on_battery: bool,
        shm: &Shm,
        queue: &QueueHandle<State>,
    ) -> Result<Option<Instant>>
    where
        State: Dispatch<WlBuffer, InUse> + Dispatch<WlCallback, FrameCallbackData> + 'static,
    {
        let now = Instant::now();
        let rate = FrameRate::new(fps, on_battery, self.refresh_rate);
        if self.deadline.is_some_and(|deadline| deadline <= now) {
            self.catch_up(now);
        }
        if self.next_frame_at(rate).is_some_and(|due| due <= now)
            && let Some(size) = self.size
        {
            let pixels = self.pixel_size();
            self.app.advance(self.pacer.tick(now, rate), pixels);
            if self.swapchain.paint(&self.app.picture(), &self.surface, shm, queue)? {
                match &self.viewport {
                    Some(viewport) => {
                        viewport.set_destination(size.width as i32, size.height as i32)
                    }
                    None => self.surface.set_buffer_scale(self.scale as i32),
                }
                self.surface.frame(queue, FrameCallbackData(self.surface.clone()));
                self.surface.commit();
                self.presented = None;
            }
            self.is_outdated = false;
            self.pacer.was_idle = self.app.next_change(true) != NextChange::AtOnce;
            self.set_deadline(now);
        }
        Ok(self.next_frame_at(rate).into_iter().chain(self.deadline).min())
    }

    /// When to paint next, unless nothing is to change or the compositor is not ready.
    fn next_frame_at(&self, rate: FrameRate) -> Option<Instant> {
        let presented = self.presented?;
        let is_wanted = self.is_outdated || !self.pacer.was_idle;
        (is_wanted && self.size.is_some() && self.swapchain.is_ready())
            .then(|| self.pacer.next_frame_at(rate, presented))
    }

    /// Sets the app's clock without moving the show on.
    fn catch_up(&mut self, now: Instant) {
        let size = self.pixel_size();
        self.app.advance(self.pacer.between_frames(now), size);
        self.is_outdated = true;
        self.set_deadline(now);
    }

    fn set_deadline(&mut self, now: Instant) {
        self.deadline = match self.app.next_change(false) {
            NextChange::InSeconds(wait) => Some(now + Duration::from_secs_f64(wait)),
            NextChange::AtOnce | NextChange::Never => None,
        };
    }

    fn repaint_all(&mut self) {
        self.swapchain.invalidate();
        self.is_outdated = true;
    }

    fn pixel_size(&self) -> Size {
        let size = self.size.unwrap_or(Size::new(1, 1));
        let pixels = |units: u32| ((f64::from(units) * self.scale).round() as u32).max(1);
        Size::new(pixels(size.width), pixels(size.height))
    }
}

impl Drop for AppSurface {
    fn drop(&mut self) {
        if let Some(viewport) = &self.viewport {
            viewport.destroy();
        }
    }
}
