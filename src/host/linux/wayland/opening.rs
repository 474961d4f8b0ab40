//! Opening surfaces as windows or as layers, and turning a pinned show from the one into the other.
//!
//! A window takes the focus as it opens, and may go with its workspace. So on one of several
//! outputs the show is a layer, and is a window only from a click until the keyboard has left.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Instant;

use smithay_client_toolkit::compositor::Region;
use smithay_client_toolkit::dispatch2::Dispatch2;
use smithay_client_toolkit::reexports::client::Connection;
use smithay_client_toolkit::reexports::client::protocol::wl_output::WlOutput;
use smithay_client_toolkit::reexports::client::protocol::wl_surface::WlSurface;
use smithay_client_toolkit::reexports::protocols::wp::fractional_scale::v1::client::wp_fractional_scale_v1::{self, WpFractionalScaleV1};
use smithay_client_toolkit::shell::wlr_layer::{Anchor, Layer};
use smithay_client_toolkit::shell::xdg::fallback_frame::FallbackFrame;
use smithay_client_toolkit::shell::xdg::window::WindowDecorations;

use super::client::{Client, NoEvents, Queue};
use super::focus::Focus;
use super::graphics::Graphics;
use super::surface::WaylandSurface;
use super::toplevel::{Shell, Toplevel};
use crate::app::GameLoop;
use crate::host::target::{AppFactory, Stacking, Target, WindowOptions};
use crate::picture::Size;
use crate::ui::input::Input;

impl Client {
    /// Opens whatever the options call for that is not open yet, as for an output just plugged in.
    pub fn open_surfaces(
        &mut self,
        options: &WindowOptions,
        make_app: AppFactory,
        graphics: &Rc<Graphics>,
    ) {
        if !std::mem::take(&mut self.have_outputs_changed) {
            return;
        }
        let outputs = self.outputs();
        let ending = self.ending.clone();
        let game_loop = |app| GameLoop::new(app, options.fps, ending.clone());
        if let Target::Monitors { name, stacking } = &options.target {
            let layer = match stacking {
                Stacking::Background => Some(Layer::Bottom),
                Stacking::Pinned if outputs.len() > 1 => Some(Layer::Top),
                Stacking::Pinned | Stacking::Normal => None,
                Stacking::Saver => Some(Layer::Overlay),
            };
            let is_only_window =
                name.is_some() && matches!(stacking, Stacking::Normal | Stacking::Pinned);
            for output in &outputs {
                let is_chosen = name.as_ref().is_none_or(|name| *name == output.monitor.name);
                let output = Some(output.handle.clone());
                let is_covered = self.toplevels.iter().any(|toplevel| toplevel.output == output);
                if is_covered || !(is_chosen || *stacking == Stacking::Saver) {
                    continue;
                }
                if is_only_window && !self.toplevels.is_empty() {
                    // The window's output has been plugged in again.
                    self.reopen(0, layer, output);
                    continue;
                }
                let app = make_app(if name.is_some() { 0 } else { self.opened });
                let app = if is_chosen { app } else { app.blanked() };
                let toplevel = self.open(game_loop(app), graphics, layer, output, options.size);
                self.show(Toplevel { goes_with_output: !is_only_window, ..toplevel });
                self.opened += 1;
            }
        } else if self.opened == 0 {
            let mut toplevel =
                self.open(game_loop(make_app(0)), graphics, None, None, options.size);
            if options.target == Target::Fullscreen {
                toplevel.fill(None);
            }
            self.show(toplevel);
            self.opened += 1;
        }
        for toplevel in &mut self.toplevels {
            toplevel.follow(&outputs);
        }
    }

    /// Makes a window of a pinned show, if it is a layer.
    pub fn unpin(&mut self, surface: &WlSurface) {
        let is_it = |toplevel: &Toplevel<Self>| {
            toplevel.content.surface == *surface && toplevel.shell.window().is_none()
        };
        if self.stacking == Stacking::Pinned
            && let Some(index) = self.toplevels.iter().position(is_it)
        {
            // The end of the click would go to the surface that is about to be destroyed.
            self.send(surface, Input::Release);
            self.reopen(index, None, self.toplevels[index].output.clone());
        }
    }

