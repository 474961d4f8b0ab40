//! Font faces: the built-in face, and system faces for the letters that the built-in face lacks.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, OnceLock};

use ab_glyph::{Font, FontRef, GlyphId};

/// Finds a font that has a letter, and gives its file's bytes and its index in that file.
pub type FontFinder = fn(char) -> Option<(Vec<u8>, u32)>;

/// The built-in face. Its tables are parsed on demand, so startup is not slowed.
static BUILT_IN: LazyLock<Face> =
    LazyLock::new(|| Face::new(dejavu::sans::regular(), 0).expect("the font is compiled in"));
static FINDER: OnceLock<FontFinder> = OnceLock::new();
/// The cached fallback face for each letter that the built-in face lacks.
static FALLBACKS: Mutex<BTreeMap<char, &'static Face>> = Mutex::new(BTreeMap::new());

/// A font face, which stays loaded for as long as the program runs.
pub struct Face {
    pub data: &'static [u8],
    /// The face's index in a font file that holds several faces.
    pub index: u32,
    pub font: FontRef<'static>,
}

impl PartialEq for Face {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Face {
    /// Sets the function that finds fallback fonts, which is called only when a letter is missing.
    pub fn set_finder(finder: FontFinder) {
        FINDER.get_or_init(|| finder);
    }

    /// The built-in face, DejaVu Sans.
    pub fn built_in() -> &'static Self {
        &BUILT_IN
    }

    /// A face that has the letter, or the built-in face if none is found.
    pub fn for_letter(letter: char) -> &'static Self {
        if BUILT_IN.has(letter) {
            return &BUILT_IN;
        }
        let mut fallbacks = FALLBACKS.lock().unwrap();
        if let Some(face) = fallbacks.get(&letter) {
            return face;
        }
        let loaded = fallbacks.values().copied().find(|face| face.has(letter));
        let face = loaded.or_else(|| Self::load(letter)).unwrap_or(&BUILT_IN);
        fallbacks.insert(letter, face);
        face
    }

    /// The letters asked for so far that no font has.
    pub fn missing_letters() -> Vec<char> {
        let fallbacks = FALLBACKS.lock().unwrap();
        fallbacks.keys().copied().filter(|letter| !fallbacks[letter].has(*letter)).collect()
    }

    /// Whether the face has a glyph for the letter.
    pub fn has(&self, letter: char) -> bool {
        self.font.glyph_id(letter).0 != 0
    }

    /// The font's own units in one em.
    pub fn units_per_em(&self) -> f64 {
        self.font.units_per_em().map_or(1.0, f64::from)
    }

    /// How far a glyph moves the pen, in ems.
    pub fn advance(&self, id: GlyphId) -> f64 {
        f64::from(self.font.h_advance_unscaled(id)) / self.units_per_em()
    }

    fn new(data: &'static [u8], index: u32) -> Option<Self> {
        Some(Self { data, index, font: FontRef::try_from_slice_and_index(data, index).ok()? })
    }

    fn load(letter: char) -> Option<&'static Self> {
        let (data, index) = FINDER.get()?(letter)?;
        Some(Box::leak(Box::new(Self::new(data.leak(), index)?)))
    }
}
