//! Tests of the classroom, as plain state and plain lists of marks.

mod questions;

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use proptest::prelude::*;

use super::canvas::HitTarget;
use super::model::command::{Command, MenuKind, Question};
use super::model::figure::PointId;
use super::model::node::PyramidNode;
use super::model::view_state::ViewName;
use super::*;
use crate::curve::{Bezier, Point, Weighted, xy};
use crate::drawing::gallery;
use crate::picture::{Label, Mark, Picture, Size, Theme};
use crate::show::{Playlist, SceneOptions, Show, ShowSettings, scenes};
use crate::support::files::TomlFile;
use crate::testing::{MemoryPlatform, damaged, labels, seeded, show, table_under};
use crate::ui::ControlKind;
use crate::ui::input::{Button, Input, Key, KeyPress};

const PROJECTOR: Size = Size::new(1024, 768);
const SIZES: [Size; 3] = [PROJECTOR, Size::FULL_HD, Size::new(3840, 2160)];

fn open(lesson: Lesson, size: Size) -> Classroom {
    Classroom::new(lesson, size, Arc::new(Theme::built_in().pop().unwrap()))
}

fn with(figure: impl Into<Figure>) -> Classroom {
    open(Lesson::from_figure(figure.into(), None), PROJECTOR)
}

fn read(text: &str) -> anyhow::Result<Lesson> {
    let file = TomlFile::new("a.toml".to_owned(), text.to_owned());
    lesson_file::read(&file, Path::new(""), &MemoryPlatform::default())
}

fn built_in(name: &str) -> Lesson {
    LessonLibrary::default().open(name, &MemoryPlatform::default()).unwrap().unwrap()
}

fn lesson_names() -> Vec<String> {
    LessonLibrary::default().names(&MemoryPlatform::default())
}

fn all_views() -> BTreeSet<ViewName> {
    views::all().map(|view| view.name).collect()
}

/// The two largest sets of views that can be on screen together.
fn crowds() -> [BTreeSet<ViewName>; 2] {
    let of_splines = ["knots", "catmull-rom", "spline", "b-spline"].map(ViewName);
    [all_views(), &all_views() - &of_splines.into()]
}

impl Classroom {
    fn send(&mut self, inputs: impl IntoIterator<Item = Input>) {
        for input in inputs {
            self.handle(input, 0.0);
        }
    }

    fn click(&mut self, button: Button, position: Point) {
        self.send([Input::Press(button, position), Input::Release]);
    }

    fn drag(&mut self, from: Point, to: Point) {
        self.send([
            Input::Press(Button::Left, from),
            Input::Move(from.lerp(to, 0.5)),
            Input::Move(to),
            Input::Release,
        ]);
    }

    fn on_screen(&self) -> Vec<Point> {
        let camera = self.screen().camera();
        self.editor.curve().points().iter().map(|control| camera.to_screen(control.point)).collect()
    }

    /// A position on screen whose target passes the test.
    fn find(&self, is_wanted: impl Fn(HitTarget) -> bool) -> Point {
        let ui = self.screen().paint(None);
        let mut positions =
            (0..256 * 192).map(|cell| xy(f64::from(cell % 256), f64::from(cell / 256)) * 4.0);
        positions
            .find(|&position| ui.target_at(position).is_some_and(&is_wanted))
            .expect("it is on screen")
    }

    #[track_caller]
    fn assert_survives_saving(&self) {
        assert_eq!(read(&lesson_file::write(&self.snapshot())).unwrap(), self.snapshot());
    }

    fn find_button(&self, command: Command) -> Point {
        self.find(|target| matches!(target, HitTarget::Button(found) if found == command))
    }
}

fn shifted(key: Key) -> Input {
    Input::Key(KeyPress { shift: true, ..key.into() })
}

/// Checks that all text is large, on screen and clear of other text, and that no number is NaN.
#[track_caller]
fn assert_readable(picture: &Picture) {
    assert_readable_at(picture, 0.022 * f64::from(picture.size.height));
}

