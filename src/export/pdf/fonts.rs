//! Embedding the glyphs that a document uses, with the letters that they stand for.

use std::collections::BTreeMap;

use ab_glyph::{Font, GlyphId};
use anyhow::{Context, Result};
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;

use crate::picture::Face;
use crate::picture::font::Glyph;
use crate::support::files::zlib;

/// A glyph's code is its number in the subset, and means nothing more.
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
/// PDF measures glyphs in this many parts of an em.
const UNITS_PER_EM: f64 = 1000.0;

/// The faces used so far.
#[derive(Default)]
pub struct UsedFonts(Vec<Subset>);

struct Subset {
    face: &'static Face,
    /// Whether the subset is only the face's box, under a code for each letter that no font has.
    is_boxes: bool,
    codes: GlyphRemapper,
    /// The letters that each glyph code stands for.
    letters: BTreeMap<u16, String>,
}

/// The resource name of the font at this index.
pub fn name(index: usize) -> String {
    format!("F{index}")
}

impl UsedFonts {
    /// Notes a glyph of this text, and returns the index of its font and its code.
    pub fn add(&mut self, glyph: &Glyph, text: &str) -> (usize, u16) {
        let (face, is_boxes) = (glyph.face, glyph.is_box());
        let is_its = |subset: &Subset| subset.face == face && subset.is_boxes == is_boxes;
        let index = self.0.iter().position(is_its).unwrap_or(self.0.len());
        if index == self.0.len() {
            let codes = GlyphRemapper::new();
            self.0.push(Subset { face, is_boxes, codes, letters: BTreeMap::new() });
        }
        let subset = &mut self.0[index];
        let letters = text[glyph.cluster.clone()].replace('\u{a0}', " ");
        let code = if is_boxes {
            let known = subset.letters.values().position(|known| *known == letters);
            (known.unwrap_or(subset.letters.len()) as u16).saturating_add(1)
        } else {
            subset.codes.remap(glyph.id.0)
        };
        // Prefer the shortest text, since a glyph may share a cluster with combining marks.
        let known = subset.letters.entry(code).or_insert_with(|| letters.clone());
        if letters.len() < known.len() {
            *known = letters;
        }
        (index, code)
    }

    /// Writes every font, and returns their ids in order.
    pub fn embed(&self, pdf: &mut Pdf, next: &mut Ref) -> Result<Vec<Ref>> {
        self.0.iter().enumerate().map(|(index, subset)| subset.embed(index, pdf, next)).collect()
    }
}

impl Subset {
    fn embed(&self, index: usize, pdf: &mut Pdf, next: &mut Ref) -> Result<Ref> {
        let Self { face, is_boxes, codes, letters } = self;
        let [font_id, glyphs_id, descriptor_id, letters_id, file_id, boxes_id] =
            [(); 6].map(|()| next.bump());
        let file =
            subsetter::subset(face.data, face.index, codes).context("cannot embed a font")?;
        let has_cff_outlines = file.starts_with(b"OTTO");
        // Six capitals and a plus mark a subset.
        let font_name = format!("SUBSET+Face{index}");
        let font_name = Name(font_name.as_bytes());
        pdf.type0_font(font_id)
            .base_font(font_name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs_id)
            .to_unicode(letters_id);

        let mut glyphs = pdf.cid_font(glyphs_id);
        glyphs.base_font(font_name).system_info(IDENTITY).font_descriptor(descriptor_id);
        if has_cff_outlines {
            glyphs.subtype(CidFontType::Type0);
        } else if *is_boxes {
            glyphs.subtype(CidFontType::Type2).cid_to_gid_map_stream(boxes_id);
        } else {
            glyphs.subtype(CidFontType::Type2).cid_to_gid_map_predefined(Name(b"Identity"));
        }
        let ids =
            if *is_boxes { vec![0; letters.len() + 1] } else { codes.remapped_gids().collect() };
        let widths = ids.iter().map(|&id| (face.advance(GlyphId(id)) * UNITS_PER_EM) as f32);
        glyphs.widths().consecutive(0, widths);
        glyphs.finish();
        if *is_boxes {
            // Two bytes for each code, which all name glyph 0.
            pdf.stream(boxes_id, &vec![0; 2 * ids.len()]);
        }

        let scaled = |units: f32| units * (UNITS_PER_EM / face.units_per_em()) as f32;
        let ascent = scaled(face.font.ascent_unscaled());
        let descent = scaled(face.font.descent_unscaled());
        let mut descriptor = pdf.font_descriptor(descriptor_id);
        descriptor
            .name(font_name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(-1000.0, descent, 2000.0, ascent));
        descriptor.italic_angle(0.0).ascent(ascent).descent(descent).cap_height(730.0).stem_v(80.0);
        if has_cff_outlines {
            descriptor.font_file3(file_id);
        } else {
            descriptor.font_file2(file_id);
        }
        descriptor.finish();

        let bytes = zlib(&file);
        let mut stream = pdf.stream(file_id, &bytes);
        stream.filter(Filter::FlateDecode);
        if has_cff_outlines {
            stream.pair(Name(b"Subtype"), Name(b"OpenType"));
        }
        stream.finish();

        let mut map = UnicodeCmap::new(Name(b"Letters"), IDENTITY);
        for (&code, text) in letters {
            map.pair_with_multiple(code, text.chars());
        }
        pdf.cmap(letters_id, &map.finish());
        Ok(font_id)
    }
}
