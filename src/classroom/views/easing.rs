//! The `easing` view: the curve read as progress against time, as CSS reads a cubic.

use crate::classroom::editor::Editor;
use crate::classroom::notation;
use crate::classroom::ui::Ui;
use crate::classroom::view::{Annotated, Annotation, PanelRow, Part, Replaced, View, ZOrder};
use crate::classroom::view_state::ViewName;
use crate::classroom::viewport::Viewport;
use crate::curve::{Bezier, Point, Weighted, lerp, xy};
use crate::geometry::Rect;

pub const VIEW: View = View {
    name: ViewName("easing"),
    title: "Easing",
    key: Some('a'),
    is_on_by_default: false,
    works_in_space: false,
    parts: &[
        Part::Replaces(replaced),
        Part::Overlay(ZOrder::Background, paint_axes),
        Part::Annotations(axis_names),
        Part::Panel(panel),
    ],
};

/// An easing runs by x, and a point that ran by t beside it would only confuse.
fn replaced(editor: &Editor) -> Replaced {
    if Easing::new(editor.curve()).is_some() { Replaced::DrawingPoint } else { Replaced::Nothing }
}

/// Draws the box in which the curve is read, and the reading now.
fn paint_axes(viewport: &Viewport, ui: &mut Ui) {
    let Some(easing) = Easing::new(&viewport.curve) else { return };
    let corners = Rect::bounding(easing.corners).corners();
    ui.picture.fill(corners, ui.palette.ink.faded(0.045));
    ui.picture.outline(&corners, ui.pen(0.05, ui.grey(0.35)));
    let time = viewport.t;
    let progress = easing.progress(time);
    let on_time_axis = easing.position(time, 0.0);
    let on_curve = easing.position(time, progress);
    let on_progress_axis = easing.position(1.0, progress);
    ui.dashes(on_time_axis, on_curve, 0.07, ui.grey(0.5));
    ui.dashes(on_curve, on_progress_axis, 0.07, ui.palette.trail);
    ui.dot(on_time_axis, 1.2, ui.grey(0.5));
    ui.dot(on_progress_axis, 1.6, ui.palette.trail);
}

fn axis_names(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let Some(easing) = Easing::new(&viewport.curve) else { return Vec::new() };
    let annotation = |name: &str, point: Point| Annotation {
        text: name.to_owned(),
        point,
        direction: point - easing.position(0.5, 0.5),
        colour: ui.grey(0.65),
        subject: Annotated::Fixed,
    };
    vec![
        annotation("time", easing.position(0.5, 0.0)),
        annotation("progress", easing.position(0.0, 0.5)),
    ]
}

fn panel(editor: &Editor, _: &Ui) -> Vec<PanelRow> {
    let text = match Easing::new(editor.curve()).map(|easing| easing.css()) {
        Some(Some(numbers)) => {
            let numbers = numbers.map(|number| notation::number(number, 2));
            format!("cubic-bezier ({})", numbers.join(",\u{a0}"))
        }
        Some(None) => "For CSS: a cubic that rises, within the box's sides".to_owned(),
        None => "The last point must be to one side of the first".to_owned(),
    };
    vec![
        PanelRow::Title("Eased, and even"),
        PanelRow::Text(text, 2),
        PanelRow::Plot(plot_balls, 4.0),
    ]
}

