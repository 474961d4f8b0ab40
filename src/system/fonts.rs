//! The system's fonts, for letters that the built-in one lacks.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef};
use fontdb::{Database, FaceInfo, Style, Weight};

/// The system's fonts. Listing them reads every font's head, so that waits for a missing letter.
static FONTS: LazyLock<Database> = LazyLock::new(|| {
    let mut database = Database::new();
    database.load_system_fonts();
    database
});

/// Parts of the names of fonts for each language. The three write the same characters differently.
const REGIONAL: [(&str, &[&str]); 5] = [
    ("ja", &[" JP", "Gothic", "Meiryo", "Hiragino"]),
    ("ko", &[" KR", "Malgun", "Nanum"]),
    ("zh_TW", &[" TC", "JhengHei"]),
    ("zh_HK", &[" HK", "JhengHei"]),
    ("", &[" SC", "YaHei"]),
];

/// The bytes of the plainest font that has an outline for the letter, and its index in them.
pub fn find_font(letter: char) -> Option<(Vec<u8>, u32)> {
    let language = ["LC_ALL", "LC_MESSAGES", "LANG"]
        .iter()
        .find_map(|name| std::env::var(name).ok().filter(|value| !value.is_empty()));
    let language = language.unwrap_or_default();
    let (_, regional) = REGIONAL.iter().find(|(prefix, _)| language.starts_with(prefix))?;
    let mut faces: Vec<&FaceInfo> = FONTS.faces().collect();
    faces.sort_by_cached_key(|face| {
        let name = face.families.first().map_or("", |(name, _)| name);
        (
            face.style != Style::Normal,
            face.weight.0.abs_diff(Weight::NORMAL.0),
            name.contains("Serif") || name.contains("Mono"),
            !regional.iter().any(|part| name.contains(part)),
            name.to_owned(),
        )
    });
    let bytes_if_it_has = |data: &[u8], index: u32| {
        let font = FontRef::try_from_slice_and_index(data, index).ok()?;
        let id = font.glyph_id(letter);
        let is_drawn = id.0 != 0 && (letter.is_whitespace() || font.outline(id).is_some());
        is_drawn.then(|| (data.to_vec(), index))
    };
    faces.iter().find_map(|face| FONTS.with_face_data(face.id, bytes_if_it_has)?)
}
