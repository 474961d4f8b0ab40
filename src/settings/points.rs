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
fn grouped(text: &str) -> Option<Vec<Vec<String>>> {
    let inner: Vec<&str> = text
        .split(OPENING)
        .skip(1)
        .filter_map(|after| Some(after.split_once(CLOSING)?.0))
        .collect();
    let bare = text.replace(OPENING, " ").replace(CLOSING, " ");
    if inner.len() > 1 {
        let is_clear = inner.iter().all(|point| is_evenly_separated(point));
        // Names and signs between the brackets do no harm, but a number there would be lost.
        let outside = text.split(CLOSING).filter_map(|after| after.split(OPENING).next());
        let has_all = outside
            .flat_map(|between| words(between, ",;"))
            .all(|word| word.parse::<TypedNumber>().is_err());
        if has_all || !text.contains(',') {
            return (is_clear && has_all)
                .then(|| inner.iter().map(|point| words(point, ",;")).collect());
        }
    }
    let split_at = |between: &[char], within: &str| -> Vec<Vec<String>> {
        bare.split(between)
            .map(|point| words(point, within))
            .filter(|point| !point.is_empty())
            .collect()
    };
    let are_points = |points: &Vec<Vec<String>>| {
        points.len() > 1
            && points.iter().all(|point| point.len() == points[0].len() && point.len() > 1)
    };
    let has_semicolons = bare.trim_end_matches([';', ' ']).contains(';');
    if !bare.contains(',') {
        let numbers = words(&bare, ";");
        let readings = [split_at(&[';', '\n'], ""), split_at(&[' ', '\t', '\n'], ";")];
        let is_one_list = !has_semicolons || readings[0].len() == numbers.len();
        let on_a_line =
            || is_one_list.then(|| numbers.into_iter().map(|number| vec![number]).collect());
        return readings.into_iter().find(are_points).or_else(on_a_line);
    }
    if let Some(points) =
        Some(split_at(&[','], "")).filter(|points| !has_semicolons && are_points(points))
    {
        return Some(points);
    }
    let listed: Vec<_> =
        bare.split(", ").map(|point| point.trim().split(',').map(String::from).collect()).collect();
    if are_points(&listed)
        && listed.iter().flatten().all(|word| word.parse::<TypedNumber>().is_ok())
    {
        return Some(listed);
    }
    // Cells from a spreadsheet, with decimal commas.
    if bare.contains('\t')
        && bare.contains('\n')
        && bare.lines().all(|row| row.trim().contains('\t'))
    {
        return None;
    }
    let joined = bare.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    // "0,5 1,5; 2,5 3,5" may be four points, or two with decimal commas.
    let parts: Vec<usize> = joined.split(';').map(|part| words(part, "").len()).collect();
    let is_unclear = has_semicolons
        && parts.iter().any(|&count| count > 1)
        && (parts.iter().all(|&count| count > 1) || !joined.contains("; "));
    let points = words(&joined, ";").into_iter().filter(|word| word != ",");
    (!is_unclear).then(|| {
        points
            .map(|point| point.trim_end_matches(',').split(',').map(String::from).collect())
            .collect()
    })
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
