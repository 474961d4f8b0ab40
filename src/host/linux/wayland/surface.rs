//! A Wayland surface as the game loop's surface, paced by frame callbacks.

use std::rc::Rc;

use anyhow::Result;
use smithay_client_toolkit::compositor::FrameCallbackData;
use smithay_client_toolkit::reexports::client::protocol::wl_buffer::WlBuffer;
use smithay_client_toolkit::reexports::client::protocol::wl_callback::WlCallback;
use smithay_client_toolkit::reexports::client::protocol::wl_output::WlOutput;
use smithay_client_toolkit::reexports::client::protocol::wl_surface::WlSurface;
use smithay_client_toolkit::reexports::client::{Dispatch, QueueHandle};
use smithay_client_toolkit::reexports::protocols::wp::viewporter::client::wp_viewport::WpViewport;
use smithay_client_toolkit::reexports::protocols::wp::fractional_scale::v1::client::wp_fractional_scale_v1::WpFractionalScaleV1;
use smithay_client_toolkit::shell::xdg::window::Window;
use smithay_client_toolkit::shm::Shm;

use super::buffers::{InUse, Swapchain};
use super::graphics::{Graphics, SurfaceCard};
use super::outputs::Output;
use crate::app::{Refresh, Surface, SurfaceState};
use crate::curve::{Point, xy};
use crate::host::clock::Clock;
use crate::picture::{Picture, Size};
use crate::render::software::Presenter;
use crate::system;

/// A client's state that takes the events of a surface's buffers and frame callbacks.
pub trait SurfaceEvents:
    Dispatch<WlBuffer, InUse> + Dispatch<WlCallback, FrameCallbackData> + Sized + 'static
{
}

impl<State> SurfaceEvents for State where
    State: Dispatch<WlBuffer, InUse> + Dispatch<WlCallback, FrameCallbackData> + 'static
{
}

/// The part of a window or a layer surface that shows the picture.
pub struct WaylandSurface<State> {
    /// Without the card, the presenter paints. The card comes first, since it must go first.
    card: Option<SurfaceCard>,
    /// The words for the painter, once the first frame has chosen one.
    painter: Option<String>,
    pub graphics: Rc<Graphics>,
    pub surface: WlSurface,
    pub clock: Clock,
    /// The outputs that the surface is on.
    pub outputs: Vec<WlOutput>,
    pub is_fullscreen: bool,
    pub shows_pointer: bool,
    /// What tells the surface its exact scale, and what that last said.
    pub fractional_scale: Option<WpFractionalScaleV1>,
    pub preferred_scale: Option<f64>,
    /// A layer surface has no window.
    window: Option<Window>,
    /// Without a viewport, the scale must be a whole number.
    viewport: Option<WpViewport>,
    /// The size in the compositor's units, once the compositor has said that it may be shown.
    size: Option<Size>,
    scale: f64,
    refresh: Refresh,
    presenter: Presenter<Swapchain<State>>,
    queue: QueueHandle<State>,
    /// Whether the compositor has asked for another frame. Of a hidden surface it may never do so.
    is_frame_wanted: bool,
    /// When the compositor last said that it had shown a frame.
    shown_at: Option<f64>,
}

impl<State: SurfaceEvents> WaylandSurface<State> {
    /// Takes a surface that has its role, and has not been shown.
    pub fn new(
        surface: WlSurface,
        window: Option<Window>,
        viewport: Option<WpViewport>,
        graphics: Rc<Graphics>,
        shm: &Shm,
        queue: &QueueHandle<State>,
    ) -> Self {
        Self {
            card: None,
            painter: None,
            graphics,
            surface,
            clock: Clock::start(),
            outputs: Vec::new(),
            is_fullscreen: false,
            shows_pointer: true,
            fractional_scale: None,
            preferred_scale: None,
            window,
            viewport,
            size: None,
            scale: 1.0,
            refresh: Refresh::Unknown,
            presenter: Presenter::new(Swapchain::new(shm, queue)),
            queue: queue.clone(),
            is_frame_wanted: false,
            shown_at: None,
        }
    }

    /// Takes the size that the compositor gives, in its own units.
    pub fn configure(&mut self, size: Size) {
        self.size = Some(size);
        self.presenter.invalidate();
        // The compositor waits for an answer, even from a surface that it is not showing.
        self.is_frame_wanted = true;
    }

