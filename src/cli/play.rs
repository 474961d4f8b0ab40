//! `casteljau` and `casteljau saver`: the show on screen.

use std::time::Instant;

use anyhow::Result;
use clap::{ArgMatches, Args};

use super::options::ShowOptions;
use super::setup::Setup;
use super::{monitors, values};
use crate::app::{App, Player, Role};
use crate::desktop::{self, Placement};
use crate::picture::Size;
use crate::show::Moment;
use crate::window;

const WINDOW_SIZE: Size = Size::new(1280, 720);

#[derive(Args, Debug)]
pub struct Play {
    #[command(flatten)]
    show: ShowOptions,

    /// Draws inside this window, for XScreenSaver [default: $XSCREENSAVER_WINDOW]
    #[arg(long, value_name = "ID", value_parser = values::window_id, help_heading = "Screensaver hosts")]
    window_id: Option<u64>,

    /// Draws on the desktop's background, unless a window is named
    #[arg(long, help_heading = "Screensaver hosts")]
    root: bool,
}

impl Play {
    /// Plays in this role, unless a host has given it a window to play in.
    pub fn run(&self, role: Role, flags: &ArgMatches) -> Result<()> {
        let host_window = || values::window_id(&std::env::var("XSCREENSAVER_WINDOW").ok()?).ok();
        let parent = self.window_id.or_else(host_window);
        let role = if parent.is_some() || self.root { Role::Guest } else { role };
        let (mut setup, warning) = match Setup::load(flags) {
            // A screensaver that gave up would leave a black screen, or none.
            Err(error)
                if role == Role::Guest || (role == Role::Saver && !error.is::<super::Usage>()) =>
            {
                (
                    Setup::without_files(flags)?,
                    Some(format!("{error:#}. Playing without the settings.")),
                )
            }
            loaded => (loaded?, None),
        };
        let show = setup.show(WINDOW_SIZE)?;
        if role != Role::Window {
            // What is set for the window must not leave a screensaver still, or a monitor bare.
            (setup.options.paused, setup.options.monitor) =
                (self.show.paused, self.show.monitor.clone());
        }
        let paused = setup.options.paused == Some(true);
        // The very start of the show is an empty screen, which is no picture to pause on.
        let time = setup.moment(&show).unwrap_or(if paused {
            show.time_at(0, Moment::TELLING)
        } else {
            0.0
        });
        let mut options = window::Options {
            size: show.size(),
            placement: Placement::Inside(parent),
            fps: setup.options.fps,
            crew: 1,
        };
        if role != Role::Guest {
            monitors::place(&mut options, &setup.options, role)?;
        }
        let mut player = Player::new(show, time, paused);
        if let Some(warning) = warning.as_ref().filter(|_| desktop::crew::position() == 0) {
            crate::report(warning);
        }
        if let Some(outcome) = parent.and_then(|parent| preview(parent, &mut player)) {
            return outcome;
        }
        let mut app = App::new(role, player, setup.themes, desktop::saving_folder());
        warning.into_iter().for_each(|warning| app.say(warning));
        window::run(app, options)
    }
}

/// Plays inside `parent` on a system where that takes no window of ours.
fn preview(parent: u64, player: &mut Player) -> Option<Result<()>> {
    let mut last_frame = Instant::now();
    desktop::paint_inside(parent, &mut |size| {
        player.advance(
            std::mem::replace(&mut last_frame, Instant::now()).elapsed().as_secs_f64().min(0.5),
        );
        player.show.resize(size);
        player.picture()
    })
}
