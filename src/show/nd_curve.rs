//! A curve in any number of dimensions, as users give it and as `info` lists it.

use crate::curve::{Bezier, Point, Weighted};
use crate::drawing::Stroke;
use crate::picture::{MAX_DIMENSIONS, NdBezier};

/// A curve in any number of dimensions.
#[derive(Clone, Debug, PartialEq)]
pub struct NdCurve {
    pub width: f64,
    /// The curve, whose coordinates past `dimensions` are zero.
    pub curve: NdBezier,
    pub dimensions: usize,
}

impl NdCurve {
    /// The curve with these control points, each a list of coordinates.
    pub fn from_coordinates(points: &[Vec<f64>]) -> Result<Self, String> {
        let dimensions = points.first().map_or(2, Vec::len);
        if let Some((other, number)) =
            points.iter().zip(1..).find(|(point, _)| point.len() != dimensions)
        {
            return Err(format!(
                "point {number} has {} coordinates and the first has {dimensions}: give each the same number",
                other.len()
            ));
        }
        if !(1..=MAX_DIMENSIONS).contains(&dimensions) {
            return Err(format!(
                "a point has from 1 to {MAX_DIMENSIONS} coordinates, not {dimensions}"
            ));
        }
        let padded = |point: &Vec<f64>| {
            Point(std::array::from_fn(|axis| point.get(axis).copied().unwrap_or(0.0)))
        };
        let curve = Bezier::new(points.iter().map(padded)).map_err(|error| error.to_string())?;
        Ok(Self { width: Stroke::DEFAULT_WIDTH, curve: curve.into(), dimensions })
    }

    /// The same curve with these weights.
    pub fn weighted(&self, weights: &[f64]) -> Result<Self, String> {
        Ok(Self { curve: weighted(&self.curve.unweighted(), weights)?, ..*self })
    }

    /// The same curve with y negated.
    pub fn flipped(&self) -> Self {
        let curve = self.curve.map_positions(|mut point| {
            point.0[1] = -point.y();
            point
        });
        Self { curve, ..*self }
    }

    /// A curve in two dimensions.
    pub fn plane(width: f64, curve: impl Into<Bezier<Weighted>>) -> Self {
        Self { width, curve: curve.into().map_positions(Point::resized), dimensions: 2 }
    }

    /// Curves in two dimensions, of the default width.
    pub fn planes(curves: impl Iterator<Item = impl Into<Bezier<Weighted>>>) -> Vec<Self> {
        curves.map(|curve| Self::plane(Stroke::DEFAULT_WIDTH, curve)).collect()
    }

    /// One curve for each stroke.
    pub fn strokes(strokes: &[Stroke]) -> Vec<Self> {
        strokes.iter().map(|stroke| Self::plane(stroke.width, stroke.curve.clone())).collect()
    }
}

/// The largest weight. A larger weight makes a curve jump between its points faster than sampling.
pub const MAX_WEIGHT: f64 = 1000.0;

/// The curve with these weights on its points.
pub fn weighted<const D: usize>(
    curve: &Bezier<Point<D>>,
    weights: &[f64],
) -> Result<Bezier<Weighted<D>>, String> {
    let (given, needed) = (weights.len(), curve.points().len());
    if given != needed {
        return Err(format!("there are {given} weights for {needed} points: give one for each"));
    }
    if let Some(bad) = weights.iter().find(|weight| !(0.0..=MAX_WEIGHT).contains(*weight)) {
        return Err(format!("a weight cannot be {bad}: use a number from 0 to {MAX_WEIGHT}"));
    }
    Ok(Bezier::from_points(
        curve.points().iter().zip(weights).map(|(&point, &weight)| Weighted { point, weight }),
    ))
}

/// The curve with its control points moved to these positions, and its weights as they were.
pub fn moved(curve: &Bezier<Weighted>, positions: &[Point]) -> Bezier<Weighted> {
    let controls = curve.points().iter().zip(positions);
    Bezier::from_points(controls.map(|(control, &point)| Weighted { point, ..*control }))
}
