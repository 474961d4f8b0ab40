//! How many segments usvg would make of an element, found without making them.

use anyhow::Result;
use roxmltree::Node;
use svgtypes::{PathParser, PathSegment, PointsParser};

use super::limits;
use crate::drawing::svg::css::length;

/// Counting stops here, since any greater count is refused in the same way.
const TOO_MANY: usize = limits::SEGMENTS.most + 1;
/// The most `z` commands in a row. usvg's parser goes one call deeper for each of them.
const MAX_CLOSES_IN_A_ROW: usize = 1000;

/// Fails if the elements have too many segments, even before any element is copied.
pub fn check_written_segments(root: Node) -> Result<()> {
    let mut count = 0;
    for node in root.descendants() {
        count += estimate_segments(node);
        limits::SEGMENTS.check(count)?;
    }
    Ok(())
}

/// About how many segments an element has, not counting those of its children.
pub fn estimate_segments(node: Node) -> usize {
    let attribute = |name| node.attribute(name).unwrap_or_default();
    match node.tag_name().name() {
        "line" => 1,
        "path" => segments_of_path(attribute("d")),
        "polyline" | "polygon" => PointsParser::from(attribute("points")).take(TOO_MANY).count(),
        "circle" | "ellipse" | "rect" => {
            let radius = |name| length::pixels(attribute(name), 100.0).unwrap_or(0.0);
            cubics_in_circle(radius("r").max(radius("rx")).max(radius("ry")))
        }
        _ => 0,
    }
}

fn segments_of_path(data: &str) -> usize {
    let mut count = 0;
    let mut closes_in_a_row = 0;
    let mut largest_coordinate = 0.0_f64;
    for (index, segment) in PathParser::from(data).map_while(Result::ok).enumerate() {
        match segment {
            PathSegment::MoveTo { .. } if index == 0 => {}
            PathSegment::MoveTo { x, y, .. } | PathSegment::LineTo { x, y, .. } => {
                largest_coordinate = largest_coordinate.max(x.abs()).max(y.abs());
                count += 1;
            }
            PathSegment::EllipticalArc { rx, ry, x, y, .. } => {
                // Radii that are too small to join the arc's ends are scaled up until they do.
                let span = x.hypot(y).max(largest_coordinate);
                let radius = rx.abs().max(ry.abs()).max(span);
                count += cubics_in_circle(radius) / 2;
            }
            _ => count += 1,
        }
        if matches!(segment, PathSegment::ClosePath { .. }) {
            closes_in_a_row += 1;
        } else {
            closes_in_a_row = 0;
        }
        if count >= TOO_MANY || closes_in_a_row > MAX_CLOSES_IN_A_ROW {
            return TOO_MANY;
        }
    }
    count
}

/// How many cubics usvg takes to follow a circle to within 0.1 of a unit.
fn cubics_in_circle(radius: f64) -> usize {
    // A cubic's error falls with the sixth power of the angle that it spans.
    let cubics = (11.7 * radius.abs()).powf(1.0 / 6.0);
    cubics.clamp(4.0, 1e9) as usize
}
