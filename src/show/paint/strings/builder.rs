//! Making a scene's strings: their places, their colours and their exposure.

use super::halo::Piece;
use super::kept::Strings;
use crate::curve::{Layers, Point, lerp};
use crate::picture::{Colour, Mark, Palette, Pen, Size, major_layers};
use crate::show::paint::exposure::exposure;
use crate::show::paint::trail::StrokePosition;
use crate::show::scene::SceneContext;
use crate::support::slices::ArrayWindows;

/// How many times a curve's layers leave strings behind, on a full HD screen.
pub const STEPS: f64 = 150.0;
/// The fraction of the background that strings cover where they are fairly crowded.
pub const COVER: f64 = 0.29;
/// The factor on the outermost strings' opacity, so that light gathers toward the curve.
const OUTER_GAIN: f64 = 0.6;
const LAYER_PENS: usize = 64;
/// How far the most crowded pixel moves from the background toward its layer's colour.
const MAX_STRENGTH: f32 = 0.9;
/// Strings whose colour is brighter than this luminance are made fainter.
const MID_LUMINANCE: f64 = 0.2;
/// The strongest channel of a string on a light background.
const INK_BRIGHTNESS: f32 = 0.8;

/// Gathers strings, in the order in which they appear.
pub struct StringsBuilder<'a> {
    context: &'a SceneContext,
    /// The pens for layers, from the outermost to the innermost. They are slow to work out.
    layer_pens: [Pen; LAYER_PENS],
    marks: Vec<Mark>,
    times: Vec<StrokePosition>,
}

impl<'a> StringsBuilder<'a> {
    /// A builder with no strings yet.
    pub fn new(context: &'a SceneContext) -> Self {
        let SceneContext { palette, size, .. } = context;
        let layer_pens = std::array::from_fn(|index| {
            let inwardness = index as f64 / (LAYER_PENS - 1) as f64;
            pen(palette.along(inwardness), palette, *size).faded(lerp(OUTER_GAIN, 1.0, inwardness))
        });
        Self { context, layer_pens, marks: Vec::new(), times: Vec::new() }
    }

    /// Adds a string, whose pen comes from [`pen`].
    pub fn add(&mut self, mark: Mark, appears_at: StrokePosition) {
        self.marks.push(mark);
        self.times.push(appears_at);
    }

    /// Adds the lines of these layers.
    pub fn add_layers(&mut self, layers: &Layers, appears_at: StrokePosition) {
        for ([from, to], inwardness) in layer_lines(layers, appears_at.t) {
            self.add(Mark::Line { from, to, pen: self.layer_pen(inwardness) }, appears_at);
        }
    }

    /// Adds a piece of a string that a stroke lights. `inwardness` is that of the string's layer.
    pub fn add_piece(&mut self, piece: Piece, inwardness: f64, appears_at: StrokePosition) {
        let pen = self.layer_pen(inwardness).faded(piece.strength);
        // The round ends of two pieces would overlap, and show as a bead.
        let [from, to] = piece.ends;
        let cap = (to - from).normalised().unwrap_or(Point::ZERO) * (pen.width / 2.0);
        self.add(Mark::Line { from: from + cap, to: to - cap, pen }, appears_at);
    }

    fn layer_pen(&self, inwardness: f64) -> Pen {
        self.layer_pens[(inwardness * (LAYER_PENS - 1) as f64 + 0.5) as usize]
    }

    /// The opacity at which the strings hide the fraction `cover` of a fairly crowded place.
    pub fn exposure(&self, cover: f64) -> f64 {
        exposure(&self.marks, self.context, cover)
    }

    /// The strings, at their [exposure](Self::exposure).
    pub fn build(mut self, cover: f64) -> Strings {
        let opacity = self.exposure(cover);
        for mark in &mut self.marks {
            mark.recolour(|colour| colour.faded(opacity));
        }
        self.build_as_they_are()
    }

    /// The strings, at the opacities that they were added with.
    pub fn build_as_they_are(self) -> Strings {
        Strings::new(self.marks, &self.times, self.context)
    }
}

/// The strings of one curve, if the scene shows any.
pub fn of_curve(context: &SceneContext, layers: impl Fn(f64) -> Layers) -> Option<Strings> {
    if !context.appearance.shows_strings() {
        return None;
    }
    let mut builder = StringsBuilder::new(context);
    for t in steps(STEPS, context.size) {
        builder.add_layers(&layers(t), StrokePosition { stroke: 0, t });
    }
    Some(builder.build(COVER))
}

/// The lines of the layers that leave strings, each with how far in its layer is, from 0 to 1.
///
/// As `t` grows, each layer's strings shade toward the next layer's colour.
pub fn layer_lines(layers: &Layers, t: f64) -> impl Iterator<Item = ([Point; 2], f64)> {
    major_layers(layers.degree()).flat_map(move |depth| {
        let inwardness = (depth as f64 - 1.0 + t) / (layers.degree() - 1) as f64;
        layers.layer(depth).windows_of().map(move |&line| (line, inwardness))
    })
}

/// Moves the first of these strings, which were added as layers, to other layers of the same degree.
pub fn move_to_layers(strings: &mut [Mark], layers: &Layers) {
    for (string, (line, _)) in strings.iter_mut().zip(layer_lines(layers, 0.0)) {
        if let Mark::Line { from, to, .. } = string {
            [*from, *to] = line;
        }
    }
}

/// The values of t at which strings appear: about `count` values on a full HD screen.
pub fn steps(count: f64, size: Size) -> impl Iterator<Item = f64> {
    let count = (count * growth(size)).round() as u32;
    (0..count).map(move |step| (f64::from(step) + 0.5) / f64::from(count))
}

/// The pen for a string of this colour, before its exposure is known.
pub fn pen(colour: Colour, palette: &Palette, size: Size) -> Pen {
    let colour = if palette.is_light {
        // A dark ink turns grey at low opacity, whereas a bright ink keeps its hue.
        colour.dimmed(INK_BRIGHTNESS / colour.rgb.into_iter().fold(0.3, f32::max)).linear()
    } else {
        // Green and yellow would outshine blue and red.
        let light = palette.background.lerp_srgb(colour, MAX_STRENGTH).linear();
        light.faded((MID_LUMINANCE / f64::from(light.luminance())).sqrt().min(1.0))
    };
    Pen::crisp(growth(size).max(1.0), colour)
}

/// The factor on both the number and the width of strings: the square root of the screen's scale.
fn growth(size: Size) -> f64 {
    (size.shorter_side() / Size::FULL_HD.shorter_side()).sqrt()
}
