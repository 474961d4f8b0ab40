//! A window that answers the user: one screen, at most one modal over it, and a passing notice.

mod actions;
mod choices;
mod drops;
mod frame;
mod hosted;
mod input;
mod screens;

use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;

use super::action::Action;
use super::classroom::{Session, Work};
use super::game_loop::pacer::FrameTime;
use super::keys::WINDOW_KEYS;
use super::loading::Loading;
use super::overlay::Notice;
use super::settings::desktop::{Desktop, DesktopLink};
use super::settings::panel::{Panel, PanelView};
use super::show::bar::Bar;
use super::show::{DrawingsState, LiveShow};
use super::user_files::UserFiles;
use crate::classroom::Classroom;
use crate::picture::{Size, Theme};
use crate::support::remarks::summary;
use crate::ui::DeviceMetrics;
use crate::ui::input::ClickGuard;

/// How often, in seconds, a paused show on a monitor looks whether it has been told to leave.
const MONITOR_INTERVAL: f64 = 3.0;

/// What the window is in.
pub enum Host {
    Desktop {
        link: DesktopLink,
        /// Whether the window fills a monitor that was chosen for it.
        fills_monitor: bool,
    },
    /// A web page, which shows the help and the notices itself, and never quits.
    Page,
}

/// What fills the window.
enum Screen {
    /// The show, with the settings panel beside it if that is open.
    Show { bar: Box<Bar>, panel: Option<Panel> },
    /// The show waits meanwhile.
    Classroom(Box<Session>),
}

/// What lies over the screen, and gets the next key or click first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Modal {
    Help,
    /// Asks whether to quit, which a second Esc does.
    QuitQuestion,
    /// Only black, for a presenter.
    Blank,
}

/// Which controls are on screen. A click that changes this must not work a control that it reveals.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Controls {
    Bar,
    Panel { offers_undo: bool, names_drawings: bool },
    Classroom { has_menu: bool },
    Modal,
}

/// The show with its controls, and the classroom.
pub struct Window {
    host: Host,
    /// The size of the whole window, which the show shares with the settings panel.
    size: Size,
    metrics: DeviceMetrics,
    time: FrameTime,
    files: UserFiles,
    show: LiveShow,
    pub(super) work: Work,
    loading: Loading,
    screen: Screen,
    modal: Option<Modal>,
    notice: Option<Notice>,
    clicks: ClickGuard<Controls>,
    /// The theme of every classroom. The settings are for the show.
    classroom_theme: Arc<Theme>,
    /// Whether lessons show their text, which a presenter hides for all of them at once.
    shows_text: bool,
    shows_readout: bool,
    /// Which painter paints and why, for the readout.
    painter: String,
    /// Whether another process has taken over the show, so that this one is to end.
    is_replaced: bool,
}

impl Host {
    /// A desktop, on which the window may fill a monitor.
    pub fn desktop(desktop: Rc<dyn Desktop>, fills_monitor: bool) -> Self {
        Self::Desktop { link: DesktopLink::new(desktop), fills_monitor }
    }

    fn link(&self) -> Option<&DesktopLink> {
        match self {
            Self::Desktop { link, .. } => Some(link),
            Self::Page => None,
        }
    }

    fn link_mut(&mut self) -> Option<&mut DesktopLink> {
        match self {
            Self::Desktop { link, .. } => Some(link),
            Self::Page => None,
        }
    }

    fn is_page(&self) -> bool {
        matches!(self, Self::Page)
    }

    fn fills_monitor(&self) -> bool {
        matches!(self, Self::Desktop { fills_monitor: true, .. })
    }
}

impl Window {
    /// Starts on the show. The classroom will have the theme of this name, or else its usual one.
    pub fn new(
        host: Host,
        show: LiveShow,
        files: UserFiles,
        classroom_theme: Option<&str>,
    ) -> Self {
        let help_key = WINDOW_KEYS.key_for(Action::ToggleHelp);
        let hint = format!("Move the mouse for the controls, or press {help_key} for the keys");
        Self {
            size: show.player.show.size(),
            metrics: DeviceMetrics::default(),
            time: FrameTime::default(),
            work: Work::new(files.clone()),
            files,
            loading: Loading::default(),
            screen: Screen::show(0.0, &host),
            modal: None,
            notice: (!host.is_page()).then(|| Notice::hint(hint)),
            clicks: ClickGuard::default(),
            classroom_theme: show.settings().themes().for_classroom(classroom_theme),
            shows_text: true,
            shows_readout: false,
            painter: String::new(),
            is_replaced: false,
            host,
            show,
        }
    }

    /// The show, which waits while the classroom is open.
    pub fn show(&self) -> &LiveShow {
        &self.show
    }

    /// The classroom, if it is open.
    pub fn classroom(&self) -> Option<&Classroom> {
        Some(&self.screen.session()?.classroom)
    }

    /// The theme of what is on screen.
    pub fn theme(&self) -> Arc<Theme> {
        Arc::clone(match self.screen {
            Screen::Show { .. } => &self.show.player.show.appearance().theme,
            Screen::Classroom(_) => &self.classroom_theme,
        })
    }

    /// Shows a message for a few seconds.
    pub fn notify(&mut self, text: String) {
        self.modal.take_if(|modal| *modal == Modal::Help);
        self.notice = Some(Notice::new(text, self.time.now));
    }

    /// The passing message, if there is one.
    pub fn notice(&self) -> Option<&str> {
        self.notice.as_ref().map(Notice::text)
    }

