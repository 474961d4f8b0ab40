//! What the saver costs on one output of a headless sway, at two sizes.
//!
//! `scripts/bench` runs it.

#[allow(dead_code, reason = "the window tests use the rest")]
#[path = "../tests/window"]
mod harness {
    pub mod process;
    pub mod sway;
}

use std::thread::sleep;
use std::time::Duration;

use harness::sway::Sway;

const WARM_UP: Duration = Duration::from_secs(2);
/// One whole scene.
const SPAN: Duration = Duration::from_millis(13_140);
const SHOW: &str = "saver --seed 1 --time 26.3 --scenes curve";
const ROWS: [(&str, &str, &str); 4] = [
    ("curve, 1080p", "1920x1080", SHOW),
    ("curve, 4K", "3840x2160", SHOW),
    ("space, 1080p", "1920x1080", "saver --seed 1 --time 26.3 --scenes space"),
    ("`--after`, waiting", "1920x1080", "saver --after 5m"),
];

fn main() {
    println!("| saver | CPU, % of a core | × the first | sway's CPU | memory, MB |");
    println!("| --- | --: | --: | --: | --: |");
    let mut first = None;
    for (name, size, arguments) in ROWS {
        let sway = Sway::start(&format!(
            "xwayland disable\noutput HEADLESS-1 mode {size}\noutput HEADLESS-2 disable"
        ));
        let program = sway.spawn(&format!("casteljau {arguments}"));
        sleep(WARM_UP);
        let before = [program.cpu_time(), sway.compositor.cpu_time()];
        sleep(SPAN);
        let percent = |spent: Duration| 100.0 * spent.div_duration_f64(SPAN);
        let ours = percent(program.cpu_time() - before[0]);
        let sways = percent(sway.compositor.cpu_time() - before[1]);
        let ratio = ours / *first.get_or_insert(ours);
        println!(
            "| {name} | {ours:.1} | {ratio:.2} | {sways:.1} | {:.0} |",
            program.resident_megabytes()
        );
    }
}
