//! The page's canvas as the game loop's surface.

use std::rc::Rc;

use anyhow::Result;

use super::messages::{Effect, Screen};
use super::platform::PagePlatform;
use crate::app::{Refresh, Surface, SurfaceState};
use crate::picture::{Picture, Size};
use crate::render::software::{Presenter, Tile, TileTarget};

/// Puts a tile's pixels on the canvas.
pub struct PutTile(pub Box<dyn FnMut(&Tile)>);

impl TileTarget for PutTile {
    /// A canvas keeps its pixels until the page says otherwise.
    fn begin(&mut self, _: Size) -> Result<bool> {
        Ok(true)
    }

    fn put(&mut self, tile: &Tile) {
        (self.0)(tile);
    }
}

/// The canvas, and the way to ask things of the browser round it.
pub struct PageCanvas {
    presenter: Presenter<PutTile>,
    screen: Screen,
    platform: Rc<PagePlatform>,
}

impl PageCanvas {
    /// A canvas that has nothing on it yet.
    pub fn new(put_tile: PutTile, screen: Screen, platform: Rc<PagePlatform>) -> Self {
        Self { presenter: Presenter::new(put_tile), screen, platform }
    }

    /// Notes that the canvas has a new size, or has lost its pixels.
    pub fn reset(&mut self, screen: Screen) {
        self.screen = screen;
        self.presenter.invalidate();
    }
}

impl Surface for PageCanvas {
    fn state(&self) -> SurfaceState {
        let side = |pixels: u32| pixels.clamp(1, Size::MAX_SIDE);
        let size = Size::new(side(self.screen.width), side(self.screen.height));
        SurfaceState { refresh: Refresh::OnEachTurn, ..SurfaceState::new(size) }
    }

    fn present(&mut self, picture: &Picture) -> Result<()> {
        self.presenter.present(picture)
    }

    fn painter(&self) -> &str {
        "painter: cpu, since the page has no other"
    }

    /// Does nothing: the page's status tells whether the pointer is to be hidden.
    fn show_pointer(&mut self, _: bool) {}

    fn toggle_fullscreen(&mut self) {
        self.platform.ask(Effect::Fullscreen);
    }
}
