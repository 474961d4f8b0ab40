//! `casteljau`: the show in a window.

use anyhow::Result;

use super::options::{self, ShowOptions};
use crate::app::{App, Player};
use crate::picture::Size;
use crate::show::Moment;
use crate::{desktop, window};

const WINDOW_SIZE: Size = Size::new(1280, 720);

pub fn run(options: &ShowOptions) -> Result<()> {
    let themes = options::themes();
    let show = options.show(&themes, WINDOW_SIZE)?;
    // The very start of the show is an empty screen, which is no picture to pause on.
    let start = if options.paused { show.time_at(0, Moment::TELLING) } else { 0.0 };
    let time = options.moment(&show).unwrap_or(start);
    let window = window::Options {
        size: show.size(),
        fullscreen: options.fullscreen,
        fps: options.fps.unwrap_or(60),
    };
    window::run(
        App::new(Player::new(show, time, options.paused), themes, desktop::saving_folder()),
        window,
    )
}
