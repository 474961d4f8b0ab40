//! Bézier curves of any degree and dimension, in `f64`, with no graphics.
//!
//! A [`Bezier`] is a list of control points. De Casteljau's construction interpolates between
//! each pair of neighbours to get a list one shorter, and repeats until one point is left: the
//! point of the curve. [`Bezier::layers`] keeps every list on the way.
//!
//! ```
//! use casteljau::curve::{Bezier, Point};
//!
//! let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
//!
//! let layers = arch.layers(0.5);
//! assert_eq!(layers.layer(1), [Point([1.0, 2.0]), Point([3.0, 2.0])]);
//! assert_eq!(layers.drawing_point(), Point([2.0, 2.0]));
//!
//! let polyline = arch.flatten(0.01);
//! assert_eq!(polyline.last().map(|sample| sample.point), Some(Point([4.0, 0.0])));
//! # Ok::<(), casteljau::curve::CurveError>(())
//! ```

mod bernstein;
mod bezier;
mod control_point;
mod curvature;
mod extrema;
mod flatten;
mod intersections;
mod layers;
mod length;
#[cfg(test)]
mod measure_tests;
mod point;
mod polynomial;
#[cfg(test)]
mod properties;
mod weighted;

pub use bernstein::bernstein;
pub use bezier::Bezier;
pub use control_point::{ControlPoint, CurveError, MAX_DEGREE};
pub use flatten::Sample;
pub use intersections::Intersection;
pub use layers::Layers;
pub use point::Point;
pub use weighted::Weighted;

pub(crate) use point::{lerp, xy};
pub(crate) use polynomial::binomials;