#[track_caller]
fn assert_readable_at(picture: &Picture, least_size: f64) {
    let labels = labels(picture);
    let screen = picture.size.rect();
    for (index, label) in labels.iter().enumerate() {
        // An index or a part of a fraction is smaller, and stands close to its neighbours.
        let is_index =
            |label: &Label| label.text.chars().count() < 14 && label.size < 1.13 * least_size;
        let ink = |label: &Label| {
            label.bounds().inset(if is_index(label) { 0.2 * label.size } else { 1.0 })
        };
        let bounds = ink(label);
        assert!(
            label.size >= least_size * if is_index(label) { 0.6 } else { 1.0 },
            "{label:?} is too small"
        );
        assert!(screen.contains(bounds.min) && screen.contains(bounds.max), "{label:?} is clipped");
        assert!(
            !label.text.contains("NaN") && !label.text.replace("inflection", "").contains("inf"),
            "{label:?}"
        );
        assert_eq!(
            labels[..index].iter().find(|other| ink(other).overlaps(bounds)),
            None,
            "{label:?} overlaps"
        );
    }
    // Only a mark that contains NaN differs from its own clone.
    assert!(picture.marks == picture.marks.clone(), "a mark has NaN in it");
}

#[test]
fn a_drag_is_one_step_of_history_and_the_point_follows_the_hand() {
    let mut classroom = with(Lesson::cubic());
    let from = classroom.on_screen()[1];
    let to = xy(300.0, 400.0);
    classroom.drag(from + xy(3.0, 3.0), to + xy(3.0, 3.0));
    assert!(classroom.on_screen()[1].distance(to) < 2.0);
    let dragged = classroom.editor.curve().clone();
    classroom.run(Command::Undo);
    assert_eq!((classroom.editor.curve(), classroom.unsaved()), (Lesson::cubic().shape(0), None));
    classroom.run(Command::Redo);
    assert_eq!(classroom.editor.curve(), &dragged);
}

#[test]
fn a_point_cannot_be_dragged_out_of_the_viewport() {
    let mut classroom = with(Lesson::cubic());
    let from = classroom.on_screen()[3];
    classroom.drag(from, xy(5000.0, -900.0));
    assert!(classroom.viewport().contains(classroom.on_screen()[3]));
}

#[test]
fn a_double_click_adds_between_an_edges_ends_or_else_last() {
    let mut classroom = with(Lesson::cubic());
    let before = classroom.on_screen();
    for (position, index) in
        [(before[1].lerp(before[2], 0.3), 2), (before[0].lerp(before[3], 0.5), 5)]
    {
        for _ in 0..2 {
            classroom.click(Button::Left, position);
        }
        assert!(classroom.on_screen()[index].distance(position) < 2.0);
    }
    classroom.handle(Input::Press(Button::Left, xy(40.0, 100.0)), 10.0);
    classroom.handle(Input::Press(Button::Left, xy(40.0, 100.0)), 11.0);
    assert_eq!(classroom.editor.curve().degree(), 5);
}

#[test]
fn points_can_be_removed_down_to_a_line() {
    let mut classroom = with(Lesson::cubic());
    let position = classroom.on_screen()[1];
    classroom.click(Button::Right, position);
    classroom.send([Key::Tab.into(), Key::Delete.into()]);
    assert_eq!(classroom.editor.curve().points(), &Lesson::cubic().shape(0).points()[2..]);
    assert_eq!(
        classroom.handle(Key::Delete.into(), 0.0),
        Some(ClassroomRequest::Notice("A curve needs at least two points".to_owned()))
    );
}

