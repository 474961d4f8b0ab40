//! The `subdivision` view: halving the curve until every piece is flat.

use crate::classroom::model::view_state::stepped_count;
use crate::classroom::view::{
    Command, Editor, PanelRow, Part, Replaced, Ui, View, ViewName, Viewport, ZOrder, notation,
};
use crate::curve::{Bezier, Weighted, lerp};
use crate::geometry::Rect;
use crate::ui::Slider;

pub const VIEW: View =
    View::new(ViewName("subdivision"), "Subdivide until flat").key('d').parts(&[
        Part::Replaces(|_| Replaced::Curve),
        Part::Overlay(ZOrder::OnCurve, paint),
        Part::Panel(panel),
    ]);

/// The most levels of halving, which is enough for any tolerance that the slider allows.
const MAX_LEVEL: usize = 12;
/// The most steps from Wang's formula that are marked on the curve.
const MAX_TICKS: u64 = 48;
const WANG_TEXT: &str = "Wang's formula tells, from how the polygon bends, how many equal steps \
                         of t are sure to be flat.";

/// The buttons that show one level of halving less, and one more.
pub const LEVEL_BUTTONS: [(&str, Command); 2] =
    [("− Level", Command::ChangeLevel(-1)), ("+ Level", Command::ChangeLevel(1))];

/// The tolerance slider, which is logarithmic over [`tolerance_range`].
const SLIDER: Slider<Editor> = Slider {
    name: "Tolerance",
    knob_size: 1.1,
    get: |editor| {
        let [min, max] = tolerance_range(editor);
        (tolerance(editor) / min).log(max / min)
    },
    set: |editor, position| {
        let [min, max] = tolerance_range(editor);
        editor.view_state.tolerance =
            Some(notation::two_digits(lerp(min.ln(), max.ln(), position).exp()));
    },
};

/// Moves the tolerance slider by this many notches, and switches the view on.
pub fn change_tolerance(editor: &mut Editor, step: isize) {
    SLIDER.step(editor, step);
    editor.view_state.views.insert(VIEW.name);
}

/// Shows more or fewer levels of halving, and switches the view on.
pub fn change_level(editor: &mut Editor, step: isize) {
    editor.view_state.level = stepped_count(editor.view_state.level, step, last_level(editor));
    editor.view_state.views.insert(VIEW.name);
}

/// The flatness tolerance, in the figure's units.
pub fn tolerance(editor: &Editor) -> f64 {
    let [min, max] = tolerance_range(editor);
    match editor.view_state.tolerance {
        // Far below the slider's range, there would be more pieces than can be drawn.
        Some(tolerance) => tolerance.max(min / 100.0),
        None => notation::two_digits((min * max).sqrt()),
    }
}

/// The slider's range. It follows the curve's size only by powers of ten, so holds still in a drag.
fn tolerance_range(editor: &Editor) -> [f64; 2] {
    let size = Rect::bounding(editor.curve().unweighted().points().iter().copied()).size().length();
    let power = if size > 1e-100 { 10_f64.powf(size.log10().round()) } else { 1.0 };
    [power / 2000.0, power / 5.0]
}

struct Piece {
    curve: Bezier<Weighted>,
    is_flat: bool,
    level: usize,
}

/// The pieces after halving each piece that is not flat, for at most `levels` levels.
fn pieces(editor: &Editor, levels: Option<usize>) -> Vec<Piece> {
    let tolerance = tolerance(editor);
    let mut pieces = Vec::new();
    let mut stack = vec![(editor.curve().clone(), 0)];
    while let Some((curve, level)) = stack.pop() {
        let is_flat = curve.flatness() <= tolerance;
        if is_flat || level == MAX_LEVEL || Some(level) == levels {
            pieces.push(Piece { curve, is_flat, level });
        } else {
            let (left, right) = curve.split(0.5);
            stack.extend([(right, level + 1), (left, level + 1)]);
        }
    }
    pieces
}

/// The level at which every piece is flat.
fn last_level(editor: &Editor) -> usize {
    pieces(editor, None).iter().map(|piece| piece.level).max().unwrap_or(0)
}

/// The number of equal steps from Wang's formula, which holds only for polynomial curves.
fn wang(editor: &Editor) -> Option<u64> {
    let curve = editor.curve();
    (!curve.is_rational()).then(|| curve.unweighted().wang_segments(tolerance(editor)))
}

/// Draws each flat piece as a solid chord, and each other piece as a dashed chord and its polygon.
fn paint(viewport: &Viewport, ui: &mut Ui) {
    let pieces = pieces(viewport.editor, viewport.editor.view_state.level);
    let on_screen =
        |piece: &Piece| piece.curve.unweighted().map(|point| viewport.camera.to_screen(point));
    for piece in &pieces {
        let polygon = on_screen(piece);
        if piece.is_flat {
            ui.line(polygon.start(), polygon.end(), 0.22, ui.accents()[0]);
        } else {
            ui.picture.lines(polygon.points(), ui.pen(0.06, ui.palette.trail));
            ui.dashes(polygon.start(), polygon.end(), 0.2, ui.palette.trail);
        }
    }
    if let Some(count @ ..=MAX_TICKS) = wang(viewport.editor)
        && viewport.editor.view_state.level.is_none()
    {
        for t in (0..=count).map(|step| step as f64 / count.max(1) as f64) {
            let [from, to] = viewport.tick(t, 0.8 * ui.em);
            ui.line(from, to, 0.12, ui.grey(0.55));
        }
    }
    let dot_size = if pieces.len() > 40 { 0.28 } else { 0.5 };
    for piece in &pieces {
        ui.dot(on_screen(piece).end(), dot_size, ui.palette.ink);
    }
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let tolerance = tolerance(editor);
    let pieces = pieces(editor, editor.view_state.level);
    let flat = pieces.iter().filter(|piece| piece.is_flat).count();
    let last = last_level(editor);
    let level = editor.view_state.level.unwrap_or(last).min(last);
    let wang = wang(editor);
    let power_of_two = wang.map(u64::next_power_of_two);
    let count = |count: Option<u64>| count.map_or("–".to_owned(), |count| count.to_string());
    let summary = format!("Tolerance {}, level {level} of {last}", notation::brief(tolerance));
    vec![
        PanelRow::Title("Halve until flat"),
        PanelRow::Text(summary, 1),
        PanelRow::Slider(SLIDER),
        PanelRow::Buttons(LEVEL_BUTTONS.to_vec()),
        PanelRow::legend(ui.accents()[0], "Flat segments", flat.to_string()),
        PanelRow::legend(ui.palette.trail, "Not yet flat", (pieces.len() - flat).to_string()),
        PanelRow::Title("Without testing"),
        PanelRow::Text(WANG_TEXT.to_owned(), 4),
        PanelRow::legend(ui.grey(0.55), "Equal steps", count(wang)),
        PanelRow::legend(ui.grey(0.4), "As a power of two", count(power_of_two)),
    ]
}
