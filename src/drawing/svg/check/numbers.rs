//! Refusing numbers and sizes that cannot be drawn.

use anyhow::{Result, ensure};
use kurbo::Size;
use roxmltree::Node;
use svgtypes::NumberListParser;

use crate::drawing::MAX_COORDINATE;
use crate::drawing::svg::css::length;

/// The least that the canvas's longer side may be.
const MIN_CANVAS_SIDE: f64 = 1e-3;
/// The least that the canvas's shorter side may be, as a fraction of its longer side.
const MIN_CANVAS_ASPECT: f64 = 1e-5;

/// Fails if a coordinate or a width is over the limit, or is not a number.
pub fn check_number(number: f64) -> Result<()> {
    ensure!(
        number.abs() <= MAX_COORDINATE,
        "a number in it is too large: the limit is {MAX_COORDINATE}"
    );
    Ok(())
}

/// Checks the numbers in a length, a path, a list of points or a matrix. This has to be done on the
/// text, since usvg silently drops a shape that has a number too large for single precision.
pub fn check_written_numbers(value: &str) -> Result<()> {
    let mut follows_arc_command = false;
    for run in value.split_inclusive(is_separator) {
        // An arc that is nearly straight has a huge radius, and its flags may run into a number.
        let allowance = if follows_arc_command { MAX_COORDINATE } else { 1.0 };
        let numbers = run.trim_end_matches(is_separator).trim();
        for number in NumberListParser::from(numbers).map_while(Result::ok) {
            check_number(number / allowance)?;
        }
        follows_arc_command = run.ends_with(['a', 'A']);
    }
    Ok(())
}

/// Whether a letter ends a run of numbers, as a command, a unit or a function's bracket does.
fn is_separator(letter: char) -> bool {
    let is_exponent = matches!(letter, 'e' | 'E');
    letter == '(' || (letter > '9' && !is_exponent)
}

/// Fails if the root element is given a width or a height of zero or less.
pub fn check_root_size(root: Node) -> Result<()> {
    for name in ["width", "height"] {
        if let Some(text) = root.attribute(name)
            && let Some(side) = length::pixels(text.trim(), 1.0)
        {
            ensure!(side > 0.0, "its {name} is {side}, so nothing in it shows");
        }
    }
    Ok(())
}

/// Fails if the canvas that usvg has settled on is too large, too small or too thin.
pub fn check_canvas(size: Size) -> Result<()> {
    let longer = size.max_side();
    let shorter = size.min_side();
    ensure!(longer <= MAX_COORDINATE, "its canvas is too large: the limit is {MAX_COORDINATE}");
    ensure!(
        longer >= MIN_CANVAS_SIDE && shorter >= longer * MIN_CANVAS_ASPECT,
        "its canvas is too small or too thin to draw on"
    );
    Ok(())
}
