//! A field for one line of text.

use super::canvas::Canvas;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};

const MAX_LETTERS: usize = 200;
/// The size of the field's text, in ems.
const FONT_SIZE: f64 = 1.3;

/// The text in a field. Typing is always at its end.
#[derive(Clone, Debug)]
pub struct TextField {
    pub text: String,
    /// Whether the text is still the one offered, which typing replaces.
    pub is_fresh: bool,
    /// Why the text was last refused, until it is changed.
    pub error: Option<String>,
}

impl TextField {
    /// A field that offers this text.
    pub fn offering(text: String) -> Self {
        Self { text, is_fresh: true, error: None }
    }

    /// Takes the whole text, from a host that has a field of its own.
    pub fn set_text(&mut self, text: &str) {
        self.text = text.chars().filter(|letter| !letter.is_control()).take(MAX_LETTERS).collect();
        self.is_fresh = false;
        self.error = None;
    }

    /// Adds a letter, or with `None` removes the last letter.
    pub fn edit(&mut self, letter: Option<char>) {
        if std::mem::take(&mut self.is_fresh) {
            self.text.clear();
        }
        self.error = None;
        match letter {
            Some(_) if self.text.chars().count() >= MAX_LETTERS => {}
            Some(letter) => self.text.push(letter),
            None => _ = self.text.pop(),
        }
    }
}

impl<Target: Copy + Default> Canvas<Target> {
    /// An open field that fills `bounds`.
    pub fn text_field(&mut self, field: &TextField, bounds: Rect) {
        self.field = Some(bounds);
        self.picture.outline(&bounds.corners(), self.pen(0.08, self.accents()[0]));
        let inner = bounds.inset(0.3 * self.em);
        // Of a text that is too long, the end shows, since the typing is there.
        let mut text = field.text.as_str();
        while font::width(text, FONT_SIZE * self.em) > inner.width()
            && let Some(first) = text.chars().next()
        {
            text = &text[first.len_utf8()..];
        }
        let used = { inner }.cut(Side::Left, font::width(text, FONT_SIZE * self.em));
        if field.is_fresh {
            self.picture.fill(used.corners(), self.accents()[0].faded(0.25));
        } else {
            let x = if font::is_right_to_left(text) { 0.0 } else { 1.0 };
            self.line(used.at(xy(x, 0.0)), used.at(xy(x, 1.0)), 0.08, self.palette.ink);
        }
        self.text(text, inner, Align::Left, FONT_SIZE, self.palette.ink);
    }
}
