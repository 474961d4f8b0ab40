//! Tests of reading and writing `.bezier` files.

use proptest::prelude::*;

use super::*;
use crate::curve::{Bezier, Point, xy};
use crate::drawing::{Drawing, MAX_STROKES, Stroke, gallery};
use crate::support::files::decode;
use crate::testing::seeded;

const CLEAN: &str = "500 300\n[1,2] [-30,40] [5,6]\n5 [7,8]\n";

#[test]
fn every_way_of_typing_it_gives_the_same_drawing() {
    for typed in [
        "\n\n  500\t300 \n\n\t[ 1 , 2 ]\t[-30, 40][5,6]\n5[7,8]",
        "500 300 // canvas\n[1,2], [-30,40], [5,6], # first\n(5) [7,8] // a dot, see [9,9]\n",
        "My drawing, take 2\n==========\n# a comment\n500x300\n[1,2] [−30,40] [5,6]\n( 5 ), [7,8]\n",
        "3 dogs [draft]\n2018\n500, 300\n3 [1.0,2.] [-3e1,+40] [5 6]\n5.0\u{a0}[7;8]\n",
    ] {
        assert_eq!(read(typed).map(|drawing| write(&drawing)).as_deref(), Ok(CLEAN), "{typed}");
    }
    let legacy = decode(b"500 300 // caf\xe9 \x85 \x81\r[1,2] [-30,40] [5,6]\r5 [7,8]\r");
    assert_eq!(write(&read(&legacy).unwrap()), CLEAN);
}

#[test]
fn each_mistake_is_told_with_its_place() {
    let too_long = format!("9 9\n{}", "[1,1]".repeat(70));
    for (text, told) in [
        ("", "line 1, column 1: the header is missing"),
        ("Title\n  [1,2] [3,4]", "line 2, column 3: the header is missing"),
        ("500\n[1,2]", "line 1, column 4: expected the canvas's height"),
        ("500 abc\n[1,2]", "line 1, column 5: expected the canvas's height, but found 'abc'"),
        ("NaN 5\n[1,2]", "line 1, column 1: 'NaN' is not a finite number"),
        ("500 0\n[1,2]", "line 1, column 5: the canvas's height must be more than 0"),
        ("500,5 300\n[1,2]", "line 1, column 4: this looks like a decimal comma"),
        ("9 9\n", "line 1, column 1: no curve follows"),
        (
            "9 9\n[1,2] [1,5,2,5]",
            "line 2, column 7: a point has two numbers, and this has 4. Is it a decimal comma?",
        ),
        ("9 9\n[1,5 2]", "line 2, column 1: a point has two numbers, and this has 3"),
        ("9 9\n2,5 [1,2]", "line 2, column 2: this looks like a decimal comma"),
        ("9 9\n1,2 3,4", "line 2, column 2: points go in square brackets"),
        ("9 9\n[1,2] [3,4 [5,6]", "line 2, column 7: this bracket is never closed"),
        ("9 9\n[1,NaN]", "line 2, column 4: 'NaN' is not a finite number"),
        ("9 9\n[1e10,0]", "line 2, column 2: '1e10' is too large"),
        ("9 9\n[1]", "line 2, column 3: expected the point's y"),
        ("9 9\n[1,2] 5", "line 2, column 7: expected a point"),
        ("9 9\n4", "line 2, column 2: expected a point"),
        ("9 9\n-1 [1,2]", "line 2, column 1: a stroke's width must be more than 0"),
        (&too_long, "line 2, column 326: degree 69 is too high: the limit is 64"),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.starts_with(told), "{text}: {error}");
    }
}

#[test]
fn the_limit_on_strokes_is_exact() {
    let text = |count| format!("9 9\n{}", "[1,1]\n".repeat(count));
    assert_eq!(read(&text(MAX_STROKES)).unwrap().strokes.len(), MAX_STROKES);
    assert!(read(&text(MAX_STROKES + 1)).unwrap_err().cause.starts_with("too many strokes"));
}

#[test]
fn fractions_enlarge_the_canvas() {
    assert_eq!(
        write(&read("24 12\n0.5 [0.5,1] [24,12]").unwrap()),
        "2016 1008\n42 [42,84] [2016,1008]\n"
    );
}

#[test]
fn the_dog_is_as_complex_as_its_text_without_comments() {
    let lines = gallery::DOG.lines().filter(|line| !line.starts_with("//"));
    assert_eq!(
        bits(&read(gallery::DOG).unwrap()),
        8 * lines.map(|line| line.len() + 1).sum::<usize>()
    );
}

/// Drawings whose numbers are all multiples of `step`.
fn drawings(step: f64) -> impl Strategy<Value = Drawing> {
    let number = move |lowest: i32| (lowest..3000).prop_map(move |count| f64::from(count) * step);
    let points = prop::collection::vec([number(-3000), number(-3000)].prop_map(Point), 1..=65);
    let stroke = (number(1), points)
        .prop_map(|(width, points)| Stroke { width, curve: Bezier::from_points(points) });
    (number(1), number(1), prop::collection::vec(stroke, 1..6))
        .prop_map(|(x, y, strokes)| Drawing { canvas: xy(x, y), strokes })
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn whole_numbers_come_back_exactly(drawing in drawings(1.0)) {
        prop_assert_eq!(read(&write(&drawing)), Ok(drawing));
    }

    #[test]
    fn fractions_come_back_to_within_half_a_unit_of_a_large_canvas(drawing in drawings(0.037)) {
        let again = read(&write(&drawing)).unwrap();
        let scale = (again.canvas.length() / drawing.canvas.length()).round();
        prop_assert!(again.canvas.x().min(again.canvas.y()) >= 1000.0);
        prop_assert!(drawing.control_points().zip(again.control_points()).all(|(a, b)| (a * scale).distance(b) <= 0.71));
    }

    #[test]
    fn whatever_is_read_can_be_written_and_read(
        noise in prop::collection::vec(any::<u8>(), 0..6),
        punctuation in "[-−0-9 .,;x×e#/()\\[\\]\n]{0,8}",
        place in 0..CLEAN.len(),
    ) {
        let (before, after) = CLEAN.as_bytes().split_at(place);
        for bytes in [[before, &noise, after].concat(), [before, punctuation.as_bytes(), after].concat(), noise] {
            match read(&decode(&bytes)) {
                Ok(drawing) => prop_assert!(read(&write(&drawing)).is_ok()),
                Err(error) => prop_assert!(error.line >= 1 && error.column >= 1),
            }
        }
    }
}
