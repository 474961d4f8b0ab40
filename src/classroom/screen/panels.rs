//! Laying out and painting the views' panels: in columns beside the viewport, or below the
//! viewport in a portrait window.

use super::reading::Reading;
use super::rows::{self, height, min_height};
use crate::classroom::canvas::Ui;
use crate::classroom::model::command::Command;
use crate::classroom::model::editor::Editor;
use crate::classroom::view::{PanelRow, Part};
use crate::classroom::views;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Side, Strips};
use crate::ui::LEADING;

// In ems.
const MAX_PLOT_HEIGHT: f64 = 28.0;
const MIN_WIDTH: f64 = 16.0;
const MAX_WIDTH: f64 = 24.0;
const MIN_PAGED_WIDTH: f64 = 14.0;
const PAGER_HEIGHT: f64 = 2.0;
/// A column with room to spare is enlarged, by up to this factor.
const MAX_ZOOM: f64 = 1.45;
/// The greatest fraction of the height that panels below the viewport take.
const MAX_FRACTION_BELOW: f64 = 0.5;
/// On a phone they leave the figure half the screen, unless they would then have less than this.
const MIN_HEIGHT_BELOW: f64 = 8.0;
const COLUMN_PADDING: f64 = 1.3;

type Panel = Vec<PanelRow>;

/// The visible panels and their positions.
#[derive(Default)]
pub struct Panels {
    /// Each column's bounds and rows, from left to right.
    columns: Vec<(Rect, Vec<PanelRow>)>,
    is_below: bool,
    /// If the panels take several pages: the strip for the page-turning button, and its text.
    pager: Option<(Rect, String)>,
}

impl Panels {
    /// Cuts the room off `area` for the panels of the views that are on.
    ///
    /// Any `reading`, for which there was no room under the caption, gets the first pages.
    pub fn arrange(
        editor: &Editor,
        reading: Option<&Reading>,
        has_buttons: bool,
        ui: &Ui,
        area: &mut Rect,
    ) -> Self {
        let mut panels = Vec::new();
        for part in views::parts(&editor.view_state) {
            let Part::Panel(panel) = part else { continue };
            let mut rows = panel(editor, ui);
            if !has_buttons {
                rows.retain(|row| !matches!(row, PanelRow::Buttons(_) | PanelRow::Slider(_)));
            }
            // Omit a panel that has only a title.
            if rows.len() > 1 {
                panels.push(rows);
            }
        }
        let has_pages = has_buttons && ui.metrics.has_min_em();
        let size = ui.picture.size;
        let words =
            |width: f64| reading.map_or(Vec::new(), |reading| reading.in_one_column(width, ui));
        if panels.is_empty() && reading.is_none() {
            Self::default()
        } else if has_pages && (size.height > size.width || ui.is_narrow()) {
            Self::below(words(area.width() / ui.em), panels, editor.panel_page, ui, area)
        } else if reading.is_some()
            || (has_pages && left_count(&panels, area.height() / ui.em, ui).is_none())
        {
            let strip = area.cut(Side::Right, 2.0 * MIN_PAGED_WIDTH * ui.em);
            Self::paged(
                words(2.0 * MIN_PAGED_WIDTH - COLUMN_PADDING),
                panels,
                editor.panel_page,
                2,
                strip,
                ui,
            )
        } else {
            Self::beside(panels, ui, area)
        }
    }

    /// Puts the panels in one or two columns on the right, omitting any that do not fit.
    fn beside(mut panels: Vec<Panel>, ui: &Ui, area: &mut Rect) -> Self {
        let mut left_out = 0;
        let left_count = loop {
            let remark = if left_out > 0 { LEADING } else { 0.0 };
            if let Some(count) = left_count(&panels, area.height() / ui.em - remark, ui) {
                break count;
            }
            // Drop the first: those views are on by default, while later ones were asked for.
            panels.remove(0);
            left_out += 1;
        };
        if left_out > 0
            && let Some(last) = panels.last_mut()
        {
            last.push(PanelRow::Text(format!("No room for {left_out} more"), 1));
        }
        let fraction = if left_count == 0 { 0.31 } else { 0.24 };
        let width = (fraction * area.width()).clamp(MIN_WIDTH * ui.em, MAX_WIDTH * ui.em);
        let right = panels.split_off(left_count);
        let mut columns = Vec::new();
        for panels in [right, panels] {
            if !panels.is_empty() {
                let rows = panels.into_iter().flatten().collect();
                columns.insert(0, (area.cut(Side::Right, width), rows));
            }
        }
        Self { columns, ..Self::default() }
    }

