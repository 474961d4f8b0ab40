//! The one routine that pictures de Casteljau's construction.

use super::{Mark, Palette, Pen, Picture};
use crate::curve::{Layers, Point, lerp};
use crate::slices::ArrayWindows;

/// The pens with which a construction is drawn.
#[derive(Clone, Copy, Debug)]
pub struct Construction<'a> {
    pub palette: &'a Palette,
    /// The width of a middling line, in pixels. Everything else is in proportion.
    pub unit: f64,
    pub opacity: f64,
    /// How many layers below the control points are shown.
    pub revealed: usize,
}

impl Construction<'_> {
    /// Draws the lines of the control polygon, as far as the share `drawn` of them.
    pub fn polygon(&self, picture: &mut Picture, points: &[Point], drawn: f64) {
        let strength = if self.palette.is_light { 0.55 } else { 0.42 };
        let pen = Pen::crisp(1.15 * self.unit, self.palette.ink.faded(strength * self.opacity));
        let reached = drawn * (points.len() - 1) as f64;
        for (index, &[from, to]) in points.windows_of().enumerate() {
            let share = (reached - index as f64).min(1.0);
            if share > 0.0 {
                picture.line(from, from.lerp(to, share), pen);
            }
        }
    }

    /// Draws the control points as rings. Each swells into place as the polygon nears it.
    pub fn control_points(&self, picture: &mut Picture, points: &[Point], drawn: f64) {
        let degree = points.len() - 1;
        let radius = 6.5 * self.unit * crowding(degree).sqrt();
        let lead = 0.12;
        for (index, &centre) in points.iter().enumerate() {
            let due = (1.0 - lead) * index as f64 / degree.max(1) as f64;
            let grown = super::fade(drawn, due, due + lead);
            let opacity = self.opacity * grown;
            picture.dot(
                centre,
                Pen::crisp(2.0 * radius * grown, self.palette.background.faded(opacity)),
            );
            picture.ring(
                centre,
                radius * grown,
                Pen::crisp(0.27 * radius, self.palette.ink.faded(opacity)),
            );
        }
    }

    /// Draws the lines of every layer between the polygon and the drawing point.
    pub fn layer_lines(&self, picture: &mut Picture, layers: &Layers) {
        let degree = layers.degree();
        for depth in (1..degree).take(self.revealed) {
            picture.lines(layers.layer(depth), self.line_pen(depth, degree));
        }
    }

    /// Draws the points of those layers.
    pub fn layer_points(&self, picture: &mut Picture, layers: &Layers) {
        let degree = layers.degree();
        for depth in (1..degree).take(self.revealed) {
            let pen = self.point_pen(depth, degree);
            for &centre in layers.layer(depth) {
                picture.dot(centre, pen);
            }
        }
    }

    pub fn line_pen(&self, depth: usize, degree: usize) -> Pen {
        // Weight grows inward, which leads the eye to the drawing point.
        let inward = depth as f64 / (degree - 1) as f64;
        let width = self.unit * lerp(1.35, 1.9, inward) * crowding(degree).sqrt();
        Pen::crisp(
            width,
            self.palette.layer(depth, degree).faded(self.opacity * prominence(depth, degree)),
        )
    }

    pub fn point_pen(&self, depth: usize, degree: usize) -> Pen {
        Pen {
            width: 9.5 * self.unit * crowding(degree) * prominence(depth, degree).sqrt(),
            ..self.line_pen(depth, degree)
        }
    }

    /// Draws the drawing point, with a halo if it `shines`.
    pub fn drawing_point(&self, picture: &mut Picture, centre: Point, shines: bool) {
        if shines {
            let strength = if self.palette.is_light { 0.4 } else { 0.95 };
            picture.dot(
                centre,
                Pen::soft(104.0 * self.unit, self.palette.accent.faded(strength * self.opacity)),
            );
        }
        picture.dot(centre, Pen::crisp(15.0 * self.unit, self.palette.trail.faded(self.opacity)));
    }

    /// The faint lines that these layers leave behind in the strings style.
    pub fn strings(&self, layers: &Layers) -> impl Iterator<Item = Mark> {
        let degree = layers.degree();
        // The more layers there are, the more strings cross each pixel.
        let strength = 0.34 / (degree as f64).powf(0.62);
        (1..degree).filter(move |&depth| is_prominent(depth, degree)).flat_map(move |depth| {
            let inward = depth as f64 / (degree - 1) as f64;
            let colour = self
                .palette
                .layer(depth, degree)
                .faded(self.opacity * strength * lerp(0.55, 1.25, inward));
            let pen = Pen::crisp(self.unit, colour);
            layers.layer(depth).windows_of().map(move |&[from, to]| Mark::Line { from, to, pen })
        })
    }
}

/// How much smaller marks get as the degree rises, so that they do not run together.
fn crowding(degree: usize) -> f64 {
    (7.0 / degree.max(7) as f64).powf(0.42)
}

/// At high degrees about a dozen evenly spaced layers stand out, the innermost among them.
fn is_prominent(depth: usize, degree: usize) -> bool {
    (degree - 1 - depth).is_multiple_of(degree.div_ceil(16).max((degree + 2) / 10))
}

fn prominence(depth: usize, degree: usize) -> f64 {
    if is_prominent(depth, degree) { 1.0 } else { 0.28 }
}
