//! Clipping shapes to the page.

use std::rc::Rc;

use kurbo::{Rect, Shape as _};
use usvg::FillRule;

use crate::drawing::svg::remarks::Omission;
use crate::drawing::svg::shapes::{Area, Clips, Fill, Shape};

/// How far a shape may run off the page and be left whole, as a fraction of the page's longer side.
/// A logo that is fitted to its page overshoots by the rounding of its numbers.
const OVERSHOOT: f64 = 1e-3;

/// Clips the shapes that run off the page. Returns an omission if the author may not have meant it.
pub fn clip_to_page(shapes: &mut [Shape], page: Rect) -> Option<Omission> {
    let page_clip: Rc<[Shape]> = Rc::new([rectangle(page)]);
    let margin = OVERSHOOT * page.size().max_side();
    let page_and_margin = page.inflate(margin, margin);
    let mut omission = None;
    for shape in shapes {
        if page_and_margin.contains_rect(shape.area.bounds) {
            continue;
        }
        // Authors mean a fill to bleed off the page, and mean whatever they clip themselves.
        let is_bleed = shape.fill.is_some() && page.overlaps(shape.area.bounds);
        if !is_bleed && shape.clips.is_empty() {
            omission = Some(Omission::OffThePage);
        }
        shape.clips.push(Rc::clone(&page_clip));
    }
    omission
}

fn rectangle(rect: Rect) -> Shape {
    // The tolerance is for curves, of which a rectangle has none.
    let sides = rect.path_segments(1.0).collect();
    Shape {
        area: Area::new(vec![sides], FillRule::NonZero),
        pen: None,
        fill: Some(Fill::UNKNOWN),
        is_filtered: false,
        clips: Clips::default(),
    }
}
