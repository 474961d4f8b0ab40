//! Asking the OpenGL driver what it is, and whether all is well. A context must be current.

use std::ffi::CStr;

use anyhow::{Result, bail, ensure};
use macroquad::miniquad::gl;

const RENDERER: u32 = 0x1F01;
const FRAMEBUFFER_UNDEFINED: u32 = 0x8219;
/// A driver keeps one flag for each kind of error, and a lost context may set its flag for ever.
const MAX_ERROR_FLAGS: usize = 8;

/// What an OpenGL that runs on the processor has in its name, even behind zink, virgl or Direct3D.
const EMULATORS: [&str; 11] = [
    "llvmpipe",
    "lavapipe",
    "softpipe",
    "swrast",
    "swr ",
    "swiftshader",
    "software",
    "mesa x11",
    "mesa offscreen",
    "gdi generic",
    "basic render",
];

/// The driver's name for the card.
pub fn renderer() -> String {
    string(RENDERER)
}

/// Whether the renderer of this name has no card behind it.
pub fn is_emulator(renderer: &str) -> bool {
    let renderer = renderer.to_lowercase();
    EMULATORS.iter().any(|emulator| renderer.contains(emulator))
}

/// Whether the context is one of OpenGL ES.
pub fn is_embedded() -> bool {
    string(gl::GL_VERSION).contains("ES")
}

/// Fails if any call since the last check has failed.
pub fn check_errors() -> Result<()> {
    // SAFETY: the call takes no pointer.
    let next_error = || Some(unsafe { gl::glGetError() }).filter(|&code| code != 0);
    let errors: Vec<u32> = std::iter::from_fn(next_error).take(MAX_ERROR_FLAGS).collect();
    match errors.first() {
        None => Ok(()),
        Some(0x0505) => bail!("it ran out of memory"),
        Some(0x0507) => bail!("its context was lost"),
        Some(code) => bail!("it reported OpenGL error {code:#06x}"),
    }
}

/// Fails unless the framebuffer that is bound can be drawn in.
pub fn check_framebuffer() -> Result<()> {
    let status = framebuffer_status();
    ensure!(
        status == gl::GL_FRAMEBUFFER_COMPLETE,
        "it left a framebuffer incomplete (status {status:#06x})"
    );
    Ok(())
}

/// Whether the window has pixels to draw on. On macOS it has none until it is on screen.
pub fn has_screen() -> bool {
    framebuffer_status() != FRAMEBUFFER_UNDEFINED
}

fn framebuffer_status() -> u32 {
    // SAFETY: the call takes no pointer.
    unsafe { gl::glCheckFramebufferStatus(gl::GL_FRAMEBUFFER) }
}

fn string(name: u32) -> String {
    // SAFETY: the driver returns null, or a C string that it keeps.
    unsafe {
        let text = gl::glGetString(name);
        if text.is_null() {
            String::new()
        } else {
            CStr::from_ptr(text.cast()).to_string_lossy().into_owned()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_emulator_is_known_behind_any_other_driver() {
        for name in [
            "llvmpipe (LLVM 15.0.6, 256 bits)",
            "softpipe",
            "zink (llvmpipe (LLVM 15.0.6, 256 bits))",
            "zink Vulkan 1.3(SwiftShader Device (Subzero) (GOOGLE_SWIFTSHADER))",
            "virgl (LLVMPIPE (LLVM 15.0.6, 256 bits))",
            "D3D12 (Microsoft Basic Render Driver)",
            "Apple Software Renderer",
            "Software Rasterizer",
        ] {
            assert!(is_emulator(name), "{name}");
        }
        for name in [
            "Mesa Intel(R) UHD Graphics 620 (KBL GT2)",
            "AMD Radeon RX 6600 (navi23, LLVM 15.0.6, DRM 3.49, 6.1.0)",
            "NVIDIA GeForce RTX 3060/PCIe/SSE2",
            "SVGA3D; build: RELEASE; LLVM;",
            "zink (AMD Radeon Graphics (RADV REMBRANDT))",
            "Apple M2",
        ] {
            assert!(!is_emulator(name), "{name}");
        }
    }
}
