//! Thresholding: telling the ink from the paper, or where there is no paper, finding the edges.

use super::decode::SourceImage;
use super::grid::{Grid, quantile};
use super::mask::Mask;
use super::options::TraceMode;
use super::rules;

/// The width of the clear border added round the image, so that a line may touch the image's side.
pub const BORDER: usize = 2;
/// The least contrast that counts as a line, as a fraction of the whole range.
const MIN_CONTRAST: f32 = 0.045;
/// On lit paper, a cell with less ink than this is bare.
const MAX_PAPER: f32 = 0.09;
/// The default tolerance in pixels, for an image of middling size.
pub const DEFAULT_TOLERANCE: f64 = 1.3;
const GRAINY_TOLERANCE: f64 = 1.7;
/// Edges are looked for at no more than this many pixels along the longer side.
const EDGE_SIDE: f64 = 1100.0;

/// Where the lines of an image are.
pub struct Ink {
    /// How much ink there is, with 1 for the middle of the nearest line.
    pub strength: Grid<f32>,
    pub mask: Mask,
    /// The side of one cell, in pixels of the original image.
    pub scale: f64,
    pub mode: TraceMode,
    /// Whether the image has the grain of a camera or a scanner, and so needs more cleaning.
    pub is_grainy: bool,
    /// Whether the rules of the paper were taken out.
    pub had_rules: bool,
}

impl Ink {
    /// Finds the ink, and settles the mode if that is automatic.
    pub fn new(image: &SourceImage, mode: TraceMode) -> Self {
        let plain = on_plain_paper(image);
        if mode == TraceMode::Edges {
            return edges(image, plain.is_none());
        }
        let is_grainy = plain.is_none();
        let (amount, is_paper) = match plain {
            Some(amount) => (amount, true),
            None => on_lit_paper(image),
        };
        if mode == TraceMode::Auto && !is_paper {
            return edges(image, true);
        }
        // The grain is the spread among the paper's cells: half of all, or a quarter if dense.
        let [middle, low] =
            if amount.quantile(0.75) < MAX_PAPER { [0.5, 0.16] } else { [0.25, 0.08] };
        let paper = if is_grainy { amount.quantile(middle) } else { 0.0 };
        let grain = if is_grainy { paper - amount.quantile(low) } else { 0.0 };
        let amount = amount.map(|amount| (amount - paper).max(0.0));
        // In a photograph, the page may not reach the sides.
        let kept = if is_grainy {
            rules::unruled(&amount, (3.0 * grain).max(0.025), 0.5)
        } else {
            rules::unruled(&mean_difference(image), 0.025, 0.85)
        };
        let had_rules = kept.is_some();
        let amount =
            kept.map(|kept| kept.zip(&amount, |kept, amount| kept * amount)).unwrap_or(amount);
        let darkest = amount.cells.iter().copied().fold(0.0, f32::max);
        let threshold =
            MIN_CONTRAST.max(4.5 * grain).max(if is_grainy { 0.1 } else { 0.13 } * darkest);
        let levels = [threshold, 1.5 * threshold];
        let lines = Self::ridges(&amount, levels, image.scale, TraceMode::Lines, is_grainy);
        if mode == TraceMode::Auto && is_mostly_filled(&lines.mask) {
            edges(image, is_grainy)
        } else {
            Self { had_rules, ..lines }
        }
    }

    /// Finds where `amount` is about half its local maximum or more, so faint lines count too.
    /// A region must reach `high` somewhere, and ends where it falls to `low`.
    fn ridges(
        amount: &Grid<f32>,
        [low, high]: [f32; 2],
        scale: f64,
        mode: TraceMode,
        is_grainy: bool,
    ) -> Self {
        let amount = amount.padded_by(BORDER as isize, |grid, x, y| {
            let is_inside =
                (0..grid.width as isize).contains(&x) && (0..grid.height as isize).contains(&y);
            if is_inside { grid.clamped(x, y) } else { 0.0 }
        });
        let (radius, least) = if mode == TraceMode::Edges { (2, 0.6) } else { (3, 0.42) };
        let strength = amount.zip(&amount.dilated(radius), |here, nearby| here / nearby.max(low));
        let mut mask = amount.zip(&strength, |amount, strength| amount > low && strength > least);
        mask.flip_regions(true, |region| region.iter().all(|&cell| amount.cells[cell] < high));
        Self { strength, mask, scale, mode, is_grainy, had_rules: false }
    }

