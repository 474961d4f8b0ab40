//! First guesses at a control polygon of each family, at any size and place.
//!
//! Each polygon is laid out along x. For a longer screen its ends are pulled apart, so that its
//! loops stay round.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use rand::RngExt;
use rand::rngs::StdRng;
use rand_distr::StandardNormal;

use crate::curve::{Bezier, Point, lerp, xy};
use crate::geometry::Rect;

/// The random numbers and parameters from which a control polygon is made.
pub struct PolygonGenerator<'a> {
    pub rng: &'a mut StdRng,
    pub degree: usize,
    /// The length of the screen over its breadth.
    pub aspect: f64,
}

impl PolygonGenerator<'_> {
    /// A random offset of about this size, reduced at high degrees to avoid a tangle.
    pub fn noise(&mut self, size: f64) -> Point {
        let size = size * (6.0 / self.degree as f64).powf(1.5).min(1.0);
        xy(self.rng.sample(StandardNormal), self.rng.sample(StandardNormal)) * size
    }

    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.rng.random_range(low..high)
    }

    /// An angle for the whole polygon to wind through.
    ///
    /// A curve averages about √degree neighbouring points, so too much winding shrinks the curve
    /// toward the polygon's middle.
    fn winding(&mut self, low: f64, high: f64) -> f64 {
        self.between(low, high) * (self.degree as f64).sqrt()
    }

    /// Points near the path `guide`, whose parameter runs from 0 to 1 and whose size is about 1.
    fn along(&mut self, noise: f64, guide: impl Fn(f64) -> Point) -> Vec<Point> {
        let degree = self.degree;
        (0..=degree).map(|index| guide(index as f64 / degree as f64) + self.noise(noise)).collect()
    }

    /// The polygon whose edge vector at each fraction of the way is given by `edge`.
    fn with_edges(&self, edge: impl Fn(f64) -> Point) -> Vec<Point> {
        let mut points = vec![Point::ZERO];
        for index in 0..self.degree {
            points.push(points[index] + edge((index as f64 + 0.5) / self.degree as f64));
        }
        points
    }

    fn turned(&mut self, points: Vec<Point>, most: f64) -> Vec<Point> {
        let angle = self.between(-most, most);
        points.into_iter().map(|point| point.rotated(angle)).collect()
    }

    /// Pulls the ends apart along x, by up to the length that the screen has to spare.
    fn pulled_apart(&mut self, mut points: Vec<Point>) -> Vec<Point> {
        let bounds = Rect::bounding(points.iter().copied());
        let spare = (self.aspect * bounds.height() - bounds.width()).max(0.0);
        let direction = (points[self.degree].x() - points[0].x()).signum();
        // The pull is usually small, since pulling undoes loops.
        let pull = direction * spare * 1.3 * self.between(0.0, 1.0).powi(2) / self.degree as f64;
        for (index, point) in points.iter_mut().enumerate() {
            point.0[0] += pull * index as f64;
        }
        points
    }
}

pub fn uniform(generator: &mut PolygonGenerator) -> Vec<Point> {
    let PolygonGenerator { rng, degree, aspect } = generator;
    (0..=*degree).map(|_| xy(*aspect * rng.random::<f64>(), rng.random())).collect()
}

pub fn arch(generator: &mut PolygonGenerator) -> Vec<Point> {
    let winding = generator.between(3.4, 5.0);
    let points = generator.along(0.25, |s| Point::at_angle(winding * s));
    let points = generator.turned(points, PI);
    generator.pulled_apart(points)
}

pub fn sweep(generator: &mut PolygonGenerator) -> Vec<Point> {
    let aspect = generator.aspect;
    let swing = Point::at_angle(generator.between(-0.5, 1.4)) * generator.between(0.6, 1.4);
    let frame = Rect::new(Point::ZERO, xy(aspect, 1.0));
    generator.along(0.08, |s| {
        frame.clamp(xy(aspect * s, s) + xy(aspect * swing.x() / 2.0, swing.y()) * (TAU * s).sin())
    })
}

pub fn ribbon(generator: &mut PolygonGenerator) -> Vec<Point> {
    let winding = generator.winding(2.8, 4.4);
    let phase = generator.between(0.0, TAU);
    let lean = generator.between(-0.7, 0.7);
    let bulge = generator.between(-0.2, 0.45);
    let length = 1.7 * generator.aspect;
    generator.along(0.1, |s| {
        let angle = winding * s + phase;
        xy(length * s + lean * angle.sin() + bulge * (2.0 * angle).sin(), angle.sin())
    })
}

pub fn single_loop(generator: &mut PolygonGenerator) -> Vec<Point> {
    let winding = generator.between(5.5, 8.5);
    let tail = generator.between(0.0, 1.6) * generator.aspect;
    let points = generator.along(0.12, |s| {
        Point::at_angle(winding * (s - 0.5) + FRAC_PI_2) + xy(0.8 * s + tail * s.powi(4), 0.0)
    });
    let points = generator.turned(points, 0.6);
    generator.pulled_apart(points)
}

