//! The small clock that `--clock` puts over any scene.

use super::face::{BODY, Dial, Digit};
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{FlattenedCurve, Mark, PartialCurve, Pen, Picture, Theme};
use crate::support::time_of_day::{Hours, LocalTime};

// In full HD pixels.
/// The corner within which the clock drifts, and its distance from the screen's edges.
const CORNER: Point = xy(330.0, 170.0);
const MARGIN: f64 = 28.0;
const LINE_WIDTH: f64 = 2.4;
const SHADE_WIDTH: f64 = 46.0;
/// The fraction of the corner's width that the clock takes.
const FILL: f64 = 0.52;

/// Adds the clock to the bottom right corner.
pub fn paint(picture: &mut Picture, theme: &Theme, now: LocalTime, hours: Hours, opacity: f64) {
    let scale = picture.size.scale();
    let screen = picture.size.rect().inset(MARGIN * scale);
    let corner = Rect::new(screen.max - CORNER * scale, screen.max);
    let face = Dial::new(corner, FILL, BODY, f64::INFINITY, hours).face_at(now);
    let whole = |digit: &Digit| PartialCurve {
        flattened: FlattenedCurve::new(digit.curve()).into(),
        until: 1.0,
    };
    let lines: Vec<PartialCurve> = face.shown().map(whole).collect();
    // The shade keeps the digits legible where the scene passes behind them.
    let shade = Pen::soft(SHADE_WIDTH * scale, theme.background.faded(opacity));
    picture.add(Mark::Curves { parts: lines.clone(), pen: shade });
    let pen =
        Pen::crisp(LINE_WIDTH * scale, theme.background.lerp_oklab(theme.ink, 0.85).faded(opacity));
    for (line, digit) in lines.into_iter().zip(face.shown()) {
        picture.add(Mark::Curves { parts: vec![line], pen: pen.faded(digit.opacity) });
    }
    for dot in face.colon {
        picture.dot(dot, Pen { width: 2.0 * pen.width, ..pen });
    }
}
