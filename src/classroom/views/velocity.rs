//! The `velocity`, `acceleration` and `hodograph` views: the first two derivatives.

use crate::classroom::view::{
    Annotated, Annotation, Editor, Graph, PanelRow, Part, Ui, View, ViewName, Viewport, ZOrder,
    fractions,
};
use crate::curve::{Bezier, Point, lerp, xy};
use crate::geometry::{Rect, ScaleToFit};
use crate::picture::{Align, Colour};

pub const VIEW: View = View::new(ViewName("velocity"), "Velocity and speed").parts(&[
    Part::Overlay(ZOrder::OverLayers, |viewport, ui| paint(1, viewport, ui)),
    Part::Annotations(|viewport, ui| name(1, viewport, ui)),
    Part::Panel(speed),
]);

pub const ACCELERATION_VIEW: View = View::new(ViewName("acceleration"), "Acceleration").parts(&[
    Part::Overlay(ZOrder::OverLayers, |viewport, ui| paint(2, viewport, ui)),
    Part::Annotations(|viewport, ui| name(2, viewport, ui)),
    Part::Panel(acceleration),
]);

pub const HODOGRAPH_VIEW: View =
    View::new(ViewName("hodograph"), "Hodograph").parts(&[Part::Panel(hodograph)]);

/// What the first or the second derivative is divided by, to be the size of the polygon's edges.
fn divisor(order: u32, viewport: &Viewport) -> usize {
    viewport.curve.degree().max(1).pow(order)
}

fn arrow(order: u32, viewport: &Viewport) -> Point {
    let Viewport { curve, t, .. } = viewport;
    let derivative = if order == 1 { curve.velocity(*t) } else { curve.acceleration(*t) };
    derivative / divisor(order, viewport) as f64
}

/// The tip of the arrow, unless the point is hidden.
fn tip(order: u32, viewport: &Viewport) -> Option<Point> {
    let from = viewport.layers.drawing_point();
    viewport.editor.is_complete().then(|| viewport.arrow_tip(from, arrow(order, viewport)))
}

fn colour(order: u32, ui: &Ui) -> Colour {
    if order == 1 { ui.palette.ink } else { ui.palette.along(0.0) }
}

fn paint(order: u32, viewport: &Viewport, ui: &mut Ui) {
    if let Some(tip) = tip(order, viewport) {
        ui.arrow(viewport.layers.drawing_point(), tip, 0.22, colour(order, ui));
    }
}

fn name(order: u32, viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let Some(tip) = tip(order, viewport) else { return Vec::new() };
    let direction = tip - viewport.layers.drawing_point();
    let name = if order == 1 { "velocity" } else { "acceleration" };
    let text = match divisor(order, viewport) {
        _ if direction.length() < 0.05 * ui.em => format!("no {name}"),
        // An arrow that would leave the viewport is cut short.
        _ if direction.distance(arrow(order, viewport)) > 0.5 => format!("{name}, shortened"),
        1 => name.to_owned(),
        divisor => format!("{name} ÷ {divisor}"),
    };
    vec![Annotation::new(text, tip, colour(order, ui), Annotated::Arrow).towards(direction)]
}

/// The text, or a question mark while a layer is hidden.
fn unless_hidden(editor: &Editor, text: String) -> String {
    if editor.is_complete() { text } else { "?".to_owned() }
}

fn speed(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let velocity = editor.curve().velocity(editor.view_state.t);
    let numbers = editor.notation();
    let speed = unless_hidden(editor, numbers.computed(velocity.length()));
    let velocity = unless_hidden(editor, numbers.computed_point(&velocity.0));
    vec![
        PanelRow::Title("Velocity and speed"),
        PanelRow::legend(colour(1, ui), "B′(t)", velocity),
        PanelRow::legend(ui.palette.trail, "Speed", speed),
        PanelRow::Plot(plot_speed, 6.0),
    ]
}

fn plot_speed(editor: &Editor, ui: &mut Ui, bounds: Rect) {
    let speed = |t: f64| editor.curve().velocity(t).length();
    let graph = Graph::against_t(ui, bounds, editor.t_range(), speed, &[0.0]);
    graph.plot(ui, speed, 0.16, ui.palette.trail);
    let t = editor.view_state.t;
    graph.cursor(ui, t);
    ui.dot(graph.position(xy(t, speed(t))), 0.7, ui.palette.trail);
}

fn acceleration(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let acceleration = editor.curve().acceleration(editor.view_state.t);
    let text = unless_hidden(editor, editor.notation().computed_point(&acceleration.0));
    vec![PanelRow::Title("Acceleration"), PanelRow::legend(colour(2, ui), "B″(t)", text)]
}

fn hodograph(_: &Editor, _: &Ui) -> Vec<PanelRow> {
    vec![PanelRow::Title("Hodograph: every velocity"), PanelRow::Plot(plot_hodograph, 12.0)]
}

/// Plots the derivative: a curve of one degree less, whose points are the edges times the degree.
fn plot_hodograph(editor: &Editor, ui: &mut Ui, bounds: Rect) {
    let curve = editor.curve();
    let [least, most] = editor.t_range();
    let flip = if editor.figure().y_up { -1.0 } else { 1.0 };
    let upright = |vector: Point| {
        if vector.length() < 1e30 { xy(vector.x(), flip * vector.y()) } else { Point::ZERO }
    };
    let velocity = |t: f64| upright(curve.velocity(t));
    let polygon = (!curve.is_rational()).then(|| curve.unweighted().derivative().map(upright));
    let samples = fractions(96).map(|fraction| velocity(lerp(least, most, fraction)));
    let all = samples.chain(polygon.iter().flat_map(Bezier::points).copied()).chain([Point::ZERO]);
    let area = bounds.inset(1.2 * ui.em);
    let fit = ScaleToFit::new(Rect::bounding(all), area);
    let position = |vector: Point| area.clamp(fit.apply(vector));

    let origin = position(Point::ZERO);
    ui.line(xy(bounds.min.x(), origin.y()), xy(bounds.max.x(), origin.y()), 0.05, ui.grey(0.4));
    ui.line(xy(origin.x(), area.min.y()), xy(origin.x(), area.max.y()), 0.05, ui.grey(0.4));
    ui.text_if_free("0", origin + xy(-0.6, 0.7) * ui.em, Align::Centre, ui.grey(0.7), bounds);
    if let Some(polygon) = polygon {
        ui.dashed_polygon(polygon.map(position).points(), ui.grey(0.55));
    }
    ui.plot(|fraction| position(velocity(lerp(least, most, fraction))), 0.2, ui.accents()[0]);
    ui.arrow(origin, position(velocity(editor.view_state.t)), 0.18, colour(1, ui));
}
