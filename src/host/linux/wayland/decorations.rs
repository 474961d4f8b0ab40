//! A title bar and borders of our own, for compositors that draw none.

use std::num::NonZeroU32;
use std::time::Duration;

use smithay_client_toolkit::reexports::client::Proxy;
use smithay_client_toolkit::reexports::client::protocol::wl_seat::WlSeat;
use smithay_client_toolkit::reexports::csd_frame::{
    CursorIcon, DecorationsFrame, FrameAction, FrameClick, ResizeEdge,
};
use smithay_client_toolkit::reexports::protocols::xdg::shell::client::xdg_toplevel::ResizeEdge as XdgEdge;
use smithay_client_toolkit::seat::pointer::{BTN_LEFT, PointerEvent, PointerEventKind};
use smithay_client_toolkit::shell::xdg::XdgSurface;
use smithay_client_toolkit::shell::xdg::window::{DecorationMode, Window, WindowConfigure};

use crate::picture::Size;

/// What the pointer did to the frame.
pub enum FrameResponse {
    Cursor(CursorIcon),
    Close,
}

/// Fits the frame to what the compositor asks, and returns the size that is left inside it.
pub fn configure(
    frame: &mut impl DecorationsFrame,
    window: &Window,
    configure: &WindowConfigure,
    last_size: Size,
) -> Size {
    frame.set_hidden(configure.decoration_mode == DecorationMode::Server);
    frame.update_state(configure.state);
    frame.update_wm_capabilities(configure.capabilities);
    let (width, height) = match configure.new_size {
        (Some(width), Some(height)) => frame.subtract_borders(width, height),
        _ => (NonZeroU32::new(last_size.width), NonZeroU32::new(last_size.height)),
    };
    let width = width.unwrap_or(NonZeroU32::MIN);
    let height = height.unwrap_or(NonZeroU32::MIN);
    if !frame.is_hidden() {
        frame.resize(width, height);
    }
    let (x, y) = frame.location();
    let (outer_width, outer_height) = frame.add_borders(width.get(), height.get());
    window.xdg_surface().set_window_geometry(x, y, outer_width as i32, outer_height as i32);
    Size::new(width.get(), height.get())
}

/// Takes an event of the pointer, in case it is on the frame.
pub fn point(
    frame: &mut impl DecorationsFrame,
    window: &Window,
    seat: &WlSeat,
    event: &PointerEvent,
) -> Option<FrameResponse> {
    let (x, y) = event.position;
    match event.kind {
        PointerEventKind::Enter { .. } | PointerEventKind::Motion { .. } => frame
            .click_point_moved(Duration::ZERO, &event.surface.id(), x, y)
            .map(FrameResponse::Cursor),
        PointerEventKind::Press { time, button, serial }
        | PointerEventKind::Release { time, button, serial } => {
            let click = if button == BTN_LEFT { FrameClick::Normal } else { FrameClick::Alternate };
            let is_press = matches!(event.kind, PointerEventKind::Press { .. });
            match frame.on_click(Duration::from_millis(time.into()), click, is_press)? {
                FrameAction::Close => return Some(FrameResponse::Close),
                FrameAction::Minimize => window.set_minimized(),
                FrameAction::Maximize => window.set_maximized(),
                FrameAction::UnMaximize => window.unset_maximized(),
                FrameAction::ShowMenu(x, y) => window.show_window_menu(seat, serial, (x, y)),
                FrameAction::Resize(edge) => window.resize(seat, serial, xdg_edge(edge)),
                FrameAction::Move => window.move_(seat, serial),
                _ => {}
            }
            None
        }
        PointerEventKind::Leave { .. } => {
            frame.click_point_left();
            None
        }
        PointerEventKind::Axis { .. } => None,
    }
}

fn xdg_edge(edge: ResizeEdge) -> XdgEdge {
    match edge {
        ResizeEdge::Top => XdgEdge::Top,
        ResizeEdge::Bottom => XdgEdge::Bottom,
        ResizeEdge::Left => XdgEdge::Left,
        ResizeEdge::Right => XdgEdge::Right,
        ResizeEdge::TopLeft => XdgEdge::TopLeft,
        ResizeEdge::TopRight => XdgEdge::TopRight,
        ResizeEdge::BottomLeft => XdgEdge::BottomLeft,
        ResizeEdge::BottomRight => XdgEdge::BottomRight,
        _ => XdgEdge::None,
    }
}
