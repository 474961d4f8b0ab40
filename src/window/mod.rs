//! The game loop, and the only place that names macroquad.

mod controls;
mod events;
mod gpu;
mod icon;
mod memory;
mod pacer;
mod painter;
mod software;

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

use anyhow::{Result, bail};
use macroquad::conf::{Conf, UpdateTrigger};
use macroquad::miniquad::conf::{LinuxBackend, Platform, WaylandDecorations};
use macroquad::miniquad::{self, window};

use crate::app::{App, NextChange, WindowRequest};
use crate::desktop::{Backend, DRIVER_ADVICE, Placement, WindowHandle, processes};
use crate::interrupt;
use crate::picture::Size;
use crate::report::panic_text;
use controls::WindowControls;
use events::InputQueue;
pub use gpu::Mesh;
use memory::MemoryTrimmer;
use pacer::FramePacer;
use painter::Painter;

/// The frame rates on mains power and on battery, unless the user chooses one.
pub const DEFAULT_FPS: u32 = 60;
pub const BATTERY_FPS: u32 = 30;

/// How the window opens.
#[derive(Clone, Debug)]
pub struct WindowOptions {
    pub size: Size,
    pub placement: Placement,
    /// The frame rate, if the user chose one.
    pub fps: Option<u32>,
    /// How many processes share the desktop's monitors, this one among them.
    pub process_count: usize,
}

impl WindowOptions {
    /// An ordinary window.
    pub fn new(size: Size, fps: Option<u32>) -> Self {
        Self { size, placement: Placement::Window, fps, process_count: 1 }
    }
}

/// Opens the window and runs `app` in it until it ends.
pub fn run(app: App, options: WindowOptions) -> Result<()> {
    let handle = WindowHandle::start(&options.placement)?;
    processes::spawn_per_monitor(options.process_count, handle.stopper())?;
    interrupt::on_interrupt(handle.stopper());
    let conf = configuration(&options, &handle);
    // None until the window is open. Closing it from outside just drops the loop, and leaves `Ok`.
    let outcome = Rc::new(Cell::new(None));
    let inner_outcome = Rc::clone(&outcome);
    let main = async move {
        inner_outcome.set(Some(Ok(())));
        inner_outcome.set(Some(game_loop(app, handle, options).await));
    };
    let ending =
        panic::catch_unwind(AssertUnwindSafe(|| macroquad::Window::from_config(conf, main)));
    match (ending, outcome.take()) {
        // miniquad's only way of saying that it got no OpenGL context is to panic.
        (Err(cause), None) => {
            bail!("the window could not open ({}). {DRIVER_ADVICE}", panic_text(&*cause))
        }
        (Err(cause), Some(_)) => panic::resume_unwind(cause),
        (Ok(()), outcome) => outcome.unwrap_or(Ok(())),
    }
}

async fn game_loop(mut app: App, handle: WindowHandle, options: WindowOptions) -> Result<()> {
    handle.opened();
    let mut painter = Painter::new(handle.backend())?;
    let mut events = InputQueue::new();
    let mut pacer = FramePacer::new();
    let mut controls = WindowControls::new(options.placement != Placement::Window);
    let mut trimmer = MemoryTrimmer::default();
    while !handle.has_ended() {
        let fps =
            options.fps.unwrap_or(if handle.on_battery() { BATTERY_FPS } else { DEFAULT_FPS });
        app.advance(pacer.wait(fps, &handle), size());
        for input in events.take(&handle, app.watches_whole_desktop()) {
            match app.handle(input) {
                Some(WindowRequest::Quit) => return Ok(()),
                Some(WindowRequest::ToggleFullscreen) => controls.toggle_fullscreen(&handle),
                None => {}
            }
        }
        painter.paint(&app.picture());
        controls.show_pointer(app.shows_pointer());
        let is_visible = !handle.is_hidden();
        let next_change = if is_visible && painter.is_settling() {
            NextChange::AtOnce
        } else {
            app.next_change(is_visible)
        };
        pacer.plan(next_change, &handle);
        macroquad::window::next_frame().await;
        trimmer.after_frame(size());
    }
    Ok(())
}

/// In real pixels, whatever the desktop's scaling.
fn size() -> Size {
    let (width, height) = window::screen_size();
    Size::new(width.max(1.0) as u32, height.max(1.0) as u32)
}

fn configuration(options: &WindowOptions, handle: &WindowHandle) -> Conf {
    let platform = Platform {
        linux_backend: match handle.backend() {
            Backend::Wayland => LinuxBackend::WaylandOnly,
            _ => LinuxBackend::X11Only,
        },
        linux_wm_class: handle.class(),
        // The default, libdecor, panics under weston, and miniquad's own frame stays in fullscreen.
        wayland_decorations: match options.placement {
            Placement::Window => WaylandDecorations::ServerWithMiniquadFallback,
            _ => WaylandDecorations::ServerOnly,
        },
        blocking_event_loop: true,
        ..Platform::default()
    };
    // Wayland ends a fullscreen window whose first frame is larger than the screen.
    let starts_small =
        handle.backend() == Backend::Wayland && options.placement != Placement::Window;
    let size = if starts_small { Size::new(640, 360) } else { options.size };
    let miniquad_conf = miniquad::conf::Conf {
        window_title: "casteljau".to_owned(),
        window_width: size.width as i32,
        window_height: size.height as i32,
        // On Windows that only spares a screensaver the flash of a frame.
        fullscreen: match options.placement {
            Placement::Fullscreen => !handle.manages_window(),
            Placement::Monitor { .. } => handle.backend() != Backend::X11,
            Placement::Window | Placement::Inside(_) => false,
        },
        high_dpi: true,
        // Under EGL, 1 would turn multisampling on.
        sample_count: 0,
        icon: icon::icon(),
        platform,
        ..Default::default()
    };
    let any_input = UpdateTrigger {
        key_down: true,
        mouse_down: true,
        mouse_up: true,
        mouse_motion: true,
        mouse_wheel: true,
        ..Default::default()
    };
    Conf { miniquad_conf, update_on: Some(any_input), ..Conf::default() }
}
