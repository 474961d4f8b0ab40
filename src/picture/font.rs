//! Measuring text, breaking it into lines, and turning it into pixels.

use std::collections::HashMap;
use std::sync::OnceLock;

use ab_glyph::{Font, OutlinedGlyph, PxScale};

pub use super::shaping::{Glyph, is_right_to_left, shape};
use super::{Face, Label};
use crate::curve::{Point, xy};
use crate::geometry::Rect;

/// The height of a capital, as a fraction of the font size.
const CAP_HEIGHT: f64 = 0.73;
/// The most letters that a line can hold.
const MAX_LINE: usize = 500;

/// How much of each pixel a line of text covers, row by row.
#[derive(Debug, PartialEq)]
pub struct Bitmap {
    /// The bitmap's rectangle, relative to the left end of the baseline.
    pub bounds: Rect,
    pub coverage: Vec<u8>,
}

/// Draws whole lines of text, for a host that has more fonts but does not give out their files.
pub struct HostText {
    /// Measures a line's width in ems.
    pub width: fn(&str) -> f64,
    /// Rasterises a line at a font size in pixels.
    pub rasterise: fn(&str, f64) -> Bitmap,
}

static HOST_TEXT: OnceLock<HostText> = OnceLock::new();

impl HostText {
    /// Makes the host draw every line that has a letter which the built-in font lacks.
    #[cfg(target_family = "wasm")]
    pub fn install(self) {
        HOST_TEXT.get_or_init(|| self);
    }

    fn needed_for(text: &str) -> Option<&'static Self> {
        let is_missing = |letter: char| !letter.is_ascii() && !Face::built_in().has(letter);
        HOST_TEXT.get().filter(|_| text.contains(is_missing))
    }
}

/// The width of `text` in pixels.
pub fn width(text: &str, size: f64) -> f64 {
    match HostText::needed_for(text) {
        Some(host) => (host.width)(text) * size,
        None => shape(text).iter().map(|glyph| glyph.advance).sum::<f64>() * size,
    }
}

/// How many bytes from the start of `text` fit in this many ems.
fn bytes_that_fit(text: &str, ems: f64) -> usize {
    let text = &text[..text.char_indices().nth(MAX_LINE).map_or(text.len(), |(index, _)| index)];
    if HostText::needed_for(text).is_some() {
        let ends: Vec<usize> =
            text.char_indices().map(|(index, letter)| index + letter.len_utf8()).collect();
        let count = ends.partition_point(|&end| width(&text[..end], 1.0) <= ems);
        return ends[..count].last().copied().unwrap_or(0);
    }
    let mut glyphs = shape(text);
    glyphs.sort_by_key(|glyph| glyph.cluster.start);
    let mut end = 0.0;
    for glyph in glyphs {
        end += glyph.advance;
        if end > ems {
            return glyph.cluster.start;
        }
    }
    text.len()
}

/// Breaks `text` into lines of at most `max_width` pixels: at spaces, or anywhere in a longer word.
pub fn wrap(text: &str, size: f64, max_width: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text.trim();
    while let Some(first) = rest.chars().next() {
        let mut cut = bytes_that_fit(rest, max_width / size).max(first.len_utf8());
        if cut < rest.len() && !rest[cut..].starts_with(' ') {
            cut = rest[..cut].rfind(' ').unwrap_or(cut);
        }
        lines.push(rest[..cut].trim_end().to_owned());
        rest = rest[cut..].trim_start();
    }
    lines
}

/// Breaks `text` into lines as [`wrap`] does, and cuts it short at `max_lines` lines.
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
    if text.chars().nth(MAX_LINE).is_none() && width(text, size) <= max_width {
        return text.to_owned();
    }
    format!("{}…", &text[..bytes_that_fit(text, max_width / size - width("…", 1.0))])
}

/// The pixels of `text`.
pub fn rasterise(text: &str, size: f64) -> Bitmap {
    if let Some(host) = HostText::needed_for(text) {
        return (host.rasterise)(text, size);
    }
    let outline = |Glyph { face, id, position, .. }| {
        // ab_glyph measures a font from ascent to descent, and everything else measures by the em.
        let scale = size * f64::from(face.font.height_unscaled()) / face.units_per_em();
        let [x, y] = (position * size).0.map(|pixels| pixels as f32);
        face.font.outline_glyph(id.with_scale_and_position(PxScale::from(scale as f32), (x, y)))
    };
    let glyphs: Vec<_> = shape(text).into_iter().filter_map(outline).collect();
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

/// A painter's copy of each label's bitmap, kept for as long as the label stays on screen.
pub struct Cache<T> {
    /// Keyed by text and the font size's bits. The flag is set if used since the last sweep.
    entries: HashMap<(String, u64), (T, bool)>,
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self { entries: HashMap::new() }
    }
}

impl<T> Cache<T> {
    /// The cached value for this label, which `make` creates from the label's bitmap if need be.
    pub fn get(&mut self, label: &Label, make: impl FnOnce(Bitmap) -> T) -> &T {
        let entry = self.entries.entry((label.text.clone(), label.size.to_bits()));
        let (made, used) =
            entry.or_insert_with(|| (make(rasterise(&label.text, label.size)), true));
        *used = true;
        made
    }

    /// Removes and returns the values that were not used since the last sweep.
    pub fn sweep(&mut self) -> Vec<T> {
        let unused = self.entries.extract_if(|_, (_, used)| !std::mem::take(used));
        unused.map(|(_, (made, _))| made).collect()
    }
}

impl Label {
    /// The label's rectangle, with space for accents and subscripts.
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
