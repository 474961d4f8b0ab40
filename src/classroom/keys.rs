//! The classroom's keys. A key that switches a view is declared with that view.

use super::model::camera::ZOOM_STEP;
use super::model::command::Command::{
    self, AddPoint, ChangeLevel, ChangeStep, ChangeTolerance, ChangeWeight, ChooseStatement, Redo,
    RemovePoint, RevealLayers, Scrub, SelectCurve, SelectNode, SelectPoint,
};
use super::model::command::{MenuKind, Question};
use super::views;
use crate::curve::xy;
use crate::ui::input::Key;
use crate::ui::keymap::{Binding, Keymap, key, row, typed};

/// The keys that work whenever the classroom is open.
pub const KEYS: Keymap<Command> = Keymap(&[
    row("move a point", &[]).mouse("drag"),
    row("add a point", &[key(Key::Insert, AddPoint), typed('i', AddPoint)]).mouse("double-click"),
    row(
        "remove a point",
        &[key(Key::Delete, RemovePoint), key(Key::Backspace, RemovePoint).unlisted()],
    )
    .mouse("right-click"),
    row(
        "choose a point",
        &[
            key(Key::Tab, SelectPoint(1)).any_ctrl().repeating(),
            key(Key::Tab, SelectPoint(-1)).shift().any_ctrl().repeating(),
        ],
    ),
    row(
        "move the chosen point, finely with Ctrl",
        &[
            nudge(Key::Left, false),
            nudge(Key::Right, false),
            nudge(Key::Up, false),
            nudge(Key::Down, false),
            nudge(Key::Left, true),
            nudge(Key::Right, true),
            nudge(Key::Up, true),
            nudge(Key::Down, true),
        ],
    ),
    row(
        "type the chosen point, or else the answer, or else t",
        &[key(Key::Enter, Command::AskSelected)],
    )
    .mouse("click"),
    row(
        "change the chosen point's weight",
        &[
            typed('[', ChangeWeight(-1)).any_ctrl().repeating(),
            typed(']', ChangeWeight(1)).any_ctrl().repeating(),
        ],
    ),
    row(
        "undo, redo",
        &[
            typed('z', Command::Undo).ctrl().repeating(),
            typed('y', Redo).ctrl().repeating(),
            typed('z', Redo).ctrl().shift().repeating().unlisted(),
        ],
    ),
    row("play or pause", &[typed(' ', Command::PlayOrPause)]),
    row(
        "scrub t",
        &[
            key(Key::Left, Scrub(-0.01)).repeating(),
            key(Key::Right, Scrub(0.01)).repeating(),
            key(Key::Home, Scrub(-20.0)),
            key(Key::End, Scrub(20.0)),
        ],
    ),
    row(
        "hide or reveal a layer",
        &[key(Key::Up, RevealLayers(-1)), key(Key::Down, RevealLayers(1))],
    ),
    row(
        "choose another curve of a drawing",
        &[
            key(Key::Left, SelectCurve(-1)).ctrl().repeating(),
            key(Key::Right, SelectCurve(1)).ctrl().repeating(),
        ],
    ),
    row("list the views and their keys", &[typed('v', Command::ToggleMenu(MenuKind::Views))]),
    row(
        "walk through the pyramid",
        &[typed('y', SelectNode(1)).repeating(), typed('y', SelectNode(-1)).shift().repeating()],
    ),
    row(
        "raise the degree, or insert a knot at t",
        &[typed('u', Command::Elevate).shift(), typed('i', Command::InsertKnot).shift()],
    ),
    row("type the knots", &[typed('k', Command::Ask(Question::Knots)).shift()]),
    row(
        "change the subdivision level",
        &[
            typed('-', ChangeLevel(-1)),
            typed('+', ChangeLevel(1)),
            typed('=', ChangeLevel(1)).unlisted(),
        ],
    ),
    row(
        "tolerance; with subdivision off, . blanks the screen",
        &[
            typed(',', ChangeTolerance(-1)).any_ctrl().repeating(),
            typed('.', Command::FullStop).any_ctrl().repeating(),
        ],
    ),
    row(
        "zoom the graph paper, or fit the figure",
        &[
            typed('-', Command::Zoom(1.0 / ZOOM_STEP)).ctrl().repeating(),
            typed('+', Command::Zoom(ZOOM_STEP)).ctrl().repeating(),
            typed('=', Command::Zoom(ZOOM_STEP)).ctrl().repeating().unlisted(),
            typed('0', Command::ZoomToFit).ctrl(),
        ],
    )
    .mouse("wheel"),
    row(
        "choose a statement",
        &[
            typed('1', ChooseStatement(0)),
            typed('2', ChooseStatement(1)),
            typed('3', ChooseStatement(2)),
            typed('4', ChooseStatement(3)),
            typed('5', ChooseStatement(4)),
        ],
    ),
    row(
        "a hint, another problem",
        &[typed('h', Command::Hint).shift(), typed('n', Command::AnotherProblem).shift()],
    ),
    row(
        "hide the text, reset the step",
        &[typed('/', Command::ToggleText), typed('r', Command::ResetStep).shift()],
    ),
    row("list the lessons", &[typed('j', Command::ToggleMenu(MenuKind::Lessons))]),
    row(
        "next or previous step, and on into other lessons",
        &[key(Key::PageDown, ChangeStep(1)), key(Key::PageUp, ChangeStep(-1))],
    ),
    row(
        "save as a lesson, or as .bezier",
        &[
            typed('s', Command::Ask(Question::Save)).ctrl(),
            typed('s', Command::SaveDrawing).ctrl().shift(),
        ],
    ),
    row("go to the show", &[typed('e', Command::Leave)]),
]);

/// The bindings of [`KEYS`], and the key of each view that has one.
pub fn bindings() -> impl Iterator<Item = Binding<Command>> {
    let toggles =
        views::all().filter_map(|view| Some(typed(view.key?, Command::ToggleView(view.name))));
    KEYS.bindings().chain(toggles)
}

const fn nudge(arrow: Key, is_fine: bool) -> Binding<Command> {
    let direction = match arrow {
        Key::Left => xy(-1.0, 0.0),
        Key::Right => xy(1.0, 0.0),
        Key::Up => xy(0.0, -1.0),
        _ => xy(0.0, 1.0),
    };
    let binding = key(arrow, Command::Nudge { direction, is_fine }).shift().repeating();
    if is_fine { binding.ctrl().unlisted() } else { binding }
}
