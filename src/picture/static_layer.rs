//! Static layers: marks that accumulate and never move.
//!
//! A painter keeps each layer as pixels in linear light, so that thin lines weigh the same wherever
//! they fall between pixels, and crowded ones shine. A byte a channel is enough for a texture of
//! lines, and every GPU can draw into it. The screen then shows the square root of a weighted sum
//! of the layers: see [`LayerMix`].

use std::sync::Arc;

use super::{Colour, Mark, Picture};

/// The most static layers that a picture has: one that grows, and one that fades.
pub const MAX_STATIC_LAYERS: usize = 2;
/// A layer fades in this many steps, since each step makes the software painter repaint the layer.
const OPACITY_STEPS: f64 = 40.0;
/// Marks are painted in batches of this many, which bounds the memory that a painter needs.
const BATCH: usize = 1024;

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

    /// Whether it is `earlier` with only marks added.
    fn continues(&self, earlier: &Self) -> bool {
        let has_same_marks =
            Arc::ptr_eq(&self.marks, &earlier.marks) || self.marks == earlier.marks;
        has_same_marks && self.shown >= earlier.shown && self.background == earlier.background
    }
}

/// How layers become the screen: each channel, from 0 to 1, is the square root of `offset` plus
/// each layer's pixel times its weight.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LayerMix {
    pub offset: [f32; 3],
    /// The weight of each layer, or 0 where there is no layer.
    pub weights: [f32; MAX_STATIC_LAYERS],
}

impl LayerMix {
    /// The mix of these layers of the picture. An unmarked pixel mixes to the picture's background.
    pub fn new(picture: &Picture, layers: [Option<&StaticLayer>; MAX_STATIC_LAYERS]) -> Self {
        let mut weights = [0.0; MAX_STATIC_LAYERS];
        let mut unmarked = [0.0; 3];
        for (weight, layer) in weights.iter_mut().zip(layers) {
            let Some(layer) = layer else { continue };
            *weight = layer.weight() * picture.brightness.powi(2);
            for (sum, channel) in unmarked.iter_mut().zip(layer.background.rgb) {
                *sum += *weight * channel;
            }
        }
        let background = picture.background.rounded().linear().rgb;
        Self { offset: [0, 1, 2].map(|channel| background[channel] - unmarked[channel]), weights }
    }
}

/// Remembers what a painter has in each of its buffers for static layers.
#[derive(Default)]
pub struct LayerCache {
    held: [Option<StaticLayer>; MAX_STATIC_LAYERS],
}

/// What a painter must do to one buffer.
pub struct LayerUpdate<'a> {
    pub layer: &'a StaticLayer,
    /// How many of the layer's marks the buffer already holds.
    painted: usize,
}

impl LayerCache {
    /// Assigns the picture's layers to buffers. A continuing layer keeps its buffer.
    pub fn update<'a>(
        &mut self,
        picture: &'a Picture,
    ) -> [Option<LayerUpdate<'a>>; MAX_STATIC_LAYERS] {
        let [first, second] = picture.static_layers();
        let painted = |layers: [Option<&StaticLayer>; MAX_STATIC_LAYERS]| {
            [0, 1].map(|buffer| match (layers[buffer], &self.held[buffer]) {
                (Some(layer), Some(held)) if layer.continues(held) => held.shown,
                _ => 0,
            })
        };
        let choices = [[second, first], [first, second]].map(|layers| (layers, painted(layers)));
        let (layers, painted) = std::cmp::max_by_key(choices[0], choices[1], |(_, [a, b])| a + b);
        self.held = layers.map(Option::<&_>::cloned);
        [0, 1].map(|buffer| Some(LayerUpdate { layer: layers[buffer]?, painted: painted[buffer] }))
    }

    /// The mix of the buffers, once they are up to date with the picture.
    pub fn mix(&self, picture: &Picture) -> LayerMix {
        LayerMix::new(picture, self.held.each_ref().map(Option::as_ref))
    }
}

impl LayerUpdate<'_> {
    /// Whether the buffer must first be cleared to the layer's background.
    pub fn needs_clearing(&self) -> bool {
        self.painted == 0
    }

    /// The marks to add to the buffer, in batches.
    pub fn batches(&self) -> impl ExactSizeIterator<Item = &[Mark]> {
        self.layer.marks[self.painted..self.layer.shown].chunks(BATCH)
    }
}
