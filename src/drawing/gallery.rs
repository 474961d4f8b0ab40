//! The drawings that come with the program.

use super::{Drawing, bezier};

pub const DOG: &str = include_str!("../../assets/gallery/dog.bezier");

const DRAWINGS: [(&str, &str); 8] = [
    ("dog", DOG),
    ("butterfly", include_str!("../../assets/gallery/butterfly.bezier")),
    ("cat", include_str!("../../assets/gallery/cat.bezier")),
    ("fish", include_str!("../../assets/gallery/fish.bezier")),
    ("hummingbird", include_str!("../../assets/gallery/hummingbird.bezier")),
    ("owl", include_str!("../../assets/gallery/owl.bezier")),
    ("swan", include_str!("../../assets/gallery/swan.bezier")),
    ("tulip", include_str!("../../assets/gallery/tulip.bezier")),
];

pub const COUNT: usize = DRAWINGS.len();

/// One of the [`COUNT`] drawings.
pub fn drawing(index: usize) -> Drawing {
    bezier::read(DRAWINGS[index].1).expect("the tests read every drawing in the gallery")
}

/// The drawing of this name, if there is one.
pub fn named(name: &str) -> Option<Drawing> {
    DRAWINGS.iter().position(|(known, _)| *known == name).map(drawing)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_drawing_is_a_few_curves_on_its_canvas() {
        for drawing in (0..COUNT).map(drawing) {
            assert!((5..=22).contains(&drawing.strokes.len()));
            assert!(drawing.control_points().all(|point| drawing.canvas_rect().contains(point)));
        }
    }
}
