//! The settings panel, which lies beside the playing show: the pointer and the keys in it.

pub mod keys;
mod knobs;
mod layout;
mod paint;
mod view;

use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{Picture, Size};
use crate::settings::Settings;
use crate::support::slices::wrapping_index;
use crate::ui::Control;
use crate::ui::input::{Button, ClickTracker, Input};
use keys::{PANEL_KEYS, PanelAction};
use knobs::{Dials, Knob};
use layout::Layout;
pub use view::{Command, OnMonitor, PanelView};
use view::{Target, Ui};

/// What the panel asks of the app.
pub enum PanelRequest {
    Run(Command),
    /// Lays these keys over the settings.
    Choose(Box<Settings>),
    /// The input was the panel's, and asks for nothing.
    Nothing,
}

/// The panel as a host with a screen reader presents it.
pub struct PanelElements {
    pub controls: Vec<Control>,
    /// The index of the control that has the keyboard's focus.
    pub focus: Option<usize>,
    pub readings: Vec<String>,
}

/// The state of the open panel.
#[derive(Clone, Copy, Default)]
pub struct Panel {
    pointer: Option<Point>,
    /// The control that the keys work, once a key has been used, and where it then was.
    focus: Option<(Rect, Target)>,
    /// The knob that is being dragged, and its track.
    drag: Option<(Knob, Rect)>,
    clicks: ClickTracker,
}

impl Panel {
    /// The size of what the panel leaves for the show.
    pub fn room_for_show(view: PanelView) -> Size {
        Layout::new(view).show
    }

    /// The panel, on a picture of the whole window.
    pub fn picture(&self, view: PanelView) -> Picture {
        let mut ui = self.paint(view);
        if let Some((bounds, _)) = self.focused(&controls(&ui)) {
            let ring =
                Rect::new(bounds.min - xy(0.15 * ui.em, 0.0), bounds.max + xy(0.15 * ui.em, 0.0));
            ui.rounded_outline(ring, 0.7, ui.pen(0.12, ui.palette.ink));
        }
        ui.picture
    }

    /// The controls and the hint.
    pub fn elements(&self, view: PanelView) -> PanelElements {
        let ui = self.paint(view);
        let targets = controls(&ui);
        let focused = self.focused(&targets);
        let control = |&(bounds, target)| {
            view.control(target).map(|(name, kind)| Control { name, bounds, kind })
        };
        PanelElements {
            controls: targets.iter().filter_map(control).collect(),
            focus: targets.iter().position(|&target| Some(target) == focused),
            readings: ui.readings,
        }
    }

    /// Gives the keyboard's focus to the control at this position, or with none takes it away.
    pub fn focus_at(&mut self, position: Option<Point>, view: PanelView) {
        let mut controls = controls(&self.paint(view)).into_iter();
        self.focus = position.and_then(|point| controls.find(|(bounds, _)| bounds.contains(point)));
    }

    /// Whether a knob is being dragged, so that its value is not final.
    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    /// Takes an event, or returns `None` if the event is for the show.
    pub fn handle(&mut self, input: &Input, now: f64, view: PanelView) -> Option<PanelRequest> {
        match *input {
            Input::Key(press) => return self.press_key(PANEL_KEYS.action(press)?, view),
            Input::Move(position) => self.pointer = Some(position),
            Input::Leave => self.pointer = None,
            Input::Release => return self.drag.take().map(|_| PanelRequest::Nothing),
            Input::Press(button, position) if Layout::new(view).panel.contains(position) => {
                (self.pointer, self.focus) = (Some(position), None);
                let ui = self.paint(view);
                let is_double = self.clicks.is_double(position, now, ui.em);
                match ui.target_at(position) {
                    _ if button != Button::Left => return Some(PanelRequest::Nothing),
                    Some(Target::Button(Command::ToggleScene(kind))) if is_double => {
                        return Some(PanelRequest::Run(Command::OnlyScene(kind)));
                    }
                    Some(Target::Button(command)) => return Some(PanelRequest::Run(command)),
                    Some(Target::Slider(knob, track)) => self.drag = Some((knob, track)),
                    _ => return Some(PanelRequest::Nothing),
                }
            }
            _ => return None,
        }
        let ((knob, track), pointer) = self.drag.zip(self.pointer)?;
        let position = track.fraction_of(pointer).x();
        let mut dials = view.dials();
        knob.slider().slide(&mut dials, position);
        Some(chosen(knob, dials, view))
    }

