//! The change of scene in which one figure's control points glide to their places in the next.

mod path;

use crate::curve::{Point, lerp};
use crate::picture::{ConstructionPens, Picture, smoothstep};
use path::PolygonPath;

/// The fraction of a glide in which the control points show themselves, before they set off.
pub const SETTING_OFF: f64 = 0.1;

/// A scene's control polygons as it opens or closes, and the pens that draw them.
pub struct Wireframe<'a> {
    /// At least one polygon, of at least two points.
    pub polygons: Vec<Vec<Point>>,
    pub pens: ConstructionPens<'a>,
    /// Whether the control points are marked with rings.
    pub has_rings: bool,
}

/// A finished figure that can follow its control points.
pub trait Rider {
    /// The figure's control polygons.
    fn wireframe(&self) -> Wireframe<'_>;

    /// Adds the figure with its control points moved to `polygons`, at this fraction of the glide.
    ///
    /// At 0 that is the finished figure, and before 1 there is nothing left of it.
    fn paint_riding(&self, picture: &mut Picture, polygons: &[Vec<Point>], fraction: f64);
}

/// Adds the frame at this fraction of the glide from a figure to the wireframe of the next.
pub fn paint(picture: &mut Picture, rider: &dyn Rider, to: &Wireframe, fraction: f64) {
    let from = rider.wireframe();
    let travelled = ((fraction - SETTING_OFF) / (1.0 - SETTING_OFF)).max(0.0);
    // Where one figure has more polygons than the other, they part from one polygon or meet in one.
    let paths: Vec<PolygonPath> = (0..from.polygons.len().max(to.polygons.len()))
        .map(|index| PolygonPath::new(from.polygon(index), to.polygon(index)))
        .collect();
    let poses: Vec<_> = paths.iter().map(|path| path.pose(travelled)).collect();
    let carriers: Vec<Vec<Point>> =
        poses[..from.polygons.len()].iter().map(|pose| pose.old_points()).collect();
    rider.paint_riding(picture, &carriers, fraction);

    let eased = smoothstep(travelled, 0.0, 1.0);
    let rings = lerp(from.has_rings.into(), to.has_rings.into(), eased);
    let radius = lerp(from.ring_radius(), to.ring_radius(), eased);
    for (index, pose) in poses.iter().enumerate() {
        let presence = if index >= from.polygons.len() {
            smoothstep(travelled, 0.2, 0.7)
        } else if index >= to.polygons.len() {
            smoothstep(fraction, 0.0, 0.2) * (1.0 - smoothstep(travelled, 0.3, 0.75))
        } else {
            smoothstep(fraction, 0.0, 0.2)
        };
        let scale = lerp(from.pens.scale, to.pens.scale, eased);
        let opacity = presence * lerp(from.pens.opacity, to.pens.opacity, eased);
        let pens = ConstructionPens { scale, opacity, ..to.pens };
        let points: Vec<Point> = pose.corners.iter().map(|corner| corner.point).collect();
        pens.polygon(picture, &points, 1.0);
        for corner in &pose.corners {
            pens.control_point(picture, corner.point, radius, rings * corner.grown);
        }
    }
}

impl Wireframe<'_> {
    fn polygon(&self, index: usize) -> &[Point] {
        &self.polygons[index % self.polygons.len()]
    }

    fn ring_radius(&self) -> f64 {
        self.pens.control_point_radius(self.polygons[0].len() - 1)
    }
}
