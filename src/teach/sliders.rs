//! Between the sliders' places and the numbers that they stand for.

use std::ops::RangeInclusive;

use super::Classroom;
use super::board::View;
use super::ui::Slider;
use crate::curve::lerp;
use crate::geometry::Rect;

/// The weight at the right end of its slider. The middle is 1.
const HEAVIEST: f64 = 16.0;

impl Classroom {
    /// Subdivision's tolerance, in the figure's units.
    pub(super) fn tolerance(&self) -> f64 {
        let range = self.tolerances();
        // Far below the slider's range, there would be more pieces than can be drawn.
        self.board.tolerance.map_or(two_digits((range.start() * range.end()).sqrt()), |tolerance| {
            tolerance.max(range.start() / 100.0)
        })
    }

    fn tolerances(&self) -> RangeInclusive<f64> {
        let size =
            Rect::bounding(self.curve().unweighted().points().iter().copied()).size().length();
        let power = if size > 1e-100 { 10_f64.powf(size.log10().round()) } else { 1.0 };
        power / 2000.0..=power / 5.0
    }

    /// Where a slider stands, from 0 to 1.
    pub(super) fn position(&self, slider: Slider) -> f64 {
        let position = match slider {
            Slider::T => self.board.t,
            Slider::Weight => (self.figure().control(self.weighed()).weight / HEAVIEST).powf(0.25),
            Slider::Tolerance => (self.tolerance() / self.tolerances().start())
                .log(self.tolerances().end() / self.tolerances().start()),
        };
        position.clamp(0.0, 1.0)
    }

    pub(super) fn slide(&mut self, slider: Slider, position: f64) {
        let position = position.clamp(0.0, 1.0);
        match slider {
            Slider::T => self.set_t((position * 100.0).round() / 100.0),
            Slider::Weight => {
                let handle = self.weighed();
                self.history_mut()
                    .figure
                    .set_weight(handle, two_digits(HEAVIEST * position.powi(4)));
            }
            Slider::Tolerance => {
                let (least, most) = self.tolerances().into_inner();
                self.board.tolerance =
                    Some(two_digits(lerp(least.ln(), most.ln(), position).exp()));
            }
        }
    }

    pub(super) fn notch(&mut self, slider: Slider, notches: f64, view: View) {
        const NOTCHES: f64 = 24.0;
        self.slide(slider, ((self.position(slider) * NOTCHES).round() + notches) / NOTCHES);
        self.board.views.insert(view);
    }
}

fn two_digits(number: f64) -> f64 {
    format!("{number:.1e}").parse().unwrap_or(number)
}
