//! Putting each label where it hides least.

use std::f64::consts::TAU;

use super::{Camera, Subject, geometry};
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Colour, Label, Mark, Picture};
use crate::slices::ArrayWindows;
use crate::teach::board::View;
use crate::teach::easing::Easing;
use crate::teach::ui::Ui;
use crate::teach::{Classroom, notation};

/// Among more lines than this, a label cannot miss them anyway.
const MOST_LINES: usize = 1000;
const DIRECTIONS: u32 = 16;
/// How far from its point a label may be, in ems. If none of these has room, it is left out.
const GAPS: [f64; 5] = [0.8, 1.5, 2.4, 3.6, 5.0];

pub fn paint(room: &Classroom, camera: &Camera, subject: &Subject, shows_point: bool, ui: &mut Ui) {
    let board = &room.board;
    let polygon = subject.polygon();
    let mut placer = Placer {
        area: camera.area,
        size: if polygon.len() <= 7 && !board.shows(View::Coordinates) { 1.3 } else { 1.0 } * ui.em,
        taken: polygon.iter().map(|&point| Rect::new(point, point).inset(-0.55 * ui.em)).collect(),
        lines: polygon
            .windows_of()
            .copied()
            .chain(curve_segments(&ui.picture))
            .take(MOST_LINES)
            .collect(),
    };
    // The control points go first and heed only what stands still, so that theirs do not dance.
    let nd_curve = room.figure().nd_curve(board.in_hand);
    for (index, control) in nd_curve.curve.points().iter().enumerate() {
        let name = board.shows(View::Labels).then(|| notation::control(index));
        let coordinates = board.shows(View::Coordinates).then(|| {
            notation::coordinates(&control.point.0[..nd_curve.dimensions], camera.decimals)
        });
        let weight = (board.shows(View::Weights) || control.weight != 1.0)
            .then(|| format!("×{}", notation::brief(control.weight)));
        let text = [name, coordinates, weight].into_iter().flatten().collect::<Vec<_>>().join(" ");
        let neighbours = [index.saturating_sub(1), (index + 1).min(polygon.len() - 1)];
        let outward = neighbours.iter().fold(Point::ZERO, |sum, &other| {
            sum + (polygon[index] - polygon[other]).normalised().unwrap_or(Point::ZERO)
        });
        placer.place(ui, text, polygon[index], outward, ui.grey(0.9));
    }
    if let Some(easing) = Easing::of(&subject.curve).filter(|_| board.shows(View::Easing)) {
        let middle = easing.place(0.5, 0.5);
        for (name, place) in
            [("time", easing.place(0.5, 0.0)), ("progress", easing.place(0.0, 0.5))]
        {
            placer.place(ui, name.to_owned(), place, place - middle, ui.grey(0.65));
        }
    }

    let point = subject.layers.drawing_point();
    let arrows = geometry::arrows(subject);
    if polygon.len() <= 13 {
        placer.lines.extend(subject.layers.iter().skip(1).flat_map(|layer| layer.windows_of()));
    }
    for node in room
        .node
        .into_iter()
        .flat_map(|node| node.parents().into_iter().flatten().chain([node]))
        .filter(|node| node.depth > 0)
    {
        placer.place(
            ui,
            notation::node(node),
            subject.place(node),
            subject.place(node) - point,
            ui.palette.trail,
        );
    }
    for (arrow, name) in arrows
        .filter(|_| board.shows(View::Tangent))
        .into_iter()
        .flatten()
        .zip(["tangent", "normal"])
    {
        let tip = geometry::tip(subject, arrow, ui.em);
        placer.lines.push([point, tip]);
        placer.place(ui, name.to_owned(), tip, arrow, ui.palette.ink);
    }
    if shows_point && board.shows(View::Labels) && polygon.len() > 1 {
        let inside = arrows.map_or(xy(0.0, 1.0), |[_, normal]| normal);
        placer.place(ui, format!("B({:.2})", subject.t), point, inside, ui.palette.trail);
    }
}

/// Every curve drawn so far, whole and coarsely.
fn curve_segments(picture: &Picture) -> impl Iterator<Item = [Point; 2]> {
    let parts = picture
        .marks
        .iter()
        .flat_map(|mark| if let Mark::Curves { parts, .. } = mark { &parts[..] } else { &[] });
    parts.filter(|part| part.until == 1.0).flat_map(|part| {
        let corners = part.flattened.curve().flatten(3.0);
        corners
            .windows_of()
            .map(|[from, to]| [from.point.point, to.point.point])
            .collect::<Vec<_>>()
    })
}

struct Placer {
    area: Rect,
    size: f64,
    /// What no label may overlap.
    taken: Vec<Rect>,
    /// What a label had better not cross.
    lines: Vec<[Point; 2]>,
}

impl Placer {
    /// Puts `text` near `point`, as nearly as it can in the direction `wanted`.
    fn place(&mut self, ui: &mut Ui, text: String, point: Point, wanted: Point, colour: Colour) {
        if text.is_empty() {
            return;
        }
        let label =
            Label { text, anchor: Point::ZERO, align: Align::Centre, size: self.size, colour };
        let shape = label.bounds().inset(-0.12 * ui.em);
        let wanted = wanted.normalised().unwrap_or(xy(0.0, -1.0));
        let candidate = |(gap, step): (f64, u32)| {
            let way = wanted.rotated(TAU * f64::from(step) / f64::from(DIRECTIONS));
            // From the label's middle to its edge, going this way.
            let half = (shape.width() / way.x().abs()).min(shape.height() / way.y().abs()) / 2.0;
            let anchor = point + way * (gap * ui.em + half);
            let bounds = shape.shifted(anchor);
            let is_free = self.area.contains(bounds.min)
                && self.area.contains(bounds.max)
                && !self.taken.iter().any(|other| other.overlaps(bounds));
            let crossings =
                || self.lines.iter().filter(|&&line| crosses(line, bounds)).count().min(3) as f64;
            is_free.then(|| (1.2 * gap - way.dot(wanted) + 2.6 * crossings(), anchor, gap))
        };
        let candidates =
            GAPS.into_iter().flat_map(|gap| (0..DIRECTIONS).map(move |step| (gap, step)));
        let Some((_, anchor, gap)) =
            candidates.filter_map(candidate).min_by(|a, b| a.0.total_cmp(&b.0))
        else {
            return;
        };
        let bounds = shape.shifted(anchor);
        if gap > GAPS[1] {
            let way = (anchor - point).normalised().unwrap_or(Point::ZERO);
            ui.line(point + way * 0.7 * ui.em, point + way * gap * ui.em, 0.05, colour.faded(0.6));
        }
        // Lines that it could not avoid are dimmed behind it.
        ui.picture.fill(
            bounds.corners(),
            ui.palette.background.faded(if self.lines.iter().any(|&line| crosses(line, bounds)) {
                0.88
            } else {
                0.0
            }),
        );
        ui.picture.add(Mark::Label(Label { anchor, ..label }));
        self.taken.push(bounds);
    }
}

fn crosses([from, to]: [Point; 2], bounds: Rect) -> bool {
    let sides = bounds.corners().map(|corner| (to - from).cross(corner - from) > 0.0);
    Rect::bounding([from, to]).inset(-0.5).overlaps(bounds)
        && sides.contains(&true)
        && sides.contains(&false)
}
