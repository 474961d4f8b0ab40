//! A scene's appearance: its theme and style, and the palette that they give one curve.

use std::sync::Arc;

use super::{Colour, Theme};

/// How much is drawn besides the construction itself. Each style adds to the previous style.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Style {
    Plain,
    Glow,
    #[default]
    Strings,
}

impl Style {
    pub const ALL: [Self; 3] = [Self::Plain, Self::Glow, Self::Strings];

    /// What the style draws, for the help and the panel.
    pub fn description(self) -> &'static str {
        match self {
            Self::Plain => "Lines and dots only",
            Self::Glow => "The trail and the drawing point shine",
            Self::Strings => "Earlier construction lines stay behind as well",
        }
    }

    /// The style's name for `--style`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Glow => "glow",
            Self::Strings => "strings",
        }
    }
}

/// The settings that decide how a scene looks. None of them changes what happens in the scene.
#[derive(Clone, Debug, PartialEq)]
pub struct Appearance {
    pub theme: Arc<Theme>,
    pub style: Style,
    /// Whether the polygon and the layers are shown, or only the trail.
    pub construction: bool,
    /// The factor by which every colour is multiplied.
    pub brightness: f32,
}

impl Appearance {
    /// The default style in this theme.
    pub fn new(theme: Arc<Theme>) -> Self {
        Self { theme, style: Style::default(), construction: true, brightness: 1.0 }
    }

    /// Whether earlier construction lines stay on screen.
    pub fn shows_strings(&self) -> bool {
        self.style == Style::Strings && self.construction
    }
}

/// How many colours of the ramp a palette keeps.
const RAMP_SAMPLES: usize = 64;
const LAST_SAMPLE: usize = RAMP_SAMPLES - 1;

/// The colours of one curve.
#[derive(Clone, Debug, PartialEq)]
pub struct Palette {
    pub background: Colour,
    pub ink: Colour,
    pub trail: Colour,
    /// The glow around the trail.
    pub accent: Colour,
    pub is_light: bool,
    /// This curve's stretch of the ramp, sampled once so that frames convert no colours.
    ramp: [Colour; RAMP_SAMPLES],
}

impl Palette {
    /// The colours of a curve whose stretch of the ramp is shifted by `shift`, from 0 to 1.
    pub fn new(theme: &Theme, shift: f64) -> Self {
        let span = theme.span.0;
        let start = if theme.ramp.is_loop() { shift } else { shift * (1.0 - span) };
        Self::from_ramp(theme, |fraction| theme.ramp.at(start + span * fraction))
    }

    /// The colours of scene `index` in a show whose first palette is at `start`, from 0 to 1.
    ///
    /// Consecutive scenes get different colours, unless the theme has only one palette.
    pub fn of_scene(theme: &Theme, start: f64, index: u64) -> Self {
        // Steps of the golden ratio never repeat, and give consecutive scenes distinct colours.
        const GOLDEN: f64 = 0.618_033_988_749_895;
        let count = theme.palettes.len();
        if count == 0 {
            return Self::new(theme, (start + GOLDEN * index as f64).fract());
        }
        let turn = (start * count as f64) as u64 + index;
        let ramp = &theme.palettes[(turn % count as u64) as usize];
        Self::from_ramp(theme, |fraction| ramp.at(fraction))
    }

    /// The palette a `fraction` of the way to another of the same theme.
    pub fn blended(&self, other: &Self, fraction: f64) -> Self {
        let ramp: [Colour; RAMP_SAMPLES] =
            std::array::from_fn(|step| self.ramp[step].lerp_hue(other.ramp[step], fraction));
        let trail = self.trail.lerp_oklab(other.trail, fraction);
        let accent = if self.is_light { trail } else { ramp[LAST_SAMPLE] };
        Self { ramp, trail, accent, ..self.clone() }
    }

    fn from_ramp(theme: &Theme, colour_at: impl Fn(f64) -> Colour) -> Self {
        let ramp = std::array::from_fn(|step| colour_at(step as f64 / LAST_SAMPLE as f64));
        let trail = theme.curve.lerp_oklab(ramp[LAST_SAMPLE], theme.tint.0);
        let is_light = theme.is_light();
        let accent = if is_light { trail } else { ramp[LAST_SAMPLE] };
        Self { background: theme.background, ink: theme.ink, trail, accent, is_light, ramp }
    }

    /// The colour a `fraction` of the way from the outermost layer to the innermost.
    pub fn along(&self, fraction: f64) -> Colour {
        self.ramp[(fraction.clamp(0.0, 1.0) * LAST_SAMPLE as f64).round() as usize]
    }

    /// The colour of layer `depth` in a construction of this degree.
    pub fn layer(&self, depth: usize, degree: usize) -> Colour {
        // With few layers, only the ramp's inner part is used, so adjacent layers look related.
        let steps = degree.saturating_sub(2).max(2) as f64;
        self.along(1.0 - (degree - 1).saturating_sub(depth) as f64 / steps)
    }
}
