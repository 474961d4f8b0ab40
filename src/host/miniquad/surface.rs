//! miniquad's window as the game loop's surface, painted by the card for as long as that works.

use std::rc::Rc;

use anyhow::Result;
use macroquad::miniquad::window;

use super::memory::MemoryTrimmer;
use super::tiles::WindowTiles;
use crate::app::{Surface, SurfaceState, Vblank};
use crate::host::painter::{Card, NoCard, PainterChoice};
use crate::host::target::Placement;
use crate::host::window::WindowHandle;
use crate::picture::{Picture, Size};
use crate::render::software::Presenter;
use crate::system;
use crate::system::card_use::CardUse;

/// The inside of the window.
pub struct WindowSurface {
    pub vblank: Option<Vblank>,
    handle: Rc<WindowHandle>,
    choice: PainterChoice,
    /// Without the card, the presenter paints.
    card: Option<(Card, CardUse)>,
    /// `None` where another host takes over from the card.
    presenter: Option<Presenter<WindowTiles>>,
    painter: String,
    trimmer: MemoryTrimmer,
    /// Whether miniquad was last told to fill the screen. It has no way to be asked.
    is_fullscreen: bool,
    shows_pointer: bool,
    /// Whether miniquad has been asked for something, which it does only between frames.
    pub has_requests: bool,
}

impl WindowSurface {
    /// Proves the card behind the current context, unless its use was refused.
    ///
    /// A surface that `needs_card` paints nothing without one.
    pub fn new(
        handle: Rc<WindowHandle>,
        choice: PainterChoice,
        card_use: Result<CardUse, NoCard>,
        needs_card: bool,
    ) -> Self {
        let card = card_use.and_then(|card_use| Ok((Card::prove(&choice)?, card_use)));
        let painter = match &card {
            Ok((card, _)) => choice.announce_gpu(&card.renderer),
            Err(reason) => choice.announce_cpu(reason),
        };
        Self {
            vblank: None,
            is_fullscreen: handle.placement != Placement::Window,
            presenter: (!needs_card)
                .then(|| Presenter::new(WindowTiles::new(handle.capabilities.tiles.clone()))),
            handle,
            choice,
            card: card.ok(),
            painter,
            trimmer: MemoryTrimmer::default(),
            shows_pointer: true,
            has_requests: false,
        }
    }

    /// Whether the last frame may have missed the screen, so that another should follow.
    pub fn is_settling(&self) -> bool {
        !self.has_card()
            && self.presenter.as_ref().is_some_and(|presenter| presenter.target.is_settling())
    }

    /// Whether the next frame can follow with no return to miniquad.
    pub fn can_do_without_miniquad(&self) -> bool {
        let tiles = self.presenter.as_ref().map(|presenter| &presenter.target);
        !self.has_requests && tiles.is_some_and(WindowTiles::can_do_without_miniquad)
    }

    /// Whether the card is still painting.
    pub fn has_card(&self) -> bool {
        self.card.is_some()
    }
}

impl Surface for WindowSurface {
    fn state(&self) -> SurfaceState {
        let (width, height) = window::screen_size();
        let size = Size::new(width.max(1.0) as u32, height.max(1.0) as u32);
        SurfaceState { vblank: self.vblank, ..self.handle.state(size) }
    }

    fn present(&mut self, picture: &Picture) -> Result<()> {
        if let Some((card, _)) = &mut self.card
            && let Err(reason) = card.paint(picture)
        {
            self.card = None;
            self.painter = self.choice.announce_cpu(&reason);
        }
        if self.card.is_none()
            && let Some(presenter) = &mut self.presenter
        {
            presenter.present(picture)?;
        }
        self.trimmer.after_frame(picture.size);
        Ok(())
    }

    fn painter(&self) -> &str {
        &self.painter
    }

    fn cpu_time(&self) -> Option<f64> {
        if self.card.is_some() { None } else { system::thread_cpu_time() }
    }

    fn show_pointer(&mut self, shown: bool) {
        if shown != self.shows_pointer {
            self.shows_pointer = shown;
            self.has_requests = true;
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
