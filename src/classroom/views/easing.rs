//! The `easing` view: the curve read as progress against time, as CSS reads a cubic.

use crate::classroom::view::{
    Annotated, Annotation, Editor, FooterSize, PanelRow, Part, Replaced, Ui, View, ViewName,
    Viewport, ZOrder, fractions, notation,
};
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};
use crate::ui::LEADING;

pub const VIEW: View = View::new(ViewName::EASING, "Easing").key('a').parts(&[
    Part::Replaces(replaced),
    Part::Overlay(ZOrder::Background, paint_axes),
    Part::Annotations(axis_names),
    Part::Panel(panel),
    Part::Footer { measure: |_, _| FooterSize { font_size: 1.3, lines: 1 }, lines: css },
]);

fn replaced(editor: &Editor) -> Replaced {
    if editor.easing().is_some() { Replaced::Layers } else { Replaced::Nothing }
}

/// Draws the axes of time and progress, and the present value on each.
fn paint_axes(viewport: &Viewport, ui: &mut Ui) {
    let Some(easing) = viewport.editor.easing() else { return };
    let position = |time, progress| viewport.camera.to_screen(easing.position(time, progress));
    let origin = position(0.0, 0.0);
    ui.picture
        .fill(Rect::bounding([origin, position(1.0, 1.0)]).corners(), ui.palette.ink.faded(0.045));
    let [time_colour, progress_colour] = ui.accents();
    ui.arrow(origin, position(1.07, 0.0), 0.12, time_colour);
    ui.arrow(origin, position(0.0, 1.07), 0.12, progress_colour);
    let Point([time, progress]) = easing.at(viewport.t);
    let feet = [position(time, 0.0), position(0.0, progress)];
    for (foot, colour) in feet.into_iter().zip(ui.accents()) {
        ui.dashes(foot, position(time, progress), 0.09, colour);
        ui.dot(foot, 1.0, colour);
    }
}

fn axis_names(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let Some(easing) = viewport.editor.easing() else { return Vec::new() };
    let position = |time, progress| viewport.camera.to_screen(easing.position(time, progress));
    let [time_colour, progress_colour] = ui.accents();
    let time = Annotation::new("time", position(0.75, 0.0), time_colour, Annotated::Fixed);
    let progress =
        Annotation::new("progress", position(0.0, 0.75), progress_colour, Annotated::Fixed);
    vec![time.towards(xy(0.0, 1.0)), progress.towards(position(0.0, 0.0) - position(1.0, 0.0))]
}

/// The curve as CSS, with plain spaces and hyphens so that the text can be copied.
fn css(viewport: &Viewport, width: f64) -> Vec<String> {
    let text = match viewport.editor.easing().map(|easing| easing.css()) {
        Some(Some(numbers)) => {
            let numbers = numbers.map(|number| notation::number(number, 3).replace('−', "-"));
            format!("cubic-bezier({})", numbers.join(", "))
        }
        Some(None) => {
            "CSS takes a cubic that rises, with its handles between the box's sides".to_owned()
        }
        None => "The last point must be to one side of the first".to_owned(),
    };
    vec![font::shortened(&text, 1.0, width)]
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let Some(easing) = editor.easing() else { return Vec::new() };
    let [time, progress] = easing.at(editor.view_state.t).0.map(|value| notation::number(value, 3));
    let [time_colour, progress_colour] = ui.accents();
    vec![
        PanelRow::Title("Time is not t"),
        PanelRow::legend(ui.palette.trail, "t", editor.view_state.t_text()),
        PanelRow::legend(time_colour, "time = x(t)", time),
        PanelRow::legend(progress_colour, "progress = y(t)", progress),
        PanelRow::Plot(plot_balls, 6.0),
    ]
}

/// Draws an eased ball beside a ball at constant speed, with marks at every tenth of the time.
fn plot_balls(editor: &Editor, ui: &mut Ui, mut bounds: Rect) {
    let Some(easing) = editor.easing() else { return };
    let names = bounds.cut(Side::Bottom, LEADING * ui.em);
    // An overshoot must stay in the panel too.
    let samples = fractions(64).map(|t| xy(0.0, easing.at(t).y()));
    let range = Rect::bounding(samples.chain([Point::ZERO, xy(0.0, 1.0)]));
    let area = bounds.inset(1.1 * ui.em);
    let now = easing.at(editor.view_state.t);
    for (axis, (name, colour)) in ["even", "eased"].into_iter().zip(ui.accents()).enumerate() {
        let lane = [0.28, 0.72][axis];
        let position = |height: f64| {
            area.at(xy(lane, 1.0 - range.fraction_of(range.clamp(xy(0.0, height))).y()))
        };
        ui.line(position(0.0), position(1.0), 0.06, ui.grey(0.3));
        for time in fractions(10) {
            ui.dot(position(easing.at(easing.t_at(time)).0[axis]), 0.35, colour);
        }
        ui.dot(position(now.0[axis]), 1.6, colour);
        let anchor = xy(position(0.0).x(), names.centre().y());
        ui.text_if_free(name, anchor, Align::Centre, colour, names);
    }
}
