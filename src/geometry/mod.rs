//! Plane geometry that the program needs and the public library does not offer.

#![cfg(feature = "program")]

mod circle_arc;
mod cubics;
mod de_boor;
mod easing;
mod hull;
mod intersections;
mod polyline;
mod rect;
mod spline;

pub use circle_arc::CircleArc;
pub use cubics::approximate_with_cubics;
pub use de_boor::Knots;
pub use easing::Easing;
pub use hull::convex_hull;
pub use intersections::all_intersections;
pub use polyline::polyline_length;
pub use rect::{Rect, ScaleToFit};
pub use spline::{b_spline, catmull_rom, natural_spline};
