//! The curve beside a true circle, and beside the best cubic for that circle.

use super::{Subject, geometry};
use crate::curve::{Bezier, Weighted};
use crate::geometry::CircleArc;
use crate::teach::ui::Ui;

/// The arc that leaves and meets a curve's ends as the curve does, and the cubic that follows it best.
pub struct Comparison {
    pub arc: CircleArc,
    pub cubic: Bezier,
}

impl Comparison {
    /// Where the two ends lean differently, the arc takes the mean.
    pub fn of(curve: &Bezier<Weighted>) -> Option<Self> {
        let plain = curve.unweighted();
        let start = plain.start();
        let end = plain.end();
        let leaving = plain.points().iter().find_map(|&point| (point - start).normalised())?;
        let arriving = plain.points().iter().rev().find_map(|&point| (end - point).normalised())?;
        let arc = CircleArc::between(
            start,
            end,
            leaving.angle_to(end - start) + (end - start).angle_to(arriving),
        )?;
        Some(Self { arc, cubic: arc.best_cubic() })
    }
}

pub fn paint(subject: &Subject, ui: &mut Ui) {
    let Some(Comparison { arc, cubic }) = Comparison::of(&subject.curve) else { return };
    let grey = ui.grey(0.4);
    let colour = ui.pair()[0];
    let spoke = arc.point_at(0.0) - arc.centre;
    for from in [spoke, spoke.perpendicular(), -spoke, -spoke.perpendicular()] {
        let corner = [
            (from, 1.0),
            (from + from.perpendicular(), 0.5_f64.sqrt()),
            (from.perpendicular(), 1.0),
        ];
        let quarter = Bezier::from_points(
            corner.map(|(way, weight)| Weighted { point: arc.centre + way, weight }),
        );
        ui.picture.curve(quarter, ui.pen(0.09, grey));
    }
    for end in [0.0, 1.0] {
        ui.line(arc.centre, arc.point_at(end), 0.05, grey);
    }
    ui.dot(arc.centre, 0.4, grey);
    geometry::polygon(cubic.points(), colour, ui);
    ui.picture.curve(cubic, ui.pen(0.1, colour));
}
