//! Painting in the window with the GPU.

mod device;
mod mesh;
mod static_layer;

use anyhow::Result;
use macroquad::miniquad::TextureId;

use crate::geometry::Rect;
use crate::picture::{Edge, Label, Mark, Picture, Size, font};
use device::{Device, RenderTarget, clear_to};
pub use mesh::Mesh;
use static_layer::StaticLayerTexture;

/// Paints marks as triangles, and text from textures.
pub struct GpuPainter {
    device: Device,
    mesh: Mesh,
    static_layer: StaticLayerTexture,
    /// macroquad's own text reads every glyph of a font at start, and keeps each size for ever.
    labels: font::Cache<(TextureId, Rect)>,
    /// Textures to use again, since miniquad keeps a record of every one that it ever made.
    spare: Vec<TextureId>,
}

impl GpuPainter {
    /// Fails if the driver refuses the shaders.
    pub fn new() -> Result<Self> {
        Ok(Self {
            device: Device::new()?,
            mesh: Mesh::default(),
            static_layer: StaticLayerTexture::default(),
            labels: font::Cache::default(),
            spare: Vec::new(),
        })
    }

    /// Paints the next frame.
    pub fn paint(&mut self, picture: &Picture) {
        let screen = RenderTarget::Screen(picture.size);
        self.static_layer.update(&mut self.device, &mut self.mesh, picture);
        self.device.backend.begin_default_pass(clear_to(picture.background));
        self.static_layer.draw(&mut self.device, picture);
        for run in picture.marks.chunk_by(|a, b| !needs_own_draw_call(a) && !needs_own_draw_call(b))
        {
            self.mesh.rebuild(run);
            match run {
                [Mark::Label(label)] => self.draw_label(label, screen),
                [glow] if needs_own_draw_call(glow) => {
                    self.device.draw_overlapping_mesh(&self.mesh, screen)
                }
                _ => self.device.draw_mesh(&self.mesh, screen),
            }
        }
        self.device.backend.end_render_pass();
        self.device.backend.commit_frame();
        for (texture, _) in self.labels.sweep() {
            self.spare.push(texture);
        }
    }

    fn draw_label(&mut self, label: &Label, screen: RenderTarget) {
        let &(texture, bounds) = self.labels.get(label, |mask| {
            let rgba: Vec<u8> =
                mask.coverage.iter().flat_map(|&alpha| [255, 255, 255, alpha]).collect();
            let size = Size::new(mask.bounds.width() as u32, mask.bounds.height() as u32);
            let texture = self
                .spare
                .pop()
                .unwrap_or_else(|| self.device.new_texture(Size::new(1, 1), Some(&[0; 4])));
            self.device.backend.texture_resize(texture, size.width, size.height, Some(&rgba));
            (texture, mask.bounds)
        });
        self.device.draw_texture(texture, bounds.shifted(label.origin()), label.colour, screen);
    }
}

/// Text, and lines whose overlaps would show, each need a draw call of their own.
fn needs_own_draw_call(mark: &Mark) -> bool {
    match mark {
        Mark::Label(_) => true,
        Mark::Curves { pen, .. } => pen.edge == Edge::Soft || pen.colour.alpha < 1.0,
        Mark::Polyline(vertices) => {
            vertices.first().is_some_and(|vertex| vertex.pen.edge == Edge::Soft)
        }
        _ => false,
    }
}
