//! Reading the ink as strokes of a pen.

use super::graph::{End, Graph};
use super::grid::quantile;
use super::ink::{BORDER, Ink};
use super::mask::Mask;
use super::{Mode, Path, centre, corners, skeleton};
use crate::curve::{Bezier, Point, xy};

/// The sharpest turn, in radians, that a stroke takes through a junction.
const SHARPEST_CROSSING: f64 = 0.9;
/// A picture of nothing but texture is cut down to its longest strokes.
const MOST_PATHS: usize = 3000;

/// The strokes, in the ink's pixels less its border.
pub fn find(ink: &Ink) -> Vec<Path> {
    let (mask, usual_depth) = tidied(ink);
    let depths = mask.depths();
    let mut graph = Graph::of(&skeleton::thinned(&mask), &depths);
    graph.prune(if ink.is_grainy { 3.0 + 2.0 * usual_depth } else { 1.5 });
    graph.close_bridges();

    let mut paths = follow(&graph);
    let dot = |&node: &usize| Path {
        points: vec![graph.nodes[node].centre],
        width: 0.0,
        corners: Vec::new(),
    };
    paths.extend(graph.dots.iter().map(dot));
    for path in &mut paths {
        centre::settle(path, &ink.strength, &depths);
        corners::mark(path, &depths, ink.is_grainy);
        for point in &mut path.points {
            *point = *point - xy(1.0, 1.0) * BORDER as f64;
        }
    }
    let side = mask.longer_side();
    match (ink.mode, ink.is_grainy) {
        (Mode::Edges, true) => paths.retain(|path| path.length() > side / 45.0),
        (Mode::Edges, false) => paths.retain(|path| path.length() > 3.0),
        (_, true) => {
            paths
                .retain(|path| path.length() > 5.0 * usual_depth || path.width > 3.0 * usual_depth);
        }
        _ => {}
    }
    if ink.mode == Mode::Edges {
        // An edge has no width of its own.
        for path in &mut paths {
            path.width = (side / 350.0).max(2.0);
        }
    }
    paths.sort_by_key(|path| std::cmp::Reverse(path.points.len()));
    paths.truncate(MOST_PATHS);
    paths
}

/// The mask with no specks, no pinholes and no solid patches, and half the usual width of its lines.
fn tidied(ink: &Ink) -> (Mask, f64) {
    let mut mask = ink.mask.clone();
    let pinhole =
        if ink.is_grainy { (mask.longer_side() / 250.0).powi(2).max(12.0) as usize } else { 2 };
    mask.flip_regions(false, |hole| hole.len() <= pinhole);
    let depths = mask.depths();
    let skeleton = skeleton::thinned(&mask);
    let usual = quantile(
        depths
            .cells
            .iter()
            .zip(&skeleton.cells)
            .filter(|(_, on)| **on)
            .map(|(depth, _)| *depth)
            .collect(),
        0.5,
    );
    // A speck is smaller than a touch of the usual pen.
    let speck = (1.8 * usual * usual).max(if ink.is_grainy { 12.0 } else { 2.5 });
    mask.flip_regions(true, |region| (region.len() as f32) < speck);

    // A solid patch among the lines is hollowed out, so that the pen goes round it. A round spot is left as a dot.
    let rim = 2.0 * usual.max(1.0);
    let solid = 5.0 * usual.max(1.5);
    let cores = depths.map(|depth| depth > rim);
    for core in
        cores.regions(true).filter(|core| core.iter().any(|&cell| depths.cells[cell] > solid))
    {
        let deepest = core.iter().map(|&cell| depths.cells[cell]).fold(0.0, f32::max);
        // A long patch of even depth is a stroke of a broader pen.
        if (core.len() as f32) < 30.0 * deepest * deepest {
            for cell in core {
                mask.cells[cell] = false;
            }
        }
    }
    (mask, usual.into())
}

