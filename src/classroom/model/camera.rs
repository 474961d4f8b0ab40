//! The mapping between the figure's coordinates and the screen's.

use crate::curve::{Bezier, Point, Weighted, xy};
use crate::geometry::{Rect, ScaleToFit};

/// The zoom factor of one key press, button press or notch of the wheel.
pub const ZOOM_STEP: f64 = 1.25;

/// In ems: the margin round a figure for its labels, and the least margin round a dragged point.
const MARGIN: f64 = 2.9;
const EDGE: f64 = 0.8;
/// The least distance between lines of the grid, in ems.
const GRID_SPACING: f64 = 1.4;
/// How far the user can zoom, from the scale at which the figure fits.
const ZOOMS: std::ops::RangeInclusive<f64> = 0.02..=200.0;

/// The scale and position at which the viewport shows a figure.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    /// The viewport, in pixels.
    pub area: Rect,
    pub em: f64,
    /// Pixels per unit of the figure.
    pub scale: f64,
    pub y_up: bool,
    /// Whether the user has zoomed or panned, so that the camera no longer follows the figure.
    pub is_manual: bool,
    /// The point of the figure that is in the middle of the viewport.
    centre: Point,
    /// The scale at which the figure fits.
    pub fitted_scale: f64,
}

impl Camera {
    /// Shows `bounds` as large as fits in `area`.
    pub fn fitting(bounds: Rect, y_up: bool, area: Rect, em: f64) -> Self {
        // A figure of a single point has no size, so give it some.
        let bounds = if bounds.size().length() > 1e-100 { bounds } else { bounds.inset(-50.0) };
        let margin = (MARGIN * em).min(0.25 * area.width().min(area.height()));
        let scale = ScaleToFit::new(bounds, area.inset(margin)).scale;
        let centre = bounds.centre();
        Self { area, em, scale, y_up, is_manual: false, centre, fitted_scale: scale }
    }

    /// The camera with its scale and centre kept, in another viewport.
    pub fn within(self, area: Rect, em: f64) -> Self {
        Self { area, em, ..self }
    }

    /// The camera zoomed in by this factor, about the screen point `position`.
    pub fn zoomed(self, factor: f64, position: Point) -> Self {
        let zoom = (factor * self.scale / self.fitted_scale).clamp(*ZOOMS.start(), *ZOOMS.end());
        let nearer = Self { scale: zoom * self.fitted_scale, ..self };
        nearer.panned(position - nearer.to_screen(self.unproject(position)))
    }

    /// The camera panned so that the figure moves by this many pixels.
    pub fn panned(self, by: Point) -> Self {
        Self { centre: self.unproject(self.area.centre() - by), is_manual: true, ..self }
    }

    /// Whether all of `bounds` is in view.
    pub fn shows_all(self, bounds: Rect) -> bool {
        let visible = self.area.inset(0.5 * EDGE * self.em);
        bounds.corners().iter().all(|&corner| visible.contains(self.to_screen(corner)))
    }

    /// The part of the figure's plane that is in view.
    pub fn visible(self) -> Rect {
        Rect::bounding(self.area.corners().map(|corner| self.unproject(corner)))
    }

    /// Where a point of the figure is on screen.
    pub fn to_screen(self, point: Point) -> Point {
        self.area.centre() + self.vector_to_screen(point - self.centre)
    }

    /// A curve of the figure, in pixels.
    pub fn curve_to_screen(self, curve: &Bezier<Weighted>) -> Bezier<Weighted> {
        curve.map_positions(|point| self.to_screen(point))
    }

    /// A vector of the figure, in pixels.
    pub fn vector_to_screen(self, vector: Point) -> Point {
        self.flipped_if_y_up(vector) * self.scale
    }

    /// The point of the figure's plane at a screen position, clamped to the viewport and rounded
    /// to the precision of a pixel or two.
    pub fn to_figure(self, position: Point) -> Point {
        let point = self.unproject(self.area.inset(EDGE * self.em).clamp(position));
        rounded(point, (self.scale / 2.0).log10().ceil())
    }

    /// The distance between lines of the grid, in the figure's units.
    pub fn grid_step(self) -> f64 {
        round_step(GRID_SPACING * self.em / self.scale)
    }

    /// The grid intersection nearest to a point.
    pub fn snapped(self, point: Point) -> Point {
        let step = self.grid_step();
        rounded((point / step).rounded() * step, -step.log10().floor())
    }

    fn unproject(self, position: Point) -> Point {
        self.centre + self.flipped_if_y_up(position - self.area.centre()) / self.scale
    }

    fn flipped_if_y_up(self, vector: Point) -> Point {
        if self.y_up { xy(vector.x(), -vector.y()) } else { vector }
    }
}

/// The least of 1, 2 and 5 times a power of ten that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

fn rounded(point: Point, decimals: f64) -> Point {
    let steps = 10_f64.powf(decimals.clamp(0.0, 12.0));
    // Adding zero turns -0 into 0.
    Point(point.0.map(|number| (number * steps).round() / steps + 0.0))
}
