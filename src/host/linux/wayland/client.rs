//! The Wayland client's state: which surfaces there are, and what the compositor says about them.

use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use shortcuts::zwp_keyboard_shortcuts_inhibit_manager_v1::ZwpKeyboardShortcutsInhibitManagerV1;
use smithay_client_toolkit::compositor::CompositorState;
use smithay_client_toolkit::data_device_manager::DataDeviceManagerState;
use smithay_client_toolkit::dispatch2::Dispatch2;
use smithay_client_toolkit::output::OutputState;
use smithay_client_toolkit::reexports::client::globals::registry_queue_init;
use smithay_client_toolkit::reexports::client::protocol::wl_surface::WlSurface;
use smithay_client_toolkit::reexports::client::{Connection, EventQueue, Proxy, QueueHandle};
use smithay_client_toolkit::reexports::protocols::wp;
use smithay_client_toolkit::registry::RegistryState;
use smithay_client_toolkit::seat::SeatState;
use smithay_client_toolkit::shell::wlr_layer::LayerShell;
use smithay_client_toolkit::shell::xdg::XdgShell;
use smithay_client_toolkit::shm::Shm;
use smithay_client_toolkit::subcompositor::SubcompositorState;
use wp::fractional_scale::v1::client::wp_fractional_scale_manager_v1::WpFractionalScaleManagerV1;
use wp::keyboard_shortcuts_inhibit::zv1::client as shortcuts;
use wp::viewporter::client::wp_viewporter::WpViewporter;

use super::devices::Devices;
use super::graphics::CARD_INTERFACES;
use super::outputs::{self, Output};
use super::saver_guard::SaverGuard;
use super::toplevel::Toplevel;
use crate::host::target::Stacking;
use crate::support::ending::Ending;
use crate::ui::input::Input;

/// Everything that the compositor's events can change.
pub struct Client {
    pub connection: Connection,
    pub queue: Queue,
    pub compositor: CompositorState,
    pub shm: Shm,
    pub seats: SeatState,
    pub data_devices: Option<DataDeviceManagerState>,
    pub has_server_decorations: bool,
    pub takes_card_buffers: bool,
    /// Whether the compositor has the session-lock protocol. If not, a locker is a layer surface.
    has_session_lock: bool,
    pub registry: RegistryState,
    pub output_state: OutputState,
    pub xdg_shell: XdgShell,
    pub layer_shell: Option<LayerShell>,
    pub subcompositor: Option<Arc<SubcompositorState>>,
    pub viewporter: Option<WpViewporter>,
    pub fractional_scales: Option<WpFractionalScaleManagerV1>,
    pub shortcut_inhibitors: Option<ZwpKeyboardShortcutsInhibitManagerV1>,

    pub toplevels: Vec<Toplevel<Self>>,
    pub devices: Devices,
    pub ending: Ending,
    pub stacking: Stacking,
    /// Only a saver has one.
    pub guard: Option<SaverGuard>,
    /// How many surfaces have been opened so far.
    pub opened: usize,
    pub have_outputs_changed: bool,
}

/// The handle that every handler of the client's events is given.
pub type Queue = QueueHandle<Client>;

/// The user data of an object whose events do not matter.
pub struct NoEvents;

impl<I: Proxy> Dispatch2<I, Client> for NoEvents {
    fn event(&self, _: &mut Client, _: &I, _: I::Event, _: &Connection, _: &Queue) {}
}

