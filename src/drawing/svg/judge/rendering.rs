//! The document as pixels, which settle whether a line can be seen.

use std::array::from_fn;

use kurbo::{Point, Vec2};
use resvg::tiny_skia::{Color, Pixmap, Transform};
use usvg::Tree;

/// The least difference that can be seen, in levels of one channel.
const VISIBLE: f32 = 5.0;
/// How far to each side of a line the colour is taken, in pixels: just clear of its smoothing.
const CLEARANCE: f64 = 1.6;
/// A stroke that reaches less than this to each side, in pixels, leaves too faint a trace to judge.
const FINEST_REACH: f64 = 0.125;
/// A stroke that reaches further than this, with an edge along its middle, is only that edge's rim.
const BROAD_REACH: f64 = 15.0;
/// A background may stop this many pixels short of the page's edge.
const RIM: u32 = 2;

/// Red, green, blue and alpha. With alpha as a channel, white differs from no paint.
type Levels = [f32; 4];

/// The document with its strokes and without them.
pub struct Rendering {
    whole: Pixmap,
    fills: Pixmap,
    /// Pixels to a unit of the canvas.
    scale: f64,
    /// Whether the page's rim is all one smooth ground, which is then taken to go on beyond it.
    has_ground: bool,
}

/// Paints a tree over a background colour.
pub fn paint(tree: &Tree, scale: f64, [red, green, blue, alpha]: [u8; 4]) -> Pixmap {
    let size = tree.size();
    let [width, height] = [size.width(), size.height()].map(|side| side * scale as f32);
    let mut pixmap = Pixmap::new(width.max(1.0) as u32, height.max(1.0) as u32)
        .expect("the picture is small, and not empty");
    pixmap.fill(Color::from_rgba8(red, green, blue, alpha));
    resvg::render(tree, Transform::from_scale(scale as f32, scale as f32), &mut pixmap.as_mut());
    pixmap
}

impl Rendering {
    pub fn new(whole: Pixmap, fills: Pixmap, scale: f64) -> Self {
        let [left, top, right, bottom] = within_rim(&fills);
        let across = (left..right).flat_map(|x| [top, bottom].map(|y| [(x, y), (x + 1, y)]));
        let down = (top..bottom).flat_map(|y| [left, right].map(|x| [(x, y), (x, y + 1)]));
        let has_ground = across.chain(down).all(|pair| {
            let [one, next] = pair.map(|(x, y)| pixel(&fills, x, y));
            one[3] >= VISIBLE && difference(one, next) < VISIBLE
        });
        Self { whole, fills, scale, has_ground }
    }

    /// The length on the canvas that is `count` pixels long.
    pub fn pixels(&self, count: f64) -> f64 {
        count / self.scale
    }

    /// The two places at which a line through `point` is judged.
    pub fn sides(&self, point: Point, normal: Vec2) -> [Point; 2] {
        [1.0, -1.0].map(|side| point + normal * self.pixels(side * CLEARANCE))
    }

    /// Whether the fills change colour between two close points, and no stroke hides the change.
    pub fn has_edge(&self, sides: [Point; 2], may_be_soft: bool) -> bool {
        [&self.fills, &self.whole].iter().all(|it| self.jump(it, sides, may_be_soft) >= VISIBLE)
    }

    /// Whether the fills have this opaque colour at a point.
    pub fn has_colour(&self, point: Point, colour: usvg::Color) -> bool {
        let levels = [colour.red, colour.green, colour.blue, 255].map(f32::from);
        difference(self.levels(&self.fills, point), levels) < VISIBLE
    }

    /// Whether strokes change the picture along either side of one that has this half width.
    ///
    /// Comparing with the picture that has no strokes, and not with the pixels beside the stroke,
    /// keeps hatching that has merged into a flat tone.
    pub fn has_stroke(&self, point: Point, normal: Vec2, reach: f64, may_be_soft: bool) -> bool {
        let reach = reach * self.scale;
        let least = VISIBLE * reach.min(1.0) as f32;
        let (inner, outer) = ((reach - CLEARANCE).max(0.0), reach + CLEARANCE);
        let shows_on = |side: f64| {
            let at = |distance: f64| point + normal * self.pixels(side * distance);
            let flank = at(inner.max(0.7 * reach));
            difference(self.levels(&self.whole, flank), self.levels(&self.fills, flank)) >= least
                && (!may_be_soft || self.jump(&self.whole, [inner, outer].map(at), true) >= least)
        };
        let is_rim = reach > BROAD_REACH && self.has_edge(self.sides(point, normal), true);
        reach < FINEST_REACH || (!is_rim && (shows_on(1.0) || shows_on(-1.0)))
    }

    /// The change from one point to another, less any part that a gradient or a blur may explain.
    fn jump(&self, pixmap: &Pixmap, [from, to]: [Point; 2], may_be_soft: bool) -> f32 {
        let row = [-2.0, -1.0, 0.0, 1.0, 2.0, 3.0].map(|t| self.levels(pixmap, from.lerp(to, t)));
        let jump = |channel: usize| {
            let sign = (row[3][channel] - row[2][channel]).signum();
            let rise = |at: usize| ((row[at + 1][channel] - row[at][channel]) * sign).max(0.0);
            // A slope goes on for two steps, where another edge close by is over in one.
            let slopes = rise(1).min(3.0 * rise(0)) + rise(3).min(3.0 * rise(4));
            rise(2) - if may_be_soft { 0.75 * slopes } else { 0.0 }
        };
        (0..4).map(jump).fold(0.0, f32::max)
    }

    /// The colour at a point of the canvas, mixed from the four pixels round it.
    fn levels(&self, pixmap: &Pixmap, point: Point) -> Levels {
        let [mut x, mut y] = [point.x, point.y].map(|along| along * self.scale - 0.5);
        if self.has_ground {
            let [left, top, right, bottom] = within_rim(pixmap).map(f64::from);
            (x, y) = (x.clamp(left, right), y.clamp(top, bottom));
        }
        let mix = |a: Levels, b: Levels, t: f64| from_fn(|at| a[at] + (b[at] - a[at]) * t as f32);
        // A negative index wraps round to one that is off the page too.
        let index = |along: f64| along as i64 as u32;
        let (left, top) = (x.floor(), y.floor());
        let [upper, lower] = [top, top + 1.0].map(|row| {
            let [a, b] = [left, left + 1.0].map(|column| pixel(pixmap, index(column), index(row)));
            mix(a, b, x - left)
        });
        mix(upper, lower, y - top)
    }
}

/// The first column and row inside the rim, and the last.
fn within_rim(pixmap: &Pixmap) -> [u32; 4] {
    let rim = RIM.min((pixmap.width().min(pixmap.height()) - 1) / 2);
    [rim, rim, pixmap.width() - 1 - rim, pixmap.height() - 1 - rim]
}

fn pixel(pixmap: &Pixmap, x: u32, y: u32) -> Levels {
    let pixel = (x < pixmap.width() && y < pixmap.height()).then(|| pixmap.pixel(x, y)).flatten();
    pixel.map_or([0; 4], |it| [it.red(), it.green(), it.blue(), it.alpha()]).map(f32::from)
}

fn difference(a: Levels, b: Levels) -> f32 {
    (0..4).map(|channel| (a[channel] - b[channel]).abs()).fold(0.0, f32::max)
}
