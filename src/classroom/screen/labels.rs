//! Label placement: putting each label in the viewport where it hides least.

use std::f64::consts::TAU;

use crate::classroom::canvas::Ui;
use crate::classroom::canvas::viewport::Viewport;
use crate::classroom::model::node::PyramidNode;
use crate::classroom::view::{Annotated, Annotation, Part};
use crate::classroom::views;
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Label, Mark, Picture, Prose, Run};
use crate::support::slices::ArrayWindows;

/// The most lines that labels try to avoid. Among more, a label would cross some anyway.
const MAX_LINES: usize = 1000;
/// Above this degree the layers have too many lines for labels to avoid.
const MAX_AVOIDED_DEGREE: usize = 12;
const DIRECTIONS: u32 = 16;
/// The distances to try between a label and its point, in ems. A label with no room is left out.
const GAPS: [f64; 5] = [0.8, 1.5, 2.4, 3.6, 5.0];
/// The costs of an em of distance and of a crossed line. Standing on the wrong side costs 2.
const GAP_COST: f64 = 1.2;
const CROSSING_COST: f64 = 2.6;

/// Writes the labels of the control points, of the highlighted node, and of every view that is on.
pub fn paint(viewport: &Viewport, ui: &mut Ui) {
    let mut placer = Placer::new(viewport, ui);
    let mut annotations = control_point_labels(viewport, ui);
    annotations.extend(node_labels(viewport, ui));
    for part in views::parts(&viewport.editor.view_state) {
        if let Part::Annotations(of_view) = part {
            annotations.extend(of_view(viewport, ui));
        }
    }
    // Two views may name one point.
    let mut unique: Vec<Annotation> = Vec::new();
    for annotation in annotations {
        let is_same =
            |other: &Annotation| other.point == annotation.point && other.text == annotation.text;
        if !unique.iter().any(is_same) {
            unique.push(annotation);
        }
    }
    unique.sort_by_key(|annotation| annotation.subject);
    let (fixed, moving): (Vec<_>, Vec<_>) =
        unique.into_iter().partition(|annotation| annotation.subject == Annotated::Fixed);

    // Fixed labels avoid only fixed lines, so that they do not jump about as t runs.
    for annotation in fixed {
        placer.place(annotation, ui);
    }
    if viewport.curve.degree() <= MAX_AVOIDED_DEGREE {
        placer.lines.extend(viewport.layers.iter().skip(1).flat_map(|layer| layer.windows_of()));
    }
    for annotation in moving {
        if annotation.subject == Annotated::Arrow {
            placer.lines.push([viewport.layers.drawing_point(), annotation.point]);
        }
        placer.place(annotation, ui);
    }
}

fn control_point_labels(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let view_state = &viewport.editor.view_state;
    let polygon = viewport.polygon();
    let mut annotations = Vec::new();
    for (index, &point) in polygon.iter().enumerate() {
        let mut words = Vec::new();
        for part in views::parts(view_state) {
            if let Part::PointLabel(label) = part {
                words.push(label(viewport, index));
            }
        }
        // Always show a weight other than 1, or the curve would look wrong for its points.
        if viewport.editor.curve().points()[index].weight != 1.0
            && !view_state.shows(views::weights::VIEW.name)
        {
            words.push(views::weights::label(viewport, index));
        }
        let mut outward = Point::ZERO;
        for neighbour in [index.saturating_sub(1), (index + 1).min(polygon.len() - 1)] {
            outward = outward + (point - polygon[neighbour]).normalised().unwrap_or(Point::ZERO);
        }
        if !words.is_empty() {
            let label = Annotation::new(words.join(" "), point, ui.grey(0.9), Annotated::Fixed);
            annotations.push(label.towards(outward));
        }
    }
    annotations
}

/// Labels for the highlighted node and its parents, except any that are control points.
fn node_labels(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let Some(node) = viewport.revealed_node(ui) else { return Vec::new() };
    let annotation = |node: PyramidNode| viewport.node_label(node, ui.palette.trail);
    let nodes = node.parents().into_iter().flatten().chain([node]);
    nodes.filter(|node| node.depth > 0).map(annotation).collect()
}

struct Placer {
    area: Rect,
    font_size: f64,
    /// The areas that no label may overlap.
    taken: Vec<Rect>,
    /// The lines that a label should avoid crossing.
    lines: Vec<[Point; 2]>,
}

/// A possible position for a label.
struct Candidate {
    anchor: Point,
    gap: f64,
    cost: f64,
}

