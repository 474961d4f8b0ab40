//! The change of scene in which one figure's control points glide to their places in the next.

mod path;

use crate::curve::{Point, lerp};
use crate::picture::{ConstructionPens, Picture, smoothstep};
use path::PolygonPath;

/// The fraction of a glide in which the control points show themselves, before they set off.
pub const SETTING_OFF: f64 = 0.1;

/// A scene's control polygons as it opens or closes, and the pens that draw them.
pub struct Wireframe<'a> {
    /// The polygon that glides, of at least two points.
    pub polygon: Vec<Point>,
    /// Its copies in a kaleidoscope. They come and go in their places, since many polygons that
    /// glide at once make a tangle.
    pub copies: Vec<Vec<Point>>,
    pub pens: ConstructionPens<'a>,
    /// Whether the control points are marked with rings.
    pub has_rings: bool,
}

/// A finished figure that can follow its control points.
pub trait Rider {
    /// The figure's control polygons.
    fn wireframe(&self) -> Wireframe<'_>;

    /// Adds the figure with its control points moved to `polygon`, at this fraction of the glide.
    ///
    /// At 0 that is the finished figure, and before 1 there is nothing left of it.
    fn paint_riding(&self, picture: &mut Picture, polygon: &[Point], fraction: f64);
}

/// Adds the frame at this fraction of the glide from a figure to the wireframe of the next.
pub fn paint(picture: &mut Picture, rider: &dyn Rider, to: &Wireframe, fraction: f64) {
    let from = rider.wireframe();
    let travelled = ((fraction - SETTING_OFF) / (1.0 - SETTING_OFF)).max(0.0);
    let pose = PolygonPath::new(&from.polygon, &to.polygon).pose(travelled);
    rider.paint_riding(picture, &pose.old_points(), fraction);

    let eased = smoothstep(travelled, 0.0, 1.0);
    let pens = ConstructionPens {
        scale: lerp(from.pens.scale, to.pens.scale, eased),
        opacity: to.pens.opacity * smoothstep(fraction, 0.0, 2.0 * SETTING_OFF),
        ..to.pens
    };
    let points: Vec<Point> = pose.corners.iter().map(|corner| corner.point).collect();
    pens.polygon(picture, &points, 1.0);
    let rings = lerp(from.has_rings.into(), to.has_rings.into(), eased);
    let radius = lerp(from.ring_radius(), to.ring_radius(), eased);
    for corner in &pose.corners {
        pens.control_point(picture, corner.point, radius, rings * corner.grown);
    }

    let drawn = smoothstep(fraction, 0.72, 1.0);
    for copy in &to.copies {
        to.pens.polygon(picture, copy, drawn);
        if to.has_rings {
            to.pens.control_points(picture, copy, drawn);
        }
    }
}

/// The opacity of a finished figure's copies at this fraction of a glide.
pub fn copies_opacity(fraction: f64) -> f64 {
    smoothstep(fraction, 0.45, 0.05)
}

impl Wireframe<'_> {
    fn ring_radius(&self) -> f64 {
        self.pens.control_point_radius(self.polygon.len() - 1)
    }
}