#[test]
fn the_keyboard_alone_moves_weighs_adds_scrubs_and_reveals() {
    let mut classroom = with(Lesson::cubic());
    let before = classroom.on_screen()[1];
    classroom.send([
        Key::Tab.into(),
        Key::Tab.into(),
        shifted(Key::Right),
        Key::Char(']').into(),
        Key::Insert.into(),
    ]);
    classroom.send([Key::End, Key::Left, Key::Up, Key::Up, Key::Down].map(Input::from));
    let editor = &classroom.editor;
    let moved = editor.curve().points()[1];
    assert!(moved.point.x() > Lesson::cubic().shape(0).points()[1].point.x());
    assert!(classroom.on_screen()[1].distance(before) < 40.0);
    assert_eq!((moved.weight, editor.curve().degree()), (1.4, 4));
    assert_eq!((editor.view_state.t, editor.view_state.layers), (0.99, Some(3)));
}

#[test]
fn the_mouse_alone_switches_every_view() {
    let mut classroom = with(Lesson::cubic());
    let menu = classroom.find_button(Command::ToggleMenu(MenuKind::Views));
    classroom.click(Button::Left, menu);
    for view in all_views() {
        classroom.editor.view_state.views = views::defaults();
        let was_on = classroom.editor.view_state.shows(view);
        let position = classroom.find_button(Command::ToggleView(view));
        classroom.click(Button::Left, position);
        assert_ne!(classroom.editor.view_state.shows(view), was_on);
    }
}

#[test]
fn pointing_at_a_node_rings_its_parents_in_the_viewport() {
    let mut classroom = with(Lesson::cubic());
    let position = classroom
        .find(|target| matches!(target, HitTarget::Node(PyramidNode { depth: 2, index: 1 })));
    classroom.send([Input::Move(position)]);
    let picture = classroom.picture();
    let layers = Bezier::from_points(classroom.on_screen()).layers(0.4);
    let is_ringed = |point: &Point| {
        picture
            .marks
            .iter()
            .any(|mark| matches!(mark, Mark::Ring { centre, .. } if centre.distance(*point) < 1e-6))
    };
    assert_eq!(layers.layer(1).iter().map(is_ringed).collect::<Vec<_>>(), [false, true, true]);
}

#[test]
fn in_a_drawing_any_point_can_be_taken_and_joined_ends_stay_joined() {
    let mut classroom = with(gallery::named("dog").unwrap());
    let camera = classroom.screen().camera();
    let tail = classroom.figure().shape(3).end().point;
    classroom.drag(camera.to_screen(tail), camera.to_screen(tail) - xy(50.0, 20.0));
    assert_eq!(classroom.editor.view_state.selected_curve, 4);
    assert_ne!(classroom.figure().shape(3).end().point, tail);
    assert_eq!(classroom.figure().shape(3).end(), classroom.figure().shape(4).start());
}

#[test]
fn edits_last_from_step_to_step_and_none_is_left_out_of_the_unsaved() {
    let mut classroom = open(built_in("circles"), PROJECTOR);
    classroom
        .send([Key::Insert, Key::PageDown, Key::Insert, Key::Insert, Key::PageUp].map(Input::from));
    assert_eq!(classroom.editor.curve().degree(), 3);
    let figures = classroom.unsaved().unwrap().figures;
    assert_eq!(Vec::from_iter(figures.iter().map(|figure| figure.shape(0).degree())), [3, 5]);
}

#[test]
fn paging_goes_both_ways_into_other_lessons_by_key_and_by_button() {
    let mut classroom = open(built_in("quadratic"), PROJECTOR);
    classroom.set_lessons(LessonLibrary::default().titles(&MemoryPlatform::default()));
    let lesson = |name: &str, at_its_end| {
        Some(ClassroomRequest::OpenLesson { name: name.to_owned(), at_its_end })
    };
    for (key, step, index, expected) in
        [(Key::PageUp, -1, 0, lesson("lerp", true)), (Key::PageDown, 1, 6, lesson("cubic", false))]
    {
        classroom.go_to(index);
        assert_eq!(classroom.handle(key.into(), 0.0), expected);
        let button = classroom.find_button(Command::ChangeStep(step));
        assert_eq!(classroom.handle(Input::Press(Button::Left, button), 0.0), expected);
    }
}

