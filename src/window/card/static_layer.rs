//! The picture's static layer, kept in a texture so that each of its marks is painted only once.

use macroquad::miniquad::{PassAction, RenderPass};

use super::gpu::{Gpu, Target, clear_to};
use super::mesh::Mesh;
use crate::picture::{Colour, Picture, Size, StaticLayer};

#[derive(Default)]
pub struct StaticLayerTexture {
    canvas: Option<(RenderPass, Size)>,
    /// What the canvas holds, and on which background.
    painted: Option<(StaticLayer, Colour)>,
}

impl StaticLayerTexture {
    /// Brings the texture up to date with the picture.
    pub fn update(&mut self, gpu: &mut Gpu, mesh: &mut Mesh, picture: &Picture) {
        let Some(static_layer) = picture.visible_static_layer() else { return };
        let pass = self.canvas(gpu, picture.size);
        let kept = self.painted.replace((static_layer.clone(), picture.background));
        let kept = kept.filter(|(kept, background)| {
            static_layer.continues(kept) && *background == picture.background
        });
        let (done, action) = match kept {
            Some((kept, _)) if kept.shown == static_layer.shown => return,
            Some((kept, _)) => (kept.shown, PassAction::Nothing),
            None => (0, clear_to(picture.background)),
        };
        gpu.backend.begin_pass(Some(pass), action);
        for batch in static_layer.batches_since(done) {
            mesh.rebuild(batch);
            gpu.draw_mesh(mesh, Target::Texture(picture.size));
        }
        gpu.backend.end_render_pass();
    }

    /// Draws the static layer on a screen that holds only the background.
    pub fn draw(&self, gpu: &mut Gpu, picture: &Picture) {
        let (Some(static_layer), Some((pass, size))) =
            (picture.visible_static_layer(), self.canvas)
        else {
            return;
        };
        let texture = gpu.backend.render_pass_texture(pass);
        gpu.draw_texture(
            texture,
            size.rect(),
            Colour::WHITE.faded(static_layer.opacity),
            Target::Screen(size),
        );
    }

    fn canvas(&mut self, gpu: &mut Gpu, size: Size) -> RenderPass {
        if let Some((outgrown, _)) = self.canvas.take_if(|(_, old_size)| *old_size != size) {
            gpu.backend.delete_render_pass(outgrown);
            self.painted = None;
        }
        let create = || {
            let texture = gpu.new_texture(size, None);
            (gpu.backend.new_render_pass(texture, None), size)
        };
        self.canvas.get_or_insert_with(create).0
    }
}
