//! Requests to the window manager, about a window that it has taken on.

use anyhow::Result;
use x11rb::protocol::xproto::Window;

use crate::host::target::Stacking;
use crate::support::slices::ArrayWindows;
use crate::system::ScreenRect;
use crate::system::linux::x_server::XServer;

/// Marks a request as the user's own, which a window manager does not second-guess.
const FROM_THE_USER: u32 = 2;
const ALL_WORKSPACES: u32 = u32::MAX;

/// What a request does to one of a window's states.
#[derive(Clone, Copy)]
pub enum Change {
    Remove,
    Add,
    Toggle,
}

/// Asks for a window to fill its monitor, or no longer to.
pub fn set_fullscreen(server: &XServer, window: Window, change: Change) -> Result<()> {
    change_state(server, window, change, server.atoms._NET_WM_STATE_FULLSCREEN)
}

/// Asks for a window to be brought into sight and given the focus.
pub fn activate(server: &XServer, window: Window) -> Result<()> {
    let data = [FROM_THE_USER, x11rb::CURRENT_TIME, 0, 0, 0];
    server.send_to_manager(window, server.atoms._NET_ACTIVE_WINDOW, data)
}

/// Has a window fill a monitor. Returns false if the manager has not taken the window on yet.
pub fn cover(
    server: &XServer,
    window: Window,
    monitor: ScreenRect,
    stacking: Stacking,
) -> Result<bool> {
    if !server.is_viewable(window)? {
        return Ok(false);
    }
    let present = server.geometry(window)?;
    if present != monitor {
        set_fullscreen(server, window, Change::Remove)?;
        server.set_geometry(window, monitor)?;
    }
    // A tiling manager pays no heed to positions, but each of its workspaces is on one monitor.
    let numbers = server.property(server.root, server.atoms._NET_DESKTOP_VIEWPORT)?;
    let (corners, _) = numbers.as_chunks::<2>();
    let differ_by_monitor = corners.windows_of().any(|[a, b]| a != b);
    let workspace =
        corners.iter().position(|&corner| corner == [monitor.x as u32, monitor.y as u32]);
    if differ_by_monitor
        && !monitor.holds_centre_of(present)
        && let Some(workspace) = workspace
    {
        move_to_workspace(server, window, workspace as u32)?;
        // Activating the window brings its workspace into sight.
        activate(server, window)?;
    }
    match stacking {
        Stacking::Saver => {
            // "Above" comes before "fullscreen", since under some managers it clears that state.
            change_state(server, window, Change::Add, server.atoms._NET_WM_STATE_ABOVE)?;
            activate(server, window)?;
        }
        // Where each monitor has workspaces of its own, the window need not be on all of them: a
        // change of workspace on another monitor does not hide it.
        Stacking::Pinned if !differ_by_monitor => {
            move_to_workspace(server, window, ALL_WORKSPACES)?;
            change_state(server, window, Change::Add, server.atoms._NET_WM_STATE_STICKY)?;
        }
        _ => {}
    }
    set_fullscreen(server, window, Change::Add)?;
    Ok(true)
}

fn change_state(server: &XServer, window: Window, change: Change, state: u32) -> Result<()> {
    let data = [change as u32, state, 0, FROM_THE_USER, 0];
    server.send_to_manager(window, server.atoms._NET_WM_STATE, data)
}

fn move_to_workspace(server: &XServer, window: Window, workspace: u32) -> Result<()> {
    let data = [workspace, FROM_THE_USER, 0, 0, 0];
    server.send_to_manager(window, server.atoms._NET_WM_DESKTOP, data)
}
