//! Tables of keys. Each key is declared once, with its action and its line of help.

use crate::ui::input::{Key, KeyPress};

/// A table of keys, in the order of the help screen.
pub struct Keymap<A: 'static>(pub &'static [KeyRow<A>]);

/// One line of help, and the key bindings that the line describes.
pub struct KeyRow<A: 'static> {
    /// The mouse gesture that does what the keys do, if there is one.
    mouse: Option<&'static str>,
    bindings: &'static [Binding<A>],
    help: &'static str,
}

/// A line of the help screen: the names of some keys, and what they do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HelpLine {
    pub keys: String,
    pub help: &'static str,
}

/// One key with its modifiers, and its action.
#[derive(Clone, Copy)]
pub struct Binding<A> {
    key: Key,
    /// Whether Shift must be down. If not, Shift is ignored, as a layout may need it for the key.
    needs_shift: bool,
    /// Whether Ctrl must be down or up, if that matters.
    ctrl: Option<bool>,
    repeats: bool,
    is_listed: bool,
    action: A,
}

/// Makes a line of help.
pub const fn row<A>(help: &'static str, bindings: &'static [Binding<A>]) -> KeyRow<A> {
    KeyRow { mouse: None, bindings, help }
}

/// Binds a key without Ctrl. Holding the key down does the action only once.
pub const fn key<A>(key: Key, action: A) -> Binding<A> {
    Binding { key, needs_shift: false, ctrl: Some(false), repeats: false, is_listed: true, action }
}

/// Like [`key`], for a key that types a character. Letters are in lower case.
pub const fn typed<A>(character: char, action: A) -> Binding<A> {
    key(Key::Char(character), action)
}

impl<A> KeyRow<A> {
    /// Names a mouse gesture, which the help lists before the keys.
    pub const fn mouse(self, gesture: &'static str) -> Self {
        Self { mouse: Some(gesture), ..self }
    }
}

impl<A: Copy> Binding<A> {
    /// Requires Shift. The binding then wins over a binding of the same key that ignores Shift.
    pub const fn shift(self) -> Self {
        Self { needs_shift: true, ..self }
    }

    /// Requires Ctrl.
    pub const fn ctrl(self) -> Self {
        Self { ctrl: Some(true), ..self }
    }

    /// Matches with or without Ctrl.
    pub const fn any_ctrl(self) -> Self {
        Self { ctrl: None, ..self }
    }

    /// Repeats the action while the key is held down.
    pub const fn repeating(self) -> Self {
        Self { repeats: true, ..self }
    }

    /// Omits the key from the help, for an alias or a variant that the help text describes.
    pub const fn unlisted(self) -> Self {
        Self { is_listed: false, ..self }
    }

    fn press(&self) -> KeyPress {
        KeyPress { shift: self.needs_shift, ctrl: self.ctrl == Some(true), ..self.key.into() }
    }

    fn matches(&self, press: KeyPress) -> bool {
        self.key == press.key
            && (press.shift || !self.needs_shift)
            && self.ctrl.is_none_or(|ctrl| ctrl == press.ctrl)
    }

    fn modifiers(&self) -> String {
        let ctrl = if self.ctrl == Some(true) { "Ctrl+" } else { "" };
        let shift = if self.needs_shift { "Shift+" } else { "" };
        format!("{ctrl}{shift}")
    }
}

/// The action that these bindings give to a key press, if any.
pub fn action<A: Copy>(bindings: impl Iterator<Item = Binding<A>>, press: KeyPress) -> Option<A> {
    let matching = bindings.filter(|binding| binding.matches(press));
    let binding = matching.max_by_key(|binding| binding.needs_shift)?;
    (binding.repeats || !press.repeat).then_some(binding.action)
}

impl<A: Copy> Keymap<A> {
    /// Whether any key has this action.
    pub fn has(&self, action: A) -> bool
    where
        A: PartialEq,
    {
        self.bindings().any(|binding| binding.action == action)
    }

    /// Every binding of every row.
    pub fn bindings(&self) -> impl Iterator<Item = Binding<A>> {
        self.0.iter().flat_map(|row| row.bindings).copied()
    }

    /// The action bound to a key press, if any.
    pub fn action(&self, press: KeyPress) -> Option<A> {
        action(self.bindings(), press)
    }

    /// The name of the first key bound to this action, for use in a message.
    pub fn key_for(&self, action: A) -> String
    where
        A: PartialEq,
    {
        let binding = self.bindings().find(|binding| binding.action == action);
        binding.map(|binding| binding.modifiers() + &key_name(binding.key)).unwrap_or_default()
    }