    /// The default fitting tolerance, in pixels of the original image.
    pub fn default_tolerance(&self) -> f64 {
        let side = self.mask.longer_side() * self.scale;
        let size = (side / 1000.0).max((side / 400.0).min(1.0));
        (size * if self.is_grainy { GRAINY_TOLERANCE } else { DEFAULT_TOLERANCE }).max(self.scale)
    }
}

/// Each pixel's distance from the paper's colour, if much of the image is one flat colour.
fn on_plain_paper(image: &SourceImage) -> Option<Grid<f32>> {
    let [red, green, blue] = &image.channels;
    let width = red.width;
    let count = red.cells.len();
    // The paper is what most of the border is, or else what most of the image is.
    let border: Vec<usize> = (0..width)
        .chain(count - width..count)
        .chain((0..count).step_by(width))
        .chain((width - 1..count).step_by(width))
        .collect();
    let of_border = image
        .channels
        .each_ref()
        .map(|channel| quantile(border.iter().map(|&cell| channel.cells[cell]).collect(), 0.5));
    let of_whole = image.channels.each_ref().map(|channel| channel.quantile(0.5));
    for (paper, min_fraction) in [(of_whole, 0.6), (of_border, 0.3)] {
        let difference = red
            .zip(green, |r, g| (r - paper[0]).abs().max((g - paper[1]).abs()))
            .zip(blue, |most, b| most.max((b - paper[2]).abs()));
        // A soft shadow over part of a white page is not flat, though the rest may be.
        let shaded = difference.cells.iter().filter(|&value| (0.02..0.13).contains(value)).count();
        if difference.quantile(min_fraction) < 0.006 && shaded < count / 10 {
            return Some(difference);
        }
    }
    None
}

/// How far each pixel is from the commonest colour, by a measure in which a pale tint is faint.
fn mean_difference(image: &SourceImage) -> Grid<f32> {
    let [red, green, blue] = image.channels.each_ref().map(|channel| {
        let paper = channel.quantile(0.5);
        channel.map(|value| (value - paper).abs() / 3.0)
    });
    red.zip(&green, |r, g| r + g).zip(&blue, |sum, b| sum + b)
}

