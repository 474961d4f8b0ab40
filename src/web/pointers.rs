//! A browser's pointer events: a mouse, a pen, and one finger or two.

use crate::classroom::ZOOM_STEP;
use crate::curve::Point;
use crate::ui::input::{Button, Input};

/// The parts of a `PointerEvent` that matter.
#[derive(Clone, Copy, Debug, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct BrowserPointer {
    pub phase: Phase,
    pub id: i64,
    pub at: [f64; 2],
    pub button: i32,
    pub is_touch: bool,
    pub shift: bool,
}

/// What the pointer did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Phase {
    Down,
    Move,
    Up,
    Leave,
}

/// The first finger is the mouse. A second holds Shift, and spreading the two turns the wheel.
#[derive(Default)]
pub struct Pointers {
    first: Option<Finger>,
    second: Option<Finger>,
}

#[derive(Clone, Copy)]
struct Finger {
    id: i64,
    position: Point,
}

impl Pointers {
    /// What an event means to the app.
    pub fn inputs(&mut self, event: BrowserPointer) -> Vec<Input> {
        let position = Point(event.at);
        if event.is_touch {
            return self.touch(event.phase, Finger { id: event.id, position });
        }
        let input = match (event.phase, event.button) {
            (Phase::Down, 0) => Input::Press(Button::Left, position),
            (Phase::Down, 2) => Input::Press(Button::Right, position),
            (Phase::Down, _) => Input::Press(Button::Other, position),
            (Phase::Move, _) => Input::Move(position),
            (Phase::Up, _) => Input::Release,
            (Phase::Leave, _) => Input::Leave,
        };
        vec![Input::Shift(event.shift), input]
    }

    /// Whether a finger is acting as the mouse.
    pub fn is_touching(&self) -> bool {
        self.first.is_some()
    }

    fn touch(&mut self, phase: Phase, finger: Finger) -> Vec<Input> {
        let is_first = self.first.is_some_and(|first| first.id == finger.id);
        let is_second = self.second.is_some_and(|second| second.id == finger.id);
        let spread = self.spread();
        let mut inputs = Vec::new();
        match phase {
            Phase::Down if self.first.is_none() => {
                self.first = Some(finger);
                inputs.push(Input::Press(Button::Left, finger.position));
            }
            Phase::Down if self.second.is_none() => {
                self.second = Some(finger);
                inputs.push(Input::Shift(true));
            }
            Phase::Move if is_first => {
                self.first = Some(finger);
                inputs.push(Input::Move(finger.position));
            }
            Phase::Move if is_second => self.second = Some(finger),
            Phase::Up if is_first => {
                *self = Self::default();
                inputs.extend([Input::Release, Input::Shift(false)]);
            }
            Phase::Up if is_second => {
                self.second = None;
                inputs.push(Input::Shift(false));
            }
            _ => {}
        }
        if let Some((before, after)) = spread.zip(self.spread()) {
            inputs.push(Input::Wheel((after / before).log(ZOOM_STEP)));
        }
        inputs
    }

    fn spread(&self) -> Option<f64> {
        Some(self.first?.position.distance(self.second?.position).max(1.0))
    }
}