impl Placer {
    fn new(viewport: &Viewport, ui: &Ui) -> Self {
        let polygon = viewport.polygon();
        let has_coordinates = viewport.editor.view_state.shows(views::coordinates::VIEW.name);
        let ems = if polygon.len() <= 7 && !has_coordinates { 1.3 } else { 1.0 };
        let lines = polygon.windows_of().copied().chain(curve_segments(&ui.picture));
        let dots = polygon.iter().map(|&point| Rect::new(point, point).inset(-0.55 * ui.em));
        Self {
            area: viewport.camera.area,
            font_size: ems * ui.em,
            taken: dots.chain(ui.labels()).collect(),
            lines: lines.take(MAX_LINES).collect(),
        }
    }

    fn place(&mut self, annotation: Annotation, ui: &mut Ui) {
        let Annotation { text, point, direction, colour, subject } = annotation;
        let stacked =
            (subject == Annotated::Node).then(|| Prose::from_notation(&text).in_one_line());
        let label =
            Label { text, anchor: Point::ZERO, align: Align::Centre, size: self.font_size, colour };
        let of_run = |run: &Run| {
            let half = xy(run.width, run.ascent + run.descent) * (self.font_size / 2.0);
            Rect::new(-half, half)
        };
        let shape = stacked.as_ref().map_or(label.bounds(), of_run).inset(-0.12 * ui.em);
        let wanted = direction.normalised().unwrap_or(xy(0.0, -1.0));
        let Some(Candidate { anchor, gap, .. }) = self.best_place(shape, point, wanted, ui.em)
        else {
            return;
        };
        let bounds = shape.shifted(anchor);
        if gap > GAPS[1] {
            // A leader line ties a distant label to its point.
            let toward = (anchor - point).normalised().unwrap_or(Point::ZERO);
            let [from, to] = [0.7, gap].map(|ems| point + toward * ems * ui.em);
            ui.line(from, to, 0.05, colour.faded(0.6));
        }
        if self.crossings(bounds) > 0 {
            // Dim the lines behind the label that it could not avoid.
            ui.picture.fill(bounds.corners(), ui.palette.background.faded(0.88));
        }
        match stacked {
            Some(run) => ui.run(&run, bounds, Align::Centre, self.font_size / ui.em, colour),
            None => ui.picture.add(Mark::Label(Label { anchor, ..label })),
        }
        self.taken.push(bounds);
    }

    /// The free place near `point` that costs least for a label of this shape.
    fn best_place(&self, shape: Rect, point: Point, wanted: Point, em: f64) -> Option<Candidate> {
        let mut candidates = Vec::new();
        for gap in GAPS {
            for step in 0..DIRECTIONS {
                let direction = wanted.rotated(TAU * f64::from(step) / f64::from(DIRECTIONS));
                // The distance from the label's centre to its edge, in this direction.
                let half = (shape.width() / direction.x().abs())
                    .min(shape.height() / direction.y().abs())
                    / 2.0;
                let anchor = point + direction * (gap * em + half);
                let bounds = shape.shifted(anchor);
                if self.is_free(bounds) {
                    let crossings = self.crossings(bounds) as f64;
                    let cost = GAP_COST * gap - direction.dot(wanted) + CROSSING_COST * crossings;
                    candidates.push(Candidate { anchor, gap, cost });
                }
            }
        }
        candidates.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    fn is_free(&self, bounds: Rect) -> bool {
        self.area.contains(bounds.min)
            && self.area.contains(bounds.max)
            && !self.taken.iter().any(|other| other.overlaps(bounds))
    }

    /// How many lines cross a rectangle, counted up to three, since more look no worse.
    fn crossings(&self, bounds: Rect) -> usize {
        self.lines.iter().filter(|&&line| crosses(line, bounds)).take(3).count()
    }
}

/// Every whole curve drawn so far, as a coarse polyline.
fn curve_segments(picture: &Picture) -> Vec<[Point; 2]> {
    let mut segments = Vec::new();
    for mark in &picture.marks {
        let Mark::Curves { parts, .. } = mark else { continue };
        for part in parts.iter().filter(|part| part.until == 1.0).take(MAX_LINES) {
            for [from, to] in part.flattened.curve().flatten(3.0).windows_of() {
                segments.push([from.point.point, to.point.point]);
            }
        }
    }
    segments
}

fn crosses([from, to]: [Point; 2], bounds: Rect) -> bool {
    let sides = bounds.corners().map(|corner| (to - from).cross(corner - from) > 0.0);
    Rect::bounding([from, to]).inset(-0.5).overlaps(bounds)
        && sides.contains(&true)
        && sides.contains(&false)
}
