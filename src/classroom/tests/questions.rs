//! Tests of the lessons' texts and questions, answered as a pupil would.

use super::*;
use crate::classroom::model::problem::{Quantity, Task};
use crate::classroom::quiz::Standing;

impl Classroom {
    fn task(&self) -> Task {
        self.editor.view_state.task().unwrap().clone()
    }

    fn answer(&mut self, text: &str) {
        self.send([Key::Enter.into()]);
        self.type_in(text);
    }

    fn reply(&self) -> (String, Standing) {
        let (reply, standing) = quiz::feedback(&self.editor).unwrap();
        (reply.source().replace('\u{a0}', " "), standing)
    }

    /// Types the coordinates that end the working into a point of the curve at this index.
    fn follow_the_working(&mut self, curve: usize, index: usize) {
        let working = quiz::working(&self.task(), &self.editor).source().replace('\u{a0}', " ");
        self.run(Command::Ask(Question::Point(PointId { curve, index })));
        self.type_in(working[working.rfind('(').unwrap()..].trim_end_matches('.'));
    }

    fn give(&mut self, is_right: bool) {
        match self.task() {
            Task::Find(quantity) => {
                let error = if is_right { 0.0 } else { 7.77 };
                let value = quantity.value(&self.editor).unwrap();
                self.answer(
                    &Vec::from_iter(value.iter().map(|value| format!("{:.2}", value + error)))
                        .join(", "),
                );
            }
            Task::Choose(statements) => {
                let index =
                    statements.iter().position(|statement| statement.is_right == is_right).unwrap();
                self.send([Key::Char(char::from(b'1' + index as u8)).into()]);
            }
            Task::Through(_) if is_right => {
                let working = quiz::working(&self.task(), &self.editor);
                self.follow_the_working(0, if working.source().contains("P₁") { 1 } else { 2 });
            }
            Task::Join(_) if is_right => self.follow_the_working(1, 1),
            Task::Through(_) | Task::Join(_) => self.send([Key::Enter.into()]),
        }
    }
}

/// Every built-in question, each in a classroom of its own.
fn questions() -> Vec<(String, Classroom)> {
    let mut questions = Vec::new();
    for name in lesson_names() {
        let lesson = built_in(&name);
        for (index, _) in
            lesson.steps.iter().enumerate().filter(|(_, step)| step.view_state.problem.is_some())
        {
            let mut classroom = open(lesson.clone(), PROJECTOR);
            classroom.go_to(index);
            questions.push((name.clone(), classroom));
        }
    }
    questions
}

fn asking(keys: &str, find: &str) -> Classroom {
    let step = format!("{keys}\nlayers = 0\nask = {{ question = 'What?', find = '{find}' }}");
    exercise(&step)
}

#[test]
fn every_lesson_asks_and_every_other_step_explains_in_two_to_four_sentences() {
    let asking: BTreeSet<String> = questions().into_iter().map(|(name, _)| name).collect();
    assert_eq!(asking.len(), 22);
    for name in lesson_names() {
        for step in
            built_in(&name).steps.into_iter().filter(|step| step.view_state.problem.is_none())
        {
            let text = step.view_state.text.unwrap();
            let sentences =
                1 + text.source().matches(". ").count() + text.source().matches("? ").count();
            assert!((2..=4).contains(&sentences), "{}", text.source());
        }
    }
}

#[test]
fn every_question_gives_a_reply_a_hint_and_the_working_and_takes_the_right_answer() {
    for (name, mut classroom) in questions() {
        let mut at_once = classroom.clone();
        for expected in [Standing::Tried, Standing::Hinted, Standing::Told] {
            classroom.give(false);
            assert_eq!(classroom.reply().1, expected, "{name}");
            assert_readable(&classroom.picture());
            assert!(!quiz::is_solved(&classroom.editor));
        }
        at_once.give(true);
        assert_eq!(at_once.reply().1, Standing::Solved, "{name}: {:?}", at_once.reply());
        assert!(quiz::is_solved(&at_once.editor));
        assert_readable(&at_once.picture());
        at_once.assert_survives_saving();
    }
}

