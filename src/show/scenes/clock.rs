//! The `clock` scene: the time, in digits that are each one curve.
//!
//! Every digit is whole at all times. The construction goes through them in turn, once a minute, and
//! brightens their strings as it passes. Then the digits that change fold into those of the next minute.

use std::sync::{Arc, OnceLock};

use rand::RngExt;

use crate::curve::{Bezier, Weighted, lerp};
use crate::drawing::{Drawing, Stroke};
use crate::picture::{ConstructionPens, Palette, Pen, Picture, Rotation, Size, smoothstep};
use crate::show::clock::face::{self, DIGITS, Dial, Face, GLIDE_START, REACH};
use crate::show::nd_curve::NdCurve;
use crate::show::paint::strings::{self, Halo, Piece, Strings, StringsBuilder};
use crate::show::paint::trail::{self, StrokePosition, Trail};
use crate::show::playback::timeline::SceneTime;
use crate::show::rng::seeded_rng;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneRequest};
use crate::support::time_of_day::{Hours, LocalTime};

pub const KIND: SceneKind = SceneKind {
    name: "clock",
    description: "The time, in digits that are curves",
    is_seamless_alone: true,
    create,
};

/// The fraction of the screen's width or height that the face takes. It drifts in the rest.
const FILL: f64 = 0.88;
/// How far the face strays from the middle of the screen, in the units of a digit 200 high.
const MAX_DRIFT: f64 = 56.0;
/// The width of a digit's line and of the colon's dots, in the digits' units.
const LINE_WIDTH: f64 = 2.35;
const DOT_WIDTH: f64 = 7.5;
/// The factor on the width of the construction's pens, since a digit is smaller than most curves.
const FINENESS: f64 = 0.8;
/// How many times each digit's layers leave strings behind, on a full HD screen.
const STEPS: f64 = 60.0;
const COVER: f64 = 0.33;
/// The strings lie close to a line that hardly moves, where their full exposure would burn in.
const DIMMING: f64 = 0.85;
/// How far from a digit's line its strings are lit, in the digits' units.
const HALO_REACH: f64 = 33.0;
/// The share of the strings' light, and of the glow, that a digit has before the construction comes.
const WAITING: f64 = 0.36;
/// The minutes from one palette to the next, and how many of them the change takes.
const PALETTE_MINUTES: f64 = 15.0;
const BLEND_MINUTES: f64 = 8.0;
/// The minute whose face, 20:38, sets the strings' opacity for all. One for each face would flicker.
const TYPICAL_MINUTE: i64 = 20 * 60 + 38;

#[derive(Clone)]
struct ClockScene {
    context: SceneContext,
    /// Where among the theme's palettes the day starts, from 0 to 1.
    first_palette: f64,
    now: LocalTime,
    hours: Hours,
    /// The strings of each digit, once they are needed.
    digit_strings: Arc<[OnceLock<Vec<DigitStep>>; 10]>,
    /// The strings' opacity, once it is needed.
    exposure: Arc<OnceLock<f64>>,
    /// What is painted, once it is needed. It lasts for a minute, or in the glide for one frame.
    lit: Arc<OnceLock<LitFace>>,
}

/// The strings that a digit's layers leave at one t.
struct DigitStep {
    t: f64,
    /// Each lit piece, in the digits' units, and the inwardness of its layer.
    pieces: Vec<(Piece, f64)>,
}

/// A face, with all that is slow to make.
struct LitFace {
    face: Face,
    /// The scene's context, with the palette of the moment.
    context: SceneContext,
    /// The trail of each digit that is shown.
    trails: Vec<Trail>,
    strings: Option<Strings>,
}

fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    Arc::new(ClockScene {
        context,
        first_palette: seeded_rng(request.seed, b"clock   ", 0).random(),
        now: LocalTime::default(),
        hours: Hours::default(),
        digit_strings: Arc::default(),
        exposure: Arc::default(),
        lit: Arc::default(),
    })
}

impl ClockScene {
    fn dial(&self) -> Dial {
        Dial::new(self.context.size.rect(), FILL, REACH, MAX_DRIFT, self.hours)
    }

    /// The digit that the construction has reached, counted among those that are shown, and its t.
    fn hand(&self, face: &Face) -> StrokePosition {
        let count = face.shown().count();
        let travelled = (self.now.second() / GLIDE_START).min(1.0) * count as f64;
        let stroke = (travelled as usize).min(count - 1);
        StrokePosition { stroke, t: travelled - stroke as f64 }
    }

