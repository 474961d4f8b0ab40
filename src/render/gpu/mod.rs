//! Painting in the window with the GPU.

mod device;
mod draw_list;
pub mod driver;
mod mesh;
mod static_layers;
mod test_picture;
mod work;

use anyhow::{Result, ensure};
use macroquad::miniquad::{RenderPass, RenderingBackend, TextureId};

use crate::geometry::Rect;
use crate::picture::{Label, Mark, Picture, Size, font};
use crate::render::software;
use device::{Device, RenderTarget};
use draw_list::{Draw, DrawList};
use static_layers::StaticLayers;
pub use work::{GpuWork, WorkCounter};

/// Paints marks as triangles, and text from textures. Its OpenGL context must be current for every
/// call. After a failure, it is of no further use.
pub struct GpuPainter {
    device: Device,
    draw_list: DrawList,
    static_layers: StaticLayers,
    labels: LabelTextures,
}

impl GpuPainter {
    /// Compiles the shaders, and proves the card.
    pub fn new() -> Result<Self> {
        // Opening the window may have left an error that is none of the painter's.
        let _ = driver::check_errors();
        let mut painter = Self {
            device: Device::new()?,
            draw_list: DrawList::default(),
            static_layers: StaticLayers::default(),
            labels: LabelTextures::default(),
        };
        painter.prove()?;
        Ok(painter)
    }

    /// Fails unless the card paints a test picture, off screen, as the software painter does.
    ///
    /// The next frame has its static layers painted afresh.
    pub fn prove(&mut self) -> Result<()> {
        let [first, second] = test_picture::frames();
        let pass = self.device.new_offscreen_pass(test_picture::SIZE);
        self.static_layers.update(&mut self.device, &first)?;
        self.paint_in(Some(pass), &second)?;
        let painted = self.device.read_pixels(pass, test_picture::SIZE);
        self.device.backend.delete_render_pass(pass);
        driver::check_errors()?;
        let expected = software::paint(&second);
        ensure!(test_picture::agree(&painted, &expected), "it painted the test picture wrongly");
        Ok(())
    }

    /// Paints the next frame on screen.
    pub fn paint(&mut self, picture: &Picture) -> Result<()> {
        if driver::has_screen() {
            self.paint_in(None, picture)?;
        }
        driver::check_errors()
    }

    /// Paints in a pass that stands for the screen, or with none on the screen itself.
    fn paint_in(&mut self, pass: Option<RenderPass>, picture: &Picture) -> Result<()> {
        let screen = RenderTarget::Screen(picture.size);
        self.static_layers.update(&mut self.device, picture)?;
        self.draw_list.rebuild(&picture.marks);
        self.device.upload(&self.draw_list.mesh);
        self.device.begin_pass(pass, picture.size, Some(picture.background))?;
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
        Ok(())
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
