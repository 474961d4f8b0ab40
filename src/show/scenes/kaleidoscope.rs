//! The `kaleidoscope` scene: one curve, built in mirrored or rotated copies at once.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::ops::RangeInclusive;
use std::sync::Arc;

use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;

use super::curve::scene::CurveScene;
use crate::curve::{Bezier, Point, xy};
use crate::geometry::{Rect, ScaleToFit};
use crate::show::degrees::Degrees;
use crate::show::random_curve;
use crate::show::rng::shuffle_bag;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneRequest};
use crate::support::slices::ArrayWindows;

pub const KIND: SceneKind = SceneKind {
    name: "kaleidoscope",
    description: "One curve in mirrored or rotated copies",
    is_seamless_alone: false,
    create,
};

/// How many copies there may be.
pub const SYMMETRIES: RangeInclusive<usize> = 2..=8;
const FIRST_SYMMETRIES: [usize; 3] = [4, 6, 8];
/// Above this aspect ratio, copies are laid out in rows, since a ring would be squashed.
const MAX_RING_ASPECT: f64 = 2.0;
/// Rotated copies that are stretched more than this no longer look alike.
const MAX_STRETCH: f64 = 1.4;
/// The number of curves tried for a ring, and the number of placements tried for each curve.
const CURVES: usize = 3;
const PLACEMENTS: usize = 14;

/// Makes a random curve for a rectangle.
type CurveMaker<'a> = dyn Fn(&mut StdRng, Rect) -> Bezier + 'a;

fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    let SceneRequest { seed, occurrence, options, rng, .. } = request;
    // Mirrored copies are the richer, so a show's first kaleidoscope has them, and many.
    let is_first = occurrence == 0;
    let in_turn = if is_first {
        *FIRST_SYMMETRIES.choose(rng).expect("there are some")
    } else {
        SYMMETRIES.start() + shuffle_bag(seed, b"symmetry", SYMMETRIES.count(), occurrence)
    };
    let count = options.symmetry.unwrap_or(in_turn);
    let degrees = options.degrees.unwrap_or(Degrees::few_from(4));

    let random_curve = |rng: &mut StdRng, area: Rect| {
        let (family, degree) = options.family_and_degree(rng.random(), 0, degrees, rng);
        random_curve::within(rng, family, degree, area)
    };
    let area = random_curve::jittered_area(rng, context.size);
    let is_long = random_curve::usual_aspect(area) > MAX_RING_ASPECT;
    let copies = if is_long || count == 2 || (count <= 4 && rng.random()) {
        in_rows(rng, &random_curve, count, area)
    } else {
        // Four hooked arms that all turn one way would too often make a swastika.
        let is_mirrored =
            count == 4 || (count.is_multiple_of(2) && (is_first || rng.random_bool(0.7)));
        in_ring(rng, &random_curve, Ring { count, is_mirrored }, area)
    };
    let copies = copies.into_iter().map(|copy| options.weighted(copy));
    Arc::new(CurveScene::new(copies.collect(), context))
}

/// Copies in one row or two, each the mirror image of its neighbours or else upside down.
fn in_rows(rng: &mut StdRng, random_curve: &CurveMaker, count: usize, area: Rect) -> Vec<Bezier> {
    let long_axis = usize::from(area.height() > area.width());
    let is_crowded = count as f64 > 1.5 * random_curve::usual_aspect(area);
    let rows = if is_crowded && count.is_multiple_of(2) && count > 2 { 2 } else { 1 };
    let mut grid = [rows; 2];
    grid[long_axis] = count / rows;
    // Neighbours overlap by this fraction of a cell, so that their strings cross.
    let overlap = rng.random_range(0.03..0.25);
    let cell = area.size().zip(Point(grid.map(|cells| cells as f64)), |side, cells| {
        side / (cells - (cells - 1.0) * overlap)
    });
    let curve = random_curve(rng, Rect::new(Point::ZERO, cell));
    let bounds = Rect::bounding(curve.points().iter().copied());
    let mut unit = curve.map(|point| bounds.fraction_of(point));
    // Keep the curve away from the mirror line: two curves side by side there look unseemly.
    let middle =
        [0.0, 0.3, 0.7, 1.0].map(|t| unit.point_at(t).0[long_axis]).iter().sum::<f64>() / 4.0;
    if middle > 0.5 {
        unit = unit.map(|point| xy(1.0, 1.0) - point);
    }
    // An odd number of mirror images would leave one copy unpaired.
    let turns = rows == 1 && (count % 2 == 1 || rng.random());
    let mut copies = Vec::new();
    for row in 0..grid[1] {
        for column in 0..grid[0] {
            let position = |fraction: f64, index: usize| {
                let is_flipped = if turns { row + column } else { index } % 2 == 1;
                index as f64 * (1.0 - overlap) + if is_flipped { 1.0 - fraction } else { fraction }
            };
            copies.push(unit.map(|Point([x, y])| {
                area.min + xy(cell.x() * position(x, column), cell.y() * position(y, row))
            }));
        }
    }
    copies
}

