//! Following a segment through the rendering, to find the parts of it that can be seen.

use std::ops::Range;

use kurbo::{ParamCurve, ParamCurveArclen, PathSeg, Point};

use super::rendering::{Change, Rendering};
use crate::drawing::svg::shapes::segment::normal_at;
use crate::drawing::svg::shapes::{Effort, Role, Shape};

/// The pixels from one look at the rendering to the next.
const SPACING: f64 = 2.0;
/// The most looks along one range of a segment.
const MAX_LOOKS: f64 = 256.0;
/// The budget steps for one look.
const LOOK_STEPS: usize = 10;
/// How far, in pixels, the rendering may misplace a cut, as it does where lines cross at a slant.
const SNAP: f64 = 16.0;
/// Two cuts whose t differs by no more than this are in the same place.
const SAME_PLACE: f64 = 1e-6;
/// How far from a line towards its sides a sliver is looked for, as a fraction of the way.
const SLIVER: f64 = 1e-3;

/// A segment of a shape, and the rendering to look for it in.
pub struct Sighting<'a> {
    pub shape: &'a Shape,
    pub segment: PathSeg,
    pub role: Role,
    pub rendering: &'a Rendering,
    pub effort: &'a Effort,
}

/// A range of a segment, divided into equal cells. The middle of each cell gets one look.
struct Cells {
    range: Range<f64>,
    count: u32,
    /// The length of the whole range on the canvas.
    length: f64,
}

/// A place where the segment appears or vanishes.
#[derive(Clone, Copy)]
struct Transition {
    /// The t at which the rendering shows it.
    seen_at: f64,
    /// The t at which the segment is cut for it.
    cut_at: f64,
}

