//! Reading a `.bezier` file.

use super::line_reader::{LineReader, ParseError};
use crate::curve::{Bezier, CurveError, MAX_DEGREE, Point, xy};
use crate::drawing::{Drawing, MAX_STROKES, Stroke};

const NO_HEADER: &str =
    "the header is missing: start with the canvas's width and height, such as 500 500";
const DECIMAL_COMMA: &str =
    "this looks like a decimal comma: write decimals with a full stop, such as 1.5";

/// Reads the text of a whole file.
pub fn read(text: &str) -> Result<Drawing, ParseError> {
    let mut lines = text
        .lines()
        .zip(1..)
        .map(|(text, number)| LineReader::new(number, text))
        .filter(|line| !line.is_done());
    let (header, canvas) = header(&mut lines)?;
    let mut strokes = Vec::new();
    for line in lines {
        if strokes.len() == MAX_STROKES {
            return Err(line.error(format!("too many strokes: the limit is {MAX_STROKES}")));
        }
        strokes.push(stroke(line)?);
    }
    if strokes.is_empty() {
        return Err(header.error("no curve follows the header, so there is nothing to draw"));
    }
    Ok(Drawing { canvas, strokes })
}

/// Finds the header, under any title.
fn header<'a>(
    lines: impl Iterator<Item = LineReader<'a>>,
) -> Result<(LineReader<'a>, Point), ParseError> {
    // The error of the last line that began like a header, reported if no header is found.
    let mut best_error = None;
    for line in lines {
        let has_words = line.rest().chars().any(char::is_alphabetic);
        let has_point = line.rest().split('[').skip(1).any(|inside| {
            inside.trim_start().starts_with(|c: char| c == '-' || c.is_ascii_digit())
                && inside.contains(',')
        });
        if has_point {
            return Err(best_error.unwrap_or_else(|| line.error(NO_HEADER)));
        }
        let error = match canvas(line) {
            Ok(canvas) => return Ok((line, canvas)),
            Err(error) => error,
        };
        let is_numeric = !has_words && line.rest().contains(|c: char| c.is_ascii_digit());
        if is_numeric || error.column > line.error("").column || error.cause.contains("finite") {
            best_error = Some(error);
        }
    }
    Err(best_error.unwrap_or_else(|| LineReader::new(1, "").error(NO_HEADER)))
}

fn canvas(mut line: LineReader) -> Result<Point, ParseError> {
    let start = line;
    let width = positive(&mut line, "the canvas's width")?;
    let comma = line.has_tight_comma().then_some(line);
    line.skip(&[',', ';', 'x', 'X', '×']);
    let height = positive(&mut line, "the canvas's height")?;
    match comma.or(line.has_tight_comma().then_some(line)) {
        Some(comma) if !line.is_done() => Err(comma.error(DECIMAL_COMMA)),
        _ if !line.is_done() => Err(line.expected("only a width and a height in the header")),
        _ if width.min(height) < 1e-6 => {
            Err(start.error("the canvas is too small: the limit is 0.000001"))
        }
        _ => Ok(xy(width, height)),
    }
}

fn positive(line: &mut LineReader, role: &str) -> Result<f64, ParseError> {
    let start = *line;
    let number = line.number(role)?;
    if number > 0.0 { Ok(number) } else { Err(start.error(format!("{role} must be more than 0"))) }
}

fn stroke(mut line: LineReader) -> Result<Stroke, ParseError> {
    let width =
        if line.rest().starts_with('[') { Stroke::DEFAULT_WIDTH } else { width(&mut line)? };
    let mut points = Vec::new();
    while points.is_empty() || !line.is_done() {
        if points.len() > MAX_DEGREE {
            let degree = MAX_DEGREE + line.rest().matches('[').count().max(1);
            return Err(line.error(CurveError::DegreeTooHigh(degree).to_string()));
        }
        points.push(point(&mut line)?);
        line.skip(&[',', ';']);
    }
    Ok(Stroke { width, curve: Bezier::from_points(points) })
}

fn width(line: &mut LineReader) -> Result<f64, ParseError> {
    let in_parentheses = line.skip(&['(']);
    // Text that is not a number may have been meant as a point, so the error names both.
    let mut look_ahead = *line;
    look_ahead.number("a stroke width or a point such as [10,20]")?;
    let width = positive(line, "a stroke's width")?;
    if line.has_tight_comma() {
        let is_a_bare_point = !line.rest().contains('[');
        return Err(line.error(if is_a_bare_point {
            "points go in square brackets, such as [10,20]"
        } else {
            DECIMAL_COMMA
        }));
    }
    if in_parentheses && !line.skip(&[')']) {
        return Err(line.expected("')' after the stroke's width"));
    }
    line.skip(&[',', ';']);
    Ok(width)
}

fn point(line: &mut LineReader) -> Result<Point, ParseError> {
    let bracket = *line;
    if !line.skip(&['[']) {
        return Err(line.expected("a point such as [10,20]"));
    }
    let inside = match line.rest().find(['[', ']']).map(|end| line.rest().split_at(end)) {
        Some((inside, after)) if after.starts_with(']') => inside,
        _ => return Err(bracket.error("this bracket is never closed")),
    };
    let words = inside.split(|c: char| c.is_whitespace() || ",;".contains(c));
    let numbers = words.filter(|word| !word.is_empty()).count();
    if numbers > 2 && inside.contains(',') {
        return Err(bracket.error(format!("a point has two numbers, and this has {numbers}. Is it a decimal comma? Write 1.5, not 1,5")));
    }
    let x = line.number("the point's x")?;
    line.skip(&[',', ';']);
    let y = line.number("the point's y")?;
    if !line.skip(&[']']) {
        return Err(line.expected("']' after the point's two numbers"));
    }
    Ok(xy(x, y))
}
