//! The app in a page: each message carried out, and its reply.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use anyhow::{Result, ensure};

use super::link::{self, Link};
use super::messages::{Effect, Reply, Request, Screen, Start, Status};
use super::platform::{FOLDER, PagePlatform, is_lesson};
use super::pointers::{Phase, Pointers};
use super::{keyboard, sharing};
use crate::app::{App, DEFAULT_FPS, FrameTime, NextChange, Role, UserFiles, WindowRequest};
use crate::classroom::{self, Classroom, LessonLibrary, lesson_file};
use crate::curve::Point;
use crate::options::ShowOptions;
use crate::picture::{Size, Theme, font};
use crate::render::software::{Raster, Tile};
use crate::support::files::{self, TomlFile};
use crate::ui::input::{Button, Input};

/// A longer gap between frames is a hidden tab or a stall, and the show does not jump over it.
const MAX_STEP: f64 = 1.1;
/// A frame may come this many seconds early, since a display's refreshes do not divide evenly.
const FRAME_SLACK: f64 = 0.005;
/// The longest message, in ems. A fault quotes what it found, which may be long.
const MAX_NOTICE: f64 = 200.0;

/// A file that the user has given the page.
enum Arrival {
    Lesson(TomlFile),
    /// The platform holds its bytes.
    Drawing(PathBuf),
}

/// A running page.
pub struct Page {
    app: App,
    files: UserFiles,
    platform: Rc<PagePlatform>,
    link: Link,
    size: Size,
    raster: Raster,
    pointers: Pointers,
    /// The files that have come since the last were opened.
    arrived: Vec<Result<Arrival>>,
    status: Status,
    /// When the last frame was, if things were moving then.
    last_frame: Option<f64>,
    frame_rate: f64,
    /// Whether anything but time has changed since the last frame.
    is_stale: bool,
}

impl Page {
    /// Opens on what the link asks for, as far as that can be done, and says what cannot.
    pub fn new(start: Start) -> Self {
        let (mut link, mut faults) = match start.fragment.len() {
            0..=link::MAX_LENGTH => Link::read(&start.fragment),
            _ => (
                Link::default(),
                vec![format!("it is too long: the limit is {} characters", link::MAX_LENGTH)],
            ),
        };
        let platform = Rc::new(PagePlatform::new(link.options.outlines()));
        for (name, text) in start.stored {
            platform.hold(Path::new(&name), text.into());
        }
        let library = LessonLibrary { folder: FOLDER.into() };
        let files = UserFiles { platform: platform.clone(), library, save_folder: FOLDER.into() };

        let themes: Vec<Arc<Theme>> = Theme::built_in().into_iter().map(Arc::new).collect();
        let names: Vec<String> = themes.iter().map(|theme| theme.name.clone()).collect();
        let playlist = link.options.check_theme(&names).and(link.options.playlist());
        let playlist = playlist.unwrap_or_else(|fault| {
            faults.push(fault.0);
            link.options = ShowOptions::default();
            link.typed.clear();
            link.options.playlist().expect("the defaults agree")
        });
        link.options.paused.get_or_insert(start.prefers_reduced_motion);
        let options = &link.options;
        let size = size_of(start.screen);
        let show = options.show(playlist, options.theme_among(&themes, None), size, start.chance);
        let classroom_theme = options.theme_among(&themes, Some(classroom::DEFAULT_THEME));
        let mut app =
            App::new(Role::Page, options.player(show), files.clone(), themes, classroom_theme);
        app.set_metrics(start.screen.metrics);

        let [embedded, resumed] = [start.embedded, start.resumed].map(|text| {
            let (link, own_faults) = Link::read(&text);
            faults.extend(own_faults);
            link
        });
        for link in [&embedded, &link, &resumed] {
            if let Err(fault) = sharing::follow(link, &mut app, &files, &platform) {
                faults.push(format!("{fault:#}"));
            }
        }
        if resumed.state.is_some() {
            // So that it takes up the file that it had, before more edits would start another.
            app.autosave();
        }
        if start.prefers_reduced_motion
            && let Some(classroom) = app.classroom_mut()
        {
            classroom.pause();
        }
        let mut page = Self {
            app,
            files,
            platform,
            link,
            size,
            raster: Raster::default(),
            pointers: Pointers::default(),
            arrived: Vec::new(),
            status: Status::default(),
            last_frame: None,
            frame_rate: 0.0,
            is_stale: true,
        };
        if let Some(fault) = faults.first() {
            page.app.notify(format!("The link has a fault: {fault}"));
        }
        page
    }

    /// Carries out a message that came `now` seconds after the start, with its attached bytes.
    pub fn handle(
        &mut self,
        request: Request,
        bytes: Vec<u8>,
        now: f64,
        on_tile: impl FnMut(&Tile),
    ) -> Reply {
        let mut reply = Reply::default();
        // While things only move, the words and the controls stay as they are.
        let mut may_have_changed = true;
        if let Request::Frame = request {
            let was_quiet = !self.is_stale && self.app.notice().is_none();
            self.frame(now, on_tile);
            may_have_changed =
                !was_quiet || self.last_frame.is_none() || self.app.classroom().is_none();
        } else {
            self.advance(now, 0.0);
            if let Err(error) = self.serve(request, bytes, &mut reply) {
                self.app.notify(format!("{error:#}"));
            }
            // It lays out a classroom that has just opened, and takes up files that have.
            self.advance(now, 0.0);
            self.is_stale = true;
        }
        if may_have_changed {
            let status = self.current_status();
            if status != self.status {
                self.status = status.clone();
                reply.status = Some(status);
            }
        }
        if let Some(lines) = self.app.take_help(keyboard::is_free) {
            let lines = lines.into_iter().map(|line| [line.keys, line.help.to_owned()]).collect();
            self.platform.ask(Effect::Help { lines });
        }
        reply.effects = self.platform.take_effects();
        reply.wait = match self.app.next_change(true) {
            _ if self.is_stale => Some(0.0),
            NextChange::AtOnce => Some(0.0),
            NextChange::InSeconds(wait) => Some(wait),
            NextChange::Never => None,
        };
        reply
    }

