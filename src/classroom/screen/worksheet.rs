//! A lesson's questions on paper: each with graph paper and room to work, and the answers at the end.

use super::reading::paragraph;
use super::{figure, rows};
use crate::classroom::canvas::Ui;
use crate::classroom::model::camera::Camera;
use crate::classroom::model::editor::Editor;
use crate::classroom::model::lesson::Lesson;
use crate::classroom::model::notation;
use crate::classroom::model::problem::{Problem, Quantity, Task};
use crate::classroom::quiz;
use crate::classroom::view::PanelRow;
use crate::classroom::views::{self, grid};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Picture, Prose, Side, Size, Strips, Theme, font};
use crate::ui::DeviceMetrics;

// In ems.
const MARGIN: f64 = 3.5;
const RULE_SPACING: f64 = 2.2;
/// The least and the most height of a question's graph paper.
const PAPER_HEIGHTS: [f64; 2] = [19.0, 26.0];
/// The most control points that are listed in a question.
const MAX_LISTED_POINTS: usize = 12;

/// The pages of a lesson's worksheet, of which there are none if it asks nothing.
///
/// A seed gives other numbers, and another order of statements.
pub fn pages(lesson: &Lesson, seed: Option<u64>, size: Size, theme: &Theme) -> Vec<Picture> {
    let mut editors = Vec::new();
    for step in lesson.steps.iter().filter(|step| step.view_state.problem.is_some()) {
        let mut editor = Editor::new(lesson.figures.clone(), step);
        if let Some(seed) = seed {
            quiz::vary(&mut editor, seed.wrapping_mul(1000).wrapping_add(editors.len() as u64));
        }
        editors.push(editor);
    }
    let version = seed.map_or(String::new(), |seed| format!(" (version {seed})"));
    let mut sheets =
        Sheets { size, theme, pages: Vec::new(), area: Rect::bounding([xy(0.0, 0.0)]) };
    let mut answers = Vec::new();
    for (mut editor, number) in editors.into_iter().zip(1..) {
        let Some(mut problem) = editor.view_state.problem.as_deref().cloned() else { continue };
        if number == 1 {
            sheets.begin(&format!("{}{version}", lesson.title), "Name: ______________________");
        }
        let numbered = |prose| Prose::from_notation(&format!("{number}.")).followed_by(prose);
        if let Task::Choose(statements) = &mut problem.task {
            let turns = seed.unwrap_or(0) % statements.len() as u64;
            statements.rotate_left(turns as usize);
        }
        if matches!(problem.task, Task::Find(_)) && editor.view_state.layers.is_some() {
            // A construction that is half drawn would give away the question before.
            editor.view_state.layers = Some(0);
        }
        let mut paragraphs = vec![numbered(problem.question.clone())];
        paragraphs.extend(givens(&problem, &editor));
        sheets.write(&paragraphs, PAPER_HEIGHTS[0]);
        answers.push(
            numbered(quiz::working(&problem.task, &editor))
                .followed_by(problem.why.unwrap_or_default()),
        );
        sheets.paper(&mut editor);
    }
    if !answers.is_empty() {
        sheets.begin(&format!("Answers: {}{version}", lesson.title), "");
    }
    for answer in answers {
        sheets.write(&[answer], 0.0);
    }
    sheets.pages.into_iter().map(|ui| ui.picture).collect()
}

/// What the screen would show and the paper has to state: the numbers, or the statements.
fn givens(problem: &Problem, editor: &Editor) -> Vec<Prose> {
    let numbers = editor.notation();
    let mut facts = Vec::new();
    match &problem.task {
        Task::Choose(statements) => {
            let boxed = |text: &Prose| Prose::from_notation("☐").followed_by(text.clone());
            return statements.iter().map(|statement| boxed(&statement.text)).collect();
        }
        Task::Find(Quantity::Lerps) => {
            facts.push(format!("The curve has {} control points", editor.curve().points().len()))
        }
        Task::Find(_) => {
            let nd_curve = editor.nd_curve();
            for (index, control) in
                nd_curve.curve.points().iter().enumerate().take(MAX_LISTED_POINTS)
            {
                let point = numbers.given_point(&control.point.0[..nd_curve.dimensions]);
                facts.push(format!("{}\u{a0}=\u{a0}{point}", notation::control(index)));
            }
            let list = |values: Vec<f64>| {
                Vec::from_iter(values.into_iter().map(|value| numbers.given(value))).join(", ")
            };
            if editor.curve().is_rational() {
                facts.push(format!("weights {}", list(editor.curve().weights().collect())));
            }
            if editor.is_spline() {
                facts.push(format!(
                    "degree {}, knots {}",
                    editor.rounds(),
                    list(editor.knots().vector().to_vec())
                ));
            }
            facts.push(format!("t\u{a0}=\u{a0}{}", editor.view_state.t_text()));
        }
        Task::Through(target) => {
            facts.push(format!("The target is at {}", numbers.given_point(&target.0)))
        }
        Task::Join(_) => return Vec::new(),
    }
    vec![Prose::from_notation(&(facts.join(";  ") + "."))]
}

