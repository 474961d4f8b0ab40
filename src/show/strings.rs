//! The earlier construction lines that stay behind in the strings style.

use std::sync::Arc;

use super::scene::SceneContext;
use super::trail::StrokePosition;
use crate::curve::Layers;
use crate::picture::{Colour, ConstructionPens, Mark, Size, StaticLayer, Style};

/// Every string of one scene, in the order in which they appear.
pub struct Strings {
    marks: Arc<[Mark]>,
    /// For each mark, where the pen is when it is left.
    times: Vec<StrokePosition>,
    background: Colour,
}

impl Strings {
    /// The strings of strokes that each leave so many `steps` of them, if the style has strings.
    pub fn new(
        context: &SceneContext,
        steps: &[u32],
        layers: impl Fn(StrokePosition) -> Layers,
    ) -> Option<Self> {
        if context.appearance.style != Style::Strings || !context.appearance.construction {
            return None;
        }
        // Strings shrink in true proportion: in a small window they lie closer together.
        let scale = context.size.shorter_side() / Size::FULL_HD.shorter_side();
        let pens = ConstructionPens { scale, ..context.construction_pens(1.0) };
        let mut marks = Vec::new();
        let mut times = Vec::new();
        for (stroke, &steps) in steps.iter().enumerate() {
            for step in 1..steps {
                let stroke_position =
                    StrokePosition { stroke, t: f64::from(step) / f64::from(steps) };
                pens.strings(&mut marks, &layers(stroke_position));
                times.resize(marks.len(), stroke_position);
            }
        }
        Some(Self { marks: marks.into(), times, background: context.palette.background })
    }

    /// The strings that are there once the pen has got this far.
    pub fn static_layer(&self, stroke_position: StrokePosition, opacity: f64) -> StaticLayer {
        let shown = self.times.partition_point(|&left_at| left_at <= stroke_position);
        StaticLayer::new(&self.marks, shown, self.background, opacity)
    }
}