    /// The colours, which change a little with each glide.
    fn palette(&self) -> Palette {
        let minutes = self.now.minute() as f64 + face::glide(self.now).unwrap_or(0.0);
        let turn = (minutes / PALETTE_MINUTES).max(0.0) as u64;
        let [from, to] = [turn, turn + 1].map(|turn| {
            Palette::of_scene(&self.context.appearance.theme, self.first_palette, turn)
        });
        let blended = minutes.rem_euclid(PALETTE_MINUTES) - (PALETTE_MINUTES - BLEND_MINUTES);
        from.blended(&to, (blended / BLEND_MINUTES).max(0.0))
    }

    fn lit(&self) -> &LitFace {
        self.lit.get_or_init(|| {
            let dial = self.dial();
            let face = dial.face_at(self.now);
            let context = SceneContext { palette: self.palette(), ..self.context.clone() };
            let width = (LINE_WIDTH * dial.scale).max(1.5);
            let trail = |curve: Bezier| Trail::new(&[(width, curve.into())], &context);
            let trails = face.shown().map(|digit| trail(digit.curve())).collect();
            let strings = context.appearance.shows_strings().then(|| self.strings(&face, &context));
            LitFace { face, context, trails, strings }
        })
    }

    /// Every string dimly, and then every string again, to appear as the construction passes.
    fn strings(&self, face: &Face, context: &SceneContext) -> Strings {
        let exposure = *self.exposure.get_or_init(|| {
            let typical = SceneContext {
                palette: Palette::new(&context.appearance.theme, 0.0),
                ..context.clone()
            };
            let mut builder = StringsBuilder::new(&typical);
            self.add_strings(&mut builder, &self.dial().face(TYPICAL_MINUTE), 0, 1.0);
            DIMMING * builder.exposure(COVER)
        });
        let mut builder = StringsBuilder::new(context);
        match face::glide(self.now) {
            Some(glide) => {
                let share = lerp(1.0, WAITING, smoothstep(glide, 0.0, 1.0));
                self.add_strings(&mut builder, face, 0, share * exposure);
            }
            None => {
                self.add_strings(&mut builder, face, 0, WAITING * exposure);
                self.add_strings(&mut builder, face, face.digits.len(), (1.0 - WAITING) * exposure);
            }
        }
        builder.build_as_they_are()
    }

    /// Adds the strings of every digit that is shown. The digits count as strokes from `first_stroke` on.
    fn add_strings(
        &self,
        builder: &mut StringsBuilder,
        face: &Face,
        first_stroke: usize,
        opacity: f64,
    ) {
        for (stroke, digit) in (first_stroke..).zip(face.shown()) {
            let steps = self.digit_strings[digit.value]
                .get_or_init(|| digit_strings(digit.value, self.context.size));
            // The strings of a digit that is folding crowd together.
            let opacity = opacity * digit.opacity * digit.openness;
            for step in steps {
                for &(Piece { ends, strength }, inwardness) in &step.pieces {
                    let ends = ends.map(|end| digit.place(end));
                    let piece = Piece { ends, strength: strength * opacity };
                    builder.add_piece(piece, inwardness, StrokePosition { stroke, t: step.t });
                }
            }
        }
    }