/// Joins branches into strokes, going as straight on as it can at each junction.
fn follow(graph: &Graph) -> Vec<Path> {
    let ends = graph.ends();
    let is_junction = |node: usize| ends[node].len() > 2;
    // Within a junction the skeleton is not where the pen was, so those points are left out.
    let clear = |branch: usize, side: usize| -> Vec<Point> {
        let branch = &graph.branches[branch];
        let is_clear = |point: &Point| {
            branch.nodes.iter().filter(|&&node| is_junction(node)).all(|&node| {
                point.distance(graph.nodes[node].centre) > 1.25 * graph.nodes[node].reach
            })
        };
        let points = branch.from(side);
        match (points.iter().position(is_clear), points.iter().rposition(is_clear)) {
            (Some(first), Some(last)) => points[first..=last].to_vec(),
            _ => vec![points[points.len() / 2]],
        }
    };
    // Which way a branch leaves its node. Any further out, its own bend would mislead.
    let outset = |(branch, side): End| {
        let points = clear(branch, side);
        let node = graph.nodes[graph.branches[branch].nodes[side]];
        (points[(node.reach as usize).max(4).min(points.len() - 1)] - node.centre)
            .normalised()
            .unwrap_or(xy(1.0, 0.0))
    };

    let mut partners: Vec<[Option<End>; 2]> = vec![[None; 2]; graph.branches.len()];
    for meeting in &ends {
        let outsets: Vec<_> = meeting.iter().map(|&end| outset(end)).collect();
        let pairs = (0..meeting.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let mut turns: Vec<_> = pairs
            .map(|(a, b)| ((-outsets[a]).angle_to(outsets[b]).abs(), meeting[a], meeting[b]))
            .collect();
        turns.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (turn, a, b) in turns {
            if (turn < SHARPEST_CROSSING || meeting.len() == 2)
                && partners[a.0][a.1].is_none()
                && partners[b.0][b.1].is_none()
            {
                partners[a.0][a.1] = Some(b);
                partners[b.0][b.1] = Some(a);
            }
        }
    }

    // A stroke that stops at a junction runs on to the middle of it.
    let tip = |(branch, side): End| {
        Some(graph.branches[branch].nodes[side])
            .filter(|&node| is_junction(node))
            .map(|node| graph.nodes[node].centre)
    };
    let all_ends = || (0..graph.branches.len()).flat_map(|branch| [(branch, 0), (branch, 1)]);
    let mut paths = Vec::new();
    let mut is_used = vec![false; graph.branches.len()];
    // Loose ends first. Whatever is left then is rings.
    for start in
        all_ends().filter(|&(branch, side)| partners[branch][side].is_none()).chain(all_ends())
    {
        let mut points = Vec::new();
        let mut next = Some(start);
        while let Some((branch, side)) =
            next.filter(|&(branch, _)| !std::mem::replace(&mut is_used[branch], true))
        {
            points.extend(tip((branch, side)).filter(|_| partners[branch][side].is_none()));
            let run = clear(branch, side);
            points.extend(bridge(&points, &run));
            points.extend(run);
            next = partners[branch][1 - side];
            points.extend(next.map_or(tip((branch, 1 - side)), |_| None));
        }
        if !points.is_empty() {
            points.extend(next.map(|_| points[0]));
            paths.push(Path { points: centre::evenly(&points), width: 0.0, corners: Vec::new() });
        }
    }
    paths
}

/// Points across a junction that carry on the bend of the runs before and after it.
fn bridge(before: &[Point], after: &[Point]) -> Vec<Point> {
    let Some(&[back, .., from]) = before.last_chunk::<5>() else { return Vec::new() };
    let Some(&[to, .., on]) = after.first_chunk::<5>() else { return Vec::new() };
    let handle = |way: Point| way.normalised().unwrap_or_default() * (from.distance(to) / 3.0);
    let curve = Bezier::from_points([from, from + handle(from - back), to - handle(on - to), to]);
    (1..6).map(|step| curve.point_at(f64::from(step) / 6.0)).collect()
}
