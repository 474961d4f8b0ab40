//! Painting the viewport: the figure, its construction, and the views' overlays.

use std::sync::Arc;

use super::labels;
use super::space::SpaceProjection;
use crate::classroom::canvas::Ui;
use crate::classroom::canvas::viewport::{CURVE_WIDTH, Viewport};
use crate::classroom::model::camera::Camera;
use crate::classroom::model::editor::Editor;
use crate::classroom::model::problem::Task;
use crate::classroom::view::{Part, Replaced, ZOrder};
use crate::classroom::{quiz, views};
use crate::geometry::{Rect, polyline_length};
use crate::picture::{ConstructionPens, FlattenedCurve, Mark, PartialCurve};

/// In a drawing with more points than this, only the selected curve's points are marked.
const MAX_MARKED_POINTS: usize = 400;
/// The most total length of curve to paint, in pixels. A longer drawing has curves skipped.
const MAX_INK_LENGTH: f64 = 1e7;
/// The width of the part of the curve that t has not reached, in ems.
const THIN_WIDTH: f64 = 0.36 * CURVE_WIDTH;
/// The em size at which the construction's lines are as wide as in the show at full HD.
const CONSTRUCTION_EM: f64 = 13.0;

/// Paints the viewport, and returns the selected curve in screen coordinates.
pub fn paint<'a>(editor: &'a Editor, camera: Camera, ui: &mut Ui) -> Viewport<'a> {
    let space = SpaceProjection::new(editor, camera);
    let whole = match &space {
        Some(space) => space.projected(),
        None => camera.curve_to_screen(editor.curve()),
    };
    let revealed = editor.view_state.revealed(editor.rounds());
    let is_complete = editor.is_complete();
    let replaced = replaced(editor);
    let shows_drawing_point = is_complete && replaced < Replaced::DrawingPoint;
    let (knots, t) = (editor.knots(), editor.view_state.t);
    let mut viewport = Viewport {
        editor,
        camera,
        points: whole.unweighted().points().to_vec(),
        layers: knots.layers(whole.points(), t).map(|control| control.point),
        curve: whole,
        t,
        shows_layers: replaced < Replaced::Layers,
        shows_drawing_point,
    };
    let mut other_pieces = Vec::new();
    if editor.is_spline() {
        other_pieces = knots.pieces(viewport.curve.points());
        let reached = other_pieces.iter().rposition(|([start, _], _)| *start <= t).unwrap_or(0);
        let ([start, end], piece) = other_pieces.remove(reached);
        (viewport.curve, viewport.t) = (piece, (t - start) / (end - start));
    }
    let palette = ui.palette.clone();
    let pens = ConstructionPens {
        is_over_strings: false,
        palette: &palette,
        scale: ui.em / CONSTRUCTION_EM,
        opacity: 1.0,
        revealed: if viewport.shows_layers { revealed } else { 0 },
    };

    overlays(ZOrder::Background, &viewport, ui);
    other_curves(editor, camera, ui);
    if let Some(space) = &space {
        space.cube(ui);
    }
    overlays(ZOrder::UnderCurve, &viewport, ui);
    // The polygon can be dragged here, so it is drawn more strongly than in the show.
    let opacity = if replaced == Replaced::Curve { 0.5 } else { 1.6 };
    ConstructionPens { opacity, ..pens }.polygon(&mut ui.picture, viewport.polygon(), 1.0);
    if is_complete {
        for ([_, end], piece) in other_pieces {
            let width = if end <= t { CURVE_WIDTH } else { THIN_WIDTH };
            ui.picture.curve(piece, ui.pen(width, palette.trail));
        }
        trail(&viewport, space.as_ref(), replaced, ui);
    }
    overlays(ZOrder::OnCurve, &viewport, ui);
    overlays(ZOrder::OverCurve, &viewport, ui);
    pens.layer_lines(&mut ui.picture, &viewport.layers);
    overlays(ZOrder::OverLayers, &viewport, ui);
    highlights(&viewport, ui);
    target(&viewport, ui);
    pens.control_points(&mut ui.picture, viewport.polygon(), 1.0);
    if editor.is_spline() {
        // These are the points that count at this t.
        for &point in viewport.layers.layer(0) {
            ui.dot(point, 0.75, ui.grey(0.85));
        }
    }
    pens.layer_points(&mut ui.picture, &viewport.layers);
    if shows_drawing_point {
        ui.dot(viewport.layers.drawing_point(), 1.0, palette.trail);
    }
    labels::paint(&viewport, ui);
    viewport
}

/// Writes in the margins that views keep round the viewport.
pub fn paint_margins(viewport: &Viewport, ui: &mut Ui, has_buttons: bool) {
    for part in views::parts(&viewport.editor.view_state) {
        if let Part::Margins(paint) = part {
            paint(viewport, ui, has_buttons);
        }
    }
}