/// Copies round a centre, stretched toward the shape of the area.
fn in_ring(rng: &mut StdRng, random_curve: &CurveMaker, ring: Ring, area: Rect) -> Vec<Bezier> {
    let count = ring.count;
    let frame = Rect::new(Point::ZERO, xy(if count > 4 { 1.5 } else { 1.1 }, 1.0));
    let mut placements = Vec::new();
    for _ in 0..CURVES {
        let curve = random_curve(rng, frame);
        for _ in 0..PLACEMENTS {
            let placed = from_centre(rng, &curve);
            placements.push((ring.score(&placed), placed));
        }
    }
    let (_, placed) =
        placements.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are some");
    let tilt = *[0.0, FRAC_PI_2].choose(rng).expect("there are two");
    let copies: Vec<Bezier> = (0..count)
        .map(|index| placed.map(|point| ring.image(point, index).rotated(tilt)))
        .collect();
    let bounds = Rect::bounding(copies.iter().flat_map(Bezier::points).copied());
    let mut size = area.size();
    if !ring.is_mirrored {
        let most = bounds.size() * ScaleToFit::new(bounds, area).scale * MAX_STRETCH;
        size = size.zip(most, f64::min);
    }
    let corner = Rect::new(area.min, area.max - size).at(xy(rng.random_range(0.3..0.7), 0.5));
    let area = Rect::new(corner, corner + size);
    copies.iter().map(|copy| copy.map(|point| area.at(bounds.fraction_of(point)))).collect()
}

/// The curve randomly rotated, with one end near the origin, and scaled to fit the unit circle.
fn from_centre(rng: &mut StdRng, curve: &Bezier) -> Bezier {
    let end = if rng.random() { curve.start() } else { curve.end() };
    let offset = Point::at_angle(rng.random_range(0.0..TAU)) * rng.random_range(0.1..0.8);
    let angle = rng.random_range(0.0..TAU);
    let moved = curve.map(|point| (point - end).rotated(angle) + offset);
    let radius = moved.points().iter().map(|point| point.length()).fold(0.0, f64::max);
    moved.map(|point| point / radius)
}

/// The symmetry of a rosette.
#[derive(Clone, Copy)]
struct Ring {
    count: usize,
    /// Whether every other copy is a mirror image.
    is_mirrored: bool,
}

impl Ring {
    /// The point's position in copy `index`.
    fn image(self, point: Point, index: usize) -> Point {
        let angle = |steps: usize| TAU * steps as f64 / self.count as f64;
        if self.is_mirrored && index % 2 == 1 {
            xy(point.x(), -point.y()).rotated(angle(index + 1))
        } else {
            point.rotated(angle(index))
        }
    }

    /// How much of the unit circle the copies' layers cover, with a penalty where many overlap.
    fn score(self, curve: &Bezier) -> f64 {
        const CELLS: usize = 24;
        const STEPS: u32 = 10;
        /// A cell's score, indexed by how many copies reach the cell.
        const CELL_SCORES: [f64; 4] = [0.0, 1.0, 0.55, -0.8];
        let fractions = || (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
        let mut swept = Vec::new();
        for t in fractions() {
            let layers = curve.layers(t);
            // A few layers give a good estimate, and the cost then hardly grows with the degree.
            for layer in layers.iter().step_by(curve.degree().div_ceil(4)) {
                for &[from, to] in layer.windows_of().step_by(layer.len().div_ceil(8)) {
                    swept.extend([0.2, 0.5, 0.8].map(|along| from.lerp(to, along)));
                }
            }
        }
        // Each cell has a bit for each copy.
        let mut reached_by = [[0_u8; CELLS]; CELLS];
        for index in 0..self.count {
            let axes = [xy(1.0, 0.0), xy(0.0, 1.0)].map(|axis| self.image(axis, index));
            for point in &swept {
                let image = axes[0] * point.x() + axes[1] * point.y();
                let [column, row] = image.0.map(|at| ((at + 1.0) * 0.499 * CELLS as f64) as usize);
                reached_by[row][column] |= 1 << index;
            }
        }
        reached_by
            .as_flattened()
            .iter()
            .map(|bits| CELL_SCORES[bits.count_ones().min(3) as usize])
            .sum()
    }
}
