//! The stacking order of the windows on an X server, and telling lockers from the rest.

use anyhow::Result;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{
    AtomEnum, ConnectionExt, CreateWindowAux, GrabStatus, MapState, Window, WindowClass,
};

use super::x_server::XServer;
use crate::system::ScreenRect;

/// How far under its frame a window manager may keep a program's window.
const MAX_FRAME_DEPTH: u32 = 2;
/// How many pixels a locker may leave at each edge. xsecurelock leaves one.
const LOCKER_INSET: u32 = 2;

/// A child of the root that can be seen.
pub struct TopLevel {
    pub id: Window,
    pub geometry: ScreenRect,
    pub kind: WindowKind,
}

/// Whose a window is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WindowKind {
    /// A screensaver or a background of ours, on any monitor.
    Ours,
    /// The background that a desktop draws, with its icons.
    Desktop,
    /// A program's ordinary window, or its frame.
    Managed,
    /// What the window manager has no say over: a menu, a notification or a locker.
    Unmanaged,
}

/// Whether a locker covers this area, given the windows from the bottom up.
pub fn has_locker(server: &XServer, stack: &[TopLevel], area: ScreenRect) -> bool {
    let covers = |window: &TopLevel| {
        window.kind == WindowKind::Unmanaged && window.geometry.contains(area.inset(LOCKER_INSET))
    };
    let Some(index) = stack.iter().rposition(covers) else { return false };
    // A wallpaper such as xwinwrap's covers the screen too, but from the bottom of the stack.
    let is_on_top = stack[index..].iter().all(|other| other.kind != WindowKind::Managed);
    is_on_top && (index > 0 || is_keyboard_grabbed(server).unwrap_or(false))
}

/// Whether another program has grabbed the keyboard, as every locker does.
///
/// A grab on a window that is not shown never succeeds, but the server first checks for another.
fn is_keyboard_grabbed(server: &XServer) -> Result<bool> {
    let connection = &server.connection;
    let probe = connection.generate_id()?;
    let (class, attributes) = (WindowClass::INPUT_ONLY, CreateWindowAux::new());
    connection.create_window(0, probe, server.root, 0, 0, 1, 1, 0, class, 0, &attributes)?;
    let status = server.grab_keyboard(probe);
    connection.destroy_window(probe)?.check()?;
    Ok(status? == GrabStatus::ALREADY_GRABBED)
}

/// The windows that can be seen, from the bottom up.
pub fn windows(server: &XServer) -> Result<Vec<TopLevel>> {
    let children = server.connection.query_tree(server.root)?.reply()?.children;
    // All are asked before any answer is awaited: a desktop has hundreds, nearly all unmapped.
    let mut questions = Vec::new();
    for id in children {
        questions.push((id, server.connection.get_window_attributes(id)?));
    }
    let mut windows = Vec::new();
    for (id, question) in questions {
        // A window may go at any moment.
        if let Ok(attributes) = question.reply()
            && attributes.map_state == MapState::VIEWABLE
            && attributes.class == WindowClass::INPUT_OUTPUT
            && let Ok(geometry) = server.geometry(id)
            && let Ok(kind) = kind(server, id, attributes.override_redirect)
        {
            windows.push(TopLevel { id, geometry, kind });
        }
    }
    Ok(windows)
}

fn kind(server: &XServer, window: Window, is_override_redirect: bool) -> Result<WindowKind> {
    // Some window managers make their frames override-redirect, so that alone says nothing.
    if let Some(client) = client(server, window, MAX_FRAME_DEPTH)? {
        let types = server.property(client, server.atoms._NET_WM_WINDOW_TYPE)?;
        let is_desktop = types.contains(&server.atoms._NET_WM_WINDOW_TYPE_DESKTOP);
        return Ok(if is_desktop { WindowKind::Desktop } else { WindowKind::Managed });
    }
    if !is_override_redirect {
        return Ok(WindowKind::Managed);
    }
    Ok(if has_our_class(server, window)? { WindowKind::Ours } else { WindowKind::Unmanaged })
}

/// Whether a window is a screensaver or a background of ours, even one that a manager still holds.
pub fn is_ours(server: &XServer, window: Window) -> Result<bool> {
    let attributes = server.connection.get_window_attributes(window)?.reply()?;
    Ok(attributes.override_redirect && has_our_class(server, window)?)
}

fn has_our_class(server: &XServer, window: Window) -> Result<bool> {
    Ok(server.text_property(window, AtomEnum::WM_CLASS)?.starts_with(b"casteljau"))
}

/// The program's window at or under this one, if a window manager has taken one on.
fn client(server: &XServer, window: Window, depth: u32) -> Result<Option<Window>> {
    if server.is_managed(window)? {
        return Ok(Some(window));
    }
    if depth > 0 {
        for child in server.connection.query_tree(window)?.reply()?.children {
            if let Some(found) = client(server, child, depth - 1)? {
                return Ok(Some(found));
            }
        }
    }
    Ok(None)
}
