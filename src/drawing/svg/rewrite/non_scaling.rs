//! Strokes with `vector-effect: non-scaling-stroke`, whose width is not transformed.
//!
//! usvg drops that property, so resvg would render such a stroke at the wrong width, and nothing in
//! the tree would tell it from other strokes. It is therefore given dashes that are all gap. They
//! keep it out of the rendering, and they identify it, since no other stroke keeps its dashes.

/// The style that a shape gets in place of the property. The offset skips the one short dash.
pub const STYLE: &str = "stroke-dasharray:1 1e12;stroke-dashoffset:2;";

/// Whether a stroke in usvg's tree was given [`STYLE`].
pub fn is_non_scaling(stroke: &usvg::Stroke) -> bool {
    stroke.dasharray().is_some()
}
