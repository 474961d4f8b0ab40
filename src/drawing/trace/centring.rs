//! Moving a line from the skeleton's whole pixels to the true middle of its ink.

use super::centreline::{Centreline, resampled};
use super::grid::{Grid, quantile};
use crate::curve::{Point, xy};

/// The steps, in pixels, in which an edge is searched for.
const SEARCH_STEP: f64 = 0.25;
/// The strength of the ink at a stroke's edge.
const EDGE_LEVEL: f64 = 0.5;

/// Centres the line, measures its width, and puts its free ends where the pen came down.
pub fn centre(line: &mut Centreline, strength: &Grid<f32>, distance_field: &Grid<f32>) {
    let distances = line.points.iter().map(|&point| distance_field.containing(point)).collect();
    let ink = StrokeInk { strength, half_width: quantile(distances, 0.5).into() };
    // Thinning leaves a short stub of a round dot.
    if line.length() < 0.8 * ink.half_width + 1.0 {
        ink.centre_dot(line);
        return;
    }
    let is_closed = line.is_closed();
    ink.centre_points(line);
    smooth(line, is_closed);
    if !is_closed {
        for _ in 0..2 {
            ink.redo_end(line);
            line.points.reverse();
        }
    }
    line.points = resampled(&line.points);
}

/// The ink around one line.
struct StrokeInk<'a> {
    strength: &'a Grid<f32>,
    /// A first estimate of half the line's width, from the distance field.
    half_width: f64,
}

/// The ink from edge to edge through a point.
struct CrossSection {
    to_middle: Point,
    width: f64,
}

impl StrokeInk<'_> {
    /// How far the ink goes from a point inside it, if it ends within `limit`.
    fn distance_to_edge(&self, from: Point, direction: Point, limit: f64) -> Option<f64> {
        let strength_at = |distance: f64| self.strength.interpolated(from + direction * distance);
        let mut outside = 0.0;
        while outside <= limit && strength_at(outside) >= EDGE_LEVEL {
            outside += SEARCH_STEP;
        }
        if outside == 0.0 || outside > limit {
            return None;
        }
        let inner = strength_at(outside - SEARCH_STEP);
        let outer = strength_at(outside);
        Some(outside - SEARCH_STEP * (EDGE_LEVEL - outer) / (inner - outer))
    }

    fn cross_section(&self, point: Point, direction: Point) -> Option<CrossSection> {
        // Ink that goes on much past half a width belongs to another line.
        let limit = 1.6 * self.half_width + 1.5;
        let left = self.distance_to_edge(point, -direction, limit)?;
        let right = self.distance_to_edge(point, direction, limit)?;
        Some(CrossSection { to_middle: direction * ((right - left) / 2.0), width: left + right })
    }

    /// How many points to either side a direction is measured over.
    fn span(&self) -> isize {
        (self.half_width as isize).max(3)
    }

    fn direction(&self, line: &Centreline, index: isize) -> Point {
        let chord = line.at(index + self.span()) - line.at(index - self.span());
        chord.normalised().unwrap_or(xy(1.0, 0.0))
    }

    fn centre_dot(&self, line: &mut Centreline) {
        let middle = line.points[line.points.len() / 2];
        let [across, down] = [xy(1.0, 0.0), xy(0.0, 1.0)].map(|direction| {
            let estimate = CrossSection { to_middle: Point::ZERO, width: 2.0 * self.half_width };
            self.cross_section(middle, direction).unwrap_or(estimate)
        });
        line.points = vec![middle + across.to_middle + down.to_middle];
        line.width = (across.width + down.width) / 2.0;
    }

    fn centre_points(&self, line: &mut Centreline) {
        let mut sections = Vec::new();
        for index in 0..line.points.len() as isize {
            let normal = self.direction(line, index).perpendicular();
            sections.push(self.cross_section(line.at(index), normal));
        }
        let widths: Vec<f32> =
            sections.iter().flatten().map(|section| section.width as f32).collect();
        line.width =
            if widths.is_empty() { 2.0 * self.half_width } else { quantile(widths, 0.5).into() };
        // Much wider ink includes another line, so its middle is not this line's middle.
        let widest = 1.3 * line.width + 0.5;
        for (point, section) in line.points.iter_mut().zip(sections) {
            if let Some(section) = section
                && section.width < widest
            {
                *point = *point + section.to_middle;
            }
        }
    }

    /// Rebuilds the line's last end, which thinning hooks toward one side of the cap.
    fn redo_end(&self, line: &mut Centreline) {
        let hook = (self.half_width.round() as usize).min(line.points.len() / 4);
        let last = line.points.len() - 1 - hook;
        let outward = self.direction(line, last as isize - self.span());
        let limit = hook as f64 + 3.0 * self.half_width + 2.0;
        if let Some(ink_left) = self.distance_to_edge(line.points[last], outward, limit) {
            line.points.truncate(last + 1);
            line.points.push(line.points[last] + outward * (ink_left - line.width / 2.0).max(0.1));
        }
    }
}

/// Averages each point with its two neighbours. Free ends stay where they are.
fn smooth(line: &mut Centreline, is_closed: bool) {
    let count = line.points.len() as isize;
    let mut points = Vec::new();
    for index in 0..count {
        if !is_closed && (index == 0 || index + 1 == count) {
            points.push(line.at(index));
        } else {
            points.push((line.at(index - 1) + line.at(index) + line.at(index + 1)) / 3.0);
        }
    }
    line.points = points;
}
