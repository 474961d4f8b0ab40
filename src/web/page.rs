//! The app in a page: each message carried out, and its reply.

use std::path::Path;
use std::rc::Rc;

use anyhow::Result;

use super::arrivals::Arrivals;
use super::canvas::{PageCanvas, PutTile};
use super::link::Link;
use super::messages::{Effect, Reply, Request, Start, Status};
use super::platform::PagePlatform;
use super::pointers::{BrowserPointer, Phase, Pointers};
use super::{keyboard, opening, sharing};
use crate::app::{App, GameLoop, Next, Surface, Window};
use crate::classroom::Classroom;
use crate::curve::Point;
use crate::picture::Theme;
use crate::settings::Settings;
use crate::support::ending::Ending;
use crate::support::remarks;
use crate::support::time_of_day::{Hours, LocalTime};
use crate::ui::input::Input;

/// The most characters in a message. A fault quotes what it found, which may be long.
const MAX_NOTICE: usize = 1000;

/// A running page.
pub struct Page {
    game_loop: GameLoop,
    canvas: PageCanvas,
    platform: Rc<PagePlatform>,
    /// The settings that the page's address holds.
    address: Settings,
    pointers: Pointers,
    arrivals: Arrivals,
    status: Status,
}

impl Page {
    /// Opens on what the link asks for, as far as that can be done, and says what cannot.
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only `exports` calls it"))]
    pub fn new(mut start: Start, put_tile: PutTile) -> Self {
        let (link, faults) = opening::read_address(&start.fragment);
        let hours = if start.has_twelve_hours { Hours::Twelve } else { Hours::TwentyFour };
        let platform = Rc::new(PagePlatform::new(link.settings.outlines(), hours));
        platform.now.set(LocalTime(start.local_time));
        for (name, text) in std::mem::take(&mut start.stored) {
            platform.hold(Path::new(&name), text.into());
        }
        let canvas = PageCanvas::new(put_tile, start.screen, Rc::clone(&platform));
        let app = opening::open(&start, (link, faults), canvas.state().size, &platform);
        let settings = app.show().settings();
        let (address, fps) = (settings.kept().clone(), settings.resolved().start.fps);
        Self {
            game_loop: GameLoop::new(app, fps, Ending::default()),
            canvas,
            platform,
            address,
            pointers: Pointers::default(),
            arrivals: Arrivals::default(),
            status: Status::default(),
        }
    }

    /// Carries out a message that came `now` seconds after the start, with its attached bytes.
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only `exports` calls it"))]
    pub fn handle(&mut self, request: Request, bytes: Vec<u8>, now: f64) -> Reply {
        let mut reply = Reply::default();
        // While things only move, the words and the controls stay as they are.
        let mut may_have_changed = true;
        if let Request::Frame { local_time } = request {
            self.platform.now.set(LocalTime(local_time));
            let was_quiet = !self.game_loop.owes_frame() && self.app().notice().is_none();
            self.game_loop.turn(now, &mut self.canvas);
            let has_controls = self.status.is_classroom || self.status.has_panel;
            may_have_changed = !was_quiet || !self.app().is_animating() || !has_controls;
        } else {
            self.game_loop.catch_up(now, &self.canvas);
            if let Err(error) = self.serve(request, bytes, now, &mut reply) {
                self.game_loop.app_mut().notify(format!("{error:#}"));
            }
            // This lays out a classroom that has just opened, and takes up files that have opened.
            self.game_loop.catch_up(now, &self.canvas);
            self.offer_help();
            self.update_address();
        }
        if may_have_changed {
            let status = self.current_status();
            if status != self.status {
                self.status = status.clone();
                reply.status = Some(status);
            }
        }
        reply.effects = self.platform.take_effects();
        reply.wait = match self.game_loop.next(self.canvas.state()) {
            // The browser calls back at its next refresh.
            Next::Frame(_) => Some(0.0),
            Next::Rest(deadline) => deadline.map(|deadline| deadline - now),
            Next::End => None,
        };
        reply
    }

    fn app(&self) -> &App {
        self.game_loop.app()
    }

    /// The window, unless the page is the bare show.
    fn window(&self) -> Option<&Window> {
        match self.app() {
            App::Window(window) => Some(window),
            App::Saver(_) => None,
        }
    }

    /// Puts the choices that are to be kept in the page's address, once they are final.
    fn update_address(&mut self) {
        let Some(window) = self.window() else { return };
        let mut settings = window.show().settings().kept().clone();
        // A link cannot hold files.
        settings.files.clear();
        // Once the user has played the show, a reload must not pause it again.
        let has_played = !window.show().player.paused || self.address.paused.is_none();
        if has_played && settings.paused == Some(true) {
            settings.paused = None;
        }
        if settings != self.address && !window.is_dragging() {
            let link = Link { settings: settings.clone(), ..Link::default() };
            self.platform.ask(Effect::Address { link: link.write() });
            self.address = settings;
        }
    }

