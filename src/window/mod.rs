//! The game loop, and the only place that names macroquad.

mod card;
mod events;
mod pacer;
mod painter;
mod software;

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Result, anyhow};
use macroquad::conf::{Conf, UpdateTrigger};
use macroquad::miniquad::conf::{LinuxBackend, Platform, WaylandDecorations};
use macroquad::miniquad::{self, window};

use crate::app::{App, NextChange, Request};
use crate::desktop::{Backend, DRIVER_ADVICE, Host};
use crate::picture::Size;
pub use card::Mesh;
use events::Events;
use pacer::Pacer;
use painter::Painter;

/// How the window opens.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub size: Size,
    pub fullscreen: bool,
    pub fps: u32,
}

/// Opens the window and runs `app` in it until it ends.
pub fn run(app: App, options: Options) -> Result<()> {
    let host = Host::start(options.fullscreen)?;
    let conf = configuration(options, &host);
    // Stays as it is if the window is closed from outside, which just drops the loop.
    let outcome = Rc::new(Cell::new(Ok(())));
    let inner_outcome = Rc::clone(&outcome);
    let main = async move { inner_outcome.set(game_loop(app, host, options).await) };
    // miniquad's only way of saying that it got no OpenGL context is to panic.
    panic::catch_unwind(AssertUnwindSafe(|| macroquad::Window::from_config(conf, main))).map_err(
        |cause| anyhow!("the window failed ({}). {DRIVER_ADVICE}", crate::panic_text(&*cause)),
    )?;
    outcome.replace(Ok(()))
}

async fn game_loop(mut app: App, host: Host, options: Options) -> Result<()> {
    host.opened();
    let mut painter = Painter::new(host.backend())?;
    let (mut events, mut pacer) = (Events::new(), Pacer::new());
    let (mut fullscreen, mut pointer) = (options.fullscreen, true);
    loop {
        app.advance(pacer.wait(options.fps), size());
        for input in events.take() {
            match app.handle(input) {
                Some(Request::Quit) => return Ok(()),
                Some(Request::ToggleFullscreen) => {
                    fullscreen = !fullscreen;
                    if !host.toggle_fullscreen() {
                        window::set_fullscreen(fullscreen);
                    }
                }
                None => {}
            }
        }
        painter.paint(&app.picture());
        if pointer != app.shows_pointer() {
            pointer = !pointer;
            window::show_mouse(pointer);
        }
        let change = if painter.is_settling() { NextChange::AtOnce } else { app.next_change() };
        plan_next_frame(change, &host, &mut pacer);
        macroquad::window::next_frame().await;
    }
}

/// The loop stands still, at no cost, until input arrives or a frame is asked for here.
fn plan_next_frame(change: NextChange, host: &Host, pacer: &mut Pacer) {
    match change {
        NextChange::AtOnce => return window::schedule_update(),
        NextChange::InSeconds(wait) => {
            if !host.wake_after(Duration::from_secs_f64(wait)) {
                window::schedule_update();
            }
        }
        NextChange::Never => {}
    }
    pacer.rest();
}

/// In real pixels, whatever the desktop's scaling.
fn size() -> Size {
    let (width, height) = window::screen_size();
    Size::new(width.max(1.0) as u32, height.max(1.0) as u32)
}

fn configuration(options: Options, host: &Host) -> Conf {
    let platform = Platform {
        linux_backend: match host.backend() {
            Backend::Wayland => LinuxBackend::WaylandOnly,
            _ => LinuxBackend::X11Only,
        },
        linux_wm_class: host.class(),
        // The default, libdecor, panics under weston.
        wayland_decorations: WaylandDecorations::ServerWithMiniquadFallback,
        blocking_event_loop: true,
        ..Platform::default()
    };
    let miniquad_conf = miniquad::conf::Conf {
        window_title: "casteljau".to_owned(),
        window_width: options.size.width as i32,
        window_height: options.size.height as i32,
        fullscreen: options.fullscreen && host.backend() != Backend::X11,
        high_dpi: true,
        // Under EGL, 1 would turn multisampling on.
        sample_count: 0,
        icon: None,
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
