//! De Casteljau's construction, as one small program: `cargo run --example plotter`.
//!
//! Join the control points with lines. Go a fraction t along each line, and join the points that
//! you find: that is the next layer. The last layer is one point, and as t grows it draws the curve.
//!
//! Try other numbers below. Space skips to the next curve, and Esc quits.

use casteljau::curve::{Bezier, Point};
use macroquad::color::hsl_to_rgb;
use macroquad::prelude::*;
use rand_distr::{Binomial, Distribution, Normal};

/// How long t takes to go from 0 to 1, and how long the finished curve then stays.
const DRAWING_SECONDS: f64 = 7.0;
const RESTING_SECONDS: f64 = 1.5;
const HIGHEST_DEGREE: u64 = 9;
const BACKGROUND: Color = Color::from_hex(0x0a0c16);

#[macroquad::main(window)]
async fn main() {
    let mut curve = random_curve();
    let mut trail = Vec::new();
    let mut seconds = 0.0;
    while !is_key_pressed(KeyCode::Escape) {
        seconds += f64::from(get_frame_time());
        if seconds > DRAWING_SECONDS + RESTING_SECONDS || is_key_pressed(KeyCode::Space) {
            curve = random_curve();
            trail.clear();
            seconds = 0.0;
        }
        let t = (seconds / DRAWING_SECONDS).min(1.0);
        let layers = curve.layers(t);
        trail.push(layers.drawing_point());

        clear_background(BACKGROUND);
        for (depth, layer) in layers.iter().enumerate() {
            let colour = layer_colour(depth, curve.degree());
            draw_path(layer, 1.5, colour.with_alpha(0.7));
            for &point in layer {
                draw_dot(point, 4.5, colour);
            }
        }
        draw_path(&trail, 4.0, WHITE);
        for radius in [22.0, 17.0, 12.0] {
            draw_dot(layers.drawing_point(), radius, WHITE.with_alpha(0.08));
        }
        draw_dot(layers.drawing_point(), 7.0, WHITE);
        draw_text(format!("degree {}   t = {t:.2}", curve.degree()), 20.0, 32.0, 32.0, GRAY);
        next_frame().await;
    }
}

/// A curve in the square from (0, 0) to (1, 1). A curve of degree n has n + 1 control points.
fn random_curve() -> Bezier {
    // The colons ask for the crate rand, since macroquad has a `rand` of its own.
    let rng = &mut ::rand::rng();
    let degree = 2 + Binomial::new(HIGHEST_DEGREE - 2, 0.5).unwrap().sample(rng);
    // Points picked anywhere make a tangle. Going round the middle by random turns makes loops.
    let turn = Normal::new(1.25, 0.4).unwrap();
    let mut angle: f64 = ::rand::random_range(0.0..std::f64::consts::TAU);
    let mut points = Vec::new();
    for _ in 0..=degree {
        angle += turn.sample(rng);
        let radius = ::rand::random_range(0.25..0.46);
        points.push(Point([0.5, 0.5]) + Point([angle.cos(), angle.sin()]) * radius);
    }
    Bezier::new(points).expect("the degree is at most 64")
}

/// The layers run from blue on the outside, through violet and red, to gold.
fn layer_colour(depth: usize, degree: usize) -> Color {
    let hue = 0.58 + 0.6 * depth as f32 / degree as f32;
    hsl_to_rgb(hue.fract(), 0.9, 0.65)
}

fn draw_path(points: &[Point], width: f32, colour: Color) {
    for pair in points.windows(2) {
        let [from, to] = [on_screen(pair[0]), on_screen(pair[1])];
        draw_line(from.x, from.y, to.x, to.y, width, colour);
    }
}

fn draw_dot(point: Point, radius: f32, colour: Color) {
    let centre = on_screen(point);
    draw_circle(centre.x, centre.y, radius, colour);
}

fn on_screen(point: Point) -> Vec2 {
    vec2(point.x() as f32 * screen_width(), point.y() as f32 * screen_height())
}

fn window() -> Conf {
    // Several samples for each pixel give lines smooth edges.
    let (window_title, sample_count) = ("plotter".to_owned(), 4);
    Conf { window_title, window_width: 1100, window_height: 720, sample_count, ..Conf::default() }
}