#[test]
fn every_step_is_readable_on_a_phone_and_on_a_tablet() {
    for name in lesson_names() {
        for size in [
            Size::new(360, 640),
            Size::new(390, 750),
            Size::new(750, 360),
            Size::new(768, 950),
            Size::new(1024, 690),
        ] {
            let mut classroom = open(built_in(&name), size);
            classroom.metrics = DeviceMetrics { min_em: 13.0, min_target: 44.0, corner: 66.0 };
            for step in 0..classroom.step_count() {
                classroom.go_to(step);
                for _ in 0..2 {
                    assert_readable_at(&classroom.picture(), 12.0);
                    classroom.run(Command::NextPanelPage);
                }
            }
        }
    }
}

#[test]
fn every_step_of_every_lesson_is_readable_and_can_be_saved() {
    for name in lesson_names() {
        for size in SIZES {
            let mut classroom = open(built_in(&name), size);
            for step in 0..classroom.step_count() {
                classroom.go_to(step);
                let picture = classroom.picture();
                assert_readable(&picture);
                let caption = &classroom.editor.view_state.caption;
                let is_whole = labels(&picture).iter().any(|label| label.text == *caption);
                assert!(is_whole, "{name}: a caption takes two lines");
                classroom.assert_survives_saving();
            }
        }
    }
}

#[test]
fn every_view_is_readable_at_every_degree_and_size() {
    let choices: Vec<BTreeSet<ViewName>> = all_views()
        .into_iter()
        .map(|view| views::defaults().into_iter().chain([view]).collect())
        .collect();
    for degree in (1..=12).chain([30, 64]) {
        let degrees = Some(degree.to_string().parse().unwrap());
        let options = SceneOptions { degrees, ..SceneOptions::default() };
        let playlist = Playlist::random(&[scenes::curve::KIND], options);
        let base = show(1, PROJECTOR);
        let settings = ShowSettings { playlist, ..base.settings().clone() };
        let mut show = Show::new(settings, Size::FULL_HD, base.appearance().clone());
        let (curve, _) = show.scene(0).current_curve(0.0);
        for size in SIZES {
            let mut classroom = open(Lesson::from_figure(curve.clone().into(), None), size);
            let named = labels(&classroom.picture())
                .iter()
                .filter(|label| {
                    label.text.starts_with('P')
                        && label.text != "P"
                        && classroom.viewport().contains(label.anchor)
                })
                .count();
            assert!(
                degree > 12 || named == degree + 1,
                "degree {degree}: {named} points have names"
            );
            for views in choices.iter().cloned().chain(crowds()) {
                classroom.editor.view_state.views = views;
                assert_readable(&classroom.picture());
            }
        }
    }
}

#[test]
fn the_manual_lists_every_view_with_its_key() {
    let table = table_under("## Views", include_str!("../../../docs/classroom.md"));
    let documented: Vec<String> =
        table.iter().map(|row| format!("{} {}", row[0], row[1])).collect();
    let line = |view: &view::View| {
        format!("{} `{}`", String::from_iter(view.key).to_uppercase(), view.name.0)
    };
    assert_eq!(documented, views::all().map(line).collect::<Vec<_>>());
    assert_eq!(all_views().len(), views::all().count(), "two views have one name");
}

#[test]
fn the_keyboard_alone_switches_every_view_through_the_menu() {
    let mut classroom = with(Lesson::cubic());
    classroom.send([Key::Char('v').into()]);
    for view in views::all() {
        classroom.editor.view_state.views.clear();
        classroom.send([Key::Enter.into(), Key::Down.into()]);
        assert_eq!(classroom.editor.view_state.views, [view.name].into());
    }
}

#[test]
fn what_is_painted_between_inputs_makes_no_difference() {
    let mut watched = with(Lesson::cubic());
    let mut unwatched = watched.clone();
    let node = watched.find(|target| matches!(target, HitTarget::Node(_)));
    let keys = "nyn".chars().map(|letter| Key::Char(letter).into());
    for input in keys.chain([Input::Move(node), Input::Move(Point::ZERO), Key::Delete.into()]) {
        unwatched.send([input.clone()]);
        watched.send([input]);
        watched.picture();
    }
    assert_eq!(watched.picture(), unwatched.picture());
}

