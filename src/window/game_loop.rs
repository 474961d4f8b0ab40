//! The game loop, as a handler of miniquad's events.

use std::time::{Duration, Instant};

use anyhow::Result;
use macroquad::miniquad::{EventHandler, KeyCode, KeyMods, MouseButton, window};

use super::controls::WindowControls;
use super::events::{self, InputQueue};
use super::memory::MemoryTrimmer;
use super::painter::Painter;
use crate::app::{App, NextChange, WindowRequest};
use crate::curve::xy;
use crate::desktop::{FramePacer, FrameRate, WindowHandle};
use crate::picture::Size;
use crate::ui::input::Input;

/// At a very low frame rate, the loop still notices in good time that it is to end.
const MAX_SLEEP: Duration = Duration::from_millis(100);

/// What miniquad calls. It is empty once the loop has ended.
pub struct Handler(pub Option<GameLoop>);

/// An open window, and the app in it.
pub struct GameLoop {
    app: App,
    handle: WindowHandle,
    /// The frame rate, if the user chose one.
    fps: Option<u32>,
    painter: Painter,
    queue: InputQueue,
    pacer: FramePacer,
    controls: WindowControls,
    trimmer: MemoryTrimmer,
}

impl GameLoop {
    /// To be called once the window is open.
    pub fn new(
        app: App,
        handle: WindowHandle,
        fps: Option<u32>,
        is_fullscreen: bool,
    ) -> Result<Self> {
        handle.opened(window::schedule_update);
        if cfg!(windows) {
            // No key here is text, and an input method would take the letters.
            window::set_ime_enabled(false);
        }
        Ok(Self {
            painter: Painter::new(handle.backend())?,
            app,
            handle,
            fps,
            queue: InputQueue::default(),
            pacer: FramePacer::new(),
            controls: WindowControls::new(is_fullscreen),
            trimmer: MemoryTrimmer::default(),
        })
    }

    /// Waits for the next frame and paints it. False once the loop is to end.
    fn frame(&mut self) -> bool {
        let rate = FrameRate::new(self.fps, self.handle.on_battery(), self.handle.refresh_rate());
        // The last frame's swap has just returned.
        let due = self.pacer.next_frame_at(rate, Instant::now());
        while !self.handle.has_ended()
            && let Some(left) = due.checked_duration_since(Instant::now())
        {
            std::thread::sleep(left.min(MAX_SLEEP));
        }
        if self.handle.has_ended() {
            return false;
        }
        let size = size();
        self.app.advance(self.pacer.tick(Instant::now(), rate), size);
        for input in self.handle.complete_input(self.queue.take(), self.app.watches_whole_desktop())
        {
            match self.app.handle(input) {
                Some(WindowRequest::Quit) => return false,
                Some(WindowRequest::ToggleFullscreen) => {
                    self.controls.toggle_fullscreen(&self.handle)
                }
                None => {}
            }
        }
        self.painter.paint(&self.app.picture(), &self.handle);
        self.controls.show_pointer(self.app.shows_pointer());
        self.plan_next_frame();
        self.trimmer.after_frame(size);
        true
    }

    /// Asks for the next frame, or lets the loop idle at no cost until input arrives.
    fn plan_next_frame(&mut self) {
        let is_visible = !self.handle.is_hidden();
        let change = if is_visible && self.painter.is_settling() {
            NextChange::AtOnce
        } else {
            self.app.next_change(is_visible)
        };
        match change {
            NextChange::AtOnce if self.pacer.was_idle => self.handle.resume(),
            NextChange::AtOnce => {}
            NextChange::InSeconds(wait) => self.handle.idle(Some(Duration::from_secs_f64(wait))),
            NextChange::Never => self.handle.idle(None),
        }
        self.pacer.was_idle = change != NextChange::AtOnce;
        // Where nothing could wake the loop at a deadline, it runs until then.
        if !self.pacer.was_idle || (change != NextChange::Never && !self.handle.manages_window()) {
            window::schedule_update();
        }
    }
}

/// In real pixels, whatever the desktop's scaling.
fn size() -> Size {
    let (width, height) = window::screen_size();
    Size::new(width.max(1.0) as u32, height.max(1.0) as u32)
}

impl Handler {
    /// Passes an event to the queue, and asks for the frame that will answer it.
    fn queue(&mut self, add: impl FnOnce(&mut InputQueue)) {
        if let Some(game_loop) = &mut self.0 {
            add(&mut game_loop.queue);
            window::schedule_update();
        }
    }

    fn push(&mut self, input: Input) {
        self.queue(|queue| queue.push(input));
    }
}

impl EventHandler for Handler {
    fn update(&mut self) {}

    fn draw(&mut self) {
        if !self.0.as_mut().is_some_and(GameLoop::frame) {
            self.0 = None;
            window::order_quit();
        }
    }

    /// After Cmd+Q the process ends with nothing dropped, so edits are saved here.
    fn quit_requested_event(&mut self) {
        self.0 = None;
    }

    fn resize_event(&mut self, _: f32, _: f32) {
        window::schedule_update();
    }

    /// On X11 and Wayland this means only that the focus has gone.
    fn window_minimized_event(&mut self) {
        self.queue(InputQueue::lose_focus);
    }

    fn key_down_event(&mut self, code: KeyCode, mods: KeyMods, repeat: bool) {
        self.queue(|queue| queue.key_down(code, mods, repeat));
    }

    fn key_up_event(&mut self, code: KeyCode, _: KeyMods) {
        self.queue(|queue| queue.key_up(code));
    }

    fn char_event(&mut self, typed: char, mods: KeyMods, repeat: bool) {
        let shortcut = self.0.as_ref().and_then(|game_loop| game_loop.handle.shortcut(typed));
        self.queue(|queue| queue.character(typed, shortcut, mods, repeat));
    }

    fn mouse_motion_event(&mut self, x: f32, y: f32) {
        self.push(Input::Move(xy(x.into(), y.into())));
    }

    /// It comes wherever the pointer is, so a screensaver that is not drawing still sees it move.
    fn raw_mouse_motion(&mut self, _: f32, _: f32) {
        if self.0.as_ref().is_some_and(|game_loop| game_loop.app.watches_whole_desktop()) {
            window::schedule_update();
        }
    }

    fn mouse_button_down_event(&mut self, button: MouseButton, x: f32, y: f32) {
        self.push(Input::Press(events::button(button), xy(x.into(), y.into())));
    }

    fn mouse_button_up_event(&mut self, button: MouseButton, _: f32, _: f32) {
        if button == MouseButton::Left {
            self.push(Input::Release);
        }
    }

    /// A sideways turn only asks for a frame: it is how the desktop's watcher wakes the loop.
    fn mouse_wheel_event(&mut self, _: f32, up: f32) {
        if up == 0.0 {
            window::schedule_update();
        } else {
            self.push(Input::Wheel(up.signum().into()));
        }
    }

    fn files_dropped_event(&mut self) {
        let paths: Vec<_> =
            (0..window::dropped_file_count()).filter_map(window::dropped_file_path).collect();
        if !paths.is_empty() {
            self.push(Input::Drop(paths));
        }
    }
}
