//! Drawing de Casteljau's construction: the control polygon, the layers and the drawing point.
//!
//! Widths are in pixels of a full HD screen.

use super::{Colour, Palette, Pen, Picture, smoothstep};
use crate::curve::{Layers, Point, lerp};
use crate::support::slices::ArrayWindows;

const POLYGON_WIDTH: f64 = 1.15;
const CONTROL_POINT_RADIUS: f64 = 6.5;
/// The width of a control point's ring, as a fraction of its radius.
const RING_WIDTH: f64 = 0.27;
/// The fraction of the polygon's entrance in which one control point grows to full size.
const GROWTH_TIME: f64 = 0.12;
/// Lines widen inward, which leads the eye to the drawing point.
const OUTER_LINE_WIDTH: f64 = 1.35;
const INNER_LINE_WIDTH: f64 = 1.9;
const LAYER_POINT_WIDTH: f64 = 9.5;
const DRAWING_POINT_WIDTH: f64 = 15.0;
const HALO_WIDTH: f64 = 104.0;

/// Over strings, a layer's lines are wider and paler by these amounts, and have an outline.
const RAISED_WIDTH: f64 = 1.3;
const RAISED_PALENESS: f32 = 0.62;
/// The outline's width on each side of a line.
const OUTLINE_WIDTH: f64 = 1.3;
const OUTLINE_OPACITY: f64 = 0.45;

/// Above this degree, marks shrink by this power of the degree so that they do not merge.
const UNCROWDED_DEGREE: usize = 7;
const CROWDING_FALLOFF: f64 = 0.42;
/// The opacity of the layers that are not [major](major_layers).
const MINOR_LAYER_OPACITY: f64 = 0.2;

/// The pens with which a construction is drawn.
#[derive(Clone, Copy, Debug)]
pub struct ConstructionPens<'a> {
    pub palette: &'a Palette,
    /// The factor by which every width is multiplied.
    pub scale: f64,
    pub opacity: f64,
    /// How many layers below the control points are shown.
    pub revealed: usize,
    /// Whether the layers have to stand out from strings of their own colours.
    pub is_over_strings: bool,
}

