//! The same points as a natural spline and as a B-spline.

use super::{CURVE_WIDTH, Subject};
use crate::curve::{Bezier, Point};
use crate::geometry::{b_spline, natural_spline};
use crate::teach::board::{Board, View};
use crate::teach::ui::Ui;

/// The Bézier pieces of each spline that is on, with its place in [`Ui::pair`].
pub fn pieces(board: &Board, points: &[Point]) -> Vec<(usize, Vec<Bezier>)> {
    let natural = board.shows(View::Spline).then(|| (0, natural_spline(points)));
    natural.into_iter().chain(board.shows(View::BSpline).then(|| (1, b_spline(points)))).collect()
}

pub fn paint(board: &Board, subject: &Subject, ui: &mut Ui) {
    for (which, pieces) in pieces(board, subject.polygon()) {
        let colour = ui.pair()[which];
        let along = subject.t * pieces.len() as f64;
        for piece in &pieces {
            ui.picture.curve(piece.clone(), ui.pen(0.7 * CURVE_WIDTH, colour));
            ui.dot(piece.end(), 0.5, colour);
        }
        let Some(last) = pieces.len().checked_sub(1) else { continue };
        let index = (along as usize).min(last);
        let layers = pieces[index].layers(along - index as f64);
        super::geometry::polygon(layers.layer(0), colour, ui);
        for layer in layers.iter().skip(1) {
            ui.picture.lines(layer, ui.pen(0.08, colour));
            for &point in layer {
                ui.dot(point, if layer.len() == 1 { 1.0 } else { 0.4 }, colour);
            }
        }
    }
}
