//! Placing, waking and querying our window on Windows.
//!
//! miniquad's own fullscreen always takes the primary monitor, and keeps the display awake.

use std::ptr;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use windows_sys::Win32::Foundation::{HWND, LPARAM, POINT, RECT, TRUE};
use windows_sys::Win32::Graphics::Gdi::{
    CreateRectRgn, MONITOR_DEFAULTTONEAREST, MonitorFromWindow, SetWindowRgn,
};
use windows_sys::Win32::System::Threading::GetCurrentThreadId;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    EnumThreadWindows, GWL_STYLE, GetCursorPos, GetForegroundWindow, GetWindowRect, HWND_NOTOPMOST,
    HWND_TOPMOST, IsIconic, IsWindowVisible, SW_HIDE, SWP_FRAMECHANGED, SWP_NOACTIVATE,
    SWP_SHOWWINDOW, SetForegroundWindow, SetWindowLongW, SetWindowPos, ShowWindowAsync,
    WS_OVERLAPPEDWINDOW, WS_POPUP, WS_VISIBLE,
};
use windows_sys::core::BOOL;

use super::{messages, monitors, power};
use crate::app::Vblank;
use crate::curve::{Point, xy};
use crate::host::target::{Placement, Stacking};
use crate::host::window::{
    Capabilities, Obstacle, Opening, Placing, SystemInput, WINDOW_CLASS, Waking, Watching,
};
use crate::support::ending::Ending;
use crate::system::{Monitor, ScreenRect};
use crate::ui::input::Input;

/// Our window, whether miniquad or the GDI host opens it.
pub struct Win32Window {
    placement: Placement,
    ending: Ending,
    /// The handle, or 0 until the window is open.
    window: AtomicIsize,
    /// The window that the user is working in on another monitor, or 0. It gets the focus back.
    previous: AtomicIsize,
    /// Where to go back to from fullscreen.
    windowed: Mutex<Option<ScreenRect>>,
}

impl Win32Window {
    /// Stands for a window that is still to open.
    pub fn new(placement: Placement, ending: Ending) -> Self {
        // SAFETY: neither call takes a pointer, and a stale handle only makes the second fail.
        let (active, its_monitor) = unsafe {
            let active = GetForegroundWindow();
            (active, MonitorFromWindow(active, MONITOR_DEFAULTTONEAREST))
        };
        let mut previous = 0;
        if let Placement::Monitor { monitor, stacking: Stacking::Pinned, .. } = &placement
            && let Some(workplace) = monitors::describe(its_monitor)
            && workplace.name != monitor.name
        {
            previous = active as isize;
        }
        Self {
            placement,
            ending,
            window: AtomicIsize::new(0),
            previous: AtomicIsize::new(previous),
            windowed: Mutex::new(None),
        }
    }

    /// What Windows can do for the window.
    pub fn capabilities(self) -> Capabilities {
        let window = Arc::new(self);
        Capabilities {
            class: WINDOW_CLASS,
            opening: window.clone(),
            waking: window.clone(),
            watching: window.clone(),
            input: Some(window.clone()),
            placing: Some(window),
            connection: None,
            tiles: None,
        }
    }

    fn window(&self) -> HWND {
        self.window.load(Relaxed) as HWND
    }

    fn is_saver(&self) -> bool {
        self.placement.stacking() == Stacking::Saver
    }

    fn set_windowed(&self, geometry: Option<ScreenRect>) {
        *self.windowed.lock().unwrap() = geometry;
    }

    fn place(&self, to: ScreenRect, style: u32, on_top: bool) {
        let window = self.window.load(Relaxed);
        let previous = self.previous.swap(0, Relaxed);
        // From the game loop's own thread, these calls would re-enter miniquad in mid-frame.
        std::thread::spawn(move || {
            let window = window as HWND;
            reshape(window, to, style, on_top);
            // SAFETY: a stale handle only makes the calls fail.
            unsafe {
                if on_top {
                    SetForegroundWindow(window);
                } else if previous != 0 {
                    SetForegroundWindow(previous as HWND);
                }
            }
        });
    }
}

/// Gives a window its style and its place. With `WS_POPUP`, the window fills a monitor.
///
/// Drivers take the display for an OpenGL window of exactly a monitor's size, and the screen then
/// flashes black at each change of focus. So such a window gets one more row, which is cut off.
fn reshape(window: HWND, to: ScreenRect, style: u32, on_top: bool) {
    let order = if on_top { HWND_TOPMOST } else { HWND_NOTOPMOST };
    let fills_monitor = style == WS_POPUP;
    let width = to.size.width as i32;
    let height = to.size.height as i32;
    let flags = SWP_FRAMECHANGED | SWP_SHOWWINDOW | SWP_NOACTIVATE;
    // SAFETY: a stale handle only makes the calls fail. The window takes over the region.
    unsafe {
        let region =
            if fills_monitor { CreateRectRgn(0, 0, width, height) } else { ptr::null_mut() };
        SetWindowLongW(window, GWL_STYLE, (style | WS_VISIBLE) as i32);
        SetWindowPos(window, order, to.x, to.y, width, height + i32::from(fills_monitor), flags);
        SetWindowRgn(window, region, TRUE);
    }
}