/// How far each pixel stands out from the paper around it, however that is lit, and whether it
/// looks like paper at all.
fn on_lit_paper(image: &SourceImage) -> (Grid<f32>, bool) {
    let [red, green, blue] = &image.channels;
    let side = red.longer_side();
    let grey = red
        .zip(green, |r, g| 0.3 * r + 0.5 * g)
        .zip(blue, |sum, b| sum + 0.2 * b)
        .blurred((side as f32 / 1300.0).clamp(0.7, 1.6));
    // Thin lines stand far out from their surroundings, and the paper only a little, the other way.
    let cubes = grey.blurred(4.0).zip(&grey, |around, here| f64::from(around - here).powi(3));
    let is_dark = cubes.cells.into_iter().sum::<f64>() >= 0.0;
    let signed = grey.map(|value| if is_dark { value } else { -value });
    // A morphological closing wider than a broad pen leaves the paper, with its shadows' edges.
    let radius = (side / 45.0).max(6.0) as usize;
    // Padding keeps a shadow from narrowing to a point at the image's side and passing for ink.
    let extended = signed.padded_by(radius as isize, Grid::clamped);
    let closed = extended.dilated(radius).map(|value| -value).dilated(radius);
    let paper = closed.padded_by(-(radius as isize), |grid, x, y| -grid.clamped(x, y));
    let ink = paper.zip(&signed, |paper, value| paper - value);

    // A photograph of objects has much texture, or has steps in brightness as well as lines.
    // Only the middle is judged, since the paper may lie on a desk.
    let margin = -((red.width.min(red.height) / 7) as isize);
    let energy = |grid: &Grid<f32>| -> f32 {
        let slopes = gradient_magnitude(&grid.padded_by(margin, Grid::clamped));
        slopes.cells.iter().filter(|&&slope| slope > 0.01).map(|slope| slope * slope).sum()
    };
    let steps = energy(&paper) / energy(&ink).max(f32::MIN_POSITIVE);
    // A dense drawing has little bare paper, so its paper must be smoother to count.
    let is_dense = ink.quantile(0.25) < MAX_PAPER.min(0.15 * ink.quantile(0.95)) && steps <= 0.01;
    let is_paper = is_dense || (ink.quantile(0.75) < MAX_PAPER && steps <= 0.06);
    if !is_dark {
        return (ink, is_paper);
    }
    // Ink absorbs a fraction of the light, so it is fainter in the shade. That is corrected only
    // halfway, since grain is no fainter there. Whatever is far darker than the paper is the desk.
    let typical = paper.quantile(0.6);
    let relit = ink.zip(&paper, |ink, paper| {
        if paper > 0.33 * typical { ink / (paper * typical).sqrt().max(0.25) } else { 0.0 }
    });
    (relit, is_paper)
}

/// Whether most of the ink is in shapes too thick to be strokes.
fn is_mostly_filled(mask: &Mask) -> bool {
    let distance_field = mask.distance_field();
    let mut filled = 0;
    let mut all = 0;
    for region in mask.regions(true) {
        let depth = f64::from(distance_field.max_over(&region));
        let mean = region.iter().map(|&cell| f64::from(distance_field.cells[cell])).sum::<f64>()
            / region.len() as f64;
        // A stroke is many times longer than it is wide, and about as deep everywhere.
        let is_stroke =
            region.len() as f64 > 22.0 * depth * depth && depth < 0.07 * mask.longer_side();
        if !is_stroke && mean > 0.008 * mask.longer_side() && depth > 6.0 {
            filled += region.len();
        }
        all += region.len();
    }
    2 * filled > all
}

/// How steeply the values change, for each cell.
fn gradient_magnitude(grid: &Grid<f32>) -> Grid<f32> {
    Grid::from_fn(grid.width, grid.height, |x, y| {
        let at = |right: isize, down: isize| grid.clamped(x as isize + right, y as isize + down);
        let across = at(1, 0) - at(-1, 0);
        let down = at(0, 1) - at(0, -1);
        (across * across + down * down).sqrt() / 2.0
    })
}

/// Finds the image's edges, treating the steepest gradient of any channel as ink.
fn edges(image: &SourceImage, is_photo: bool) -> Ink {
    let factor = (image.channels[0].longer_side() / EDGE_SIDE).ceil() as usize;
    let [red, green, blue] = image.channels.each_ref().map(|channel| {
        let small = Grid::downsampled(channel.width, channel.height, factor, |x, y| {
            channel.cells[y * channel.width + x]
        });
        let photo_blur = (small.longer_side() as f32 / 380.0).clamp(1.2, 2.4);
        gradient_magnitude(&small.blurred(if is_photo { photo_blur } else { 0.9 }))
    });
    let slope = red.zip(&green, f32::max).zip(&blue, f32::max);
    // A photograph has edges everywhere, and only its strongest make a drawing.
    let levels = if is_photo {
        let high = slope.quantile(0.93).max(5.0 * slope.quantile(0.25)).max(0.012);
        [0.5 * high, high]
    } else {
        [0.015, 0.03]
    };
    Ink::ridges(&slope, levels, image.scale * factor as f64, TraceMode::Edges, is_photo)
}
