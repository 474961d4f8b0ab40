//! Following a line through the rendering, to find where it can be seen.

use std::ops::Range;

use kurbo::{ParamCurve, ParamCurveArclen, PathSeg};

use super::rendering::Rendering;
use crate::drawing::svg::shapes::Effort;
use crate::drawing::svg::shapes::segment::normal_at;
use crate::drawing::svg::shapes::{Role, Shape};

/// The pixels from one look to the next, the most looks for a range, and the budget steps for one.
const SPACING: f64 = 2.0;
const MAX_LOOKS: f64 = 256.0;
const LOOK_STEPS: usize = 10;
/// How far, in pixels, the rendering may misplace a cut, as it does where lines cross at a slant.
const SNAP: f64 = 16.0;

/// A line of a shape, and the rendering to look for it in.
pub struct Sighting<'a> {
    pub shape: &'a Shape,
    pub line: PathSeg,
    pub role: Role,
    pub rendering: &'a Rendering,
    pub effort: &'a Effort,
}

impl Sighting<'_> {
    /// Each t in a range at which the line appears, and each at which it vanishes. `crossings` gives
    /// the places in a smaller range where other lines cross, which is where an exact cut belongs.
    pub fn changes(
        &self,
        range: &Range<f64>,
        mut crossings: impl FnMut(Range<f64>) -> Vec<f64>,
    ) -> Vec<f64> {
        let Self { line, rendering, .. } = self;
        let length = line.subsegment(range.clone()).arclen(rendering.pixels(1.0));
        let looks = (length / rendering.pixels(SPACING)).ceil().clamp(1.0, MAX_LOOKS);
        self.effort.steps.spend(LOOK_STEPS * looks as usize);
        let t_at = |look: f64| range.start + (range.end - range.start) * (look / looks);
        let snap = rendering.pixels(SNAP) + self.shape.pen.map_or(0.0, |pen| pen.width);
        let mut changes: Vec<f64> = Vec::new();
        // Where the last change was seen, and where it was put.
        let mut last = (range.start, range.start);
        for look in (0..=looks as u32).map(f64::from) {
            if (look < looks && self.shows_at(t_at(look + 0.5))) == (changes.len() % 2 == 1) {
                continue;
            }
            let seen = if look < looks { t_at(look) } else { range.end };
            let mut t = seen;
            if 0.0 < look && look < looks {
                let [from, to] = [-2.0, 2.0].map(|way| t_at(look + way * looks * snap / length));
                let mut places = crossings(from.max(range.start)..to.min(range.end));
                places.extend([range.start, range.end, last.0]);
                let distance = |place: &f64| line.eval(*place).distance(line.eval(seen));
                places.retain(|place| (from..to).contains(place) && distance(place) < snap);
                let nearest = places.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
                t = if nearest == Some(last.0) { last.1 } else { nearest.unwrap_or(seen) };
            }
            last = (seen, t.clamp(range.start, range.end));
            // Two changes in one place cancel, which mends a crumb or a gap where lines cross.
            if changes.pop_if(|before| t <= *before + 1e-6).is_none() {
                changes.push(last.1);
            }
        }
        changes
    }

    fn shows_at(&self, t: f64) -> bool {
        let Self { shape, rendering, .. } = self;
        let (point, normal) = (self.line.eval(t), normal_at(self.line, t, self.effort));
        if let (Role::Stroke(_), Some(pen)) = (self.role, shape.pen) {
            return rendering.has_stroke(point, normal, pen.reach(normal), shape.is_filtered);
        }
        let sides = rendering.sides(point, normal);
        // A sliver or a slit may fit between the two sides. It shows in the pixels that it crosses,
        // or else it is too fine for them, and shows unless its own colour is all round it.
        let is_inside = |place| shape.contains(place, self.effort);
        let is_narrow = || match sides.map(is_inside) {
            [true, true] => self.role != Role::ClipEdge,
            // A path may go out and back along a straight line, which encloses nothing.
            [false, false] if matches!(self.line, PathSeg::Line(_)) => {
                sides.iter().any(|&side| is_inside(point.lerp(side, 1e-3)))
            }
            [left, right] => left == right,
        };
        let colour = shape.fill.and_then(|fill| fill.colour);
        let is_own = |place| colour.map(|colour| rendering.has_colour(place, colour));
        let stands_out = || {
            is_own(point) == Some(false)
                || sides.iter().any(|&to| rendering.has_edge([point, to], true))
        };
        let may_be_soft = !sides.map(is_own).contains(&Some(true));
        rendering.has_edge(sides, may_be_soft) || (stands_out() && is_narrow())
    }
}
