//! Painting the bar, and the tip that names a control and its key.

use crate::app::action::Action;
use crate::app::keys::WINDOW_KEYS;
use crate::app::show::keys::{SCRUB_STEP, SHOW_KEYS};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Side, Size, Strips, font};
use crate::show::Player;
use crate::ui::{Canvas, DeviceMetrics, Icon, Slider};

// In ems.
const HEIGHT: f64 = 2.9;
const MAX_WIDTH: f64 = 44.0;
const MIN_WIDTH: f64 = 22.0;
const MARGIN: f64 = 1.0;
const BUTTON_WIDTH: f64 = 2.5;
/// The scrubber shares its room with the value of t only if there is this much.
const ROOM_FOR_T: f64 = 14.0;

/// The slider for the scene's progress, which for a single curve is t.
pub const SCRUBBER: Slider<Player> =
    Slider { name: "t", knob_size: 0.85, get: Player::progress, set: Player::seek };

/// What a part of the bar does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum BarTarget {
    #[default]
    Nothing,
    Button(Action),
    /// The scrubber, and the track that its knob runs on.
    Scrubber(Rect),
}

/// The height at the foot of a show of this size that the bar may take.
pub fn clearance(size: Size, metrics: DeviceMetrics) -> f64 {
    ((HEIGHT + MARGIN) * em(size, metrics)).max(1.4 * metrics.min_target)
}

/// The size of the bar's text.
pub fn em(size: Size, metrics: DeviceMetrics) -> f64 {
    metrics.controls_em(size).min(f64::from(size.width) / (MIN_WIDTH + MARGIN))
}

/// Where the bar is, in a show of this size.
pub fn bounds(size: Size, metrics: DeviceMetrics) -> Rect {
    let (em, screen) = (em(size, metrics), size.rect());
    let width = (screen.width() - MARGIN * em).min(MAX_WIDTH * em);
    let half = xy(width, (HEIGHT * em).max(metrics.min_target)) / 2.0;
    let centre = screen.at(xy(0.5, 1.0)) - xy(0.0, MARGIN * em + half.y());
    Rect::new(centre - half, centre + half)
}

/// Paints the bar at the foot of the canvas.
pub fn paint(player: &mut Player, has_close_button: bool, ui: &mut Canvas<BarTarget>) {
    let (em, bounds) = (ui.em, bounds(ui.picture.size, ui.metrics));
    ui.pill(bounds, ui.grey(0.09).faded(0.94));
    ui.rounded_outline(bounds, HEIGHT, ui.pen(0.06, ui.grey(0.24)));
    ui.add_target(bounds, BarTarget::Nothing);

    let mut area = bounds;
    area.cut(Side::Left, 0.3 * em);
    area.cut(Side::Right, 0.3 * em);
    let (play_icon, play_name) =
        if player.paused { (Icon::Play, "Play") } else { (Icon::Pause, "Pause") };
    let close = (Side::Right, Icon::Close, "Close", Action::Quit);
    let buttons = [
        (Side::Left, Icon::Previous, "Previous scene", Action::PreviousScene),
        (Side::Left, play_icon, play_name, Action::PlayOrPause),
        (Side::Left, Icon::Next, "Next scene", Action::NextScene),
        (Side::Right, Icon::Fullscreen, "Fullscreen", Action::ToggleFullscreen),
        (Side::Right, Icon::Settings, "Settings", Action::TogglePanel),
        (Side::Right, Icon::Classroom, "Classroom", Action::TakeCurve),
    ];
    for (side, icon, name, action) in has_close_button.then_some(close).into_iter().chain(buttons) {
        let button = area.cut(side, ui.target_size(BUTTON_WIDTH));
        ui.icon_button(icon, button, BarTarget::Button(action));
        paint_tip(name, BarTarget::Button(action), button, ui);
    }
    area.cut(Side::Left, 0.5 * em);
    area.cut(Side::Right, 0.5 * em);
    if area.width() > ROOM_FOR_T * em {
        let mut strip = area.cut(Side::Right, 4.6 * em);
        strip.cut(Side::Left, 0.7 * em);
        ui.text(
            format!("t = {:.2}", player.current_curve().1),
            strip,
            Align::Left,
            0.88,
            ui.grey(0.7),
        );
    }
    ui.slider(SCRUBBER, player, area, |_, track| BarTarget::Scrubber(track));
    paint_tip("Drag through the scene", BarTarget::Scrubber(area), area, ui);
}

/// Names the control in `bounds` and its key, if the control is pointed at.
fn paint_tip(name: &str, target: BarTarget, bounds: Rect, ui: &mut Canvas<BarTarget>) {
    const SIZE: f64 = 0.9;
    if !ui.is_hovered(bounds.inset(0.01)) {
        return;
    }
    let key = match target {
        BarTarget::Button(action) if SHOW_KEYS.has(action) => SHOW_KEYS.key_for(action),
        BarTarget::Button(action) => WINDOW_KEYS.key_for(action),
        _ => [-SCRUB_STEP, SCRUB_STEP].map(|step| SHOW_KEYS.key_for(Action::Scrub(step))).join(" "),
    };
    let em = ui.em;
    let key_width = (font::width(&key, SIZE * em) + 0.8 * em).max(1.4 * em);
    let half = xy(font::width(name, SIZE * em) + key_width + 1.7 * em, 2.1 * em) / 2.0;
    let wanted = bounds.at(xy(0.5, 0.0)) - xy(0.0, 0.45 * em + half.y());
    let screen = ui.picture.size.rect().inset(0.3 * em);
    let centre = Rect::new(screen.min + half, screen.max - half).clamp(wanted);
    let mut tip = Rect::new(centre - half, centre + half);
    ui.rounded_box(tip, 0.5, ui.grey(0.17));
    let cap = tip.cut(Side::Right, key_width + 0.7 * em).inset(0.35 * em);
    ui.rounded_outline(cap, 0.28, ui.pen(0.06, ui.grey(0.5)));
    ui.text(key, cap, Align::Centre, SIZE, ui.grey(0.8));
    tip.cut(Side::Left, 0.7 * em);
    ui.text(name, tip, Align::Left, SIZE, ui.palette.ink);
}
