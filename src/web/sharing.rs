//! From a link to what is on screen, and back.

use std::path::Path;

use anyhow::{Context, Error, Result, bail, ensure};

use super::link::{self, Link};
use super::platform::{FOLDER, PagePlatform};
use crate::app::{UserFiles, Window, lesson_on_curve};
use crate::classroom::{Classroom, Lesson, LessonLibrary, lesson_file};
use crate::settings::Settings;
use crate::show::Playlist;
use crate::support::files::{self, TomlFile};

/// Opens the classroom as the link has it, if the link is to the classroom.
pub fn follow(
    link: &Link,
    window: &mut Window,
    files: &UserFiles,
    platform: &PagePlatform,
) -> Result<()> {
    let state = link.state.clone().map(|text| TomlFile::new("its lesson".to_owned(), text));
    let edited = state
        .as_ref()
        .map(|file| lesson_file::read(file, Path::new(FOLDER), platform))
        .transpose()?;
    let mut named =
        link.lesson.as_ref().and_then(|name| files.library.open(name, platform)).transpose()?;
    let step = link.step.unwrap_or(0);
    // The lesson may have changed since the link was made, and then the link's own steps count.
    if let Some(edited) = &edited {
        let count = edited.steps.len();
        named
            .take_if(|named| step >= named.steps.len() || ![1, named.steps.len()].contains(&count));
    }
    match (named, edited.zip(state)) {
        (Some(named), Some((edited, _))) => {
            let first = if edited.steps.len() == 1 { step } else { 0 };
            window.open_lesson(named, |classroom| classroom.restore(&edited, first, step));
        }
        // A curve that was only being studied must not come back from a reload as a lesson.
        (None, Some((edited, _))) if link.lesson.is_none() && is_bare_figure(&edited) => {
            window.open_lesson(edited, |_| ());
        }
        (None, Some((edited, file))) => {
            let step = step.min(edited.steps.len() - 1);
            window.open_lesson(platform.hold_lesson(edited.clone(), &file), |classroom| {
                if edited.steps.iter().all(|step| step.view_state.answers.is_empty()) {
                    classroom.go_to(step);
                } else {
                    // The link's tries stand alone, and are not followed by those of this browser.
                    classroom.restore(&edited, 0, step);
                }
            });
        }
        (Some(named), None) => {
            let lesson = named.with_y_up(link.settings.y_up);
            window.open_lesson(lesson, |classroom| go_to_place(link, classroom))?;
        }
        (None, None) => match &link.lesson {
            Some(name) => {
                let names = files.library.names(platform);
                bail!(files::unknown_word("lesson", name, names.iter().map(String::as_str)));
            }
            None if link.teaches => {
                let show = |_| window.show().player.show.clone();
                let lesson = lesson_on_curve(&link.settings, show)?;
                window.open_lesson(lesson.with_y_up(link.settings.y_up), |_| ());
            }
            None if link.step.is_some() => {
                // A saved page has opened its own lesson by now.
                window
                    .in_classroom(|classroom| classroom.go_to(step.min(classroom.step_count() - 1)))
                    .context("a step needs a lesson, as in lesson=cubic&step=2")?;
            }
            None => {}
        },
    }
    Ok(())
}

fn is_bare_figure(lesson: &Lesson) -> bool {
    let asks_nothing = lesson.steps[0].view_state.problem.is_none();
    lesson.title.is_empty() && lesson.steps.len() == 1 && asks_nothing
}

/// Goes to the step and the t that the link names.
fn go_to_place(link: &Link, classroom: &mut Classroom) -> Result<()> {
    let (step, count) = (link.step.unwrap_or(0), classroom.step_count());
    ensure!(step < count, "there is no step {}: the lesson has {count}", step + 1);
    classroom.go_to(step);
    link.settings.t.map_or(Ok(()), |t| classroom.set_t(t)).map_err(Error::msg)
}

/// A link to what is on screen, for someone else.
pub fn link_to_send(window: &Window) -> Result<String> {
    let link = match window.classroom() {
        Some(classroom) => {
            let mut link = Link::default();
            // Only the built-in lessons are in everyone's page.
            if classroom.origin().path.is_none() {
                link.lesson = classroom.origin().name.clone();
                link.step = link.lesson.as_ref().map(|_| classroom.step());
            }
            if classroom.has_answers() {
                link = Link { lesson: link.lesson, ..whole_lesson(classroom) };
            } else if link.lesson.is_none() || classroom.is_changed() {
                link.state = Some(lesson_file::write(&classroom.snapshot()));
            }
            link
        }
        None => link_to_show(window)?,
    };
    let fragment = link.write();
    ensure!(
        fragment.len() <= link::MAX_LENGTH,
        "This is too large for a link. Save it as a page instead"
    );
    Ok(fragment)
}

fn link_to_show(window: &Window) -> Result<Link> {
    let player = &window.show().player;
    if let Playlist::Drawings(_) = player.show.settings().playlist {
        bail!("A link cannot hold the files that are playing. Open one from the classroom instead");
    }
    let settings = Settings {
        seed: Some(player.show.settings().seed),
        theme: Some(player.show.appearance().theme.name.clone()),
        time: Some((player.time() * 1000.0).round() / 1000.0),
        t: None,
        paused: player.paused.then_some(true),
        ..window.show().settings().current().clone()
    };
    Ok(Link { settings, ..Link::default() })
}

/// A link to the classroom with every edit, for this browser after a reload.
pub fn link_to_resume(classroom: &Classroom) -> String {
    let settings = Settings { theme: Some(classroom.theme.name.clone()), ..Settings::default() };
    Link { settings, lesson: classroom.origin().name.clone(), ..whole_lesson(classroom) }.write()
}

/// The name of a saved page, and the link that it opens on.
pub fn saved_page(window: &Window) -> Result<(String, String)> {
    let classroom = window.classroom().context("Open a lesson first")?;
    let link = whole_lesson(classroom);
    let length = link.state.as_ref().map_or(0, String::len);
    ensure!(
        length <= link::MAX_MEGABYTES << 20,
        "This lesson is too large for a page: the limit is {} MB",
        link::MAX_MEGABYTES
    );
    Ok((format!("{}.html", LessonLibrary::stem_for(classroom.title())), link.write()))
}

fn whole_lesson(classroom: &Classroom) -> Link {
    let state = lesson_file::write(&classroom.edited_lesson());
    Link { step: Some(classroom.step()), state: Some(state), ..Link::default() }
}
