//! Joining all of an element's transform properties into one matrix.

use kurbo::{Affine, Rect, Size};
use roxmltree::Node;

use super::own_boxes::OwnBoxes;
use crate::drawing::svg::css::{Styles, transform};
use crate::drawing::svg::remarks::Omission;

/// The properties that transform an element, in the order in which CSS multiplies them.
const PROPERTIES: [&str; 4] = ["translate", "rotate", "scale", "transform"];

/// Whether the element's transform counts from the element's own box, instead of from the page.
pub fn counts_from_own_box<'a>(styles: &Styles<'a>, node: Node<'a, 'a>) -> bool {
    let is_root = node.parent_element().is_none();
    if is_root {
        return false;
    }
    let kind = styles.get(node, "transform-box");
    kind.is_some_and(|kind| kind.ends_with("-box") && kind != "view-box")
}

/// The value of the element's `transform` attribute in the plain document, if it needs one.
pub fn matrix<'a>(
    styles: &Styles<'a>,
    node: Node<'a, 'a>,
    page: Size,
    own_boxes: Option<&OwnBoxes>,
) -> Result<Option<String>, Omission> {
    let mut declared = Vec::new();
    for name in PROPERTIES {
        if let Some(value) = styles.get(node, name) {
            declared.push((name, value));
        }
    }
    if declared.is_empty() {
        return Ok(None);
    }
    let reference = match own_boxes {
        Some(boxes) if counts_from_own_box(styles, node) => {
            boxes.of(node).ok_or(Omission::Transforms)?
        }
        _ => page.to_rect(),
    };
    let mut product = Affine::IDENTITY;
    for (name, value) in declared {
        let factor = match name {
            "transform" => transform::list(&value, reference.size()),
            _ => transform::function(name, &value, reference.size()),
        };
        product *= factor.ok_or(Omission::Transforms)?;
    }
    let whole = about_origin(product, styles.get(node, "transform-origin").as_deref(), reference);
    if !whole.is_finite() {
        return Err(Omission::Transforms);
    }
    let [a, b, c, d, e, f] = whole.as_coeffs();
    Ok(Some(format!("matrix({a:e} {b:e} {c:e} {d:e} {e:e} {f:e})")))
}

/// Makes a transform act about the point that a `transform-origin` names, or else about the top
/// left corner of the reference box.
fn about_origin(affine: Affine, origin: Option<&str>, reference: Rect) -> Affine {
    let offset = origin.and_then(|value| transform::origin(value, reference.size()));
    let origin = reference.origin().to_vec2() + offset.unwrap_or_default();
    Affine::translate(origin) * affine * Affine::translate(-origin)
}
