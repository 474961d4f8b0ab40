//! What every painter needs for static layers: which marks to add to its buffers, and their mix.

use super::{MAX_STATIC_LAYERS, Mark, Picture, StaticLayer};

/// Marks are painted in batches of this many, which bounds the memory that a painter needs.
const BATCH: usize = 4096;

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