#[test]
fn the_right_answers_are_those_worked_out_on_paper() {
    let expected = [
        ("lerp", "4, 3"),
        ("quadratic", "5, 5"),
        ("by-hand", "0, 3"),
        ("by-hand", "5, 8"),
        ("by-hand", "7/3, 6"),
        ("degree", "15"),
        ("weights", "4/9"),
        ("splitting", "2, 6"),
        ("polynomial", "12, -3"),
        ("velocity", "15, 9"),
        ("velocity", "6, -18"),
        ("knots", "1, 6"),
        ("dimensions", "4, 4, 3"),
    ];
    let mut numerical = questions();
    numerical.retain(|(_, classroom)| matches!(classroom.task(), Task::Find(_)));
    assert_eq!(numerical.len(), expected.len());
    for ((name, mut classroom), (lesson, answer)) in numerical.into_iter().zip(expected) {
        classroom.answer(answer);
        assert_eq!((name.as_str(), classroom.reply().1), (lesson, Standing::Solved), "{answer}");
    }
}

#[test]
fn the_usual_slips_are_recognised() {
    for (find, given, reply) in [
        ("point", "160/27, 16/3", "swapped t and 1 − t"),
        ("point", "88/27, 56/9", "swapped t and 1 − t"),
        ("point", "8/9, 40/9", "stopped early"),
        ("point", "8/3, 32/9", "A round has been skipped"),
        ("point", "16/3, 56/27", "wrong way round"),
        ("point", "56/27, 1", "Your x is right"),
        ("point", "2.1, 5.3", "Very close"),
        ("point", "2.07 5.33", "Right."),
        ("P1^1", "0, 8/3", "another pair"),
        ("share of P1", "4/27", "binomial coefficient"),
        ("velocity", "32/9, 8/3", "multiplied by the degree"),
        ("lerps", "3", "number of rounds"),
    ] {
        let mut classroom = asking("t = '1/3'", find);
        classroom.answer(given);
        assert!(classroom.reply().0.contains(reply), "{given}: {:?}", classroom.reply());
    }
}

#[test]
fn every_question_mark_of_the_table_can_be_answered_and_lapses_with_its_numbers() {
    let mut classroom = exercise("t = '1/2'\nlayers = 0");
    let answers = ["0, 4", "4, 8", "8, 4", "2, 6", "6, 6", "4, 6"];
    for (quantity, answer) in
        Vec::from_iter(Quantity::nodes(&classroom.editor)).into_iter().zip(answers)
    {
        classroom
            .click(Button::Left, classroom.find_button(Command::Ask(Question::Answer(quantity))));
        classroom.type_in(answer);
        classroom.assert_shows(&[&format!("✓ ({answer})")]);
    }
    classroom.set_t(0.25).unwrap();
    assert!(!classroom.text().contains('✓'));
}

#[test]
fn another_problem_comes_out_in_whole_numbers_and_stays_when_the_pupil_comes_back() {
    for (name, mut classroom) in questions() {
        let Task::Find(quantity) = classroom.task() else { continue };
        let is_fraction = matches!(quantity, Quantity::Share(_));
        for _ in 0..4 {
            let before = classroom.figure().clone();
            classroom.run(Command::AnotherProblem);
            let value = quantity.value(&classroom.editor).unwrap();
            let is_whole = value.iter().all(|value| (value - value.round()).abs() < 1e-9);
            assert!(
                *classroom.figure() != before && (is_whole || is_fraction),
                "{name}: {value:?}"
            );
        }
        classroom.give(true);
        let step = classroom.step();
        classroom.go_to(if step == 0 { 1 } else { 0 });
        classroom.go_to(step);
        assert!(quiz::is_solved(&classroom.editor) && classroom.unsaved().is_none(), "{name}");
    }
}

#[test]
fn a_target_is_not_reached_by_dragging_an_end_to_it() {
    let mut classroom = exercise("ask = { question = 'Go', through = [4, 3] }");
    classroom.drag(classroom.on_screen()[0], classroom.screen().camera().to_screen(xy(4.0, 3.0)));
    classroom.run(Command::CheckFigure);
    assert!(classroom.reply().0.contains("Leave the two ends"));
}

#[test]
fn edits_stay_out_of_a_fixed_step_and_reset_takes_them_out_of_any() {
    let mut classroom = open(built_in("circles"), PROJECTOR);
    classroom.go_to(2);
    classroom.drag(classroom.on_screen()[1], xy(300.0, 400.0));
    let edited = classroom.figure().clone();
    for step in [3, 4] {
        classroom.go_to(step);
        assert!(!classroom.is_changed());
    }
    classroom.go_to(2);
    classroom.click(Button::Left, classroom.find_button(Command::ResetStep));
    assert!(!classroom.is_changed());
    classroom.run(Command::Undo);
    assert_eq!(*classroom.figure(), edited);
}

