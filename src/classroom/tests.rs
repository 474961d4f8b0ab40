//! Tests of the classroom, as plain state and plain lists of marks.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use proptest::prelude::*;

use super::view_state::ViewName;
use super::*;
use crate::curve::{Bezier, Point, Weighted, xy};
use crate::drawing::gallery;
use crate::files::TomlFile;
use crate::input::{Button, Input, Key, KeyPress};
use crate::picture::{Mark, Picture, Size, Theme};
use crate::testing::{MemoryPlatform, labels, seeded, show, table_under};

const PROJECTOR: Size = Size::new(1024, 768);
const SIZES: [Size; 3] = [PROJECTOR, Size::FULL_HD, Size::new(3840, 2160)];

fn open(lesson: Lesson, size: Size) -> Classroom {
    Classroom::new(lesson, size, Arc::new(Theme::built_in().pop().unwrap()))
}

fn with(figure: impl Into<Figure>) -> Classroom {
    open(Lesson::from_figure(figure.into(), None), PROJECTOR)
}

fn read(text: &str) -> anyhow::Result<Lesson> {
    lesson_file::read(
        &TomlFile::new("a.toml".to_owned(), text.to_owned()),
        Path::new(""),
        &MemoryPlatform::default(),
    )
}

fn built_in(name: &str) -> Lesson {
    LessonLibrary::default().open(name, &MemoryPlatform::default()).unwrap().unwrap()
}

fn all_views() -> BTreeSet<ViewName> {
    views::ALL.iter().map(|view| view.name).collect()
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
    let labels = labels(picture);
    let screen = picture.size.rect();
    for (index, label) in labels.iter().enumerate() {
        let bounds = label.bounds();
        assert!(label.size >= 0.022 * screen.height(), "{label:?} is too small");
        assert!(screen.contains(bounds.min) && screen.contains(bounds.max), "{label:?} is clipped");
        assert!(!label.text.contains("NaN") && !label.text.contains("inf"), "{label:?}");
        assert_eq!(
            labels[..index].iter().find(|other| other.bounds().overlaps(bounds)),
            None,
            "{label:?} overlaps"
        );
    }
    // Only NaN differs from itself.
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
    assert_eq!((classroom.editor.curve(), classroom.unsaved()), (&Lesson::cubic(), None));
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
    assert_eq!(classroom.editor.curve().points(), &Lesson::cubic().points()[2..]);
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
    classroom.send([
        Key::End.into(),
        Key::Left.into(),
        Key::Up.into(),
        Key::Up.into(),
        Key::Down.into(),
    ]);
    assert!(
        classroom.editor.curve().points()[1].point.x() > Lesson::cubic().points()[1].point.x()
            && classroom.on_screen()[1].distance(before) < 40.0
    );
    assert_eq!(
        (classroom.editor.curve().points()[1].weight, classroom.editor.curve().degree()),
        (1.4, 4)
    );
    assert_eq!(
        (classroom.editor.view_state.t, classroom.editor.view_state.layers),
        (0.99, Some(3))
    );
}

