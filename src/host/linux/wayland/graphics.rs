//! Giving each Wayland surface the graphics card, until the card first fails.

use std::cell::RefCell;
use std::rc::Rc;

use smithay_client_toolkit::reexports::client::Connection;
use smithay_client_toolkit::reexports::client::protocol::wl_surface::WlSurface;

use super::egl::{EglDisplay, EglWindow};
use crate::host::painter::{Card, NoCard, PainterChoice};
use crate::picture::{Picture, Size};
use crate::system::card_use::CardUse;

/// A compositor that can show a card's buffers has one of these interfaces.
pub const CARD_INTERFACES: [&str; 3] = ["zwp_linux_dmabuf_v1", "wl_drm", "wl_eglstream_display"];

/// The way to the card, which all of a client's surfaces share.
pub struct Graphics {
    pub choice: PainterChoice,
    connection: Connection,
    state: RefCell<State>,
}

enum State {
    Untried,
    Open(Rc<EglDisplay>),
    Refused(NoCard),
}

/// The card, as it paints one surface.
pub struct SurfaceCard {
    pub card: Card,
    window: EglWindow,
    _use: CardUse,
}

impl Graphics {
    /// No driver is loaded until a surface asks for the card.
    pub fn new(connection: &Connection, choice: PainterChoice, takes_card_buffers: bool) -> Self {
        // Loading an emulator only to turn it down would cost time and tens of megabytes.
        let state = if takes_card_buffers || choice.is_gpu_forced {
            State::Untried
        } else {
            State::Refused(NoCard::Unavailable("the compositor has no graphics card".to_owned()))
        };
        Self { choice, connection: connection.clone(), state: state.into() }
    }

    /// Proves the card on a surface that is about to get its first frame.
    pub fn card_for(&self, surface: &WlSurface, size: Size) -> Result<SurfaceCard, NoCard> {
        let card_use = self.choice.begin_use()?;
        let unavailable = |error: anyhow::Error| NoCard::Unavailable(error.to_string());
        let egl = match &*self.state.borrow() {
            State::Untried => Rc::new(EglDisplay::open(&self.connection).map_err(unavailable)?),
            State::Open(egl) => Rc::clone(egl),
            State::Refused(reason) => return Err(reason.clone()),
        };
        self.state.replace(State::Open(Rc::clone(&egl)));
        let window = EglWindow::new(egl, surface, size).map_err(unavailable)?;
        Ok(SurfaceCard { card: Card::prove(&self.choice)?, window, _use: card_use })
    }

    /// Keeps the card from any later surface. Returns the words for the software painter.
    pub fn give_up(&self, reason: NoCard) -> String {
        let words = self.choice.announce_cpu(&reason);
        self.state.replace(State::Refused(reason));
        words
    }
}

impl SurfaceCard {
    /// Paints the picture, has `prepare` set the rest of the surface's state, and commits both.
    pub fn present(&mut self, picture: &Picture, prepare: impl FnOnce()) -> Result<(), NoCard> {
        self.window.begin_frame(picture.size).map_err(|error| self.card.failure(error))?;
        self.card.paint(picture)?;
        prepare();
        self.window.swap().map_err(|error| self.card.failure(error))
    }
}
