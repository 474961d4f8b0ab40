//! Colours, and perceptually uniform ramps of colours.

use crate::support::slices::ArrayWindows;
use color::{HueDirection, Oklab, Oklch, OpaqueColor, Srgb};
use serde::Deserialize;

/// An sRGB colour with an opacity, each from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub struct Colour {
    pub rgb: [f32; 3],
    pub alpha: f32,
}

impl Colour {
    pub const BLACK: Self = Self::from_rgb([0.0; 3]);
    pub const WHITE: Self = Self::from_rgb([1.0; 3]);

    pub const fn from_rgb(rgb: [f32; 3]) -> Self {
        Self { rgb, alpha: 1.0 }
    }

    /// The colour with its opacity multiplied by `opacity`.
    pub fn faded(self, opacity: f64) -> Self {
        Self { alpha: self.alpha * opacity as f32, ..self }
    }

    /// The colour a `fraction` of the way to `other`, interpolated in Oklab.
    pub fn lerp_oklab(self, other: Self, fraction: f64) -> Self {
        Self::from_oklab(self.oklab().lerp_rect(other.oklab(), fraction as f32))
    }

    /// The colour a `fraction` of the way to `other` round the hue circle, which never passes through grey.
    pub fn lerp_hue(self, other: Self, fraction: f64) -> Self {
        let [from, to] = [self, other].map(|colour| colour.oklab().convert::<Oklch>());
        Self::from_oklab(from.lerp(to, fraction as f32, HueDirection::Shorter).convert())
    }

    /// The colour a `fraction` of the way to `other` in sRGB, which is fast enough for every frame.
    pub fn lerp_srgb(self, other: Self, fraction: f32) -> Self {
        Self::from_rgb(std::array::from_fn(|channel| {
            self.rgb[channel] + (other.rgb[channel] - self.rgb[channel]) * fraction
        }))
    }

    /// The colour with each channel multiplied by `brightness`.
    pub fn dimmed(self, brightness: f32) -> Self {
        Self { rgb: self.rgb.map(|channel| channel * brightness), ..self }
    }

    /// The colour in linear light, by squaring: close to sRGB's curve, and fast to invert.
    pub fn linear(self) -> Self {
        Self { rgb: self.rgb.map(|channel| channel * channel), ..self }
    }

    /// The luminance of a [linear](Self::linear) colour, by Rec. 709's weights.
    pub fn luminance(self) -> f32 {
        let [red, green, blue] = self.rgb;
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// The nearest colour that a pixel can hold.
    pub fn rounded(self) -> Self {
        let [red, green, blue, alpha] = self.bytes().map(|byte| f32::from(byte) / 255.0);
        Self { rgb: [red, green, blue], alpha }
    }

    /// Whether the colour is opaque enough to change a pixel.
    pub fn is_visible(self) -> bool {
        self.alpha > 0.002
    }

    /// The colour as `#rrggbb`, without its opacity.
    pub fn hex(self) -> String {
        let [red, green, blue, _] = self.bytes();
        format!("#{red:02x}{green:02x}{blue:02x}")
    }

    /// Red, green, blue and opacity, a byte each.
    pub fn bytes(self) -> [u8; 4] {
        let [red, green, blue] = self.rgb;
        [red, green, blue, self.alpha].map(|channel| (channel * 255.0 + 0.5) as u8)
    }

    fn oklab(self) -> OpaqueColor<Oklab> {
        OpaqueColor::<Srgb>::new(self.rgb).convert()
    }

    fn from_oklab(colour: OpaqueColor<Oklab>) -> Self {
        Self::from_rgb(colour.convert::<Srgb>().components.map(|channel| channel.clamp(0.0, 1.0)))
    }
}

impl TryFrom<String> for Colour {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let parsed = color::parse_color(&text).map_err(|_| {
            format!("'{text}' is not a colour: write it as in CSS, such as \"#ff8800\"")
        })?;
        let channels = parsed.to_alpha_color::<Srgb>().discard_alpha().components;
        Ok(Self::from_rgb(channels.map(|channel| channel.clamp(0.0, 1.0))))
    }
}

/// A gradient through several colours, in which equal steps look equally large.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "Vec<Colour>")]
pub struct Ramp {
    /// Each colour, with its Oklab distance along the path.
    stops: Vec<(f64, Colour)>,
}

impl Ramp {
    /// Whether the ramp ends on its first colour.
    pub fn is_loop(&self) -> bool {
        self.stops[0].1 == self.stops[self.stops.len() - 1].1
    }

    /// The colour a `fraction` of the way along. A looping ramp wraps, and any other clamps.
    pub fn at(&self, fraction: f64) -> Colour {
        let fraction =
            if self.is_loop() { fraction.rem_euclid(1.0) } else { fraction.clamp(0.0, 1.0) };
        let (length, last) = self.stops[self.stops.len() - 1];
        let distance = fraction * length;
        match self.stops.windows_of().find(|[_, (end, _)]| distance < *end) {
            Some([(start, from), (end, to)]) => {
                from.lerp_oklab(*to, (distance - start) / (end - start))
            }
            None => last,
        }
    }
}

impl TryFrom<Vec<Colour>> for Ramp {
    type Error = &'static str;

    fn try_from(colours: Vec<Colour>) -> Result<Self, Self::Error> {
        let mut previous = *colours.first().ok_or("a ramp needs at least one colour")?;
        let mut distance = 0.0;
        let mut stops = Vec::new();
        for colour in colours {
            distance += f64::from(previous.oklab().difference(colour.oklab()));
            stops.push((distance, colour));
            previous = colour;
        }
        Ok(Self { stops })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ramp_is_even_however_its_stops_are_spaced() {
        let greys = ["#101010", "#181818", "#ffffff"]
            .map(|grey| Colour::try_from(grey.to_owned()).unwrap());
        let ramp = Ramp::try_from(greys.to_vec()).unwrap();
        let step = |i: u32| {
            ramp.at(f64::from(i) / 10.0)
                .oklab()
                .difference(ramp.at(f64::from(i + 1) / 10.0).oklab())
        };
        assert!((1..10).all(|i| (step(i) / step(0) - 1.0).abs() < 0.01));
    }

    #[test]
    fn a_ramp_of_one_colour_is_that_colour() {
        assert_eq!(Ramp::try_from(vec![Colour::BLACK]).unwrap().at(0.3), Colour::BLACK);
    }
}
