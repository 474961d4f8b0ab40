//! From ink to centrelines, by following its skeleton's branches.

use super::centreline::{Centreline, resampled};
use super::graph::{BranchEnd, Graph};
use super::grid::quantile;
use super::ink::{BORDER, Ink};
use super::mask::Mask;
use super::options::TraceMode;
use super::{centring, corners, skeleton};
use crate::curve::{Bezier, Point, xy};

/// The sharpest turn, in radians, that a stroke takes through a junction.
const SHARPEST_CROSSING: f64 = 0.9;
/// An image of nothing but texture is cut down to its longest strokes.
const MAX_LINES: usize = 3000;

/// Finds the strokes' centrelines, in the ink's cells and without the border's offset.
pub fn find(ink: &Ink) -> Vec<Centreline> {
    let (mask, half_width) = cleaned(ink);
    let distance_field = mask.distance_field();
    let mut graph = Graph::new(&skeleton::thinned(&mask), &distance_field);
    graph.prune(if ink.is_grainy { 3.0 + 2.0 * half_width } else { 1.5 });
    graph.close_bridges();

    let mut lines = follow(&graph);
    for &node in &graph.dots {
        lines.push(Centreline::new(vec![graph.nodes[node].centre]));
    }
    for line in &mut lines {
        centring::centre(line, &ink.strength, &distance_field);
        corners::mark(line, &distance_field, ink.is_grainy);
        for point in &mut line.points {
            *point = *point - xy(1.0, 1.0) * BORDER as f64;
        }
    }
    let side = mask.longer_side();
    if ink.mode == TraceMode::Edges {
        let shortest = if ink.is_grainy { side / 45.0 } else { 3.0 };
        lines.retain(|line| line.length() > shortest);
        // An edge has no width of its own.
        for line in &mut lines {
            line.width = (side / 350.0).max(2.0);
        }
    } else if ink.is_grainy {
        lines.retain(|line| line.length() > 5.0 * half_width || line.width > 3.0 * half_width);
    }
    lines.sort_by_key(|line| std::cmp::Reverse(line.points.len()));
    lines.truncate(MAX_LINES);
    lines
}

/// The mask without specks, pinholes or solid patches, and half the median width of its lines.
fn cleaned(ink: &Ink) -> (Mask, f64) {
    let mut mask = ink.mask.clone();
    let pinhole =
        if ink.is_grainy { (mask.longer_side() / 250.0).powi(2).max(12.0) as usize } else { 2 };
    mask.flip_regions(false, |hole| hole.len() <= pinhole);
    let distance_field = mask.distance_field();
    let skeleton = skeleton::thinned(&mask).set_cells();
    let depths = skeleton.iter().map(|&cell| distance_field.cells[cell]).collect();
    let half_width = quantile(depths, 0.5);
    // A speck is smaller than a touch of the usual pen.
    let speck = (1.8 * half_width * half_width).max(if ink.is_grainy { 12.0 } else { 2.5 });
    mask.flip_regions(true, |region| (region.len() as f32) < speck);

    // A solid patch is hollowed out, so that the pen goes round it. A round spot stays a dot.
    let outline_depth = 2.0 * half_width.max(1.0);
    let solid_depth = 5.0 * half_width.max(1.5);
    let cores = distance_field.map(|depth| depth > outline_depth);
    for core in cores.regions(true) {
        let deepest = distance_field.max_over(&core);
        // A long patch of even depth is a stroke of a broader pen.
        if deepest > solid_depth && (core.len() as f32) < 30.0 * deepest * deepest {
            for cell in core {
                mask.cells[cell] = false;
            }
        }
    }
    (mask, half_width.into())
}

