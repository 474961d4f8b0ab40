//! Opening the window and running the game loop: the only place that names macroquad.
//!
//! The loop is driven through `macroquad::miniquad`. docs/architecture.md says why.

mod controls;
mod events;
mod game_loop;
mod icon;
mod memory;
mod painter;
mod software;

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

use anyhow::{Result, bail};
use macroquad::miniquad::conf::{Conf, LinuxBackend, Platform, WaylandDecorations};
use macroquad::miniquad::{self, window};

use crate::desktop::{
    self, AppFactory, Backend, DRIVER_ADVICE, Placement, WindowHandle, WindowOptions, processes,
};
use crate::picture::Size;
use crate::support::interrupt;
use crate::support::report::panic_text;
use game_loop::{GameLoop, Handler};

/// Opens what the options ask for, and runs an app in each window until the user ends it.
pub fn run(options: &WindowOptions, make_app: AppFactory) -> Result<()> {
    if let Some(outcome) = desktop::run_without_opengl(options, make_app) {
        return outcome;
    }
    let assignment = processes::assign(&options.target)?;
    let placement = assignment.placement.clone();
    let app = assignment.app(make_app);
    let handle = WindowHandle::start(assignment)?;
    interrupt::on_interrupt(handle.stopper());
    let conf = configuration(options.size, &placement, &handle);
    let fps = options.fps;
    let is_fullscreen = placement != Placement::Window;

    // None until the window is open.
    let outcome = Rc::new(Cell::new(None));
    let inner_outcome = Rc::clone(&outcome);
    let start = move || {
        miniquad::start(conf, move || {
            inner_outcome.set(Some(Ok(())));
            match GameLoop::new(app, handle, fps, is_fullscreen) {
                Ok(game_loop) => Box::new(Handler(Some(game_loop))),
                Err(error) => {
                    inner_outcome.set(Some(Err(error)));
                    window::order_quit();
                    Box::new(Handler(None))
                }
            }
        });
    };
    match (panic::catch_unwind(AssertUnwindSafe(start)), outcome.take()) {
        // miniquad's only way of saying that it got no OpenGL context is to panic.
        (Err(cause), None) => {
            bail!("the window could not open ({}). {DRIVER_ADVICE}", panic_text(&*cause))
        }
        (Err(cause), Some(_)) => panic::resume_unwind(cause),
        (Ok(()), outcome) => outcome.unwrap_or(Ok(())),
    }
}

fn configuration(size: Size, placement: &Placement, handle: &WindowHandle) -> Conf {
    let platform = Platform {
        linux_backend: match handle.backend() {
            Backend::Wayland => LinuxBackend::WaylandOnly,
            _ => LinuxBackend::X11Only,
        },
        linux_wm_class: handle.class(),
        // The default, libdecor, panics under weston, and miniquad's own frame stays in fullscreen.
        wayland_decorations: match placement {
            Placement::Window => WaylandDecorations::ServerWithMiniquadFallback,
            _ => WaylandDecorations::ServerOnly,
        },
        blocking_event_loop: true,
        ..Platform::default()
    };
    // Wayland ends a fullscreen window whose first frame is larger than the screen.
    let starts_small = handle.backend() == Backend::Wayland && *placement != Placement::Window;
    let size = match placement {
        _ if starts_small => Size::new(640, 360),
        Placement::Monitor { monitor, .. } => monitor.geometry.size,
        _ => size,
    };
    Conf {
        window_title: "casteljau".to_owned(),
        window_width: size.width as i32,
        window_height: size.height as i32,
        // On Windows that only spares a screensaver the flash of a frame.
        fullscreen: match placement {
            Placement::Fullscreen => !handle.manages_window(),
            Placement::Monitor { .. } => handle.backend() != Backend::X11,
            Placement::Window | Placement::Inside(_) => false,
        },
        // On Windows the process is aware of each monitor's scale, and miniquad's own arithmetic
        // would lose a pixel.
        high_dpi: !cfg!(windows),
        // Under EGL, 1 would turn multisampling on.
        sample_count: 0,
        icon: icon::icon(),
        platform,
        ..Default::default()
    }
}
