//! The Wayland client's state: which surfaces there are, and what the compositor says about them.

use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use smithay_client_toolkit::compositor::{CompositorState, Region};
use smithay_client_toolkit::data_device_manager::DataDeviceManagerState;
use smithay_client_toolkit::dispatch2::Dispatch2;
use smithay_client_toolkit::output::OutputState;
use smithay_client_toolkit::reexports::client::globals::registry_queue_init;
use smithay_client_toolkit::reexports::client::protocol::wl_output::WlOutput;
use smithay_client_toolkit::reexports::client::protocol::wl_surface::WlSurface;
use smithay_client_toolkit::reexports::client::{Connection, EventQueue, Proxy, QueueHandle};
use smithay_client_toolkit::reexports::protocols::wp::viewporter::client::wp_viewporter::WpViewporter;
use smithay_client_toolkit::registry::RegistryState;
use smithay_client_toolkit::seat::SeatState;
use smithay_client_toolkit::shell::wlr_layer::{Anchor, KeyboardInteractivity, Layer, LayerShell};
use smithay_client_toolkit::shell::xdg::XdgShell;
use smithay_client_toolkit::shell::xdg::fallback_frame::FallbackFrame;
use smithay_client_toolkit::shell::xdg::window::WindowDecorations;
use smithay_client_toolkit::shm::Shm;
use smithay_client_toolkit::subcompositor::SubcompositorState;

use super::devices::Devices;
use super::outputs::{self, Output};
use super::surface::WaylandSurface;
use super::toplevel::{Shell, Toplevel};
use crate::app::{App, GameLoop};
use crate::host::target::{AppFactory, Stacking, Target, WindowOptions};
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
    /// Whether the compositor has the session-lock protocol. If not, a locker is a layer surface.
    has_session_lock: bool,
    pub registry: RegistryState,
    pub output_state: OutputState,
    xdg_shell: XdgShell,
    layer_shell: Option<LayerShell>,
    subcompositor: Option<Arc<SubcompositorState>>,
    viewporter: Option<WpViewporter>,

    pub toplevels: Vec<Toplevel<Self>>,
    pub devices: Devices,
    pub ending: Ending,
    is_saver: bool,
    /// How many surfaces have been opened so far.
    opened: usize,
    pub have_outputs_changed: bool,
}

/// The handle that every handler of the client's events is given.
pub type Queue = QueueHandle<Client>;

