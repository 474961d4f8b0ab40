//! The families of control polygons.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand_distr::StandardNormal;

use crate::curve::{Point, lerp, xy};

/// A kind of shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Waves from one side to the other.
    Sweep,
    /// Curls like handwriting.
    Loop,
    Spiral,
    /// Comes back to cross its own start.
    Closed,
    /// The second half is the first in a mirror.
    Mirrored,
    /// The second half is the first upside down, as in an S.
    Rotated,
    /// Two swings out of step, as a harmonograph draws.
    Wander,
}

impl Family {
    /// Each family, the lowest degree that can show it, and how often it comes.
    const ALL: [(Self, usize, u32); 7] = [
        (Self::Sweep, 2, 2),
        (Self::Loop, 3, 3),
        (Self::Spiral, 4, 4),
        (Self::Closed, 4, 3),
        (Self::Mirrored, 3, 3),
        (Self::Rotated, 3, 2),
        (Self::Wander, 4, 3),
    ];

    /// One of the families that this degree can show.
    pub fn random(rng: &mut StdRng, degree: usize) -> Self {
        let weight =
            |&(_, lowest, weight): &(Self, usize, u32)| if degree >= lowest { weight } else { 0 };
        Self::ALL.choose_weighted(rng, weight).map_or(Self::Sweep, |(family, ..)| *family)
    }

    /// A control polygon of the family, at any size and place.
    pub fn polygon(self, rng: &mut StdRng, degree: usize) -> Vec<Point> {
        let mut generator = PolygonGenerator { rng, degree };
        let (mut points, tilt) = match self {
            // Many waves on a slant would be sheared thin by stretching.
            Self::Sweep if degree > 8 => (generator.sweep(), 0.0),
            Self::Sweep => (generator.sweep(), generator.any_angle()),
            Self::Loop => (generator.loops(), generator.any_angle()),
            Self::Spiral => (generator.spiral(), generator.any_angle()),
            Self::Closed => (generator.closed(), generator.any_angle()),
            // Stretching keeps a mirror's symmetry only if it stands upright or lies flat.
            Self::Mirrored => (generator.symmetric(|p| xy(-p.x(), p.y())), generator.right_angle()),
            Self::Rotated => (generator.symmetric(|p| -p), generator.any_angle()),
            Self::Wander => (generator.wander(), generator.any_angle()),
        };
        if rng.random() {
            points.reverse();
        }
        let flip = if rng.random() { -1.0 } else { 1.0 };
        points.into_iter().map(|point| xy(flip * point.x(), point.y()).rotated(tilt)).collect()
    }
}

struct PolygonGenerator<'a> {
    rng: &'a mut StdRng,
    degree: usize,
}

impl PolygonGenerator<'_> {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.rng.random_range(low..high)
    }

    fn any_angle(&mut self) -> f64 {
        self.between(0.0, TAU)
    }

    fn right_angle(&mut self) -> f64 {
        FRAC_PI_2 * [0.0, 0.0, 2.0, 2.0, 1.0].choose(self.rng).unwrap_or(&0.0)
    }

    /// An angle for the whole polygon to wind through.
    ///
    /// A curve averages about √degree neighbouring points, so it can follow only so much
    /// winding before it shrinks to the middle.
    fn winding(&mut self, low: f64, high: f64) -> f64 {
        self.between(low, high) * (self.degree as f64).sqrt()
    }

    /// Points along `guide`, which runs from 0 to 1 at about unit size, each moved a little by noise.
    fn along(&mut self, noise_size: f64, guide: impl Fn(f64) -> Point) -> Vec<Point> {
        // Many points look like a tangle unless they keep to the guide.
        let noise_size = noise_size * (4.0 / self.degree as f64).powf(1.3).min(1.0);
        let degree = self.degree;
        let mut noise = || xy(self.rng.sample(StandardNormal), self.rng.sample(StandardNormal));
        (0..=degree)
            .map(|index| guide(index as f64 / degree as f64) + noise() * noise_size)
            .collect()
    }

    fn sweep(&mut self) -> Vec<Point> {
        let winding = self.winding(2.6, 4.2);
        let phase = self.any_angle();
        let swell = self.between(0.0, 2.0);
        self.along(0.22, |s| {
            xy(2.4 * s, (winding * s + phase).sin() * (1.0 + swell * (PI * s).sin()) / 2.0)
        })
    }

    fn loops(&mut self) -> Vec<Point> {
        let winding = self.winding(3.0, 4.4);
        let phase = self.between(-0.7, 0.7);
        let drift = self.between(0.6, 2.4);
        let swell = self.between(0.2, 0.7);
        self.along(0.14, |s| {
            let radius = lerp(1.0, (PI * s).sin(), swell);
            xy(drift * s, 0.0) + Point::at_angle(winding * (s - 0.5) + FRAC_PI_2 + phase) * radius
        })
    }

    fn spiral(&mut self) -> Vec<Point> {
        let winding = self.winding(2.8, 3.9);
        let inner = self.between(0.04, 0.3);
        let plunge = self.between(1.5, 6.0);
        self.along(0.1, |s| Point::at_angle(winding * s) * lerp(1.0, inner, s.powf(plunge)))
    }

    fn closed(&mut self) -> Vec<Point> {
        let most = ((self.degree as f64).sqrt() * 0.78).max(1.0) as u32;
        let mut laps = || TAU * f64::from(self.rng.random_range(1..=most));
        let across = laps();
        let down = laps();
        let phase = self.between(0.0, PI);
        let pinch = self.between(0.0, 0.8);
        let mut points = self.along(0.1, |s| {
            xy((across * s).sin(), (down * s + phase).sin()) * lerp(1.0, (PI * s).sin(), pinch)
        });
        // The ends run on past the place where they meet: on one spot they could not be told apart.
        let meeting = points[0];
        for (end, neighbour) in [(0, 1), (self.degree, self.degree - 1)] {
            points[end] =
                meeting + (meeting - points[neighbour]).normalised().unwrap_or(Point::ZERO) * 0.12;
        }
        points
    }

    fn symmetric(&mut self, image: impl Fn(Point) -> Point) -> Vec<Point> {
        let across = self.winding(1.2, 4.2);
        let down = self.winding(1.6, 4.2);
        let drift = self.between(-1.5, 1.5);
        let swell = self.between(0.0, 0.7);
        let is_mirror = image(xy(0.0, 1.0)).y() > 0.0;
        let phase = if is_mirror { FRAC_PI_2 } else { 0.0 };
        let points = self.along(0.2, |s| {
            let offset = s - 0.5;
            let radius = lerp(1.0, (PI * s).sin(), swell);
            xy(
                (across * offset).sin() * radius + drift * offset,
                (down * offset + phase).sin() * radius,
            )
        });
        points
            .iter()
            .zip(points.iter().rev())
            .map(|(&point, &twin)| point.lerp(image(twin), 0.5))
            .collect()
    }

    fn wander(&mut self) -> Vec<Point> {
        let across = self.winding(1.6, 3.8);
        let down = self.winding(2.4, 4.0);
        let x_phase = self.any_angle();
        let y_phase = self.any_angle();
        self.along(0.3, |s| xy((across * s + x_phase).sin(), (down * s + y_phase).sin()))
    }
}
