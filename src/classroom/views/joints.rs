//! The `joints` view: how smoothly one curve continues into the next.

use crate::classroom::model::command::Continuity;
use crate::classroom::model::figure::PointId;
use crate::classroom::view::{
    CURVE_WIDTH, Command, Editor, PanelRow, Part, Replaced, Ui, View, ViewName, Viewport, ZOrder,
};
use crate::curve::{Bezier, Point, Weighted};
use crate::geometry::Rect;

pub const VIEW: View = View::new(ViewName("joints"), "Joining curves").parts(&[
    Part::Replaces(|editor| {
        if shown(editor).is_some() { Replaced::DrawingPoint } else { Replaced::Nothing }
    }),
    Part::Overlay(ZOrder::OverCurve, paint),
    Part::Panel(panel),
]);

/// Vectors count as equal if they differ by less than this fraction of the figure's size.
const TOLERANCE: f64 = 1e-5;

const ALL: [(Continuity, &str, &str); 4] = [
    (Continuity::C0, "C0", "position"),
    (Continuity::G1, "G1", "direction"),
    (Continuity::C1, "C1", "velocity"),
    (Continuity::C2, "C2", "acceleration"),
];

/// The index of the curve before the joint: the selected curve, unless that is the last curve.
fn first_index(editor: &Editor) -> Option<usize> {
    Some(editor.view_state.selected_curve.min(editor.figure().curves.len().checked_sub(2)?))
}

/// The curves before and after the joint, if the view is on and the figure has at least two.
pub fn shown(editor: &Editor) -> Option<[&Bezier<Weighted>; 2]> {
    let first = first_index(editor).filter(|_| editor.view_state.shows(VIEW.name))?;
    Some([first, first + 1].map(|index| editor.figure().shape(index)))
}

/// The highest continuity of the joint, or `None` if the curves do not meet.
pub fn continuity([before, after]: [&Bezier<Weighted>; 2]) -> Option<Continuity> {
    let corners = [before, after].into_iter().flat_map(Bezier::control_bounds);
    let size = Rect::bounding(corners).size().length();
    let are_equal = |a: Point, b: Point| a.distance(b) <= TOLERANCE * size;
    let [arriving, leaving] = [before.velocity(1.0), after.velocity(0.0)];
    let directions = arriving.normalised().zip(leaving.normalised());
    let tests = [
        are_equal(before.end().point, after.start().point),
        directions.is_some_and(|(a, b)| are_equal(a * size, b * size)),
        are_equal(arriving, leaving),
        are_equal(before.acceleration(1.0), after.acceleration(0.0)),
    ];
    ALL.into_iter()
        .zip(tests)
        .take_while(|(_, holds)| *holds)
        .map(|((continuity, ..), _)| continuity)
        .last()
}

/// Adds a copy of the selected curve, reversed and turned a half turn about its end.
pub fn continue_curve(editor: &mut Editor) {
    let end = editor.curve().end().point;
    let turned = editor.curve().subrange(1.0, 0.0).map_positions(|point| end * 2.0 - point);
    let index = editor.view_state.selected_curve + 1;
    editor.figure_mut().insert_curve(index, &turned);
}

/// Moves as few of the second curve's first points as will give the joint this continuity.
pub fn join(editor: &mut Editor, wanted: Continuity) -> Result<(), &'static str> {
    let (Some(first), Some([before, after])) = (first_index(editor), shown(editor)) else {
        return Ok(());
    };
    let old = after.unweighted();
    let degree = after.degree() as f64;
    let needed = [1, 2, 2, 3][wanted as usize];
    if old.points().len() < needed {
        return Err("The second curve has too few points for that");
    }
    if wanted > Continuity::G1 && after.is_rational() {
        return Err("For that, the second curve's weights must all be the same");
    }
    let joint = before.end().point;
    let velocity = before.velocity(1.0);
    let mut points = vec![joint];
    match (wanted, velocity.normalised()) {
        (Continuity::C0, _) => {}
        (_, None) => return Err("The first curve stands still at its end, and has no direction"),
        (Continuity::G1, Some(direction)) => {
            points.push(joint + direction * old.start().distance(old.points()[1]))
        }
        _ => points.push(joint + velocity / degree),
    }
    if wanted == Continuity::C2 {
        points.push(points[1] * 2.0 - joint + before.acceleration(1.0) / (degree * (degree - 1.0)));
    }
    for (index, point) in
        points.into_iter().enumerate().filter(|(_, point)| point.length().is_finite())
    {
        editor.figure_mut().move_to(&[PointId { curve: first + 1, index }], point);
    }
    Ok(())
}

/// Draws both curves, and the velocity on each side of the joint.
fn paint(viewport: &Viewport, ui: &mut Ui) {
    let Some(curves) = shown(viewport.editor) else { return };
    let curves = curves.map(|curve| viewport.camera.curve_to_screen(curve));
    let colours = [ui.palette.trail, ui.accents()[0]];
    for (curve, colour) in curves.iter().zip(colours) {
        ui.picture.lines(curve.unweighted().points(), ui.pen(0.07, ui.grey(0.55)));
        ui.picture.curve(curve.clone(), ui.pen(CURVE_WIDTH, colour));
    }
    // The second arrow is thinner, so that both arrows show when they are equal.
    for ((curve, colour), (t, width)) in curves.iter().zip(colours).zip([(1.0, 0.34), (0.0, 0.14)])
    {
        let from = curve.point_at(t).point;
        ui.arrow(from, viewport.arrow_tip(from, curve.velocity(t) / 4.0), width, colour);
    }
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let mut rows = vec![PanelRow::Title("The same at the joint?")];
    let Some(curves) = shown(editor) else {
        rows.push(PanelRow::Buttons(vec![("Add a curve", Command::ContinueCurve)]));
        return rows;
    };
    let smoothest = continuity(curves);
    for (continuity, name, what) in ALL {
        let holds = Some(continuity) <= smoothest;
        let colour = if holds { ui.accents()[1] } else { ui.grey(0.2) };
        let answer = if holds { "yes" } else { "no" };
        rows.push(PanelRow::legend(colour, format!("{name}: {what}"), answer));
    }
    let buttons = ALL.map(|(continuity, name, _)| (name, Command::Join(continuity)));
    rows.push(PanelRow::Buttons(buttons.to_vec()));
    rows
}
