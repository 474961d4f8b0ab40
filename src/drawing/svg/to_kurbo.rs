//! From the single-precision geometry of usvg to that of kurbo.

use kurbo::{Affine, Point, Rect};
use usvg::{Transform, tiny_skia_path};

pub fn affine(Transform { sx, kx, ky, sy, tx, ty }: Transform) -> Affine {
    Affine::new([sx, ky, kx, sy, tx, ty].map(f64::from))
}

pub fn point(point: tiny_skia_path::Point) -> Point {
    Point::new(point.x.into(), point.y.into())
}

pub fn rect(rect: usvg::Rect) -> Rect {
    Rect::new(rect.left().into(), rect.top().into(), rect.right().into(), rect.bottom().into())
}
