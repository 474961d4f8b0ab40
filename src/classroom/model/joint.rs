//! The joint between one curve and the next: how smooth it is, and making it smoother.

use super::editor::Editor;
use super::figure::PointId;
use super::problem::Continuity;
use crate::curve::{Bezier, Point, Weighted};
use crate::geometry::Rect;

/// Vectors count as equal if they differ by less than this fraction of the figure's size.
const TOLERANCE: f64 = 1e-5;

impl Continuity {
    pub const ALL: [Self; 4] = [Self::C0, Self::G1, Self::C1, Self::C2];

    /// How many control points on each side decide whether a joint is this smooth.
    pub fn points_involved(self) -> usize {
        [1, 2, 2, 3][self as usize]
    }

    /// The name, and what is the same on both sides of such a joint.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::C0 => ("C0", "position"),
            Self::G1 => ("G1", "direction"),
            Self::C1 => ("C1", "velocity"),
            Self::C2 => ("C2", "acceleration"),
        }
    }
}

impl Editor {
    /// The curves before and after the joint, if the figure has at least two.
    pub fn joint(&self) -> Option<[&Bezier<Weighted>; 2]> {
        let first = self.curve_before_joint()?;
        Some([first, first + 1].map(|index| self.figure().shape(index)))
    }

    /// The highest continuity of the joint, or `None` if the curves do not meet.
    pub fn continuity(&self) -> Option<Continuity> {
        let [before, after] = self.joint()?;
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
        Continuity::ALL
            .into_iter()
            .zip(tests)
            .take_while(|(_, holds)| *holds)
            .map(|(continuity, _)| continuity)
            .last()
    }

    /// Moves as few of the second curve's first points as will give the joint this continuity.
    pub fn join(&mut self, wanted: Continuity) -> Result<(), &'static str> {
        let (Some(first), Some([before, after])) = (self.curve_before_joint(), self.joint()) else {
            return Ok(());
        };
        let old = after.unweighted();
        let degree = after.degree() as f64;
        if old.points().len() < wanted.points_involved() {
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
            (_, None) => {
                return Err("The first curve stands still at its end, and has no direction");
            }
            (Continuity::G1, Some(direction)) => {
                points.push(joint + direction * old.start().distance(old.points()[1]))
            }
            _ => points.push(joint + velocity / degree),
        }
        if wanted == Continuity::C2 {
            points.push(
                points[1] * 2.0 - joint + before.acceleration(1.0) / (degree * (degree - 1.0)),
            );
        }
        for (index, point) in
            points.into_iter().enumerate().filter(|(_, point)| point.length().is_finite())
        {
            self.figure_mut().move_to(&[PointId { curve: first + 1, index }], point);
        }
        Ok(())
    }

    /// The selected curve, unless that is the last curve.
    fn curve_before_joint(&self) -> Option<usize> {
        Some(self.view_state.selected_curve.min(self.figure().curves.len().checked_sub(2)?))
    }
}
