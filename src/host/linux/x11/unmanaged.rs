//! A screensaver or a background on X11, as a window that the window manager leaves alone.
//!
//! No manager can then move it, frame it, or take a film out of fullscreen for it. In return it
//! must keep its own place in the stack, and take the focus itself. It grabs the keyboard only
//! while a chord is waking it, since a locker that cannot grab the keyboard gives up.

use std::time::{Duration, Instant};

use anyhow::Result;
use x11rb::protocol::xproto::{ConfigureWindowAux, ConnectionExt, InputFocus, StackMode, Window};

use crate::host::window::Obstacle;
use crate::system::linux::x_server::XServer;
use crate::system::linux::x_stack::{self, TopLevel, WindowKind};

/// The least time between two takings of the focus, in case something else keeps taking it back.
const FOCUS_INTERVAL: Duration = Duration::from_millis(50);

/// The focus that a screensaver has taken, so that keys do not reach windows that nobody can see.
#[derive(Default)]
pub struct BorrowedFocus {
    /// The window that had the focus, and when the focus was taken.
    last: Option<(Window, Instant)>,
    is_returned: bool,
}

impl BorrowedFocus {
    fn take(&mut self, server: &XServer, window: Window) -> Result<()> {
        if self.is_returned || other_focus(server)?.is_none() {
            return Ok(());
        }
        if let Some((_, taken)) = self.last {
            std::thread::sleep(FOCUS_INTERVAL.saturating_sub(taken.elapsed()));
        }
        // If a manager moved the focus between our looking and our taking it, we would give it back
        // to the wrong window.
        server.connection.grab_server()?;
        let outcome = self.take_from_present_owner(server, window);
        server.connection.ungrab_server()?.check()?;
        outcome
    }

    fn take_from_present_owner(&mut self, server: &XServer, window: Window) -> Result<()> {
        let Some(owner) = other_focus(server)? else { return Ok(()) };
        self.last = Some((owner, Instant::now()));
        set_focus(server, window)
    }

    /// Gives the focus back for good, which not every window manager would do.
    pub fn give_back(&mut self, server: &XServer, window: Window) -> Result<()> {
        self.is_returned = true;
        if let Some((owner, _)) = self.last
            && server.connection.get_input_focus()?.reply()?.focus == window
        {
            set_focus(server, owner)?;
        }
        Ok(())
    }
}

/// Where the focus is, unless the screensaver has it on one of its monitors.
fn other_focus(server: &XServer) -> Result<Option<Window>> {
    let focus = server.connection.get_input_focus()?.reply()?.focus;
    // The question fails if the focus is on no window.
    let is_ours = x_stack::is_ours(server, focus).unwrap_or(false);
    if is_ours { Ok(None) } else { Ok(Some(focus)) }
}

fn set_focus(server: &XServer, window: Window) -> Result<()> {
    let connection = &server.connection;
    connection.set_input_focus(InputFocus::POINTER_ROOT, window, x11rb::CURRENT_TIME)?.check()?;
    Ok(())
}

/// Shows a window in `parent`, with no border.
///
/// If a manager has taken the window on, this only makes it let go, and a second call does the rest.
pub fn take_from_manager(server: &XServer, window: Window, parent: Window) -> Result<()> {
    let connection = &server.connection;
    if server.is_managed(window)? && server.is_viewable(window)? {
        // Unmapping makes the manager let go. We delete WM_STATE, since KWin would leave it set.
        connection.delete_property(window, server.atoms.WM_STATE)?;
        return Ok(connection.unmap_window(window)?.check()?);
    }
    if connection.query_tree(window)?.reply()?.parent != parent {
        // The caller gives the window its position afterwards.
        connection.reparent_window(window, parent, 0, 0)?.check()?;
    }
    // bspwm leaves its border on a window that it lets go, and that would shift the picture.
    connection.configure_window(window, &ConfigureWindowAux::new().border_width(0))?.check()?;
    Ok(connection.map_window(window)?.check()?)
}

/// Keeps a screensaver over every window and notification, and keeps the focus, until a locker comes.
pub fn keep_on_top(
    server: &XServer,
    window: Window,
    focus: &mut BorrowedFocus,
) -> Result<Obstacle> {
    let stack = x_stack::windows(server)?;
    let Some(index) = stack.iter().position(|other| other.id == window) else {
        return Ok(Obstacle::None);
    };
    let above = &stack[index + 1..];
    if x_stack::has_locker(server, &stack[index..], stack[index].geometry) {
        return Ok(Obstacle::Locker);
    }
    if let Some(highest) = above.iter().rfind(|other| other.kind != WindowKind::Ours) {
        let change = ConfigureWindowAux::new().sibling(highest.id).stack_mode(StackMode::ABOVE);
        server.connection.configure_window(window, &change)?.check()?;
    }
    focus.take(server, window)?;
    Ok(Obstacle::None)
}

/// Keeps a background under every other program's windows.
pub fn keep_at_bottom(server: &XServer, window: Window) -> Result<Obstacle> {
    let stack = x_stack::windows(server)?;
    let Some(index) = stack.iter().position(|other| other.id == window) else {
        return Ok(Obstacle::None);
    };
    if stack[..index].iter().any(|other| other.kind != WindowKind::Ours) {
        let change = ConfigureWindowAux::new().stack_mode(StackMode::BELOW);
        server.connection.configure_window(window, &change)?.check()?;
    }
    let hides_it = |other: &TopLevel| {
        other.kind == WindowKind::Desktop && other.geometry.holds_centre_of(stack[index].geometry)
    };
    Ok(if stack.iter().any(hides_it) { Obstacle::Desktop } else { Obstacle::None })
}
