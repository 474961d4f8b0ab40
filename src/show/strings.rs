//! The earlier construction lines that stay behind in the strings style.

use std::sync::Arc;

use super::scene::Stage;
use super::trail::Reach;
use crate::curve::Layers;
use crate::picture::{ConstructionPens, Mark, Size, StaticLayer, Style};

pub struct Strings {
    marks: Arc<[Mark]>,
    /// For each mark, the stroke and the t at which it is left.
    times: Vec<Reach>,
}

impl Strings {
    /// The strings of strokes that each leave so many `steps` of them, if the look has strings.
    pub fn new(stage: &Stage, steps: &[u32], layers: impl Fn(Reach) -> Layers) -> Option<Self> {
        if stage.appearance.style != Style::Strings || !stage.appearance.construction {
            return None;
        }
        // Strings shrink in true proportion: in a small window they lie closer together.
        let scale = stage.size.shorter_side() / Size::FULL_HD.shorter_side();
        let pens = ConstructionPens { scale, ..stage.scaffolding(1.0) };
        let mut marks = Vec::new();
        let mut times = Vec::new();
        for (stroke, &steps) in steps.iter().enumerate() {
            for step in 1..steps {
                let reach = (stroke, f64::from(step) / f64::from(steps));
                pens.strings(&mut marks, &layers(reach));
                times.resize(marks.len(), reach);
            }
        }
        Some(Self { marks: marks.into(), times })
    }

    pub fn static_layer(&self, reach: Reach, opacity: f64) -> StaticLayer {
        let shown = self.times.partition_point(|&left_at| left_at <= reach);
        StaticLayer { marks: Arc::clone(&self.marks), shown, opacity }
    }
}