    /// Moves on to the next frame, which has this size.
    pub(super) fn advance(&mut self, time: FrameTime, size: Size) {
        (self.time, self.size) = (time, size);
        let now = time.now;
        self.expire_notice();
        if self.classroom().is_none() {
            self.follow_settings(false);
        }
        self.work.advance(self.screen.session_mut(), now);
        let mut remarks = [self.show.take_remarks(), self.work.take_remarks()].concat();
        remarks.extend(self.take_drawings());
        let is_panel_open = self.panel().is_some();
        if let Some(error) = self.host.link_mut().and_then(|link| link.poll(now, is_panel_open)) {
            remarks.push(format!("{error:#}"));
        }
        self.tell(&remarks);

        self.fit_classroom();
        let room = if is_panel_open { Panel::room_for_show(self.panel_view()) } else { size };
        self.show.player.show.resize(room);
        match &mut self.screen {
            Screen::Show { bar, .. } => {
                bar.advance(now);
                self.show.advance(now, time.step, bar.is_scrubbing());
            }
            Screen::Classroom(session) => session.classroom.advance(time.step),
        }
    }

    /// Whether the mouse pointer should be in sight.
    pub(super) fn shows_pointer(&self) -> bool {
        match &self.screen {
            Screen::Show { bar, panel: None } => bar.shows_pointer(self.time.now),
            _ => true,
        }
    }

    /// Whether the picture changes from frame to frame by itself.
    pub(super) fn is_animating(&self) -> bool {
        let is_bar_fading =
            matches!(&self.screen, Screen::Show { bar, .. } if bar.is_fading(self.time.now));
        !self.is_blank() && (self.is_moving() || is_bar_fading)
    }

    /// The next time at which something is due besides animation, such as a notice going.
    pub(super) fn deadline(&self) -> Option<f64> {
        let now = self.time.now;
        let mut deadlines = vec![
            self.host.fills_monitor().then_some(now + MONITOR_INTERVAL),
            self.host.link().and_then(|link| link.deadline(self.panel().is_some())),
            self.notice.as_ref().map(Notice::until),
            self.work.deadline(self.screen.session(), now),
            self.loading.deadline(now),
        ];
        if let Screen::Show { bar, .. } = &self.screen {
            deadlines.push(self.show.deadline(now));
            deadlines.extend(bar.deadlines().map(Some));
        }
        deadlines.into_iter().flatten().filter(|&due| due > now).reduce(f64::min)
    }

    /// Whether the show has moved to another process, so that this one is to end.
    pub(super) fn is_replaced(&self) -> bool {
        self.is_replaced
    }

    /// Saves all that is unsaved, and fails if any of the user's work cannot be saved.
    pub(super) fn close(&mut self) -> Result<()> {
        self.go_to_show();
        self.store_choices();
        let desktop = self.host.link_mut().map_or(Ok(()), DesktopLink::finish);
        self.work.close().and(desktop)
    }

    /// Whether the screen is only black.
    pub fn is_blank(&self) -> bool {
        self.modal == Some(Modal::Blank)
    }

    pub(super) fn blank(&mut self) {
        self.modal = Some(Modal::Blank);
    }

    fn is_moving(&self) -> bool {
        self.classroom().map_or(!self.show.player.paused, Classroom::is_playing)
    }

    fn panel(&self) -> Option<Panel> {
        match self.screen {
            Screen::Show { panel, .. } => panel,
            Screen::Classroom(_) => None,
        }
    }

    /// Everything that the panel is painted from.
    pub(super) fn panel_view(&self) -> PanelView<'_> {
        PanelView {
            size: self.size,
            metrics: self.metrics,
            settings: self.show.settings(),
            drawings: self.show.drawings_state(),
            desktop: self.host.link(),
        }
    }

    fn controls(&self) -> Controls {
        match &self.screen {
            _ if self.modal.is_some() => Controls::Modal,
            Screen::Show { panel: None, .. } => Controls::Bar,
            Screen::Show { .. } => Controls::Panel {
                offers_undo: self.show.settings().can_undo(),
                names_drawings: self.show.drawings_state() != DrawingsState::NoneNamed,
            },
            Screen::Classroom(open) => Controls::Classroom { has_menu: open.classroom.has_menu() },
        }
    }

    fn expire_notice(&mut self) {
        let now = self.time.now;
        let has_found_controls = match &self.screen {
            Screen::Show { bar, panel: None } => bar.is_shown(now),
            _ => true,
        };
        self.notice
            .take_if(|notice| notice.until() <= now || (notice.is_hint && has_found_controls));
    }

    /// Logs each remark, and shows them all in one notice.
    fn tell(&mut self, remarks: &[String]) {
        for remark in remarks {
            self.files.platform.log(remark);
        }
        if !remarks.is_empty() {
            self.notify(summary(remarks));
        }
    }
}

impl Screen {
    /// The show, with none of its controls in sight.
    fn show(now: f64, host: &Host) -> Self {
        Self::Show { bar: Bar::new(now, host.fills_monitor()).into(), panel: None }
    }

    fn session(&self) -> Option<&Session> {
        match self {
            Self::Show { .. } => None,
            Self::Classroom(session) => Some(session),
        }
    }

    fn session_mut(&mut self) -> Option<&mut Session> {
        match self {
            Self::Show { .. } => None,
            Self::Classroom(session) => Some(session),
        }
    }
}
