//! Colours, gradients, clips, masks and filters, in the few forms that usvg is sure to read.

use super::source::{Effects, Source};
use crate::drawing::svg::css::{Url, colour};
use crate::drawing::svg::remarks::Omission;

/// A paint for the plain document.
pub struct Paint {
    pub value: String,
    /// What was left out, if the value is a flat colour that stands in for something else.
    pub omission: Option<Omission>,
}

impl Paint {
    fn exact(value: impl Into<String>) -> Self {
        Self { value: value.into(), omission: None }
    }

    fn stand_in(written: &str, omission: Omission) -> Self {
        Self { value: colour::hexadecimal(written), omission: Some(omission) }
    }
}

/// Rewrites the value of `fill`, `stroke` or a property that takes a colour.
pub fn paint(source: &Source, property: &str, value: &str) -> Paint {
    let lower_case = value.to_ascii_lowercase();
    if let Some(keyword) = keyword(property, &lower_case) {
        return Paint::exact(keyword);
    }
    if source.effects == Effects::None {
        // Every outline is wanted, so even an unset variable or a broken link gets a colour. The
        // web page that the file was made for may have supplied it.
        return Paint::exact(colour::hexadecimal(value));
    }
    if lower_case.starts_with("var(") {
        // The variable is unset, and CSS then takes the value from the parent.
        return Paint::exact("inherit");
    }
    let Some(Url { address, fallback }) = Url::parse(value) else {
        return Paint::exact(colour::hexadecimal(value));
    };
    let target_tag = source.links.target(address).map(|target| target.tag_name().name());
    match target_tag {
        Some("linearGradient" | "radialGradient") if source.effects == Effects::All => {
            Paint::exact(format!("url(\"{address}\")"))
        }
        Some("linearGradient" | "radialGradient") => Paint::stand_in(value, Omission::Gradients),
        Some("pattern") => Paint::stand_in(value, Omission::Patterns),
        _ if matches!(fallback, "" | "none") => Paint::exact("none"),
        _ => Paint::exact(colour::hexadecimal(fallback)),
    }
}

/// The word that usvg knows for a keyword, which is given in lower case.
fn keyword<'a>(property: &str, word: &'a str) -> Option<&'a str> {
    match word {
        "none" | "context-fill" | "context-stroke" => Some(word),
        "inherit" | "unset" | "revert" | "revert-layer" => Some("inherit"),
        "currentcolor" if property == "color" => Some("inherit"),
        "currentcolor" => Some("currentColor"),
        "initial" if property == "stroke" => Some("none"),
        "initial" => Some("black"),
        _ => None,
    }
}

/// Rewrites the value of `clip-path`, `mask` or `filter`, or says why the effect is left out.
pub fn effect(source: &Source, property: &str, value: &str) -> Result<String, Omission> {
    let (tag, omission) = match property {
        "clip-path" => ("clipPath", Omission::Clips),
        "mask" => ("mask", Omission::Masks),
        _ => ("filter", Omission::Filters),
    };
    let is_kept = property == "clip-path" || source.effects == Effects::All;
    let Some(Url { address, .. }) = Url::parse(value) else {
        // usvg knows filter functions such as `blur()`, but no function that clips or masks.
        let is_filter_functions = property == "filter" && !value.contains("url(");
        return if is_kept && is_filter_functions { Ok(value.to_owned()) } else { Err(omission) };
    };
    match source.links.target(address) {
        Some(target) if target.tag_name().name() == tag => {
            // Text and images are left out, and a clip or a mask without them would hide too much.
            if is_kept && !source.holds_text_or_image(target) {
                Ok(format!("url({address})"))
            } else {
                Err(omission)
            }
        }
        // A browser ignores a link within the file that leads nowhere.
        _ if address.starts_with('#') => Ok("none".to_owned()),
        _ => Err(omission),
    }
}
