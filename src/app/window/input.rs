//! Passing each event to what it is for: the modal, the classroom, the panel, the bar or the show.

use super::{Modal, Screen, Window};
use crate::app::action::{Action, WindowRequest};
use crate::app::keys::WINDOW_KEYS;
use crate::app::show::keys::SHOW_KEYS;
use crate::ui::input::{Input, Key};

impl Window {
    /// Takes one event from the user.
    pub(in crate::app) fn handle(&mut self, input: Input) -> Option<WindowRequest> {
        if let Input::Press(_, position) = input {
            let reach = self.metrics.controls_em(self.size).max(0.6 * self.metrics.min_target);
            if self.clicks.is_stray(position, self.time.now, reach, self.controls()) {
                return None;
            }
        }
        match input {
            Input::KeysUp => None,
            Input::Drop(paths) => {
                self.modal = None;
                self.open_files(paths);
                None
            }
            _ if self.modal == Some(Modal::QuitQuestion) && is_back_key(&input) => {
                Some(WindowRequest::Quit)
            }
            _ if self.offer_to_modal(&input) => None,
            _ => self.handle_on_screen(input),
        }
    }

    /// Takes an event that no modal wants.
    pub(super) fn handle_on_screen(&mut self, input: Input) -> Option<WindowRequest> {
        let now = self.time.now;
        if self.classroom().is_some() {
            let request = self.in_classroom(|classroom| classroom.handle(input, now))??;
            return self.serve_classroom(request);
        }
        if self.offer_to_panel(&input) {
            return None;
        }
        if let Input::Key(press) = input {
            return self.perform(SHOW_KEYS.action(press).or(WINDOW_KEYS.action(press))?);
        }
        let action = self.offer_to_bar(input)?;
        let request = self.perform(action);
        if action == Action::TakeCurve {
            self.notify("New to these curves? Lessons begins at the beginning".to_owned());
        }
        request
    }

    /// Closes the modal if the event dismisses it. Returns whether the event is used up.
    fn offer_to_modal(&mut self, input: &Input) -> bool {
        let is_click = matches!(input, Input::Press(..));
        let is_key = matches!(input, Input::Key(press) if press.key != Key::Other && !press.repeat);
        let (is_dismissed, is_used_up) = match self.modal {
            None => return false,
            Some(Modal::Blank) => (is_click || is_key, *input != Input::Release),
            Some(Modal::QuitQuestion) => (is_click || is_key, false),
            Some(Modal::Help) => {
                let closes = is_click || is_back_key(input);
                (closes, closes)
            }
        };
        if is_dismissed {
            self.modal = None;
        }
        is_used_up
    }

    fn offer_to_bar(&mut self, mut input: Input) -> Option<Action> {
        let Screen::Show { bar, panel } = &mut self.screen else { return None };
        let player = &mut self.show.player;
        // For the bar, a pointer that has gone over to the panel has left.
        if let Input::Move(position) = input
            && panel.is_some()
            && !player.show.size().rect().contains(position)
            && !bar.is_scrubbing()
        {
            input = Input::Leave;
        }
        bar.handle(&input, self.time.now, player, self.metrics)
    }
}

/// Whether the event is a fresh press of Esc, and not a repeat from holding it down.
fn is_back_key(input: &Input) -> bool {
    let Input::Key(press) = *input else { return false };
    !press.repeat && WINDOW_KEYS.action(press) == Some(Action::Back)
}