    /// Puts the panels side by side below the viewport, no taller than necessary.
    fn below(words: Panel, panels: Vec<Panel>, page: usize, ui: &Ui, area: &mut Rect) -> Self {
        let across = (area.width() / (MIN_PAGED_WIDTH * ui.em)).clamp(1.0, 3.0) as usize;
        let room = area.height() / ui.em;
        let tallest = panels.iter().map(|panel| height(panel, ui)).fold(0.0, f64::max);
        let has_plot = panels.iter().flatten().any(is_plot);
        // A plot looks better with spare height, while a list can continue in the next column.
        let mut wanted =
            if has_plot { tallest + 0.1 * room } else { (tallest + 0.5).min(0.25 * room) };
        let mut most = MAX_FRACTION_BELOW * room;
        if ui.is_narrow() {
            most = (room - f64::from(ui.picture.size.height) / 2.0 / ui.em).max(MIN_HEIGHT_BELOW);
        }
        while wanted < most && column_starts(&panels, wanted, ui).len() > across {
            wanted += 0.5;
        }
        let strip =
            area.cut(Side::Bottom, if words.is_empty() { wanted.min(most) } else { most } * ui.em);
        Self { is_below: true, ..Self::paged(words, panels, page, across, strip, ui) }
    }

    /// Fills `strip` with one page: first come those of the words, then those of `across` columns of
    /// panels, from the last panel's page on.
    fn paged(
        words: Panel,
        panels: Vec<Panel>,
        turns: usize,
        across: usize,
        mut strip: Rect,
        ui: &Ui,
    ) -> Self {
        let words = Vec::from_iter((!words.is_empty()).then_some(words));
        let starts_in = |strip: Rect| {
            [&words, &panels].map(|panels| column_starts(panels, strip.height() / ui.em, ui))
        };
        let page_count = |[of_words, of_panels]: &[Vec<usize>; 2]| {
            of_words.len() + of_panels.len().div_ceil(across)
        };
        // On a phone the button that turns the page is in the foot.
        let has_own_pager = page_count(&starts_in(strip)) > 1 && !ui.is_narrow();
        let pager_strip =
            strip.cut(Side::Bottom, if has_own_pager { ui.target_size(PAGER_HEIGHT) } else { 0.0 });
        let starts = starts_in(strip);
        let pages = page_count(&starts);
        let page = turns % pages;
        let [of_words, of_panels] = starts;
        let (shown, max_width) = match page.checked_sub(of_words.len()) {
            None => (vec![columns(words, &of_words).swap_remove(page)], strip.width()),
            Some(turns) => {
                let last_title: usize = panels.iter().rev().skip(1).map(Vec::len).sum();
                let last_column =
                    of_panels.iter().rposition(|&start| start <= last_title).unwrap_or(0);
                let first =
                    (last_column / across + turns) % of_panels.len().div_ceil(across) * across;
                (
                    columns(panels, &of_panels).into_iter().skip(first).take(across).collect(),
                    MAX_WIDTH * ui.em,
                )
            }
        };
        let width = (strip.width() / shown.len() as f64).min(max_width);
        strip.cut(Side::Left, (strip.width() - width * shown.len() as f64) / 2.0);
        Self {
            columns: shown.into_iter().map(|rows| (strip.cut(Side::Left, width), rows)).collect(),
            is_below: false,
            pager: (pages > 1).then(|| (pager_strip, format!("More… {}/{pages}", page + 1))),
        }
    }

    /// Moves the button that turns the pages into this strip.
    pub fn move_pager(&mut self, to: Rect) {
        if let Some((strip, _)) = &mut self.pager {
            *strip = to;
        }
    }

