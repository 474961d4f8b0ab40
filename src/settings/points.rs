//! Reading control points in any of the ways that people write them.

use std::fmt;

use super::values::{fractional, joined};
use crate::curve::MAX_DEGREE;
use crate::drawing::MAX_COORDINATE;
use crate::show::NdCurve;
use crate::support::typed_number::{TypedNumber, joined_fractions};

const EXAMPLE: &str = "\"0,0 50,100 100,0\"";
const OPENING: [char; 3] = ['(', '[', '{'];
const CLOSING: [char; 3] = [')', ']', '}'];

/// The words of each point.
type Groups = Vec<Vec<String>>;

/// A curve, and its coordinates as they were given.
#[derive(Clone, Debug, PartialEq)]
pub struct Points {
    pub curve: NdCurve,
    pub coordinates: Vec<Vec<TypedNumber>>,
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let points = self.coordinates.iter().map(|point| joined(point, ","));
        f.write_str(&Vec::from_iter(points).join(" "))
    }
}

/// Reads `x,y x,y ...`, `x y; x y`, `(x; y) (x; y)` and their like, in any one dimension.
pub fn read(text: &str) -> Result<Points, String> {
    let text = joined_fractions(text);
    let ambiguous = || {
        format!(
            "it is not clear where each point ends: write them like {EXAMPLE}, with a full stop in decimals"
        )
    };
    let groups = grouped(text.trim()).ok_or_else(ambiguous)?;
    if !(2..=MAX_DEGREE + 1).contains(&groups.len()) {
        return Err(format!("give from 2 to {} points, such as {EXAMPLE}", MAX_DEGREE + 1));
    }
    let mut points: Vec<Vec<TypedNumber>> = Vec::new();
    for words in groups {
        let coordinates =
            words.iter().map(|word| fractional(-MAX_COORDINATE..=MAX_COORDINATE)(word));
        points.push(
            coordinates
                .collect::<Result<_, _>>()
                .map_err(|advice| format!("in '{}', {advice}", words.join(",")))?,
        );
    }
    let values: Vec<Vec<f64>> =
        points.iter().map(|point| point.iter().map(|number| number.value).collect()).collect();
    Ok(Points { curve: NdCurve::from_coordinates(&values)?, coordinates: points })
}

/// The words of each point, unless there are two ways to read them.
fn grouped(text: &str) -> Option<Groups> {
    let after_openings = text.split(OPENING).skip(1);
    let in_brackets: Vec<&str> =
        after_openings.filter_map(|after| Some(after.split_once(CLOSING)?.0)).collect();
    if in_brackets.len() > 1 {
        if !has_number_outside_brackets(text) {
            let is_clear = in_brackets.iter().all(|point| is_evenly_separated(point));
            return is_clear.then(|| in_brackets.iter().map(|point| words(point, ",;")).collect());
        }
        if !text.contains(',') {
            return None;
        }
    }
    let bare = text.replace(OPENING, " ").replace(CLOSING, " ");
    if bare.contains(',') { grouped_with_commas(&bare) } else { grouped_without_commas(&bare) }
}

/// Names and signs between the brackets do no harm, but a number there would be lost.
fn has_number_outside_brackets(text: &str) -> bool {
    let between_brackets = text.split(CLOSING).filter_map(|after| after.split(OPENING).next());
    between_brackets.flat_map(|between| words(between, ",;")).any(|word| is_number(&word))
}

/// Reads `0 0; 1 2` and `0;0 1;2`, or else one list of points on a line.
fn grouped_without_commas(text: &str) -> Option<Groups> {
    let by_semicolons = split(text, &[';', '\n'], "");
    if are_points(&by_semicolons) {
        return Some(by_semicolons);
    }
    let by_spaces = split(text, &[' ', '\t', '\n'], ";");
    if are_points(&by_spaces) {
        return Some(by_spaces);
    }
    let numbers = words(text, ";");
    let is_one_list = !has_inner_semicolon(text) || by_semicolons.len() == numbers.len();
    is_one_list.then(|| numbers.into_iter().map(|number| vec![number]).collect())
}

/// Reads `0 0, 1 2`, then `0,0, 1,2`, and then `0,0 1,2` with spaces or semicolons between points.
fn grouped_with_commas(text: &str) -> Option<Groups> {
    let has_semicolons = has_inner_semicolon(text);
    let by_commas = split(text, &[','], "");
    if !has_semicolons && are_points(&by_commas) {
        return Some(by_commas);
    }
    let coordinates = |point: &str| Vec::from_iter(point.split(',').map(String::from));
    let by_spaced_commas = Vec::from_iter(text.split(", ").map(str::trim).map(coordinates));
    if are_points(&by_spaced_commas)
        && by_spaced_commas.iter().flatten().all(|word| is_number(word))
    {
        return Some(by_spaced_commas);
    }
    // Cells from a spreadsheet that have commas in them have decimal commas.
    let is_spreadsheet = text.contains('\n') && text.lines().all(|row| row.trim().contains('\t'));
    if is_spreadsheet {
        return None;
    }
    let joined = Vec::from_iter(text.split(',').map(str::trim)).join(",");
    // "0,5 1,5; 2,5 3,5" may be four points, or two with decimal commas.
    let counts = Vec::from_iter(joined.split(';').map(|part| words(part, "").len()));
    let is_unclear = has_semicolons
        && counts.iter().any(|&count| count > 1)
        && (counts.iter().all(|&count| count > 1) || !joined.contains("; "));
    if is_unclear {
        return None;
    }
    let points = words(&joined, ";").into_iter().filter(|word| word != ",");
    Some(points.map(|point| coordinates(point.trim_end_matches(','))).collect())
}

