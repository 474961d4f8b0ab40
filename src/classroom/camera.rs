//! The mapping between the figure's coordinates and the screen's.

use crate::curve::Point;
use crate::geometry::{Rect, ScaleToFit};

/// In ems: the space left round a figure for its labels, and the least that a dragged point leaves.
const MARGIN: f64 = 2.9;
const EDGE: f64 = 0.8;

/// Shows a figure in the viewport.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    /// The viewport, in pixels.
    pub area: Rect,
    pub em: f64,
    /// As many decimals as a pixel or two can tell apart.
    pub decimals: usize,
    fit: ScaleToFit,
}

impl Camera {
    /// Shows `bounds` as large as fits in `area`.
    pub fn fitting(bounds: Rect, area: Rect, em: f64) -> Self {
        // A figure of one point still needs some space around it.
        let bounds = if bounds.size().length() > 1e-100 { bounds } else { bounds.inset(-50.0) };
        let margin = (MARGIN * em).min(0.25 * area.width().min(area.height()));
        let fit = ScaleToFit::new(bounds, area.inset(margin));
        let decimals = (fit.scale / 2.0).log10().ceil().clamp(0.0, 12.0) as usize;
        Self { area, em, decimals, fit }
    }

    /// Whether all of `bounds` is in view.
    pub fn shows_all(self, bounds: Rect) -> bool {
        let visible = self.area.inset(0.5 * EDGE * self.em);
        bounds.corners().iter().all(|&corner| visible.contains(self.to_screen(corner)))
    }

    /// Where a point of the figure is on screen.
    pub fn to_screen(self, point: Point) -> Point {
        self.fit.apply(point)
    }

    /// The nearest point of the figure's plane that is in view, in round numbers.
    pub fn to_figure(self, position: Point) -> Point {
        let point = self.fit.invert(self.area.inset(EDGE * self.em).clamp(position));
        let steps = 10_f64.powi(self.decimals as i32);
        // Adding zero turns -0 into 0.
        Point(point.0.map(|number| (number * steps).round() / steps + 0.0))
    }
}
