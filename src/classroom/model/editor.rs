//! The state that views show and commands change: the figure, the selection and t.

use super::camera::Camera;
use super::figure::{Figure, Merge, PointId};
use super::history::History;
use super::lesson::Step;
use super::node::PyramidNode;
use super::notation::Notation;
use super::view_state::{ViewName, ViewState};
use crate::curve::{Bezier, Point, Weighted, lerp, xy};
use crate::geometry::Easing;
use crate::picture::Rotation;
use crate::show::NdCurve;
use crate::support::slices::wrapping_index;
use crate::support::typed_number::TypedNumber;

/// The furthest that t may go past either end of the curve.
pub const MAX_T_MARGIN: f64 = 0.5;
/// The seconds that t takes to run from 0 to 1, and the seconds that t then holds at 1.
const PLAY_SECONDS: f64 = 5.0;
const HOLD_SECONDS: f64 = 0.7;
/// How much faster than in the show a curve in space turns while t runs.
const TURNING_SPEED: f64 = 1.5;
/// How far an arrow key moves a point, in ems, without Ctrl and with Ctrl.
const NUDGE: f64 = 0.8;
const FINE_NUDGE: f64 = 0.1;

/// A lesson's figures, and how the current figure is being shown and edited.
#[derive(Clone)]
pub struct Editor {
    pub view_state: ViewState,
    /// The index of the selected control point, within the selected curve.
    pub selected_point: Option<usize>,
    /// The pyramid node selected with the keyboard.
    pub selected_node: Option<PyramidNode>,
    /// For a curve in space: the seconds of automatic turning so far, and the user's own rotation.
    pub turning_time: f64,
    pub rotation: Rotation,
    /// How many times the table has been turned to its next page.
    pub table_page: usize,
    /// How many times the panels have been turned to their next page, if they do not all fit.
    pub panel_page: usize,
    /// The undo history of each of the lesson's figures.
    histories: Vec<History>,
    figure_index: usize,
    /// While t runs, the fraction of the run that has passed. Past 1, t holds at its end.
    clock: Option<f64>,
}

impl Editor {
    /// Starts on this step of a lesson with these figures.
    pub fn new(figures: Vec<Figure>, step: &Step) -> Self {
        Self {
            view_state: step.view_state.clone(),
            selected_point: None,
            selected_node: None,
            turning_time: 0.0,
            rotation: Rotation::default(),
            histories: figures.into_iter().map(History::new).collect(),
            figure_index: step.figure,
            clock: None,
            table_page: 0,
            panel_page: 0,
        }
    }

    /// Goes to another step. Every figure keeps its edits.
    pub fn show_step(&mut self, step: &Step) {
        if step.figure != self.figure_index {
            if step.figure > self.figure_index
                && !step.view_state.is_fixed
                && !self.view_state.is_fixed
            {
                let (earlier, later) = self.histories.split_at_mut(step.figure);
                later[0].follow(&earlier[self.figure_index]);
            }
            self.figure_index = step.figure;
            self.selected_point = None;
            self.turning_time = 0.0;
            self.rotation = Rotation::default();
        }
        self.view_state = step.view_state.clone();
        self.selected_node = None;
        self.clock = None;
        self.table_page = 0;
        self.panel_page = 0;
    }

