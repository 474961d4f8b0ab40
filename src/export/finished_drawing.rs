//! The picture of a finished drawing, with no construction.

use crate::drawing::{Drawing, Stroke};
use crate::geometry::ScaleToFit;
use crate::picture::{Colour, Pen, Picture, Size};

/// The whole canvas, as large as fits in `size`, with every stroke at its own width or at the
/// least that shows.
pub fn finished_drawing(drawing: &Drawing, size: Size, ink: Colour, background: Colour) -> Picture {
    let fit = ScaleToFit::new(drawing.canvas_rect(), size.rect());
    let mut picture = Picture::new(size, background);
    // A line needs a pixel to be seen, but hatching at that width would fill the page.
    let length = fit.scale * drawing.strokes.iter().map(Stroke::length).sum::<f64>();
    let least_width = (0.25 * drawing.canvas_rect().area() * fit.scale.powi(2) / length).min(1.0);
    for stroke in &drawing.strokes {
        let curve = stroke.curve.map(|point| fit.apply(point));
        picture.curve(curve, Pen::crisp((stroke.width * fit.scale).max(least_width), ink));
    }
    picture
}
