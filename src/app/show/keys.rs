//! The keys of the show.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use crate::app::action::Action;
use crate::ui::input::Key;
use crate::ui::keymap::{Keymap, key, row, typed};

/// The fraction of a scene that an arrow key seeks by.
pub const SCRUB_STEP: f64 = 0.02;

/// The keys that work only in the show.
pub const SHOW_KEYS: Keymap<Action> = Keymap(&[
    row("pause or play", &[typed(' ', Action::PlayOrPause)]),
    row(
        "next or previous scene",
        &[typed('n', Action::NextScene), typed('p', Action::PreviousScene)],
    ),
    row("restart this scene", &[typed('r', Action::RestartScene)]),
    row(
        "move t back or on, finely with Shift",
        &[
            key(Key::Left, Action::Scrub(-SCRUB_STEP)).any_ctrl().repeating(),
            key(Key::Right, Action::Scrub(SCRUB_STEP)).any_ctrl().repeating(),
            key(Key::Left, Action::Scrub(-0.002)).shift().any_ctrl().repeating().unlisted(),
            key(Key::Right, Action::Scrub(0.002)).shift().any_ctrl().repeating().unlisted(),
        ],
    ),
    row(
        "faster or slower",
        &[
            key(Key::Up, Action::ChangeSpeed(SQRT_2)),
            key(Key::Down, Action::ChangeSpeed(FRAC_1_SQRT_2)),
        ],
    ),
    row("turn a curve in space, with Shift through 4D", &[]).mouse("drag"),
    row("hide or show the construction", &[typed('h', Action::ToggleConstruction)]),
    row(
        "go back to the open lesson, or with none edit this curve",
        &[typed('e', Action::ResumeClassroom)],
    ),
    row("edit this curve in the classroom", &[typed('e', Action::TakeCurve).shift()]),
    row(
        "hide or show the seed, degree, t, frame rate and painter",
        &[typed('i', Action::ToggleReadout)],
    ),
    row("save a .bezier file", &[typed('s', Action::SaveDrawing).ctrl()]),
    row("open or close the settings", &[typed('o', Action::TogglePanel)]),
]);
