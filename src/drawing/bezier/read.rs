//! Reading a `.bezier` file.

use super::line::{Line, Mistake};
use crate::curve::{Bezier, CurveError, MAX_DEGREE, Point, xy};
use crate::drawing::{Drawing, MAX_STROKES, Stroke};

const NO_HEADER: &str =
    "the header is missing: start with the canvas's width and height, such as 500 500";
const DECIMAL_COMMA: &str =
    "this looks like a decimal comma: write decimals with a full stop, such as 1.5";

pub fn read(text: &str) -> Result<Drawing, Mistake> {
    let mut lines = text
        .lines()
        .zip(1..)
        .map(|(text, number)| Line::new(number, text))
        .filter(|line| !line.is_done());
    let (header, canvas) = header(&mut lines)?;
    let mut strokes = Vec::new();
    for line in lines {
        if strokes.len() == MAX_STROKES {
            return Err(line.mistake(format!("too many strokes: the limit is {MAX_STROKES}")));
        }
        strokes.push(stroke(line)?);
    }
    if strokes.is_empty() {
        return Err(header.mistake("no curve follows the header, so there is nothing to draw"));
    }
    Ok(Drawing { canvas, strokes })
}

/// Finds the header, under any title.
fn header<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<(Line<'a>, Point), Mistake> {
    // What was wrong with the last line that began like a header, in case no better one comes.
    let mut near_miss = None;
    for line in lines {
        let has_words = line.rest().chars().any(char::is_alphabetic);
        let has_point = line.rest().split('[').skip(1).any(|inside| {
            inside.trim_start().starts_with(|c: char| c == '-' || c.is_ascii_digit())
                && inside.contains(',')
        });
        if has_point {
            return Err(near_miss.unwrap_or_else(|| line.mistake(NO_HEADER)));
        }
        match canvas(line) {
            Ok(canvas) => return Ok((line, canvas)),
            Err(mistake) if !has_words && line.rest().contains(|c: char| c.is_ascii_digit()) => {
                near_miss = Some(mistake);
            }
            Err(mistake)
                if mistake.column > line.mistake("").column || mistake.cause.contains("finite") =>
            {
                near_miss = Some(mistake);
            }
            Err(_) => {}
        }
    }
    Err(near_miss.unwrap_or_else(|| Line::new(1, "").mistake(NO_HEADER)))
}

fn canvas(mut line: Line) -> Result<Point, Mistake> {
    let start = line;
    let width = positive(&mut line, "the canvas's width")?;
    let comma = line.has_tight_comma().then_some(line);
    line.take(&[',', ';', 'x', 'X', '×']);
    let height = positive(&mut line, "the canvas's height")?;
    match comma.or(line.has_tight_comma().then_some(line)) {
        Some(comma) if !line.is_done() => Err(comma.mistake(DECIMAL_COMMA)),
        _ if !line.is_done() => Err(line.expected("only a width and a height in the header")),
        _ if width.min(height) < 1e-6 => {
            Err(start.mistake("the canvas is too small: the limit is 0.000001"))
        }
        _ => Ok(xy(width, height)),
    }
}

fn positive(line: &mut Line, role: &str) -> Result<f64, Mistake> {
    let start = *line;
    let number = line.number(role)?;
    if number > 0.0 {
        Ok(number)
    } else {
        Err(start.mistake(format!("{role} must be more than 0")))
    }
}

fn stroke(mut line: Line) -> Result<Stroke, Mistake> {
    let width = if line.rest().starts_with('[') { Stroke::USUAL_WIDTH } else { width(&mut line)? };
    let mut points = Vec::new();
    while points.is_empty() || !line.is_done() {
        if points.len() > MAX_DEGREE {
            let degree = MAX_DEGREE + line.rest().matches('[').count().max(1);
            return Err(line.mistake(CurveError::DegreeTooHigh(degree).to_string()));
        }
        points.push(point(&mut line)?);
        line.take(&[',', ';']);
    }
    Ok(Stroke { width, curve: Bezier::from_points(points) })
}

fn width(line: &mut Line) -> Result<f64, Mistake> {
    let in_parentheses = line.take(&['(']);
    // What is no number here may as well have been meant as a point.
    { *line }.number("a stroke width or a point such as [10,20]")?;
    let width = positive(line, "a stroke's width")?;
    if line.has_tight_comma() {
        let is_a_bare_point = !line.rest().contains('[');
        return Err(line.mistake(if is_a_bare_point {
            "points go in square brackets, such as [10,20]"
        } else {
            DECIMAL_COMMA
        }));
    }
    if in_parentheses && !line.take(&[')']) {
        return Err(line.expected("')' after the stroke's width"));
    }
    line.take(&[',', ';']);
    Ok(width)
}

fn point(line: &mut Line) -> Result<Point, Mistake> {
    let bracket = *line;
    if !line.take(&['[']) {
        return Err(line.expected("a point such as [10,20]"));
    }
    let inside = match line.rest().find(['[', ']']).map(|end| line.rest().split_at(end)) {
        Some((inside, after)) if after.starts_with(']') => inside,
        _ => return Err(bracket.mistake("this bracket is never closed")),
    };
    let numbers = inside
        .split(|c: char| c.is_whitespace() || ",;".contains(c))
        .filter(|word| !word.is_empty())
        .count();
    if numbers > 2 && inside.contains(',') {
        return Err(bracket.mistake(format!("a point has two numbers, and this has {numbers}. Is it a decimal comma? Write 1.5, not 1,5")));
    }
    let x = line.number("the point's x")?;
    line.take(&[',', ';']);
    let y = line.number("the point's y")?;
    if line.take(&[']']) {
        Ok(xy(x, y))
    } else {
        Err(line.expected("']' after the point's two numbers"))
    }
}