    fn advance(&mut self, now: f64, step: f64) {
        self.app.advance(FrameTime { now, step, frame_rate: self.frame_rate }, self.size);
    }

    fn frame(&mut self, now: f64, on_tile: impl FnMut(&Tile)) {
        let gap =
            self.last_frame.map(|last| now - last).filter(|gap| (0.0..MAX_STEP).contains(gap));
        let interval = 1.0 / f64::from(self.link.options.fps.unwrap_or(DEFAULT_FPS));
        if !self.is_stale && gap.is_some_and(|gap| gap < interval - FRAME_SLACK) {
            return;
        }
        if let Some(gap) = gap {
            self.frame_rate += 0.1 * (1.0 / gap.max(0.001) - self.frame_rate);
        }
        self.advance(now, gap.unwrap_or(0.0));
        self.raster.paint_changes(&self.app.picture(), on_tile);
        self.last_frame = (self.app.next_change(true) == NextChange::AtOnce).then_some(now);
        self.is_stale = false;
    }

    fn serve(&mut self, request: Request, bytes: Vec<u8>, reply: &mut Reply) -> Result<()> {
        match request {
            Request::Frame => {}
            Request::Resize(screen) => {
                self.size = size_of(screen);
                self.app.set_metrics(screen.metrics);
                self.raster.invalidate();
            }
            Request::Key(key) => {
                if let Some(press) = key.press().filter(|&press| self.app.takes_key(press)) {
                    reply.is_taken = true;
                    self.send(Input::Key(press));
                }
            }
            Request::Pointer(event) => {
                for input in self.pointers.inputs(event) {
                    self.send(input);
                }
                reply.is_taken = self.app.classroom().is_some_and(Classroom::is_dragging);
                if event.is_touch && event.phase == Phase::Up && !self.pointers.is_touching() {
                    self.in_classroom(Classroom::lift_pointer);
                }
            }
            Request::Wheel { notches } => {
                reply.is_taken = self.app.classroom().is_some_and(Classroom::takes_wheel);
                self.send(Input::Wheel(notches));
            }
            Request::Text { text } => {
                self.in_classroom(|classroom| classroom.set_field_text(&text))
            }
            Request::Activate { at } => {
                self.send(Input::Press(Button::Left, Point(at)));
                self.send(Input::Release);
                self.in_classroom(Classroom::lift_pointer);
            }
            Request::Adjust { at, direction } => {
                self.in_classroom(|classroom| classroom.adjust(Point(at), Point(direction)))
            }
            Request::Perform { action } => self.app.perform(action),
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
                let link = sharing::link_to_send(&self.app, &self.link)?;
                self.platform.ask(Effect::CopyLink { link });
            }
            Request::SavePage => {
                let (name, link) = sharing::saved_page(&self.app)?;
                self.app.notify(format!("Saved {name} among your downloads"));
                self.platform.ask(Effect::SavePage { name, link });
            }
            Request::Remember => {
                self.app.autosave();
                let link = self.app.classroom().map(sharing::link_to_resume).unwrap_or_default();
                self.platform.ask(Effect::Remember { link });
            }
            Request::Notify { text } => self.app.notify(text),
        }
        Ok(())
    }

    fn send(&mut self, input: Input) {
        if self.app.handle(input) == Some(WindowRequest::ToggleFullscreen) {
            self.platform.ask(Effect::Fullscreen);
        }
    }

    fn in_classroom(&mut self, change: impl FnOnce(&mut Classroom)) {
        if let Some(classroom) = self.app.classroom_mut() {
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
            self.app.await_drawings(self.files.platform.open_in_background(paths.clone()));
            for path in &paths {
                self.platform.forget(path);
            }
            return Ok(());
        };
        let lesson = lesson_file::read(&file, Path::new(FOLDER), &*self.platform)?;
        self.app.enter_classroom(self.platform.hold_lesson(lesson, &file));
        Ok(())
    }

    fn current_status(&self) -> Status {
        let theme = self.app.theme();
        let status = Status {
            is_paused: self.app.player().paused,
            is_blank: self.app.is_blank(),
            is_idle: !self.app.shows_pointer(),
            notice: self
                .app
                .notice()
                .map_or_else(String::new, |text| font::shortened(text, 1.0, MAX_NOTICE)),
            background: theme.background.hex(),
            ink: theme.ink.hex(),
            ..Status::default()
        };
        let Some(classroom) = self.app.classroom() else { return status };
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

fn size_of(screen: Screen) -> Size {
    Size::new(screen.width.clamp(1, Size::MAX_SIDE), screen.height.clamp(1, Size::MAX_SIDE))
}