    /// The table's lines for the help screen.
    pub fn help(&self) -> Vec<HelpLine> {
        self.help_where(|_| true)
    }

    /// The help lines with only the keys that pass `is_kept`. Lines left with no keys are dropped.
    pub fn help_where(&self, is_kept: impl Fn(KeyPress) -> bool) -> Vec<HelpLine> {
        let lines =
            self.0.iter().map(|row| HelpLine { keys: keys_text(row, &is_kept), help: row.help });
        lines.filter(|line| !line.keys.is_empty()).collect()
    }
}

/// A row's keys as text, such as "Ctrl+Z, Ctrl+Y". Symbols share modifiers, as in "Ctrl+← →".
fn keys_text<A: Copy>(row: &KeyRow<A>, is_kept: impl Fn(KeyPress) -> bool) -> String {
    let is_symbol = |binding: &Binding<A>| !key_name(binding.key).contains(char::is_alphanumeric);
    let listed: Vec<Binding<A>> = row
        .bindings
        .iter()
        .copied()
        .filter(|binding| binding.is_listed && is_kept(binding.press()))
        .collect();
    let mut groups: Vec<String> = row.mouse.into_iter().map(String::from).collect();
    for group in
        listed.chunk_by(|a, b| is_symbol(a) && is_symbol(b) && a.modifiers() == b.modifiers())
    {
        let names: Vec<String> = group.iter().map(|binding| key_name(binding.key)).collect();
        groups.push(group[0].modifiers() + &names.join(" "));
    }
    groups.join(", ")
}

/// What is printed on a key.
pub fn key_name(key: Key) -> String {
    match key {
        Key::Char(' ') => "Space".to_owned(),
        Key::Char(character) => character.to_ascii_uppercase().to_string(),
        Key::Left => "←".to_owned(),
        Key::Right => "→".to_owned(),
        Key::Up => "↑".to_owned(),
        Key::Down => "↓".to_owned(),
        Key::Escape => "Esc".to_owned(),
        named => format!("{named:?}"),
    }
}

#[cfg(test)]
impl<A> Binding<A> {
    /// The binding without its action, so that the bindings of several tables can go in one list.
    pub fn without_action(self) -> Binding<()> {
        let Self { key, needs_shift, ctrl, repeats, is_listed, .. } = self;
        Binding { key, needs_shift, ctrl, repeats, is_listed, action: () }
    }
}

/// The keys that two of the bindings both claim.
#[cfg(test)]
pub fn clashes(bindings: &[Binding<()>]) -> Vec<String> {
    let mut clashes = Vec::new();
    for (index, a) in bindings.iter().enumerate() {
        for b in &bindings[..index] {
            let same_ctrl = a.ctrl.is_none() || b.ctrl.is_none() || a.ctrl == b.ctrl;
            if a.key == b.key && a.needs_shift == b.needs_shift && same_ctrl {
                clashes.push(a.modifiers() + &key_name(a.key));
            }
        }
    }
    clashes
}

#[cfg(test)]
mod tests {
    use super::*;

    const KEYS: Keymap<u8> = Keymap(&[
        row("zoom", &[typed('-', 1).ctrl(), typed('+', 2).ctrl(), typed('=', 2).ctrl().unlisted()]),
        row("walk", &[typed('w', 3).shift(), typed('w', 4).repeating()]).mouse("drag"),
    ]);

    #[test]
    fn the_help_is_made_from_the_bindings() {
        let keys: Vec<String> = KEYS.help().into_iter().map(|line| line.keys).collect();
        assert_eq!(keys, ["Ctrl+- +", "drag, Shift+W, W"]);
        assert_eq!(KEYS.key_for(2), "Ctrl++");
    }

    #[test]
    fn shift_counts_only_where_it_is_asked_for() {
        let action = |character, shift, ctrl, repeat| {
            KEYS.action(KeyPress { key: Key::Char(character), shift, ctrl, repeat, text: None })
        };
        assert_eq!(action('+', true, true, false), Some(2));
        assert_eq!(action('+', false, false, false), None);
        assert_eq!(action('w', true, false, false), Some(3));
        assert_eq!(action('w', true, false, true), None);
        assert_eq!(action('w', false, false, true), Some(4));
    }

    #[test]
    fn a_clash_is_found() {
        let bindings = [typed('a', ()), typed('a', ()).shift(), typed('a', ()).ctrl()];
        assert_eq!(clashes(&bindings), [""; 0]);
        assert_eq!(clashes(&[typed('a', ()).any_ctrl(), typed('a', ()).ctrl()]), ["Ctrl+A"]);
    }
}
