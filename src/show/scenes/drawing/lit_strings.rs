//! The strings of a drawing, which fade with their distance from their stroke.

use crate::curve::Point;
use crate::drawing::Stroke;
use crate::picture::{Size, major_layers, smoothstep};
use crate::show::paint::strings::{self, Halo, Strings, StringsBuilder};
use crate::show::paint::trail::StrokePosition;
use crate::show::scene::SceneContext;

/// How far apart strings are along a stroke, in full HD pixels.
const STRING_SPACING: f64 = 3.5;
/// How far from its stroke a string is lit, in full HD pixels.
const REACH: f64 = 85.0;
/// The strings' [`strings::COVER`]. They lie in a narrow band, and so may be brighter.
const COVER: f64 = 0.42;
/// How far a tangent extends each way, in full HD pixels.
const TANGENT_LENGTH: f64 = 170.0;
/// The most strings in a drawing on a full HD screen. More would hold up the scene's first frame.
const MAX_LINES: f64 = 9000.0;

/// A drawing's strings, each lit by its own stroke. Tangents are added, because a polygon that is
/// close to its stroke leaves few strings.
pub fn of(strokes: &[Stroke], context: &SceneContext) -> Strings {
    let full_hd_pixel = context.size.shorter_side() / Size::FULL_HD.shorter_side();
    let steps_of =
        |stroke: &Stroke| (stroke.length() / (STRING_SPACING * full_hd_pixel)).min(strings::STEPS);
    let lines_of = |stroke: &Stroke| {
        let degree = stroke.curve.degree();
        steps_of(stroke)
            * (1 + major_layers(degree).map(|depth| degree - depth).sum::<usize>()) as f64
    };
    let share = (MAX_LINES / strokes.iter().map(lines_of).sum::<f64>()).min(1.0);
    let mut builder = StringsBuilder::new(context);
    for (index, stroke) in strokes.iter().enumerate() {
        let length = stroke.length();
        let velocity = stroke.curve.derivative();
        let halo = Halo::new(&stroke.curve, REACH * full_hd_pixel);
        for t in strings::steps(share * steps_of(stroke), context.size) {
            let appears_at = StrokePosition { stroke: index, t };
            let mut add = |[from, to]: [Point; 2], inwardness: f64| {
                for piece in halo.pieces(from, to) {
                    builder.add_piece(piece, inwardness, appears_at);
                }
            };
            for (line, inwardness) in strings::layer_lines(&stroke.curve.layers(t), t) {
                add(line, inwardness);
            }
            let Some(tangent) = velocity.point_at(t).normalised() else { continue };
            // Tangents would pile up into a spike where a stroke is straight, and fan out into a
            // wheel where it turns on the spot.
            let bend = stroke.curve.curvature(t).unwrap_or(0.0).abs() * full_hd_pixel;
            let openness = smoothstep(bend, 0.0, 0.0015) * smoothstep(bend, 0.05, 0.008);
            // A tangent stops near the stroke's end, or it would look like part of the drawing.
            let reach = (TANGENT_LENGTH * full_hd_pixel * openness).min(length * t.min(1.0 - t));
            let point = stroke.curve.point_at(t);
            add([point - tangent * reach, point + tangent * reach], 0.0);
        }
    }
    builder.build(COVER)
}
