//! The drawings that come with the program.

use super::{Drawing, bezier};

pub const DOG: &str = include_str!("../../assets/gallery/dog.bezier");

const DRAWINGS: [&str; 8] = [
    DOG,
    include_str!("../../assets/gallery/butterfly.bezier"),
    include_str!("../../assets/gallery/cat.bezier"),
    include_str!("../../assets/gallery/fish.bezier"),
    include_str!("../../assets/gallery/hummingbird.bezier"),
    include_str!("../../assets/gallery/owl.bezier"),
    include_str!("../../assets/gallery/swan.bezier"),
    include_str!("../../assets/gallery/tulip.bezier"),
];

pub const COUNT: usize = DRAWINGS.len();

pub fn drawing(index: usize) -> Drawing {
    bezier::read(DRAWINGS[index]).expect("the tests read every drawing in the gallery")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_drawing_is_a_few_curves_on_its_canvas() {
        for drawing in (0..COUNT).map(drawing) {
            assert!((5..=22).contains(&drawing.strokes.len()));
            assert!(
                drawing.control_points().all(|point| drawing.canvas_rect().clamp(point) == point)
            );
        }
    }
}