    /// Whether the compositor has said that the surface may be shown.
    pub fn is_configured(&self) -> bool {
        self.size.is_some()
    }

    /// Takes on the scale and the refresh rate of the finest of these outputs.
    pub fn follow<'a>(&mut self, outputs: impl Iterator<Item = &'a Output>) {
        if let Some(output) = outputs.max_by(|a, b| a.scale.total_cmp(&b.scale)) {
            let scale = self.preferred_scale.unwrap_or(output.scale);
            self.scale = if self.viewport.is_some() { scale } else { scale.ceil() };
            self.refresh = Refresh::Hertz(output.refresh_rate);
        }
    }

    /// Notes that the compositor has shown the last frame. Returns whether that was the first.
    pub fn frame_shown(&mut self) -> bool {
        self.is_frame_wanted = true;
        self.shown_at.replace(self.clock.now()).is_none()
    }

    /// A position on the surface, in pixels.
    pub fn to_pixels(&self, (x, y): (f64, f64)) -> Point {
        xy(x, y) * self.scale
    }

    /// Shows the picture with the card, unless there is none or it fails. Returns whether it did.
    fn present_with_card(&mut self, picture: &Picture) -> bool {
        let card = match (self.card.take(), &self.painter) {
            (Some(card), _) => Ok(card),
            (None, None) => self.graphics.card_for(&self.surface, picture.size),
            (None, Some(_)) => return false,
        };
        let presented = card.and_then(|mut card| {
            card.present(picture, || self.prepare_commit())?;
            Ok(card)
        });
        match presented {
            Ok(card) => {
                let choice = &self.graphics.choice;
                self.painter.get_or_insert_with(|| choice.announce_gpu(&card.card.renderer));
                self.card = Some(card);
            }
            Err(reason) => self.painter = Some(self.graphics.give_up(reason)),
        }
        self.card.is_some()
    }

    /// Sets the scale of the next commit's buffer, and asks to hear when that has been shown.
    fn prepare_commit(&mut self) {
        match (&self.viewport, self.size) {
            (Some(viewport), Some(size)) => {
                viewport.set_destination(size.width as i32, size.height as i32)
            }
            _ => self.surface.set_buffer_scale(self.scale as i32),
        }
        self.surface.frame(&self.queue, FrameCallbackData(self.surface.clone()));
        self.is_frame_wanted = false;
    }
}

impl<State: SurfaceEvents> Surface for WaylandSurface<State> {
    fn state(&self) -> SurfaceState {
        let size = self.size.unwrap_or(Size::new(1, 1));
        let pixels = |units: u32| ((f64::from(units) * self.scale).round() as u32).max(1);
        SurfaceState {
            size: Size::new(pixels(size.width), pixels(size.height)),
            refresh: self.refresh,
            on_battery: system::on_battery(),
            // The compositor tells of a hidden surface only by holding back its frame callback.
            is_visible: true,
            is_ready: self.is_frame_wanted && self.presenter.target.is_ready(),
            vblank: self.shown_at.and_then(|time| self.refresh.vblank_at(time)),
        }
    }

    fn present(&mut self, picture: &Picture) -> Result<()> {
        if !self.present_with_card(picture) {
            self.presenter.present(picture)?;
            if self.presenter.target.attach_to(&self.surface) {
                self.prepare_commit();
                self.surface.commit();
            }
        }
        Ok(())
    }

    fn painter(&self) -> &str {
        self.painter.as_deref().unwrap_or_default()
    }

    fn cpu_time(&self) -> Option<f64> {
        if self.card.is_some() { None } else { system::thread_cpu_time() }
    }

    fn show_pointer(&mut self, shown: bool) {
        self.shows_pointer = shown;
    }

    fn toggle_fullscreen(&mut self) {
        match &self.window {
            Some(window) if self.is_fullscreen => window.unset_fullscreen(),
            Some(window) => window.set_fullscreen(None),
            None => {}
        }
    }
}

impl<State> Drop for WaylandSurface<State> {
    fn drop(&mut self) {
        if let Some(viewport) = &self.viewport {
            viewport.destroy();
        }
        if let Some(fractional_scale) = &self.fractional_scale {
            fractional_scale.destroy();
        }
    }
}
