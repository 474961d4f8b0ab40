//! The app in a page: each message carried out, and its reply.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use anyhow::{Result, ensure};

use super::canvas::{PageCanvas, PutTile};
use super::link::{self, Link};
use super::messages::{Effect, Reply, Request, Start, Status};
use super::platform::{FOLDER, PagePlatform, is_lesson};
use super::pointers::{Phase, Pointers};
use super::{keyboard, sharing};
use crate::app::{App, GameLoop, KeptSettings, Next, Role, Surface, UserFiles};
use crate::classroom::{self, Classroom, LessonLibrary, lesson_file};
use crate::curve::Point;
use crate::picture::{Theme, font};
use crate::settings::{Circumstances, Settings};
use crate::support::ending::Ending;
use crate::support::files::{self, TomlFile};
use crate::support::time_of_day::{Hours, LocalTime};
use crate::ui::input::{Button, Input};

/// The longest message, in ems. A fault quotes what it found, which may be long.
const MAX_NOTICE: f64 = 200.0;

/// A file that the user has given the page.
enum Arrival {
    Lesson(TomlFile),
    /// The path under which the platform holds the drawing's bytes.
    Drawing(PathBuf),
}

/// A running page.
pub struct Page {
    game_loop: GameLoop,
    canvas: PageCanvas,
    files: UserFiles,
    platform: Rc<PagePlatform>,
    link: Link,
    pointers: Pointers,
    /// The files that have come since the last were opened.
    arrived: Vec<Result<Arrival>>,
    status: Status,
}

