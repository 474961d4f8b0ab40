//! Writing a `.bezier` file, in Kun's grammar of whole numbers.

use std::fmt::Write;

use crate::curve::Point;
use crate::drawing::{Drawing, MAX_COORDINATE, Stroke};

/// A drawing with fractions in it is enlarged until its canvas is this wide and high.
const FINE_CANVAS: f64 = 1000.0;

/// The drawing's canonical text.
pub fn write(drawing: &Drawing) -> String {
    let scale = scale(drawing);
    let whole = |number: f64| (number * scale).round() as i64;
    let mut text =
        format!("{} {}\n", whole(drawing.canvas.x()).max(1), whole(drawing.canvas.y()).max(1));
    for stroke in &drawing.strokes {
        let width = whole(stroke.width).max(1);
        // Writing to a string cannot fail.
        if width != Stroke::DEFAULT_WIDTH as i64 {
            let _ = write!(text, "{width} ");
        }
        for &Point([x, y]) in stroke.curve.points() {
            let _ = write!(text, "[{},{}] ", whole(x), whole(y));
        }
        text.pop();
        text.push('\n');
    }
    text
}

/// Kun's complexity of a drawing: the bits in its canonical text.
pub fn bits(drawing: &Drawing) -> usize {
    8 * write(drawing).len()
}

/// The factor by which to enlarge the drawing. It is whole, so that whole numbers stay exact.
fn scale(drawing: &Drawing) -> f64 {
    let mut numbers: Vec<f64> = drawing.control_points().flat_map(|point| point.0).collect();
    numbers.extend(drawing.canvas.0);
    numbers.extend(drawing.strokes.iter().map(|stroke| stroke.width));
    if numbers.iter().all(|number| number.fract() == 0.0) {
        return 1.0;
    }
    let largest = numbers.iter().fold(0.0, |largest, number| number.abs().max(largest));
    let wanted = (FINE_CANVAS / drawing.canvas.x().min(drawing.canvas.y())).ceil();
    wanted.min((MAX_COORDINATE / largest).floor()).max(1.0)
}