#[test]
fn one_key_hides_the_text_and_a_dollar_in_a_caption_stays() {
    let mut classroom = exercise("caption = 'From $1 to $2'\ntext = 'Since $t^2$ is small.'");
    classroom.assert_shows(&["From $1 to $2", "Since t squared is small."]);
    let small = classroom.viewport();
    classroom.send([Key::Char('/').into()]);
    assert!(!classroom.text().contains("Since") && classroom.viewport().area() > small.area());
}

#[test]
fn with_knots_the_table_and_the_formula_are_de_boors() {
    let keys = "points = [[0, 0], [1, 2], [2, 1], [3, 3], [4, 0]]\nknots = [0.5, 0.5]\nt = '1/4'";
    let lesson =
        read(&format!("format = 1\n[[step]]\n{keys}\nviews = ['knots', 'formula', 'table']"));
    let mut classroom = open(lesson.unwrap(), Size::FULL_HD);
    classroom.assert_shows(&[
        "P sub 0 super 2: (1, 5 over 4)",
        "1 over 2 P₁ + 1 over 4 P₂ = (1, 5 over 4)",
    ]);
    let (before, point) =
        (classroom.figure().clone(), Quantity::Point.value_at(0.7, &classroom.editor).unwrap());
    classroom.send([shifted(Key::Char('i'))]);
    assert_eq!(classroom.editor.curve().points().len(), 6);
    let after = Quantity::Point.value_at(0.7, &classroom.editor).unwrap();
    assert!(point.iter().zip(after).all(|(a, b)| (a - b).abs() < 1e-12));
    classroom.send([shifted(Key::Char('k'))]);
    classroom.type_in("0, 0, 0, 1, 1, 1");
    assert!(classroom.prompt.take().unwrap().field.error.unwrap().contains('9'));
    classroom.run(Command::Undo);
    assert_eq!(*classroom.figure(), before);
}

#[test]
fn a_worksheet_has_every_question_and_then_its_answers() {
    let theme = Theme::built_in().pop().unwrap();
    let sheets =
        |name: &str, seed| worksheet::pages(&built_in(name), seed, Size::new(1190, 1684), &theme);
    for name in lesson_names() {
        for seed in [None, Some(1)] {
            let pages = sheets(&name, seed);
            for page in &pages {
                assert_readable_at(page, 22.0);
            }
            assert!(
                pages.len() >= 2 && labels(&pages[pages.len() - 1])[0].text.starts_with("Answers")
            );
        }
    }
    assert!(sheets("by-hand", Some(1)) == sheets("by-hand", Some(1)));
    assert!(sheets("by-hand", Some(1))[0].marks[3..] != sheets("by-hand", Some(2))[0].marks[3..]);
}

#[test]
fn on_a_phone_the_figure_has_half_the_screen_and_the_title_stays() {
    for name in lesson_names() {
        let mut classroom = open(built_in(&name), Size::new(390, 750));
        classroom.metrics = DeviceMetrics { min_em: 13.0, min_target: 44.0, corner: 66.0 };
        for step in 0..classroom.step_count() {
            classroom.go_to(step);
            let numbers = if classroom.takes_wheel() { 1.5 * 13.0 } else { 0.0 };
            assert!(classroom.viewport().height() + numbers > 374.9, "{name} {step}");
            classroom.assert_shows(&[classroom.title(), "Tools", "Next ›"]);
            assert!(!classroom.text().contains("Shift"));
        }
    }
}

#[test]
fn the_menu_of_views_leaves_the_figure_in_sight_and_says_why_a_view_is_off() {
    for size in SIZES {
        let mut classroom = open(built_in("knots"), size);
        classroom.send([Key::Char('v').into()]);
        let controls = classroom.elements().controls;
        let switches = Vec::from_iter(
            controls.iter().filter(|control| matches!(control.kind, ControlKind::Switch(_))),
        );
        assert!(switches.len() >= all_views().len());
        assert!(switches.iter().all(|control| !control.bounds.overlaps(classroom.viewport())));
        classroom.assert_shows(&["With knots the curve is"]);
    }
}
