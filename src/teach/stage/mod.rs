//! The figure on the stage, with every view that is drawn over it.

mod camera;
mod circle;
mod geometry;
mod labels;
mod space;
mod splines;
pub mod subdivision;

use super::Classroom;
use super::board::View;
use super::easing::Easing;
use super::ui::{Node, Ui};
use crate::curve::{Bezier, Layers, Point, Weighted};
use crate::geometry::Rect;
use crate::picture::{ConstructionPens, FlattenedCurve, Mark, PartialCurve};
pub use camera::Camera;
pub use circle::Comparison;

/// In ems.
const CURVE_WIDTH: f64 = 0.3;
/// In a drawing with more points than this, only those of the curve in hand are marked.
const MOST_MARKED_POINTS: usize = 400;

/// The curve in hand, in pixels, at the present t.
struct Subject {
    curve: Bezier<Weighted>,
    layers: Layers,
    t: f64,
    /// The stage.
    area: Rect,
}

impl Subject {
    fn polygon(&self) -> &[Point] {
        self.layers.layer(0)
    }

    fn place(&self, node: Node) -> Point {
        self.layers.layer(node.depth)[node.index]
    }
}

pub fn paint(room: &Classroom, camera: &Camera, ui: &mut Ui) {
    let board = &room.board;
    let palette = ui.palette.clone();
    let space = space::Scene::of(room, camera);
    let curve = space.as_ref().map_or_else(
        || room.curve().map_positions(|point| camera.to_screen(point)),
        space::Scene::projected,
    );
    let subject =
        Subject { layers: curve.layer_positions(board.t), curve, t: board.t, area: camera.area };
    let revealed = board.revealed(subject.curve.degree());
    let is_complete = revealed == subject.curve.degree();
    // An easing runs by x, and a point that ran by t beside it would only confuse.
    let is_easing = board.shows(View::Easing) && Easing::of(room.curve()).is_some();
    let is_dissected = board.shows(View::Split) || board.shows(View::Subdivision);
    // These views bring constructions of their own.
    let yields =
        is_easing || is_dissected || board.shows(View::Spline) || board.shows(View::BSpline);
    let pens = ConstructionPens {
        palette: &palette,
        scale: ui.em / 13.0,
        opacity: 1.0,
        revealed: if yields { 0 } else { revealed },
    };

    other_curves(room, camera, ui);
    if let Some(space) = &space {
        space.cube(ui);
    }
    if board.shows(View::Hull) {
        geometry::hull(&subject, ui);
    }
    if board.shows(View::Easing) {
        geometry::easing_axes(&subject, ui);
    }
    if board.shows(View::Comb) {
        geometry::comb(&subject, ui);
    }
    if board.shows(View::Circle) {
        circle::paint(&subject, ui);
    }
    ConstructionPens { opacity: if is_dissected { 0.5 } else { 1.6 }, ..pens }.polygon(
        &mut ui.picture,
        subject.polygon(),
        1.0,
    );
    if is_complete {
        let drawn = (!is_dissected).then_some(if is_easing { 1.0 } else { board.t });
        trail(&subject, ui, drawn.filter(|_| space.is_none()));
        for (space, t) in space.iter().zip(drawn) {
            space.trail(t, ui);
        }
    }
    if board.shows(View::Subdivision) {
        subdivision::paint(room, camera, ui);
    }
    if board.shows(View::Split) {
        geometry::split(&subject, ui);
    }
    if board.shows(View::Elevation) {
        geometry::elevation(&subject, ui);
    }
    splines::paint(board, &subject, ui);
    pens.layer_lines(&mut ui.picture, &subject.layers);
    if board.shows(View::Tangent) {
        geometry::tangent(&subject, ui);
    }
    highlights(room, &subject, ui);
    pens.control_points(&mut ui.picture, subject.polygon(), 1.0);
    pens.layer_points(&mut ui.picture, &subject.layers);
    let shows_point = is_complete && !is_dissected && !is_easing;
    if shows_point {
        ui.dot(subject.layers.drawing_point(), 1.0, palette.trail);
    }
    labels::paint(room, camera, &subject, shows_point, ui);
}

/// The whole curve faintly, and over it the part up to `drawn`.
fn trail(subject: &Subject, ui: &mut Ui, drawn: Option<f64>) {
    let flattened = std::sync::Arc::new(FlattenedCurve::new(subject.curve.clone()));
    ui.picture.add(Mark::curve(
        flattened.clone(),
        1.0,
        ui.pen(0.55 * CURVE_WIDTH, ui.palette.trail.faded(0.35)),
    ));
    if let Some(t) = drawn {
        ui.picture.add(Mark::curve(flattened, t, ui.pen(CURVE_WIDTH, ui.palette.trail)));
    }
}

/// The rest of a drawing, with its control points as small dots.
fn other_curves(room: &Classroom, camera: &Camera, ui: &mut Ui) {
    let figure = room.figure();
    let others = || {
        figure
            .curves
            .iter()
            .enumerate()
            .filter(|(index, _)| *index != room.board.in_hand)
            .map(|(_, curve)| curve.shape.map_positions(|point| camera.to_screen(point)))
    };
    let is_sparse = figure.handles().nth(MOST_MARKED_POINTS).is_none();
    for curve in others().filter(|_| is_sparse).map(|curve| curve.unweighted()) {
        ui.picture.lines(curve.points(), ui.pen(0.045, ui.grey(0.2)));
        for &point in curve.points() {
            ui.dot(point, if curve.degree() == 0 { 0.6 } else { 0.36 }, ui.grey(0.5));
        }
    }
    let parts: Vec<PartialCurve> = others()
        .map(|curve| PartialCurve { flattened: FlattenedCurve::new(curve).into(), until: 1.0 })
        .collect();
    if !parts.is_empty() {
        ui.picture.add(Mark::Curves {
            parts,
            pen: if is_sparse { ui.pen(0.18, ui.palette.ink) } else { ui.pen(0.05, ui.grey(0.5)) },
        });
    }
}

/// Haloes on the chosen point, and on the pyramid's node and its parents.
fn highlights(room: &Classroom, subject: &Subject, ui: &mut Ui) {
    let halo = ui.palette.trail.faded(0.3);
    if let Some(index) = room.chosen {
        ui.dot(subject.polygon()[index], 2.0, ui.pair()[0].faded(0.3));
    }
    let Some(node) = room.node else { return };
    if let Some([first, second]) =
        node.parents().map(|parents| parents.map(|parent| subject.place(parent)))
    {
        ui.line(first, second, 0.55, halo);
        for parent in [first, second] {
            ui.picture.ring(parent, 0.85 * ui.em, ui.pen(0.16, ui.palette.trail));
        }
    }
    ui.dot(subject.place(node), 2.1, halo.faded(1.4));
    ui.dot(subject.place(node), 0.6, ui.palette.trail);
}
