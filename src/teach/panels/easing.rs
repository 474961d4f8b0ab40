//! The easing panel.

use super::Row;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::teach::easing::Easing;
use crate::teach::ui::Ui;
use crate::teach::{Classroom, notation};

pub fn panel(room: &Classroom) -> Vec<Row> {
    let text = match Easing::of(room.curve()).map(|easing| easing.css()) {
        Some(Some(numbers)) => format!(
            "cubic-bezier ({})",
            numbers.map(|number| notation::number(number, 2)).join(",\u{a0}")
        ),
        Some(None) => "For CSS: a cubic that rises, within the box's sides".to_owned(),
        None => "The last point must be to one side of the first".to_owned(),
    };
    vec![Row::Title("Eased, and even"), Row::Text(text, 2), Row::Plot(balls, 4.0)]
}

/// The eased ball over one that keeps an even pace, with the slider as the clock.
fn balls(room: &Classroom, ui: &mut Ui, bounds: Rect) {
    let Some(easing) = Easing::of(room.curve()) else { return };
    let marks: Vec<f64> = (0..=10).map(|tenth| easing.progress(f64::from(tenth) / 10.0)).collect();
    // An overshoot must stay in the panel too.
    let reach = Rect::bounding(
        (0..=64).map(|step| xy(0.0, easing.progress(f64::from(step) / 64.0))).chain([xy(0.0, 1.0)]),
    );
    let frame = bounds.inset(0.9 * ui.em);
    let place =
        |progress: f64, lane: f64| frame.at(xy(reach.fraction_of(xy(0.0, progress)).y(), lane));
    let time = room.board.t;
    let lanes = if frame.height() > 5.0 * ui.em { [0.15, 0.5] } else { [0.0, 1.0] };
    for (lane, colour, is_eased) in
        [(lanes[0], ui.palette.trail, true), (lanes[1], ui.grey(0.5), false)]
    {
        ui.line(place(0.0, lane), place(1.0, lane), 0.06, ui.grey(0.3));
        for (tenth, &eased) in marks.iter().enumerate() {
            ui.dot(
                place(if is_eased { eased } else { tenth as f64 / 10.0 }, lane),
                0.35,
                colour.faded(0.6),
            );
        }
        ui.dot(place(if is_eased { easing.progress(time) } else { time }, lane), 1.6, colour);
    }
}
