//! Writing pictures as the pages of a PDF, in vectors and with real text.

mod fonts;
mod page;

use std::io::Write;

use anyhow::Result;
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, TextStr};

use crate::picture::Picture;
use crate::support::files::zlib;
use fonts::UsedFonts;
use page::PageWriter;

/// The longer side of A4, in points. Every page's longer side has this length.
const PAGE_LENGTH: f64 = 842.0;

/// Writes a document with a page for each picture. The pictures must have no static layers.
pub fn write(
    title: &str,
    pictures: impl Iterator<Item = Picture>,
    out: &mut dyn Write,
) -> Result<()> {
    let mut pdf = Pdf::new();
    let mut next = Ref::new(1);
    let [catalog, tree, info, resources] = [(); 4].map(|()| next.bump());
    let mut fonts = UsedFonts::default();
    let mut alphas = std::collections::BTreeSet::new();
    let mut pages = Vec::new();
    for picture in pictures {
        let [page_id, content_id] = [(); 2].map(|()| next.bump());
        let scale = PAGE_LENGTH / f64::from(picture.size.width.max(picture.size.height));
        let [width, height] = (picture.size.rect().size() * scale).0.map(|side| side as f32);
        let content = PageWriter::new(&mut fonts, &mut alphas).write(&picture, scale);
        pdf.stream(content_id, &zlib(&content)).filter(Filter::FlateDecode);
        let mut page = pdf.page(page_id);
        page.parent(tree).media_box(Rect::new(0.0, 0.0, width, height)).contents(content_id);
        page.pair(Name(b"Resources"), resources);
        pages.push(page_id);
    }
    let font_ids = fonts.embed(&mut pdf, &mut next)?;

    let mut shared = pdf.indirect(resources).start::<pdf_writer::writers::Resources>();
    let mut list = shared.fonts();
    for (index, id) in font_ids.into_iter().enumerate() {
        list.pair(Name(fonts::name(index).as_bytes()), id);
    }
    list.finish();
    let mut list = shared.ext_g_states();
    for alpha in alphas {
        let opacity = f32::from(alpha) / 255.0;
        let mut state = list
            .insert(Name(page::alpha_name(alpha).as_bytes()))
            .start::<pdf_writer::writers::ExtGraphicsState>();
        state.stroking_alpha(opacity).non_stroking_alpha(opacity);
    }
    list.finish();
    shared.finish();

    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).count(pages.len() as i32).kids(pages);
    pdf.document_info(info).title(TextStr(title)).creator(TextStr("casteljau"));
    Ok(out.write_all(&pdf.finish())?)
}
