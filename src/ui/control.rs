//! Controls as a screen reader is told of them.

use crate::geometry::Rect;

/// A button, switch, slider or handle on screen.
#[derive(Clone, Debug, PartialEq)]
pub struct Control {
    pub name: String,
    pub bounds: Rect,
    pub kind: ControlKind,
}

/// How a control is operated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ControlKind {
    Button,
    /// A switch, and whether it is on.
    Switch(bool),
    /// A slider, and its position from 0 to 1.
    Slider(f64),
    /// A point that the arrow keys move.
    Handle,
}