pub fn garland(generator: &mut PolygonGenerator) -> Vec<Point> {
    let winding = generator.winding(3.9, 5.2);
    let phase = generator.between(-0.6, 0.6) - FRAC_PI_2;
    let points = generator.along(0.08, |s| {
        Point::at_angle(winding * (s - 0.5) + phase) * lerp(0.6, 1.0, (PI * s).sin()) + xy(s, 0.0)
    });
    generator.pulled_apart(points)
}

pub fn spiral(generator: &mut PolygonGenerator) -> Vec<Point> {
    let winding = generator.winding(2.7, 3.8);
    let shrinking = generator.between(0.5, 1.6);
    let heading = generator.between(-0.7, 0.3);
    // A long tail leaves the curl to one side.
    let tail = generator.between(0.0, 2.2) * (generator.aspect - 0.6);
    generator.with_edges(|s| {
        Point::at_angle(heading + winding * s.powf(1.15)) * (-shrinking * s).exp()
            + xy(tail * (-9.0 * s).exp(), 0.0)
    })
}

pub fn scroll(generator: &mut PolygonGenerator) -> Vec<Point> {
    let winding = generator.winding(1.7, 2.9);
    let shrinking = generator.between(0.2, 1.0);
    let heading = generator.between(-1.5, -0.3);
    let points = generator.with_edges(|s| {
        let out = (2.0 * s - 1.0).abs();
        Point::at_angle(heading + winding * out.powf(1.3)) * (-shrinking * out).exp()
    });
    generator.pulled_apart(points)
}

pub fn bow(generator: &mut PolygonGenerator) -> Vec<Point> {
    let winding = generator.winding(2.0, 2.9);
    let growth = generator.between(-0.2, 0.6);
    let heading = generator.between(-1.4, -0.2);
    let points = generator.with_edges(|s| {
        let out = (2.0 * s - 1.0).abs();
        Point::at_angle(heading + winding * out.powf(1.15)) * (1.0 + growth * out.powi(3))
    });
    let points = generator.turned(points, 0.5);
    generator.pulled_apart(points)
}

pub fn eight(generator: &mut PolygonGenerator) -> Vec<Point> {
    let winding = generator.between(1.0, 1.25) * TAU;
    // The curve's ends meet at the crossing, or at the tip of one lobe.
    let phase =
        generator.between(-0.3, 0.3) + if generator.rng.random_bool(0.7) { FRAC_PI_2 } else { 0.0 };
    let length = generator.aspect.max(1.4);
    generator.along(0.1, |s| {
        let angle = winding * (s - 0.5) + phase;
        xy(length * angle.sin(), (2.0 * angle).sin())
    })
}

pub fn cusp(generator: &mut PolygonGenerator) -> Vec<Point> {
    let winding = generator.winding(2.8, 4.2);
    let points = generator.along(0.25, |s| Point::at_angle(winding * s));
    // Subtracting a constant velocity leaves the curve almost stationary at one t.
    let velocity = Bezier::from_points(points.iter().copied())
        .derivative()
        .point_at(generator.between(0.3, 0.7));
    let step = velocity * generator.between(0.8, 1.2) / generator.degree as f64;
    let along_x = velocity.angle_to(xy(1.0, 0.0));
    let points = points.iter().enumerate();
    let points = points.map(|(index, &point)| (point - step * index as f64).rotated(along_x));
    generator.turned(points.collect(), 0.7)
}

pub fn mirror(generator: &mut PolygonGenerator) -> Vec<Point> {
    let across = generator.winding(1.2, 4.4);
    let down = generator.winding(2.0, 4.6);
    let drift = generator.between(-1.5, 1.5);
    let swell = generator.between(0.0, 0.6);
    let points = generator.along(0.15, |s| {
        let offset = s - 0.5;
        let radius = lerp(1.0, (PI * s).sin(), swell);
        xy((across * offset).sin() * radius + drift * offset, (down * offset).cos() * radius)
    });
    generator.pulled_apart(points)
}

pub fn knot(generator: &mut PolygonGenerator) -> Vec<Point> {
    let winding = generator.winding(3.4, 4.8);
    let slower = winding * generator.between(-0.6, 0.45);
    let size = generator.between(0.2, 0.7);
    let points = generator.along(0.08, |s| {
        let offset = s - 0.5;
        Point::at_angle(winding * offset) * lerp(0.7, 1.0, (PI * s).sin())
            + Point::at_angle(slower * offset) * size
    });
    let points = generator.turned(points, PI);
    generator.pulled_apart(points)
}

pub fn wander(generator: &mut PolygonGenerator) -> Vec<Point> {
    let across = generator.winding(1.6, 3.8);
    let down = generator.winding(2.8, 4.6);
    let x_phase = generator.between(0.0, TAU);
    let y_phase = generator.between(0.0, TAU);
    let points = generator
        .along(0.15, |s| xy(1.3 * (across * s + x_phase).sin(), (down * s + y_phase).sin()));
    generator.pulled_apart(points)
}
