//! Sliders: the link between a knob's position and the number that it stands for.

use super::editor::Editor;
use crate::curve::lerp;

/// How many steps of a key take a slider from end to end.
const NOTCHES: f64 = 24.0;

/// A number of the editor's that can be slid. Positions run from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub struct Slider {
    /// For a screen reader.
    pub name: &'static str,
    /// In ems.
    pub knob_size: f64,
    pub get: fn(&Editor) -> f64,
    pub set: fn(&mut Editor, f64),
}

/// The slider for t, which stops at hundredths.
pub const T_SLIDER: Slider = Slider {
    name: "t",
    knob_size: 1.5,
    get: |editor| {
        let [least, most] = editor.t_range();
        (editor.view_state.t - least) / (most - least)
    },
    set: |editor, position| {
        let [least, most] = editor.t_range();
        editor.slide_t(lerp(least, most, position));
    },
};

impl Slider {
    /// Where the knob stands.
    pub fn position(self, editor: &Editor) -> f64 {
        (self.get)(editor).clamp(0.0, 1.0)
    }

    /// Moves the knob, no further than either end.
    pub fn slide(self, editor: &mut Editor, position: f64) {
        (self.set)(editor, position.clamp(0.0, 1.0));
    }

    /// Moves the knob by so many notches.
    pub fn step(self, editor: &mut Editor, notches: isize) {
        let notch = (self.position(editor) * NOTCHES).round() + notches as f64;
        self.slide(editor, notch / NOTCHES);
    }
}

/// The number rounded to two significant digits, which is as finely as a knob can be placed.
pub fn two_digits(number: f64) -> f64 {
    format!("{number:.1e}").parse().unwrap_or(number)
}
