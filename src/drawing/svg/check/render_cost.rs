//! What resvg would spend on a document, found beforehand, since a rendering cannot be stopped.
//!
//! Lengths and areas are in pixels of the rendering, and time is in budget steps.

use std::iter::successors;

use kurbo::{Affine, Rect};
use usvg::filtra_types::Primitive;
use usvg::{Group, Node, Paint, Path, Tree};

use super::budget::Budget;
use crate::drawing::svg::to_kurbo;
use crate::support::slices::ArrayWindows;

/// The longer sides that the rendering may have, from the best to the cheapest.
const SIDES: [f64; 3] = [1024.0, 512.0, 256.0];
/// The most pixels in all the layers that are alive at once.
const MAX_PIXELS: f64 = 50e6;
/// The steps that any document may take, and the steps added for each of its segments.
const BASE_STEPS: u64 = 200_000_000;
const STEPS_PER_SEGMENT: u64 = 1000;

/// The steps for starting on a group, a path or a layer.
const OVERHEAD_STEPS: f64 = 100.0;
/// The steps for one pixel of a path's outline.
const OUTLINE_STEPS: f64 = 10.0;
/// The steps for painting one pixel in a flat colour.
const FLAT_STEPS: f64 = 0.3;
/// The steps for one pixel of a gradient, or for one pass over one pixel of a layer.
const BLEND_STEPS: f64 = 2.0;
/// The steps for moving one edge past another, while sorting the edges that cross a row.
const SORT_STEPS: f64 = 0.3;
/// Each point of a path costs as much as this many pixels of its outline.
const PIXELS_PER_POINT: f64 = 4.0;
/// The pixels that resvg adds to each side of a layer.
const LAYER_MARGIN: f64 = 2.0;

/// The largest scale at which a tree with so many segments can be rendered, if there is any.
pub fn affordable_scale(tree: &Tree, canvas: Rect, segments: usize) -> Option<f64> {
    for side in SIDES {
        let scale = side / canvas.size().max_side();
        let page = canvas.scale_from_origin(scale);
        let budget = Budget::new(BASE_STEPS + STEPS_PER_SEGMENT * segments as u64);
        let dry_run = DryRun { page, budget };
        let peak_pixels = dry_run.group(tree.root(), Affine::scale(scale), page);
        if peak_pixels.is_some_and(|pixels| pixels <= MAX_PIXELS) {
            return Some(scale);
        }
    }
    None
}

/// A walk over the tree that paints nothing, and spends what painting would cost. Its methods
/// return `None` once the budget has run out.
struct DryRun {
    page: Rect,
    budget: Budget,
}

impl DryRun {
    /// Spends what it costs to paint a group within `region`, and returns the most pixels that its
    /// layers hold at once.
    fn group(&self, group: &Group, outer_transform: Affine, region: Rect) -> Option<f64> {
        self.spend(0.0)?;
        let transform = outer_transform * to_kurbo::affine(group.transform());
        let region = if group.filters().is_empty() { region } else { self.filter_region() };

        // The children are paid for first, since finding the layer's box strokes them all.
        let mut peak_pixels = 0.0_f64;
        for child in group.children() {
            match child {
                Node::Group(inner) => {
                    peak_pixels = peak_pixels.max(self.group(inner, transform, region)?);
                }
                Node::Path(path) => self.spend(path_steps(path, transform, region))?,
                _ => {}
            }
        }
        if group.should_isolate()
            && let Some(bounds) = group.layer_bounding_box()
        {
            let bounds = transform.transform_rect_bbox(to_kurbo::rect(bounds.to_rect()));
            let layer = region.intersect(bounds.inset(LAYER_MARGIN));
            peak_pixels += self.layer(group, transform, layer)?;
        }
        Some(peak_pixels)
    }

    /// Spends what it costs to filter, clip, mask and blend a group's own layer, and returns the
    /// pixels that this takes.
    fn layer(&self, group: &Group, transform: Affine, layer: Rect) -> Option<f64> {
        let mut filter_passes = 0.0;
        // There is the layer itself, a copy to work on, and the result of each filter primitive.
        let mut copies = 2.0;
        for node in group.filters().iter().flat_map(|filter| filter.nodes()) {
            filter_passes += passes(&node.primitive, node.inputs.len());
            copies += 1.0;
        }
        self.spend(layer.area() * BLEND_STEPS * (1.0 + filter_passes))?;

        let mut pixels = layer.area() * copies;
        for clip in successors(group.clip_path(), |clip| clip.clip_path()) {
            let clip_transform = transform * to_kurbo::affine(clip.transform());
            pixels += self.stencil(clip.root(), clip_transform, layer)?;
        }
        for mask in successors(group.mask(), |mask| mask.mask()) {
            pixels += self.stencil(mask.root(), transform, layer)?;
        }
        Some(pixels)
    }

