//! Carrying the software renderer's tiles to the screen through OpenGL, where there is no other way.

use anyhow::Result;
use macroquad::miniquad::gl;

use crate::picture::Size;
use crate::render::gpu::driver;
use crate::render::software::{Damage, Tile, TileTarget};

const BGRA: u32 = 0x80E1;

/// A texture that holds the picture. All of it is copied to the screen for each frame, since a
/// swap may leave anything in the back buffer.
pub struct Blitter {
    texture: u32,
    framebuffer: u32,
    size: Size,
    is_painted: bool,
}

impl Blitter {
    /// A blitter for a window of this size, whose context is current and used for nothing else.
    pub fn new(size: Size) -> Self {
        // OpenGL ES wants the layout as the internal format too.
        let internal = if driver::is_embedded() { BGRA } else { gl::GL_RGBA };
        let mut texture = 0;
        let mut framebuffer = 0;
        // SAFETY: the first two calls write one name each, and no pixels are read.
        unsafe {
            gl::glGenTextures(1, &mut texture);
            gl::glGenFramebuffers(1, &mut framebuffer);
            gl::glBindTexture(gl::GL_TEXTURE_2D, texture);
            gl::glTexImage2D(
                gl::GL_TEXTURE_2D,
                0,
                internal as i32,
                size.width as i32,
                size.height as i32,
                0,
                BGRA,
                gl::GL_UNSIGNED_BYTE,
                std::ptr::null(),
            );
            gl::glBindFramebuffer(gl::GL_READ_FRAMEBUFFER, framebuffer);
            gl::glFramebufferTexture2D(
                gl::GL_READ_FRAMEBUFFER,
                gl::GL_COLOR_ATTACHMENT0,
                gl::GL_TEXTURE_2D,
                texture,
                0,
            );
            // The GPU painter may have failed in the middle of a pass.
            gl::glBindFramebuffer(gl::GL_DRAW_FRAMEBUFFER, 0);
            gl::glDisable(gl::GL_SCISSOR_TEST);
        }
        Self { texture, framebuffer, size, is_painted: false }
    }
}

impl TileTarget for Blitter {
    fn begin(&mut self, _: Size) -> Result<bool> {
        Ok(self.is_painted)
    }

    fn put(&mut self, tile: &Tile) {
        let pixels = &tile.pixels[..tile.columns.len() * tile.rows.len()];
        // SAFETY: `pixels` holds as many pixels of four bytes as are read.
        unsafe {
            gl::glTexSubImage2D(
                gl::GL_TEXTURE_2D,
                0,
                tile.columns.start as i32,
                tile.rows.start as i32,
                tile.columns.len() as i32,
                tile.rows.len() as i32,
                BGRA,
                gl::GL_UNSIGNED_BYTE,
                pixels.as_ptr().cast(),
            );
        }
    }

    /// Turns the texture over as it is copied, since the screen's rows count from the bottom.
    fn finish(&mut self, _: Damage) {
        self.is_painted = true;
        let width = self.size.width as i32;
        let height = self.size.height as i32;
        let colour = gl::GL_COLOR_BUFFER_BIT;
        // SAFETY: the call takes no pointer.
        unsafe {
            gl::glBlitFramebuffer(0, 0, width, height, 0, height, width, 0, colour, gl::GL_NEAREST)
        };
    }
}

impl Drop for Blitter {
    fn drop(&mut self) {
        // SAFETY: each call reads one name.
        unsafe {
            gl::glDeleteFramebuffers(1, &self.framebuffer);
            gl::glDeleteTextures(1, &self.texture);
        }
    }
}
