//! The system libraries that miniquad loads at run time, and panics without.

use anyhow::{Result, bail};

use crate::host::window::Backend;

/// Libraries of which one must load, and the Debian package that has the first.
type Requirement = (&'static [&'static str], &'static str);

const XKB: Requirement = (&["libxkbcommon.so.0"], "libxkbcommon0");
const X11: &[Requirement] = &[
    (&["libX11.so.6"], "libx11-6"),
    (&["libXi.so.6"], "libxi6"),
    XKB,
    (&["libGL.so.1", "libEGL.so.1"], "libgl1"),
];
const WAYLAND: &[Requirement] = &[
    (&["libwayland-client.so.0"], "libwayland-client0"),
    (&["libwayland-egl.so.1"], "libwayland-egl1"),
    (&["libwayland-cursor.so.0"], "libwayland-cursor0"),
    XKB,
    (&["libEGL.so.1"], "libegl1"),
];

/// Fails with what to install if a library is missing.
pub fn check(backend: Backend) -> Result<()> {
    check_all(if backend == Backend::Wayland { WAYLAND } else { X11 })
}

/// Fails with what to install if libxkbcommon is missing. Our Wayland client needs no other.
pub fn check_xkb() -> Result<()> {
    check_all(&[XKB])
}

fn check_all(needs: &[Requirement]) -> Result<()> {
    let missing = needs.iter().filter(|(names, _)| !names.iter().any(|name| loads(name)));
    let (libraries, packages): (Vec<&str>, Vec<&str>) =
        missing.map(|(names, package)| (names[0], *package)).unzip();
    if !libraries.is_empty() {
        bail!(
            "cannot open a window without {}. On Debian or Ubuntu: sudo apt install {}",
            libraries.join(", "),
            packages.join(" ")
        );
    }
    Ok(())
}

fn loads(name: &str) -> bool {
    // SAFETY: loading runs a library's initialisers, and miniquad is about to load these same ones.
    // Keeping them loaded saves it the work.
    unsafe { libloading::Library::new(name) }.map(std::mem::forget).is_ok()
}
