//! The field in which a number or a title is typed.

use super::model::command::Question;
use super::model::editor::Editor;
use super::model::lesson::LessonTitle;
use super::model::notation;
use super::quiz;
use crate::curve::xy;
use crate::drawing::MAX_COORDINATE;
use crate::geometry::Knots;
use crate::show::MAX_WEIGHT;
use crate::support::arithmetic;
use crate::support::slices::wrapping_index;
use crate::support::typed_number::TypedNumber;
use crate::ui::TextField;
use crate::ui::input::{Key, KeyPress};

/// What a key did to the field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyOutcome {
    Taken,
    Accept,
    Cancel,
}

/// How the user wants the present step saved.
#[derive(Clone, Debug, PartialEq)]
pub enum SaveRequest {
    /// As a new lesson with this title, or with the present title if `None`.
    New(Option<String>),
    /// At the end of the user's lesson of this name, with this caption.
    Append { name: String, caption: String },
}

/// An open text field, and the question that it asks.
#[derive(Clone, Debug)]
pub struct Prompt {
    pub question: Question,
    pub field: TextField,
    /// The lessons that a step can be added to.
    pub lessons: Vec<LessonTitle>,
    /// Where to save: 0 for a new lesson, or 1 plus an index into `lessons`.
    pub destination: usize,
    /// The field's initial text for a new lesson, and for a new step.
    initial_texts: [String; 2],
}

impl Prompt {
    /// Asks for a number or a point, with the present value as the initial text.
    pub fn for_number(question: Question, editor: &Editor) -> Self {
        let given = |value: f64| {
            if editor.figure().ratios.iter().any(|ratio| ratio.value() == value) {
                editor.notation().given(value)
            } else {
                notation::number(value, 9)
            }
        };
        let text = match question {
            Question::Point(id) => editor.figure().control(id).point.0.map(given).join(", "),
            Question::Weight(id) => given(editor.figure().control(id).weight),
            Question::Knots => {
                Vec::from_iter(editor.knots().vector().iter().copied().map(given)).join(", ")
            }
            Question::Answer(_) => String::new(),
            Question::T | Question::Save => editor.view_state.t_text(),
        };
        Self { question, ..Self::for_saving(text, String::new(), Vec::new()) }
    }

    /// Asks where to save, with a title or a caption as the initial text.
    pub fn for_saving(title: String, caption: String, lessons: Vec<LessonTitle>) -> Self {
        Self {
            question: Question::Save,
            field: TextField::offering(title.clone()),
            lessons,
            destination: 0,
            initial_texts: [title, caption],
        }
    }

    /// The heading over the field.
    pub fn heading(&self) -> String {
        match self.question {
            Question::Point(id) => format!("x and y of {}", notation::control(id.index)),
            Question::Weight(id) => format!("The weight of {}", notation::control(id.index)),
            Question::Knots => "The whole knot vector".to_owned(),
            Question::Answer(quantity) => quantity.name(),
            Question::T => "t".to_owned(),
            Question::Save if self.destination == 0 => "The new lesson's title".to_owned(),
            Question::Save => "The new step's caption".to_owned(),
        }
    }

    /// Chooses where to save.
    pub fn choose(&mut self, destination: usize) {
        self.destination = destination;
        if self.field.is_fresh {
            self.field.text = self.initial_texts[destination.min(1)].clone();
        }
    }

    /// Handles a key press. The field takes every key, so that no letter of a formula acts as a shortcut.
    pub fn press(&mut self, press: KeyPress) -> KeyOutcome {
        let is_saving = self.question == Question::Save;
        let typed = press.text.filter(|&letter| !press.ctrl && !letter.is_control());
        match (press.key, typed) {
            (Key::Enter, _) if !press.repeat => return KeyOutcome::Accept,
            (Key::Escape, _) => return KeyOutcome::Cancel,
            (Key::Up | Key::Down | Key::Tab, _) if is_saving => {
                let step = if press.key == Key::Up || press.shift { -1 } else { 1 };
                self.choose(wrapping_index(self.destination, step, self.lessons.len() + 1));
            }
            (Key::Backspace | Key::Delete, _) => self.field.edit(None),
            (_, Some(letter)) => self.field.edit(Some(letter)),
            _ => {}
        }
        KeyOutcome::Taken
    }

    /// Applies the typed answer to the editor, or returns the request to save.
    pub fn answer(&self, editor: &mut Editor) -> Result<Option<SaveRequest>, String> {
        let text = self.field.text.trim().to_owned();
        match self.question {
            Question::Save => {
                return Ok(Some(match self.destination.checked_sub(1) {
                    Some(index) => SaveRequest::Append {
                        name: self.lessons[index].name.clone(),
                        caption: text,
                    },
                    None => {
                        SaveRequest::New((!self.field.is_fresh && !text.is_empty()).then_some(text))
                    }
                }));
            }
            Question::Answer(quantity) => quiz::record_typed(quantity, &text, editor)?,
            // The initial text may be rounded, so applying it could change the value.
            _ if self.field.is_fresh => {}
            Question::T => {
                let [t] = numbers(&text, editor.t_range(), "one number, such as 0.25 or 1/3")?;
                editor.set_t(t);
            }
            Question::Knots => {
                let typed =
                    arithmetic::values(&text, None).ok_or("Type numbers, such as 0, 0, 1, 2, 2")?;
                let vector = typed.iter().map(|knot| knot.value).collect();
                let knots = Knots::new(editor.rounds(), vector, editor.curve().points().len())?;
                let figure = editor.figure_mut();
                figure.knots = Some(knots);
                figure.note_given(&typed);
            }
            Question::Weight(id) => {
                let [weight] = numbers(&text, [0.0, MAX_WEIGHT], "one number, such as 2 or 1/2")?;
                let figure = editor.figure_mut();
                figure.set_weight(id, weight.value);
                figure.note_given(&[weight]);
            }
            Question::Point(id) => {
                let range = [-MAX_COORDINATE, MAX_COORDINATE];
                let [x, y] = numbers(&text, range, "two numbers, such as 1/3, sqrt(2)")?;
                let figure = editor.figure_mut();
                figure.move_to(&figure.joined_to(id), xy(x.value, y.value));
                figure.note_given(&[x, y]);
            }
        }
        Ok(None)
    }
}

fn numbers<const N: usize>(
    text: &str,
    [least, most]: [f64; 2],
    wanted: &str,
) -> Result<[TypedNumber; N], String> {
    let numbers: [TypedNumber; N] = arithmetic::values(text, Some(N))
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or_else(|| format!("Type {wanted}"))?;
    if numbers.iter().all(|number| (least..=most).contains(&number.value)) {
        Ok(numbers)
    } else {
        Err(format!("Keep from {} to {}", notation::brief(least), notation::brief(most)))
    }
}