    /// Makes layers of a pinned show's windows once the keyboard has gone. Returns when that is due.
    ///
    /// They go under other windows, since the user may have turned to one on the same output.
    pub fn pin_once_left(&mut self, now: Instant) -> Option<Instant> {
        let due = self.devices.focus.lost_at(false).filter(|_| self.has_layer_shell())?;
        if due > now {
            return Some(due);
        }
        self.devices.focus = Focus::default();
        for index in 0..self.toplevels.len() {
            let Toplevel { game_loop, content, output, .. } = &self.toplevels[index];
            let is_in_place = output.as_ref().is_some_and(|own| content.outputs.contains(own));
            if is_in_place
                && content.is_fullscreen
                && game_loop.app().classroom().is_none()
                && self.outputs().len() > 1
            {
                self.reopen(index, Some(Layer::Bottom), output.clone());
            }
        }
        None
    }

    /// Moves a game loop to a new surface: a layer if one is given, and else a window.
    pub fn reopen(&mut self, index: usize, layer: Option<Layer>, output: Option<WlOutput>) {
        let old = self.toplevels.remove(index);
        let mut new =
            self.open(old.game_loop, &old.content.graphics, layer, output, old.windowed_size);
        new.content.clock = old.content.clock;
        new.content.surface.commit();
        self.toplevels.insert(index, Toplevel { goes_with_output: old.goes_with_output, ..new });
        self.have_outputs_changed = true;
    }

    fn show(&mut self, toplevel: Toplevel<Self>) {
        toplevel.content.surface.commit();
        self.toplevels.push(toplevel);
    }

    /// A surface that is to fill `output`, if one is given. With no layer shell it is a window.
    fn open(
        &self,
        game_loop: GameLoop,
        graphics: &Rc<Graphics>,
        layer: Option<Layer>,
        output: Option<WlOutput>,
        windowed_size: Size,
    ) -> Toplevel<Self> {
        let queue = &self.queue;
        let surface = self.compositor.create_surface(queue);
        let mut frame = None;
        let shell = if let Some((layer_shell, layer)) = self.layer_shell.as_ref().zip(layer) {
            let name = Some("casteljau");
            let layer = layer_shell.create_layer_surface(
                queue,
                surface.clone(),
                layer,
                name,
                output.as_ref(),
            );
            layer.set_anchor(Anchor::all());
            // Under panels too, rather than beside them.
            layer.set_exclusive_zone(-1);
            if self.stacking == Stacking::Background
                && let Ok(nowhere) = Region::new(&self.compositor)
            {
                surface.set_input_region(Some(nowhere.wl_region()));
            }
            Shell::Layer(layer)
        } else {
            let window = self.xdg_shell.create_window(
                surface.clone(),
                WindowDecorations::RequestServer,
                queue,
            );
            window.set_title("casteljau");
            window.set_app_id("casteljau");
            if let Some(subcompositor) = self.subcompositor.as_ref().map(Arc::clone) {
                frame = FallbackFrame::new(&window, &self.shm, subcompositor, queue.clone()).ok();
            }
            Shell::Window(window)
        };
        let viewport = self
            .viewporter
            .as_ref()
            .map(|viewporter| viewporter.get_viewport(&surface, queue, NoEvents));
        let scales = self.fractional_scales.as_ref();
        let fractional_scale = scales
            .map(|scales| scales.get_fractional_scale(&surface, queue, ScaleOf(surface.clone())));
        let window = shell.window().cloned();
        let mut content =
            WaylandSurface::new(surface, window, viewport, Rc::clone(graphics), &self.shm, queue);
        content.fractional_scale = fractional_scale;
        let mut toplevel = Toplevel {
            game_loop,
            content,
            frame,
            shell,
            output: None,
            goes_with_output: false,
            check_placing_at: None,
            windowed_size,
        };
        if output.is_some() {
            toplevel.fill(output.as_ref());
        }
        toplevel
    }
}

/// The user data of the object that tells a surface its exact scale.
struct ScaleOf(WlSurface);

impl Dispatch2<WpFractionalScaleV1, Client> for ScaleOf {
    fn event(
        &self,
        client: &mut Client,
        _: &WpFractionalScaleV1,
        event: wp_fractional_scale_v1::Event,
        _: &Connection,
        _: &Queue,
    ) {
        client.have_outputs_changed = true;
        if let wp_fractional_scale_v1::Event::PreferredScale { scale } = event
            && let Some(toplevel) = client.toplevel(&self.0)
        {
            toplevel.content.preferred_scale = Some(f64::from(scale) / 120.0);
        }
    }
}