#[test]
fn a_caption_stays_text_through_saving() {
    let mut classroom = with(Lesson::cubic());
    classroom.editor.view_state.caption = "\"Quotes\", \\ and ''' ] # <b>é</b>".to_owned();
    classroom.assert_survives_saving();
}

#[test]
fn each_mistake_in_a_lesson_is_told_with_its_line() {
    let step = |line: &str| format!("format = 1\n[[step]]\npoints = [[0, 0], [1, 1]]\n{line}\n");
    for (text, expected) in [
        ("title = 'a'".to_owned(), "line 1: a lesson starts with the line: format = 1"),
        ("\nformat = 2\nnovelty = 1".to_owned(), "line 2: this casteljau reads format 1, not 2"),
        ("format = 1".to_owned(), "line 1: a lesson needs from 1"),
        ("format = 1\n\n[[step]]\nt = 1".to_owned(), "line 3: this step needs just one of points"),
        (step("captoin = 'a'"), "line 4: unknown key 'captoin': did you mean 'caption'?"),
        (step("views = ['piramid']"), "line 4: unknown value 'piramid': did you mean 'pyramid'?"),
        (step("t = nan"), "line 4: t cannot be NaN: use a number from 0 to 1"),
        (step("weights = [1]"), "line 4: there are 1 weights for 2 points"),
        (step("weights = [1, -1]"), "line 4: a weight cannot be -1"),
        (step("t = '1/0'"), "line 4: '1/0' is not a number"),
        (step("t = 1.2"), "line 4: t cannot be 1.2: use a number from 0 to 1"),
        (step("knots = [0.5]"), "line 4: these points can have up to 0 inner knots"),
        (step("probe = [1, 2, 3]"), "line 4: these points are in the plane"),
        (step("degree = 1\nknot-vector = [0, 1]"), "line 5: 2 points of degree 1 need 4 knots"),
        (step("text = 'It costs $2'"), "line 4: a $ opens mathematics"),
        (
            step(r#"text = "$\frac12$""#),
            "line 4: put a text with LaTeX in it between single quotes",
        ),
        (step("ask = { question = 'a' }"), "line 4: a question needs just one of"),
        (step("ask = { question = 'a', find = 'P3^1' }"), "line 4: this figure has no P3^1"),
        (step("ask = { question = 'a', right = 'b' }"), "line 4: beside the right statement"),
        (step("ask = { question = 'a', join = 'C1' }"), "line 4: join needs two curves"),
        (step("curve = 2"), "line 4: curve cannot be 2"),
        (step("[[step]]\npoints = [[1]]"), "line 5: [1.0] is not a point"),
        (step("[[step]]\npoints = [[1, 2], [1, 2, 3]]"), "line 5: point 2 has 3 coordinates"),
        (step("[[step]]\ndrawing = 'gone.svg'"), "line 5: cannot read gone.svg"),
        (step("caption = '\u{fffd}'"), "line 4: these letters are in an old code page"),
    ] {
        let error = read(&text).unwrap_err().to_string();
        assert!(error.contains(expected), "{text}: {error}");
    }
}

impl Classroom {
    fn type_in(&mut self, text: &str) {
        self.send(text.chars().map(|letter| Key::Char(letter).into()));
        self.send([Key::Enter.into()]);
    }

    /// All the text on screen, and all that would be read out.
    fn text(&self) -> String {
        let mut texts = Vec::from_iter(labels(&self.picture()).into_iter().map(|label| label.text));
        texts.extend(self.elements().readings);
        texts.join(" | ").replace('\u{a0}', " ")
    }

    #[track_caller]
    fn assert_shows(&self, parts: &[&str]) {
        let text = self.text();
        assert!(parts.iter().all(|part| text.contains(part)), "{parts:?} in {text}");
    }
}

fn exercise(more: &str) -> Classroom {
    let step = "points = [[0, 0], [0, 8], [8, 8], [8, 0]]\nviews = ['labels', 'coordinates', 'formula', 'table', 'grid']";
    open(read(&format!("format = 1\ny-up = true\n[[step]]\n{step}\n{more}")).unwrap(), PROJECTOR)
}

#[test]
fn every_number_comes_from_the_one_true_t() {
    exercise("t = 0.125").assert_shows(&[
        "t = 0.125",
        "B(0.125) = 0.670 P₀ + 0.287 P₁ + 0.041 P₂ + 0.002 P₃ = (0.344, 2.625)",
    ]);
    let third = exercise("t = '1/3'");
    third.assert_shows(&[
        "t = 1/3",
        "8 over 27 P₀ + 4 over 9 P₁ + 2 over 9 P₂ + 1 over 27 P₃ = (56 over 27, 16 over 3)",
        "(2.074, 5.333)",
        "P sub 0 super 1: (0, 8 over 3)",
        "P sub 1 super 2: (40 over 9, 64 over 9)",
    ]);
    third.assert_survives_saving();

    let mut running = exercise("play = true");
    running.advance(0.0617);
    running.assert_shows(&["t = 0.412"]);
    assert_eq!(running.editor.view_state.t, 0.412);
}

#[test]
fn a_hidden_layer_is_in_no_number_and_no_mark() {
    let mut classroom = exercise("t = '1/3'\nlayers = 1");
    classroom.send("xgpyyyyyy".chars().map(|letter| Key::Char(letter).into()));
    classroom.assert_shows(&["B(1 over 3) = ?", "P sub 0 super 1: (0, 8 over 3)", "P | 2 | 0 | ?"]);
    assert!(!["56", "8 over 9", "2.07"].iter().any(|answer| classroom.text().contains(answer)));
    let point = Bezier::from_points(classroom.on_screen()).point_at(1.0 / 3.0);
    let is_on_point =
        |mark: &Mark| matches!(mark, Mark::Dot { centre, .. } if centre.distance(point) < 1.0);
    assert!(!classroom.picture().marks.iter().any(is_on_point));
}

#[test]
fn a_click_on_a_point_or_on_t_takes_a_typed_value_and_shows_it_as_given() {
    let mut classroom = exercise("");
    classroom.click(Button::Left, classroom.on_screen()[1]);
    classroom.type_in("1/2");
    classroom.assert_shows(&["Type two numbers"]);
    classroom.type_in(", -2.25");
    classroom.click(Button::Left, classroom.find_button(Command::Ask(Question::T)));
    classroom.type_in("2/6");
    classroom.assert_shows(&["P₁ (1/2, −2.25)", "t = 2/6"]);
    assert_eq!(
        (classroom.editor.curve().points()[1].point, classroom.editor.view_state.t),
        (xy(0.5, -2.25), 1.0 / 3.0)
    );
    classroom.assert_survives_saving();
    classroom.run(Command::Undo);
    assert_eq!(classroom.unsaved(), None);

    classroom.click(Button::Left, classroom.on_screen()[1]);
    for letter in "sqrt(3)/2, pi".chars() {
        assert_eq!(classroom.handle(Key::Char(letter).into(), 0.0), None);
    }
    classroom.send([Key::Enter.into()]);
    assert_eq!(
        classroom.editor.curve().points()[1].point,
        xy(3_f64.sqrt() / 2.0, std::f64::consts::PI)
    );
}

#[test]
fn graph_paper_snaps_zooms_about_the_pointer_pans_and_flips() {
    let mut classroom = exercise("");
    let before = classroom.on_screen();
    assert!(before[1].y() < before[0].y());
    let camera = classroom.screen().camera();
    classroom.drag(before[1], camera.to_screen(xy(2.07, 6.9)));
    assert_eq!(classroom.editor.curve().points()[1].point, xy(2.0, 7.0));

    classroom.send([Input::Move(before[0]), Input::Wheel(2.0)]);
    assert!(
        classroom.on_screen()[0].distance(before[0]) < 1e-6
            && classroom.on_screen()[2].x() > before[2].x() + 100.0
    );
    let empty = camera.area.centre();
    classroom.drag(empty, empty + xy(30.0, -20.0));
    assert!(classroom.on_screen()[0].distance(before[0] + xy(30.0, -20.0)) < 1e-6);
    assert_readable(&classroom.picture());
    classroom.click(Button::Left, classroom.find_button(Command::FlipY));
    assert!(classroom.on_screen()[0].distance(before[1]) < 1e-6);
}

#[test]
fn built_in_lessons_count_y_upward_and_a_stored_one_downward() {
    for name in lesson_names() {
        assert!(
            built_in(&name).figures.iter().all(|figure| figure.y_up == (name != "dog")),
            "{name}"
        );
    }
    assert!(!read("format = 1\n[[step]]\npoints = [[0, 0]]").unwrap().figures[0].y_up);
}

#[test]
fn edits_carry_on_under_new_weights_and_come_back_by_undo_under_new_points() {
    let mut classroom = open(built_in("weights"), PROJECTOR);
    classroom.go_to(2);
    classroom.drag(classroom.on_screen()[0], xy(200.0, 300.0));
    let moved = classroom.editor.curve().start();
    classroom.send([Key::PageDown, Key::PageDown].map(Input::from));
    assert_eq!(
        (classroom.editor.curve().start(), classroom.editor.curve().points()[2].weight),
        (moved, 3.0)
    );

    let mut classroom = open(built_in("degree"), PROJECTOR);
    classroom.send([Key::Insert, Key::PageDown].map(Input::from));
    for (command, degree) in [(Command::Undo, 5), (Command::Redo, 7)] {
        classroom.run(command);
        assert_eq!(classroom.editor.curve().degree(), degree);
    }
}

#[test]
fn the_full_stop_blanks_unless_subdivision_is_showing() {
    let mut classroom = with(Lesson::cubic());
    assert_eq!(classroom.handle(Key::Char('.').into(), 0.0), Some(ClassroomRequest::Blank));
    classroom.send([Key::Char('d').into()]);
    assert_eq!(classroom.handle(Key::Char('.').into(), 0.0), None);
    assert!(classroom.editor.view_state.tolerance.is_some());
}

#[test]
fn each_joint_is_as_smooth_as_its_caption_or_its_button_says() {
    use model::problem::Continuity::{C0, C1, C2, G1};
    let mut classroom = open(built_in("joining"), PROJECTOR);
    for (step, expected) in [C0, G1, C1, C2].into_iter().enumerate() {
        classroom.go_to(step);
        assert_eq!(classroom.editor.continuity(), Some(expected));
    }
    classroom.go_to(0);
    for wanted in [G1, C1, C2] {
        classroom.run(Command::Join(wanted));
        assert_eq!(classroom.editor.continuity(), Some(wanted));
    }
}

#[test]
fn the_panels_bear_out_their_captions() {
    for (name, step, parts) in [
        ("easing", 3, &["cubic-bezier(0.34, 1.56, 0.64, 1)", "time = x(t) | 0.49"][..]),
        ("polynomial", 1, &["x(t) = 1 + 3t + 18t² − 15t³"]),
        ("velocity", 2, &["B′(t) | (3, 24)"]),
        ("tangents", 4, &["Speed | 0 |"]),
        ("intersections", 4, &["Intersections | 2 |"]),
        ("knots", 2, &["B-spline | degree 3"]),
    ] {
        let mut classroom = open(built_in(name), PROJECTOR);
        classroom.go_to(step);
        classroom.assert_shows(parts);
    }
}

fn inputs() -> impl Strategy<Value = Input> {
    let keys = [
        Key::Tab,
        Key::Delete,
        Key::Insert,
        Key::Up,
        Key::Down,
        Key::Left,
        Key::Home,
        Key::End,
        Key::Enter,
        Key::Escape,
    ];
    let keys: Vec<Key> = "zyu[],.-+v01/".chars().map(Key::Char).chain(keys).collect();
    let position = || [0.0..1024.0, 0.0..768.0].prop_map(Point);
    prop_oneof![
        4 => (prop::sample::select(keys), any::<[bool; 2]>()).prop_map(|(key, [shift, ctrl])| Input::Key(KeyPress { key, shift, ctrl: ctrl && shift, ..key.into() })),
        1 => position().prop_map(|position| Input::Press(Button::Left, position)),
        1 => position().prop_map(Input::Move),
        1 => Just(Input::Release),
    ]
}

proptest! {
    #![proptest_config(seeded(96))]

    /// Uses so few positions and weights that coincident points, lines, cusps and zeros are common.
    #[test]
    fn no_figure_and_no_input_brings_nan_or_a_crash(
        controls in prop::collection::vec(([0..2, 0..2], 0..3), 2..6),
        inputs in prop::collection::vec(inputs(), 0..20),
        t in prop::sample::select(vec![0.0, 0.5, 1.0]),
        views in prop::sample::select(crowds().to_vec()),
    ) {
        let control = |(at, weight): ([i32; 2], i32)| Weighted { point: Point(at.map(f64::from)), weight: weight.min(1).into() };
        let mut classroom = with(Bezier::from_points(controls.into_iter().map(control)));
        classroom.editor.view_state.views = views;
        classroom.editor.set_t(t);
        assert_readable(&classroom.picture());
        classroom.send(inputs);
        classroom.menu.open = None; classroom.prompt = None;
        assert_readable(&classroom.picture());
        prop_assert_eq!(read(&lesson_file::write(&classroom.snapshot())).unwrap(), classroom.snapshot());
    }
}

fn lesson_texts() -> Vec<String> {
    lesson_names().iter().map(|name| lesson_file::write(&built_in(name))).collect()
}

#[test]
fn every_lesson_is_written_as_it_was_read() {
    for name in lesson_names() {
        let lesson = built_in(&name);
        let again = read(&lesson_file::write(&lesson)).unwrap();
        assert_eq!((again.figures, again.steps), (lesson.figures, lesson.steps), "{name}");
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_lesson_makes_the_classroom_panic_or_hang(text in damaged(lesson_texts())) {
        match read(&text) {
            Ok(lesson) => {
                let mut classroom = open(lesson, Size::new(320, 240));
                for step in 0..classroom.step_count() {
                    classroom.go_to(step);
                    crate::render::software::paint(&classroom.picture());
                }
            }
            Err(error) => prop_assert!(error.to_string().starts_with("a.toml, line ")),
        }
    }
}

#[test]
fn a_u_that_goes_back_to_its_default_is_written() {
    let lesson = read("format = 1\n[[step]]\npoints = [[0, 0]]\nu = 1\n[[step]]\nu = 0.5").unwrap();
    assert_eq!(read(&lesson_file::write(&lesson)).unwrap().steps[1].view_state.u, 0.5);
}

#[test]
fn a_step_that_is_added_to_a_lesson_inherits_nothing() {
    let head = "format = 1\n[[step]]\npoints = [[0, 0], [4, 9], [9, 0]]\n";
    let earlier = format!("{head}u = 0.9\nprobe = [1, 1]\ntolerance = 3\ny-up = true\n");
    for view in ["surface", "nearest", "subdivision", "labels"] {
        let added = read(&format!("{head}views = ['{view}']")).unwrap();
        let step = lesson_file::write_after(&read(&earlier).unwrap(), &added);
        let mut both = read(&format!("{earlier}{step}")).unwrap();
        both.steps.remove(0);
        assert_eq!(both.steps[0].view_state.u, added.steps[0].view_state.u);
        assert!(open(both, PROJECTOR).picture() == open(added, PROJECTOR).picture(), "{view}");
    }
}
