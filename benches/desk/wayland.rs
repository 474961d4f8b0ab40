//! What the saver costs on one 60 Hz output of a headless sway.

use std::thread::sleep;
use std::time::Duration;

use crate::harness::sway::Sway;
use crate::{SPAN, WARM_UP};

const FULL_HD: &str = "1920x1080";
const UHD: &str = "3840x2160";

/// Prints the table. `qix` is what qix costs, in percent of a core.
pub fn report(qix: f64) {
    let mut rows = vec![("curve", FULL_HD, ""), ("space", FULL_HD, "")];
    rows.extend(casteljau::bench::scene_names().into_iter().map(|scene| (scene, UHD, "")));
    rows.extend([("space", UHD, "--fps 60"), ("space", UHD, "--fps 30")]);
    println!("\n| saver | CPU, % of a core | × qix | sway's CPU | memory, MB |");
    println!("| --- | --: | --: | --: | --: |");
    for (scene, size, options) in rows {
        let sway = start_sway(size);
        let program =
            sway.spawn(&format!("casteljau saver --seed 1 --time 31.9 --scenes {scene} {options}"));
        sleep(2 * WARM_UP);
        let before = [program.cpu_time(), sway.compositor.cpu_time()];
        sleep(SPAN);
        let percent = |spent: Duration| 100.0 * spent.div_duration_f64(SPAN);
        let ours = percent(program.cpu_time() - before[0]);
        let sways = percent(sway.compositor.cpu_time() - before[1]);
        let name = format!("{scene}, {size} {options}");
        let memory = program.resident_megabytes();
        println!("| {} | {ours:.1} | {:.1} | {sways:.1} | {memory:.0} |", name.trim(), ours / qix);
    }
}

/// A sway with one output of this size.
pub fn start_sway(size: &str) -> Sway {
    Sway::start(&format!(
        "xwayland disable\noutput HEADLESS-1 mode {size}\noutput HEADLESS-2 disable"
    ))
}
