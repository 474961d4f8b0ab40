//! The `space` scene: a random curve in three or more dimensions.

pub mod camera;
pub mod scene;
mod strings;

use std::f64::consts::TAU;
use std::ops::RangeInclusive;
use std::sync::Arc;

use rand::RngExt;

use crate::curve::{Bezier, xy};
use crate::drawing::Stroke;
use crate::geometry::Rect;
use crate::picture::NdPoint;
use crate::show::degrees::Degrees;
use crate::show::nd_curve::NdCurve;
use crate::show::random_curve;
use crate::show::rng::shuffle_bag;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneRequest};
use camera::SpaceCamera;
use scene::SpaceScene;

pub const KIND: SceneKind = SceneKind {
    name: "space",
    description: "A curve in three or more dimensions",
    is_seamless_alone: false,
    create,
};

/// The numbers of dimensions that a user may ask for.
pub const DIMENSIONS: RangeInclusive<usize> = 3..=8;
/// The numbers of dimensions that take turns by default, in rising order.
pub const DEFAULT_DIMENSIONS: [usize; 4] = [3, 4, 4, 5];

/// A curve's extent along each axis after the second, as a fraction of the curve's breadth.
const DEPTH: f64 = 0.75;

/// Makes a curve that looks good from the front, and oscillates along each further axis at a
/// different frequency, so that the curve is not flat from any side.
fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    let SceneRequest { seed, occurrence, options, rng, .. } = request;
    let choice = shuffle_bag(seed, b"spaces  ", DEFAULT_DIMENSIONS.len(), occurrence);
    let dimensions = options.dimensions.unwrap_or(DEFAULT_DIMENSIONS[choice]);
    // A curve of a lower degree would lie flat in fewer dimensions.
    let degrees = options.degrees.unwrap_or(Degrees::few_from(dimensions.max(6)));
    let (family, degree) = options.family_and_degree(rng.random(), 0, degrees, rng);
    let length = random_curve::usual_aspect(random_curve::area(context.size));
    let front =
        random_curve::within(rng, family, degree, Rect::new(xy(-length, -1.0), xy(length, 1.0)));
    let mut positions: Vec<NdPoint> = front.points().iter().map(|point| point.resized()).collect();
    for axis in 2..dimensions {
        let frequency = rng.random_range(1.2..3.4) * (degree as f64).sqrt();
        let phase = rng.random_range(0.0..TAU);
        // Further axes are shallower, or their corners would make everything else small.
        let depth = DEPTH * (2.0 / (dimensions - 2) as f64).sqrt().min(1.0);
        for (index, position) in positions.iter_mut().enumerate() {
            position.0[axis] = depth * (frequency * index as f64 / degree as f64 + phase).sin();
        }
    }
    let curve = options.weighted(Bezier::from_points(positions));
    let listed = curve.map_positions(|point| point / length);
    let listed = NdCurve { width: Stroke::DEFAULT_WIDTH, curve: listed, dimensions };
    let area = random_curve::jittered_area(rng, context.size);
    let camera = SpaceCamera::swaying(dimensions, length, area);
    Arc::new(SpaceScene::new(listed, curve, camera, context))
}
