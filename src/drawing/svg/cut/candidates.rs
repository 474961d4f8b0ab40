//! The segments that a shape may be drawn with, before it is known which of them show.

use kurbo::{ParamCurve, PathSeg, Rect};

use crate::drawing::svg::shapes::{Clips, Effort, Role, Shape, segment};

/// A closing line that is no longer than this fraction of its subpath's extent is a rounding error.
const CLOSING_SPECK: f64 = 1e-4;
/// The budget steps for trying one segment of a clip.
const CLIP_SEGMENT_STEPS: usize = 4;

/// A segment that may be drawn.
pub struct Candidate {
    pub segment: PathSeg,
    pub role: Role,
    /// The longer side of the box round the segment's subpath, or round its shape in a clip.
    pub extent: f64,
}

/// Everything that may show of a shape: its stroke, its fill's edge, and its clips' edges.
pub fn for_cutting(shape: &Shape, effort: &Effort) -> Vec<Candidate> {
    let mut candidates = own_segments(shape);
    if shape.fill.is_some() {
        add_clip_edges(&shape.clips, shape.area.bounds, effort, &mut candidates);
    }
    candidates
}

/// What stands for a shape when nothing is cut: its stroke, or its fill's edge if it has no stroke.
pub fn uncut(shape: &Shape) -> Vec<Candidate> {
    let mut candidates = own_segments(shape);
    if shape.pen.is_some() {
        candidates.retain(|candidate| matches!(candidate.role, Role::Stroke(_)));
    }
    candidates
}

/// The segments of a shape's stroke, and of its fill's edge wherever that is not stroked.
fn own_segments(shape: &Shape) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    let mut index = 0;
    for subpath in &shape.area.subpaths {
        let extent = segment::bounds_of_all(subpath).size().max_side();
        for (place, segment) in segment::closed(subpath).enumerate() {
            // The line that closes an open subpath bounds the fill, but is not stroked.
            let is_stroked = shape.pen.is_some() && place < subpath.len();
            let role = if is_stroked { Role::Stroke(index) } else { Role::FillEdge(index) };
            let is_painted = is_stroked || shape.fill.is_some();
            if is_painted && !is_closing_speck(segment, place, subpath, extent) {
                candidates.push(Candidate { segment, role, extent });
            }
            index += 1;
        }
    }
    candidates
}

/// Whether the segment at this place is a tiny last line back to the start of its subpath. Such
/// lines are common, since relative moves seldom add up to exactly where they began.
fn is_closing_speck(segment: PathSeg, place: usize, subpath: &[PathSeg], extent: f64) -> bool {
    let PathSeg::Line(line) = segment else {
        return false;
    };
    let is_last_of_several = place > 0 && place + 1 >= subpath.len();
    let returns_to_start = line.p1 == subpath[0].start();
    is_last_of_several && returns_to_start && line.length() <= CLOSING_SPECK * extent
}

/// Adds the segments of some clips, and of the clips on those, that come within a region.
fn add_clip_edges(clips: &Clips, region: Rect, effort: &Effort, candidates: &mut Vec<Candidate>) {
    for shape in clips.shapes() {
        if !effort.steps.spend(1) {
            break;
        }
        if !shape.area.bounds.overlaps(region) {
            continue;
        }
        let extent = shape.area.bounds.size().max_side();
        for segment in shape.area.closed_segments() {
            if !effort.steps.spend(CLIP_SEGMENT_STEPS) {
                break;
            }
            if segment::bounds(segment).overlaps(region) {
                candidates.push(Candidate { segment, role: Role::ClipEdge, extent });
            }
        }
        add_clip_edges(&shape.clips, region, effort, candidates);
    }
}