/// Splits the text into points at any of `between`, and each into words at spaces or any of `within`.
fn split(text: &str, between: &[char], within: &str) -> Groups {
    let points = text.split(between).map(|point| words(point, within));
    points.filter(|point| !point.is_empty()).collect()
}

/// Whether there are several groups, and all have the same number of words, which is more than one.
fn are_points(groups: &Groups) -> bool {
    groups.len() > 1 && groups.iter().all(|group| group.len() == groups[0].len() && group.len() > 1)
}

fn has_inner_semicolon(text: &str) -> bool {
    text.trim_end_matches([';', ' ']).contains(';')
}

fn is_number(word: &str) -> bool {
    word.parse::<TypedNumber>().is_ok()
}

/// Whether one separator parts all of a point's numbers, unlike in `(0,5; 1)` or `(1 1/2, 0)`.
fn is_evenly_separated(point: &str) -> bool {
    let Some(sign) = [';', ','].into_iter().find(|&sign| point.contains(sign)) else { return true };
    let parts: Vec<&str> = point.trim().trim_end_matches(sign).split(sign).collect();
    let spaced = parts[1..].iter().filter(|part| part.starts_with(' ')).count();
    // `(1,000, 2,000)` has a space after every other comma.
    let is_paired =
        sign == ',' && parts.len().is_multiple_of(2) && spaced > 0 && spaced + 1 == parts.len() / 2;
    !is_paired && parts.iter().all(|part| words(part, ",").len() == 1)
}

/// The words between spaces and any of these signs.
fn words(text: &str, signs: &str) -> Vec<String> {
    let parts = text.split(|letter: char| letter.is_whitespace() || signs.contains(letter));
    parts.filter(|word| !word.is_empty()).map(String::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn coordinates(text: &str) -> Result<Vec<Vec<f64>>, String> {
        let NdCurve { curve, dimensions, .. } = read(text)?.curve;
        Ok(curve.points().iter().map(|control| control.point.0[..dimensions].to_vec()).collect())
    }

    #[test]
    fn every_way_of_writing_them_gives_the_same_points() {
        for text in [
            "0,0 1,2 3,0",
            "0, 0  1 , 2 3,0",
            "0,0;1,2;3,0",
            "0,0; 1,2; 3,0;",
            "0,0 1,2; 3,0",
            "0 0; 1 2; 3 0",
            "0 0;1 2;3 0",
            "0 0, 1 2, 3 0",
            "0 0\n1 2\n3 0",
            "0;0 1;2 3;0",
            "(0;0) (1;2) (3;0)",
            "(0; 0); (1; 2); (3; 0)",
            "(0 0)(1 2)(3 0)",
            "(0, 0), (1, 2), (3, 0)",
            "[[0,0],[1,2],[3,0]]",
            "[0 0; 1 2; 3 0]",
            "0,0, 1,2, 3,0",
            "P0=(0,0), P1=(1,2), P2=(3,0).",
            "(0,0)--(1,2)--(3,0)",
            "{{0, 0}, {1, 2}, {3, 0}}",
            "0,0 2 / 2,2 3,0",
            "0\u{a0}0;\u{a0}1 2; 3 0",
        ] {
            assert_eq!(
                coordinates(text),
                Ok(vec![vec![0.0, 0.0], vec![1.0, 2.0], vec![3.0, 0.0]]),
                "{text}"
            );
        }
    }

    #[test]
    fn one_list_is_still_points_on_a_line() {
        for text in ["0 1 3", "0; 1; 3", "(0) (1) (3)", "[0 1 3]"] {
            assert_eq!(coordinates(text), Ok(vec![vec![0.0], vec![1.0], vec![3.0]]), "{text}");
        }
    }

    #[test]
    fn what_can_be_read_in_two_ways_is_refused() {
        for text in [
            "0 0; 1",
            "(0,5;1) (2;3,5)",
            "0,5 1,5; 2,5 3,5",
            "0,5;1,5 2,5;3,5",
            "(0 0) 1 2 (3 0)",
            "0,5\t1,5\n2,5\t3,5",
            "(0,5, 1,5) (2,5, 3,5)",
            "(1 1/2, 0) (2 1/2, 3)",
        ] {
            assert!(coordinates(text).is_err_and(|error| error.contains("not clear")), "{text}");
        }
    }
}