    /// Takes over the edits from `old`, the editor of this lesson before its file changed.
    ///
    /// Returns those of `old`'s edited figures that have been wholly merged with a change in the file.
    pub fn take_edits_from<'a>(&mut self, old: &'a Self) -> Vec<&'a Figure> {
        let mut merged = Vec::new();
        for (index, history) in self.histories.iter_mut().enumerate() {
            let is_same = |other: &&History| other.opened() == history.opened();
            let in_place = old.histories.get(index);
            if let Some(same) = in_place.filter(is_same).or(old.histories.iter().find(is_same)) {
                *history = same.clone();
            } else if let Some(replaced) = in_place {
                match history.merge(replaced) {
                    Some(Merge::Whole) => merged.push(&replaced.figure),
                    Some(Merge::Partial) => {}
                    None => history.follow(replaced),
                }
            }
        }
        merged
    }

    /// Replaces the figure at this index, as one step of undo.
    pub fn replace_figure(&mut self, index: usize, figure: &Figure) {
        self.histories[index].figure = figure.clone();
        self.histories[index].commit();
    }

    /// The history of each of the lesson's figures.
    pub fn histories(&self) -> &[History] {
        &self.histories
    }

    /// The history of the figure on show.
    pub fn history(&self) -> &History {
        &self.histories[self.figure_index]
    }

    /// The history of the figure on show, to commit, undo or redo.
    pub fn history_mut(&mut self) -> &mut History {
        &mut self.histories[self.figure_index]
    }

    /// The figure on show.
    pub fn figure(&self) -> &Figure {
        &self.history().figure
    }

    /// The figure on show, to edit.
    pub fn figure_mut(&mut self) -> &mut Figure {
        &mut self.history_mut().figure
    }

    /// The selected curve. For a curve in space, this has only the first two coordinates.
    pub fn curve(&self) -> &Bezier<Weighted> {
        self.figure().shape(self.view_state.selected_curve)
    }

    /// The selected curve, with all its coordinates.
    pub fn nd_curve(&self) -> NdCurve {
        self.figure().nd_curve(self.view_state.selected_curve)
    }

    /// Whether the figure is a curve in space, which can be turned but not edited.
    pub fn is_in_space(&self) -> bool {
        self.figure().space.is_some()
    }

    /// The point of the selected curve at this index.
    pub fn point_id(&self, index: usize) -> PointId {
        PointId { curve: self.view_state.selected_curve, index }
    }

    /// The step's caption, or a description of the curve if the caption is empty.
    pub fn caption(&self) -> String {
        match self.view_state.caption.as_str() {
            "" => self.description(),
            // No screen could show a longer caption.
            caption => caption.chars().take(2000).collect(),
        }
    }

    /// A description of the selected curve, such as "Cubic: three rounds of interpolation".
    pub fn description(&self) -> String {
        let what = match self.rounds() {
            degree if self.is_spline() => {
                format!("A B-spline of degree {degree}, by de Boor's construction")
            }
            0 => "A dot: nothing to interpolate".to_owned(),
            1 => "Line: one round of interpolation".to_owned(),
            2 => "Quadratic: two rounds of interpolation".to_owned(),
            3 => "Cubic: three rounds of interpolation".to_owned(),
            degree => format!("Degree {degree}: {degree} rounds of interpolation"),
        };
        match self.figure().curves.len() {
            1 => what,
            count => format!("Curve {} of {count}. {what}", self.view_state.selected_curve + 1),
        }
    }

    /// How the figure's numbers are written.
    pub fn notation(&self) -> Notation<'_> {
        let [least, most] = self.curve().control_bounds();
        let size = least.distance(most);
        let zeros = if size > 0.0 { -size.log10().floor() } else { 0.0 };
        Notation {
            ratios: &self.figure().ratios,
            prefers_fractions: self.view_state.t_ratio.is_some(),
            decimals: 3 + zeros.clamp(0.0, 9.0) as usize,
        }
    }

    /// Whether the selected curve's layers are all revealed.
    pub fn is_complete(&self) -> bool {
        self.view_state.revealed(self.rounds()) == self.rounds()
    }

    /// The least and the greatest value that t may take.
    pub fn t_range(&self) -> [f64; 2] {
        if self.is_spline() {
            return self.knots().domain();
        }
        // Past its ends a curve of high degree grows fast, and a rational curve may reach infinity.
        let margin = match self.curve().degree() {
            _ if !self.view_state.shows(ViewName::BEYOND) || self.curve().is_rational() => 0.0,
            0..=2 => MAX_T_MARGIN,
            degree => (100.0 / degree as f64).round() / 100.0,
        };
        [0.0 - margin, 1.0 + margin]
    }

    /// The selected curve as an easing function, if the easing view is on and the curve fits one.
    pub fn easing(&self) -> Option<Easing> {
        if !self.view_state.shows(ViewName::EASING) {
            return None;
        }
        Easing::new(self.curve(), self.figure().y_up)
    }

    /// Stops t at this value.
    pub fn set_t(&mut self, t: impl Into<TypedNumber>) {
        let t = t.into();
        self.turning_time += (t.value - self.view_state.t) * PLAY_SECONDS;
        self.view_state.set_t(t);
        self.view_state.playing = false;
        self.clock = None;
    }

    /// The power of ten nearest below the length of t's range: 1, but for knots in other units.
    pub fn t_unit(&self) -> f64 {
        let [least, most] = self.t_range();
        10_f64.powf((most - least).log10().floor())
    }

    /// The value rounded to this many decimals of [`t_unit`](Self::t_unit), and within t's range.
    pub fn rounded_t(&self, t: f64, decimals: i32) -> f64 {
        let [least, most] = self.t_range();
        let steps = 10_f64.powi(decimals) / self.t_unit();
        ((t * steps).round() / steps).clamp(least, most)
    }

    /// Stops t at this value, clamped to its range and rounded to a hundredth.
    pub fn slide_t(&mut self, t: f64) {
        self.set_t(self.rounded_t(t, 2));
    }

    /// The value of t at this fraction of a run, rounded to the three decimals that are displayed.
    pub fn t_at(&self, clock: f64) -> f64 {
        let [least, most] = self.t_range();
        let t = self.easing().map_or(lerp(least, most, clock), |easing| easing.t_at(clock));
        self.rounded_t(t, 3)
    }

    /// Advances t by this many seconds, and returns whether the run has started again.
    pub fn play(&mut self, seconds: f64) -> bool {
        self.turning_time += TURNING_SPEED * seconds;
        let [least, most] = self.t_range();
        let t = self.view_state.t;
        let start =
            || self.easing().map_or((t - least) / (most - least), |easing| easing.at(t).x());
        let clock = self.clock.unwrap_or_else(start) + seconds / PLAY_SECONDS;
        let starts_again = clock >= 1.0 + HOLD_SECONDS / PLAY_SECONDS;
        let clock = if starts_again { 0.0 } else { clock };
        self.clock = Some(clock);
        self.view_state.set_t(self.t_at(clock.min(1.0)));
        starts_again
    }

    /// Selects a point, and its curve.
    pub fn select(&mut self, id: PointId) {
        self.view_state.selected_curve = id.curve;
        self.selected_point = Some(id.index);
    }

    /// Selects the curve `step` places after the selected curve, wrapping at either end.
    pub fn select_next_curve(&mut self, step: isize) {
        let count = self.figure().curves.len();
        self.view_state.selected_curve =
            wrapping_index(self.view_state.selected_curve, step, count);
    }

    /// Selects the point `step` places after the selected point, counting through all the curves.
    pub fn select_next_point(&mut self, step: isize) {
        let Some(index) = self.selected_point else {
            self.selected_point = Some(if step > 0 { 0 } else { self.curve().degree() });
            return;
        };
        let ids: Vec<PointId> = self.figure().control_points().map(|(id, _)| id).collect();
        let position = ids.iter().position(|&id| id == self.point_id(index)).unwrap_or(0);
        self.select(ids[wrapping_index(position, step, ids.len())]);
    }

    /// Brings the selection and t back into range, after they or the figure have changed.
    pub fn clamp_selection(&mut self) {
        let last_curve = self.figure().curves.len() - 1;
        self.view_state.selected_curve = self.view_state.selected_curve.min(last_curve);
        let degree = self.curve().degree();
        self.selected_point = self.selected_point.map(|index| index.min(degree));
        self.selected_node =
            self.selected_node.filter(|node| node.depth + node.index <= self.rounds());
        let [least, most] = self.t_range();
        if !(least..=most).contains(&self.view_state.t) {
            self.view_state.set_t(self.view_state.t.clamp(least, most));
        }
    }

    /// Moves a point of the selected curve, and points joined to it, a step in a screen direction.
    pub fn nudge(&mut self, index: usize, direction: Point, is_fine: bool, camera: Camera) {
        let id = self.point_id(index);
        let joined = self.figure().joined_to(id);
        let from = camera.to_screen(self.figure().control(id).point);
        let position = if self.view_state.shows(ViewName::GRID) && !is_fine {
            camera.snapped(camera.to_figure(from + direction * (camera.grid_step() * camera.scale)))
        } else {
            // In a tiny window a fine nudge would be rounded away.
            let ems = if is_fine { FINE_NUDGE } else { NUDGE };
            camera.to_figure(from + direction * (ems * camera.em.max(10.0)))
        };
        self.figure_mut().move_to(&joined, position);
    }

    /// Adds a point after the selected point, offset from the edge so the curve visibly changes.
    pub fn add_after_selected(&mut self, camera: Camera) -> Result<(), &'static str> {
        let degree = self.curve().degree();
        let index = self.selected_point.unwrap_or(degree).min(degree.saturating_sub(1));
        let from = camera.to_screen(self.curve().points()[index].point);
        let to = camera.to_screen(self.curve().points()[degree.min(index + 1)].point);
        let normal = (from - to).perpendicular().normalised().unwrap_or(xy(1.0, 0.0));
        self.add(index + 1, camera.to_figure(from.lerp(to, 0.5) + normal * 3.0 * camera.em))
    }

    /// Adds a point to the selected curve at this index, and selects the new point.
    pub fn add(&mut self, index: usize, point: Point) -> Result<(), &'static str> {
        let id = self.point_id(index);
        self.figure_mut().insert(id, point)?;
        self.select(id);
        Ok(())
    }

    /// Removes the selected point, or the curve's last point if none is selected.
    pub fn remove_selected(&mut self) -> Result<(), &'static str> {
        let id = self.point_id(self.selected_point.unwrap_or(self.curve().degree()));
        self.figure_mut().remove(id)
    }

    /// Raises the degree of the selected curve.
    pub fn elevate(&mut self) -> Result<(), &'static str> {
        if self.is_spline() {
            return Err(
                "That is for a Bézier curve. A B-spline gets another point by inserting a knot",
            );
        }
        let curve = self.view_state.selected_curve;
        self.figure_mut().elevate(curve)
    }
}