/// The eased ball over one that keeps an even pace, with the slider as the clock.
fn plot_balls(editor: &Editor, ui: &mut Ui, bounds: Rect) {
    let Some(easing) = Easing::new(editor.curve()) else { return };
    // An overshoot must stay in the panel too.
    let samples = (0..=64).map(|step| xy(0.0, easing.progress(f64::from(step) / 64.0)));
    let range = Rect::bounding(samples.chain([xy(0.0, 1.0)]));
    let area = bounds.inset(0.9 * ui.em);
    let [eased_lane, even_lane] =
        if area.height() > 5.0 * ui.em { [0.15, 0.5] } else { [0.0, 1.0] };
    for (lane, colour, is_eased) in
        [(eased_lane, ui.palette.trail, true), (even_lane, ui.grey(0.5), false)]
    {
        let position = |progress: f64| area.at(xy(range.fraction_of(xy(0.0, progress)).y(), lane));
        let at_time = |time: f64| position(if is_eased { easing.progress(time) } else { time });
        ui.line(position(0.0), position(1.0), 0.06, ui.grey(0.3));
        for tenth in 0..=10 {
            ui.dot(at_time(f64::from(tenth) / 10.0), 0.35, colour.faded(0.6));
        }
        ui.dot(at_time(editor.view_state.t), 1.6, colour);
    }
}

struct Easing {
    /// In the box's own terms: x is time and y is progress, each from 0 to 1.
    curve: Bezier<Weighted>,
    /// The box's corners where both are 0 and where both are 1, in the terms of the given curve.
    corners: [Point; 2],
}

impl Easing {
    /// The curve in the box between its ends, unless they are one above the other.
    ///
    /// If they are nearly level, the box reaches up to the curve's top instead.
    fn new(curve: &Bezier<Weighted>) -> Option<Self> {
        let start = curve.start().point;
        let end = curve.end().point;
        let bounds =
            Rect::bounding((0..=32).map(|step| curve.point_at(f64::from(step) / 32.0).point));
        let is_level = (end - start).y().abs() <= 0.25 * bounds.height();
        let furthest = std::cmp::max_by(bounds.min.y(), bounds.max.y(), |a, b| {
            (a - start.y()).abs().total_cmp(&(b - start.y()).abs())
        });
        let corner = xy(end.x(), if is_level { furthest } else { end.y() });
        let is_readable =
            (0..2).all(|axis| (corner - start).0[axis].abs() > 0.05 * bounds.size().length());
        let in_box =
            |point: Point| (point - start).zip(corner - start, |offset, whole| offset / whole);
        is_readable.then(|| Self { curve: curve.map_positions(in_box), corners: [start, corner] })
    }

    /// The four numbers of `cubic-bezier`, if CSS would take the curve.
    fn css(&self) -> Option<[f64; 4]> {
        let &[_, Point([x1, y1]), Point([x2, y2]), end] = self.curve.unweighted().points() else {
            return None;
        };
        let keeps_time = [x1, x2].iter().all(|x| (-1e-9..=1.0 + 1e-9).contains(x));
        (keeps_time && end.y() == 1.0 && !self.curve.is_rational()).then_some([x1, y1, x2, y2])
    }

    /// y at this x. Where the curve turns back in time, it is one of the answers.
    fn progress(&self, time: f64) -> f64 {
        let mut early = 0.0;
        let mut late = 1.0;
        for _ in 0..40 {
            let t = lerp(early, late, 0.5);
            if self.curve.point_at(t).point.x() < time {
                early = t;
            } else {
                late = t;
            }
        }
        self.curve.point_at(late).point.y()
    }

    /// Where this time and progress are, in the terms of the given curve.
    fn position(&self, time: f64, progress: f64) -> Point {
        Rect::new(self.corners[0], self.corners[1]).at(xy(time, progress))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn css_ease_has_its_numbers_and_its_known_value_halfway() {
        let on_screen =
            Bezier::from_points([xy(0.0, 100.0), xy(25.0, 90.0), xy(25.0, 0.0), xy(100.0, 0.0)]);
        let easing = Easing::new(&on_screen.into()).unwrap();
        assert_eq!(easing.css(), Some([0.25, 0.1, 0.25, 1.0]));
        assert!((easing.progress(0.5) - 0.802_403).abs() < 1e-6);
    }

    #[test]
    fn an_arch_goes_out_and_back_and_is_no_css() {
        let easing = Easing::new(&crate::classroom::Lesson::cubic()).unwrap();
        assert!(
            easing.css().is_none() && easing.progress(0.5) > 0.95 && easing.progress(1.0) < 0.15
        );
    }
}
