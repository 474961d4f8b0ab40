//! The time to build one frame's picture and triangles, averaged over whole scenes at 60 fps.

use std::hint::black_box;
use std::time::Instant;

/// Four minutes of the show.
const FRAMES: u32 = 14_400;

fn main() {
    for degree in [3, 10, 64] {
        let mut build = casteljau::bench::frame_builder(degree);
        let start = Instant::now();
        for frame in 0..FRAMES {
            black_box(build(100.0 + f64::from(frame) / 60.0));
        }
        let milliseconds = 1000.0 * start.elapsed().as_secs_f64() / f64::from(FRAMES);
        println!("degree {degree:2}: {milliseconds:.3} ms a frame");
    }
}
