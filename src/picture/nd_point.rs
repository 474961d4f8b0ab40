//! Points and curves in any number of dimensions.

use crate::curve::{Bezier, Point, Weighted};

/// The most coordinates that the program gives a point.
pub const MAX_DIMENSIONS: usize = 16;

/// A point of any dimension. Unused coordinates are 0.
pub type NdPoint = Point<MAX_DIMENSIONS>;
/// A rational Bézier curve of any dimension.
pub type NdBezier = Bezier<Weighted<MAX_DIMENSIONS>>;
