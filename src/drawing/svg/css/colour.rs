//! CSS colours. All that matters is whether a colour shows, whether it hides what is under
//! it, and whether it is the same as another.

use super::{function, split_outside_brackets, transform};

/// Stands for a colour that is not known, or not flat. It matches no colour, not even itself.
pub const UNKNOWN: [u8; 3] = [1, 2, 3];
/// An opacity at which a shape shows, but hides nothing.
pub const SEE_THROUGH: f32 = 0.9;

/// A colour in sRGB.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rgba {
    pub rgb: [u8; 3],
    pub alpha: f32,
}

impl Rgba {
    /// A colour that is not known, but for its opacity.
    pub fn unknown(alpha: f32) -> Self {
        Self { rgb: UNKNOWN, alpha }
    }

    /// Parses a colour, if its syntax is one that CSS has today.
    pub fn known(value: &str) -> Option<Self> {
        let value = match function(value) {
            Some((name, arguments)) if name == "light-dark" => {
                split_outside_brackets(arguments, ',').0
            }
            _ => value,
        };
        let colour = color::parse_color(value.trim()).ok()?.to_alpha_color::<color::Srgb>();
        let [red, green, blue, _] = colour.to_rgba8().to_u8_array();
        Some(Self { rgb: [red, green, blue], alpha: colour.components[3].clamp(0.0, 1.0) })
    }

    /// Parses any value as some colour, so that no line is lost to an unknown syntax.
    pub fn parse(value: &str) -> Self {
        Self::known(value).unwrap_or_else(|| {
            let value = value.to_ascii_lowercase();
            let may_be_clear =
                ["/", "transparent", "a(", "var(", "alpha"].iter().any(|sign| value.contains(sign));
            Self::unknown(if may_be_clear { SEE_THROUGH } else { 1.0 })
        })
    }
}

impl std::fmt::Display for Rgba {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [red, green, blue] = self.rgb;
        write!(out, "#{red:02x}{green:02x}{blue:02x}{:02x}", (255.0 * self.alpha).ceil() as u8)
    }
}

/// Parses an opacity, as a number or a percentage. An unreadable value shows but hides nothing.
pub fn opacity(value: &str) -> f32 {
    let is_keyword = value.chars().all(|letter| letter.is_ascii_alphabetic());
    let number = transform::length(value, 1.0).filter(|number| number.is_finite());
    number
        .map_or(if is_keyword { 1.0 } else { SEE_THROUGH }, |number| number.clamp(0.0, 1.0) as f32)
}
