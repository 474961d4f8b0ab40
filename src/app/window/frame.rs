//! Putting a frame together: the show or the classroom, and the controls and the text over it.

use super::{Modal, Screen, Window};
use crate::app::show::bar;
use crate::app::{keys, overlay};
use crate::picture::{Colour, Picture, Side, Strips};

impl Window {
    /// The frame, with any text over it.
    pub(in crate::app) fn picture(&mut self) -> Picture {
        if self.is_blank() {
            return Picture::new(self.size, Colour::BLACK);
        }
        let mut picture = self.bare_picture();
        overlay::add_legibly(&mut picture, |picture| {
            // A web page has elements of its own for notices and for the help.
            if self.host.is_page() {
                self.add_controls(picture);
            } else {
                self.add_notice(picture);
                self.add_controls(picture);
                self.add_modal(picture);
            }
        });
        picture
    }

    /// The picture without the text over it.
    pub(in crate::app) fn bare_picture(&mut self) -> Picture {
        match &self.screen {
            Screen::Show { .. } => self.show.player.picture(),
            Screen::Classroom(session) => session.classroom.picture(),
        }
    }

    /// Takes the words for the painter. Returns whether the readout on screen has other words.
    pub(in crate::app) fn note_painter(&mut self, painter: &str) -> bool {
        let has_changed = self.painter != painter;
        if has_changed {
            self.painter = painter.to_owned();
        }
        has_changed && self.shows_readout
    }

    fn add_notice(&self, picture: &mut Picture) {
        let Some(notice) = &self.notice else { return };
        let mut area = picture.size.rect();
        match self.classroom() {
            Some(classroom) => area = classroom.viewport(),
            None => _ = area.cut(Side::Bottom, bar::clearance(picture.size, self.metrics)),
        }
        notice.paint(picture, &self.theme(), area, self.time.now, self.is_moving());
    }

    /// Adds the bar and the readout to a picture of the show, and widens it for any open panel.
    fn add_controls(&mut self, picture: &mut Picture) {
        if let Screen::Show { bar, panel } = &self.screen {
            let bar = bar.picture(self.time.now, &mut self.show.player, self.metrics);
            let panel = panel.map(|panel| panel.picture(self.panel_view()));
            picture.size = self.size;
            for mark in bar.into_iter().chain(panel).flat_map(|controls| controls.marks) {
                picture.add(mark);
            }
        }
        let theme = self.theme();
        if self.shows_readout && self.classroom().is_none() {
            let show = self.show.player.readout(self.time.frame_rate);
            overlay::readout(picture, &theme, &format!("{show}\n{}", self.painter));
        } else if self.loading.is_busy() {
            overlay::readout(picture, &theme, "Opening…");
        }
    }

    fn add_modal(&self, picture: &mut Picture) {
        let theme = self.theme();
        match self.modal {
            Some(Modal::Help) if self.classroom().is_some() => {
                overlay::help(picture, &theme, &keys::classroom_help())
            }
            Some(Modal::Help) => overlay::help(picture, &theme, &keys::show_help()),
            Some(Modal::QuitQuestion) => {
                let question = "Quit? Press Esc again, or any other key to go on";
                overlay::question(picture, &theme, question)
            }
            Some(Modal::Blank) | None => {}
        }
    }
}