/// The part of the figure's plane that has to be in view.
pub fn bounds(editor: &Editor) -> Rect {
    let mut points = editor.figure().bounds().corners().to_vec();
    for part in views::parts(&editor.view_state) {
        if let Part::Extent(extent) = part {
            points.extend(extent(editor));
        }
    }
    if let Some(&Task::Through(target)) = editor.view_state.task() {
        // A control point has to be dragged well past the target, and a drag cannot leave the viewport.
        points.extend([target, editor.history().opened().bounds().centre().lerp(target, 2.6)]);
    }
    Rect::bounding(points)
}

/// Draws the point that a problem wants the curve to go through, if there is one.
fn target(viewport: &Viewport, ui: &mut Ui) {
    let Some(&Task::Through(target)) = viewport.editor.view_state.task() else { return };
    let (centre, colour) = (viewport.camera.to_screen(target), ui.accents()[1]);
    let radius = quiz::reach(viewport.editor) * viewport.camera.scale;
    ui.dot(centre, 2.0 * radius / ui.em, colour.faded(0.6));
    ui.picture.ring(centre, radius + 0.5 * ui.em, ui.pen(0.14, colour));
}

/// The most of the usual picture that any active view replaces.
fn replaced(editor: &Editor) -> Replaced {
    let mut most = Replaced::Nothing;
    for part in views::parts(&editor.view_state) {
        if let Part::Replaces(replaced) = part {
            most = most.max(replaced(editor));
        }
    }
    most
}

fn overlays(order: ZOrder, viewport: &Viewport, ui: &mut Ui) {
    for part in views::parts(&viewport.editor.view_state) {
        if let Part::Overlay(own_order, paint) = part
            && *own_order == order
        {
            paint(viewport, ui);
        }
    }
}

/// Draws the whole curve thinly, and the part up to t at full width.
fn trail(viewport: &Viewport, space: Option<&SpaceProjection>, replaced: Replaced, ui: &mut Ui) {
    let flattened = Arc::new(FlattenedCurve::new(viewport.curve.clone()));
    let thin = ui.pen(THIN_WIDTH, ui.palette.trail);
    ui.picture.add(Mark::curve(Arc::clone(&flattened), 1.0, thin));
    let until = match replaced {
        Replaced::Nothing | Replaced::Layers => viewport.t.clamp(0.0, 1.0),
        Replaced::DrawingPoint => 1.0,
        Replaced::Curve => return,
    };
    match space {
        Some(space) => space.trail(until, ui),
        None => {
            ui.picture.add(Mark::curve(flattened, until, ui.pen(CURVE_WIDTH, ui.palette.trail)))
        }
    }
}

/// Draws the curves that are not selected, with their control points as small dots.
fn other_curves(editor: &Editor, camera: Camera, ui: &mut Ui) {
    let figure = editor.figure();
    let is_sparse = figure.control_points().nth(MAX_MARKED_POINTS).is_none();
    // Beyond this length the viewport is solid ink, and painting every curve could take gigabytes.
    let length: f64 =
        figure.curves.iter().map(|curve| polyline_length(curve.shape.unweighted().points())).sum();
    let stride =
        (length * camera.scale.min(camera.fitted_scale) / MAX_INK_LENGTH).ceil().max(1.0) as usize;
    let mut parts = Vec::new();
    let selected = editor.view_state.selected_curve;
    for index in (0..figure.curves.len()).step_by(stride).filter(|&index| index != selected) {
        let curve = camera.curve_to_screen(figure.shape(index));
        if is_sparse {
            let polygon = curve.unweighted();
            ui.picture.lines(polygon.points(), ui.pen(0.045, ui.grey(0.2)));
            for &point in polygon.points() {
                ui.dot(point, if curve.degree() == 0 { 0.6 } else { 0.36 }, ui.grey(0.5));
            }
        }
        parts.push(PartialCurve { flattened: FlattenedCurve::new(curve).into(), until: 1.0 });
    }
    if !parts.is_empty() {
        let pen = if is_sparse { ui.pen(0.18, ui.palette.ink) } else { ui.pen(0.05, ui.grey(0.5)) };
        ui.picture.add(Mark::Curves { parts, pen });
    }
}

/// Draws haloes on the selected point, and on the highlighted node and its parents.
fn highlights(viewport: &Viewport, ui: &mut Ui) {
    if let Some(index) = viewport.editor.selected_point {
        ui.dot(viewport.polygon()[index], 2.0, ui.accents()[0].faded(0.3));
    }
    let Some(node) = viewport.revealed_node(ui) else { return };
    let halo = ui.palette.trail.faded(0.3);
    if let Some(parents) = node.parents() {
        let [first, second] = parents.map(|parent| viewport.position(parent));
        ui.line(first, second, 0.55, halo);
        for parent in [first, second] {
            ui.picture.ring(parent, 0.85 * ui.em, ui.pen(0.16, ui.palette.trail));
        }
    }
    ui.dot(viewport.position(node), 2.1, halo.faded(1.4));
    ui.dot(viewport.position(node), 0.6, ui.palette.trail);
}
