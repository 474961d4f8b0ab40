//! Pumping miniquad's events into the game loop.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use anyhow::Result;
use macroquad::miniquad::{EventHandler, KeyCode, KeyMods, MouseButton, window};

#[cfg(target_os = "macos")]
use super::appkit::{wheel_notches, with_autorelease_pool};
use super::input_queue::{self, InputQueue};
use super::surface::WindowSurface;
use crate::app::{GameLoop, Next, Surface};
use crate::curve::xy;
use crate::host::clock::Clock;
use crate::host::window::{ServerConnection, WindowHandle, exit};
use crate::support::ending::Ending;
use crate::ui::input::Input;

/// The most seconds for which miniquad is kept waiting, in case it has an event that we cannot see.
const MAX_STAY: f64 = 1.0;

/// What miniquad calls. It is empty once the game loop has ended.
pub struct Handler {
    open: Rc<RefCell<Option<OpenWindow>>>,
    handover: Option<Handover>,
}

/// Another host, which goes on with a game loop once the card has failed. It is given the loop's
/// clock, and the words for its painter.
pub type Successor<'a> = &'a dyn Fn(GameLoop, &WindowHandle, Clock, String) -> Result<()>;

/// Where a window whose card has failed waits for miniquad to return, on its way to a successor.
pub type Handover = Rc<Cell<Option<OpenWindow>>>;

/// Fields are dropped in order. The game loop comes first, since dropping it saves the edits.
pub struct OpenWindow {
    game_loop: GameLoop,
    surface: WindowSurface,
    handle: Rc<WindowHandle>,
    queue: InputQueue,
    clock: Clock,
    /// Whether miniquad has been left to block until an event comes.
    is_resting: bool,
    /// When miniquad began to swap buffers, if it was to ask for the next frame straight after.
    swap_began: Option<f64>,
}

impl OpenWindow {
    /// Lets another host go on with the game loop.
    pub fn hand_to(self, successor: Successor) -> Result<()> {
        successor(self.game_loop, &self.handle, self.clock, self.surface.painter().to_owned())
    }

    /// Waits until a frame is due, and paints it.
    ///
    /// miniquad swaps buffers after every call, so no call may return with nothing painted. Some
    /// emulators spend far longer on a swap than we do on a frame. So where frames need no swap,
    /// one call paints many, until miniquad has an event to read.
    fn draw(&mut self) -> Next {
        self.game_loop.request_frame();
        self.surface.has_requests = false;
        let called_at = self.clock.now();
        let refresh = self.surface.state().refresh;
        let by_swap =
            self.swap_began.take().and_then(|began| refresh.vblank_after_swap(began, called_at));
        loop {
            let now = self.clock.now();
            self.surface.vblank = self.handle.vblank(now).or(by_swap);
            self.handle.deliver(self.queue.take(), &mut self.game_loop, now, &mut self.surface);
            let next = self.game_loop.turn(now, &mut self.surface);
            let may_stay = || now - called_at < MAX_STAY && self.surface.can_do_without_miniquad();
            match next {
                Next::Frame(due) if self.game_loop.owes_frame() || may_stay() => {
                    self.clock.sleep_towards(due)
                }
                _ => return next,
            }
        }
    }

    /// Lets miniquad block until the next input or the deadline, unless it has to keep drawing.
    fn rest(&mut self, deadline: Option<f64>) {
        if self.surface.is_settling() {
            window::schedule_update();
        } else {
            self.is_resting = true;
            self.handle.wake_after(deadline.map(|deadline| self.clock.until(deadline)));
        }
    }

    fn request_frame(&mut self) {
        window::schedule_update();
        if self.is_resting {
            self.handle.capabilities.waking.flush_input();
        }
        self.is_resting = false;
    }

    /// The shortcut that a typed character stands for.
    fn shortcut(&self, typed: char) -> Option<char> {
        match &self.handle.capabilities.input {
            Some(system_input) => system_input.shortcut(typed),
            None => Some(typed),
        }
    }
}

impl Handler {
    /// To be called once the window is open.
    pub fn new(
        game_loop: GameLoop,
        handle: Rc<WindowHandle>,
        surface: WindowSurface,
        handover: Option<Handover>,
    ) -> Self {
        if cfg!(windows) {
            // An input method would take the letters that are shortcuts.
            window::set_ime_enabled(false);
        }
        let handler = Self { open: Rc::default(), handover };
        if let Some(connection) = &handle.capabilities.connection {
            handler.end_on_disconnect(&**connection, handle.ending.clone());
        }
        handler.open.replace(Some(OpenWindow {
            game_loop,
            surface,
            handle,
            queue: InputQueue::default(),
            clock: Clock::start(),
            is_resting: false,
            swap_began: None,
        }));
        handler
    }

