//! The host for Windows with no usable card, as in a virtual machine, and for the saver's preview.

use anyhow::{Result, bail};
use windows_sys::Win32::Foundation::HWND;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    ShowCursor, WS_OVERLAPPEDWINDOW, WS_POPUP, WS_VISIBLE,
};

use super::gdi::{self, GdiTarget};
use crate::app::{App, GameLoop, Next, Surface, SurfaceState, Vblank};
use crate::host::clock::Clock;
use crate::host::target::Placement;
use crate::host::window::WindowHandle;
use crate::picture::{Picture, Size};
use crate::render::software::Presenter;
use crate::support::ending::Ending;
use crate::system;

const PREVIEW_FPS: u32 = 30;

/// Runs the loop in a window of its own until the end is requested. `painter` says why it is here.
pub fn run(
    size: Size,
    mut game_loop: GameLoop,
    handle: &WindowHandle,
    clock: Clock,
    painter: String,
) -> Result<()> {
    let window = match handle.placement {
        // The watcher puts the window on its monitor in a moment.
        Placement::Monitor { .. } => gdi::create_window(WS_POPUP | WS_VISIBLE, Size::new(1, 1)),
        _ => gdi::create_window(WS_OVERLAPPEDWINDOW | WS_VISIBLE, size),
    };
    if window.is_null() {
        bail!("the window could not open: {}", std::io::Error::last_os_error());
    }
    // The loop turns after every message, so no message needs to ask for a frame.
    handle.opened(|| {});
    let mut surface = GdiSurface { painter, ..GdiSurface::new(window, Some(handle)) };
    game_loop.request_frame();
    loop {
        if gdi::dispatch_messages() {
            surface.presenter.invalidate();
            game_loop.request_frame();
        }
        if gdi::client_size(window).is_none() {
            return Ok(());
        }
        surface.vblank = handle.vblank(clock.now());
        handle.deliver(Vec::new(), &mut game_loop, clock.now(), &mut surface);
        match game_loop.turn(clock.now(), &mut surface) {
            Next::Frame(due) => clock.sleep_towards(due),
            Next::Rest(deadline) => gdi::wait_for_message(deadline.map(|due| clock.until(due))),
            Next::End => return Ok(()),
        }
    }
}

/// Plays in the little preview of the screensaver settings, for as long as that window lasts.
///
/// miniquad cannot open a child window, and one that is made a child afterwards may stay blank.
pub fn run_preview(parent_id: u64, app: App, ending: &Ending) -> Result<()> {
    let parent = parent_id as HWND;
    // The settings dialog ends a preview by closing this child.
    let child = gdi::create_child(parent);
    if child.is_null() {
        bail!("there is no window {parent_id} to draw inside");
    }
    let mut game_loop = GameLoop::new(app, Some(PREVIEW_FPS), ending.clone());
    let mut surface = GdiSurface::new(parent, None);
    let clock = Clock::start();
    while gdi::client_size(child).is_some()
        && let Next::Frame(due) = game_loop.next(surface.state())
    {
        clock.sleep_towards(due);
        gdi::resize_child(child, surface.state().size);
        game_loop.turn(clock.now(), &mut surface);
        gdi::dispatch_messages();
        // The dialog may paint over the preview at any time, and does not tell us.
        surface.presenter.invalidate();
        game_loop.request_frame();
    }
    Ok(())
}

struct GdiSurface<'a> {
    presenter: Presenter<GdiTarget>,
    /// A preview has no window of its own to look after.
    handle: Option<&'a WindowHandle>,
    painter: String,
    vblank: Option<Vblank>,
    /// `None` at first, since an earlier window may have left the pointer hidden.
    shows_pointer: Option<bool>,
}

impl<'a> GdiSurface<'a> {
    fn new(window: HWND, handle: Option<&'a WindowHandle>) -> Self {
        Self {
            presenter: Presenter::new(GdiTarget(window)),
            handle,
            painter: String::new(),
            vblank: None,
            shows_pointer: None,
        }
    }
}

impl Surface for GdiSurface<'_> {
    fn state(&self) -> SurfaceState {
        let size = gdi::client_size(self.presenter.target.0).unwrap_or(Size::new(1, 1));
        match self.handle {
            Some(handle) => SurfaceState { vblank: self.vblank, ..handle.state(size) },
            None => SurfaceState::new(size),
        }
    }

    fn present(&mut self, picture: &Picture) -> Result<()> {
        self.presenter.present(picture)
    }

    fn painter(&self) -> &str {
        &self.painter
    }

    fn cpu_time(&self) -> Option<f64> {
        system::thread_cpu_time()
    }

    fn show_pointer(&mut self, shown: bool) {
        if self.shows_pointer.replace(shown) != Some(shown) {
            // Windows keeps a count, and shows the pointer unless that is negative.
            // SAFETY: the call takes no pointer.
            let step = || unsafe { ShowCursor(shown.into()) };
            while (step() >= 0) != shown {}
        }
    }

    fn toggle_fullscreen(&mut self) {
        if let Some(handle) = self.handle
            && let Some(placing) = &handle.capabilities.placing
        {
            placing.toggle_fullscreen();
        }
    }
}
