//! Between the figure's coordinates and the screen's.

use super::splines;
use crate::curve::Point;
use crate::geometry::{Rect, ScaleToFit};
use crate::teach::Classroom;

/// In ems: the room left round a figure for its labels, and the least that a dragged point leaves.
const MARGIN: f64 = 2.9;
const EDGE: f64 = 0.8;

#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub area: Rect,
    pub em: f64,
    /// As many decimals as a pixel or two can tell apart.
    pub decimals: usize,
    fit: ScaleToFit,
}

impl Camera {
    /// The last camera for as long as it will do, so that the figure holds still under the hand.
    pub fn follow(last: Option<Self>, room: &Classroom, area: Rect, em: f64) -> Self {
        let guides = splines::pieces(&room.board, room.curve().unweighted().points())
            .into_iter()
            .flat_map(|(_, pieces)| pieces);
        let guides = guides.flat_map(|piece| piece.points().to_vec());
        let bounds = Rect::bounding(room.figure().bounds().corners().into_iter().chain(guides));
        let holds_all = |camera: &Self| {
            bounds
                .corners()
                .iter()
                .all(|&corner| area.inset(0.5 * EDGE * em).contains(camera.to_screen(corner)))
        };
        last.filter(|last| last.area == area && (room.pointer.is_holding() || holds_all(last)))
            .unwrap_or_else(|| {
                // A figure of one point still needs some space around it.
                let bounds =
                    if bounds.size().length() > 1e-100 { bounds } else { bounds.inset(-50.0) };
                let fit = ScaleToFit::new(
                    bounds,
                    area.inset((MARGIN * em).min(0.25 * area.width().min(area.height()))),
                );
                Self {
                    area,
                    em,
                    fit,
                    decimals: (fit.scale / 2.0).log10().ceil().clamp(0.0, 12.0) as usize,
                }
            })
    }

    pub fn to_screen(self, point: Point) -> Point {
        self.fit.apply(point)
    }

    /// The nearest place on the stage, in tidy numbers.
    pub fn to_figure(self, place: Point) -> Point {
        let steps = 10_f64.powi(self.decimals as i32);
        Point(
            self.fit
                .invert(self.area.inset(EDGE * self.em).clamp(place))
                .0
                .map(|number| (number * steps).round() / steps + 0.0),
        )
    }
}