impl Client {
    /// Binds the compositor's globals, and waits to hear of its outputs.
    pub fn new(connection: &Connection, ending: Ending) -> Result<(Self, EventQueue<Self>)> {
        let (globals, mut events) =
            registry_queue_init(connection).context("the compositor does not answer")?;
        let queue = events.handle();
        let lacks = |what: &str| format!("the compositor has no {what}");
        let compositor =
            CompositorState::bind(&globals, &queue).with_context(|| lacks("wl_compositor"))?;
        let subcompositor =
            SubcompositorState::bind(compositor.wl_compositor().clone(), &globals, &queue);
        let offers = |name: &str| {
            globals.contents().with_list(|list| list.iter().any(|global| global.interface == name))
        };
        let mut client = Self {
            connection: connection.clone(),
            compositor,
            shm: Shm::bind(&globals, &queue).with_context(|| lacks("wl_shm"))?,
            seats: SeatState::new(&globals, &queue),
            data_devices: DataDeviceManagerState::bind(&globals, &queue).ok(),
            has_server_decorations: offers("zxdg_decoration_manager_v1"),
            takes_card_buffers: CARD_INTERFACES.into_iter().any(offers),
            has_session_lock: offers("ext_session_lock_manager_v1"),
            registry: RegistryState::new(&globals),
            output_state: OutputState::new(&globals, &queue),
            xdg_shell: XdgShell::bind(&globals, &queue).with_context(|| lacks("xdg_wm_base"))?,
            layer_shell: LayerShell::bind(&globals, &queue).ok(),
            subcompositor: subcompositor.ok().map(Arc::new),
            viewporter: globals.bind(&queue, 1..=1, NoEvents).ok(),
            fractional_scales: globals.bind(&queue, 1..=1, NoEvents).ok(),
            shortcut_inhibitors: globals.bind(&queue, 1..=1, NoEvents).ok(),
            queue,
            toplevels: Vec::new(),
            devices: Devices::default(),
            ending,
            stacking: Stacking::Normal,
            guard: None,
            opened: 0,
            have_outputs_changed: true,
        };
        events.roundtrip(&mut client)?;
        Ok((client, events))
    }

    /// The outputs, from the left.
    pub fn outputs(&self) -> Vec<Output> {
        outputs::list(&self.output_state)
    }

    /// Whether surfaces can be put over or under all windows.
    pub fn has_layer_shell(&self) -> bool {
        self.layer_shell.is_some()
    }

    /// Turns every game loop, and says how long to wait if the compositor says nothing.
    pub fn turn(&mut self) -> Option<Duration> {
        let now = Instant::now();
        if let Some(input) = self.devices.keyboard.take_repeat(now)
            && let Some(focus) = self.devices.focus.surface().cloned()
        {
            self.send(&focus, input);
        }
        let mut deadlines = vec![self.devices.keyboard.next_repeat()];
        if self.stacking == Stacking::Pinned {
            deadlines.push(self.pin_once_left(now));
        }
        let lockers_are_layers = self.has_layer_shell() && !self.has_session_lock;
        if let Some(guard) = &mut self.guard {
            deadlines.push(guard.check(&self.devices, lockers_are_layers, &self.ending));
            let is_time_to_seek = guard.seek_pointer_at.take_if(|due| *due <= now).is_some();
            deadlines.push(guard.seek_pointer_at);
            if is_time_to_seek && self.devices.hovered.is_none() {
                self.seek_pointer();
            }
        }
        for toplevel in &mut self.toplevels {
            deadlines.push(toplevel.turn());
            toplevel.check_placing(now);
            deadlines.push(toplevel.check_placing_at);
        }
        self.devices.update_cursor(&self.connection, &self.toplevels);
        let deadline = deadlines.into_iter().flatten().min()?;
        Some(deadline.saturating_duration_since(Instant::now()))
    }

    /// Makes GNOME say that the pointer is over our window. Only then may we hide the pointer.
    ///
    /// While the pointer is still, GNOME looks under it only when its own scene is laid out afresh.
    /// A subsurface that comes and goes, with nothing in it, brings that about.
    fn seek_pointer(&self) {
        let Some(subcompositor) = &self.subcompositor else { return };
        for toplevel in &self.toplevels {
            let parent = &toplevel.content.surface;
            let (subsurface, surface) =
                subcompositor.create_subsurface(parent.clone(), &self.queue);
            parent.commit();
            subsurface.destroy();
            surface.destroy();
        }
    }

    /// What a surface belongs to.
    pub fn toplevel(&mut self, surface: &WlSurface) -> Option<&mut Toplevel<Self>> {
        self.toplevels.iter_mut().find(|toplevel| toplevel.content.surface == *surface)
    }

    /// Passes input to the game loop of a surface.
    pub fn send(&mut self, surface: &WlSurface, input: Input) {
        if let Some(guard) = &mut self.guard
            && let Some(manager) = &self.shortcut_inhibitors
            && let Some(seat) = &self.devices.seat
        {
            guard.follow_keys(&input, || {
                manager.inhibit_shortcuts(surface, seat, &self.queue, NoEvents)
            });
        }
        if let Some(Toplevel { game_loop, content, .. }) = self.toplevel(surface) {
            game_loop.handle(input, content.clock.now(), content);
        }
    }
}
