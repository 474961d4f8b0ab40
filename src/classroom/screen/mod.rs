//! Laying out and painting the classroom. Nothing in this module changes the classroom's state.

mod controls;
mod figure;
mod labels;
mod panels;
mod prompt;
mod reading;
mod rows;
mod space;
pub mod worksheet;

use super::canvas::viewport::Viewport;
use super::canvas::{HitTarget, Ui};
use super::menu::Menus;
use super::model::camera::Camera;
use super::model::command::{Command, MenuKind};
use super::model::editor::Editor;
use super::model::node::PyramidNode;
use super::model::steps::LessonSteps;
use super::pointer::Pointer;
use super::prompt::Prompt;
use super::view::{FooterSize, Part};
use super::{quiz, views};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Prose, Side, Size, Strips, Theme, font};
use crate::ui::menu::MenuShape;
use crate::ui::{DeviceMetrics, LEADING};
use panels::Panels;
use reading::{Band, Reading};

/// Sizes of caption to try, in ems, from the largest.
const CAPTION_SIZES: [f64; 4] = [1.65, 1.45, 1.3, 1.15];
const MAX_CAPTION_LINES: usize = 3;
/// The caption's least height in ems. One line fits at any size, so the figure holds still.
const MIN_CAPTION_HEIGHT: f64 = 3.0;
const LEAVE: &str = "To the show";
const FOOTER_PADDING: f64 = 0.4;
const PAGE_NUMBER_HEIGHT: f64 = 2.0;
const TITLE_HEIGHT: f64 = 1.3;
/// The most of the room under the caption that words take there. More words than that get pages.
const MAX_BAND_FRACTION: f64 = 0.55;
/// Beside the menu of views, panels give way if the figure would be narrower than this many ems.
const ROOM_FOR_PANELS: f64 = 34.0;

/// What is along the foot of the classroom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foot {
    Controls,
    /// An empty foot, for a slide.
    Nothing,
    /// For a handout: the lesson's title, the step's number and t.
    PageNumber,
}

/// Everything that one frame is painted from.
pub struct Screen<'a> {
    pub size: Size,
    pub metrics: DeviceMetrics,
    pub theme: &'a Theme,
    pub foot: Foot,
    pub shows_text: bool,
    pub prompt: Option<&'a Prompt>,
    pub lesson: &'a LessonSteps,
    pub editor: &'a Editor,
    pub menu: &'a Menus,
    pub pointer: &'a Pointer,
    pub last_camera: Option<Camera>,
}

/// The position of each part of the screen.
struct Layout {
    title: Rect,
    band: (Band, Rect),
    caption: TextBlock,
    caption_lines: Vec<String>,
    /// The top right corner, beside the caption.
    corner: Rect,
    footers: Vec<(TextBlock, FooterLines)>,
    panels: Panels,
    foot: Rect,
    camera: Camera,
}

type FooterLines = fn(&Viewport, f64) -> Vec<String>;

/// A strip for lines of text.
struct TextBlock {
    bounds: Rect,
    /// The font size, in ems.
    font_size: f64,
    /// The distance between lines, in font sizes.
    leading: f64,
}

