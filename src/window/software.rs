//! Painting in the window with the software rasteriser, where there is no GPU.
//!
//! Mesa's llvmpipe then emulates one, at many times the cost of our own painter. So ours paints, and
//! its tiles go to the desktop's own surface if it has one. Otherwise OpenGL carries them: between
//! buffers of one layout, a blit is a copy of memory.

use std::ffi::CStr;

use macroquad::miniquad::gl;

use crate::desktop::{TileSurface, WindowHandle};
use crate::picture::{Picture, Size};
use crate::render::software::{BAND_HEIGHT, Raster, Tile};

const BGRA: u32 = 0x80E1;
const RENDERER: u32 = 0x1F01;
/// Mesa may learn of a new size a frame or two after we do, and then starts a blank buffer.
const SETTLING_FRAMES: u32 = 3;
/// Now and then a frame is painted whole, in case the buffer was lost unannounced.
const REFRESH_FRAMES: u32 = 256;

/// Paints on the processor, and blits the tiles that changed.
pub struct SoftwarePainter {
    raster: Raster,
    surface: Option<Box<dyn TileSurface>>,
    /// Holds one tile on its way to the screen.
    texture: u32,
    framebuffer: u32,
    size: Option<Size>,
    frames_at_this_size: u32,
    /// On X11 llvmpipe has a single back buffer, so only what changed needs painting.
    keeps_last_frame: bool,
}

impl SoftwarePainter {
    /// The painter, if the renderer is llvmpipe.
    pub fn new(keeps_last_frame: bool) -> Option<Self> {
        if !driver_string(RENDERER).starts_with("llvmpipe") {
            return None;
        }
        let mut texture = 0;
        let mut framebuffer = 0;
        // SAFETY: a context is current, and each call writes one name.
        unsafe {
            gl::glGenTextures(1, &mut texture);
            gl::glGenFramebuffers(1, &mut framebuffer);
        }
        Some(Self {
            raster: Raster::default(),
            surface: None,
            texture,
            framebuffer,
            size: None,
            frames_at_this_size: 0,
            keeps_last_frame,
        })
    }

    /// Paints the next frame.
    pub fn paint(&mut self, picture: &Picture, handle: &WindowHandle) {
        // The old surface stays on screen until the new one has its first frame.
        let mut _old_surface = None;
        if self.size.replace(picture.size) != Some(picture.size) {
            self.frames_at_this_size = 0;
            _old_surface = self.surface.take();
        }
        if self.is_settling() {
            self.surface = handle.tile_surface(picture.size);
            self.raster.invalidate();
        }
        match &mut self.surface {
            Some(surface) => {
                self.raster.paint_changes(picture, |tile| surface.put(tile));
                surface.present();
            }
            None => self.paint_through_opengl(picture),
        }
        self.frames_at_this_size = self.frames_at_this_size.wrapping_add(1);
    }

    fn paint_through_opengl(&mut self, picture: &Picture) {
        // SAFETY: plain calls on the current context, in which nothing else draws.
        unsafe {
            gl::glBindTexture(gl::GL_TEXTURE_2D, self.texture);
            gl::glBindFramebuffer(gl::GL_READ_FRAMEBUFFER, self.framebuffer);
        }
        if self.frames_at_this_size == 0 {
            self.allocate_texture(picture.size.width);
        }
        if !self.keeps_last_frame || self.frames_at_this_size.is_multiple_of(REFRESH_FRAMES) {
            self.raster.invalidate();
        }
        self.raster.paint_changes(picture, |tile| blit(tile, picture.size));
    }

    /// Whether the last frame may have missed the screen, and another should follow.
    pub fn is_settling(&self) -> bool {
        self.surface.is_none() && self.frames_at_this_size < SETTLING_FRAMES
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
