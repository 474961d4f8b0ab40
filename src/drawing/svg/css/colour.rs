//! CSS colours, of which usvg knows only the older kinds.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::{function, split_outside_brackets, transform};

/// The opacity for what cannot be read: it shows, and so does what is under it.
pub const SEE_THROUGH: f32 = 0.5;

/// Red, green, blue and alpha, if the colour's syntax is one that CSS has today.
pub fn known(value: &str) -> Option<[u8; 4]> {
    let value = match function(value) {
        Some((name, arguments)) if name == "light-dark" => split_outside_brackets(arguments, ',').0,
        _ => value,
    };
    let colour = color::parse_color(value.trim()).ok()?.to_alpha_color::<color::Srgb>();
    Some(colour.to_rgba8().to_u8_array())
}

/// Any paint as a hexadecimal colour, so that no line is lost to an unknown syntax. Each unknown
/// paint gets a colour of its own, so that there is an edge between two.
pub fn hexadecimal(value: &str) -> String {
    let levels = known(value).unwrap_or_else(|| {
        let mut hasher = DefaultHasher::new();
        value.hash(&mut hasher);
        let [red, green, blue, ..] = hasher.finish().to_le_bytes();
        let value = value.to_ascii_lowercase();
        let signs = ["/", "transparent", "a(", "var(", "url(", "alpha"];
        let may_be_clear = signs.iter().any(|sign| value.contains(sign));
        [red, green, blue, if may_be_clear { (255.0 * SEE_THROUGH) as u8 } else { 255 }]
    });
    format!("#{:08x}", u32::from_be_bytes(levels))
}

/// Parses an opacity, as a number or a percentage. An unreadable value shows but hides nothing.
pub fn opacity(value: &str) -> f32 {
    let is_keyword = value.chars().all(|letter| letter.is_ascii_alphabetic());
    let number = transform::length(value, 1.0).filter(|number| number.is_finite());
    number
        .map_or(if is_keyword { 1.0 } else { SEE_THROUGH }, |number| number.clamp(0.0, 1.0) as f32)
}
