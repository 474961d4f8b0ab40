//! The classroom as plain state, and its pictures as plain lists.

use std::path::Path;
use std::sync::Arc;

use proptest::prelude::*;

use super::board::View;
use super::command::{Command, Menu};
use super::ui::{Node, Target};
use super::*;
use crate::curve::{Bezier, Point, Weighted, xy};
use crate::drawing::gallery;
use crate::files::TomlFile;
use crate::input::{Button, Input, Key, KeyPress};
use crate::picture::{Mark, Picture, Size, Theme};
use crate::testing::{labels, seeded, show};

const PROJECTOR: Size = Size::new(1024, 768);
const SIZES: [Size; 3] = [PROJECTOR, Size::FULL_HD, Size::new(3840, 2160)];

fn open(lesson: Lesson, size: Size) -> Classroom {
    Classroom::new(lesson, size, Arc::new(Theme::built_in().pop().unwrap()))
}

fn with(figure: impl Into<Figure>) -> Classroom {
    open(Lesson::of(figure.into(), None), PROJECTOR)
}

fn read(text: &str) -> anyhow::Result<Lesson> {
    lesson_file::read(&TomlFile::new("a.toml".to_owned(), text.to_owned()), Path::new(""))
}

impl Classroom {
    fn send(&mut self, inputs: impl IntoIterator<Item = Input>) {
        for input in inputs {
            drop(self.handle(input, 0.0));
        }
    }

    fn click(&mut self, button: Button, place: Point) {
        self.send([Input::Press(button, place), Input::Release]);
    }

    fn drag(&mut self, from: Point, to: Point) {
        self.send([
            Input::Press(Button::Left, from),
            Input::Move(from.lerp(to, 0.5)),
            Input::Move(to),
            Input::Release,
        ]);
    }

    fn on_screen(&mut self) -> Vec<Point> {
        let camera = self.camera();
        self.curve().points().iter().map(|control| camera.to_screen(control.point)).collect()
    }

