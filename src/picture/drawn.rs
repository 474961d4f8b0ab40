//! A finished drawing, as it would be on paper.

use super::{Colour, Pen, Picture, Size};
use crate::drawing::Drawing;
use crate::geometry::ScaleToFit;

impl Picture {
    /// The whole canvas, as large as fits in `size`, with every stroke at its own width.
    pub fn of_drawing(drawing: &Drawing, size: Size, ink: Colour, paper: Colour) -> Self {
        let fit = ScaleToFit::new(drawing.canvas_rect(), size.rect());
        let mut picture = Self::new(size, paper);
        for stroke in &drawing.strokes {
            picture.curve(
                stroke.curve.map(|point| fit.apply(point)),
                Pen::crisp(stroke.width * fit.scale, ink),
            );
        }
        picture
    }
}