    /// The pens for a digit's polygon and layers.
    fn pens(&self, opacity: f64) -> ConstructionPens<'_> {
        let pens = self.lit().context.construction_pens(opacity);
        ConstructionPens { scale: FINENESS * pens.scale, ..pens }
    }

    /// Adds the strings and the glow.
    fn paint_light(&self, picture: &mut Picture, opacity: f64) {
        let LitFace { face, trails, strings, .. } = self.lit();
        let hand = self.hand(face);
        if let Some(strings) = strings {
            let second_pass = StrokePosition { stroke: face.digits.len() + hand.stroke, ..hand };
            strings.paint_faded(picture, second_pass, opacity);
        }
        let passed = 1.0 - smoothstep(face::glide(self.now).unwrap_or(0.0), 0.0, 1.0);
        for (trail, digit) in trails.iter().zip(face.shown()) {
            trail.glow(picture, StrokePosition::WHOLE_CURVE, WAITING * digit.opacity * opacity);
        }
        for (index, (trail, digit)) in trails.iter().zip(face.shown()).enumerate() {
            // A digit that is still to come adds a mark too, so that the later marks keep their indices.
            let t = (hand.stroke as f64 + hand.t - index as f64).clamp(0.0, 1.0);
            let strength = (1.0 - WAITING) * passed * digit.opacity * opacity;
            trail.glow(picture, StrokePosition { stroke: 0, t }, strength);
        }
    }

    /// Adds the digits and the colon, over all else so that they can always be read.
    fn paint_lines(&self, picture: &mut Picture, opacity: f64) {
        let LitFace { face, context, trails, .. } = self.lit();
        let dot = Pen::crisp(DOT_WIDTH * self.dial().scale, context.palette.trail.faded(opacity));
        for &centre in &face.colon {
            if let Some(glow) = trail::glow_pen(context) {
                picture.dot(centre, glow.faded(opacity));
            }
            picture.dot(centre, dot);
        }
        for (trail, digit) in trails.iter().zip(face.shown()) {
            trail.line(picture, StrokePosition::WHOLE_CURVE, digit.opacity * opacity);
        }
    }

    /// Adds the polygons of the digits that are changing.
    fn paint_gliding_polygons(&self, picture: &mut Picture, glide: f64, opacity: f64) {
        let face = &self.lit().face;
        let opacity = opacity * smoothstep(glide, 0.0, 0.15) * smoothstep(glide, 1.0, 0.8);
        for (place, digit) in face.digits.iter().enumerate() {
            if self.dial().changes(self.now.minute(), place) {
                let pens = self.pens(opacity * digit.opacity);
                pens.polygon(picture, digit.curve().points(), 1.0);
                pens.control_points(picture, digit.curve().points(), 1.0);
            }
        }
    }

    fn paint_construction(&self, picture: &mut Picture, scene_time: SceneTime) {
        let (curve, t) = self.current_curve(scene_time.progress);
        let layers = curve.layer_positions(t);
        let context = &self.lit().context;
        let opacity = scene_time.layers_opacity() * trail::stroke_layers_opacity(t);
        // The layers are fainter than a curve's, so that they do not compete with the digit.
        let [outer, inner] = [0.85, 0.6].map(|strength| self.pens(strength * opacity));
        outer.polygon(picture, layers.layer(0), 1.0);
        inner.layer_lines(picture, &layers);
        outer.control_points(picture, layers.layer(0), 1.0);
        inner.layer_points(picture, &layers);
        let presence = smoothstep(t, 0.0, 0.03) * smoothstep(t, 1.0, 0.97);
        context.faded_drawing_point(
            picture,
            layers.drawing_point(),
            presence * scene_time.layers_opacity(),
        );
    }
}

/// The strings of the digit that has this value.
fn digit_strings(value: usize, size: Size) -> Vec<DigitStep> {
    let digit = &DIGITS[value];
    let halo = Halo::new(digit, HALO_REACH);
    let step = |t: f64| {
        let mut pieces = Vec::new();
        for ([from, to], inwardness) in strings::layer_lines(&digit.layers(t), t) {
            pieces.extend(halo.pieces(from, to).map(|piece| (piece, inwardness)));
        }
        DigitStep { t, pieces }
    };
    strings::steps(STEPS, size).map(step).collect()
}

impl Scene for ClockScene {
    fn paint(&self, picture: &mut Picture, scene_time: SceneTime, _: Rotation) {
        let opacity =
            smoothstep(scene_time.entrance, 0.0, 1.0) * smoothstep(scene_time.departure, 1.0, 0.0);
        self.paint_light(picture, opacity);
        match face::glide(self.now) {
            Some(glide) => self.paint_gliding_polygons(picture, glide, scene_time.layers_opacity()),
            None => self.paint_construction(picture, scene_time),
        }
        self.paint_lines(picture, opacity);
    }

    fn at_time(&self, now: LocalTime, hours: Hours) -> Option<Arc<dyn Scene>> {
        let is_still = |time| face::glide(time).is_none();
        let has_same_face =
            now.minute() == self.now.minute() && is_still(now) && is_still(self.now);
        let mut scene = Self { now, hours, ..self.clone() };
        if hours != self.hours || !(has_same_face || now == self.now) {
            scene.lit = Arc::default();
        }
        Some(Arc::new(scene))
    }

    fn current_curve(&self, _: f64) -> (Bezier<Weighted>, f64) {
        let face = &self.lit().face;
        let hand = self.hand(face);
        let digit = face.shown().nth(hand.stroke).expect("the hand is on a digit that is shown");
        (digit.curve().into(), hand.t)
    }

    fn curves(&self) -> Vec<NdCurve> {
        NdCurve::planes(self.lit().face.shown().map(|digit| digit.curve()))
    }

    fn drawing(&self) -> Option<Drawing> {
        let face = &self.lit().face;
        let mut drawing = self.context.drawing_of(face.shown().map(|digit| digit.curve().into()));
        let dot = |&centre| Stroke {
            width: 3.0 * Stroke::DEFAULT_WIDTH,
            curve: Bezier::from_points([centre]),
        };
        drawing.strokes.extend(face.colon.iter().map(dot));
        Some(drawing)
    }
}