#[test]
fn the_mouse_alone_switches_every_view() {
    let mut classroom = with(Lesson::cubic());
    let menu = classroom.find_button(Command::ToggleMenu(MenuKind::Views));
    classroom.click(Button::Left, menu);
    for view in all_views() {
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
    assert_eq!(
        classroom
            .unsaved()
            .unwrap()
            .figures
            .iter()
            .map(|figure| figure.shape(0).degree())
            .collect::<Vec<_>>(),
        [3, 5]
    );
}

#[test]
fn past_the_last_step_nothing_is_reset_and_then_the_next_lesson_opens() {
    let mut classroom = open(built_in("lerp"), PROJECTOR);
    classroom.set_lessons(LessonLibrary::default().titles(&MemoryPlatform::default()));
    classroom.go_to(classroom.step_count() - 1);
    classroom.send([Key::Char('h').into(), Key::PageDown.into()]);
    assert!(classroom.editor.view_state.shows(views::hull::VIEW.name));
    assert_eq!(
        classroom.handle(Key::PageDown.into(), 0.0),
        Some(ClassroomRequest::OpenLesson("quadratic".to_owned()))
    );
}

#[test]
fn every_step_of_every_lesson_is_readable_and_can_be_saved() {
    for name in LessonLibrary::default().names(&MemoryPlatform::default()) {
        for size in SIZES {
            let mut classroom = open(built_in(&name), size);
            for step in 0..classroom.step_count() {
                classroom.go_to(step);
                assert_readable(&classroom.picture());
                assert!(
                    labels(&classroom.picture())
                        .iter()
                        .any(|label| label.text == classroom.editor.view_state.caption),
                    "{name}: a caption takes two lines"
                );
                assert_eq!(
                    read(&lesson_file::write(&classroom.snapshot())).unwrap(),
                    classroom.snapshot()
                );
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
        let settings = crate::show::ShowSettings {
            playlist: crate::show::Playlist::random(
                &[crate::show::scenes::curve::KIND],
                crate::show::SceneOptions {
                    degrees: degree.to_string().parse().unwrap(),
                    ..crate::show::SceneOptions::default()
                },
            ),
            ..show(1, PROJECTOR).settings().clone()
        };
        let curve = crate::show::Show::new(
            settings,
            Size::FULL_HD,
            show(1, PROJECTOR).appearance().clone(),
        )
        .scene(0)
        .current_curve(0.0)
        .0;
        for size in SIZES {
            let mut classroom = open(Lesson::from_figure(curve.clone().into(), None), size);
            let named = labels(&classroom.picture())
                .iter()
                .filter(|label| {
                    label.text.starts_with('P') && classroom.viewport().contains(label.anchor)
                })
                .count();
            assert!(
                degree > 12 || named == degree + 1,
                "degree {degree}: {named} points have names"
            );
            for views in choices.iter().cloned().chain([all_views()]) {
                classroom.editor.view_state.views = views;
                assert_readable(&classroom.picture());
            }
        }
    }
}

#[test]
fn the_manual_lists_every_view_with_its_key() {
    let table = table_under("## Views", include_str!("../../docs/classroom.md"));
    let documented: Vec<String> =
        table.iter().map(|row| format!("{} {}", row[0], row[1])).collect();
    let line = |view: &view::View| {
        format!("{} `{}`", String::from_iter(view.key).to_uppercase(), view.name.0)
    };
    assert_eq!(documented, views::ALL.iter().map(line).collect::<Vec<_>>());
    assert_eq!(all_views().len(), views::ALL.len(), "two views have one name");
}

#[test]
fn the_keyboard_alone_switches_every_view_through_the_menu() {
    let mut classroom = with(Lesson::cubic());
    classroom.send([Key::Char('v').into()]);
    for _ in views::ALL {
        classroom.send([Key::Enter.into(), Key::Down.into()]);
    }
    assert_eq!(classroom.editor.view_state.views, &all_views() - &views::defaults());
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
    assert_eq!(read(&lesson_file::write(&classroom.snapshot())).unwrap(), classroom.snapshot());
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
    let keys: Vec<Key> = "zyu[],.-+v".chars().map(Key::Char).chain(keys).collect();
    let position = || [0.0..1024.0, 0.0..768.0].prop_map(Point);
    prop_oneof![
        4 => (prop::sample::select(keys), any::<[bool; 2]>()).prop_map(|(key, [shift, ctrl])| Input::Key(KeyPress { key, shift, ctrl: ctrl && shift, repeat: false })),
        1 => position().prop_map(|position| Input::Press(Button::Left, position)),
        1 => position().prop_map(Input::Move),
        1 => Just(Input::Release),
    ]
}

proptest! {
    #![proptest_config(seeded(96))]

    /// So few places and weights that coincident points, lines, cusps and zeros come all the time.
    #[test]
    fn no_figure_and_no_input_brings_nan_or_a_crash(
        controls in prop::collection::vec(([0..2, 0..2], 0..3), 2..6),
        inputs in prop::collection::vec(inputs(), 0..20),
        t in prop::sample::select(vec![0.0, 0.5, 1.0]),
    ) {
        let control = |(at, weight): ([i32; 2], i32)| Weighted { point: Point(at.map(f64::from)), weight: weight.min(1).into() };
        let mut classroom = with(Bezier::from_points(controls.into_iter().map(control)));
        classroom.editor.view_state.views = all_views();
        classroom.set_t(t);
        assert_readable(&classroom.picture());
        classroom.send(inputs);
        classroom.menu.open = None;
        assert_readable(&classroom.picture());
        prop_assert_eq!(read(&lesson_file::write(&classroom.snapshot())).unwrap(), classroom.snapshot());
    }
}
