//! Rendering a document, if that is worth doing and can be afforded.

use anyhow::Result;
use kurbo::Rect;

use super::raster::Raster;
use super::rendering::Rendering;
use crate::drawing::svg::check::affordable_scale;
use crate::drawing::svg::convert::{self, Converted};
use crate::drawing::svg::remarks::{Fallback, Remarks};
use crate::drawing::svg::shapes::Shape;

/// Renders the document that the shapes came from, unless nothing in it could hide a line. If the
/// rendering would cost too much, there is none, and a remark says so.
pub fn render(
    converted: Converted,
    shapes: &[Shape],
    page: Rect,
    remarks: &mut Remarks,
) -> Result<Option<Rendering>> {
    let Converted { tree, plain } = converted;
    let has_fills = plain.background.is_some() || shapes.iter().any(|shape| shape.fill.is_some());
    let has_effects = tree.has_defs_nodes();
    if !has_fills && !has_effects {
        return Ok(None);
    }
    let segments = shapes.iter().map(|shape| shape.area.segment_count()).sum();
    let Some(scale) = affordable_scale(&tree, page, segments) else {
        remarks.fallbacks.push(Fallback::NoRendering);
        return Ok(None);
    };

    let whole = Raster::paint(&tree, scale, plain.background);
    // A tree may be large, so this one is freed before the next is built.
    drop(tree);
    let has_strokes = shapes.iter().any(|shape| shape.pen.is_some());
    let fills = if has_strokes {
        Raster::paint(&convert::without_strokes(&plain)?, scale, plain.background)
    } else {
        whole.clone()
    };
    Ok(Some(Rendering::new(whole, fills, scale)))
}
