//! What a host lends the game loop: a surface to present pictures on.

use anyhow::Result;

use crate::picture::{Picture, Size};

/// A window, a Wayland surface or a canvas.
pub trait Surface {
    /// The surface as it stands now.
    fn state(&self) -> SurfaceState;

    /// Shows the picture.
    fn present(&mut self, picture: &Picture) -> Result<()>;

    /// The seconds for which this thread has kept the processor busy, if that is what paints.
    ///
    /// Without it the frame rate is never lowered. A GPU's driver may spin as it waits for a refresh.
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
    /// The time since which the surface can take another frame, or `None` while it cannot.
    pub ready_since: Option<f64>,
}

/// What is known of when the display shows a new frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refresh {
    Unknown,
    Hertz(f64),
    /// The rate is unknown, but the host turns the loop at each refresh, as a browser does.
    OnEachTurn,
}

impl SurfaceState {
    /// A surface of this size that is in sight and always ready.
    pub fn new(size: Size) -> Self {
        let refresh = Refresh::Unknown;
        Self { size, refresh, on_battery: false, is_visible: true, ready_since: Some(0.0) }
    }
}
