//! The keys of the show, and those that work in the classroom as well.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use crate::classroom;
use crate::ui::input::Key;
use crate::ui::keymap::{HelpLine, Keymap, key, row, typed};

/// The fraction of a scene that an arrow key seeks by.
pub const SCRUB_STEP: f64 = 0.02;

/// What a key does to the show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ShowAction {
    PlayOrPause,
    /// Goes to the start of the scene that is so many on.
    Skip(i64),
    /// Seeks by this fraction of the scene.
    Scrub(f64),
    /// Multiplies the speed.
    ChangeSpeed(f64),
    ToggleConstruction,
    /// Goes back to the open lesson, or with none takes the curve.
    EnterClassroom,
    TakeCurve,
    ToggleReadout,
    SaveDrawing,
    TogglePanel,
}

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

/// What a key does to the window, whatever is in it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WindowAction {
    SavePicture,
    NextTheme,
    ToggleFullscreen,
    ToggleHelp,
    /// Closes the help, or with no help open quits. In a lesson, quitting takes a second press.
    Back,
    Quit,
}

/// The keys that work only in the show.
pub const SHOW_KEYS: Keymap<ShowAction> = Keymap(&[
    row("pause or play", &[typed(' ', ShowAction::PlayOrPause)]),
    row(
        "next or previous scene",
        &[typed('n', ShowAction::Skip(1)), typed('p', ShowAction::Skip(-1))],
    ),
    row("restart this scene", &[typed('r', ShowAction::Skip(0))]),
    row(
        "move t back or on, finely with Shift",
        &[
            key(Key::Left, ShowAction::Scrub(-SCRUB_STEP)).any_ctrl().repeating(),
            key(Key::Right, ShowAction::Scrub(SCRUB_STEP)).any_ctrl().repeating(),
            key(Key::Left, ShowAction::Scrub(-0.002)).shift().any_ctrl().repeating().unlisted(),
            key(Key::Right, ShowAction::Scrub(0.002)).shift().any_ctrl().repeating().unlisted(),
        ],
    ),
    row(
        "faster or slower",
        &[
            key(Key::Up, ShowAction::ChangeSpeed(SQRT_2)),
            key(Key::Down, ShowAction::ChangeSpeed(FRAC_1_SQRT_2)),
        ],
    ),
    row("turn a curve in space, with Shift through 4D", &[]).mouse("drag"),
    row("hide or show the construction", &[typed('h', ShowAction::ToggleConstruction)]),
    row(
        "go back to the open lesson, or with none edit this curve",
        &[typed('e', ShowAction::EnterClassroom)],
    ),
    row("edit this curve in the classroom", &[typed('e', ShowAction::TakeCurve).shift()]),
    row(
        "hide or show the seed, degree, t and frame rate",
        &[typed('i', ShowAction::ToggleReadout)],
    ),
    row("save a .bezier file", &[typed('s', ShowAction::SaveDrawing).ctrl()]),
    row("open or close the settings", &[typed('o', ShowAction::TogglePanel)]),
]);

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

/// The keys that work in the show and in the classroom.
pub const WINDOW_KEYS: Keymap<WindowAction> = Keymap(&[
    row("save a PNG", &[typed('s', WindowAction::SavePicture)]),
    row("next theme", &[typed('t', WindowAction::NextTheme)]),
    row(
        "fullscreen and back",
        &[
            typed('f', WindowAction::ToggleFullscreen),
            key(Key::F5, WindowAction::ToggleFullscreen),
            key(Key::F11, WindowAction::ToggleFullscreen),
        ],
    ),
    row("help", &[typed('?', WindowAction::ToggleHelp), key(Key::F1, WindowAction::ToggleHelp)]),
    row(
        "quit, keeping any classroom edits",
        &[key(Key::Escape, WindowAction::Back), typed('q', WindowAction::Quit).any_ctrl()],
    ),
]);

/// The show's help screen.
pub fn show_help() -> Vec<HelpLine> {
    [SHOW_KEYS.help(), WINDOW_KEYS.help()].concat()
}

/// The classroom's help screen.
pub fn classroom_help() -> Vec<HelpLine> {
    [classroom::keys::KEYS.help(), WINDOW_KEYS.help()].concat()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::table_under;
    use crate::ui::keymap::{Binding, clashes};
    use crate::ui::menu::MENU_KEYS;

    #[test]
    fn no_key_has_two_actions() {
        let window = || WINDOW_KEYS.bindings().map(Binding::without_action);
        let show = SHOW_KEYS.bindings().map(Binding::without_action);
        let classroom = classroom::keys::bindings().map(Binding::without_action);
        let menu = MENU_KEYS.bindings().map(Binding::without_action);
        assert_eq!(clashes(&Vec::from_iter(show.chain(window()))), [""; 0]);
        assert_eq!(clashes(&Vec::from_iter(classroom.chain(window()))), [""; 0]);
        assert_eq!(clashes(&Vec::from_iter(menu)), [""; 0]);
        assert_eq!(
            clashes(&Vec::from_iter(PANEL_KEYS.bindings().map(Binding::without_action))),
            [""; 0]
        );
    }

    #[test]
    fn the_manual_lists_every_key_and_no_other() {
        let show_page = include_str!("../../docs/show.md");
        let classroom_page = include_str!("../../docs/classroom.md");
        for (help, page, heading) in [
            (show_help(), show_page, "## Keys"),
            (classroom_help(), classroom_page, "## Keys and mouse"),
            (PANEL_KEYS.help(), include_str!("../../docs/settings.md"), "## The panel by keyboard"),
            (MENU_KEYS.help(), classroom_page, "### In a menu"),
        ] {
            let rows: Vec<[&str; 2]> = help.iter().map(|line| [&line.keys, line.help]).collect();
            assert_eq!(table_under(heading, page), rows);
        }
    }
}
