//! Halving a curve until every piece is flat.

use super::Camera;
use crate::curve::{Bezier, Weighted};
use crate::teach::Classroom;
use crate::teach::ui::Ui;

/// Enough for any tolerance that the classroom allows.
const MOST_LEVELS: usize = 12;

pub struct Piece {
    curve: Bezier<Weighted>,
    pub is_flat: bool,
    level: usize,
}

/// The pieces after so many levels of halving those that are not flat.
pub fn pieces(curve: &Bezier<Weighted>, tolerance: f64, levels: Option<usize>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut waiting = vec![(curve.clone(), 0)];
    while let Some((curve, level)) = waiting.pop() {
        let is_flat = curve.flatness() <= tolerance;
        if is_flat || level == MOST_LEVELS || Some(level) == levels {
            pieces.push(Piece { curve, is_flat, level });
        } else {
            let (left, right) = curve.split(0.5);
            waiting.extend([(right, level + 1), (left, level + 1)]);
        }
    }
    pieces
}

/// The levels that it takes for every piece to be flat.
pub fn depth(curve: &Bezier<Weighted>, tolerance: f64) -> usize {
    pieces(curve, tolerance, None).iter().map(|piece| piece.level).max().unwrap_or(0)
}

/// A flat piece is a solid chord. One that is not is dashed, under its polygon.
pub fn paint(room: &Classroom, camera: &Camera, ui: &mut Ui) {
    let flat = ui.pair()[0];
    let not_flat = ui.palette.trail;
    let pieces = pieces(room.curve(), room.tolerance(), room.board.level);
    let on_screen = |piece: &Piece| piece.curve.unweighted().map(|point| camera.to_screen(point));
    for piece in &pieces {
        let polygon = on_screen(piece);
        if piece.is_flat {
            ui.line(polygon.start(), polygon.end(), 0.22, flat);
        } else {
            ui.picture.lines(polygon.points(), ui.pen(0.06, not_flat));
            ui.dashes(polygon.start(), polygon.end(), 0.2, not_flat);
        }
    }
    let size = if pieces.len() > 40 { 0.28 } else { 0.5 };
    for piece in &pieces {
        ui.dot(on_screen(piece).end(), size, ui.palette.ink);
    }
}