    /// Spends what it costs to apply a clip or a mask to a layer, and returns the pixels it takes.
    fn stencil(&self, root: &Group, transform: Affine, layer: Rect) -> Option<f64> {
        self.spend(layer.area() * BLEND_STEPS)?;
        Some(layer.area() + self.group(root, transform, layer)?)
    }

    /// resvg paints a filtered group as far as two pages beyond each edge of the page.
    fn filter_region(&self) -> Rect {
        self.page.inflate(2.0 * self.page.width(), 2.0 * self.page.height())
    }

    /// Spends the steps for one piece of work, and its overhead.
    fn spend(&self, steps: f64) -> Option<()> {
        self.budget.spend((OVERHEAD_STEPS + steps) as usize).then_some(())
    }
}

/// About how many times a filter's primitive goes over each pixel.
fn passes(primitive: &Primitive<Group>, inputs: usize) -> f64 {
    match primitive {
        Primitive::ConvolveMatrix(matrix) => 1.0 + matrix.kernel.len() as f64,
        Primitive::Turbulence(noise) => 5.0 * f64::from(noise.num_octaves.max(1)),
        Primitive::DiffuseLighting(_) | Primitive::SpecularLighting(_) => 10.0,
        _ => inputs as f64,
    }
}

/// The steps for filling and stroking a path within `region`.
fn path_steps(path: &Path, transform: Affine, region: Rect) -> f64 {
    let outline = Outline::of(path, transform, region);
    let mut steps = 0.0;
    if let Some(fill) = path.fill() {
        steps += outline.scan_steps() + paint_steps(fill.paint(), outline.bounds.area());
    }
    if let Some(stroke) = path.stroke() {
        let written_width = f64::from(stroke.width().get());
        let width = written_width * transform.spectral_norm();
        // A hairline is drawn directly. Any other stroke is filled as a shape with two sides.
        let is_hairline = width <= 1.0;
        let scan_steps =
            if is_hairline { OUTLINE_STEPS * outline.length } else { 2.0 * outline.scan_steps() };
        // At each point, a broad pen makes a join of many pieces, which cross many rows.
        let join_pixels = 3.0 * width.max(written_width).sqrt() + width.min(region.height());
        let join_steps = OUTLINE_STEPS * (outline.points * join_pixels);
        let area = ((outline.length + width) * width).min(region.area());
        steps += scan_steps + join_steps + paint_steps(stroke.paint(), area);
    }
    steps
}

fn paint_steps(paint: &Paint, area: f64) -> f64 {
    match paint {
        Paint::Color(_) => area * FLAT_STEPS,
        _ => area * BLEND_STEPS,
    }
}

/// The measures of a path's control polygon, as far as it is within the region that is painted.
struct Outline {
    bounds: Rect,
    length: f64,
    points: f64,
}

impl Outline {
    fn of(path: &Path, transform: Affine, region: Rect) -> Self {
        let bounds = transform.transform_rect_bbox(to_kurbo::rect(path.data().bounds()));
        let points = path.data().points();
        let mut length = 0.0;
        for &[from, to] in points.windows_of() {
            let from = transform * to_kurbo::point(from);
            let to = transform * to_kurbo::point(to);
            length += from.distance(to).min(region.size().max_side());
        }
        Self { bounds: bounds.intersect(region), length, points: points.len() as f64 }
    }

    /// The steps for finding where the outline crosses each row of pixels.
    fn scan_steps(&self) -> f64 {
        let walking = OUTLINE_STEPS * (self.length + PIXELS_PER_POINT * self.points);
        // Each row's edges are kept in order by insertion, which is slow when many of them cross.
        let side = self.bounds.size().max_side().max(1.0);
        let sorting = SORT_STEPS * self.points * self.length / side;
        walking + sorting
    }
}
