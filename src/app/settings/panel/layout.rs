//! The panel's rows, and the size at which they all fit in the window.

use super::view::PanelView;
use crate::app::show::DrawingsState;
use crate::geometry::Rect;
use crate::picture::{Side, Size, Strips};
use crate::show::scenes;

pub const SWATCHES_IN_A_ROW: usize = 8;
pub const SCENES_IN_A_ROW: usize = 4;
// In ems.
pub const WIDTH: f64 = 24.0;
const ROW_HEIGHT: f64 = 2.25;
const MIN_ROW_HEIGHT: f64 = 1.95;
/// The most of an upright window's height that the panel takes, and of any other's width.
const MAX_HEIGHT_SHARE: f64 = 0.74;
const MAX_WIDTH_SHARE: f64 = 0.48;

/// One row of the panel.
#[derive(Clone, Copy)]
pub enum Row {
    Title,
    ThemeHeading,
    Heading(&'static str),
    /// The swatches of the themes from this index on.
    Swatches(usize),
    Style,
    Speed,
    Brightness,
    Degree,
    /// The chips of the kinds of scene from this index on.
    Scenes(usize),
    Drawings,
    Clock,
    Night,
    Rule,
    Saver,
    SaverDelay,
    Monitor,
    Hint,
}

/// Where the panel and its rows are.
pub struct Layout {
    /// The size of what is left for the show, at the top left of the window.
    pub show: Size,
    pub panel: Rect,
    pub rows: Vec<(Row, Rect)>,
    pub em: f64,
}

impl Row {
    /// The row's height, as a multiple of the usual height.
    fn height(self) -> f64 {
        match self {
            Self::Title => 1.35,
            Self::ThemeHeading | Self::Heading(_) => 0.75,
            Self::Swatches(_) => 1.45,
            Self::Drawings => 1.45,
            Self::Rule => 0.35,
            Self::Hint => 1.55,
            _ => 1.0,
        }
    }
}

impl Layout {
    /// Puts the panel at the right of the window, or at the foot of an upright one.
    pub fn new(view: PanelView) -> Self {
        let rows = rows(view);
        let total: f64 = rows.iter().map(|row| row.height()).sum();
        let mut show = view.size.rect();
        let is_upright = show.height() > 1.1 * show.width();
        let (max_width, max_height) = if is_upright {
            (show.width(), MAX_HEIGHT_SHARE * show.height())
        } else {
            (MAX_WIDTH_SHARE * show.width(), show.height())
        };
        let em = view
            .metrics
            .controls_em(view.size)
            .min(max_width / WIDTH)
            .min(max_height / total / MIN_ROW_HEIGHT);
        let row_height = (ROW_HEIGHT * em).max(view.metrics.min_target).min(max_height / total);
        let panel = if is_upright {
            show.cut(Side::Bottom, (total * row_height).floor())
        } else {
            show.cut(Side::Right, (WIDTH * em).floor())
        };
        let mut column = panel;
        let margin = (panel.width() - WIDTH * em) / 2.0 + em;
        column.cut(Side::Left, margin);
        column.cut(Side::Right, margin);
        let place = |row: Row| (row, column.cut(Side::Top, row.height() * row_height));
        let show = Size::new(show.width() as u32, show.height() as u32);
        Self { show, panel, rows: rows.into_iter().map(place).collect(), em }
    }
}

fn rows(view: PanelView) -> Vec<Row> {
    let mut rows = vec![Row::Title, Row::ThemeHeading];
    rows.extend((0..view.themes().len()).step_by(SWATCHES_IN_A_ROW).map(Row::Swatches));
    rows.extend([Row::Style, Row::Speed, Row::Brightness, Row::Degree, Row::Heading("Scenes")]);
    rows.extend((0..scenes::ALL.len()).step_by(SCENES_IN_A_ROW).map(Row::Scenes));
    let has_desktop = view.desktop.is_some();
    // A page has little room, so there the row comes only with the drawings that it names.
    if has_desktop || view.drawings != DrawingsState::NoneNamed {
        rows.push(Row::Drawings);
    }
    rows.extend([Row::Clock, Row::Night]);
    if has_desktop {
        rows.extend([Row::Rule, Row::Saver, Row::SaverDelay, Row::Rule, Row::Monitor]);
    }
    rows.extend([Row::Rule, Row::Hint]);
    rows
}
