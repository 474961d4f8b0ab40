//! What a step has to be read: its text, its question, and the reply to the latest answer.

use super::rows::{self, STATEMENT_INDENT, verdict_colour};
use crate::classroom::canvas::Ui;
use crate::classroom::model::command::{Command, Question};
use crate::classroom::model::editor::Editor;
use crate::classroom::model::problem::Task;
use crate::classroom::quiz::{self, Standing};
use crate::classroom::view::PanelRow;
use crate::geometry::Rect;
use crate::picture::{Colour, Prose, Side, Strips, font};

// In ems.
/// Longer lines than this are tiring to read.
const MAX_MEASURE: f64 = 60.0;
/// A band at least this wide has the reply beside the question, where it does not move the figure.
const ROOM_FOR_TWO_COLUMNS: f64 = 50.0;
const GUTTER: f64 = 2.0;
const SPACE_BELOW: f64 = 0.5;
/// A band with width to spare is enlarged, by up to this factor.
const MAX_ZOOM: f64 = 1.18;

/// Columns of rows across the screen, under the caption.
#[derive(Default)]
pub struct Band {
    /// The size of the text in ems. The other lengths are in multiples of that size.
    zoom: f64,
    /// Each column's width, and its rows.
    columns: Vec<(f64, Vec<PanelRow>)>,
}

impl Band {
    /// A band of one paragraph, for a width in ems.
    pub fn of_remark(remark: &str, width: f64, ui: &Ui) -> Self {
        Self {
            zoom: 1.0,
            columns: vec![(width, paragraph(&Prose::from_notation(remark), width, ui.grey(0.88)))],
        }
    }

    /// The height that the band needs, in pixels.
    pub fn height(&self, ui: &Ui) -> f64 {
        let height =
            self.columns.iter().map(|(_, rows)| rows::height(rows, ui)).fold(0.0, f64::max);
        if height > 0.0 { (height + SPACE_BELOW) * self.zoom * ui.em } else { 0.0 }
    }

    /// Paints as many of the rows as fit in `area`.
    pub fn paint(self, mut area: Rect, editor: &Editor, ui: &mut Ui) {
        let em = ui.em;
        ui.em *= self.zoom;
        for (width, rows) in self.columns {
            let mut column = area.cut(Side::Left, width * ui.em);
            area.cut(Side::Left, GUTTER * ui.em);
            for row in rows {
                let height = rows::min_height(&row, ui) * ui.em;
                if height > column.height() + 0.5 {
                    break;
                }
                rows::paint(row, column.cut(Side::Top, height), editor, ui);
            }
        }
        ui.em = em;
    }
}

/// The parts of a step that are in words.
pub struct Reading<'a> {
    pub editor: &'a Editor,
    pub text: Option<&'a Prose>,
    pub has_buttons: bool,
    pub feedback: Option<(Prose, Standing)>,
}

impl Reading<'_> {
    /// All of it as a band, for a width in ems.
    pub fn band(&self, width: f64, ui: &Ui) -> Band {
        let zoom = (width / MAX_MEASURE).clamp(1.0, MAX_ZOOM);
        let width = width / zoom;
        let has_reply = self.editor.view_state.problem.is_some() || self.feedback.is_some();
        let is_split = has_reply && width >= ROOM_FOR_TWO_COLUMNS;
        let left = if is_split { 0.54 * width } else { width.min(MAX_MEASURE) };
        let mut rows = self.text_rows(left, ui);
        rows.extend(self.question_rows(left, ui));
        if is_split {
            let right = width - left - GUTTER;
            return Band {
                zoom,
                columns: vec![(left, rows), (right, self.feedback_rows(right, ui))],
            };
        }
        rows.extend(self.feedback_rows(left, ui));
        Band { zoom, columns: vec![(left, rows)] }
    }

    fn text_rows(&self, width: f64, ui: &Ui) -> Vec<PanelRow> {
        self.text.map_or(Vec::new(), |text| paragraph(text, width, ui.grey(0.88)))
    }

    /// The question, any statements, and the buttons for answering.
    fn question_rows(&self, width: f64, ui: &Ui) -> Vec<PanelRow> {
        let Some(problem) = &self.editor.view_state.problem else { return Vec::new() };
        let task = &problem.task;
        let mut rows =
            paragraph(&problem.question, width, ui.accents()[0].lerp_oklab(ui.palette.ink, 0.3));
        let standing = quiz::standing(task, self.editor);
        let mut buttons = Vec::new();
        match task {
            Task::Choose(statements) => {
                for (index, statement) in statements.iter().enumerate() {
                    let is_tried =
                        quiz::tries(task, self.editor).any(|given| given == index.to_string());
                    rows.push(PanelRow::Statement {
                        index,
                        lines: statement.text.lines(width - STATEMENT_INDENT - 0.5),
                        is_right: is_tried.then_some(statement.is_right),
                    });
                }
            }
            _ if standing == Standing::Solved => {}
            Task::Find(quantity) => {
                buttons.push(("Answer…", Command::Ask(Question::Answer(*quantity))))
            }
            Task::Through(_) | Task::Join(_) => buttons.push(("Check", Command::CheckFigure)),
        }
        match standing {
            Standing::Untried | Standing::Tried => buttons.push(("Hint", Command::Hint)),
            Standing::Hinted => buttons.push(("Show me", Command::Hint)),
            Standing::Told | Standing::Solved => {}
        }
        if matches!(task, Task::Find(_)) {
            buttons.push(("Another problem", Command::AnotherProblem));
        }
        if self.has_buttons {
            rows.push(PanelRow::Buttons(buttons));
        }
        rows
    }

    /// The reply to the latest answer.
    fn feedback_rows(&self, width: f64, ui: &Ui) -> Vec<PanelRow> {
        let Some((reply, standing)) = &self.feedback else { return Vec::new() };
        let colour = match standing {
            Standing::Told => ui.palette.ink,
            _ => verdict_colour(*standing == Standing::Solved, ui),
        };
        paragraph(reply, width, colour)
    }

    /// All of it in one column. A reply comes first, since only the first page is in sight.
    pub fn in_one_column(&self, width: f64, ui: &Ui) -> Vec<PanelRow> {
        let mut rows = self.feedback_rows(width, ui);
        if rows.is_empty() {
            rows = self.text_rows(width, ui);
        }
        rows.extend(self.question_rows(width, ui));
        rows
    }

    /// The text and the question, for a screen reader.
    pub fn spoken(&self) -> impl Iterator<Item = String> {
        let question = self.editor.view_state.problem.as_ref().map(|problem| &problem.question);
        self.text.into_iter().chain(question).map(Prose::spoken)
    }
}

/// A paragraph's lines, for a width in ems.
pub fn paragraph(prose: &Prose, width: f64, colour: Colour) -> Vec<PanelRow> {
    let is_backward = font::is_right_to_left(prose.source());
    prose.lines(width).into_iter().map(|run| PanelRow::Line { run, colour, is_backward }).collect()
}
