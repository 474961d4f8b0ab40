//! The `intersections` view: where two curves meet, found by halving pieces whose boxes overlap.

use super::subdivision;
use crate::classroom::model::view_state::stepped_count;
use crate::classroom::view::{
    CURVE_WIDTH, Command, Editor, PanelRow, Part, Replaced, Ui, View, ViewName, Viewport, ZOrder,
    notation,
};
use crate::curve::{Bezier, Point, Weighted};
use crate::geometry::Rect;

pub const VIEW: View = View::new(ViewName("intersections"), "Intersections").parts(&[
    Part::Replaces(|_| Replaced::DrawingPoint),
    Part::Overlay(ZOrder::OverCurve, paint),
    Part::Panel(panel),
]);

/// The level at which the boxes are as small as the dots that replace them.
const LAST_LEVEL: usize = 8;
/// The most intersections that the panel lists.
const MAX_ROWS: usize = 9;

/// Shows more or fewer levels of halving.
pub fn change_level(editor: &mut Editor, step: isize) {
    editor.view_state.level = stepped_count(editor.view_state.level, step, LAST_LEVEL);
}

/// Adds a copy of the selected curve, turned a quarter turn about its centre.
pub fn add_crossing_curve(editor: &mut Editor) {
    let centre = bounds(editor.curve()).centre();
    let turned = editor.curve().map_positions(|point| centre + (point - centre).perpendicular());
    let index = editor.view_state.selected_curve + 1;
    editor.figure_mut().insert_curve(index, &turned);
}

/// The curve after the selected curve, if the figure has more than one.
fn other(editor: &Editor) -> Option<&Bezier<Weighted>> {
    let count = editor.figure().curves.len();
    (count > 1).then(|| editor.figure().shape((editor.view_state.selected_curve + 1) % count))
}

fn bounds(curve: &Bezier<Weighted>) -> Rect {
    let [least, most] = curve.control_bounds();
    Rect::new(least, most)
}

fn level(editor: &Editor) -> Option<usize> {
    editor.view_state.level.filter(|&level| level < LAST_LEVEL)
}

/// The boxes of each curve's pieces at this level, and whether each meets a box of the other curve.
fn boxes(curves: [&Bezier<Weighted>; 2], level: usize) -> [Vec<(Rect, bool)>; 2] {
    let mut pieces = curves.map(|curve| vec![curve.clone()]);
    let mut boxes = [Vec::new(), Vec::new()];
    for _ in 0..=level {
        let rects = pieces.each_ref().map(|pieces| Vec::from_iter(pieces.iter().map(bounds)));
        for which in 0..2 {
            boxes[which] = rects[which]
                .iter()
                .map(|&own| (own, rects[1 - which].iter().any(|other| touches(own, other))))
                .collect();
            let kept = pieces[which].iter().zip(&boxes[which]).filter(|(_, (_, is_kept))| *is_kept);
            pieces[which] = kept.flat_map(|(piece, _)| <[_; 2]>::from(piece.split(0.5))).collect();
        }
    }
    boxes
}

fn touches(a: Rect, b: &Rect) -> bool {
    (0..2).all(|axis| a.min.0[axis] <= b.max.0[axis] && b.min.0[axis] <= a.max.0[axis])
}

/// The selected curve's intersections with the other curve, and then with itself.
fn points(editor: &Editor) -> Vec<Point> {
    let tolerance = 1e-7 * bounds(editor.curve()).size().length();
    let mut found =
        other(editor).map_or_else(Vec::new, |other| editor.curve().intersections(other, tolerance));
    found.extend(editor.curve().self_intersections(tolerance));
    found.into_iter().map(|intersection| intersection.point).collect()
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    let editor = viewport.editor;
    let on_screen = |point: Point| viewport.camera.to_screen(point);
    let colours = [ui.palette.trail, ui.accents()[0]];
    if let Some(other) = other(editor) {
        ui.picture.curve(viewport.camera.curve_to_screen(other), ui.pen(CURVE_WIDTH, colours[1]));
    }
    let (Some(other), Some(level)) = (other(editor), level(editor)) else {
        for point in points(editor) {
            ui.dot(on_screen(point), 1.25, ui.palette.background);
            ui.dot(on_screen(point), 0.9, ui.palette.ink);
        }
        return;
    };
    for (boxes, colour) in boxes([editor.curve(), other], level).into_iter().zip(colours) {
        for (bounds, is_kept) in boxes {
            let corners = bounds.corners().map(on_screen);
            if is_kept {
                ui.picture.fill(corners, colour.faded(0.13));
                ui.picture.outline(&corners, ui.pen(0.1, colour));
            } else {
                ui.picture.outline(&corners, ui.pen(0.05, ui.grey(0.4)));
            }
        }
    }
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let mut rows = vec![PanelRow::Title("Where they meet")];
    rows.push(PanelRow::Buttons(match other(editor) {
        Some(_) => subdivision::LEVEL_BUTTONS.to_vec(),
        None => vec![("Add a curve", Command::CrossCurve)],
    }));
    if let (Some(other), Some(level)) = (other(editor), level(editor)) {
        let boxes = boxes([editor.curve(), other], level).concat();
        let kept = boxes.iter().filter(|(_, is_kept)| *is_kept).count();
        let ruled_out = boxes.len() - kept;
        rows.push(PanelRow::Text(format!("Level {level}"), 1));
        rows.push(PanelRow::legend(ui.palette.trail, "Boxes that overlap", kept.to_string()));
        rows.push(PanelRow::legend(ui.grey(0.4), "Just ruled out", ruled_out.to_string()));
        return rows;
    }
    let points = points(editor);
    rows.push(PanelRow::legend(ui.palette.ink, "Intersections", points.len().to_string()));
    let decimals = editor.notation().decimals;
    // A fixed number of rows, so that the layout holds still while a point is dragged.
    for index in 0..MAX_ROWS {
        let text = points.get(index).map(|point| notation::coordinates(&point.0, decimals));
        rows.push(PanelRow::Text(text.unwrap_or_default(), 1));
    }
    rows
}
