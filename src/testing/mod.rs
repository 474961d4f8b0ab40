//! What the unit tests share.

#![cfg(test)]

#[cfg(feature = "program")]
mod damage;
#[cfg(feature = "program")]
mod memory_platform;
#[cfg(feature = "program")]
mod program;

use proptest::test_runner::{Config, RngSeed};

use crate::curve::Point;
#[cfg(feature = "program")]
pub use {damage::damaged, memory_platform::MemoryPlatform, program::*};

/// Settings under which a property test tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1959), failure_persistence: None, ..Config::default() }
}

/// How far the furthest of `points` is from a polyline.
pub fn furthest(points: &[Point], polyline: &[Point]) -> f64 {
    let distance = |point: &Point| {
        let segments = polyline.windows(2);
        segments.map(|ends| point.distance_to_segment(ends[0], ends[1])).fold(f64::MAX, f64::min)
    };
    points.iter().map(distance).fold(0.0, f64::max)
}