    fn offer_help(&mut self) {
        if let App::Window(window) = self.game_loop.app_mut()
            && let Some(lines) = window.take_help(keyboard::is_free)
        {
            let lines = lines.into_iter().map(|line| [line.keys, line.help.to_owned()]).collect();
            self.platform.ask(Effect::Help { lines });
        }
    }

    fn serve(
        &mut self,
        request: Request,
        bytes: Vec<u8>,
        now: f64,
        reply: &mut Reply,
    ) -> Result<()> {
        if let Request::Resize(screen) = request {
            self.canvas.reset(screen);
        }
        // The bare show answers nothing else.
        let App::Window(window) = self.game_loop.app_mut() else { return Ok(()) };
        match request {
            Request::Frame { .. } => {}
            Request::Resize(screen) => window.set_metrics(screen.metrics),
            Request::Key(key) => {
                if let Some(press) = key.press().filter(|&press| window.takes_key(press)) {
                    reply.is_taken = true;
                    self.send(Input::Key(press), now);
                }
            }
            Request::Pointer(event) => reply.is_taken = self.follow_pointer(event, now),
            Request::Wheel { notches } => {
                reply.is_taken = window.classroom().is_some_and(Classroom::takes_wheel);
                self.send(Input::Wheel(notches), now);
            }
            Request::Text { text } => {
                window.in_classroom(|classroom| classroom.set_field_text(&text));
            }
            Request::Activate { at } => window.activate(Point(at)),
            Request::Focus { at } => window.focus(at.map(Point)),
            Request::Adjust { at, direction } => window.adjust(Point(at), Point(direction)),
            Request::Perform { action } => window.press_host_button(action),
            Request::Limit { name } => {
                reply.limit = (PagePlatform::max_megabytes(Path::new(&name)) << 20) + 1
            }
            Request::File { name, is_unreadable } => {
                let bytes = if is_unreadable { None } else { Some(bytes) };
                self.arrivals.add(name.into(), bytes, &self.platform);
            }
            Request::Open => std::mem::take(&mut self.arrivals).open(window, &self.platform),
            Request::Stored { name, text: Some(text) } => {
                self.platform.hold(Path::new(&name), text.into())
            }
            Request::Stored { name, text: None } => self.platform.forget(Path::new(&name)),
            Request::CopyLink => {
                self.platform.ask(Effect::CopyLink { link: sharing::link_to_send(window)? })
            }
            Request::SavePage => {
                let (name, link) = sharing::saved_page(window)?;
                window.notify(format!("Saved {name} among your downloads"));
                self.platform.ask(Effect::SavePage { name, link });
            }
            Request::Remember => {
                window.save_work();
                let link = window.classroom().map(sharing::link_to_resume).unwrap_or_default();
                self.platform.ask(Effect::Remember { link });
            }
            Request::Notify { text } => window.notify(text),
        }
        Ok(())
    }

    fn send(&mut self, input: Input, now: f64) {
        self.game_loop.handle(input, now, &mut self.canvas);
    }

    /// Passes on an event of the mouse or a finger. Returns whether something is being dragged.
    fn follow_pointer(&mut self, event: BrowserPointer, now: f64) -> bool {
        for input in self.pointers.inputs(event) {
            self.send(input, now);
        }
        let App::Window(window) = self.game_loop.app_mut() else { return false };
        if event.is_touch && event.phase == Phase::Up && !self.pointers.is_touching() {
            window.in_classroom(Classroom::lift_pointer);
        }
        window.is_dragging()
    }

    fn current_status(&self) -> Status {
        let app = self.app();
        let show = &app.show().player;
        let theme: &Theme =
            app.classroom().map_or(&show.show.appearance().theme, |open| &open.theme);
        let status = Status {
            is_paused: show.paused,
            is_blank: self.window().is_some_and(Window::is_blank),
            is_idle: !app.shows_pointer(),
            is_saver: self.window().is_none(),
            notice: remarks::shortened(app.notice().unwrap_or_default(), MAX_NOTICE),
            background: theme.background.hex(),
            ink: theme.ink.hex(),
            ..Status::default()
        };
        if let Some(panel) = self.window().and_then(Window::panel_elements) {
            let controls = panel.controls.into_iter().map(Into::into).collect();
            let (focus, readings) = (panel.focus, panel.readings);
            return Status { has_panel: true, controls, focus, readings, ..status };
        }
        let Some(classroom) = app.classroom() else { return status };
        let elements = classroom.elements();
        Status {
            is_classroom: true,
            has_menu: classroom.has_menu(),
            title: classroom.title().to_owned(),
            caption: classroom.spoken_caption(),
            selection: classroom.spoken_selection(),
            readings: elements.readings,
            controls: elements.controls.into_iter().map(Into::into).collect(),
            field: elements.field.map(Into::into),
            ..status
        }
    }
}
