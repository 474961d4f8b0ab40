//! CSS colours, of which usvg knows only the older kinds.

use std::hash::{DefaultHasher, Hash, Hasher};

use color::{Rgba8, Srgb};

use super::length;
use super::syntax::{arguments_of, split_outside_brackets};

/// The opacity given to what cannot be read, so that it shows and hides nothing under it.
pub const SEE_THROUGH: f32 = 0.5;
/// A paint that cannot be read may be translucent if it holds one of these. `a(` ends the names
/// `rgba(` and `hsla(`, and `/` comes before the alpha in the newer functions.
const SIGNS_OF_ALPHA: [&str; 6] = ["/", "transparent", "a(", "var(", "url(", "alpha"];

/// Parses a colour in any syntax that CSS has today, as it looks on a light screen.
pub fn parse(value: &str) -> Option<Rgba8> {
    let light = match arguments_of("light-dark", value) {
        Some(both) => split_outside_brackets(both, ',').0,
        None => value,
    };
    let colour = color::parse_color(light.trim()).ok()?;
    Some(colour.to_alpha_color::<Srgb>().to_rgba8())
}

/// Any paint as a hexadecimal colour, so that no line is lost to an unknown syntax.
pub fn hexadecimal(value: &str) -> String {
    let Rgba8 { r, g, b, a } = parse(value).unwrap_or_else(|| stand_in(value));
    format!("#{r:02x}{g:02x}{b:02x}{a:02x}")
}

/// A colour for a paint that cannot be read. It is a hash of the paint's text, so that there is an
/// edge between two different paints, and none between two that are the same.
fn stand_in(value: &str) -> Rgba8 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    let [r, g, b, ..] = hasher.finish().to_le_bytes();
    let lower_case = value.to_ascii_lowercase();
    let may_be_translucent = SIGNS_OF_ALPHA.iter().any(|sign| lower_case.contains(sign));
    let opacity = if may_be_translucent { SEE_THROUGH } else { 1.0 };
    Rgba8 { r, g, b, a: (255.0 * opacity) as u8 }
}

/// Parses an opacity. A keyword counts as opaque, and anything else unreadable as [`SEE_THROUGH`].
pub fn opacity(value: &str) -> f32 {
    let is_keyword = value.chars().all(|letter| letter.is_ascii_alphabetic());
    match length::factor(value) {
        Some(number) if number.is_finite() => number.clamp(0.0, 1.0) as f32,
        _ if is_keyword => 1.0,
        _ => SEE_THROUGH,
    }
}
