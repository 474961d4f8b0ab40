//! Text over the picture: the help, the readout and passing notices.

use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Pen, Picture, Theme, font, smoothstep};
use crate::ui::keymap::HelpLine;

/// Controls and text dim with the show only this far, so that they stay legible.
const MIN_BRIGHTNESS: f32 = 0.7;
const FADE_SECONDS: f64 = 0.8;
/// The distance between lines, in font sizes.
const LEADING: f64 = 1.55;

/// A message that goes away by itself.
pub struct Notice {
    text: String,
    /// When the notice disappears, on the app's clock.
    until: f64,
    /// Whether this is the opening hint, which is no longer needed once the user has found the controls.
    pub is_hint: bool,
}

impl Notice {
    /// A message that lasts long enough to be read.
    pub fn new(text: String, now: f64) -> Self {
        let reading_time = 2.4 + 0.05 * text.chars().count() as f64;
        Self { text, until: now + reading_time, is_hint: false }
    }

    /// The hint that a window opens with.
    pub fn hint(text: String) -> Self {
        Self { is_hint: true, ..Self::new(text, 0.0) }
    }

    /// The message.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The time at which the notice disappears.
    pub fn until(&self) -> f64 {
        self.until
    }

    /// Paints the notice at the foot of `area`. Only a moving picture has the frames for a fade.
    pub fn paint(&self, picture: &mut Picture, theme: &Theme, area: Rect, now: f64, fades: bool) {
        let opacity =
            if fades { 1.0 - smoothstep(now, self.until - FADE_SECONDS, self.until) } else { 1.0 };
        text_box(picture, theme, &self.text, area, xy(0.5, 1.0), opacity);
    }
}

/// Lets `add` put controls and text on a picture, dimmed less than a dim picture's own marks are.
pub fn add_legibly(picture: &mut Picture, add: impl FnOnce(&mut Picture)) {
    let brightness = picture.brightness;
    picture.brightness = brightness.max(MIN_BRIGHTNESS);
    add(picture);
    // The painters dim the static layers by the picture's own brightness.
    picture.brightness = brightness;
}

/// Paints a few lines in the top left corner.
pub fn readout(picture: &mut Picture, theme: &Theme, text: &str) {
    text_box(picture, theme, text, picture.size.rect(), Point::ZERO, 1.0);
}

/// Paints a question in the middle, which stays until it is answered.
pub fn question(picture: &mut Picture, theme: &Theme, text: &str) {
    picture.fill(picture.size.rect().corners(), theme.background.faded(0.75));
    text_box(picture, theme, text, picture.size.rect(), xy(0.5, 0.5), 1.0);
}

fn font_size(picture: &Picture) -> f64 {
    (24.0 * picture.size.scale()).ceil()
}

/// Paints wrapped text on a box of background, at these fractions of the free space in `area`.
fn text_box(
    picture: &mut Picture,
    theme: &Theme,
    text: &str,
    area: Rect,
    alignment: Point,
    opacity: f64,
) {
    let size = font_size(picture);
    let inner = area.inset(0.6 * size);
    let wrap = |line| font::wrap(line, size, inner.width() - size);
    let lines: Vec<String> = text.lines().flat_map(wrap).collect();
    let width = lines.iter().map(|line| font::width(line, size)).fold(0.0, f64::max);
    let extent = xy(width + size, size * LEADING * lines.len() as f64);
    let corner = Rect::new(inner.min, inner.max - extent).at(alignment);
    picture
        .fill(Rect::new(corner, corner + extent).corners(), theme.background.faded(0.8 * opacity));
    for (row, line) in lines.into_iter().enumerate() {
        let anchor = corner + xy(0.5, LEADING * (row as f64 + 0.5)) * size;
        picture.text(line, anchor, Align::Left, size, theme.ink.faded(opacity));
    }
}

/// Paints a table of keys and what they do, shrunk if need be to fit the picture.
pub fn help(picture: &mut Picture, theme: &Theme, lines: &[HelpLine]) {
    const PADDING: f64 = 1.4;
    let keys_width = lines.iter().map(|line| font::width(&line.keys, 1.0)).fold(0.0, f64::max);
    let help_width = lines.iter().map(|line| font::width(line.help, 1.0)).fold(0.0, f64::max);
    let width = keys_width + help_width + 3.0 * PADDING;
    let extent = xy(width, LEADING * lines.len() as f64 + 2.0 * PADDING);

    let screen = picture.size.rect();
    let size = (1.08 * font_size(picture))
        .min(0.97 * screen.width() / extent.x())
        .min(0.97 * screen.height() / extent.y());
    let panel =
        Rect::new(screen.centre() - extent * size / 2.0, screen.centre() + extent * size / 2.0);
    picture.fill(panel.corners(), theme.background.faded(0.93));
    picture.outline(&panel.corners(), Pen::crisp(picture.size.scale(), theme.ink.faded(0.3)));
    for (row, line) in lines.iter().enumerate() {
        let anchor =
            panel.min + xy(PADDING + keys_width, PADDING + LEADING * (row as f64 + 0.5)) * size;
        picture.text(&line.keys, anchor, Align::Right, size, theme.ramp.at(0.3));
        picture.text(line.help, anchor + xy(PADDING * size, 0.0), Align::Left, size, theme.ink);
    }
}
