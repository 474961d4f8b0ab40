//! The drawing commands of one page.

use std::collections::BTreeSet;

use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Name, Str};

use super::fonts::{self, UsedFonts};
use crate::curve::{Bezier, Point, Weighted, xy};
use crate::geometry::approximate_with_cubics;
use crate::picture::{Colour, FlattenedCurve, Label, Mark, Pen, Picture, font};

/// The handle length of a cubic that approximates a quarter of the unit circle.
const CIRCLE_HANDLE: f64 = 0.551_915;
/// Some readers refuse larger numbers.
const MAX_COORDINATE: f64 = 1e6;

/// Turns marks into commands, and notes the resources that they need.
pub struct PageWriter<'a> {
    content: Content,
    fonts: &'a mut UsedFonts,
    alphas: &'a mut BTreeSet<u8>,
    /// The opacity in force.
    alpha: u8,
}

/// The name of the graphics state for an opacity.
pub fn alpha_name(alpha: u8) -> String {
    format!("A{alpha}")
}

impl<'a> PageWriter<'a> {
    /// A writer of an empty page.
    pub fn new(fonts: &'a mut UsedFonts, alphas: &'a mut BTreeSet<u8>) -> Self {
        Self { content: Content::new(), fonts, alphas, alpha: u8::MAX }
    }

    /// The commands for a picture, at this many points to a pixel.
    pub fn write(mut self, picture: &Picture, scale: f64) -> Vec<u8> {
        let scale = scale as f32;
        // A page's y counts upward.
        self.content.transform([scale, 0.0, 0.0, -scale, 0.0, scale * picture.size.height as f32]);
        self.content.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin);
        self.fill(&picture.size.rect().corners(), picture.background);
        for mark in &picture.marks {
            self.mark(mark);
        }
        self.content.finish().into_vec()
    }

    fn mark(&mut self, mark: &Mark) {
        match mark {
            Mark::Line { from, to, pen } => {
                self.set_pen(*pen);
                self.polyline(&[*from, *to]);
                self.content.stroke();
            }
            Mark::Curves { parts, pen } => {
                self.set_pen(*pen);
                for part in parts {
                    self.curve(&part.flattened.curve().split(part.until).0);
                }
                self.content.stroke();
            }
            Mark::Polyline(vertices) => {
                let mut last = vertices.first().map(|vertex| vertex.point);
                for run in vertices.chunk_by(|a, b| a.pen == b.pen) {
                    let points: Vec<Point> =
                        last.into_iter().chain(run.iter().map(|vertex| vertex.point)).collect();
                    last = points.last().copied();
                    self.set_pen(run[0].pen);
                    self.polyline(&points);
                    self.content.stroke();
                }
            }
            Mark::Dot { centre, pen } => {
                self.set_fill(pen.colour);
                self.circle(*centre, pen.width / 2.0);
                self.content.fill_nonzero();
            }
            Mark::Ring { centre, radius, pen } => {
                self.set_pen(*pen);
                self.circle(*centre, *radius);
                self.content.close_and_stroke();
            }
            Mark::Fill { corners, colour } => self.fill(corners, *colour),
            Mark::Label(label) => self.text(label),
        }
    }

    fn fill(&mut self, corners: &[Point], colour: Colour) {
        if !corners.is_empty() {
            self.set_fill(colour);
            self.polyline(corners);
            self.content.fill_nonzero();
        }
    }

    fn polyline(&mut self, points: &[Point]) {
        self.move_to(points[0]);
        for &point in &points[1..] {
            let [x, y] = pdf_coordinates(point);
            self.content.line_to(x, y);
        }
    }

    fn curve(&mut self, curve: &Bezier<Weighted>) {
        if curve.degree() <= 1 {
            return self.polyline(&[curve.start().point, curve.end().point]);
        }
        self.move_to(curve.start().point);
        for cubic in approximate_with_cubics(|t| curve.point_at(t).point, FlattenedCurve::TOLERANCE)
        {
            self.cubic_to([1, 2, 3].map(|index| cubic.points()[index]));
        }
    }

    fn circle(&mut self, centre: Point, radius: f64) {
        let mut from = xy(radius, 0.0);
        self.move_to(centre + from);
        for _ in 0..4 {
            let to = from.perpendicular();
            let offsets = [from + to * CIRCLE_HANDLE, to + from * CIRCLE_HANDLE, to];
            self.cubic_to(offsets.map(|offset| centre + offset));
            from = to;
        }
    }

    fn move_to(&mut self, point: Point) {
        let [x, y] = pdf_coordinates(point);
        self.content.move_to(x, y);
    }

    fn cubic_to(&mut self, points: [Point; 3]) {
        let [[x1, y1], [x2, y2], [x3, y3]] = points.map(pdf_coordinates);
        self.content.cubic_to(x1, y1, x2, y2, x3, y3);
    }

    fn text(&mut self, label: &Label) {
        self.set_fill(label.colour);
        self.content.begin_text();
        let origin = label.origin();
        // Glyphs that follow one another at their own widths are shown at one go.
        let glyphs = font::shape(&label.text);
        for run in glyphs.chunk_by(|a, b| {
            a.face == b.face
                && a.is_box() == b.is_box()
                && b.position.distance(a.position + xy(a.face.advance(a.id), 0.0)) < 1e-6
        }) {
            let mut font_index = 0;
            let mut codes = Vec::new();
            for glyph in run {
                let code;
                (font_index, code) = self.fonts.add(glyph, &label.text);
                codes.extend(code.to_be_bytes());
            }
            let [x, y] = pdf_coordinates(origin + run[0].position * label.size);
            self.content.set_font(Name(fonts::name(font_index).as_bytes()), label.size as f32);
            self.content.set_text_matrix([1.0, 0.0, 0.0, -1.0, x, y]).show(Str(&codes));
        }
        self.content.end_text();
    }

    fn set_pen(&mut self, pen: Pen) {
        let [red, green, blue] = pen.colour.rgb;
        self.content.set_stroke_rgb(red, green, blue).set_line_width(pen.width as f32);
        self.set_alpha(pen.colour);
    }

    fn set_fill(&mut self, colour: Colour) {
        let [red, green, blue] = colour.rgb;
        self.content.set_fill_rgb(red, green, blue);
        self.set_alpha(colour);
    }

    fn set_alpha(&mut self, colour: Colour) {
        let [.., alpha] = colour.bytes();
        if std::mem::replace(&mut self.alpha, alpha) != alpha {
            self.alphas.insert(alpha);
            self.content.set_parameters(Name(alpha_name(alpha).as_bytes()));
        }
    }
}

fn pdf_coordinates(point: Point) -> [f32; 2] {
    point.0.map(|value| {
        ((value.clamp(-MAX_COORDINATE, MAX_COORDINATE) * 100.0).round() / 100.0) as f32
    })
}
