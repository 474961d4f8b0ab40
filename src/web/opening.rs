//! What the page opens on: as much of its link as can be followed.

use std::rc::Rc;

use super::link::{self, Link};
use super::messages::Start;
use super::platform::{FOLDER, PagePlatform};
use super::sharing;
use crate::app::{App, Host, KeptSettings, LiveShow, Saver, UserFiles, Window};
use crate::classroom::{Classroom, LessonLibrary};
use crate::picture::Size;
use crate::platform::Platform;
use crate::settings::{self, Settings, Themes};
use crate::support::remarks::summary;

/// The link in the page's address, and what is wrong with it.
pub fn read_address(fragment: &str) -> (Link, Vec<String>) {
    if fragment.len() > link::MAX_LENGTH {
        let fault = format!("it is too long: the limit is {} characters", link::MAX_LENGTH);
        return (Link::default(), vec![fault]);
    }
    Link::read(fragment)
}

/// The app that the link asks for. Its notice names the link's `faults`, and any more that come up.
pub fn open(
    start: &Start,
    (mut link, mut faults): (Link, Vec<String>),
    size: Size,
    platform: &Rc<PagePlatform>,
) -> App {
    let themes = Themes::built_in();
    let mut kept = link.settings.clone();
    if link.lesson.is_some() {
        // This t is for the lesson, where it may be in the units of a spline's knots.
        kept.t = None;
    }
    for fault in settings::resolve_leniently(&kept, &themes, platform.hours()).1 {
        kept.remove(&[fault.key]);
        link.settings.remove(&[fault.key]);
        faults.push(fault.cause);
    }
    let mut given = Settings::default();
    // A screensaver was asked for by name, and has no button to start it with.
    if start.prefers_reduced_motion && !link.is_saver && kept.paused.is_none() {
        given.paused = Some(true);
    }
    let settings = KeptSettings::new(kept, given, themes, platform.clone());
    let show = LiveShow::new(settings, None, size, start.chance);
    let mut app = if link.is_saver {
        App::Saver(Saver::embedded(show).into())
    } else {
        App::Window(window(start, &link, show, platform, &mut faults).into())
    };
    if !faults.is_empty() {
        app.notify(format!("The link has a fault: {}", summary(&faults)));
    }
    app
}

/// A window on what a saved page holds, then on the link, and then on what was open before a reload.
fn window(
    start: &Start,
    link: &Link,
    show: LiveShow,
    platform: &Rc<PagePlatform>,
    faults: &mut Vec<String>,
) -> Window {
    let [embedded, resumed] = [&start.embedded, &start.resumed].map(|fragment| {
        let (link, own_faults) = Link::read(fragment);
        faults.extend(own_faults);
        link
    });
    let library = LessonLibrary { folder: FOLDER.into() };
    let files = UserFiles { platform: platform.clone(), library, save_folder: FOLDER.into() };
    let classroom_theme = resumed.settings.theme.as_deref().or(link.settings.theme.as_deref());
    let mut window = Window::new(Host::Page, show, files.clone(), classroom_theme);
    window.set_metrics(start.screen.metrics);
    for link in [&embedded, link, &resumed] {
        if let Err(fault) = sharing::follow(link, &mut window, &files, platform) {
            faults.push(format!("{fault:#}"));
        }
    }
    if resumed.state.is_some() {
        window.adopt_file_of_edits();
    }
    if start.prefers_reduced_motion {
        window.in_classroom(Classroom::pause);
    }
    window
}
