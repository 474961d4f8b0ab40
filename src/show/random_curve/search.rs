//! The search for a good curve of one family: the best of many guesses, and then small changes.

use rand::RngExt;
use rand::rngs::StdRng;

use super::family::{Family, Symmetry};
use super::polygons::PolygonGenerator;
use super::score::{self, Score, Scorer};
use crate::curve::{Point, xy};
use crate::geometry::Rect;

const GUESSES: usize = 24;
/// The most small changes that are tried. The search stops earlier once the score is good.
const CHANGES: usize = 120;
const GOOD_SCORE: f64 = 0.8;
/// While the score is poor, the search starts again, up to this many times in all.
const MAX_SEARCHES: usize = 3;
const POOR_SCORE: f64 = 0.08;
/// About how far a change moves a point, on a screen one unit high.
const CHANGE_SIZE: f64 = 0.11;
/// The most by which a polygon is stretched one way more than the other to fill the screen.
const MAX_STRETCH: f64 = 1.3;

struct Candidate {
    polygon: Vec<Point>,
    score: Score,
}

struct Search<'a> {
    generator: PolygonGenerator<'a>,
    scorer: &'a Scorer,
    family: Family,
}

/// The best polygon found for a screen `aspect` wide and one high. Its box has a corner at 0, 0.
pub fn best_polygon(generator: PolygonGenerator, family: Family, scorer: &Scorer) -> Vec<Point> {
    let mut search = Search { generator, scorer, family };
    let mut best = search.run();
    for _ in 1..MAX_SEARCHES {
        if best.score.exceeds(POOR_SCORE) {
            break;
        }
        best = better(best, search.run());
    }
    // If the best curve of this family's shape is a dud, accept any shape.
    search.family.includes = |_| true;
    for _ in 0..MAX_SEARCHES {
        if best.score.quality > 0.0 {
            break;
        }
        best = better(search.run(), best);
    }
    best.polygon
}

fn better(a: Candidate, b: Candidate) -> Candidate {
    if b.score > a.score { b } else { a }
}

impl Search<'_> {
    fn run(&mut self) -> Candidate {
        let mut best = self.guess();
        for _ in 1..GUESSES {
            best = better(best, self.guess());
        }
        for _ in 0..CHANGES {
            if best.score.exceeds(GOOD_SCORE) {
                break;
            }
            let changed = self.change(&best.polygon);
            best = better(best, changed);
        }
        best
    }

    fn guess(&mut self) -> Candidate {
        let polygon = (self.family.polygon)(&mut self.generator);
        self.candidate(polygon, MAX_STRETCH)
    }

    /// Moves one point, and at high degrees its neighbours too.
    fn change(&mut self, polygon: &[Point]) -> Candidate {
        let rng: &mut StdRng = self.generator.rng;
        let middle = rng.random_range(0..polygon.len());
        let step = xy(rng.random_range(-1.0..1.0), rng.random_range(-1.0..1.0)) * CHANGE_SIZE;
        let reach = polygon.len() as f64 / 16.0;
        let screen = Rect::new(Point::ZERO, xy(self.generator.aspect, 1.0));
        let mut changed = polygon.to_vec();
        for (index, point) in changed.iter_mut().enumerate() {
            let nearness = (-(index.abs_diff(middle) as f64 / reach).powi(2)).exp();
            *point = screen.clamp(*point + step * nearness);
        }
        self.candidate(changed, 1.0)
    }

    fn candidate(&self, mut polygon: Vec<Point>, max_stretch: f64) -> Candidate {
        make_symmetric(&mut polygon, self.family.symmetry);
        fit(&mut polygon, self.generator.aspect, max_stretch);
        for _ in 0..6 {
            if score::min_distance(&polygon) >= score::MIN_POINT_DISTANCE {
                break;
            }
            polygon = pushed_apart(&polygon);
            fit(&mut polygon, self.generator.aspect, 1.0);
        }
        Candidate { score: self.scorer.score(&polygon, self.family), polygon }
    }
}

fn make_symmetric(polygon: &mut [Point], symmetry: Symmetry) {
    let image = match symmetry {
        Symmetry::None => return,
        Symmetry::Mirror => |point: Point| xy(-point.x(), point.y()),
        Symmetry::HalfTurn => |point: Point| -point,
    };
    let twins: Vec<Point> = polygon.iter().rev().copied().map(image).collect();
    for (point, twin) in polygon.iter_mut().zip(twins) {
        *point = point.lerp(twin, 0.5);
    }
}

/// Scales the polygon to the largest size that fits the screen.
fn fit(polygon: &mut [Point], aspect: f64, max_stretch: f64) {
    let bounds = Rect::bounding(polygon.iter().copied());
    let across = aspect / bounds.width();
    let down = 1.0 / bounds.height();
    let scale = xy(across.min(max_stretch * down), down.min(max_stretch * across));
    for point in polygon {
        *point = (*point - bounds.min).zip(scale, |offset, factor| offset * factor);
    }
}

/// Pushes apart any points that are too close to tell apart.
///
/// Every push is computed before any is applied, which preserves the polygon's symmetry.
fn pushed_apart(polygon: &[Point]) -> Vec<Point> {
    const APART: f64 = 1.2 * score::MIN_POINT_DISTANCE;
    let mut pushed_apart = polygon.to_vec();
    for (moved, &point) in pushed_apart.iter_mut().zip(polygon) {
        for &other in polygon {
            let away = point - other;
            if away.dot(away) < APART * APART
                && let Some(direction) = away.normalised()
            {
                *moved = *moved + direction * ((APART - away.length()) / 2.0);
            }
        }
    }
    pushed_apart
}
