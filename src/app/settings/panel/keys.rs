//! The keys of the settings panel.

use crate::ui::input::Key;
use crate::ui::keymap::{Keymap, key, row, typed};

/// What a key does in the settings panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PanelAction {
    /// Goes to the control that is so many on.
    Next(isize),
    /// Goes down so many rows.
    Down(isize),
    /// Moves a slider's knob, or else goes along the row.
    Across(isize),
    Press,
    Close,
}

/// The keys that take priority over the show's while the settings panel is open.
pub const PANEL_KEYS: Keymap<PanelAction> = Keymap(&[
    row(
        "go to the next or the previous control",
        &[
            key(Key::Tab, PanelAction::Next(1)).repeating(),
            key(Key::Tab, PanelAction::Next(-1)).shift().repeating(),
        ],
    ),
    row(
        "go to another row",
        &[
            key(Key::Up, PanelAction::Down(-1)).repeating(),
            key(Key::Down, PanelAction::Down(1)).repeating(),
        ],
    ),
    row(
        "go along the row, or move a slider",
        &[
            key(Key::Left, PanelAction::Across(-1)).repeating(),
            key(Key::Right, PanelAction::Across(1)).repeating(),
        ],
    ),
    row(
        "press the control",
        &[key(Key::Enter, PanelAction::Press), typed(' ', PanelAction::Press)],
    ),
    row("close the settings", &[key(Key::Escape, PanelAction::Close)]),
]);
