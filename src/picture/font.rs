//! The one font, DejaVu Sans: measuring text and turning letters into pixels.

use std::collections::HashMap;
use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, GlyphId, OutlinedGlyph, PxScale};

use super::Label;
use crate::curve::{Point, xy};
use crate::geometry::Rect;

/// The height of a capital, as a fraction of the font size.
const CAP_HEIGHT: f64 = 0.73;

/// Parsed lazily, a table at a time, so it costs nothing at start.
static FONT: LazyLock<FontRef<'static>> = LazyLock::new(|| {
    FontRef::try_from_slice(dejavu::sans::regular()).expect("the font is compiled in")
});

/// How much of each pixel a line of text covers, row by row.
#[derive(Debug, PartialEq)]
pub struct Bitmap {
    /// Where its pixels lie, from the left end of the baseline.
    pub bounds: Rect,
    pub coverage: Vec<u8>,
}

fn units_per_em() -> f64 {
    FONT.units_per_em().map_or(1.0, f64::from)
}

/// Each letter, with where it starts and ends in multiples of the font size.
fn glyph_spans(text: &str) -> impl Iterator<Item = (GlyphId, f64, f64)> {
    let em = units_per_em();
    text.chars().scan(0.0, move |end, letter| {
        let id = FONT.glyph_id(letter);
        let start = *end;
        *end += f64::from(FONT.h_advance_unscaled(id)) / em;
        Some((id, start, *end))
    })
}

/// The width of `text` in pixels.
pub fn width(text: &str, size: f64) -> f64 {
    glyph_spans(text).last().map_or(0.0, |(_, _, end)| end * size)
}

/// Breaks `text` into lines of at most `max_width` pixels: at spaces, or anywhere in a longer word.
pub fn wrap(text: &str, size: f64, max_width: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let fitting =
            glyph_spans(rest).take_while(|(_, _, end)| end * size <= max_width).count().max(1);
        let cut = match rest.char_indices().nth(fitting) {
            None => rest.len(),
            Some((index, ' ')) => index,
            Some((index, _)) => rest[..index].rfind(' ').unwrap_or(index),
        };
        lines.push(rest[..cut].trim_end().to_owned());
        rest = rest[cut..].trim_start();
    }
    lines
}

/// Like [`wrap`], but what would take more than `max_lines` lines is cut short.
pub fn wrap_within(text: &str, size: f64, max_width: f64, max_lines: usize) -> Vec<String> {
    let mut lines = wrap(text, size, max_width);
    if lines.len() > max_lines {
        let rest = lines.split_off(max_lines - 1).join(" ");
        lines.push(shortened(&rest, size, max_width));
    }
    lines
}

/// The text, or as much of it as fits in `max_width` pixels with an ellipsis.
pub fn shortened(text: &str, size: f64, max_width: f64) -> String {
    if width(text, size) <= max_width {
        return text.to_owned();
    }
    let fitting = glyph_spans(text)
        .take_while(|(_, _, end)| end * size + width("…", size) <= max_width)
        .count();
    text.chars().take(fitting).chain(['…']).collect()
}

/// The pixels of `text`.
pub fn rasterise(text: &str, size: f64) -> Bitmap {
    // ab_glyph measures a font from ascent to descent, and everything else measures by the em.
    let scale = PxScale::from((size * f64::from(FONT.height_unscaled()) / units_per_em()) as f32);
    let outline = |(id, start, _): (GlyphId, f64, f64)| {
        FONT.outline_glyph(id.with_scale_and_position(scale, ((start * size) as f32, 0.0)))
    };
    let glyphs: Vec<_> = glyph_spans(text).filter_map(outline).collect();
    let corners = |glyph: &OutlinedGlyph| {
        [glyph.px_bounds().min, glyph.px_bounds().max]
            .map(|corner| xy(corner.x.into(), corner.y.into()))
    };
    let bounds = Rect::bounding(glyphs.iter().flat_map(corners));
    let mut coverage = vec![0_u8; bounds.area() as usize];
    for glyph in &glyphs {
        let [left, top] = (corners(glyph)[0] - bounds.min).0.map(|offset| offset as usize);
        glyph.draw(|x, y, fraction| {
            let pixel =
                &mut coverage[(top + y as usize) * bounds.width() as usize + left + x as usize];
            *pixel = pixel.saturating_add((fraction * 255.0 + 0.5) as u8);
        });
    }
    Bitmap { bounds, coverage }
}

/// What a painter made of each label's pixels, kept for as long as the label stays on screen.
pub struct Cache<T> {
    /// By text and the bits of the font size, with whether it was used since the last sweep.
    entries: HashMap<(String, u64), (T, bool)>,
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self { entries: HashMap::new() }
    }
}

impl<T> Cache<T> {
    /// What `make` made of this label, now or earlier.
    pub fn get(&mut self, label: &Label, make: impl FnOnce(Bitmap) -> T) -> &T {
        let entry = self.entries.entry((label.text.clone(), label.size.to_bits()));
        let (made, used) =
            entry.or_insert_with(|| (make(rasterise(&label.text, label.size)), true));
        *used = true;
        made
    }

    /// Takes out what was not used since the last sweep.
    pub fn sweep(&mut self) -> Vec<T> {
        let unused = self.entries.extract_if(|_, (_, used)| !std::mem::take(used));
        unused.map(|(_, (made, _))| made).collect()
    }
}

impl Label {
    /// The area that it takes, with space for accents and subscripts.
    pub fn bounds(&self) -> Rect {
        let origin = self.origin();
        Rect::new(
            origin - xy(0.0, 0.85 * self.size),
            origin + xy(width(&self.text, self.size), 0.25 * self.size),
        )
    }

    /// The left end of the baseline: a whole pixel, to keep the letters sharp.
    pub fn origin(&self) -> Point {
        let offset =
            xy(-self.align.fraction() * width(&self.text, self.size), self.size * CAP_HEIGHT / 2.0);
        (self.anchor + offset).rounded()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_keeps_every_letter_within_the_width() {
        let text = "Saved /a/very/long/path/with/no/space/in/it/Bézier.png just now";
        let lines = wrap(text, 20.0, 150.0);
        assert!(lines.iter().all(|line| width(line, 20.0) <= 150.0));
        assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
        assert_eq!(lines[0], "Saved");
    }
}