    /// A place on screen that answers with this target.
    fn find(&mut self, target: Target) -> Point {
        let ui = self.compose();
        let mut places =
            (0..256 * 192).map(|cell| xy(f64::from(cell % 256), f64::from(cell / 256)) * 4.0);
        places.find(|&place| ui.target_at(place) == Some(target)).expect("it is on screen")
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
    let mut room = with(Lesson::cubic());
    let from = room.on_screen()[1];
    let to = xy(300.0, 400.0);
    room.drag(from + xy(3.0, 3.0), to + xy(3.0, 3.0));
    assert!(room.on_screen()[1].distance(to) < 2.0);
    let dragged = room.curve().clone();
    room.run(Command::Undo);
    assert_eq!((room.curve(), room.unsaved()), (&Lesson::cubic(), None));
    room.run(Command::Redo);
    assert_eq!(room.curve(), &dragged);
}

#[test]
fn a_point_cannot_be_dragged_off_the_stage() {
    let mut room = with(Lesson::cubic());
    let from = room.on_screen()[3];
    room.drag(from, xy(5000.0, -900.0));
    assert!(room.stage().contains(room.on_screen()[3]));
}

#[test]
fn a_double_click_adds_between_an_edges_ends_or_else_last() {
    let mut room = with(Lesson::cubic());
    let before = room.on_screen();
    for (place, index) in [(before[1].lerp(before[2], 0.3), 2), (before[0].lerp(before[3], 0.5), 5)]
    {
        for _ in 0..2 {
            room.click(Button::Left, place);
        }
        assert!(room.on_screen()[index].distance(place) < 2.0);
    }
    room.handle(Input::Press(Button::Left, xy(40.0, 100.0)), 10.0);
    room.handle(Input::Press(Button::Left, xy(40.0, 100.0)), 11.0);
    assert_eq!(room.curve().degree(), 5);
}

#[test]
fn points_can_be_removed_down_to_a_line() {
    let mut room = with(Lesson::cubic());
    let place = room.on_screen()[1];
    room.click(Button::Right, place);
    room.send([Key::Tab.into(), Key::Delete.into()]);
    assert_eq!(room.curve().points(), &Lesson::cubic().points()[2..]);
    assert_eq!(
        room.handle(Key::Delete.into(), 0.0),
        Some(Errand::Say("A curve needs at least two points"))
    );
}

#[test]
fn the_keyboard_alone_moves_weighs_adds_scrubs_and_reveals() {
    let mut room = with(Lesson::cubic());
    let before = room.on_screen()[1];
    room.send([
        Key::Tab.into(),
        Key::Tab.into(),
        shifted(Key::Right),
        Key::Char(']').into(),
        Key::Insert.into(),
    ]);
    room.send([
        Key::End.into(),
        Key::Left.into(),
        Key::Up.into(),
        Key::Up.into(),
        Key::Down.into(),
    ]);
    assert!(
        room.curve().points()[1].point.x() > Lesson::cubic().points()[1].point.x()
            && room.on_screen()[1].distance(before) < 40.0
    );
    assert_eq!((room.curve().points()[1].weight, room.curve().degree()), (1.4, 4));
    assert_eq!((room.board.t, room.board.layers), (0.99, Some(3)));
}

#[test]
fn the_mouse_alone_switches_every_view() {
    let mut room = with(Lesson::cubic());
    let menu = room.find(Target::Button(Command::Open(Menu::Views)));
    room.click(Button::Left, menu);
    for (view, ..) in View::ALL {
        let was_on = room.board.shows(view);
        let place = room.find(Target::Button(Command::Toggle(view)));
        room.click(Button::Left, place);
        assert_ne!(room.board.shows(view), was_on);
    }
}

#[test]
fn pointing_at_a_node_rings_its_parents_on_the_stage() {
    let mut room = with(Lesson::cubic());
    let place = room.find(Target::Node(Node { depth: 2, index: 1 }));
    room.send([Input::Move(place)]);
    let picture = room.picture();
    let layers = Bezier::from_points(room.on_screen()).layers(0.4);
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
    let mut room = with(gallery::named("dog").unwrap());
    let camera = room.camera();
    let tail = room.figure().shape(3).end().point;
    room.drag(camera.to_screen(tail), camera.to_screen(tail) - xy(50.0, 20.0));
    assert_eq!(room.board.in_hand, 4);
    assert_ne!(room.figure().shape(3).end().point, tail);
    assert_eq!(room.figure().shape(3).end(), room.figure().shape(4).start());
}

#[test]
fn edits_last_from_step_to_step_and_none_is_left_out_of_the_unsaved() {
    let mut room = open(Library::default().open("circles").unwrap().unwrap(), PROJECTOR);
    room.send([Key::Insert, Key::PageDown, Key::Insert, Key::Insert, Key::PageUp].map(Input::from));
    assert_eq!(room.curve().degree(), 3);
    assert_eq!(
        room.unsaved()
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
    let mut room = open(Library::default().open("lerp").unwrap().unwrap(), PROJECTOR);
    room.offer(Library::default().menu());
    room.go_to(room.step_count() - 1);
    room.send([Key::Char('h').into(), Key::PageDown.into()]);
    assert!(room.board.shows(View::Hull));
    assert_eq!(
        room.handle(Key::PageDown.into(), 0.0),
        Some(Errand::OpenLesson("quadratic".to_owned()))
    );
}

#[test]
fn every_step_of_every_lesson_is_readable_and_can_be_saved() {
    for name in Library::default().names() {
        for size in SIZES {
            let mut room = open(Library::default().open(&name).unwrap().unwrap(), size);
            for step in 0..room.step_count() {
                room.go_to(step);
                assert_readable(&room.picture());
                assert!(
                    labels(&room.picture()).iter().any(|label| label.text == room.board.caption),
                    "{name}: a caption takes two lines"
                );
                assert_eq!(read(&room.snapshot().text()).unwrap(), room.snapshot());
            }
        }
    }
}

#[test]
fn every_view_is_readable_at_every_degree_and_size() {
    let usual = board::Board::default().views;
    let choices = View::ALL.map(|(view, ..)| usual.iter().copied().chain([view]).collect());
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
            let mut room = open(Lesson::of(curve.clone().into(), None), size);
            let named = labels(&room.picture())
                .iter()
                .filter(|label| label.text.starts_with('P') && room.stage().contains(label.anchor))
                .count();
            assert!(
                degree > 12 || named == degree + 1,
                "degree {degree}: {named} points have names"
            );
            for views in choices.iter().cloned().chain([View::ALL.map(|(view, ..)| view).into()]) {
                room.board.views = views;
                assert_readable(&room.picture());
            }
        }
    }
}

#[test]
fn a_caption_stays_text_through_saving() {
    let mut room = with(Lesson::cubic());
    room.board.caption = "\"Quotes\", \\ and ''' ] # <b>é</b>".to_owned();
    assert_eq!(read(&room.snapshot().text()).unwrap(), room.snapshot());
}

#[test]
fn each_mistake_in_a_lesson_is_told_with_its_line() {
    let step = |line: &str| format!("format = 1\n[[step]]\npoints = [[0, 0], [1, 1]]\n{line}\n");
    for (text, told) in [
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
        let mistake = read(&text).unwrap_err().to_string();
        assert!(mistake.contains(told), "{text}: {mistake}");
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
    let place = || [0.0..1024.0, 0.0..768.0].prop_map(Point);
    prop_oneof![
        4 => (prop::sample::select(keys), any::<[bool; 2]>()).prop_map(|(key, [shift, ctrl])| Input::Key(KeyPress { key, shift, ctrl: ctrl && shift, repeat: false })),
        1 => place().prop_map(|place| Input::Press(Button::Left, place)),
        1 => place().prop_map(Input::Move),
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
        let mut room = with(Bezier::from_points(controls.into_iter().map(control)));
        room.board.views = View::ALL.map(|(view, ..)| view).into();
        room.set_t(t);
        assert_readable(&room.picture());
        room.send(inputs);
        room.menu = None;
        assert_readable(&room.picture());
        prop_assert_eq!(read(&room.snapshot().text()).unwrap(), room.snapshot());
    }
}