impl Sighting<'_> {
    /// The parts of a range that can be seen, in order.
    ///
    /// The rendering places a cut only roughly, and the true cut is where some other line crosses.
    /// `crossings_in` gives each t in a smaller range at which one does.
    pub fn visible_parts(
        &self,
        range: Range<f64>,
        mut crossings_in: impl FnMut(Range<f64>) -> Vec<f64>,
    ) -> Vec<Range<f64>> {
        let cells = self.cells(range.clone());
        self.effort.steps.spend(LOOK_STEPS * cells.count as usize);
        // The segment appears at the first of these cuts, vanishes at the second, and so on.
        let mut cuts = Vec::new();
        let mut previous = Transition { seen_at: range.start, cut_at: range.start };
        let mut was_visible = false;
        for cell in 0..cells.count {
            let cell_start = f64::from(cell);
            let is_visible = self.is_visible_at(cells.t_at(cell_start + 0.5));
            if is_visible == was_visible {
                continue;
            }
            was_visible = is_visible;
            let seen_at = cells.t_at(cell_start);
            let mut t = seen_at;
            if cell > 0 {
                t = self.snap(&cells, cell_start, previous, &mut crossings_in);
            }
            previous = Transition { seen_at, cut_at: t.clamp(range.start, range.end) };
            add_cut(&mut cuts, t, &range);
        }
        if was_visible {
            add_cut(&mut cuts, range.end, &range);
        }
        cuts.chunks_exact(2).map(|pair| pair[0]..pair[1]).collect()
    }

    fn cells(&self, range: Range<f64>) -> Cells {
        let accuracy = self.rendering.pixels(1.0);
        let length = self.segment.subsegment(range.clone()).arclen(accuracy);
        let count = (length / self.rendering.pixels(SPACING)).ceil().clamp(1.0, MAX_LOOKS);
        Cells { range, count: count as u32, length }
    }

    /// Where to cut for a transition that is seen at the start of a cell. The cut snaps to a nearby
    /// crossing, end of the range or previous transition, whichever is nearest.
    fn snap(
        &self,
        cells: &Cells,
        cell_start: f64,
        previous: Transition,
        crossings_in: impl FnOnce(Range<f64>) -> Vec<f64>,
    ) -> f64 {
        let Range { start, end } = cells.range;
        let seen_at = cells.t_at(cell_start);
        let pen_width = self.shape.pen.map_or(0.0, |pen| pen.width);
        let radius = self.rendering.pixels(SNAP) + pen_width;
        // The window is twice the radius each way, since a curve's speed varies with t.
        let window_cells = 2.0 * f64::from(cells.count) * radius / cells.length;
        let window = cells.t_at(cell_start - window_cells)..cells.t_at(cell_start + window_cells);

        let mut targets = crossings_in(window.start.max(start)..window.end.min(end));
        targets.extend([start, end, previous.seen_at]);
        let distance = |t: f64| self.segment.eval(t).distance(self.segment.eval(seen_at));
        targets.retain(|&t| window.contains(&t) && distance(t) < radius);
        match targets.into_iter().min_by(|&a, &b| distance(a).total_cmp(&distance(b))) {
            Some(nearest) if nearest == previous.seen_at => previous.cut_at,
            Some(nearest) => nearest,
            None => seen_at,
        }
    }

    fn is_visible_at(&self, t: f64) -> bool {
        let point = self.segment.eval(t);
        let normal = normal_at(self.segment, t, self.effort);
        match self.shape.pen_for(self.role) {
            Some(pen) => {
                // A filter may have blurred the stroke into a glow, which is no line.
                let change = if self.shape.is_filtered { Change::Abrupt } else { Change::Any };
                self.rendering.has_stroke(point, normal, pen.reach(normal), change)
            }
            None => self.is_edge_visible(point, self.rendering.sides(point, normal)),
        }
    }

    fn is_edge_visible(&self, point: Point, sides: [Point; 2]) -> bool {
        // If one side has the shape's own flat colour, no gradient or blur is at work here.
        let is_flat = sides.iter().any(|&side| self.has_own_colour(side));
        let change = if is_flat { Change::Any } else { Change::Abrupt };
        if self.rendering.has_edge(sides, change) {
            return true;
        }
        // The sides look alike, but a sliver of the fill or a slit in it may lie between them.
        self.stands_out(point, sides) && self.is_narrow(point, sides)
    }

    /// Whether a sliver or a slit at this point would be seen.
    fn stands_out(&self, point: Point, sides: [Point; 2]) -> bool {
        // A sliver may be too fine to tint any pixel. It counts unless its own colour is round it.
        if self.own_colour().is_some() && !self.has_own_colour(point) {
            return true;
        }
        sides.iter().any(|&side| self.rendering.has_edge([point, side], Change::Abrupt))
    }

    /// Whether a sliver of the shape, or a slit in it, fits between the two sides.
    fn is_narrow(&self, point: Point, sides: [Point; 2]) -> bool {
        let is_inside = |place| self.shape.contains(place, self.effort);
        match sides.map(is_inside) {
            // A clip's edge with the shape on both sides of it is an overlap within the clip.
            [true, true] => self.role != Role::ClipEdge,
            // A path may go out and back along a straight line, which encloses no sliver.
            [false, false] if matches!(self.segment, PathSeg::Line(_)) => {
                sides.iter().any(|&side| is_inside(point.lerp(side, SLIVER)))
            }
            [false, false] => true,
            [true, false] | [false, true] => false,
        }
    }

    fn own_colour(&self) -> Option<usvg::Color> {
        self.shape.fill?.colour
    }

    /// Whether the shape's fill is a flat colour, and the rendering has that colour at a point.
    fn has_own_colour(&self, point: Point) -> bool {
        self.own_colour().is_some_and(|colour| self.rendering.has_colour(point, colour))
    }
}

impl Cells {
    /// The t that is so many cells from the start of the range.
    fn t_at(&self, cells: f64) -> f64 {
        let Range { start, end } = self.range;
        start + (end - start) * (cells / f64::from(self.count))
    }
}

/// Adds a cut, kept within the range. A cut that is no further on than the last cancels that one
/// instead, which mends the crumb or the gap that the rendering shows where lines cross.
fn add_cut(cuts: &mut Vec<f64>, t: f64, range: &Range<f64>) {
    if cuts.last().is_some_and(|last| t <= last + SAME_PLACE) {
        cuts.pop();
    } else {
        cuts.push(t.clamp(range.start, range.end));
    }
}
