//! The classroom as text and controls, for a host with its own screen reader, keyboard focus and
//! text field.

use super::canvas::{HitTarget, Ui};
use super::model::command::{Command, MenuKind, Question};
use super::model::notation;
use super::model::problem::Task;
use super::views::{knots, nearest};
use super::{Classroom, keys, quiz};
use crate::curve::Point;
use crate::geometry::Rect;
use crate::picture::{Mark, Prose};
use crate::ui::input::{Key, KeyPress};
use crate::ui::menu::MENU_KEYS;
use crate::ui::{Control, ControlKind, keymap};

/// How far an arrow key moves a knot.
const KNOT_STEP: f64 = 0.02;

/// The parts of the classroom that a host mirrors with elements of its own.
pub struct Elements {
    /// Every visible control, or only the prompt's controls while a prompt is open.
    pub controls: Vec<Control>,
    pub field: Option<Field>,
    /// The formulas and the rows of the panels.
    pub readings: Vec<String>,
}

/// The field that is being typed in.
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// What is asked for, or why the last answer was refused.
    pub name: String,
    pub text: String,
    /// Whether typing should replace the text.
    pub is_fresh: bool,
    pub bounds: Rect,
}

impl Classroom {
    /// The caption, after the step's number if the lesson has several steps.
    pub fn spoken_caption(&self) -> String {
        match self.step_count() {
            1 => self.editor.caption(),
            count => format!("Step {} of {count}. {}", self.step() + 1, self.editor.caption()),
        }
    }

    /// The text to announce: the open menu's row, or the selected point, or the reply to an answer.
    pub fn spoken_selection(&self) -> String {
        let editor = &self.editor;
        if let Some(row) = self.menu.shown(&editor.view_state).cursor_row() {
            let state = match (row.is_on, row.key) {
                (Some(true), _) => ", on",
                (Some(false), _) => ", off",
                (None, Some('✓')) => ", done",
                (None, Some(_)) => ", begun",
                (None, None) => "",
            };
            return row.text + state;
        }
        let Some(index) = editor.selected_point else {
            return quiz::feedback(editor).map_or(String::new(), |(reply, _)| reply.spoken());
        };
        let nd_curve = editor.nd_curve();
        let control = nd_curve.curve.points()[index];
        let place = editor.notation().given_point(&control.point.0[..nd_curve.dimensions]);
        // Use plain digits: screen readers spell out a subscript, or skip it.
        let mut text = format!("P{index} at {place}");
        if control.weight != 1.0 {
            text += &format!(", weight {}", editor.notation().given(control.weight));
        }
        text.replace('\u{a0}', " ")
    }

    /// The elements that a host lays over the picture. Finding them paints a whole frame.
    pub fn elements(&self) -> Elements {
        let ui = self.screen().paint(None);
        Elements { controls: self.controls(&ui), field: self.field(&ui), readings: ui.readings }
    }

    /// Whether a drag is under way, so that the host must not treat movement as scrolling.
    pub fn is_dragging(&self) -> bool {
        self.pointer.is_dragging()
    }

    /// Whether a menu is open.
    pub fn has_menu(&self) -> bool {
        self.menu.open.is_some()
    }

    /// Whether the classroom uses this key. Tab past either end of the curve is left to the host,
    /// so that the focus can leave.
    pub fn takes_key(&self, press: KeyPress) -> bool {
        let selected = self.editor.selected_point;
        match press.key {
            _ if self.prompt.is_some() => press.key != Key::Tab,
            Key::Tab if self.has_menu() => false,
            Key::Tab if press.shift => selected.is_some_and(|index| index > 0),
            Key::Tab => selected != Some(self.editor.curve().degree()),
            _ => {
                keymap::action(keys::bindings(), press).is_some()
                    || MENU_KEYS.action(press).is_some()
            }
        }
    }

    /// Puts this text in the open field.
    pub fn set_field_text(&mut self, text: &str) {
        if let Some(prompt) = &mut self.prompt {
            prompt.field.set_text(text);
        }
    }

    /// Opens the field for saving a lesson.
    pub fn ask_to_save(&mut self) {
        self.run(Command::Ask(Question::Save));
    }