impl Page {
    /// Opens on what the link asks for, as far as that can be done, and says what cannot.
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only `exports` calls it"))]
    pub fn new(start: Start, put_tile: PutTile) -> Self {
        let (mut link, mut faults) = match start.fragment.len() {
            0..=link::MAX_LENGTH => Link::read(&start.fragment),
            _ => (
                Link::default(),
                vec![format!("it is too long: the limit is {} characters", link::MAX_LENGTH)],
            ),
        };
        let hours = if start.has_twelve_hours { Hours::Twelve } else { Hours::TwentyFour };
        let circumstances =
            Circumstances { chance: start.chance, now: LocalTime(start.local_time), hours };
        let platform = Rc::new(PagePlatform::new(link.settings.options().outlines(), hours));
        for (name, text) in start.stored {
            platform.hold(Path::new(&name), text.into());
        }
        let library = LessonLibrary { folder: FOLDER.into() };
        let files = UserFiles { platform: platform.clone(), library, save_folder: FOLDER.into() };

        let themes: Vec<Arc<Theme>> = Theme::built_in().into_iter().map(Arc::new).collect();
        let names: Vec<String> = themes.iter().map(|theme| theme.name.clone()).collect();
        let playlist =
            link.settings.options().check_theme(&names).and(link.settings.options().playlist());
        let playlist = playlist.unwrap_or_else(|fault| {
            faults.push(fault.0);
            link.settings = Settings::default();
            link.settings.options().playlist().expect("the defaults agree")
        });
        let mut options = link.settings.options().clone();
        // A screensaver was asked for by name, and has no button to start it with.
        options.paused.get_or_insert(start.prefers_reduced_motion && !link.is_saver);
        let canvas = PageCanvas::new(put_tile, start.screen, Rc::clone(&platform));
        let size = canvas.state().size;
        let show = options.show(playlist, options.theme_among(&themes, None), size, circumstances);
        let classroom_theme = options.theme_among(&themes, Some(classroom::DEFAULT_THEME));
        let role = if link.is_saver { Role::Embedded } else { Role::Page };
        let settings = KeptSettings::new(link.settings.clone());
        let mut app =
            App::new(role, options.player(show), settings, files.clone(), themes, classroom_theme);
        app.set_metrics(start.screen.metrics);

        let [embedded, resumed] = [start.embedded, start.resumed].map(|text| {
            let (link, own_faults) = Link::read(&text);
            faults.extend(own_faults);
            link
        });
        for link in [&embedded, &link, &resumed].into_iter().filter(|_| role == Role::Page) {
            if let Err(fault) = sharing::follow(link, &mut app, &files, &platform) {
                faults.push(format!("{fault:#}"));
            }
        }
        if resumed.state.is_some() {
            app.adopt_autosave();
        }
        if start.prefers_reduced_motion
            && let Some(classroom) = app.classroom_mut()
        {
            classroom.pause();
        }
        if let Some(fault) = faults.first() {
            app.notify(format!("The link has a fault: {fault}"));
        }
        Self {
            game_loop: GameLoop::new(app, options.fps, Ending::default()),
            canvas,
            files,
            platform,
            link,
            pointers: Pointers::default(),
            arrived: Vec::new(),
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
                self.app_mut().notify(format!("{error:#}"));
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

    fn app_mut(&mut self) -> &mut App {
        self.game_loop.app_mut()
    }

    /// Puts the choices of the settings panel in the page's address, once they are final.
    fn update_address(&mut self) {
        let settings = self.app().settings();
        if !settings.typed().eq(self.link.settings.typed()) && !self.app().is_dragging() {
            self.link = Link { settings: settings.clone(), ..Link::default() };
            self.platform.ask(Effect::Address { link: self.link.write() });
        }
    }

    fn offer_help(&mut self) {
        if let Some(lines) = self.app_mut().take_help(keyboard::is_free) {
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
        match request {
            Request::Frame { .. } => {}
            Request::Resize(screen) => {
                self.canvas.reset(screen);
                self.app_mut().set_metrics(screen.metrics);
            }
            Request::Key(key) => {
                if let Some(press) = key.press().filter(|&press| self.app().takes_key(press)) {
                    reply.is_taken = true;
                    self.send(Input::Key(press), now);
                }
            }
            Request::Pointer(event) => {
                for input in self.pointers.inputs(event) {
                    self.send(input, now);
                }
                reply.is_taken = self.app().is_dragging();
                if event.is_touch && event.phase == Phase::Up && !self.pointers.is_touching() {
                    self.in_classroom(Classroom::lift_pointer);
                }
            }
            Request::Wheel { notches } => {
                reply.is_taken = self.app().classroom().is_some_and(Classroom::takes_wheel);
                self.send(Input::Wheel(notches), now);
            }
            Request::Text { text } => {
                self.in_classroom(|classroom| classroom.set_field_text(&text))
            }
            Request::Activate { at } => {
                self.send(Input::Press(Button::Left, Point(at)), now);
                self.send(Input::Release, now);
                self.in_classroom(Classroom::lift_pointer);
            }
            Request::Adjust { at, direction } => self.app_mut().adjust(Point(at), Point(direction)),
            Request::Perform { action } => self.app_mut().perform(action),
            Request::Limit { name } => {
                reply.limit = (PagePlatform::max_megabytes(Path::new(&name)) << 20) + 1
            }
            Request::File { name } => self.arrived.push(self.receive(Path::new(&name), bytes)),
            Request::Open => self.open()?,
            Request::Stored { name, text: Some(text) } => {
                self.platform.hold(Path::new(&name), text.into())
            }
            Request::Stored { name, text: None } => self.platform.forget(Path::new(&name)),
            Request::CopyLink => {
                let link = sharing::link_to_send(self.app())?;
                self.platform.ask(Effect::CopyLink { link });
            }
            Request::SavePage => {
                let (name, link) = sharing::saved_page(self.app())?;
                self.app_mut().notify(format!("Saved {name} among your downloads"));
                self.platform.ask(Effect::SavePage { name, link });
            }
            Request::Remember => {
                self.app_mut().autosave();
                let link = self.app().classroom().map(sharing::link_to_resume).unwrap_or_default();
                self.platform.ask(Effect::Remember { link });
            }
            Request::Notify { text } => self.app_mut().notify(text),
        }
        Ok(())
    }

    fn send(&mut self, input: Input, now: f64) {
        self.game_loop.handle(input, now, &mut self.canvas);
    }

    fn in_classroom(&mut self, change: impl FnOnce(&mut Classroom)) {
        if let Some(classroom) = self.app_mut().classroom_mut() {
            change(classroom);
        }
    }

    fn receive(&self, path: &Path, bytes: Vec<u8>) -> Result<Arrival> {
        files::check_size(path, bytes.len() as u64, PagePlatform::max_megabytes(path))?;
        if is_lesson(path) {
            return Ok(Arrival::Lesson(TomlFile::from_bytes(path, &bytes)));
        }
        self.platform.hold(path, bytes);
        Ok(Arrival::Drawing(path.to_owned()))
    }

    /// Opens the lesson among the files that have come, or with none the drawings.
    fn open(&mut self) -> Result<()> {
        let mut lesson = None;
        let mut paths = Vec::new();
        for arrival in std::mem::take(&mut self.arrived) {
            match arrival? {
                Arrival::Lesson(file) => lesson = lesson.or(Some(file)),
                Arrival::Drawing(path) => paths.push(path),
            }
        }
        let Some(file) = lesson else {
            ensure!(!paths.is_empty(), "There is no file in that. Drop a lesson or a drawing");
            let pending = self.files.platform.open_in_background(paths.clone());
            self.app_mut().await_drawings(pending);
            for path in &paths {
                self.platform.forget(path);
            }
            return Ok(());
        };
        let lesson = lesson_file::read(&file, Path::new(FOLDER), &*self.platform)?;
        self.game_loop.app_mut().enter_classroom(self.platform.hold_lesson(lesson, &file));
        Ok(())
    }

    fn current_status(&self) -> Status {
        let theme = self.app().theme();
        let status = Status {
            is_paused: self.app().player().paused,
            is_blank: self.app().is_blank(),
            is_idle: !self.app().shows_pointer(),
            is_saver: self.link.is_saver,
            notice: self
                .app()
                .notice()
                .map_or_else(String::new, |text| font::shortened(text, 1.0, MAX_NOTICE)),
            background: theme.background.hex(),
            ink: theme.ink.hex(),
            ..Status::default()
        };
        if let Some((controls, readings)) = self.app().panel_elements() {
            let controls = controls.into_iter().map(Into::into).collect();
            return Status { has_panel: true, controls, readings, ..status };
        }
        let Some(classroom) = self.app().classroom() else { return status };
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
