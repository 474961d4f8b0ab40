//! The keys that work on every screen, and the help that lists each screen's keys.

use super::action::Action;
use super::show::keys::SHOW_KEYS;
use crate::classroom;
use crate::ui::input::Key;
use crate::ui::keymap::{HelpLine, Keymap, key, row, typed};

/// The keys that work in the show and in the classroom.
pub const WINDOW_KEYS: Keymap<Action> = Keymap(&[
    row("save a PNG", &[typed('s', Action::SavePicture)]),
    row("next theme", &[typed('t', Action::TryNextTheme)]),
    row(
        "fullscreen and back",
        &[
            typed('f', Action::ToggleFullscreen),
            key(Key::F5, Action::ToggleFullscreen),
            key(Key::F11, Action::ToggleFullscreen),
        ],
    ),
    row("help", &[typed('?', Action::ToggleHelp), key(Key::F1, Action::ToggleHelp)]),
    row(
        "quit, keeping any classroom edits",
        &[key(Key::Escape, Action::Back), typed('q', Action::Quit).any_ctrl()],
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
    use crate::app::settings::panel::keys::PANEL_KEYS;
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
