//! Static layers: marks that pile up and never move, and the light that they add up to.
//!
//! A painter keeps each layer as pixels in linear light, so that thin lines weigh the same wherever
//! they fall between pixels, and crowded ones shine. A byte a channel is enough for a texture of
//! lines, and every GPU can draw into it. The screen then shows the square root of a weighted sum
//! of the layers: see [`LayerMix`].

use std::sync::Arc;

use super::{Colour, Mark, Picture};

/// The most static layers that a picture has: one that grows, and one that fades.
pub const MAX_STATIC_LAYERS: usize = 2;
/// A layer fades in this many steps, since at each the software painter repaints all of it.
const OPACITY_STEPS: f64 = 40.0;
/// Marks are painted in batches of this many, which bounds the memory that a painter needs.
const BATCH: usize = 1024;

/// Marks that pile up and never move, such as strings or a drawing's finished strokes.
///
/// A scene makes the whole list once and shows ever more of it, so a painter can keep what it
/// painted and add only what is new.
#[derive(Clone, Debug, PartialEq)]
pub struct StaticLayer {
    /// Their colours are [linear](Colour::linear).
    pub marks: Arc<[Mark]>,
    /// How many of them are there yet.
    pub shown: usize,
    /// What they are painted on, which is linear too.
    pub background: Colour,
    /// How strong they all look together, from 0 to 1.
    pub opacity: f64,
}

impl StaticLayer {
    /// The first `shown` of these marks, on the ordinary colour `background`.
    pub fn new(marks: &Arc<[Mark]>, shown: usize, background: Colour, opacity: f64) -> Self {
        let background = background.linear().rounded();
        Self { marks: Arc::clone(marks), shown, background, opacity }
    }

    /// The factor on its light at full brightness.
    pub fn weight(&self) -> f32 {
        let opacity = ((self.opacity * OPACITY_STEPS).round() / OPACITY_STEPS) as f32;
        // The eye sees light on black by its square root, and ink on white as it is.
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
    /// 0 where there is no layer.
    pub weights: [f32; MAX_STATIC_LAYERS],
}

impl LayerMix {
    /// The mix of these layers of the picture. Where they have no mark, it gives the background.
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
    /// For each buffer, the layer that it is to hold. A layer stays in its buffer while it lasts.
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
    pub fn starts_afresh(&self) -> bool {
        self.painted == 0
    }

    /// The marks to add to it.
    pub fn batches(&self) -> impl ExactSizeIterator<Item = &[Mark]> {
        self.layer.marks[self.painted..self.layer.shown].chunks(BATCH)
    }
}
