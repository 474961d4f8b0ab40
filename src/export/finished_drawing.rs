//! The picture of a finished drawing, with no construction.

use crate::drawing::Drawing;
use crate::geometry::ScaleToFit;
use crate::picture::{Colour, Pen, Picture, Size};

/// In a picture smaller than this, lines stay as wide as they would be at this size, up to a pixel.
const SMALL_SIDE: f64 = 400.0;

/// The whole canvas, as large as fits in `size`, with every stroke at its own width if that shows.
pub fn finished_drawing(drawing: &Drawing, size: Size, ink: Colour, background: Colour) -> Picture {
    let fit = ScaleToFit::new(drawing.canvas_rect(), size.rect());
    let small_scale = SMALL_SIDE / drawing.canvas.x().max(drawing.canvas.y());
    let mut picture = Picture::new(size, background);
    for stroke in &drawing.strokes {
        let curve = stroke.curve.map(|point| fit.apply(point));
        let width = (stroke.width * fit.scale).max((stroke.width * small_scale).min(1.0));
        picture.curve(curve, Pen::crisp(width, ink));
    }
    picture
}
