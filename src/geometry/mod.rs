//! Plane geometry that the program needs and the public library does not offer.

mod arc;
mod cubics;
mod hull;
mod polyline;
mod rect;
mod spline;

pub use arc::Arc;
pub use cubics::cubics;
pub use hull::convex_hull;
pub use polyline::polyline_length;
pub use rect::{Fit, Rect};
pub use spline::{b_spline, natural_spline};
