//! The host that has an OpenGL window, on X11, Windows and macOS.
//!
//! It is driven through `macroquad::miniquad`. docs/architecture.md says why.

#[cfg(target_os = "macos")]
mod appkit;
mod blitter;
mod handler;
mod icon;
mod input_queue;
mod memory;
mod surface;
mod tiles;

use std::cell::Cell;
use std::rc::Rc;

use anyhow::Result;
use macroquad::miniquad;
use macroquad::miniquad::conf::{Conf, LinuxBackend, Platform};

use super::painter::PainterChoice;
use super::target::{AppFactory, Placement, WindowOptions};
use super::window::WindowHandle;
use crate::picture::Size;
use crate::support::panics;
pub use handler::Successor;
use handler::{Handler, Handover};
use surface::WindowSurface;

/// What to tell a user whose window could not get an OpenGL context.
pub const DRIVER_ADVICE: &str = if cfg!(target_os = "linux") {
    "It needs an OpenGL driver: on Debian or Ubuntu, sudo apt install libgl1-mesa-dri"
} else if cfg!(windows) {
    "It needs OpenGL: install your graphics card's own driver"
} else {
    "It needs OpenGL"
};

/// The failure to get an OpenGL context, with miniquad's words for it.
#[derive(Debug, thiserror::Error)]
#[error("the window could not open ({0}). {DRIVER_ADVICE}")]
pub struct NoContext(String);

/// Opens the window, and runs its game loop until the end is requested.
///
/// With no successor, the software painter takes over from the card in this same window.
pub fn run(
    options: &WindowOptions,
    make_app: AppFactory,
    handle: WindowHandle,
    choice: PainterChoice,
    successor: Option<Successor>,
) -> Result<()> {
    let conf = configuration(options.size, &handle);
    let game_loop = handle.game_loop(make_app, options.fps);
    let has_opened = Rc::new(Cell::new(false));
    let opened = Rc::clone(&has_opened);
    let handover = successor.map(|_| Handover::default());
    let handlers_handover = handover.clone();
    let card_use = choice.begin_use();
    let outcome = panics::catch(|| {
        miniquad::start(conf, move || {
            opened.set(true);
            handle.opened(miniquad::window::schedule_update);
            let handle = Rc::new(handle);
            let needs_card = handlers_handover.is_some();
            let surface = WindowSurface::new(Rc::clone(&handle), choice, card_use, needs_card);
            Box::new(Handler::new(game_loop, handle, surface, handlers_handover))
        })
    });
    match outcome {
        Ok(()) => match successor.zip(handover.and_then(|handover| handover.take())) {
            Some((successor, open)) => open.hand_to(successor),
            None => Ok(()),
        },
        Err(message) if has_opened.get() => Err(panics::internal_error(&message)),
        // miniquad's only way of saying that it got no OpenGL context is to panic.
        Err(message) => Err(NoContext(message).into()),
    }
}

fn configuration(size: Size, handle: &WindowHandle) -> Conf {
    let WindowHandle { capabilities, placement, .. } = handle;
    let platform = Platform {
        linux_backend: LinuxBackend::X11Only,
        linux_wm_class: capabilities.class,
        blocking_event_loop: true,
        ..Platform::default()
    };
    let size = match placement {
        Placement::Monitor { monitor, .. } => monitor.geometry.size,
        _ => size,
    };
    Conf {
        window_title: "casteljau".to_owned(),
        window_width: size.width as i32,
        window_height: size.height as i32,
        fullscreen: match placement {
            Placement::Fullscreen => capabilities.placing.is_none(),
            // On Windows we place the window ourselves, but opening it fullscreen spares a
            // screensaver the flash of a title bar.
            Placement::Monitor { .. } => !cfg!(target_os = "linux"),
            Placement::Window | Placement::Inside(_) => false,
        },
        // On Windows the process is aware of each monitor's scale, and miniquad's own arithmetic
        // would lose a pixel.
        high_dpi: !cfg!(windows),
        // Under EGL, the default count of 1 would turn multisampling on.
        sample_count: 0,
        icon: icon::icon(),
        platform,
        ..Default::default()
    }
}
