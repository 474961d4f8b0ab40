//! Shaping: from a line of text to positioned glyphs, in any script and either direction.

use std::ops::Range;

use ab_glyph::{Font, GlyphId};
use harfrust::{Buffer, Direction, ShapeOptions, ShaperFont};
use unicode_bidi::ParagraphBidiInfo;

use super::Face;
use crate::curve::{Point, xy};

/// One glyph of a line.
pub struct Glyph {
    pub face: &'static Face,
    pub id: GlyphId,
    /// The offset in ems from the left end of the baseline, with y downward.
    pub position: Point,
    /// How far the glyph moves the pen, in ems.
    pub advance: f64,
    /// The bytes of the text that the glyph represents, alone or with other glyphs.
    pub cluster: Range<usize>,
}

impl Glyph {
    /// Whether this is the box that a face shows for a letter which it lacks.
    pub fn is_box(&self) -> bool {
        self.id.0 == 0
    }
}

/// Whether the text as a whole reads from right to left.
pub fn is_right_to_left(text: &str) -> bool {
    unicode_bidi::get_base_direction(text) == unicode_bidi::Direction::Rtl
}

/// The glyphs of one line, from left to right.
pub fn shape(text: &str) -> Vec<Glyph> {
    let mut glyphs = Vec::with_capacity(text.len());
    if text.chars().all(is_simple) {
        add_unshaped(text, 0..text.len(), Face::built_in(), &mut glyphs);
    } else {
        let bidi = ParagraphBidiInfo::new(text, None);
        let (levels, runs) = bidi.visual_runs(0..text.len());
        for run in runs {
            let is_backward = levels[run.start].is_rtl();
            let mut parts = parts_by_face(text, run);
            if is_backward {
                parts.reverse();
            }
            for (face, range) in parts {
                if add_shaped(text, range.clone(), face, is_backward, &mut glyphs).is_none() {
                    add_unshaped(text, range, face, &mut glyphs);
                }
            }
        }
    }
    let mut pen = 0.0;
    for glyph in &mut glyphs {
        glyph.position.0[0] += pen;
        pen += glyph.advance;
    }
    glyphs
}

/// Whether a letter can skip shaping, which is slow: Latin, Greek, Cyrillic and symbols can.
fn is_simple(letter: char) -> bool {
    let is_symbol = matches!(letter, '\u{2010}'..='\u{2027}' | '\u{2070}'..='\u{20cf}' | '\u{2100}'..='\u{2bff}');
    letter < '\u{300}'
        || ((is_symbol || matches!(letter, '\u{370}'..='\u{482}')) && Face::built_in().has(letter))
}

fn parts_by_face(text: &str, run: Range<usize>) -> Vec<(&'static Face, Range<usize>)> {
    let mut parts: Vec<(&Face, Range<usize>)> = Vec::new();
    for (offset, letter) in text[run.clone()].char_indices() {
        let start = run.start + offset;
        let end = start + letter.len_utf8();
        match parts.last_mut() {
            // Marks and joiners must stay with the letters of a fallback face.
            Some((face, range))
                if *face != Face::built_in() && !letter.is_ascii() && face.has(letter) =>
            {
                range.end = end
            }
            Some((face, range)) if *face == Face::for_letter(letter) => range.end = end,
            _ => parts.push((Face::for_letter(letter), start..end)),
        }
    }
    parts
}

fn add_unshaped(text: &str, range: Range<usize>, face: &'static Face, glyphs: &mut Vec<Glyph>) {
    for (offset, letter) in text[range.clone()].char_indices() {
        let id = face.font.glyph_id(letter);
        let start = range.start + offset;
        let cluster = start..start + letter.len_utf8();
        glyphs.push(Glyph { face, id, position: Point::ZERO, advance: face.advance(id), cluster });
    }
}

/// Adds the shaped glyphs of this range, or returns `None` if the shaper cannot read the font.
fn add_shaped(
    text: &str,
    range: Range<usize>,
    face: &'static Face,
    is_backward: bool,
    glyphs: &mut Vec<Glyph>,
) -> Option<()> {
    let font = harfrust::Font::new(face.data, face.index)?;
    let mut buffer = Buffer::new();
    buffer.push_str(&text[range.clone()]);
    buffer.set_direction(if is_backward { Direction::RightToLeft } else { Direction::LeftToRight });
    buffer.guess_segment_properties();
    harfrust::shape(&ShaperFont::new(&font), &mut buffer, ShapeOptions::new()).ok()?;

    let mut starts: Vec<usize> =
        buffer.glyph_infos().iter().map(|info| info.cluster as usize).collect();
    starts.sort_unstable();
    let ems = |units: i32| f64::from(units) / face.units_per_em();
    for (info, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
        let start = info.cluster as usize;
        let end = starts
            .get(starts.partition_point(|&other| other <= start))
            .map_or(range.len(), |&next| next);
        glyphs.push(Glyph {
            face,
            id: GlyphId(info.glyph_id as u16),
            position: xy(ems(place.x_offset), -ems(place.y_offset)),
            advance: ems(place.x_advance),
            cluster: range.start + start..range.start + end,
        });
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_visual_order(text: &str) -> String {
        shape(text).into_iter().map(|glyph| &text[glyph.cluster]).collect()
    }

    #[test]
    fn hebrew_runs_from_the_right_but_its_numbers_do_not() {
        assert_eq!(in_visual_order("\u{5d0}\u{5d1} 12 \u{5d2}"), "\u{5d2} 12 \u{5d1}\u{5d0}");
        assert_eq!(in_visual_order("t: \u{5d0}\u{5d1}"), "t: \u{5d1}\u{5d0}");
    }

    #[test]
    fn an_arabic_letter_has_a_form_for_each_place_in_a_word() {
        let mut forms: Vec<u16> =
            shape("\u{628}\u{628}\u{628} \u{628}").iter().map(|glyph| glyph.id.0).collect();
        forms.sort_unstable();
        forms.dedup();
        assert_eq!(forms.len(), 5);
    }
}
