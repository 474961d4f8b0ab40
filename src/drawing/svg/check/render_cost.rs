//! What resvg would spend on a document, found beforehand, since a rendering cannot be stopped.

use std::iter::successors;

use kurbo::{Affine, Rect};
use usvg::filtra_types::Primitive;
use usvg::{Group, Node, Paint, Path, Tree};

use super::budget::Budget;
use crate::drawing::svg::shapes::{Shape, affine, to_point, to_rect};

/// The longer sides that the picture may have, in pixels, from the best.
const SIDES: [f64; 3] = [1024.0, 512.0, 256.0];
/// The most pixels in all the layers that are alive at once.
const MAX_PIXELS: f64 = 50e6;
/// The budget steps to start with, and more for each segment.
const BASE_STEPS: usize = 200_000_000;
const STEPS_PER_SEGMENT: usize = 1000;
/// The steps for a node, for a pixel of outline, and for a pixel of flat paint and of any other.
const NODE_STEPS: f64 = 100.0;
const OUTLINE_STEPS: f64 = 10.0;
const FLAT_STEPS: f64 = 0.3;
const BLEND_STEPS: f64 = 2.0;

/// The largest scale at which the tree of these shapes can be painted, if there is any.
pub fn affordable_scale(tree: &Tree, canvas: Rect, shapes: &[Shape]) -> Option<f64> {
    let segments: usize = shapes.iter().flat_map(|shape| &shape.area.subpaths).map(Vec::len).sum();
    SIDES.into_iter().map(|side| side / canvas.size().max_side()).find(|&scale| {
        let budget = Budget::new((BASE_STEPS + STEPS_PER_SEGMENT * segments) as u64);
        let page = canvas.scale_from_origin(scale);
        let pixels = spend_on_group(tree.root(), Affine::scale(scale), page, page, &budget);
        pixels.is_some_and(|pixels| pixels <= MAX_PIXELS)
    })
}

/// Spends what a group costs within `area`, and returns the most pixels that its layers hold.
fn spend_on_group(
    group: &Group,
    outer: Affine,
    area: Rect,
    page: Rect,
    budget: &Budget,
) -> Option<f64> {
    let spend = |steps: f64| budget.spend((NODE_STEPS + steps) as usize).then_some(0.0);
    let transform = outer * affine(group.transform());
    // resvg paints a filter's region as far as two pages beyond each edge.
    let beyond = page.inflate(2.0 * page.width(), 2.0 * page.height());
    let area = if group.filters().is_empty() { area } else { beyond };
    // The children come first, since finding the layer's box strokes them all.
    let mut pixels: f64 = spend(0.0)?;
    for child in group.children() {
        pixels = pixels.max(match child {
            Node::Group(inner) => spend_on_group(inner, transform, area, page, budget)?,
            Node::Path(path) => spend(path_steps(path, transform, area))?,
            _ => 0.0,
        });
    }
    let Some(bounds) = group.should_isolate().then(|| group.layer_bounding_box()).flatten() else {
        return Some(pixels);
    };
    let layer = area.intersect(transform.transform_rect_bbox(to_rect(bounds.to_rect())).inset(2.0));
    let primitives = group.filters().iter().flat_map(|filter| filter.nodes());
    let passes = primitives.clone().map(|node| passes(&node.primitive, node.inputs.len()));
    spend(layer.area() * BLEND_STEPS * (1.0 + passes.sum::<f64>()))?;
    let clips = successors(group.clip_path(), |clip| clip.clip_path())
        .map(|clip| (clip.root(), transform * affine(clip.transform())));
    let masks = successors(group.mask(), |mask| mask.mask()).map(|mask| (mask.root(), transform));
    for (root, transform) in clips.chain(masks) {
        spend(layer.area() * BLEND_STEPS)?;
        pixels += layer.area() + spend_on_group(root, transform, layer, page, budget)?;
    }
    Some(pixels + layer.area() * (2 + primitives.count()) as f64)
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

fn path_steps(path: &Path, transform: Affine, layer: Rect) -> f64 {
    let bounds = transform.transform_rect_bbox(to_rect(path.data().bounds())).intersect(layer);
    let points = path.data().points().iter().map(|&point| transform * to_point(point));
    let gaps = points.clone().zip(points.skip(1)).map(|(from, to)| from.distance(to));
    let length: f64 = gaps.map(|gap| gap.min(layer.size().max_side())).sum();
    let count = path.data().points().len() as f64;
    // Each row's edges are kept in order by insertion, which is slow when many of them cross.
    let sorting = 0.3 * count * length / bounds.size().max_side().max(1.0);
    let outline = OUTLINE_STEPS * (length + 4.0 * count) + sorting;
    let painted = |paint: &Paint, area: f64| match paint {
        Paint::Color(_) => area * FLAT_STEPS,
        _ => area * BLEND_STEPS,
    };
    let fill = path.fill().map_or(0.0, |fill| outline + painted(fill.paint(), bounds.area()));
    let stroke = path.stroke().map_or(0.0, |stroke| {
        let own_width = f64::from(stroke.width().get());
        let width = own_width * transform.spectral_norm();
        // A hairline is not outlined, and a huge pen is outlined in very many pieces.
        let outlines = if width <= 1.0 { OUTLINE_STEPS * length } else { 2.0 * outline };
        let pieces = count * (3.0 * width.max(own_width).sqrt() + width.min(layer.height()));
        let area = ((length + width) * width).min(layer.area());
        outlines + OUTLINE_STEPS * pieces + painted(stroke.paint(), area)
    });
    fill + stroke
}