    /// Has the edits saved and the process ended if miniquad loses its connection to the server.
    fn end_on_disconnect(&self, connection: &dyn ServerConnection, ending: Ending) {
        let open_window = Rc::downgrade(&self.open);
        connection.on_disconnect(Box::new(move || {
            // Dropping the game loop saves the edits. In the middle of a frame the loop is borrowed,
            // and then only what it last autosaved is kept.
            if let Some(open_window) = open_window.upgrade()
                && let Ok(mut open_window) = open_window.try_borrow_mut()
            {
                *open_window = None;
            }
            exit(&ending);
        }));
    }

    /// Changes the queue of input, and asks for the frame that will answer it.
    fn queue(&self, change: impl FnOnce(&mut InputQueue)) {
        if let Some(open) = &mut *self.open.borrow_mut() {
            change(&mut open.queue);
            open.request_frame();
        }
    }

    fn push(&self, input: Input) {
        self.queue(|queue| queue.push(input));
    }

    fn request_frame(&self) {
        self.queue(|_| {});
    }

    /// Drops the game loop, and has miniquad close the window.
    fn close(&self) {
        if let Some(open) = self.open.take() {
            let connection = open.handle.capabilities.connection.clone();
            let ending = open.handle.ending.clone();
            drop(open);
            if connection.is_some_and(|connection| connection.is_destroyed()) {
                // A driver may crash if it is asked to swap or free a window that has gone.
                exit(&ending);
            }
        }
        window::order_quit();
    }
}

impl EventHandler for Handler {
    fn update(&mut self) {}

    fn draw(&mut self) {
        let mut next = Next::End;
        if let Some(open) = &mut *self.open.borrow_mut() {
            open.is_resting = false;
            open.handle.set_waiting(false);
            next = with_autorelease_pool(|| open.draw());
            match next {
                Next::Frame(_) => {
                    open.swap_began = Some(open.clock.now());
                    window::schedule_update();
                }
                Next::Rest(deadline) => open.rest(deadline),
                Next::End => {}
            }
            open.handle.set_waiting(next != Next::End);
        }
        if next == Next::End {
            self.close();
        } else if let Some(handover) = &self.handover
            && let Some(open) = self.open.borrow_mut().take_if(|open| !open.surface.has_card())
        {
            handover.set(Some(open));
            window::order_quit();
        }
    }

    /// After Cmd+Q the process ends with no further frame, so the game loop is dropped here.
    fn quit_requested_event(&mut self) {
        self.request_frame();
        self.open.take();
    }

    fn resize_event(&mut self, _: f32, _: f32) {
        self.request_frame();
    }

    /// On X11 and Wayland this event means only that the focus has gone.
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
        let shortcut = self.open.borrow().as_ref().and_then(|open| open.shortcut(typed));
        self.queue(|queue| queue.character(typed, shortcut, mods, repeat));
    }

    fn mouse_motion_event(&mut self, x: f32, y: f32) {
        self.push(Input::Move(xy(x.into(), y.into())));
    }

    /// Raw motion comes wherever the pointer is, so a resting screensaver still sees it move.
    fn raw_mouse_motion(&mut self, _: f32, _: f32) {
        if let Some(open) = &mut *self.open.borrow_mut()
            && open.game_loop.app().watches_whole_desktop()
        {
            open.request_frame();
        }
    }

    fn mouse_button_down_event(&mut self, button: MouseButton, x: f32, y: f32) {
        self.push(Input::Press(input_queue::button(button), xy(x.into(), y.into())));
    }

    fn mouse_button_up_event(&mut self, button: MouseButton, _: f32, _: f32) {
        if button == MouseButton::Left {
            self.push(Input::Release);
        }
    }

    /// A sideways turn only asks for a frame: it is how the desktop's watcher wakes the loop.
    fn mouse_wheel_event(&mut self, _: f32, up: f32) {
        if up == 0.0 {
            self.request_frame();
        } else {
            self.push(Input::Wheel(wheel_notches(up).into()));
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

#[cfg(not(target_os = "macos"))]
fn wheel_notches(up: f32) -> f32 {
    up.signum()
}

#[cfg(not(target_os = "macos"))]
fn with_autorelease_pool<T>(work: impl FnOnce() -> T) -> T {
    work()
}
