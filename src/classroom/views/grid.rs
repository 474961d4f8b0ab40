//! The `grid` view: graph paper, to which dragged points snap, and which can be zoomed and panned.

use crate::classroom::model::camera::ZOOM_STEP;
use crate::classroom::view::{Command, Part, Ui, View, ViewName, Viewport, ZOrder, notation};
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips};

pub const VIEW: View = View::new(ViewName::GRID, "Graph paper")
    .key('r')
    .parts(&[Part::Overlay(ZOrder::Background, paint), Part::Margins(margins)]);

// In ems.
const LEFT_MARGIN: f64 = 3.4;
const NUMBERS_HEIGHT: f64 = 1.5;
const BUTTONS_HEIGHT: f64 = 2.1;
const ROOM_FOR_EVERY_NUMBER: f64 = 2.6;

/// Cuts the room for the grid's numbers and buttons off the viewport.
pub fn cut_margins(area: &mut Rect, ui: &Ui, has_buttons: bool) {
    area.cut(Side::Left, LEFT_MARGIN * ui.em);
    area.cut(Side::Right, 0.8 * ui.em);
    area.cut(Side::Bottom, NUMBERS_HEIGHT * ui.em);
    if has_buttons {
        area.cut(Side::Bottom, ui.target_size(BUTTONS_HEIGHT));
    }
}

/// A line of the grid.
struct GridLine {
    value: f64,
    ends: [Point; 2],
    is_numbered: bool,
}

/// The visible grid lines on which the coordinate `axis` is constant.
fn lines(viewport: &Viewport, axis: usize) -> Vec<GridLine> {
    let camera = viewport.camera;
    let visible = camera.visible();
    let step = camera.grid_step();
    // Like the lines, the numbers are spaced at 1, 2 or 5 times a power of ten.
    let every = if (step / 10_f64.powf(step.log10().floor())).round() == 2.0 { 5.0 } else { 2.0 };
    let every = if step * camera.scale > ROOM_FOR_EVERY_NUMBER * camera.em { 1.0 } else { every };
    let first = (visible.min.0[axis] / step).ceil();
    let mut lines = Vec::new();
    for index in (0..400).map(|index| first + f64::from(index)) {
        let value = index * step;
        if value > visible.max.0[axis] {
            break;
        }
        let ends = [visible.min, visible.max].map(|mut end| {
            end.0[axis] = value;
            camera.to_screen(end)
        });
        lines.push(GridLine { value, ends, is_numbered: index % every == 0.0 });
    }
    lines
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    let mut lines: Vec<GridLine> = (0..2).flat_map(|axis| lines(viewport, axis)).collect();
    lines.sort_by_key(|line| (line.value == 0.0, line.is_numbered));
    for GridLine { value, ends: [from, to], is_numbered } in lines {
        let (width, strength) = match is_numbered {
            true if value == 0.0 => (0.09, 0.6),
            true => (0.05, 0.2),
            false => (0.05, 0.08),
        };
        ui.line(from, to, width, ui.grey(strength));
    }
}

fn margins(viewport: &Viewport, ui: &mut Ui, has_buttons: bool) {
    let em = ui.em;
    let area = viewport.camera.area;
    let grey = ui.grey(0.75);
    let decimals = (-viewport.camera.grid_step().log10().floor()).clamp(0.0, 12.0) as usize;
    let below =
        Rect::new(xy(area.min.x() - em, area.max.y()), area.max + xy(0.7, NUMBERS_HEIGHT) * em);
    let beside = Rect::new(xy(0.0, area.min.y()), xy(area.min.x(), area.max.y()));
    let anchor = below.at(xy(1.0, 0.5)) - xy(0.6 * em, 0.0);
    ui.text_if_free("x", anchor, Align::Right, ui.palette.ink, below);
    let arrow = if viewport.camera.y_up { "y ↑" } else { "y ↓" };
    let anchor = beside.at(xy(1.0, 0.0)) + xy(-0.4, 0.6) * em;
    ui.text_if_free(arrow, anchor, Align::Right, ui.palette.ink, beside);
    for axis in 0..2 {
        for line in lines(viewport, axis).into_iter().filter(|line| line.is_numbered) {
            let (anchor, align, margin) = match axis {
                0 => (xy(line.ends[0].x(), below.centre().y()), Align::Centre, below),
                _ => (xy(area.min.x() - 0.4 * em, line.ends[0].y()), Align::Right, beside),
            };
            ui.text_if_free(notation::number(line.value, decimals), anchor, align, grey, margin);
        }
    }
    if has_buttons {
        let corner = xy(area.min.x() - LEFT_MARGIN * em, below.max.y());
        let size = xy(area.width() + LEFT_MARGIN * em, ui.target_size(BUTTONS_HEIGHT));
        let flip = if viewport.camera.y_up { "y down" } else { "y up" };
        let buttons = [
            ("−", Command::Zoom(1.0 / ZOOM_STEP)),
            ("+", Command::Zoom(ZOOM_STEP)),
            ("Fit", Command::ZoomToFit),
            (flip, Command::FlipY),
        ];
        ui.buttons(&buttons, &mut Rect::new(corner, corner + size));
    }
}
