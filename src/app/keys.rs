//! The show's keys.

use crate::input::{Key, KeyPress};

/// The table that the help shows. A test holds the manual to it.
pub const HELP: &[(&str, &str)] = &[
    ("Space", "pause or play"),
    ("N, P", "next or previous scene"),
    ("R", "restart this scene"),
    ("← →", "scrub, finely with Shift"),
    ("↑ ↓", "faster or slower"),
    ("drag", "turn a curve in space, with Shift through 4D"),
    ("H", "hide or show the construction"),
    ("E", "take the curve into the classroom"),
    ("T", "next theme"),
    ("F, F11", "fullscreen and back"),
    ("I", "readout"),
    ("S", "save a PNG"),
    ("Ctrl+S", "save a .bezier file"),
    ("?, F1", "help"),
    ("Esc, Q", "quit"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Pause,
    Skip(i64),
    Scrub(f64),
    Hasten(f64),
    Construction,
    Classroom,
    Theme,
    Fullscreen,
    Readout,
    SavePicture,
    SaveDrawing,
    Help,
    /// Closes the help if it is open, and quits if not.
    Back,
    Quit,
}

impl Action {
    pub fn of(press: KeyPress) -> Option<Self> {
        let step = if press.shift { 0.002 } else { 0.02 };
        Some(match press.key {
            Key::Left => Self::Scrub(-step),
            Key::Right => Self::Scrub(step),
            // Held down, the rest would flicker or fill the disk.
            _ if press.repeat => return None,
            Key::Char('q') => Self::Quit,
            Key::Char('s') if press.ctrl => Self::SaveDrawing,
            _ if press.ctrl => return None,
            Key::Up => Self::Hasten(std::f64::consts::SQRT_2),
            Key::Down => Self::Hasten(std::f64::consts::FRAC_1_SQRT_2),
            Key::Char(' ') => Self::Pause,
            Key::Char('n') => Self::Skip(1),
            Key::Char('p') => Self::Skip(-1),
            Key::Char('r') => Self::Skip(0),
            Key::Char('h') => Self::Construction,
            Key::Char('e') => Self::Classroom,
            Key::Char('t') => Self::Theme,
            Key::Char('f') | Key::F11 => Self::Fullscreen,
            Key::Char('i') => Self::Readout,
            Key::Char('s') => Self::SavePicture,
            Key::Char('?') | Key::F1 => Self::Help,
            Key::Escape => Self::Back,
            _ => return None,
        })
    }
}