impl ConstructionPens<'_> {
    /// Draws the fraction `drawn` of the control polygon's edges.
    pub fn polygon(&self, picture: &mut Picture, points: &[Point], drawn: f64) {
        // Thin dark lines on a light background look fainter than the reverse.
        let opacity = if self.palette.is_light { 0.55 } else { 0.42 };
        let colour = self.palette.ink.faded(opacity * self.opacity);
        let pen = Pen::crisp(POLYGON_WIDTH * self.scale, colour);
        let edges_drawn = drawn * (points.len() - 1) as f64;
        for (index, &[from, to]) in points.windows_of().enumerate() {
            let fraction = (edges_drawn - index as f64).min(1.0);
            if fraction > 0.0 {
                picture.line(from, from.lerp(to, fraction), pen);
            }
        }
    }

    /// Draws the control points as rings, each growing as the polygon's drawn part approaches.
    pub fn control_points(&self, picture: &mut Picture, points: &[Point], drawn: f64) {
        let degree = points.len() - 1;
        let radius = self.control_point_radius(degree);
        for (index, &centre) in points.iter().enumerate() {
            let start = (1.0 - GROWTH_TIME) * index as f64 / degree.max(1) as f64;
            self.control_point(
                picture,
                centre,
                radius,
                smoothstep(drawn, start, start + GROWTH_TIME),
            );
        }
    }

    /// Draws one control point, which has `grown` to this fraction of its radius and its opacity.
    pub fn control_point(&self, picture: &mut Picture, centre: Point, radius: f64, grown: f64) {
        let opacity = self.opacity * grown;
        let inside = Pen::crisp(2.0 * radius * grown, self.palette.background.faded(opacity));
        let ring = Pen::crisp(RING_WIDTH * radius, self.palette.ink.faded(opacity));
        picture.dot(centre, inside);
        picture.ring(centre, radius * grown, ring);
    }

    /// The radius of the control points of a curve of this degree.
    pub fn control_point_radius(&self, degree: usize) -> f64 {
        CONTROL_POINT_RADIUS * self.scale * crowding_scale(degree).sqrt()
    }

    /// Draws the lines of every layer between the polygon and the drawing point.
    pub fn layer_lines(&self, picture: &mut Picture, layers: &Layers) {
        let degree = layers.degree();
        if self.is_over_strings {
            for depth in major_layers(degree) {
                let width = self.line_pen(depth, degree).width + 2.0 * OUTLINE_WIDTH * self.scale;
                let colour = self.palette.background.faded(OUTLINE_OPACITY * self.opacity);
                picture.lines(layers.layer(depth), Pen::crisp(width, colour));
            }
        }
        for depth in (1..degree).take(self.revealed) {
            picture.lines(layers.layer(depth), self.line_pen(depth, degree));
        }
    }

    /// Draws the points of every layer between the polygon and the drawing point.
    pub fn layer_points(&self, picture: &mut Picture, layers: &Layers) {
        let degree = layers.degree();
        for depth in (1..degree).take(self.revealed) {
            let pen = self.point_pen(depth, degree);
            for &centre in layers.layer(depth) {
                picture.dot(centre, pen);
            }
        }
    }

    /// The pen for the lines of one layer.
    pub fn line_pen(&self, depth: usize, degree: usize) -> Pen {
        let gain = if self.is_over_strings { RAISED_WIDTH } else { 1.0 };
        let width = gain * lerp(OUTER_LINE_WIDTH, INNER_LINE_WIDTH, inwardness(depth, degree));
        let colour = self.raised(self.palette.layer(depth, degree));
        let opacity = self.opacity * layer_opacity(depth, degree);
        Pen::crisp(self.scale * width * crowding_scale(degree).sqrt(), colour.faded(opacity))
    }

    /// A layer's colour, adjusted to stand out from the layer's strings if strings are shown.
    pub fn raised(&self, colour: Colour) -> Colour {
        let extreme = if self.palette.is_light { self.palette.ink } else { Colour::WHITE };
        if self.is_over_strings { colour.lerp_srgb(extreme, RAISED_PALENESS) } else { colour }
    }

    /// The pen for the points of one layer.
    pub fn point_pen(&self, depth: usize, degree: usize) -> Pen {
        let width = LAYER_POINT_WIDTH * self.scale * crowding_scale(degree);
        Pen { width: width * layer_opacity(depth, degree).sqrt(), ..self.line_pen(depth, degree) }
    }

    /// Draws the drawing point.
    pub fn drawing_point(&self, picture: &mut Picture, centre: Point, has_halo: bool) {
        if has_halo {
            // On a light background a strong halo looks like a stain.
            let opacity = if self.palette.is_light { 0.4 } else { 0.95 };
            let colour = self.palette.accent.faded(opacity * self.opacity);
            picture.dot(centre, Pen::soft(HALO_WIDTH * self.scale, colour));
        }
        let colour = self.palette.trail.faded(self.opacity);
        picture.dot(centre, Pen::crisp(DRAWING_POINT_WIDTH * self.scale, colour));
    }
}

/// The depths of the major layers, which are at full opacity and leave strings, outermost first.
pub fn major_layers(degree: usize) -> impl Iterator<Item = usize> {
    (1..degree).filter(move |&depth| is_major_layer(depth, degree))
}

/// A layer's position, from 0 at the control polygon to 1 at the last layer that has a line.
fn inwardness(depth: usize, degree: usize) -> f64 {
    depth as f64 / (degree - 1) as f64
}

fn crowding_scale(degree: usize) -> f64 {
    (UNCROWDED_DEGREE as f64 / degree.max(UNCROWDED_DEGREE) as f64).powf(CROWDING_FALLOFF)
}

/// Whether a layer is major. Up to degree 16 every layer is. At higher degrees about ten evenly
/// spaced layers are, including the innermost.
fn is_major_layer(depth: usize, degree: usize) -> bool {
    let spacing = degree.div_ceil(16).max((degree + 2) / 10);
    (degree - 1 - depth).is_multiple_of(spacing)
}

fn layer_opacity(depth: usize, degree: usize) -> f64 {
    if is_major_layer(depth, degree) { 1.0 } else { MINOR_LAYER_OPACITY }
}
