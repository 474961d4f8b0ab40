//! Themes: the program's colour schemes.

use anyhow::Result;
use serde::Deserialize;

use super::colour::{Colour, Ramp};
use crate::support::files::TomlFile;

const BUILT_IN: [(&str, &str); 7] = [
    ("night", include_str!("../../assets/themes/night.toml")),
    ("black", include_str!("../../assets/themes/black.toml")),
    ("ember", include_str!("../../assets/themes/ember.toml")),
    ("aurora", include_str!("../../assets/themes/aurora.toml")),
    ("blueprint", include_str!("../../assets/themes/blueprint.toml")),
    ("colour-blind", include_str!("../../assets/themes/colour-blind.toml")),
    ("paper", include_str!("../../assets/themes/paper.toml")),
];

/// A theme, as its TOML file gives it.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Theme {
    /// The file's name, less its extension.
    #[serde(skip)]
    pub name: String,
    pub background: Colour,
    /// The colour of text and of the control polygon.
    pub ink: Colour,
    /// The colour of the trail.
    pub curve: Colour,
    /// The colours of the layers, from the outside in.
    pub ramp: Ramp,
    /// The fraction of the ramp that one curve uses. The part used shifts from curve to curve.
    #[serde(default = "Fraction::default_span")]
    pub span: Fraction,
    /// Ramps that the show's scenes take in turn, in place of stretches of `ramp`.
    #[serde(default)]
    pub palettes: Vec<Ramp>,
    /// How far the trail's colour is blended toward the innermost layer's colour.
    #[serde(default)]
    pub tint: Fraction,
}

/// A number from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(try_from = "f64")]
pub struct Fraction(pub f64);

impl Fraction {
    fn default_span() -> Self {
        Self(0.7)
    }
}

impl TryFrom<f64> for Fraction {
    type Error = String;

    fn try_from(value: f64) -> Result<Self, String> {
        if (0.0..=1.0).contains(&value) {
            Ok(Self(value))
        } else {
            Err(format!("{value} is not from 0 to 1"))
        }
    }
}

impl Theme {
    /// The themes compiled into the program, the show's default first.
    pub fn built_in() -> Vec<Self> {
        let parse = |(name, text): (&str, &str)| Self {
            name: name.to_owned(),
            ..toml::from_str(text).expect("the tests read every built-in theme")
        };
        BUILT_IN.into_iter().map(parse).collect()
    }

    /// The names of the built-in themes, the show's default first.
    pub fn built_in_names() -> Vec<&'static str> {
        BUILT_IN.iter().map(|(name, _)| *name).collect()
    }

    /// Reads a theme of the user's own.
    pub fn parse(name: String, file: &TomlFile) -> Result<Self> {
        Ok(Self { name, ..file.parse()? })
    }

    /// Whether the background is light, where ink needs more weight and a glow less.
    pub fn is_light(&self) -> bool {
        self.background.rgb.iter().sum::<f32>() > 1.5
    }
}

#[cfg(test)]
mod tests {
    use color::{OpaqueColor, Srgb};

    use super::*;

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(400))]

        #[test]
        fn no_theme_makes_its_reader_panic(text in crate::testing::damaged(BUILT_IN.map(|(_, text)| text.to_owned()).into())) {
            match Theme::parse("mine".to_owned(), &TomlFile::new("a.toml".to_owned(), text)) {
                Ok(theme) => assert!(crate::picture::Palette::new(&theme, 0.3).along(0.7).rgb.iter().all(|channel| channel.is_finite())),
                Err(error) => assert!(error.to_string().starts_with("a.toml, line ")),
            }
        }
    }

    /// The WCAG contrast ratio.
    fn contrast(a: Colour, b: Colour) -> f32 {
        let [a, b] =
            [a, b].map(|colour| OpaqueColor::<Srgb>::new(colour.rgb).relative_luminance() + 0.05);
        a.max(b) / a.min(b)
    }

    #[test]
    fn every_built_in_theme_stands_out_from_its_background() {
        for theme in Theme::built_in() {
            assert!(contrast(theme.ink, theme.background) >= 7.0, "{}", theme.name);
            let ramps = theme.palettes.iter().chain([&theme.ramp]);
            let layers =
                ramps.flat_map(|ramp| (0..=20).map(|step| ramp.at(f64::from(step) / 20.0)));
            for colour in layers.chain([theme.curve]) {
                assert!(contrast(colour, theme.background) >= 3.0, "{}: {colour:?}", theme.name);
            }
        }
    }

    #[test]
    fn black_lights_no_pixel() {
        let black = Theme::built_in().into_iter().find(|theme| theme.name == "black").unwrap();
        assert_eq!(black.background, Colour::BLACK);
    }
}