    /// Opens the menu of lessons.
    pub fn ask_for_lesson(&mut self) {
        self.menu.open = None;
        self.run(Command::ToggleMenu(MenuKind::Lessons));
    }

    /// Moves the slider or the handle at `position` one step in this direction on screen.
    pub fn adjust(&mut self, position: Point, direction: Point) {
        let camera = self.keep_camera();
        let target = self.screen().paint(None).target_at(position);
        let step = direction.x() - direction.y();
        let editor = &mut self.editor;
        editor.history_mut().commit();
        match target {
            Some(HitTarget::Slider(slider, _)) => slider.step(editor, step as isize),
            Some(HitTarget::Knot(index, _)) => {
                knots::slide(editor, index, knots::position(editor, index) + step * KNOT_STEP)
            }
            Some(HitTarget::Probe) => {
                let from = camera.to_screen(nearest::probe(editor));
                editor.view_state.probe = Some(camera.to_figure(from + direction * camera.em));
            }
            _ => {}
        }
    }

    fn field(&self, ui: &Ui) -> Option<Field> {
        let prompt = self.prompt.as_ref()?;
        Some(Field {
            name: prompt.field.error.clone().unwrap_or_else(|| prompt.heading()),
            text: prompt.field.text.clone(),
            is_fresh: prompt.field.is_fresh,
            bounds: ui.field?,
        })
    }

    fn controls(&self, ui: &Ui) -> Vec<Control> {
        let mut controls = Vec::new();
        for (bounds, target) in ui.uncovered_targets() {
            let is_in_prompt =
                matches!(target, HitTarget::Button(command) if command.belongs_to_prompt());
            if self.prompt.is_none() || is_in_prompt {
                controls.extend(self.control(bounds, target, ui));
            }
        }
        controls
    }

    fn control(&self, bounds: Rect, target: HitTarget, ui: &Ui) -> Option<Control> {
        let editor = &self.editor;
        let (name, kind) = match target {
            HitTarget::Button(command) => {
                let name = self.own_name(command).or_else(|| text_in(bounds, ui))?;
                match command {
                    Command::ToggleView(view) => {
                        (name, ControlKind::Switch(editor.view_state.shows(view)))
                    }
                    _ => (name, ControlKind::Button),
                }
            }
            HitTarget::Slider(slider, _) => {
                (slider.name.to_owned(), ControlKind::Slider(slider.position(editor)))
            }
            HitTarget::Knot(index, _) => {
                (format!("Knot {}", index + 1), ControlKind::Slider(knots::position(editor, index)))
            }
            HitTarget::Probe => (
                format!("Q at {}", notation::coordinates(&nearest::probe(editor).0, 3)),
                ControlKind::Handle,
            ),
            HitTarget::Node(_) | HitTarget::Nothing => return None,
        };
        Some(Control { name, bounds, kind })
    }

    /// The name of a button whose own text does not say what the button does.
    fn own_name(&self, command: Command) -> Option<String> {
        let name = match command {
            Command::Ask(Question::Answer(quantity)) => {
                return Some(format!(
                    "Answer: {}",
                    Prose::from_notation(&quantity.name()).spoken()
                ));
            }
            Command::ChooseStatement(index) => {
                let Task::Choose(statements) = self.editor.view_state.task()? else { return None };
                return Some(statements[index].text.spoken());
            }
            Command::PlayOrPause if self.is_playing() => "Pause",
            Command::PlayOrPause => "Play",
            Command::ChangeStep(1) => "Next step",
            Command::ChangeStep(_) => "Previous step",
            Command::Zoom(factor) if factor > 1.0 => "Zoom in",
            Command::Zoom(_) => "Zoom out",
            _ => return None,
        };
        Some(name.to_owned())
    }
}

/// The last text that was written in an area.
fn text_in(bounds: Rect, ui: &Ui) -> Option<String> {
    ui.picture.marks.iter().rev().find_map(|mark| match mark {
        Mark::Label(label) if bounds.contains(label.anchor) => Some(label.text.clone()),
        _ => None,
    })
}