impl Opening for Win32Window {
    fn opened(&self, request_frame: fn()) {
        /// Stores the handle of a visible window. That is ours, since miniquad hides its others.
        unsafe extern "system" fn keep_visible(window: HWND, found: LPARAM) -> BOOL {
            // SAFETY: `found` points to `self.window`, which outlives the enumeration.
            unsafe {
                if IsWindowVisible(window) != 0 {
                    (*(found as *const AtomicIsize)).store(window as isize, Relaxed);
                }
            }
            TRUE
        }
        // SAFETY: the callback runs only during this call.
        unsafe {
            EnumThreadWindows(
                GetCurrentThreadId(),
                Some(keep_visible),
                &raw const self.window as LPARAM,
            )
        };
        if let Placement::Monitor { monitor, .. } = &self.placement {
            // miniquad opens the window at exactly a monitor's size, which no swap may see.
            reshape(self.window(), monitor.geometry, WS_POPUP, self.is_saver());
        }
        messages::intercept(self.window(), self.is_saver(), request_frame, self.ending.clone());
        power::watch_display();
        if self.placement == Placement::Fullscreen {
            // The window may be taking over from another, which was fullscreen already.
            self.set_windowed(None);
            self.toggle_fullscreen();
        }
    }
}

impl Waking for Win32Window {
    fn wake(&self) {
        messages::wake(self.window());
    }

    /// On Windows miniquad draws as soon as it has read its messages, so nothing is held back.
    fn flush_input(&self) {}
}

impl SystemInput for Win32Window {
    fn take_input(&self) -> Vec<Input> {
        messages::take_input()
    }

    fn reports_every_key(&self) -> bool {
        true
    }

    fn pointer(&self) -> Option<Point> {
        let mut position = POINT::default();
        // SAFETY: the call fills in the structure that it is given.
        if unsafe { GetCursorPos(&mut position) } == 0 {
            return None;
        }
        Some(xy(position.x.into(), position.y.into()))
    }

    /// Our window procedure looks shortcuts up itself, and passes miniquad no characters.
    fn shortcut(&self, typed: char) -> Option<char> {
        Some(typed)
    }

    /// Windows itself gives the focus to a window that is clicked.
    fn clicked(&self) {}
}

impl Watching for Win32Window {
    fn announces_changes(&self) -> bool {
        false
    }

    fn is_visible(&self) -> bool {
        let window = self.window();
        if window.is_null() {
            return true;
        }
        // SAFETY: a stale handle only makes the calls fail.
        let is_shown = unsafe { IsWindowVisible(window) != 0 && IsIconic(window) == 0 };
        is_shown && !power::display_is_off()
    }

    fn refresh_rate(&self, monitor: Option<&Monitor>) -> Option<f64> {
        monitors::refresh_rate(monitor?)
    }

    fn vblank(&self, now: f64) -> Option<Vblank> {
        monitors::compositor_vblank(now)
    }
}

impl Placing for Win32Window {
    fn monitors(&self) -> Option<Vec<Monitor>> {
        Some(monitors::list())
    }

    fn geometry(&self) -> Option<ScreenRect> {
        let mut frame = RECT::default();
        // SAFETY: the call fills in the structure, and a stale handle only makes it fail.
        if unsafe { GetWindowRect(self.window(), &mut frame) } == 0 {
            return None;
        }
        Some(monitors::geometry(frame))
    }

    fn is_unmanaged(&self) -> bool {
        false
    }

    fn toggle_fullscreen(&self) {
        let windowed = self.windowed.lock().unwrap().take();
        if let Some(geometry) = windowed {
            return self.place(geometry, WS_OVERLAPPEDWINDOW, false);
        }
        // SAFETY: a stale handle only makes the call fail.
        let nearest = unsafe { MonitorFromWindow(self.window(), MONITOR_DEFAULTTONEAREST) };
        if let Some(monitor) = monitors::describe(nearest) {
            self.set_windowed(self.geometry());
            self.place(monitor.geometry, WS_POPUP, false);
        }
    }

    fn cover(&self, monitor: ScreenRect) -> bool {
        let is_open = !self.window().is_null();
        if is_open {
            self.set_windowed(Some(monitor.middle()));
            self.place(monitor, WS_POPUP, self.is_saver());
        }
        is_open
    }

    /// Windows keeps a topmost window over the others, and locks on a desktop of its own.
    fn restack(&self) -> Obstacle {
        Obstacle::None
    }

    fn withdraw(&self, hides: bool) {
        if hides {
            // SAFETY: a stale handle only makes the call fail.
            unsafe { ShowWindowAsync(self.window(), SW_HIDE) };
        } else if let Some(primary) = monitors::list().first() {
            self.set_windowed(None);
            self.place(primary.geometry.middle(), WS_OVERLAPPEDWINDOW, false);
        }
    }
}
