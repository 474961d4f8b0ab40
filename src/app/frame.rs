//! Putting a frame together: the show or the classroom, and the controls and the text over it.

use super::show::bar;
use super::{App, Role, keys, overlay, saver};
use crate::picture::{Colour, Picture, Side, Strips};

/// Controls and notices dim with the show only this far, so that they stay legible.
const MIN_CONTROLS_BRIGHTNESS: f32 = 0.7;

impl App {
    /// The frame, with any text over it.
    pub(super) fn picture(&mut self) -> Picture {
        if self.is_blank {
            return Picture::new(self.size, Colour::BLACK);
        }
        let mut picture = self.bare_picture();
        let brightness = picture.brightness;
        picture.brightness = brightness.max(MIN_CONTROLS_BRIGHTNESS);
        self.add_overlays(&mut picture);
        // The painters dim the static layers by this.
        picture.brightness = brightness;
        picture
    }

    /// Adds any notice, the controls, and the help.
    fn add_overlays(&mut self, picture: &mut Picture) {
        let theme = self.theme();
        if let Some(notice) = self.notice.as_ref().filter(|_| self.role != Role::Page) {
            let mut area = picture.size.rect();
            match &self.session {
                Some(session) => area = session.classroom.viewport(),
                None => _ = area.cut(Side::Bottom, bar::clearance(picture.size, self.metrics)),
            }
            notice.paint(picture, &theme, area, self.time.now, self.is_moving());
        }
        if self.session.is_none() {
            self.add_controls(picture);
        }
        if self.shows_readout && self.session.is_none() {
            overlay::readout(picture, &theme, &self.player.readout(self.time.frame_rate));
        }
        if self.role == Role::Page {
            return;
        }
        if self.shows_help {
            let lines =
                if self.session.is_some() { keys::classroom_help() } else { keys::show_help() };
            overlay::help(picture, &theme, &lines);
        } else if self.asks_to_quit {
            overlay::question(picture, &theme, "Quit? Press Esc again, or any other key to go on");
        }
        if self.pending_drawings.is_some() && self.role == Role::Window && !self.shows_readout {
            overlay::readout(picture, &theme, "Opening…");
        }
        if self.is_fading_in() {
            saver::fade_in(picture, self.time.now);
        }
    }

    /// Adds the bar to a picture of the show, and widens the picture for any open panel.
    fn add_controls(&mut self, picture: &mut Picture) {
        let bar = self.bar.picture(self.time.now, &mut self.player, self.metrics);
        let panel = self.panel.as_ref().map(|panel| panel.picture(self.panel_view()));
        picture.size = self.size;
        for mark in bar.into_iter().chain(panel).flat_map(|controls| controls.marks) {
            picture.add(mark);
        }
    }
}
