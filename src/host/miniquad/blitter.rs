//! Carrying the software renderer's tiles to the screen through an emulated OpenGL.
//!
//! Between buffers of one layout, llvmpipe's blit is a plain copy of memory.

use std::ffi::CStr;

use anyhow::Result;
use macroquad::miniquad::gl;

use crate::picture::Size;
use crate::render::software::{BAND_HEIGHT, Tile, TileTarget};

const BGRA: u32 = 0x80E1;
const RENDERER: u32 = 0x1F01;
/// One frame in so many is painted whole, in case the buffer was lost unannounced.
const REFRESH_FRAMES: u32 = 256;

/// A texture that holds one tile at a time, on its way to the screen.
pub struct Blitter {
    texture: u32,
    framebuffer: u32,
    /// The size of the last frame, or zero before the first.
    size: Size,
    frames: u32,
    keeps_last_frame: bool,
}

impl Blitter {
    /// Whether the current OpenGL context is Mesa's llvmpipe.
    pub fn is_opengl_emulated() -> bool {
        driver_string(RENDERER).starts_with("llvmpipe")
    }

    /// A blitter for a window whose back buffer survives a swap, or does not.
    pub fn new(keeps_last_frame: bool) -> Self {
        let mut texture = 0;
        let mut framebuffer = 0;
        // SAFETY: a context is current, and each call writes one name.
        unsafe {
            gl::glGenTextures(1, &mut texture);
            gl::glGenFramebuffers(1, &mut framebuffer);
        }
        Self { texture, framebuffer, size: Size::new(0, 0), frames: 0, keeps_last_frame }
    }

    fn allocate_texture(&self, width: u32) {
        // OpenGL ES wants the layout as the internal format too.
        let internal =
            if driver_string(gl::GL_VERSION).contains("ES") { BGRA } else { gl::GL_RGBA };
        // SAFETY: our texture and framebuffer are bound, and no pixels are read.
        unsafe {
            gl::glTexImage2D(
                gl::GL_TEXTURE_2D,
                0,
                internal as i32,
                width as i32,
                BAND_HEIGHT as i32,
                0,
                BGRA,
                gl::GL_UNSIGNED_BYTE,
                std::ptr::null(),
            );
            gl::glFramebufferTexture2D(
                gl::GL_READ_FRAMEBUFFER,
                gl::GL_COLOR_ATTACHMENT0,
                gl::GL_TEXTURE_2D,
                self.texture,
                0,
            );
        }
    }
}

impl TileTarget for Blitter {
    fn begin(&mut self, size: Size) -> Result<bool> {
        // SAFETY: plain calls on the current context, in which nothing else draws.
        unsafe {
            gl::glBindTexture(gl::GL_TEXTURE_2D, self.texture);
            gl::glBindFramebuffer(gl::GL_READ_FRAMEBUFFER, self.framebuffer);
        }
        if std::mem::replace(&mut self.size, size) != size {
            self.allocate_texture(size.width);
        }
        self.frames = (self.frames + 1) % REFRESH_FRAMES;
        Ok(self.keeps_last_frame && self.frames != 0)
    }

    fn put(&mut self, tile: &Tile) {
        blit(tile, self.size);
    }
}

/// Copies a tile to its place on the screen, whose rows count from the bottom.
fn blit(tile: &Tile, screen: Size) {
    let width = tile.columns.len() as i32;
    let height = tile.rows.len() as i32;
    let left = tile.columns.start as i32;
    let top = screen.height as i32 - tile.rows.start as i32;
    let pixels = &tile.pixels[..tile.columns.len() * tile.rows.len()];
    // SAFETY: `pixels` holds `width` by `height` pixels of four bytes, which is what is read.
    unsafe {
        gl::glTexSubImage2D(
            gl::GL_TEXTURE_2D,
            0,
            0,
            0,
            width,
            height,
            BGRA,
            gl::GL_UNSIGNED_BYTE,
            pixels.as_ptr().cast(),
        );
        gl::glBlitFramebuffer(
            0,
            0,
            width,
            height,
            left,
            top,
            left + width,
            top - height,
            gl::GL_COLOR_BUFFER_BIT,
            gl::GL_NEAREST,
        );
    }
}

fn driver_string(name: u32) -> String {
    // SAFETY: a context is current, so the driver returns null or a C string that it keeps.
    unsafe {
        let text = gl::glGetString(name);
        if text.is_null() {
            String::new()
        } else {
            CStr::from_ptr(text.cast()).to_string_lossy().into_owned()
        }
    }
}