/// The pages so far, and the room that is left on the last.
struct Sheets<'a> {
    size: Size,
    theme: &'a Theme,
    pages: Vec<Ui>,
    area: Rect,
}

impl Sheets<'_> {
    fn blank(&self) -> Ui {
        Ui::new(self.size, DeviceMetrics::default(), self.theme, None)
    }

    fn turn(&mut self) {
        let ui = self.blank();
        self.area = self.size.rect().inset(MARGIN * ui.em);
        self.pages.push(ui);
    }

    /// Cuts a strip this many ems high off the room, on a new page if need be.
    fn strip(&mut self, ems: f64) -> (Rect, &mut Ui) {
        let height = ems * self.blank().em;
        if height > self.area.height() {
            self.turn();
        }
        (self.area.cut(Side::Top, height), self.pages.last_mut().expect("a page has been begun"))
    }

    /// Begins a page with a heading.
    fn begin(&mut self, title: &str, aside: &str) {
        self.turn();
        let (mut strip, ui) = self.strip(3.0);
        ui.line(strip.at(xy(0.0, 0.9)), strip.at(xy(1.0, 0.9)), 0.06, ui.grey(0.5));
        let right = strip.cut(Side::Right, font::width(aside, ui.em) + ui.em);
        ui.text(aside, right, Align::Right, 1.0, ui.grey(0.8));
        ui.text(
            font::shortened(title, 1.4 * ui.em, strip.width()),
            strip,
            Align::Left,
            1.4,
            ui.palette.ink,
        );
    }

    /// Writes paragraphs, on a page that has `after` more ems of room for what belongs with them.
    fn write(&mut self, paragraphs: &[Prose], after: f64) {
        let ui = self.blank();
        let width = self.area.width() / ui.em;
        let lines = Vec::from_iter(
            paragraphs.iter().flat_map(|prose| paragraph(prose, width, ui.palette.ink)),
        );
        if (1.0 + rows::height(&lines, &ui) + after) * ui.em > self.area.height() {
            self.turn();
        }
        self.strip(1.0);
        for line in lines {
            let (strip, ui) = self.strip(rows::min_height(&line, &ui));
            if let PanelRow::Line { run, colour, .. } = line {
                ui.run(&run, strip, Align::Left, 1.0, colour);
            }
        }
    }

    /// Draws the figure on graph paper, with ruled lines beside it.
    fn paper(&mut self, editor: &mut Editor) {
        let room = self.area.height() / self.blank().em - 0.01;
        let (mut strip, ui) = self.strip(room.clamp(PAPER_HEIGHTS[0], PAPER_HEIGHTS[1]));
        let em = ui.em;
        strip.cut(Side::Top, 0.6 * em);
        let mut ruled = strip.cut(Side::Right, 0.36 * strip.width());
        ruled.cut(Side::Left, em);
        while ruled.height() >= RULE_SPACING * em {
            let line = ruled.cut(Side::Top, RULE_SPACING * em);
            ui.line(line.at(xy(0.0, 1.0)), line.max, 0.04, ui.grey(0.3));
        }
        if editor.is_in_space() {
            editor.view_state.views.retain(|&name| views::works_in_space(name));
        } else {
            editor.view_state.views.insert(grid::VIEW.name);
            grid::cut_margins(&mut strip, ui, false);
        }
        let camera = Camera::fitting(figure::bounds(editor), editor.figure().y_up, strip, em);
        let viewport = figure::paint(editor, camera, ui);
        figure::paint_margins(&viewport, ui, false);
    }
}
