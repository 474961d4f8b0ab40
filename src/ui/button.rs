//! Buttons, alone and in rows.

use super::canvas::Canvas;
use super::icon::Icon;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};

impl<Target: Copy + Default> Canvas<Target> {
    /// The width that a button needs for this text.
    pub fn button_width(&self, text: &str) -> f64 {
        (font::width(text, self.em) + 1.3 * self.em).max(self.target_size(2.0))
    }

    /// Draws a button in the middle of the strip `bounds`, greyed out if there is no command.
    pub fn button(&mut self, text: &str, bounds: Rect, command: Option<impl Into<Target>>) {
        let is_hovered = command.is_some() && self.is_hovered(bounds);
        let fill = self.grey(if is_hovered { 0.2 } else { 0.08 });
        self.pill(self.button_face(bounds), fill);
        let ink = self.grey(if command.is_some() { 0.9 } else { 0.35 });
        self.text(text, bounds, Align::Centre, 1.0, ink);
        if let Some(command) = command {
            self.add_target(bounds, command.into());
        }
    }

    /// Draws a button that shows only an icon, with a disc behind the icon while it is pointed at.
    pub fn icon_button(&mut self, icon: Icon, bounds: Rect, command: impl Into<Target>) {
        let is_hovered = self.is_hovered(bounds);
        let across = bounds.width().min(bounds.height()).min(2.3 * self.em) / self.em;
        if is_hovered {
            self.dot(bounds.centre(), across, self.grey(0.2));
        }
        self.icon(icon, bounds.centre(), 1.3, self.grey(if is_hovered { 1.0 } else { 0.88 }));
        self.add_target(bounds, command.into());
    }

    /// The part of the strip `bounds` that a button fills.
    pub fn button_face(&self, bounds: Rect) -> Rect {
        let height = (1.7 * self.em).max(0.8 * self.metrics.min_target);
        let half = xy(bounds.width(), height) / 2.0;
        Rect::new(bounds.centre() - half, bounds.centre() + half)
    }

    /// Draws a row of buttons, and cuts their space off the left of the strip `bounds`.
    pub fn buttons(&mut self, buttons: &[(&str, impl Into<Target> + Copy)], bounds: &mut Rect) {
        let needed: f64 = buttons.iter().map(|(text, _)| self.button_width(text)).sum();
        let squeeze = (bounds.width() / needed).min(1.0);
        let gap = ((bounds.width() - needed) / buttons.len() as f64).clamp(0.0, 0.3 * self.em);
        for &(text, command) in buttons {
            let width = squeeze * self.button_width(text);
            self.button(text, bounds.cut(Side::Left, width), Some(command));
            bounds.cut(Side::Left, gap);
        }
    }

    /// Draws groups of buttons across the strip `area`, with the spare room between the groups.
    pub fn button_groups<Command: Into<Target> + Copy>(
        &mut self,
        groups: &[&[(&str, Option<Command>)]],
        mut area: Rect,
    ) {
        let inner_gap = 0.2 * self.em;
        let needed: f64 =
            groups.concat().iter().map(|(text, _)| self.button_width(text) + inner_gap).sum();
        let squeeze = ((area.width() + inner_gap) / needed).min(1.0);
        let outer_gap =
            (area.width() + inner_gap - needed).max(0.0) / (groups.len() - 1).max(1) as f64;
        for group in groups {
            for &(text, command) in *group {
                self.button(text, area.cut(Side::Left, squeeze * self.button_width(text)), command);
                area.cut(Side::Left, squeeze * inner_gap);
            }
            area.cut(Side::Left, outer_gap);
        }
    }
}
