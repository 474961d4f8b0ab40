//! Passing each key and each event of the pointer to the part of the classroom that it is for.

use super::canvas::{HitTarget, Ui};
use super::model::camera::ZOOM_STEP;
use super::model::command::{Command, Question};
use super::model::node::PyramidNode;
use super::pointer::Drag;
use super::prompt::KeyOutcome;
use super::views::subdivision;
use super::{Classroom, ClassroomRequest, keys, notice, quiz};
use crate::curve::Point;
use crate::ui::input::{Button, Input, Key, KeyPress};
use crate::ui::keymap;
use crate::ui::menu::{MENU_KEYS, MenuAction};

impl Classroom {
    /// Handles one input event. `now` is its time in seconds, from any fixed start.
    pub fn handle(&mut self, input: Input, now: f64) -> Option<ClassroomRequest> {
        let mut request = None;
        match input {
            Input::Key(press) => request = self.press_key(press),
            Input::Press(button, position) => request = self.press_button(button, position, now),
            Input::Move(position) if self.pointer.is_dragging() => self.drag_to(position),
            Input::Move(position) => self.pointer.position = Some(position),
            Input::Release if self.pointer.is_dragging() => {
                self.keep_camera();
                if let Some(id) = self.pointer.release() {
                    request = self.run(Command::Ask(Question::Point(id)));
                }
                quiz::check_figure(&mut self.editor, false);
            }
            Input::Wheel(notches) if self.takes_wheel() && !self.pointer.holds_object() => {
                let camera = self.keep_camera();
                let position =
                    camera.area.clamp(self.pointer.position.unwrap_or(camera.area.centre()));
                self.camera = Some(camera.zoomed(ZOOM_STEP.powf(notches), position));
            }
            Input::Shift(is_down) => self.pointer.is_shift_down = is_down,
            Input::Leave if !self.pointer.is_dragging() => self.pointer.position = None,
            Input::KeysUp | Input::Leave | Input::Release | Input::Wheel(_) | Input::Drop(_) => {}
        }
        // Hovering over a pyramid node clears the keyboard's selection.
        if self.editor.selected_node.is_some() && self.hovered_node().is_some() {
            self.editor.selected_node = None;
        }
        request
    }

    fn drag_to(&mut self, position: Point) {
        let mut camera = self.keep_camera();
        self.pointer.drag_to(position, &mut self.editor, &mut camera);
        self.camera = Some(camera);
    }

    pub(super) fn pointer_node(&self, ui: &Ui) -> Option<PyramidNode> {
        match ui.target_at(self.pointer.position?)? {
            HitTarget::Node(node) if !self.pointer.is_dragging() => Some(node),
            _ => None,
        }
    }

    pub(super) fn hovered_node(&self) -> Option<PyramidNode> {
        self.pointer_node(&self.screen().paint(None))
    }

    fn press_key(&mut self, press: KeyPress) -> Option<ClassroomRequest> {
        match self.prompt.as_mut().map(|prompt| prompt.press(press)) {
            Some(KeyOutcome::Taken) => return None,
            Some(KeyOutcome::Accept) => return self.run(Command::AcceptPrompt),
            Some(KeyOutcome::Cancel) => return self.run(Command::CancelPrompt),
            None => {}
        }
        match MENU_KEYS.action(press) {
            Some(action) if self.menu.open.is_some() => return self.use_menu(action),
            Some(MenuAction::Cancel) if self.has_selection() => {
                self.editor.selected_point = None;
                self.editor.selected_node = None;
                return None;
            }
            _ => {}
        }
        // A key's auto-repeats belong to the undo step that its first press began.
        if !press.repeat && press.key != Key::Other {
            self.editor.history_mut().commit();
        }
        let shows_subdivision = self.editor.view_state.shows(subdivision::VIEW.name);
        match keymap::action(keys::bindings(), press) {
            // Repeating the full stop would blank and restore the screen over and over.
            Some(Command::FullStop) if press.repeat && !shows_subdivision => None,
            Some(command) => self.run(command),
            None => Some(ClassroomRequest::UnusedKey(press)),
        }
    }

    fn has_selection(&self) -> bool {
        self.editor.selected_point.is_some()
            || self.editor.selected_node.is_some()
            || self.hovered_node().is_some()
    }

    fn use_menu(&mut self, action: MenuAction) -> Option<ClassroomRequest> {
        let menu = self.menu.shown(&self.editor.view_state);
        match action {
            MenuAction::Move(step) => self.menu.cursor = menu.item_after(step),
            MenuAction::MoveAcross(step) => {
                self.menu.cursor = menu.item_across(step, self.screen().menu_shape())
            }
            MenuAction::Cancel => self.menu.open = None,
            MenuAction::Choose => return self.run(menu.cursor_row()?.command?),
        }
        None
    }

    fn press_button(
        &mut self,
        button: Button,
        position: Point,
        now: f64,
    ) -> Option<ClassroomRequest> {
        self.editor.history_mut().commit();
        self.pointer.release();
        self.pointer.position = Some(position);
        self.pointer.finger = self.metrics.min_target;
        let camera = self.keep_camera();
        let target = self.screen().paint(None).target_at(position);
        if let Some(prompt) = &self.prompt {
            match target {
                Some(HitTarget::Button(command)) if command.belongs_to_prompt() => {
                    return self.run(command);
                }
                Some(HitTarget::Nothing) => return None,
                // A stray click must not discard a half-typed title.
                _ if prompt.question == Question::Save => return None,
                _ => self.prompt = None,
            }
        }
        let keeps_menu = matches!(
            target,
            Some(HitTarget::Button(
                Command::ToggleView(_) | Command::ToggleMenu(_) | Command::NextMenuPage
            ))
        );
        if self.menu.open.is_some() && matches!(target, None | Some(HitTarget::Nothing)) {
            // A click outside a menu's rows only closes the menu.
            self.menu.open = None;
            return None;
        }
        if !keeps_menu {
            self.menu.open = None;
        }
        let mut outcome = Ok(());
        match (button, target) {
            (Button::Left, Some(HitTarget::Button(command))) => return self.run(command),
            (Button::Left, Some(HitTarget::Slider(slider, track))) => {
                self.pointer.grab(Drag::Slider(slider, track));
                self.drag_to(position);
            }
            (Button::Left, Some(HitTarget::Knot(index, track))) => {
                self.pointer.grab(Drag::Knot(index, track))
            }
            (Button::Left, Some(HitTarget::Probe)) => self.pointer.grab(Drag::Probe),
            (Button::Left, None) if self.editor.is_in_space() => {
                self.pointer.grab(Drag::Rotation { pixels_per_step: self.size.shorter_side() })
            }
            (_, None) if !self.editor.is_in_space() => {
                outcome = self.pointer.press_figure(button, position, now, &mut self.editor, camera)
            }
            _ => {}
        }
        self.make_consistent();
        outcome.err().and_then(notice)
    }
}
