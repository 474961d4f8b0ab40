//! A field for one line of text.

use super::canvas::Canvas;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};

const MAX_LETTERS: usize = 1000;
/// The size of the field's text, in ems.
const FONT_SIZE: f64 = 1.3;

/// The state of a text field. The cursor is always at the end of the text.
#[derive(Clone, Debug)]
pub struct TextField {
    pub text: String,
    /// Whether the field still holds its initial text, which typing replaces.
    pub is_fresh: bool,
    /// Why the text was last refused. Editing the text clears the error.
    pub error: Option<String>,
}

impl TextField {
    /// A field with this initial text.
    pub fn offering(text: String) -> Self {
        Self { text, is_fresh: true, error: None }
    }

    /// Replaces the whole text, for a host that has a text field of its own.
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
    /// Draws an open text field that fills `bounds`.
    pub fn text_field(&mut self, field: &TextField, bounds: Rect) {
        self.field = Some(bounds);
        self.picture.outline(&bounds.corners(), self.pen(0.08, self.accents()[0]));
        let inner = bounds.inset(0.3 * self.em);
        // If the text is too long, show its end, where the cursor is.
        let mut text = field.text.as_str();
        // No more letters than this fit, and measuring each longer ending would be slow.
        text = &text[text.char_indices().nth_back(120).map_or(0, |(index, _)| index)..];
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
