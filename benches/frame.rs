//! The time to build one frame's picture and triangles, averaged over whole scenes at 60 fps.

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for degree in [3, 10, 64] {
        let mut build = casteljau::bench::frame_builder(degree);
        let mut time = 100.0;
        criterion.bench_function(&format!("frame of degree {degree}"), |bencher| {
            bencher.iter(|| {
                time += 1.0 / 60.0;
                build(time)
            });
        });
    }
    criterion.final_summary();
}
