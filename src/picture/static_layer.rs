//! Static layers: marks that accumulate and never move.
//!
//! A painter keeps each layer as pixels in linear light, so that thin lines weigh the same wherever
//! they fall between pixels, and crowded ones shine. A byte a channel is enough for a texture of
//! lines, and every GPU can draw into it. The screen then shows the square root of a weighted sum
//! of the layers: see [`LayerMix`](super::LayerMix).

use std::sync::Arc;

use super::{Colour, Mark};

/// The most static layers that a picture has: one that grows, and one that fades.
pub const MAX_STATIC_LAYERS: usize = 2;
/// A layer fades in this many steps, since each step makes the software painter repaint the layer.
const OPACITY_STEPS: f64 = 40.0;

/// Marks that accumulate and never move, such as strings or a drawing's finished strokes.
///
/// A scene makes the whole list once and shows a growing prefix, so a painter can keep its pixels
/// and add only the new marks.
#[derive(Clone, Debug, PartialEq)]
pub struct StaticLayer {
    /// Every mark of the layer, in [linear](Colour::linear) colours.
    pub marks: Arc<[Mark]>,
    /// How many of the marks are shown so far.
    pub shown: usize,
    /// The linear colour that the marks are painted on.
    pub background: Colour,
    /// The opacity of the whole layer, from 0 to 1.
    pub opacity: f64,
}

impl StaticLayer {
    /// The first `shown` of these marks, on the ordinary colour `background`.
    pub fn new(marks: &Arc<[Mark]>, shown: usize, background: Colour, opacity: f64) -> Self {
        let background = background.linear().rounded();
        Self { marks: Arc::clone(marks), shown, background, opacity }
    }

    /// The factor on the layer's linear light at full brightness.
    pub fn weight(&self) -> f32 {
        let opacity = ((self.opacity * OPACITY_STEPS).round() / OPACITY_STEPS) as f32;
        // Light on black is perceived by its square root, and ink on white linearly.
        if self.background.rgb.iter().sum::<f32>() < 1.0 { opacity * opacity } else { opacity }
    }

    /// Whether this layer is `earlier` with only marks added.
    pub(super) fn continues(&self, earlier: &Self) -> bool {
        let has_same_marks =
            Arc::ptr_eq(&self.marks, &earlier.marks) || self.marks == earlier.marks;
        has_same_marks && self.shown >= earlier.shown && self.background == earlier.background
    }
}