/// Joins branches into strokes, taking the straightest way through each junction.
fn follow(graph: &Graph) -> Vec<Centreline> {
    let ends = graph.ends();
    let is_junction = |node: usize| ends[node].len() > 2;
    // Within a junction the skeleton is not where the pen was, so those points are left out.
    let points_outside_junctions = |branch: usize, side: usize| -> Vec<Point> {
        let branch = &graph.branches[branch];
        let is_clear = |point: &Point| {
            branch.nodes.iter().filter(|&&node| is_junction(node)).all(|&node| {
                point.distance(graph.nodes[node].centre) > 1.25 * graph.nodes[node].radius
            })
        };
        let points = branch.points_from(side);
        match (points.iter().position(is_clear), points.iter().rposition(is_clear)) {
            (Some(first), Some(last)) => points[first..=last].to_vec(),
            _ => vec![points[points.len() / 2]],
        }
    };
    // A branch's direction is measured near its node, before the branch's own bend misleads.
    let direction = |(branch, side): BranchEnd| {
        let points = points_outside_junctions(branch, side);
        let node = graph.nodes[graph.branches[branch].nodes[side]];
        let ahead = points[(node.radius as usize).max(4).min(points.len() - 1)];
        (ahead - node.centre).normalised().unwrap_or(xy(1.0, 0.0))
    };

    let mut partners: Vec<[Option<BranchEnd>; 2]> = vec![[None; 2]; graph.branches.len()];
    for meeting in &ends {
        let directions: Vec<_> = meeting.iter().map(|&end| direction(end)).collect();
        let pairs = (0..meeting.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let mut pairings: Vec<_> = pairs
            .map(|(a, b)| ((-directions[a]).angle_to(directions[b]).abs(), meeting[a], meeting[b]))
            .collect();
        pairings.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (angle, a, b) in pairings {
            if (angle < SHARPEST_CROSSING || meeting.len() == 2)
                && partners[a.0][a.1].is_none()
                && partners[b.0][b.1].is_none()
            {
                partners[a.0][a.1] = Some(b);
                partners[b.0][b.1] = Some(a);
            }
        }
    }

    // A stroke that stops at a junction runs on to the middle of it.
    let tip = |(branch, side): BranchEnd| {
        let node = graph.branches[branch].nodes[side];
        is_junction(node).then_some(graph.nodes[node].centre)
    };
    let all_ends = || (0..graph.branches.len()).flat_map(|branch| [(branch, 0), (branch, 1)]);
    let mut lines = Vec::new();
    let mut is_used = vec![false; graph.branches.len()];
    // Start from the loose ends. Any branches left after those form rings.
    for start in
        all_ends().filter(|&(branch, side)| partners[branch][side].is_none()).chain(all_ends())
    {
        let mut points = Vec::new();
        let mut next = Some(start);
        while let Some((branch, side)) = next
            && !is_used[branch]
        {
            is_used[branch] = true;
            if partners[branch][side].is_none() {
                points.extend(tip((branch, side)));
            }
            let run = points_outside_junctions(branch, side);
            points.extend(bridge(&points, &run));
            points.extend(run);
            next = partners[branch][1 - side];
            if next.is_none() {
                points.extend(tip((branch, 1 - side)));
            }
        }
        if !points.is_empty() {
            // The stroke has come back to one of its own branches, so close it.
            if next.is_some() {
                points.push(points[0]);
            }
            lines.push(Centreline::new(resampled(&points)));
        }
    }
    lines
}

/// Points across a junction that carry on the bend of the runs before and after it.
fn bridge(before: &[Point], after: &[Point]) -> Vec<Point> {
    let Some(&[back, .., from]) = before.last_chunk::<5>() else { return Vec::new() };
    let Some(&[to, .., on]) = after.first_chunk::<5>() else { return Vec::new() };
    let handle =
        |direction: Point| direction.normalised().unwrap_or_default() * (from.distance(to) / 3.0);
    let curve = Bezier::from_points([from, from + handle(from - back), to - handle(on - to), to]);
    (1..6).map(|step| curve.point_at(f64::from(step) / 6.0)).collect()
}