/// The user data of an object that has no events.
struct NoEvents;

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
            has_session_lock: offers("ext_session_lock_manager_v1"),
            registry: RegistryState::new(&globals),
            output_state: OutputState::new(&globals, &queue),
            xdg_shell: XdgShell::bind(&globals, &queue).with_context(|| lacks("xdg_wm_base"))?,
            layer_shell: LayerShell::bind(&globals, &queue).ok(),
            subcompositor: subcompositor.ok().map(Arc::new),
            viewporter: globals.bind(&queue, 1..=1, NoEvents).ok(),
            queue,
            toplevels: Vec::new(),
            devices: Devices::default(),
            ending,
            is_saver: false,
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

    /// Opens whatever the options call for that is not open yet, as for an output just plugged in.
    pub fn open_surfaces(&mut self, options: &WindowOptions, make_app: AppFactory) {
        if !self.have_outputs_changed {
            return;
        }
        self.have_outputs_changed = false;
        let outputs = self.outputs();
        if let Target::Monitors { name, stacking } = &options.target {
            self.is_saver = *stacking == Stacking::Saver;
            for output in &outputs {
                let is_chosen = name.as_ref().is_none_or(|name| *name == output.monitor.name);
                let is_covered = self
                    .toplevels
                    .iter()
                    .any(|toplevel| toplevel.output.as_ref() == Some(&output.handle));
                if is_covered || !(is_chosen || self.is_saver) {
                    continue;
                }
                let is_only_window = name.is_some() && *stacking == Stacking::Normal;
                if is_only_window && let Some(toplevel) = self.toplevels.first_mut() {
                    // The window's output has been plugged in again.
                    toplevel.fill(Some(&output.handle));
                    continue;
                }
                let app = make_app(if name.is_some() { 0 } else { self.opened });
                let app = if is_chosen { app } else { app.blanked() };
                let mut toplevel = self.open(app, *stacking, Some(&output.handle), options);
                toplevel.goes_with_output = !is_only_window;
                toplevel.fill(Some(&output.handle));
                toplevel.content.surface.commit();
                self.toplevels.push(toplevel);
            }
        } else if self.opened == 0 {
            let mut toplevel = self.open(make_app(0), Stacking::Normal, None, options);
            if options.target == Target::Fullscreen {
                toplevel.fill(None);
            }
            toplevel.content.surface.commit();
            self.toplevels.push(toplevel);
        }
        for toplevel in &mut self.toplevels {
            toplevel.follow(&outputs);
        }
    }

    fn open(
        &mut self,
        app: App,
        stacking: Stacking,
        output: Option<&WlOutput>,
        options: &WindowOptions,
    ) -> Toplevel<Self> {
        self.opened += 1;
        let surface = self.compositor.create_surface(&self.queue);
        let viewport = self
            .viewporter
            .as_ref()
            .map(|viewporter| viewporter.get_viewport(&surface, &self.queue, NoEvents));
        let mut frame = None;
        let shell = match &self.layer_shell {
            Some(layer_shell) if stacking != Stacking::Normal => {
                let layer =
                    if stacking == Stacking::Saver { Layer::Overlay } else { Layer::Bottom };
                let layer = layer_shell.create_layer_surface(
                    &self.queue,
                    surface.clone(),
                    layer,
                    Some("casteljau"),
                    output,
                );
                layer.set_anchor(Anchor::all());
                // Under panels too, rather than beside them.
                layer.set_exclusive_zone(-1);
                if stacking == Stacking::Saver {
                    // This asks for the focus, and is no grab: a locker still takes the keyboard.
                    layer.set_keyboard_interactivity(KeyboardInteractivity::Exclusive);
                } else if let Ok(nowhere) = Region::new(&self.compositor) {
                    surface.set_input_region(Some(nowhere.wl_region()));
                }
                Shell::Layer { _surface: layer }
            }
            _ => {
                let window = self.xdg_shell.create_window(
                    surface.clone(),
                    WindowDecorations::RequestServer,
                    &self.queue,
                );
                window.set_title("casteljau");
                window.set_app_id("casteljau");
                if let Some(subcompositor) = &self.subcompositor {
                    frame = FallbackFrame::new(
                        &window,
                        &self.shm,
                        Arc::clone(subcompositor),
                        self.queue.clone(),
                    )
                    .ok();
                }
                Shell::Window(window)
            }
        };
        Toplevel {
            game_loop: GameLoop::new(app, options.fps, self.ending.clone()),
            content: WaylandSurface::new(
                surface,
                shell.window().cloned(),
                viewport,
                &self.shm,
                &self.queue,
            ),
            frame,
            shell,
            output: None,
            goes_with_output: false,
            check_placing_at: None,
            windowed_size: options.size,
        }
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
        let lockers_are_layers = self.has_layer_shell() && !self.has_session_lock;
        if self.is_saver
            && let Some(due) = self.devices.focus.lost_at(lockers_are_layers)
        {
            // A locker has come, or keys would go to a window that nobody can see.
            if due <= now {
                self.ending.request();
            }
            deadlines.push(Some(due));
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

    /// What a surface belongs to.
    pub fn toplevel(&mut self, surface: &WlSurface) -> Option<&mut Toplevel<Self>> {
        self.toplevels.iter_mut().find(|toplevel| toplevel.content.surface == *surface)
    }

    /// Passes input to the game loop of a surface.
    pub fn send(&mut self, surface: &WlSurface, input: Input) {
        if let Some(Toplevel { game_loop, content, .. }) = self.toplevel(surface) {
            game_loop.handle(input, content.clock.now(), content);
        }
    }
}
