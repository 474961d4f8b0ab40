//! The app's clock: the time that it is given, and when it wants the next frame.

/// The frame rates to aim near on mains power and on battery, unless the user chooses one.
pub const DEFAULT_FPS: u32 = 60;
pub const BATTERY_FPS: u32 = 30;

/// When the picture will next change, if the user does nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NextChange {
    AtOnce,
    InSeconds(f64),
    Never,
}

/// The passing of time between two frames.
#[derive(Clone, Copy, Debug, Default)]
pub struct FrameTime {
    /// Seconds since the window opened.
    pub now: f64,
    /// Seconds by which to move things on. It leaves out idle time and stalls.
    pub step: f64,
    /// Frames a second, of late.
    pub frame_rate: f64,
}
