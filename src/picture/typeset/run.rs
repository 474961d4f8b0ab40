//! Setting a formula: where each of its symbols and strokes goes.

use super::atom::Atom;
use crate::curve::{Bezier, Point, xy};
use crate::picture::{Align, Colour, Pen, Picture, font};

/// The size of a fraction's parts and of an index, beside what they belong to.
const FRACTION_SIZE: f64 = 0.8;
const SCRIPT_SIZE: f64 = 0.72;
/// Nothing is set smaller than this, however deep it lies.
const MIN_SIZE: f64 = 0.6;
// In multiples of the font size.
const HALF_HEIGHT: f64 = 0.46;
const OPERATOR_SPACE: f64 = 0.22;
const STROKE_WIDTH: f64 = 0.065;
/// How far below the middle of the capitals a minus sign lies, and so a fraction's bar.
const AXIS: f64 = 0.05;

/// A typeset line or part of one. Lengths are in font sizes, from its left end at the middle of the capitals.
#[derive(Clone, Debug, Default)]
pub struct Run {
    pub width: f64,
    /// How far the run reaches up, and down.
    pub ascent: f64,
    pub descent: f64,
    pieces: Vec<Piece>,
}

#[derive(Clone, Debug)]
enum Piece {
    Text { text: String, anchor: Point, size: f64 },
    Stroke(Vec<Point>),
}

impl Run {
    /// Adds the run to a picture, with its left end at `anchor` and this font size in pixels.
    pub fn paint(&self, picture: &mut Picture, anchor: Point, font_size: f64, colour: Colour) {
        for piece in &self.pieces {
            match piece {
                Piece::Text { text, anchor: offset, size } => picture.text(
                    text,
                    anchor + *offset * font_size,
                    Align::Left,
                    size * font_size,
                    colour,
                ),
                Piece::Stroke(points) => {
                    let points =
                        Vec::from_iter(points.iter().map(|&point| anchor + point * font_size));
                    picture
                        .polyline(&points, Pen::crisp((STROKE_WIDTH * font_size).max(1.0), colour));
                }
            }
        }
    }

    /// Plain text. Spaces at its ends take room, but are no part of its label, since SVG would drop them.
    pub(super) fn text(text: &str, size: f64) -> Self {
        let anchor = xy(font::width(&text[..text.len() - text.trim_start().len()], size), 0.0);
        let piece = Piece::Text { text: text.trim().to_owned(), anchor, size };
        let half = HALF_HEIGHT * size;
        Self { width: font::width(text, size), ascent: half, descent: half, pieces: vec![piece] }
    }

    /// A formula.
    pub(super) fn formula(atoms: &[Atom], size: f64) -> Self {
        let mut run = Self::default();
        // A minus that follows no term is only a sign, and gets no room.
        let mut follows = false;
        for chunk in atoms.chunk_by(|a, b| matches!((a, b), (Atom::Symbols(_), Atom::Symbols(_)))) {
            match chunk {
                [Atom::Operator(sign)] => {
                    let is_spaced = size >= 1.0 && (follows || !"+−±".contains(*sign));
                    let space = if is_spaced { OPERATOR_SPACE } else { 0.0 };
                    run.place(Self::text(&sign.to_string(), size), xy(run.width + space, 0.0));
                    run.width += space;
                    follows = false;
                }
                [Atom::Symbols(_), ..] => {
                    let text = String::from_iter(chunk.iter().filter_map(symbols));
                    follows = !text.trim_end().ends_with(['(', '[', ',']);
                    run.append(Self::text(&text, size));
                }
                _ => {
                    run.append(Self::atom(&chunk[0], size));
                    follows = true;
                }
            }
        }
        run
    }

    /// Adds another run at the right.
    pub(super) fn append(&mut self, next: Self) {
        self.place(next, xy(self.width, 0.0));
    }

