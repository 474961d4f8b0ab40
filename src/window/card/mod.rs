//! Painting in the window with a graphics card.

mod gpu;
mod mesh;
mod static_layer;

use anyhow::Result;
use macroquad::miniquad::TextureId;

use crate::geometry::Rect;
use crate::picture::{Edge, Label, Mark, Picture, Size, font};
use gpu::{Gpu, Target, clear_to};
pub use mesh::Mesh;
use static_layer::StaticLayerTexture;

pub struct CardPainter {
    gpu: Gpu,
    mesh: Mesh,
    static_layer: StaticLayerTexture,
    /// macroquad's own text reads every glyph of a font at start, and keeps each size for ever.
    labels: font::Cache<(TextureId, Rect)>,
    /// Textures to use again, since miniquad keeps a record of every one that it ever made.
    spare: Vec<TextureId>,
}

impl CardPainter {
    pub fn new() -> Result<Self> {
        Ok(Self {
            gpu: Gpu::new()?,
            mesh: Mesh::default(),
            static_layer: StaticLayerTexture::default(),
            labels: font::Cache::default(),
            spare: Vec::new(),
        })
    }

    pub fn paint(&mut self, picture: &Picture) {
        let screen = Target::Screen(picture.size);
        self.static_layer.update(&mut self.gpu, &mut self.mesh, picture);
        self.gpu.backend.begin_default_pass(clear_to(picture.background));
        self.static_layer.draw(&mut self.gpu, picture);
        for run in picture.marks.chunk_by(|a, b| !stands_alone(a) && !stands_alone(b)) {
            self.mesh.rebuild(run);
            match run {
                [Mark::Label(label)] => self.draw_label(label, screen),
                [glow] if stands_alone(glow) => self.gpu.draw_folded_mesh(&self.mesh, screen),
                _ => self.gpu.draw_mesh(&self.mesh, screen),
            }
        }
        self.gpu.backend.end_render_pass();
        for (texture, _) in self.labels.sweep() {
            self.spare.push(texture);
        }
    }

    fn draw_label(&mut self, label: &Label, screen: Target) {
        let &(texture, bounds) = self.labels.get(label, |mask| {
            let rgba: Vec<u8> =
                mask.coverage.iter().flat_map(|&alpha| [255, 255, 255, alpha]).collect();
            let size = Size::new(mask.bounds.width() as u32, mask.bounds.height() as u32);
            let texture = self
                .spare
                .pop()
                .unwrap_or_else(|| self.gpu.new_texture(Size::new(1, 1), Some(&[0; 4])));
            self.gpu.backend.texture_resize(texture, size.width, size.height, Some(&rgba));
            (texture, mask.bounds)
        });
        self.gpu.draw_texture(texture, bounds.shifted(label.origin()), label.colour, screen);
    }
}

/// Text, and lines whose overlaps would show, each need a draw call of their own.
fn stands_alone(mark: &Mark) -> bool {
    match mark {
        Mark::Label(_) => true,
        Mark::Curves { pen, .. } => pen.edge == Edge::Soft || pen.colour.alpha < 1.0,
        Mark::Polyline(vertices) => {
            vertices.first().is_some_and(|vertex| vertex.pen.edge == Edge::Soft)
        }
        _ => false,
    }
}
