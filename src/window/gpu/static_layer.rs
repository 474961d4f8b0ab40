//! The picture's static layer, kept in a texture so that each of its marks is painted only once.

use macroquad::miniquad::{PassAction, RenderPass};

use super::device::{Device, RenderTarget, clear_to};
use super::mesh::Mesh;
use crate::picture::{Colour, Picture, Size, StaticLayer};

/// A static layer as it was last painted.
#[derive(Default)]
pub struct StaticLayerTexture {
    pass: Option<(RenderPass, Size)>,
    /// What the texture holds, and on which background.
    painted: Option<(StaticLayer, Colour)>,
}

impl StaticLayerTexture {
    /// Brings the texture up to date with the picture.
    pub fn update(&mut self, device: &mut Device, mesh: &mut Mesh, picture: &Picture) {
        let Some(static_layer) = picture.visible_static_layer() else { return };
        let pass = self.pass_of_size(device, picture.size);
        let kept = self.painted.replace((static_layer.clone(), picture.background));
        let kept = kept.filter(|(kept, background)| {
            static_layer.continues(kept) && *background == picture.background
        });
        let (done, action) = match kept {
            Some((kept, _)) if kept.shown == static_layer.shown => return,
            Some((kept, _)) => (kept.shown, PassAction::Nothing),
            None => (0, clear_to(picture.background)),
        };
        device.backend.begin_pass(Some(pass), action);
        for batch in static_layer.batches_since(done) {
            mesh.rebuild(batch);
            device.draw_mesh(mesh, RenderTarget::Texture(picture.size));
        }
        device.backend.end_render_pass();
    }

    /// Draws the static layer on a screen that holds only the background.
    pub fn draw(&self, device: &mut Device, picture: &Picture) {
        let Some(static_layer) = picture.visible_static_layer() else { return };
        let Some((pass, size)) = self.pass else { return };
        let texture = device.backend.render_pass_texture(pass);
        device.draw_texture(
            texture,
            size.rect(),
            Colour::WHITE.faded(static_layer.opacity),
            RenderTarget::Screen(size),
        );
    }

    fn pass_of_size(&mut self, device: &mut Device, size: Size) -> RenderPass {
        if let Some((old_pass, _)) = self.pass.take_if(|(_, old_size)| *old_size != size) {
            device.backend.delete_render_pass(old_pass);
            self.painted = None;
        }
        let create = || {
            let texture = device.new_texture(size, None);
            (device.backend.new_render_pass(texture, None), size)
        };
        self.pass.get_or_insert_with(create).0
    }
}
