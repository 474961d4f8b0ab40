//! Colours, and ramps of them that look even to the eye.

use crate::slices::ArrayWindows;
use color::{Oklab, OpaqueColor, Srgb};
use serde::Deserialize;

/// An sRGB colour with an opacity, each from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub struct Colour {
    pub rgb: [f32; 3],
    pub alpha: f32,
}

impl Colour {
    pub const BLACK: Self = Self::of([0.0; 3]);
    pub const WHITE: Self = Self::of([1.0; 3]);

    const fn of(rgb: [f32; 3]) -> Self {
        Self { rgb, alpha: 1.0 }
    }

    /// The colour with its opacity multiplied by `opacity`.
    pub fn faded(self, opacity: f64) -> Self {
        Self { alpha: self.alpha * opacity as f32, ..self }
    }

    /// The colour that looks a `share` of the way to `other`.
    pub fn mixed(self, other: Self, share: f64) -> Self {
        Self::from_oklab(self.oklab().lerp_rect(other.oklab(), share as f32))
    }

    /// Like [`mixed`](Self::mixed), but by plain averaging, which is quick enough for every frame.
    pub fn blended(self, other: Self, share: f32) -> Self {
        Self::of(std::array::from_fn(|channel| {
            self.rgb[channel] + (other.rgb[channel] - self.rgb[channel]) * share
        }))
    }

    pub fn opaque(self) -> Self {
        Self::of(self.rgb)
    }

    /// Whether painting with it would change a pixel at all.
    pub fn is_visible(self) -> bool {
        self.alpha > 0.002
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
        Self::of(colour.convert::<Srgb>().components.map(|channel| channel.clamp(0.0, 1.0)))
    }
}

impl TryFrom<String> for Colour {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let parsed = color::parse_color(&text).map_err(|_| {
            format!("'{text}' is not a colour: write it as in CSS, such as \"#ff8800\"")
        })?;
        let channels = parsed.to_alpha_color::<Srgb>().discard_alpha().components;
        Ok(Self::of(channels.map(|channel| channel.clamp(0.0, 1.0))))
    }
}

/// A path through colours, walked so that equal steps look equally large.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "Vec<Colour>")]
pub struct Ramp {
    /// Each colour, with its Oklab distance along the path.
    stops: Vec<(f64, Colour)>,
}

impl Ramp {
    /// Whether it ends on the colour that it began with.
    pub fn is_loop(&self) -> bool {
        self.stops[0].1 == self.stops[self.stops.len() - 1].1
    }

    /// The colour a `share` of the way along. A loop goes round, and any other ramp stops.
    pub fn at(&self, share: f64) -> Colour {
        let share = if self.is_loop() { share.rem_euclid(1.0) } else { share.clamp(0.0, 1.0) };
        let (length, last) = self.stops[self.stops.len() - 1];
        let way = share * length;
        match self.stops.windows_of().find(|[_, (end, _)]| way < *end) {
            Some([(start, from), (end, to)]) => from.mixed(*to, (way - start) / (end - start)),
            None => last,
        }
    }
}

impl TryFrom<Vec<Colour>> for Ramp {
    type Error = &'static str;

    fn try_from(colours: Vec<Colour>) -> Result<Self, Self::Error> {
        let mut previous = (0.0, *colours.first().ok_or("a ramp needs at least one colour")?);
        let stops = colours.into_iter().map(|colour| {
            previous =
                (previous.0 + f64::from(previous.1.oklab().difference(colour.oklab())), colour);
            previous
        });
        Ok(Self { stops: stops.collect() })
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