    /// Moves the knob of the slider at this position by so many notches.
    pub fn adjust(&self, position: Point, notches: isize, view: PanelView) -> PanelRequest {
        match self.paint(view).target_at(position) {
            Some(Target::Slider(knob, _)) => stepped(knob, notches, view),
            _ => PanelRequest::Nothing,
        }
    }

    /// The hint is about the knob that is dragged, or else the focus, or else what is pointed at.
    fn paint(&self, view: PanelView) -> Ui {
        if let Some((knob, track)) = self.drag {
            return paint::paint(view, None, |_| Target::Slider(knob, track));
        }
        paint::paint(view, self.pointer, |ui| match (self.focused(&controls(ui)), self.pointer) {
            (Some((_, focused)), _) => focused,
            (None, Some(position)) => ui.target_at(position).unwrap_or_default(),
            (None, None) => Target::Nothing,
        })
    }

    /// The control that has the focus. If that has gone, as a monitor may, the nearest one has it.
    fn focused(&self, controls: &[(Rect, Target)]) -> Option<(Rect, Target)> {
        let (old_bounds, focus) = self.focus?;
        let distance =
            |(bounds, _): &&(Rect, Target)| bounds.centre().distance(old_bounds.centre());
        let nearest = || controls.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        controls.iter().find(|(_, target)| target.is(focus)).or_else(nearest).copied()
    }

    fn press_key(&mut self, action: PanelAction, view: PanelView) -> Option<PanelRequest> {
        let controls = controls(&self.paint(view));
        match (action, self.focused(&controls)) {
            (PanelAction::Close, _) => return Some(PanelRequest::Run(Command::Close)),
            (PanelAction::Press, None) => return None,
            (PanelAction::Press, Some((_, Target::Button(command)))) => {
                return Some(PanelRequest::Run(command));
            }
            (PanelAction::Press, _) => {}
            (PanelAction::Across(step), Some((_, Target::Slider(knob, _)))) => {
                return Some(stepped(knob, step, view));
            }
            (PanelAction::Across(step) | PanelAction::Next(step), Some(focused)) => {
                let index = controls.iter().position(|&control| control == focused).unwrap_or(0);
                self.focus = Some(controls[wrapping_index(index, step, controls.len())]);
            }
            (PanelAction::Down(step), Some((from, _))) => {
                self.focus = in_next_row(&controls, from, step).or(self.focus)
            }
            (_, None) => {
                let is_chosen = |&(_, target): &(Rect, Target)| match target {
                    Target::Button(command) => view.is_on(command) == Some(true),
                    _ => false,
                };
                self.focus = controls.into_iter().find(is_chosen);
            }
        }
        Some(PanelRequest::Nothing)
    }
}

/// Every control, in reading order.
fn controls(ui: &Ui) -> Vec<(Rect, Target)> {
    let mut controls = ui.uncovered_targets();
    controls.retain(|(_, target)| *target != Target::Nothing);
    for row in controls.chunk_by_mut(|(a, _), (b, _)| is_level(*a, *b)) {
        row.sort_by(|(a, _), (b, _)| a.min.x().total_cmp(&b.min.x()));
    }
    controls
}

fn is_level(a: Rect, b: Rect) -> bool {
    (a.min.y()..a.max.y()).contains(&b.centre().y())
}

/// The control nearest to `from` in the row that is `step` rows on, wrapping at either end.
fn in_next_row(controls: &[(Rect, Target)], from: Rect, step: isize) -> Option<(Rect, Target)> {
    let rows = Vec::from_iter(controls.chunk_by(|(a, _), (b, _)| is_level(*a, *b)));
    let own = rows.iter().position(|row| is_level(row[0].0, from))?;
    let distance = |(bounds, _): &&(Rect, Target)| (bounds.min.x() - from.min.x()).abs();
    let row = rows[wrapping_index(own, step, rows.len())];
    row.iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).copied()
}

fn stepped(knob: Knob, notches: isize, view: PanelView) -> PanelRequest {
    let mut dials = view.dials();
    knob.slider().step(&mut dials, notches);
    chosen(knob, dials, view)
}

/// Asks for the value that a knob has in `dials`, unless the show has that value already.
fn chosen(knob: Knob, dials: Dials, view: PanelView) -> PanelRequest {
    if dials == view.dials() {
        PanelRequest::Nothing
    } else {
        PanelRequest::Choose(knob.choice(&dials, view.resolved()).into())
    }
}
