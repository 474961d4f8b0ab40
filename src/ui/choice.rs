//! Controls that show a choice: chips, which are on or off, and switches.

use super::canvas::Canvas;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};

/// A button that is on or off.
pub struct Chip<Target> {
    pub text: String,
    pub is_on: bool,
    /// What pressing the chip does, or `None` if the chip is greyed out.
    pub target: Option<Target>,
}

impl<Target: Copy + Default> Canvas<Target> {
    /// Draws a row of chips that fills the strip `area`.
    pub fn chips(&mut self, chips: &[Chip<Target>], mut area: Rect) {
        let (em, gap) = (self.em, 0.3 * self.em);
        let needed: f64 = chips.iter().map(|chip| font::width(&chip.text, em) + gap).sum();
        let padding = (area.width() + gap - needed) / chips.len() as f64;
        for Chip { text, is_on, target } in chips {
            let bounds = area.cut(Side::Left, (font::width(text, em) + padding).max(0.0));
            area.cut(Side::Left, gap);
            if !is_on || target.is_none() {
                self.button(text, bounds, *target);
                continue;
            }
            let (face, accent) = (self.button_face(bounds), self.palette.trail);
            let strength = if self.is_hovered(bounds) { 0.36 } else { 0.24 };
            self.pill(face, self.palette.background.lerp_oklab(accent, strength));
            self.rounded_outline(face, f64::MAX, self.pen(0.07, accent.faded(0.8)));
            self.text(text, bounds, Align::Centre, 1.0, self.palette.ink);
            self.add_target(bounds, target.unwrap_or_default());
        }
    }

    /// Draws a switch at the left of the strip `bounds`, and its text. All of the strip can be pressed.
    pub fn switch(&mut self, Chip { text, is_on, target }: Chip<Target>, mut bounds: Rect) {
        let is_hovered = target.is_some() && self.is_hovered(bounds);
        if let Some(target) = target {
            self.add_target(bounds, target);
        }
        let middle = bounds.cut(Side::Left, 2.3 * self.em).centre();
        let [off, on] = [-0.5, 0.5].map(|x| middle + xy(x * self.em, 0.0));
        let track = if is_on {
            self.palette.trail
        } else {
            self.grey(if is_hovered { 0.38 } else { 0.28 })
        };
        self.line(off, on, 1.25, track);
        let ink = self.grey(if target.is_some() { 0.9 } else { 0.35 });
        self.dot(
            if is_on { on } else { off },
            0.9,
            if is_on { self.palette.background } else { ink },
        );
        bounds.cut(Side::Left, 0.6 * self.em);
        self.shortened_text(&text, bounds, Align::Left, ink);
    }
}
