//! Following which keys are down, so that a saver can stay until the last one has come up.

use std::collections::HashSet;

use crate::ui::input::Input;

/// The codes of the keys that have been seen to go down, and not seen to come up.
#[derive(Default)]
pub struct HeldKeys(HashSet<u32>);

impl HeldKeys {
    /// Notes that a key is down, and returns whether it was up before.
    pub fn press(&mut self, code: u32) -> bool {
        self.0.insert(code)
    }

    /// Notes that a key has come up, and returns [`Input::KeysUp`] if it was the last.
    pub fn release(&mut self, code: u32) -> Option<Input> {
        (self.0.remove(&code) && self.0.is_empty()).then_some(Input::KeysUp)
    }
}
