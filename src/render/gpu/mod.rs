//! Painting in the window with the GPU.

mod device;
mod draw_list;
mod mesh;
mod static_layers;
mod work;

use anyhow::Result;
use macroquad::miniquad::TextureId;

use crate::geometry::Rect;
use crate::picture::{Label, Mark, Picture, Size, font};
use device::{Device, RenderTarget, clear_to};
use draw_list::{Draw, DrawList};
use static_layers::StaticLayers;
pub use work::{GpuWork, WorkCounter};

/// Paints marks as triangles, and text from textures.
pub struct GpuPainter {
    device: Device,
    draw_list: DrawList,
    static_layers: StaticLayers,
    labels: LabelTextures,
}

impl GpuPainter {
    /// Fails if the driver refuses the shaders.
    pub fn new() -> Result<Self> {
        Ok(Self {
            device: Device::new()?,
            draw_list: DrawList::default(),
            static_layers: StaticLayers::default(),
            labels: LabelTextures::default(),
        })
    }

    /// Has the static layers painted afresh, as when the driver has lost their textures.
    pub fn invalidate(&mut self) {
        self.static_layers.invalidate();
    }

    /// Paints the next frame.
    pub fn paint(&mut self, picture: &Picture) {
        let screen = RenderTarget::Screen(picture.size);
        self.static_layers.update(&mut self.device, picture);
        self.draw_list.rebuild(&picture.marks);
        self.device.upload(&self.draw_list.mesh);
        self.device.backend.begin_default_pass(clear_to(picture.background));
        self.static_layers.draw(&mut self.device, picture);
        let mut overlapping_count = 0;
        for draw in &self.draw_list.draws {
            match draw {
                Draw::Triangles(indices) => self.device.draw_triangles(indices.clone(), screen),
                Draw::Overlapping(indices) => {
                    self.device.draw_overlapping(indices.clone(), overlapping_count, screen);
                    overlapping_count += 1;
                }
                Draw::Label(index) => {
                    if let Mark::Label(label) = &picture.marks[*index] {
                        self.labels.draw(&mut self.device, label, screen);
                    }
                }
            }
        }
        self.device.backend.end_render_pass();
        self.device.backend.commit_frame();
        self.labels.sweep();
    }
}

/// The labels' textures. macroquad's own text loads every glyph at start, and never frees a size.
#[derive(Default)]
struct LabelTextures {
    in_use: font::Cache<(TextureId, Rect)>,
    /// Textures to reuse, since miniquad keeps a record of every texture that it ever made.
    spare: Vec<TextureId>,
}

impl LabelTextures {
    fn sweep(&mut self) {
        for (texture, _) in self.in_use.sweep() {
            self.spare.push(texture);
        }
    }

    fn draw(&mut self, device: &mut Device, label: &Label, screen: RenderTarget) {
        let &(texture, bounds) = self.in_use.get(label, |mask| {
            let rgba: Vec<u8> =
                mask.coverage.iter().flat_map(|&alpha| [255, 255, 255, alpha]).collect();
            let size = Size::new(mask.bounds.width() as u32, mask.bounds.height() as u32);
            let new_texture = || device.new_texture(Size::new(1, 1), Some(&[0; 4]));
            let texture = self.spare.pop().unwrap_or_else(new_texture);
            device.backend.texture_resize(texture, size.width, size.height, Some(&rgba));
            (texture, mask.bounds)
        });
        device.draw_texture(texture, bounds.shifted(label.origin()), label.colour, screen);
    }
}
