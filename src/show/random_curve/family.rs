//! The families of random curves.

use std::ops::RangeInclusive;

use super::polygons::{self, PolygonGenerator};
use super::shape::Shape;
use crate::curve::{MAX_DEGREE, Point};
use crate::show::degrees::Degrees;
use crate::show::rng::shuffle_bag;

/// A kind of random curve.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    /// The family's name for `--family`.
    pub name: &'static str,
    /// The family's line in `--help`.
    pub description: &'static str,
    /// The lowest degree that can make the family's shape.
    pub lowest_degree: usize,
    /// Above this degree, the family is used only if the user names it.
    highest_degree: usize,
    pub(super) symmetry: Symmetry,
    /// Makes a control polygon that is likely to give a curve of the family.
    pub(super) polygon: fn(&mut PolygonGenerator) -> Vec<Point>,
    /// Whether a shape belongs to the family.
    pub(super) includes: fn(&Shape) -> bool,
}

/// How the second half of a curve repeats the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symmetry {
    None,
    /// Reflected about a vertical axis.
    Mirror,
    /// Rotated by a half turn, as in an S.
    HalfTurn,
}

impl PartialEq for Family {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Family {
    /// Uniformly random points, which are not scored, and so are used only if the user asks.
    pub const UNIFORM: Self = Self {
        highest_degree: 0,
        ..Self::new("uniform", "Points anywhere, as they fall", 1..=1, polygons::uniform, |_| true)
    };

    /// The only family that allows a near-cusp, which in other families looks like a mistake.
    pub(super) const CUSP: Self =
        Self::new("cusp", "Almost stops, and turns on the spot", 3..=9, polygons::cusp, |shape| {
            shape.has_near_cusp()
        });

    /// Every family. `--family`, its help and the default show all follow from this list.
    pub const ALL: &[Self] = &[
        Self::new("arch", "One bend", 1..=3, polygons::arch, |shape| {
            shape.crossings == 0 && !shape.turns_both_ways
        }),
        Self::new("sweep", "An S from corner to corner", 3..=6, polygons::sweep, |shape| {
            shape.crossings == 0 && shape.turns_both_ways && shape.span > 0.75
        }),
        Self::new("ribbon", "Winds from side to side", 5..=MAX_DEGREE, polygons::ribbon, |shape| {
            shape.crossings == 0 && shape.turns_both_ways
        }),
        Self::new("loop", "One loop", 3..=9, polygons::single_loop, |shape| shape.crossings == 1),
        Self::new("garland", "Several loops", 8..=MAX_DEGREE, polygons::garland, |shape| {
            shape.crossings >= 2
        }),
        Self::new("spiral", "Curls in on itself", 4..=MAX_DEGREE, polygons::spiral, |shape| {
            shape.crossings == 0 && !shape.turns_both_ways
        }),
        Self::new(
            "scroll",
            "An S with a curl at each end",
            6..=MAX_DEGREE,
            polygons::scroll,
            |shape| shape.turns_both_ways,
        )
        .with(Symmetry::HalfTurn),
        Self::new("bow", "A loop each way", 9..=MAX_DEGREE, polygons::bow, |shape| {
            shape.crossings >= 2 && shape.turns_both_ways
        }),
        Self::new("eight", "A figure of eight", 7..=MAX_DEGREE, polygons::eight, |shape| {
            shape.crossings >= 1 && shape.turns_both_ways && shape.span < 0.22
        }),
        Self::CUSP,
        Self::new("mirror", "Its own mirror image", 7..=MAX_DEGREE, polygons::mirror, |shape| {
            shape.crossings + usize::from(shape.turns_both_ways) >= 2
        })
        .with(Symmetry::Mirror),
        Self::new("knot", "A loop within a loop", 9..=MAX_DEGREE, polygons::knot, |shape| {
            shape.crossings >= 2
        }),
        Self::new(
            "wander",
            "Loops one way, and bends the other",
            5..=MAX_DEGREE,
            polygons::wander,
            |shape| shape.crossings >= 1 && shape.turns_both_ways,
        ),
        Self::UNIFORM,
    ];

    const fn new(
        name: &'static str,
        description: &'static str,
        degrees: RangeInclusive<usize>,
        polygon: fn(&mut PolygonGenerator) -> Vec<Point>,
        includes: fn(&Shape) -> bool,
    ) -> Self {
        Self {
            name,
            description,
            lowest_degree: *degrees.start(),
            highest_degree: *degrees.end(),
            symmetry: Symmetry::None,
            polygon,
            includes,
        }
    }

    const fn with(self, symmetry: Symmetry) -> Self {
        Self { symmetry, ..self }
    }

    /// The family of curve number `index`. The families that suit the degrees take turns, and no
    /// family comes twice running unless no other family suits.
    pub fn in_turn(seed: u64, index: u64, degrees: Degrees) -> Self {
        let mut suitable = Self::ALL.to_vec();
        suitable
            .retain(|family| degrees.within(family.lowest_degree, family.highest_degree).is_some());
        suitable[shuffle_bag(seed, b"families", suitable.len(), index)]
    }

    /// The part of `degrees` that suits the family, or else the part that can make its shape.
    pub fn degrees(self, degrees: Degrees) -> Degrees {
        let suitable = degrees.within(self.lowest_degree, self.highest_degree);
        suitable.or(degrees.within(self.lowest_degree, MAX_DEGREE)).unwrap_or(degrees)
    }
}
