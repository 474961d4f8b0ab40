//! Whether an edge or a stroke can be seen at one point of the rendering.

use kurbo::{Point, Vec2};

use super::raster::{Levels, Raster, VISIBLE};

/// How far to each side of a line its colours are taken, in pixels. This is just clear of the
/// pixels that anti-aliasing blends.
const CLEARANCE: f64 = 1.6;
/// A stroke that reaches less far than this to each side, in pixels, is too faint to judge.
const FINEST_REACH: f64 = 0.125;
/// A stroke that reaches further than this, in pixels, may be only the border of a fill.
const BROAD_REACH: f64 = 15.0;
/// A stroke's colour is taken no nearer to its middle than this fraction of its reach.
const FLANK: f64 = 0.7;
/// The share of the slopes on both sides of a jump that is taken to go on through the jump.
const SLOPE_SHARE: f32 = 0.75;
/// A step next to a jump counts as a slope up to this many times the step beyond it.
const SLOPE_GROWTH: f32 = 3.0;

/// The document painted with its strokes, and without them.
pub struct Rendering {
    whole: Raster,
    fills: Raster,
    /// The pixels in one unit of the canvas.
    scale: f64,
    /// Whether the page has a background, which is then taken to go on beyond the page's edge.
    has_background: bool,
}

/// Which changes of colour count as an edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Any,
    /// The part of a change that a gradient or a blur could explain does not count.
    Abrupt,
}

impl Rendering {
    pub fn new(whole: Raster, fills: Raster, scale: f64) -> Self {
        let has_background = fills.has_background();
        Self { whole, fills, scale, has_background }
    }

    /// The length on the canvas that is `count` pixels long.
    pub fn pixels(&self, count: f64) -> f64 {
        count / self.scale
    }

    /// The two points, one on each side, by which a line through `point` is judged.
    pub fn sides(&self, point: Point, normal: Vec2) -> [Point; 2] {
        let offset = normal * self.pixels(CLEARANCE);
        [point + offset, point - offset]
    }

    /// Whether the fills change colour between two close points, and no stroke hides the change.
    pub fn has_edge(&self, [from, to]: [Point; 2], change: Change) -> bool {
        self.jump(&self.fills, from, to, change) >= VISIBLE
            && self.jump(&self.whole, from, to, change) >= VISIBLE
    }

    /// Whether the fills have this opaque colour at a point.
    pub fn has_colour(&self, point: Point, colour: usvg::Color) -> bool {
        self.levels(&self.fills, point).difference(Levels::opaque(colour)) < VISIBLE
    }

    /// Whether a stroke through `point`, which reaches so far to each side, changes the picture.
    pub fn has_stroke(&self, point: Point, normal: Vec2, reach: f64, change: Change) -> bool {
        let reach = reach * self.scale;
        if reach < FINEST_REACH {
            return true;
        }
        // If the fills change colour along the middle of a broad stroke, the stroke is a border
        // behind a fill, and the line that shows there is the fill's edge.
        if reach > BROAD_REACH && self.has_edge(self.sides(point, normal), Change::Abrupt) {
            return false;
        }
        self.has_flank(point, normal, reach, change)
            || self.has_flank(point, -normal, reach, change)
    }

    /// Whether one side of a stroke shows. Here `reach` is in pixels.
    ///
    /// The stroke is compared with the picture that has no strokes, and not with the pixels beside
    /// it. That keeps hatching whose lines have merged into a flat tone.
    fn has_flank(&self, point: Point, outward: Vec2, reach: f64, change: Change) -> bool {
        let at = |distance: f64| point + outward * self.pixels(distance);
        let inside = (reach - CLEARANCE).max(0.0);
        let outside = reach + CLEARANCE;
        // A stroke that is finer than a pixel is painted fainter, so less is asked of it.
        let least_change = VISIBLE * reach.min(1.0) as f32;

        let flank = at(inside.max(FLANK * reach));
        let with_strokes = self.levels(&self.whole, flank);
        let without_strokes = self.levels(&self.fills, flank);
        let is_painted = with_strokes.difference(without_strokes) >= least_change;
        match change {
            Change::Any => is_painted,
            Change::Abrupt => {
                is_painted
                    && self.jump(&self.whole, at(inside), at(outside), change) >= least_change
            }
        }
    }

    /// The largest change in any channel from one point to another.
    fn jump(&self, raster: &Raster, from: Point, to: Point, change: Change) -> f32 {
        // The row goes on for two steps past each end, to show any slope that the jump is part of.
        let row = [-2.0, -1.0, 0.0, 1.0, 2.0, 3.0].map(|t| self.levels(raster, from.lerp(to, t)));
        let jump_in = |channel: usize| channel_jump(row.map(|levels| levels.0[channel]), change);
        (0..4).map(jump_in).fold(0.0, f32::max)
    }

    /// The colour at a point of the canvas.
    fn levels(&self, raster: &Raster, point: Point) -> Levels {
        let place = Point::new(point.x * self.scale - 0.5, point.y * self.scale - 0.5);
        if self.has_background {
            raster.sample(raster.clamp_to_interior(place))
        } else {
            raster.sample(place)
        }
    }
}

/// The change across the middle of a row of six levels of one channel.
fn channel_jump(row: [f32; 6], change: Change) -> f32 {
    let [far_before, before, from, to, after, far_after] = row;
    let direction = (to - from).signum();
    let rise = |start: f32, end: f32| ((end - start) * direction).max(0.0);
    match change {
        Change::Any => rise(from, to),
        Change::Abrupt => {
            // A slope goes on for two steps, whereas another edge close by is over in one.
            let slope_before = rise(before, from).min(SLOPE_GROWTH * rise(far_before, before));
            let slope_after = rise(to, after).min(SLOPE_GROWTH * rise(after, far_after));
            rise(from, to) - SLOPE_SHARE * (slope_before + slope_after)
        }
    }
}
