//! The mouse in the classroom: dragging points, sliders and the paper, turning a curve, and clicks.

use super::model::camera::Camera;
use super::model::editor::Editor;
use super::model::figure::PointId;
use super::views::{grid, knots};
use crate::curve::Point;
use crate::geometry::Rect;
use crate::support::slices::ArrayWindows;
use crate::ui::Slider;
use crate::ui::input::{Button, ClickTracker};

/// How near, in ems, the second click of a double-click must be to the first.
const DOUBLE_CLICK_DISTANCE: f64 = 0.5;
/// How near, in ems, the pointer must be to pick a point or an edge.
const PICK_DISTANCE: f64 = 1.0;
/// How far, in ems, the pointer must move for a click to become a drag.
const DRAG_DISTANCE: f64 = 0.2;

/// The pointer's position, and the drag under way.
#[derive(Clone, Default)]
pub struct Pointer {
    pub position: Option<Point>,
    pub is_shift_down: bool,
    /// The width of a finger in pixels, or 0 for a mouse.
    pub finger: f64,
    drag: Option<Drag>,
    /// Where the button went down, until the pointer moves far enough to start a drag.
    click: Option<Point>,
    /// The clicks on the empty viewport.
    clicks: ClickTracker,
}

/// What the pointer is dragging.
#[derive(Clone)]
pub enum Drag {
    /// Control points. `offset` is from the pointer to the first point, to keep it from jumping.
    Points {
        ids: Vec<PointId>,
        offset: Point,
        /// Whether a click without a drag opens a text field for the point's coordinates.
        opens_field: bool,
    },
    /// A slider, and the track that its knob runs on.
    Slider(Slider<Editor>, Rect),
    /// A curve in space, which turns by one step for each `pixels_per_step` dragged.
    Rotation { pixels_per_step: f64 },
    /// The graph paper.
    Pan,
    /// The query point of the `nearest` view.
    Probe,
    /// The index of a B-spline's inner knot, and the track that the knot slides on.
    Knot(usize, Rect),
}

impl Pointer {
    /// Whether the pointer is dragging anything.
    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    /// Whether the pointer is dragging something other than the graph paper.
    pub fn holds_object(&self) -> bool {
        !matches!(self.drag, None | Some(Drag::Pan))
    }

    /// Ends any drag. Returns the point that was clicked without moving, if its field should open.
    pub fn release(&mut self) -> Option<PointId> {
        match (self.drag.take(), self.click.take()) {
            (Some(Drag::Points { ids, opens_field: true, .. }), Some(_)) => Some(ids[0]),
            _ => None,
        }
    }

    /// Starts a drag.
    pub fn grab(&mut self, drag: Drag) {
        self.drag = Some(drag);
    }

    /// Moves the pointer, and whatever is being dragged.
    pub fn drag_to(&mut self, position: Point, editor: &mut Editor, camera: &mut Camera) {
        let slack = (DRAG_DISTANCE * camera.em).max(0.15 * self.finger);
        if self.click.is_some_and(|click| click.distance(position) < slack) {
            return;
        }
        self.click = None;
        let from = self.position.replace(position).unwrap_or(position);
        match &self.drag {
            Some(Drag::Points { ids, offset, .. }) => {
                let point = self.figure_point(position + *offset, editor, *camera);
                editor.figure_mut().move_to(ids, point);
            }
            Some(Drag::Slider(slider, track)) => {
                slider.slide(editor, track.fraction_of(position).x())
            }
            Some(Drag::Rotation { pixels_per_step }) => {
                editor.rotation.drag((position - from) / *pixels_per_step, self.is_shift_down)
            }
            Some(Drag::Pan) => *camera = camera.panned(position - from),
            Some(Drag::Probe) => {
                editor.view_state.probe = Some(self.figure_point(position, editor, *camera))
            }
            Some(Drag::Knot(index, track)) => {
                knots::slide(editor, *index, track.fraction_of(position).x())
            }
            None => {}
        }
    }

    /// The figure's point at this position, snapped to the grid if the grid is on and Shift is up.
    fn figure_point(&self, position: Point, editor: &Editor, camera: Camera) -> Point {
        let point = camera.to_figure(position);
        let snaps = editor.view_state.shows(grid::VIEW.name) && !self.is_shift_down;
        if snaps { camera.snapped(point) } else { point }
    }

    /// Handles a press on a plane figure: drags or removes a point, or adds one on a double-click.
    pub fn press_figure(
        &mut self,
        button: Button,
        position: Point,
        now: f64,
        editor: &mut Editor,
        camera: Camera,
    ) -> Result<(), &'static str> {
        if !camera.area.contains(position) {
            return Ok(());
        }
        self.click = Some(position);
        let reach = (PICK_DISTANCE * camera.em).max(0.6 * self.finger);
        match (button, point_at(position, reach, editor, camera)) {
            (Button::Left, Some(id)) => {
                // A first tap only selects, since the field would bring up a keyboard.
                let was_selected =
                    editor.selected_point.is_some_and(|index| editor.point_id(index) == id);
                let opens_field = self.finger == 0.0 || was_selected;
                editor.select(id);
                let offset = camera.to_screen(editor.figure().control(id).point) - position;
                self.drag =
                    Some(Drag::Points { ids: editor.figure().joined_to(id), offset, opens_field });
            }
            (Button::Right, Some(id)) => {
                editor.select(id);
                let outcome = editor.remove_selected();
                editor.selected_point = None;
                return outcome;
            }
            (Button::Left, None) => {
                let slack = (DOUBLE_CLICK_DISTANCE * camera.em).max(0.6 * self.finger);
                if self.clicks.is_double(position, now, slack) {
                    let index = insertion_index(position, reach, editor, camera);
                    return editor.add(index, self.figure_point(position, editor, camera));
                }
                editor.selected_point = None;
                if editor.view_state.shows(grid::VIEW.name) {
                    self.drag = Some(Drag::Pan);
                }
            }
            _ => {}
        }
        Ok(())
    }
}

/// The control point under the pointer.
fn point_at(position: Point, reach: f64, editor: &Editor, camera: Camera) -> Option<PointId> {
    let distances = editor.figure().control_points().map(|(id, point)| {
        // Where two curves meet, a penalty of one pixel makes the selected curve's point win.
        let penalty = if id.curve == editor.view_state.selected_curve { 0.0 } else { 1.0 };
        (id, camera.to_screen(point).distance(position) + penalty)
    });
    nearest(distances, reach)
}

/// The index for a new point: between the ends of the edge under the pointer, or else last.
fn insertion_index(position: Point, reach: f64, editor: &Editor, camera: Camera) -> usize {
    let curve = editor.curve().unweighted().map(|point| camera.to_screen(point));
    let edges = curve.points().windows_of();
    let distances = edges.map(|&[from, to]| position.distance_to_segment(from, to));
    nearest((1..).zip(distances), reach).unwrap_or(curve.points().len())
}

/// The item at the least distance, if that distance is within `reach`.
fn nearest<T>(distances: impl Iterator<Item = (T, f64)>, reach: f64) -> Option<T> {
    let (item, distance) = distances.min_by(|a, b| a.1.total_cmp(&b.1))?;
    (distance <= reach).then_some(item)
}
