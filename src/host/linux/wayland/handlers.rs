//! What the compositor says about outputs and surfaces.

use std::time::Instant;

use smithay_client_toolkit::compositor::CompositorHandler;
use smithay_client_toolkit::output::{OutputHandler, OutputState};
use smithay_client_toolkit::reexports::client::Connection;
use smithay_client_toolkit::reexports::client::protocol::wl_output::{Transform, WlOutput};
use smithay_client_toolkit::reexports::client::protocol::wl_surface::WlSurface;
use smithay_client_toolkit::registry::{ProvidesRegistryState, RegistryState};
use smithay_client_toolkit::seat::SeatState;
use smithay_client_toolkit::shell::WaylandSurface;
use smithay_client_toolkit::shell::wlr_layer::{
    KeyboardInteractivity, LayerShellHandler, LayerSurface, LayerSurfaceConfigure,
};
use smithay_client_toolkit::shell::xdg::window::{Window, WindowConfigure, WindowHandler};
use smithay_client_toolkit::shm::{Shm, ShmHandler};
use smithay_client_toolkit::{delegate_dispatch2, delegate_registry, registry_handlers};

use super::client::{Client, Queue};
use super::decorations;
use super::toplevel::{Shell, Toplevel};
use crate::picture::Size;

impl CompositorHandler for Client {
    fn frame(&mut self, _: &Connection, _: &Queue, surface: &WlSurface, _: u32) {
        if let Some(guard) = &mut self.guard {
            guard.frame_shown();
        }
        let is_saver = self.guard.is_some();
        if let Some(toplevel) = self.toplevel(surface)
            && toplevel.content.frame_shown()
            && let Shell::Layer(layer) = &toplevel.shell
            && is_saver
        {
            // Only once it has been seen: from 1.8, sway lets a layer behind a locker take its keys.
            layer.set_keyboard_interactivity(KeyboardInteractivity::Exclusive);
            layer.commit();
        }
    }

    fn surface_enter(&mut self, _: &Connection, _: &Queue, surface: &WlSurface, output: &WlOutput) {
        self.have_outputs_changed = true;
        if let Some(toplevel) = self.toplevel(surface) {
            toplevel.content.outputs.push(output.clone());
        }
    }

    fn surface_leave(&mut self, _: &Connection, _: &Queue, surface: &WlSurface, output: &WlOutput) {
        self.have_outputs_changed = true;
        if let Some(toplevel) = self.toplevel(surface) {
            toplevel.content.outputs.retain(|other| other != output);
        }
    }

    fn scale_factor_changed(&mut self, _: &Connection, _: &Queue, _: &WlSurface, _: i32) {}

    fn transform_changed(&mut self, _: &Connection, _: &Queue, _: &WlSurface, _: Transform) {}
}

impl OutputHandler for Client {
    fn output_state(&mut self) -> &mut OutputState {
        &mut self.output_state
    }

    fn new_output(&mut self, _: &Connection, _: &Queue, _: WlOutput) {
        self.have_outputs_changed = true;
        self.devices.focus.outputs_changed(Instant::now());
    }

    fn update_output(&mut self, _: &Connection, _: &Queue, _: WlOutput) {
        self.have_outputs_changed = true;
        self.devices.focus.outputs_changed(Instant::now());
    }

    fn output_destroyed(&mut self, _: &Connection, _: &Queue, output: WlOutput) {
        self.have_outputs_changed = true;
        self.devices.focus.outputs_changed(Instant::now());
        self.toplevels.retain(|toplevel| {
            !(toplevel.goes_with_output && toplevel.output.as_ref() == Some(&output))
        });
        if let Some(index) =
            self.toplevels.iter().position(|toplevel| toplevel.output.as_ref() == Some(&output))
        {
            self.reopen(index, None, None);
        }
        for toplevel in &mut self.toplevels {
            toplevel.content.outputs.retain(|other| *other != output);
        }
    }
}

impl WindowHandler for Client {
    fn request_close(&mut self, _: &Connection, _: &Queue, _: &Window) {
        self.ending.request();
    }

    fn configure(
        &mut self,
        _: &Connection,
        _: &Queue,
        window: &Window,
        configure: WindowConfigure,
        _: u32,
    ) {
        let Some(toplevel) = self.toplevel(window.wl_surface()) else { return };
        let size = match (&mut toplevel.frame, configure.new_size) {
            (Some(frame), _) => {
                decorations::configure(frame, window, &configure, toplevel.windowed_size)
            }
            (None, (Some(width), Some(height))) => Size::new(width.get(), height.get()),
            (None, _) => toplevel.windowed_size,
        };
        toplevel.content.is_fullscreen = configure.is_fullscreen();
        if !configure.is_fullscreen() && !configure.is_maximized() {
            toplevel.windowed_size = size;
        }
        toplevel.configure(size);
    }
}

impl LayerShellHandler for Client {
    /// A layer's output has gone or been switched off. A show on that one output becomes a window.
    fn closed(&mut self, _: &Connection, _: &Queue, layer: &LayerSurface) {
        let is_it = |toplevel: &Toplevel<Self>| toplevel.content.surface == *layer.wl_surface();
        match self.toplevels.iter().position(is_it) {
            Some(index) if self.toplevels[index].goes_with_output => {
                _ = self.toplevels.remove(index)
            }
            Some(index) => self.reopen(index, None, None),
            None => {}
        }
    }

    fn configure(
        &mut self,
        _: &Connection,
        _: &Queue,
        layer: &LayerSurface,
        configure: LayerSurfaceConfigure,
        _: u32,
    ) {
        let (width, height) = configure.new_size;
        if let Some(toplevel) = self.toplevel(layer.wl_surface()) {
            toplevel.configure(Size::new(width.max(1), height.max(1)));
        }
    }
}

impl ShmHandler for Client {
    fn shm_state(&mut self) -> &mut Shm {
        &mut self.shm
    }
}

impl ProvidesRegistryState for Client {
    fn registry(&mut self) -> &mut RegistryState {
        &mut self.registry
    }

    registry_handlers![OutputState, SeatState];
}

delegate_registry!(Client);
delegate_dispatch2!(Client);
