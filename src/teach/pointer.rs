//! The mouse in the classroom.

use super::classroom::{Classroom, Errand};
use super::command::Command;
use super::figure::Handle;
use super::ui::{Slider, Target};
use crate::curve::Point;
use crate::geometry::Rect;
use crate::input::{Button, DragTracker, Input};
use crate::slices::ArrayWindows;

const DOUBLE_CLICK_SECONDS: f64 = 0.45;
/// How near, in ems, the pointer must be to a point or an edge.
const REACH: f64 = 1.0;

#[derive(Clone, Debug, Default)]
pub struct Pointer {
    pub place: Option<Point>,
    held: Option<Held>,
    drag_tracker: DragTracker,
    /// When and where the empty stage was last clicked.
    last_click: Option<(f64, Point)>,
    /// Whether it was the pointer, and not the keyboard, that chose a node of the pyramid.
    is_on_node: bool,
}

#[derive(Clone, Debug)]
enum Held {
    /// Points, and the way from the pointer to them, so that they do not jump.
    Points(Vec<Handle>, Point),
    Slider(Slider, Rect),
    /// The view of a curve in space.
    View,
}

impl Pointer {
    pub fn is_holding(&self) -> bool {
        self.held.is_some()
    }

    pub fn let_go(&mut self) {
        self.held = None;
    }
}

impl Classroom {
    pub(super) fn point(&mut self, input: &Input, now: f64) -> Option<Errand> {
        if let (Some((by, shift)), Some(Held::View)) =
            (self.pointer.drag_tracker.follow(input), &self.pointer.held)
        {
            self.rotation.drag(by / self.size.shorter_side(), shift);
        }
        match *input {
            Input::Move(place) => self.move_pointer(place),
            Input::Press(button, place) => {
                self.history_mut().commit();
                self.pointer.place = Some(place);
                self.pointer.held = None;
                return self.press(button, place, now);
            }
            Input::Release => self.pointer.let_go(),
            _ => {}
        }
        None
    }

    fn move_pointer(&mut self, place: Point) {
        let has_moved = self.pointer.place.replace(place) != Some(place);
        match self.pointer.held.clone() {
            Some(Held::Points(handles, offset)) if has_moved => {
                let place = self.camera().to_figure(place + offset);
                self.history_mut().figure.move_to(&handles, place);
            }
            Some(Held::Slider(slider, track)) => self.slide(slider, track.fraction_of(place).x()),
            _ => {}
        }
    }

    /// Lights the node under the pointer. Called with each new picture's targets.
    pub(super) fn hover(&mut self, target: Option<Target>) -> bool {
        let before = self.node;
        match target.filter(|_| !self.pointer.is_holding()) {
            Some(Target::Node(node)) => (self.node, self.pointer.is_on_node) = (Some(node), true),
            _ if std::mem::take(&mut self.pointer.is_on_node) => self.node = None,
            _ => {}
        }
        self.node != before
    }

    fn press(&mut self, button: Button, place: Point, now: f64) -> Option<Errand> {
        let target = self.compose().target_at(place);
        if !matches!(
            target,
            Some(Target::Button(Command::Toggle(_) | Command::Open(_) | Command::MoreRows))
        ) && self.menu.take().is_some()
            && target.is_none()
        {
            return None;
        }
        match (button, target, self.handle_at(place)) {
            (Button::Left, Some(Target::Button(command)), _) => return self.run(command),
            (Button::Left, Some(Target::Slider(slider, track)), _) => {
                self.pointer.held = Some(Held::Slider(slider, track));
                self.move_pointer(place);
            }
            (_, None, _) if self.figure().space.is_some() => self.pointer.held = Some(Held::View),
            (Button::Left, None, Some(handle)) => {
                self.choose(handle);
                let offset = self.camera().to_screen(self.figure().control(handle).point) - place;
                self.pointer.held = Some(Held::Points(self.figure().joined_to(handle), offset));
            }
            (Button::Right, None, Some(handle)) => {
                self.choose(handle);
                let errand = self.run(Command::Remove);
                self.chosen = None;
                return errand;
            }
            (Button::Left, None, None) if self.camera().area.contains(place) => {
                return self.click_stage(place, now);
            }
            _ => {}
        }
        self.settle();
        None
    }

    fn click_stage(&mut self, place: Point, now: f64) -> Option<Errand> {
        let camera = self.camera();
        let is_double = |&(then, there): &(f64, Point)| {
            now - then <= DOUBLE_CLICK_SECONDS && there.distance(place) <= 0.5 * camera.em
        };
        if self.pointer.last_click.take().filter(is_double).is_none() {
            self.pointer.last_click = Some((now, place));
            self.chosen = None;
            return None;
        }
        // On an edge it goes between that edge's ends, and anywhere else it goes last.
        let points: Vec<Point> =
            self.curve().points().iter().map(|control| camera.to_screen(control.point)).collect();
        let gaps =
            points.windows_of().map(|&[from, to]| place.distance_to_segment(from, to)).zip(1..);
        let edge =
            gaps.filter(|(gap, _)| *gap <= REACH * camera.em).min_by(|a, b| a.0.total_cmp(&b.0));
        self.add(self.handle_of(edge.map_or(points.len(), |(_, index)| index)), place)
            .err()
            .map(Errand::Say)
    }

    /// The control point under the pointer. One of the curve in hand wins a tie.
    fn handle_at(&mut self, place: Point) -> Option<Handle> {
        let camera = self.camera();
        let gap = |(handle, point): (Handle, Point)| {
            (
                camera.to_screen(point).distance(place)
                    + f64::from(handle.curve != self.board.in_hand),
                handle,
            )
        };
        let near = self.figure().handles().map(gap).filter(|(gap, _)| *gap <= REACH * camera.em);
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, handle)| handle)
    }
}
