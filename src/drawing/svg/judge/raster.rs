//! The pixels that resvg paints, and the colour at any place among them.

use color::Rgba8;
use kurbo::Point;
use resvg::tiny_skia::{Color, Pixmap, Transform};
use usvg::Tree;

/// The least difference that can be seen, in levels of one channel.
pub const VISIBLE: f32 = 5.0;
/// A background may stop this many pixels short of the page's edge.
const MARGIN: u32 = 2;

/// The levels of red, green, blue and alpha, from 0 to 255. Alpha counts as a channel like the
/// others, so that white differs from no paint.
#[derive(Clone, Copy)]
pub struct Levels(pub [f32; 4]);

#[derive(Clone)]
pub struct Raster(Pixmap);

/// The first and last columns and rows of the pixels that are clear of the margin.
struct Interior {
    left: i64,
    top: i64,
    right: i64,
    bottom: i64,
}

impl Levels {
    const CLEAR: Self = Self([0.0; 4]);

    pub fn opaque(colour: usvg::Color) -> Self {
        Self([colour.red, colour.green, colour.blue, u8::MAX].map(f32::from))
    }

    /// The largest difference in any one channel.
    pub fn difference(self, other: Self) -> f32 {
        let differences = self.0.into_iter().zip(other.0).map(|(a, b)| (a - b).abs());
        differences.fold(0.0, f32::max)
    }

    fn alpha(self) -> f32 {
        let [.., alpha] = self.0;
        alpha
    }

    fn lerp(self, other: Self, t: f64) -> Self {
        let mix =
            |channel: usize| self.0[channel] + (other.0[channel] - self.0[channel]) * t as f32;
        Self(std::array::from_fn(mix))
    }
}

impl Raster {
    /// Paints a tree at `scale` pixels to a unit, over the background if there is one.
    pub fn paint(tree: &Tree, scale: f64, background: Option<Rgba8>) -> Self {
        let scale = scale as f32;
        let width = (tree.size().width() * scale).max(1.0) as u32;
        let height = (tree.size().height() * scale).max(1.0) as u32;
        let mut pixmap = Pixmap::new(width, height).expect("the picture is small, and not empty");
        if let Some(Rgba8 { r, g, b, a }) = background {
            pixmap.fill(Color::from_rgba8(r, g, b, a));
        }
        resvg::render(tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
        Self(pixmap)
    }

    /// Whether one smooth paint runs all the way round the page, as a background does.
    pub fn has_background(&self) -> bool {
        let Interior { left, top, right, bottom } = self.interior();
        let is_smooth =
            |here: Levels, next: Levels| here.alpha() >= VISIBLE && here.difference(next) < VISIBLE;
        let is_smooth_row =
            |y| (left..right).all(|x| is_smooth(self.pixel(x, y), self.pixel(x + 1, y)));
        let is_smooth_column =
            |x| (top..bottom).all(|y| is_smooth(self.pixel(x, y), self.pixel(x, y + 1)));
        is_smooth_row(top)
            && is_smooth_row(bottom)
            && is_smooth_column(left)
            && is_smooth_column(right)
    }

    /// The nearest place that is clear of the margin.
    pub fn clamp_to_interior(&self, place: Point) -> Point {
        let Interior { left, top, right, bottom } = self.interior();
        let x = place.x.clamp(left as f64, right as f64);
        let y = place.y.clamp(top as f64, bottom as f64);
        Point::new(x, y)
    }

    /// The colour mixed from the four pixels round a place. The centres of pixels are at whole
    /// numbers, and there is no paint beyond the page.
    pub fn sample(&self, place: Point) -> Levels {
        let corner = place.floor();
        let fraction = place - corner;
        let left = corner.x as i64;
        let top = corner.y as i64;
        let right = left.saturating_add(1);
        let bottom = top.saturating_add(1);
        let upper = self.pixel(left, top).lerp(self.pixel(right, top), fraction.x);
        let lower = self.pixel(left, bottom).lerp(self.pixel(right, bottom), fraction.x);
        upper.lerp(lower, fraction.y)
    }

    fn pixel(&self, x: i64, y: i64) -> Levels {
        let width = i64::from(self.0.width());
        let height = i64::from(self.0.height());
        if !(0..width).contains(&x) || !(0..height).contains(&y) {
            return Levels::CLEAR;
        }
        let pixel = self.0.pixels()[(y * width + x) as usize];
        Levels([pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()].map(f32::from))
    }

    fn interior(&self) -> Interior {
        let last_column = i64::from(self.0.width()) - 1;
        let last_row = i64::from(self.0.height()) - 1;
        // The margin shrinks on a very thin page, so that some pixels are left inside it.
        let margin = i64::from(MARGIN).min(last_column.min(last_row) / 2);
        Interior {
            left: margin,
            top: margin,
            right: last_column - margin,
            bottom: last_row - margin,
        }
    }
}
