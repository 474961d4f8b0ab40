//! Laying out the classroom's picture.

use super::board::View;
use super::stage::{self, Camera};
use super::ui::{LEADING, Ui};
use super::{Classroom, formula, notation, panels};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Picture, Side, Strips, font};

/// Sizes of text to try, in ems, from the handsomest to the smallest.
const CAPTION_SIZES: [f64; 4] = [1.65, 1.45, 1.3, 1.15];
const FORMULA_SIZES: [f64; 3] = [1.4, 1.2, 1.0];
const MOST_CAPTION_LINES: usize = 3;

impl Classroom {
    pub fn picture(&mut self) -> Picture {
        let ui = self.compose();
        let target = self.pointer.place.and_then(|place| ui.target_at(place));
        if self.hover(target) { self.compose().picture } else { ui.picture }
    }

    /// Where the figure is, which is also where a notice hides least.
    pub fn stage(&mut self) -> Rect {
        self.camera().area
    }

    pub(super) fn camera(&mut self) -> Camera {
        match self.camera {
            Some(camera) => camera,
            None => {
                self.compose();
                self.camera()
            }
        }
    }

    pub(super) fn compose(&mut self) -> Ui {
        let mut ui = Ui::new(self.size, &self.theme, self.pointer.place);
        let screen = self.size.rect();
        let em = ui.em;
        let mut room = screen.inset(0.5 * em);
        room.cut(Side::Left, 0.8 * em);
        room.cut(Side::Right, 0.8 * em);
        let controls = self.has_controls.then(|| room.cut(Side::Bottom, 5.0 * em));
        let (formula_size, formula_rows) = self.formula_layout(room.width() / em);
        let formula =
            room.cut(Side::Bottom, formula_rows as f64 * formula_size * LEADING * em + 0.4 * em);
        let (caption_size, caption) = self.caption_lines(room.width() / em);
        // One line has the same room at every size, so the stage holds still from step to step.
        let heading =
            room.cut(Side::Top, (caption.len() as f64 * caption_size * LEADING).max(3.0) * em);
        let columns = panels::arrange(self, &ui, &mut room);

        let camera = Camera::follow(self.camera, self, room, em);
        self.camera = Some(camera);
        stage::paint(self, &camera, &mut ui);
        // Whatever strays off the stage goes under the margins.
        let mut outside = screen;
        for (side, depth) in [
            (Side::Top, room.min.y()),
            (Side::Bottom, screen.max.y() - room.max.y()),
            (Side::Left, room.min.x()),
            (Side::Right, screen.max.x() - room.max.x()),
        ] {
            ui.picture.fill(outside.cut(side, depth).corners(), ui.palette.background);
        }

        write_lines(&mut ui, caption, heading, Align::Left, caption_size);
        if self.board.shows(View::Formula) {
            let lines = formula::lines(
                self.curve(),
                self.board.shown_t(),
                &self.result(camera.decimals),
                formula.width() / em / formula_size,
            );
            write_lines(&mut ui, lines, formula, Align::Centre, formula_size);
        }
        panels::paint(self, &mut ui, columns);
        if let Some(controls) = controls {
            self.paint_controls(&mut ui, controls);
        }
        ui
    }

    fn result(&self, decimals: usize) -> String {
        let nd_curve = self.figure().nd_curve(self.board.in_hand);
        let point = &nd_curve.curve.point_at(self.board.shown_t()).point.0[..nd_curve.dimensions];
        if self.board.shows(View::Coordinates) {
            format!(" =\u{a0}{}", notation::coordinates(point, decimals + 1))
        } else {
            String::new()
        }
    }

    /// The formula's size and its number of lines, which must not change as t does.
    fn formula_layout(&self, room: f64) -> (f64, usize) {
        if !self.board.shows(View::Formula) {
            return (1.0, 0);
        }
        let widest = notation::coordinates(
            &vec![-1111.11; self.figure().nd_curve(self.board.in_hand).dimensions],
            2,
        );
        let longest_result = &if self.board.shows(View::Coordinates) {
            format!(" = {widest}")
        } else {
            String::new()
        };
        let fits =
            |size: &f64| formula::lines(self.curve(), 0.5, longest_result, room / size).len() == 1;
        FORMULA_SIZES.into_iter().find(fits).map_or((1.0, 2), |size| (size, 1))
    }

    fn caption_lines(&self, room: f64) -> (f64, Vec<String>) {
        let caption = if self.board.caption.is_empty() {
            self.description()
        } else {
            self.board.caption.clone()
        };
        let size = CAPTION_SIZES
            .into_iter()
            .find(|&size| font::width(&caption, size) <= room)
            .unwrap_or(CAPTION_SIZES[3]);
        (size, font::wrap_within(&caption, size, room, MOST_CAPTION_LINES))
    }

    pub(super) fn description(&self) -> String {
        let what = match self.curve().degree() {
            0 => "A dot: nothing to interpolate".to_owned(),
            1 => "Line: one round of interpolation".to_owned(),
            2 => "Quadratic: two rounds of interpolation".to_owned(),
            3 => "Cubic: three rounds of interpolation".to_owned(),
            degree => format!("Degree {degree}: {degree} rounds of interpolation"),
        };
        match self.figure().curves.len() {
            1 => what,
            count => format!("Curve {} of {count}. {what}", self.board.in_hand + 1),
        }
    }
}

/// Writes lines of this size in the middle of a strip.
fn write_lines(ui: &mut Ui, lines: Vec<String>, strip: Rect, align: Align, size: f64) {
    let middle = (lines.len() as f64 - 1.0) / 2.0;
    for (row, line) in lines.into_iter().enumerate() {
        ui.text(
            line,
            strip.shifted(xy(0.0, (row as f64 - middle) * size * LEADING * ui.em)),
            align,
            size,
            ui.palette.ink,
        );
    }
}
