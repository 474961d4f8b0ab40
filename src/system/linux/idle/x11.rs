//! What an X server knows about idleness.

use std::time::Duration;

use anyhow::Result;
use x11rb::protocol::res::ConnectionExt as _;
use x11rb::protocol::screensaver::ConnectionExt as _;
use x11rb::protocol::xproto::ConnectionExt as _;

use crate::system::Monitor;
use crate::system::linux::x_server::XServer;
use crate::system::linux::x_stack;

/// The time since the last input.
pub fn idle_time(server: &XServer) -> Result<Duration> {
    let info = server.connection.screensaver_query_info(server.root)?.reply()?;
    Ok(Duration::from_millis(info.ms_since_user_input.into()))
}

/// Whether the server sees all the user's input, and can be asked when the last was.
pub fn knows_idle_time(server: &XServer) -> bool {
    !server.is_xwayland() && idle_time(server).is_ok()
}

/// Whether a player has suspended the server's screensaver.
///
/// No request asks this, but each suspension is a resource of the client that made it.
pub fn is_suspended(server: &XServer) -> Result<bool> {
    let connection = &server.connection;
    let suspension = connection.intern_atom(false, b"SaverSuspend")?.reply()?.atom;
    for client in connection.res_query_clients()?.reply()?.clients {
        // A client may go at any moment.
        if let Ok(resources) = connection.res_query_client_resources(client.resource_base)?.reply()
            && resources.types.iter().any(|kind| kind.resource_type == suspension)
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether a locker covers every monitor.
pub fn is_locked(server: &XServer) -> Result<bool> {
    let stack = x_stack::windows(server)?;
    let is_covered = |monitor: &Monitor| x_stack::has_locker(server, &stack, monitor.geometry);
    Ok(server.monitors()?.iter().all(is_covered))
}