impl Screen<'_> {
    /// The camera that a frame would be painted with.
    pub fn camera(&self) -> Camera {
        self.layout(&self.reading(), &self.blank()).camera
    }

    /// How much of a menu fits on one page.
    pub fn menu_shape(&self) -> MenuShape {
        controls::menu_shape(&self.blank())
    }

    /// Whether the grid has buttons. A phone has no room, and fingers can zoom.
    fn has_grid_buttons(&self) -> bool {
        self.foot == Foot::Controls && !self.metrics.is_phone(self.size)
    }

    /// Whether a button leads back to the show. A host that keeps the corner has its own way there.
    fn has_leave_button(&self) -> bool {
        self.foot == Foot::Controls && self.metrics.corner == 0.0
    }

    fn blank(&self) -> Ui {
        Ui::new(self.size, self.metrics, self.theme, self.pointer.position)
    }

    /// Paints a frame, and records its hit targets.
    pub fn paint(&self, highlighted_node: Option<PyramidNode>) -> Ui {
        let mut ui = self.blank();
        ui.highlighted = highlighted_node.map(HitTarget::Node);
        let reading = self.reading();
        let layout = self.layout(&reading, &ui);
        let viewport = figure::paint(self.editor, layout.camera, &mut ui);
        cover_outside(layout.camera.area, &mut ui);
        figure::paint_margins(&viewport, &mut ui, self.has_grid_buttons());
        if layout.title.height() > 0.0 {
            ui.shortened_text(&self.lesson.title, layout.title, Align::Left, ui.accents()[0]);
        }
        let is_backward = font::is_right_to_left(&self.editor.view_state.caption);
        let align = if is_backward { Align::Right } else { Align::Left };
        for (line, bounds) in layout.caption.place(layout.caption_lines, ui.em) {
            ui.text(line, bounds, align, layout.caption.font_size, ui.palette.ink);
        }
        ui.readings.extend(reading.spoken());
        layout.band.0.paint(layout.band.1, self.editor, &mut ui);
        if self.has_leave_button() {
            let bounds = { layout.corner }.cut(Side::Right, ui.button_width(LEAVE));
            ui.button(LEAVE, bounds, Some(Command::Leave));
        }
        for (block, lines) in layout.footers {
            let width = block.bounds.width() / ui.em / block.font_size;
            let lines = lines(&viewport, width);
            ui.readings.push(Prose::from_notation(&lines.join(" ")).spoken());
            for (line, bounds) in block.place(lines, ui.em) {
                ui.notation(&line, bounds, Align::Centre, block.font_size, ui.palette.ink);
            }
        }
        layout.panels.paint(self.editor, &mut ui);
        match self.foot {
            Foot::Controls => controls::paint(
                self.editor,
                self.lesson,
                self.menu,
                self.shows_text,
                layout.foot,
                &mut ui,
            ),
            Foot::PageNumber => {
                controls::paint_page_number(self.editor, self.lesson, layout.foot, &mut ui)
            }
            Foot::Nothing => {}
        }
        if let Some(prompt) = self.prompt {
            prompt::paint(prompt, &viewport, &mut ui);
        }
        ui
    }

    /// Cuts a strip off the screen for each part, and leaves the rest to the viewport.
    fn layout(&self, reading: &Reading, ui: &Ui) -> Layout {
        let em = ui.em;
        let mut area = self.size.rect().inset(0.5 * em);
        if !ui.is_narrow() {
            area.cut(Side::Left, 0.8 * em);
            area.cut(Side::Right, 0.8 * em);
        }
        let foot_height = match self.foot {
            Foot::Controls => controls::height(ui),
            Foot::Nothing => 0.0,
            Foot::PageNumber => {
                // A printer cannot reach the edge of the page.
                area = area.inset(em);
                PAGE_NUMBER_HEIGHT * em
            }
        };
        let foot = area.cut(Side::Bottom, foot_height);

        let menu_width = self.side_menu_width(ui);
        if let Some(width) = menu_width {
            area.cut(Side::Left, width + em);
        }

        let mut footers = Vec::new();
        for part in views::parts(&self.editor.view_state) {
            if let Part::Footer { measure, lines } = part {
                let FooterSize { font_size, lines: count } =
                    measure(self.editor, area.width() / em);
                let leading = if self.editor.notation().prefers_fractions {
                    rows::FRACTION_LEADING
                } else {
                    LEADING
                };
                let bounds = area
                    .cut(Side::Bottom, (count as f64 * font_size * leading + FOOTER_PADDING) * em);
                footers.push((TextBlock { bounds, font_size, leading }, *lines));
            }
        }
        if footers.is_empty() {
            area.cut(Side::Bottom, FOOTER_PADDING * em);
        }

        let corner_width =
            if self.has_leave_button() { ui.button_width(LEAVE) + em } else { self.metrics.corner };
        let (font_size, caption_lines) = self.caption((area.width() - corner_width) / em);
        let height = (caption_lines.len() as f64 * font_size * LEADING).max(MIN_CAPTION_HEIGHT);
        let has_buttons = self.foot == Foot::Controls;
        let has_title = has_buttons && !self.lesson.title.is_empty();
        let title_height = if has_title { TITLE_HEIGHT } else { 0.0 };
        let mut heading = area.cut(Side::Top, ui.target_size(height + title_height));
        let corner = heading.cut(Side::Right, corner_width);
        let title = heading.cut(Side::Top, title_height * em);
        let caption = TextBlock { bounds: heading, font_size, leading: LEADING };
        let (band, mut panels) =
            self.arrange_words_and_panels(reading, menu_width.is_some(), ui, &mut area);
        if ui.is_narrow() && has_buttons {
            panels.move_pager(controls::pager_place(foot, ui));
        }
        if views::parts(&self.editor.view_state).any(|part| matches!(part, Part::Margins(_))) {
            views::grid::cut_margins(&mut area, ui, self.has_grid_buttons());
        }
        let camera = self.camera_for(area, em);
        Layout { title, band, caption, caption_lines, corner, footers, panels, foot, camera }
    }

    /// The width of the menu of views, if all else makes way for it so that each view is seen as
    /// it is chosen.
    fn side_menu_width(&self, ui: &Ui) -> Option<f64> {
        let width = || ui.menu_width(&controls::menu_page(self.editor, self.menu, ui));
        let is_open = self.menu.open == Some(MenuKind::Views);
        is_open.then(width).filter(|&width| width < 0.65 * f64::from(self.size.width))
    }

    fn reading(&self) -> Reading<'_> {
        Reading {
            editor: self.editor,
            text: self.editor.view_state.text.as_deref().filter(|_| self.shows_text),
            has_buttons: self.foot == Foot::Controls,
            feedback: quiz::feedback(self.editor),
        }
    }

    /// Cuts the room off `area` for the step's words and for the panels.
    fn arrange_words_and_panels(
        &self,
        reading: &Reading,
        is_beside_menu: bool,
        ui: &Ui,
        area: &mut Rect,
    ) -> ((Band, Rect), Panels) {
        let has_panels = !is_beside_menu || area.width() > ROOM_FOR_PANELS * ui.em;
        let mut band = if is_beside_menu {
            let reason = views::all().find_map(|view| self.editor.view_state.why_hidden(view.name));
            Band::of_remark(reason.unwrap_or_default(), area.width() / ui.em, ui)
        } else {
            reading.band(area.width() / ui.em, ui)
        };
        let room = MAX_BAND_FRACTION * area.height();
        let height = band.height(ui);
        let is_small = ui.is_narrow() || self.metrics.is_phone(self.size);
        let is_paged = reading.has_buttons && height > 0.0 && (height > room || is_small);
        if is_paged {
            band = Band::default();
        }
        let strip = area.cut(Side::Top, band.height(ui).min(room));
        let panels = if has_panels {
            Panels::arrange(self.editor, is_paged.then_some(reading), reading.has_buttons, ui, area)
        } else {
            Panels::default()
        };
        ((band, strip), panels)
    }

    /// The caption's font size and its lines, for a width in ems.
    fn caption(&self, width: f64) -> (f64, Vec<String>) {
        let caption = self.editor.caption();
        let [.., smallest] = CAPTION_SIZES;
        let fits = |&size: &f64| font::width(&caption, size) <= width;
        let size = CAPTION_SIZES.into_iter().find(fits).unwrap_or(smallest);
        let lines = MAX_CAPTION_LINES * if self.metrics.is_narrow(self.size) { 2 } else { 1 };
        (size, font::wrap_within(&caption, size, width, lines))
    }

    /// Keeps the last camera if it shows everything, is manual or is in a drag, or else refits.
    fn camera_for(&self, area: Rect, em: f64) -> Camera {
        let bounds = figure::bounds(self.editor);
        let y_up = self.editor.figure().y_up;
        match self.last_camera.filter(|last| last.y_up == y_up) {
            Some(last) if last.is_manual => last.within(area, em),
            Some(last)
                if last.area == area && (self.pointer.is_dragging() || last.shows_all(bounds)) =>
            {
                last
            }
            _ => Camera::fitting(bounds, y_up, area, em),
        }
    }
}

impl TextBlock {
    /// A strip for each line, with the lines centred vertically in the block.
    fn place(&self, lines: Vec<String>, em: f64) -> Vec<(String, Rect)> {
        let middle = (lines.len() as f64 - 1.0) / 2.0;
        let down = |row: usize| (row as f64 - middle) * self.font_size * self.leading * em;
        let placed = |(row, line)| (line, self.bounds.shifted(xy(0.0, down(row))));
        lines.into_iter().enumerate().map(placed).collect()
    }
}

/// Paints the background over any marks that extend outside the viewport.
fn cover_outside(viewport: Rect, ui: &mut Ui) {
    let screen = ui.picture.size.rect();
    let mut outside = screen;
    for (side, thickness) in [
        (Side::Top, viewport.min.y()),
        (Side::Bottom, screen.max.y() - viewport.max.y()),
        (Side::Left, viewport.min.x()),
        (Side::Right, screen.max.x() - viewport.max.x()),
    ] {
        ui.picture.fill(outside.cut(side, thickness).corners(), ui.palette.background);
    }
}
