//! Painting the field in which a number or a title is typed.

use super::controls;
use crate::classroom::canvas::Ui;
use crate::classroom::canvas::viewport::Viewport;
use crate::classroom::model::command::{Command, Question};
use crate::classroom::prompt::Prompt;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips};
use crate::ui::menu::MenuRow;

// In ems.
const PADDING: f64 = 0.7;
const HEADING_HEIGHT: f64 = 1.6;
const FIELD_HEIGHT: f64 = 2.3;
const GAP: f64 = 0.4;
const BUTTONS_HEIGHT: f64 = 2.0;
/// The most save destinations that are listed at once.
const MAX_DESTINATIONS: usize = 8;

/// Paints the prompt over the viewport, clear of the point being edited.
pub fn paint(prompt: &Prompt, viewport: &Viewport, ui: &mut Ui) {
    let em = ui.em;
    let screen = ui.picture.size.rect().inset(0.5 * em);
    let rows = destinations(prompt, MAX_DESTINATIONS.min(controls::menu_shape(ui).rows / 2 + 1));
    let width =
        if matches!(prompt.question, Question::Save | Question::Knots) { 36.0 } else { 20.0 };
    let height = (2.0 * PADDING + HEADING_HEIGHT + GAP) * em
        + ui.target_size(FIELD_HEIGHT)
        + ui.target_size(BUTTONS_HEIGHT)
        + rows.len() as f64 * ui.menu_row_height();
    let size = xy((width * em).min(screen.width()), height);
    let area = viewport.camera.area;
    let corner = match prompt.question {
        // An on-screen keyboard is about to cover the lower half of the screen.
        _ if ui.metrics.is_touch() => xy(area.centre().x() - size.x() / 2.0, area.min.y()),
        Question::Point(id) => {
            let point = viewport.polygon()[id.index];
            let down = if point.y() < area.centre().y() { 2.5 * em } else { -2.5 * em - size.y() };
            point + xy(-size.x() / 2.0, down)
        }
        Question::Weight(_) | Question::T | Question::Knots => area.max - size,
        // The reply will come here, clear of the question and of its numbers.
        Question::Answer(_) => screen.at(xy(0.57, 0.0)),
        Question::Save => ui.picture.size.rect().centre() - size / 2.0,
    };
    let corner = Rect::new(screen.min, screen.max - size).clamp(corner);
    let bounds = Rect::new(corner, corner + size);
    ui.frame(bounds);

    let mut inner = bounds.inset(PADDING * em);
    let heading = inner.cut(Side::Top, HEADING_HEIGHT * em);
    match &prompt.field.error {
        Some(error) => ui.shortened_text(error, heading, Align::Left, ui.palette.trail),
        None => ui.notation(&prompt.heading(), heading, Align::Left, 1.0, ui.grey(0.85)),
    }
    let field = inner.cut(Side::Top, ui.target_size(FIELD_HEIGHT)).inset(0.1 * em);
    ui.text_field(&prompt.field, field);
    for row in rows {
        ui.menu_row(row, inner.cut(Side::Top, ui.menu_row_height()));
    }
    inner.cut(Side::Top, GAP * em);
    let accept = if prompt.question == Question::Save { "Save" } else { "OK" };
    ui.buttons(&[(accept, Command::AcceptPrompt), ("Cancel", Command::CancelPrompt)], &mut inner);
}

/// The rows of save destinations, scrolled to the chosen row. Empty if there is no choice.
fn destinations(prompt: &Prompt, most: usize) -> Vec<MenuRow<Command>> {
    if prompt.lessons.is_empty() {
        return Vec::new();
    }
    let steps = prompt.lessons.iter().map(|listed| format!("Add as a step to: {}", listed.title));
    let texts = ["Save as a new lesson".to_owned()].into_iter().chain(steps);
    let row = |(index, text)| MenuRow {
        command: Some(Command::ChooseDestination(index)),
        text,
        is_on: Some(index == prompt.destination),
        key: None,
        is_barred: false,
        has_cursor: false,
    };
    // Show one row under the chosen row, so that the mouse can move further down the list.
    let first = (prompt.destination + 1).min(prompt.lessons.len()).saturating_sub(most - 1);
    texts.enumerate().skip(first).take(most).map(row).collect()
}
