//! Icons, each a few Bézier curves in a square from -12 to 12.

use std::f64::consts::TAU;

use super::canvas::Canvas;
use crate::curve::{Bezier, Point, xy};
use crate::picture::{Colour, FlattenedCurve, Mark, PartialCurve, Pen};

/// The side of an icon's square, and the width of its pen in the same units.
const SIDE: f64 = 24.0;
const PEN_WIDTH: f64 = 1.9;

/// A picture on a button.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    Play,
    Pause,
    Next,
    Previous,
    Classroom,
    Settings,
    Fullscreen,
    Close,
    Minus,
    Plus,
}

impl Icon {
    fn curves(self) -> Vec<Bezier> {
        match self {
            Self::Play => arrowhead(-5.5, 8.5, 8.5),
            Self::Pause => copies(2, &[curve(&[[4.0, -8.0], [4.0, 8.0]])]),
            Self::Next => {
                [arrowhead(-7.0, 3.5, 6.5), vec![curve(&[[7.5, -7.0], [7.5, 7.0]])]].concat()
            }
            Self::Previous => {
                Self::Next.curves().iter().map(|next| next.map(|point| -point)).collect()
            }
            Self::Classroom => vec![
                curve(&[[-11.0, -3.0], [0.0, -9.0], [0.0, -9.0], [0.0, -9.0], [11.0, -3.0]]),
                curve(&[[-11.0, -3.0], [0.0, 3.0], [0.0, 3.0], [0.0, 3.0], [11.0, -3.0]]),
                curve(&[
                    [-6.5, -0.4],
                    [-6.5, 7.0],
                    [-9.0, 9.0],
                    [9.0, 9.0],
                    [6.5, 7.0],
                    [6.5, -0.4],
                ]),
                curve(&[[11.0, -3.0], [11.0, 4.5]]),
            ],
            Self::Settings => {
                let tooth = [
                    [-3.7, -6.4],
                    [-0.6, -7.6],
                    [-4.4, -11.6],
                    [4.4, -11.6],
                    [0.6, -7.6],
                    [3.7, -6.4],
                ];
                let hub = [[0.0, -3.0], [1.66, -3.0], [3.0, -1.66], [3.0, 0.0]];
                [copies(6, &[curve(&tooth)]), copies(4, &[curve(&hub)])].concat()
            }
            Self::Fullscreen => copies(
                4,
                &[curve(&[[3.0, -8.5], [8.5, -8.5], [9.0, -9.0], [8.5, -8.5], [8.5, -3.0]])],
            ),
            Self::Close => copies(4, &[curve(&[[0.0, 0.0], [6.0, 6.0]])]),
            Self::Minus => copies(2, &[curve(&[[0.0, 0.0], [6.0, 0.0]])]),
            Self::Plus => copies(4, &Self::Minus.curves()[..1]),
        }
    }
}

fn curve(points: &[[f64; 2]]) -> Bezier {
    Bezier::from_points(points.iter().copied().map(Point))
}

/// So many copies of the curves, evenly round the middle.
fn copies(count: u32, curves: &[Bezier]) -> Vec<Bezier> {
    let mut all = Vec::new();
    for copy in 0..count {
        let angle = TAU * f64::from(copy) / f64::from(count);
        all.extend(curves.iter().map(|curve| curve.map(|point| point.rotated(angle))));
    }
    all
}

/// A triangle that points to the right, with its sides slightly bowed.
fn arrowhead(left: f64, tip: f64, half_height: f64) -> Vec<Bezier> {
    let corners = [xy(left, -half_height), xy(tip, 0.0), xy(left, half_height)];
    let centre = xy((2.0 * left + tip) / 3.0, 0.0);
    let side = |index: usize| {
        let (from, to) = (corners[index], corners[(index + 1) % 3]);
        Bezier::from_points([from, centre.lerp(from.lerp(to, 0.5), 1.3), to])
    };
    (0..3).map(side).collect()
}

impl<Target: Copy + Default> Canvas<Target> {
    /// Draws an icon this many ems across.
    pub fn icon(&mut self, icon: Icon, centre: Point, ems: f64, colour: Colour) {
        let scale = ems * self.em / SIDE;
        let placed = |curve: Bezier| curve.map(|point| centre.rounded() + point * scale);
        self.curves(icon.curves().into_iter().map(placed), Pen::crisp(PEN_WIDTH * scale, colour));
    }

    /// Draws curves as one mark, so that a see-through pen does not show where they join.
    pub fn curves(&mut self, curves: impl IntoIterator<Item = Bezier>, pen: Pen) {
        let whole =
            |curve| PartialCurve { flattened: FlattenedCurve::new(curve).into(), until: 1.0 };
        self.picture.add(Mark::Curves { parts: curves.into_iter().map(whole).collect(), pen });
    }
}
