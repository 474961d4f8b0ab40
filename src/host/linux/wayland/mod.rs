//! The Wayland host, a client of our own: the card paints through EGL, and the software painter
//! through shared memory.
//!
//! miniquad's Wayland window cannot choose an output or a layer, follows the wrong output's scale,
//! and does not open until there is a keyboard.

mod buffers;
mod client;
mod decorations;
mod devices;
mod drops;
mod egl;
mod focus;
mod graphics;
mod handlers;
mod keyboard;
mod opening;
mod outputs;
mod saver_guard;
mod seat;
mod surface;
mod toplevel;

use std::rc::Rc;

use anyhow::{Result, bail};
use smithay_client_toolkit::reexports::calloop::EventLoop;
use smithay_client_toolkit::reexports::calloop_wayland_source::WaylandSource;
pub use smithay_client_toolkit::reexports::client::Connection;

use super::libraries;
use crate::host::painter::PainterChoice;
use crate::host::target::{AppFactory, Stacking, Target, WindowOptions};
use crate::support::ending::Ending;
use crate::system::Monitor;
use client::Client;
use graphics::Graphics;
use saver_guard::SaverGuard;

/// The compositor that `$WAYLAND_DISPLAY` names, if there is one.
pub fn connect() -> Option<Connection> {
    Connection::connect_to_env().ok()
}

/// The outputs in order.
pub fn monitors(connection: &Connection) -> Result<Vec<Monitor>> {
    let (client, _) = Client::new(connection, Ending::default())?;
    Ok(client.outputs().into_iter().map(|output| output.monitor).collect())
}

/// Whether an ordinary window is better off under XWayland, where it gets the desktop's own frame.
///
/// On a scaled output it would be blurred there.
pub fn prefers_xwayland(connection: &Connection) -> bool {
    Client::new(connection, Ending::default()).is_ok_and(|(client, _)| {
        !client.has_server_decorations && client.outputs().iter().all(|output| output.scale == 1.0)
    })
}

/// Runs the program until the user or the compositor ends it.
pub fn run(
    connection: &Connection,
    options: &WindowOptions,
    make_app: AppFactory,
    choice: PainterChoice,
    ending: &Ending,
) -> Result<()> {
    let (mut client, queue) = Client::new(connection, ending.clone())?;
    match options.target {
        Target::Monitors { stacking: Stacking::Background, .. } if !client.has_layer_shell() => {
            bail!(
                "this desktop lets no program draw its background, so --root cannot be seen. Try --fullscreen or --monitor"
            );
        }
        // Without the library, a screensaver only loses the means to tell media keys.
        Target::Monitors { stacking: Stacking::Saver | Stacking::Background, .. } => {}
        _ => libraries::check_xkb()?,
    }
    if let Target::Monitors { stacking, .. } = options.target {
        client.stacking = stacking;
        client.guard =
            (stacking == Stacking::Saver).then(|| SaverGuard::new(client.has_layer_shell()));
    }
    let graphics = Rc::new(Graphics::new(connection, choice, client.takes_card_buffers));
    let mut event_loop = EventLoop::try_new()?;
    WaylandSource::new(connection.clone(), queue)
        .insert(event_loop.handle())
        .map_err(|failure| failure.error)?;
    let signal = event_loop.get_signal();
    ending.on_request(move || signal.wakeup());

    while !ending.is_requested() {
        client.open_surfaces(options, make_app, &graphics);
        let timeout = client.turn();
        if event_loop.dispatch(timeout, &mut client).is_err() {
            // Anything but a mistake of ours means that the compositor has gone.
            if let Some(error) = connection.protocol_error() {
                bail!("the compositor refused a request: {error}");
            }
            break;
        }
    }
    Ok(())
}
