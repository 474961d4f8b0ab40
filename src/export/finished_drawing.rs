//! The picture of a finished drawing, with no construction.

use crate::drawing::Drawing;
use crate::geometry::ScaleToFit;
use crate::picture::{Colour, Pen, Picture, Size};

/// The whole canvas, as large as fits in `size`, with every stroke at its own width.
pub fn finished_drawing(drawing: &Drawing, size: Size, ink: Colour, background: Colour) -> Picture {
    let fit = ScaleToFit::new(drawing.canvas_rect(), size.rect());
    let mut picture = Picture::new(size, background);
    for stroke in &drawing.strokes {
        let curve = stroke.curve.map(|point| fit.apply(point));
        picture.curve(curve, Pen::crisp(stroke.width * fit.scale, ink));
    }
    picture
}