    fn place(&mut self, part: Self, offset: Point) {
        self.width = self.width.max(offset.x() + part.width);
        self.ascent = self.ascent.max(part.ascent - offset.y());
        self.descent = self.descent.max(part.descent + offset.y());
        self.pieces.extend(part.pieces.into_iter().map(|piece| match piece {
            Piece::Text { text, anchor, size } => {
                Piece::Text { text, anchor: anchor + offset, size }
            }
            Piece::Stroke(points) => {
                Piece::Stroke(points.iter().map(|&point| point + offset).collect())
            }
        }));
    }

    fn atom(atom: &Atom, size: f64) -> Self {
        match atom {
            Atom::Symbols(text) => Self::text(text, size),
            Atom::Operator(sign) => Self::text(&sign.to_string(), size),
            Atom::Group(atoms) => Self::formula(atoms, size),
            Atom::Sum => Self::text("∑\u{200a}", 1.25 * size),
            Atom::Scripts { base, lower, upper } => {
                Self::scripts(Self::atom(base, size), lower, upper, size)
            }
            Atom::Fraction(parts) => {
                let mut run = Self::stack(parts, size, 0.16 * size);
                let ends = [0.1 * size, run.width - 0.1 * size];
                run.pieces.push(Piece::Stroke(ends.map(|x| xy(x, AXIS * size)).into()));
                run
            }
            Atom::Binomial(parts) => {
                let mut run = Self::stack(parts, size, 0.42 * size);
                for (end, inward) in [(0.0, size), (run.width, -size)] {
                    let tip = end + 0.35 * inward;
                    let bracket = Bezier::from_points([
                        xy(tip, -run.ascent),
                        xy(end - 0.1 * inward, 0.0),
                        xy(tip, run.descent),
                    ]);
                    let points = (0..=10).map(|step| bracket.point_at(f64::from(step) / 10.0));
                    run.pieces.push(Piece::Stroke(points.collect()));
                }
                run
            }
            Atom::Root(atoms) => Self::root(Self::formula(atoms, size), size),
        }
    }

    fn scripts(mut run: Self, lower: &[Atom], upper: &[Atom], size: f64) -> Self {
        let small = (SCRIPT_SIZE * size).max(MIN_SIZE);
        let (left, half) = (run.width + 0.02 * size, HALF_HEIGHT * size);
        let [up, down] = [0.1 * size - run.ascent, run.descent - 0.08 * size];
        for (atoms, y) in [(upper, up), (lower, down)] {
            let script = Self::formula(atoms, small);
            // A tall index, such as a fraction, must not reach into the other one.
            let excess = (script.ascent - half).max(0.0);
            run.place(script, xy(left, y + excess.copysign(y)));
        }
        run.width += 0.05 * size;
        run
    }

    /// Two formulas, one over the other, with a margin on either side.
    fn stack(parts: &[Vec<Atom>; 2], size: f64, margin: f64) -> Self {
        let small = (FRACTION_SIZE * size).max(MIN_SIZE);
        let [upper, lower] = parts.each_ref().map(|atoms| Self::formula(atoms, small));
        let width = upper.width.max(lower.width) + 2.0 * margin;
        let gap = 0.1 * size;
        let mut run = Self { width, ..Self::default() };
        for (y, part) in [(-upper.descent - gap, upper), (lower.ascent + gap, lower)] {
            let offset = xy((width - part.width) / 2.0, y + AXIS * size);
            run.place(part, offset);
        }
        run
    }

    fn root(radicand: Self, size: f64) -> Self {
        let (top, foot) = (-radicand.ascent - 0.1 * size, radicand.descent - 0.05 * size);
        let mut run = Self { ascent: -top, ..Self::default() };
        run.place(radicand, xy(0.65 * size, 0.0));
        let hook =
            [(0.05, foot - 0.35 * size), (0.17, foot - 0.42 * size), (0.34, foot), (0.58, top)];
        let sign = hook.into_iter().map(|(x, y)| xy(x * size, y)).chain([xy(run.width, top)]);
        run.pieces.push(Piece::Stroke(sign.collect()));
        run.width += 0.1 * size;
        run
    }
}

fn symbols(atom: &Atom) -> Option<&str> {
    if let Atom::Symbols(text) = atom { Some(text) } else { None }
}
