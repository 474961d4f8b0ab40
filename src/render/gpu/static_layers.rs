//! The picture's static layers, kept in textures so that each of their marks is painted only once.

use anyhow::Result;
use macroquad::miniquad::{RenderPass, RenderingBackend};

use super::device::{Device, RenderTarget};
use super::mesh::Mesh;
use crate::picture::{LayerCache, MAX_STATIC_LAYERS, Picture, Size};

/// The static layers as they were last painted.
#[derive(Default)]
pub struct StaticLayers {
    size: Option<Size>,
    cache: LayerCache,
    /// Each layer's render pass, made when first needed.
    passes: [Option<RenderPass>; MAX_STATIC_LAYERS],
    mesh: Mesh,
}

impl StaticLayers {
    /// Brings the textures up to date with the picture.
    pub fn update(&mut self, device: &mut Device, picture: &Picture) -> Result<()> {
        if self.size.replace(picture.size) != Some(picture.size) {
            self.cache = LayerCache::default();
            for pass in self.passes.iter_mut().filter_map(Option::take) {
                device.backend.delete_render_pass(pass);
            }
        }
        for (pass, update) in self.passes.iter_mut().zip(self.cache.update(picture)) {
            let Some(update) = update.filter(|update| update.batches().len() > 0) else { continue };
            let pass = *pass.get_or_insert_with(|| {
                let texture = device.new_texture(picture.size, None);
                device.backend.new_render_pass(texture, None)
            });
            let background = update.needs_clearing().then_some(update.layer.background);
            device.begin_pass(Some(pass), picture.size, background)?;
            for batch in update.batches() {
                self.mesh.clear();
                let indices = self.mesh.add(batch);
                device.upload(&self.mesh);
                device.draw_triangles(indices, RenderTarget::Texture(picture.size));
            }
            device.backend.end_render_pass();
        }
        Ok(())
    }

    /// Draws the layers on a screen that holds only the background.
    pub fn draw(&self, device: &mut Device, picture: &Picture) {
        let Some(&any_pass) = self.passes.iter().flatten().next() else { return };
        if picture.static_layers()[0].is_some() {
            // An absent layer has zero weight, so any texture can be bound in its place.
            let textures = self
                .passes
                .map(|pass| device.backend.render_pass_texture(pass.unwrap_or(any_pass)));
            device.draw_layers(textures, self.cache.mix(picture), picture.size);
        }
    }
}
