//! What a host lends the game loop: a surface to present pictures on.

use anyhow::Result;

use crate::picture::{Picture, Size};

/// A window, a Wayland surface or a canvas.
pub trait Surface {
    /// The surface as it stands now.
    fn state(&self) -> SurfaceState;

    /// Shows the picture.
    fn present(&mut self, picture: &Picture) -> Result<()>;

    /// Which painter paints, and why, in words for the user.
    fn painter(&self) -> &str;

    /// The seconds for which this thread has kept the processor busy, if that is what paints.
    ///
    /// It says nothing of a card, whose driver may spin as it waits for a refresh.
    fn cpu_time(&self) -> Option<f64> {
        None
    }

    /// Shows or hides the mouse pointer. It is called on every turn, whether or not that changes.
    fn show_pointer(&mut self, shown: bool);

    /// Fills the screen, or goes back to a window.
    fn toggle_fullscreen(&mut self);
}

/// What decides the size of the next frame, and when it is due.
#[derive(Clone, Copy, Debug)]
pub struct SurfaceState {
    /// The size in real pixels, whatever the desktop's scaling.
    pub size: Size,
    pub refresh: Refresh,
    pub on_battery: bool,
    /// Whether anybody can see the surface. If not, nothing on it moves.
    pub is_visible: bool,
    /// Whether the surface can take another frame.
    pub is_ready: bool,
    /// A recent refresh of the display, if the time of one is known.
    pub vblank: Option<Vblank>,
}

/// What is known of when the display shows a new frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refresh {
    Unknown,
    Hertz(f64),
    /// The rate is unknown, but the host turns the loop at each refresh, as a browser does.
    OnEachTurn,
}

/// One refresh of the display, from which the times of the later refreshes follow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vblank {
    pub time: f64,
    /// The seconds from one refresh to the next.
    pub interval: f64,
}

impl SurfaceState {
    /// A surface of this size that is in sight and always ready.
    pub fn new(size: Size) -> Self {
        Self {
            size,
            refresh: Refresh::Unknown,
            on_battery: false,
            is_visible: true,
            is_ready: true,
            vblank: None,
        }
    }
}

#[cfg(not(target_family = "wasm"))]
impl Refresh {
    /// A refresh at this time, on a display of this rate.
    pub fn vblank_at(self, time: f64) -> Option<Vblank> {
        match self {
            Self::Hertz(hertz) => Some(Vblank { time, interval: hertz.recip() }),
            Self::Unknown | Self::OnEachTurn => None,
        }
    }

    /// The refresh that a swap of buffers waited for, if the swap took long enough to have waited.
    ///
    /// Many drivers only queue the frame, and return at once.
    pub fn vblank_after_swap(self, began: f64, returned: f64) -> Option<Vblank> {
        let vblank = self.vblank_at(returned)?;
        (returned - began > vblank.interval / 3.0).then_some(vblank)
    }

    /// Whether a refresh that the system reports can be one of this display's.
    ///
    /// A system may report another monitor's refreshes, or make them up. Windows rounds 59.94 down.
    pub fn agrees_with(self, vblank: Vblank) -> bool {
        matches!(self, Self::Hertz(hertz) if (vblank.interval * hertz - 1.0).abs() < 0.025)
    }
}