    /// Paints the panels, and the button that turns their pages.
    pub fn paint(self, editor: &Editor, ui: &mut Ui) {
        let em = ui.em;
        let count = self.columns.len();
        let zooms = self.columns.iter().map(|(bounds, rows)| zoom(rows, *bounds, ui));
        let least_zoom = zooms.fold(MAX_ZOOM, f64::min);
        for (index, (mut bounds, rows)) in self.columns.into_iter().enumerate() {
            if index > 0 || !self.is_below {
                let inset = xy(0.0, 0.5 * em);
                ui.line(bounds.min + inset, bounds.at(xy(0.0, 1.0)) - inset, 0.05, ui.grey(0.2));
                bounds.cut(Side::Left, if count > 1 { 0.7 } else { COLUMN_PADDING } * em);
            }
            if index + 1 < count {
                bounds.cut(Side::Right, 0.6 * em);
            }
            // Below the viewport a list may span columns, so all columns share one zoom.
            let zoom =
                if self.is_below { least_zoom } else { MAX_ZOOM }.min(zoom(&rows, bounds, ui));
            paint_column(rows, bounds, zoom, editor, ui);
        }
        if let Some((mut strip, text)) = self.pager {
            let bounds = strip.cut(Side::Right, ui.button_width(&text));
            ui.button(&text, bounds, Some(Command::NextPanelPage));
        }
    }
}

/// The panels' rows, split into columns at these indices.
fn columns(panels: Vec<Panel>, starts: &[usize]) -> Vec<Vec<PanelRow>> {
    let mut rows: Vec<PanelRow> = panels.into_iter().flatten().collect();
    let mut columns: Vec<_> = starts.iter().rev().map(|&start| rows.split_off(start)).collect();
    columns.reverse();
    columns
}

/// How many panels go in a second column on the left, or `None` if they do not fit in `room` ems.
fn left_count(panels: &[Panel], room: f64, ui: &Ui) -> Option<usize> {
    let stacked = |panels: &[Panel]| panels.iter().map(|panel| height(panel, ui)).sum::<f64>();
    if panels.is_empty() || stacked(panels) <= room {
        return Some(0);
    }
    let taller = |count: &usize| stacked(&panels[..*count]).max(stacked(&panels[*count..]));
    (0..panels.len())
        .min_by(|a, b| taller(a).total_cmp(&taller(b)))
        .filter(|count| taller(count) <= room)
}

/// The index of each column's first row, for columns `room` ems high.
///
/// A panel is split only if it is too tall for one column.
fn column_starts(panels: &[Panel], room: f64, ui: &Ui) -> Vec<usize> {
    let mut starts = Vec::new();
    let mut used = f64::INFINITY;
    let mut index = 0;
    for panel in panels {
        for (place, row) in panel.iter().enumerate() {
            let needed = match row {
                _ if place == 0 => height(panel, ui),
                // Squeeze a plot a little, rather than separate it from its title.
                PanelRow::Plot(..) => 0.7 * min_height(row, ui),
                // Keep a title with the row that follows it.
                PanelRow::Title(_) => height(&panel[place..panel.len().min(place + 2)], ui),
                // The first group stays with the title, however little room there is.
                PanelRow::Together(count) if place > 1 => height(&panel[place..=place + count], ui),
                _ => min_height(row, ui),
            };
            if used + needed > room && used > 0.0 {
                starts.push(index);
                used = 0.0;
            }
            used += min_height(row, ui);
            index += 1;
        }
    }
    starts
}

fn is_plot(row: &PanelRow) -> bool {
    matches!(row, PanelRow::Plot(..))
}

/// The factor by which a column with room to spare is enlarged.
fn zoom(rows: &[PanelRow], bounds: Rect, ui: &Ui) -> f64 {
    // A paragraph has been broken into lines at one size.
    if rows.iter().any(|row| matches!(row, PanelRow::Line { .. } | PanelRow::Statement { .. })) {
        return 1.0;
    }
    let plots = rows.iter().filter(|row| is_plot(row)).count() as f64;
    // Plots make better use of spare room than larger text does.
    let by_height = bounds.height() / ui.em / (height(rows, ui) * (1.0 + plots / 2.0));
    by_height.min(bounds.width() / ui.em / (MIN_WIDTH - 1.0)).max(1.0)
}

fn paint_column(rows: Vec<PanelRow>, mut bounds: Rect, zoom: f64, editor: &Editor, ui: &mut Ui) {
    let em = ui.em;
    let plots = rows.iter().filter(|row| is_plot(row)).count() as f64;
    ui.em = em * zoom;
    let spare = (bounds.height() / ui.em - height(&rows, ui)) / plots;
    for row in rows {
        let mut height = min_height(&row, ui) * ui.em;
        if is_plot(&row) {
            height = (height + spare * ui.em).clamp(0.0, MAX_PLOT_HEIGHT * em);
        }
        rows::paint(row, bounds.cut(Side::Top, height), editor, ui);
    }
    ui.em = em;
}
