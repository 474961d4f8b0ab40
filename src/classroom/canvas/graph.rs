//! A small graph with numbered axes, for a panel.

use super::{Ui, fractions};
use crate::classroom::model::camera::round_step;
use crate::classroom::model::notation;
use crate::curve::{Point, lerp, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Colour, Side, Strips, font};

/// The least distance between numbers on each axis, in ems.
const NUMBER_SPACING: Point = xy(4.2, 2.0);

/// The mapping from a graph's values to the screen, with y upward.
#[derive(Clone, Copy)]
pub struct Graph {
    pub area: Rect,
    values: Rect,
}

impl Graph {
    /// Draws the axes for this range of values, and labels the horizontal axis with `name`.
    pub fn new(ui: &mut Ui, bounds: Rect, values: Rect, name: &str) -> Self {
        let em = ui.em;
        let values = with_nonzero_size(values);
        let mut area = bounds;
        area.cut(Side::Top, 0.7 * em);
        area.cut(Side::Bottom, 1.8 * em);
        area.cut(Side::Right, font::width(name, em) + 0.8 * em);
        let heights =
            ticks(values.min.y(), values.max.y(), area.height() / (NUMBER_SPACING.y() * em));
        let widest = heights.iter().map(|(_, text)| font::width(text, em)).fold(0.0, f64::max);
        area.cut(Side::Left, (widest + 0.6 * em).min(4.5 * em));
        let graph = Self { area, values };

        let grey = ui.grey(0.7);
        let line_colour = |ui: &Ui, value: f64| ui.grey(if value == 0.0 { 0.5 } else { 0.12 });
        for (y, text) in heights {
            let [left, right] = [values.min.x(), values.max.x()].map(|x| graph.position(xy(x, y)));
            ui.line(left, right, 0.05, line_colour(ui, y));
            ui.text_if_free(text, left - xy(0.45 * em, 0.0), Align::Right, grey, bounds);
        }
        let count = area.width() / (NUMBER_SPACING.x() * em);
        for (x, text) in ticks(values.min.x(), values.max.x(), count) {
            let [bottom, top] = [values.min.y(), values.max.y()].map(|y| graph.position(xy(x, y)));
            ui.line(bottom, top, 0.05, line_colour(ui, x));
            ui.text_if_free(text, bottom + xy(0.0, 1.15 * em), Align::Centre, grey, bounds);
        }
        ui.text_if_free(name, area.max + xy(0.5 * em, -0.35 * em), Align::Left, grey, bounds);
        graph
    }

    /// Draws axes for this range of t, tall enough for `value` and for the heights in `also`.
    pub fn against_t(
        ui: &mut Ui,
        bounds: Rect,
        [least, most]: [f64; 2],
        value: impl Fn(f64) -> f64,
        also: &[f64],
    ) -> Self {
        let samples = fractions(64).map(|fraction| value(lerp(least, most, fraction)));
        let heights = samples.chain(also.iter().copied()).filter(|height| height.abs() < 1e30);
        let corners = heights.flat_map(|height| [xy(least, height), xy(most, height)]);
        Self::new(ui, bounds, Rect::bounding(corners), "t")
    }

    /// The screen position of a value, clamped to the graph's edges.
    pub fn position(self, value: Point) -> Point {
        let Point([x, y]) = self.values.fraction_of(self.values.clamp(value));
        self.area.at(xy(x, 1.0 - y))
    }

    /// Plots a function of the horizontal coordinate.
    pub fn plot(self, ui: &mut Ui, value: impl Fn(f64) -> f64, ems: f64, colour: Colour) {
        let at = |x: f64| self.position(xy(x, value(x)));
        let Rect { min, max } = self.values;
        ui.plot(|fraction| at(lerp(min.x(), max.x(), fraction)), ems, colour);
    }

    /// Draws a vertical line at `x`.
    pub fn cursor(self, ui: &mut Ui, x: f64) {
        let [bottom, top] =
            [self.values.min.y(), self.values.max.y()].map(|y| self.position(xy(x, y)));
        ui.line(bottom, top, 0.07, ui.palette.trail);
    }
}

fn with_nonzero_size(mut values: Rect) -> Rect {
    for axis in 0..2 {
        if values.size().0[axis] <= 1e-9 * values.max.0[axis].abs() {
            values.min.0[axis] -= 1.0;
            values.max.0[axis] += 1.0;
        }
    }
    values
}

/// At most about `count` round numbers from `least` to `most`, each with its text.
pub fn ticks(least: f64, most: f64, count: f64) -> Vec<(f64, String)> {
    let step = round_step((most - least) / count.clamp(1.0, 200.0));
    let decimals = (-step.log10().floor()).clamp(0.0, 12.0) as usize;
    let first = (least / step - 1e-9).ceil();
    let values = (0..=200).map(|index| (first + f64::from(index)) * step);
    values
        .take_while(|&value| value <= most + 1e-9 * step)
        .map(|value| (value, notation::number(value, decimals)))
        .collect()
}
