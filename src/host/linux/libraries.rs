//! The system libraries that the hosts load at run time, and cannot do without.

use anyhow::{Result, bail};

/// Libraries of which one must load, and the Debian package that has the first.
type Requirement = (&'static [&'static str], &'static str);

const XKB: Requirement = (&["libxkbcommon.so.0"], "libxkbcommon0");
const X11: &[Requirement] = &[
    (&["libX11.so.6"], "libx11-6"),
    (&["libXi.so.6"], "libxi6"),
    XKB,
    (&["libGL.so.1", "libEGL.so.1"], "libgl1"),
];
const WAYLAND: Requirement = (&["libwayland-client.so.0"], "libwayland-client0");

/// Fails with what to install if a library that miniquad needs is missing.
pub fn check_x11() -> Result<()> {
    check_all(X11)
}

/// Fails with what to install if the library that speaks to a compositor is missing.
pub fn check_wayland() -> Result<()> {
    check_all(&[WAYLAND])
}

/// Fails with what to install if the library for the keys of a Wayland window is missing.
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
    // SAFETY: loading runs a library's initialisers, and a host is about to load these same ones.
    // Keeping them loaded saves it the work.
    unsafe { libloading::Library::new(name) }.map(std::mem::forget).is_ok()
}
