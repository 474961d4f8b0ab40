//! How often the program wakes while it has nothing to draw.

use std::thread::sleep;
use std::time::Duration;

use crate::WARM_UP;
use crate::harness::process::Process;
use crate::harness::test_display::TestDisplay;
use crate::wayland::start_sway;

const SPAN: Duration = Duration::from_secs(8);
/// A row's name, the program's arguments, and whether the window is then hidden.
const ROWS: [(&str, &str, bool); 4] = [
    ("paused", "--fullscreen --paused", false),
    ("hidden", "--fullscreen", true),
    ("classroom, idle", "teach", false),
    ("`--after`, waiting", "saver --after 4m", false),
];

/// Prints the table.
pub fn report() {
    println!("\n| at rest | X11: wakings/s | memory, MB | Wayland: wakings/s | memory, MB |");
    println!("| --- | --: | --: | --: | --: |");
    for (name, arguments, is_hidden) in ROWS {
        let display = TestDisplay::with_openbox(1920, 1080);
        let sway = start_sway("1920x1080");
        let programs = [
            Process::spawn(&mut display.casteljau(arguments)),
            sway.spawn(&format!("casteljau {arguments}")),
        ];
        sleep(2 * WARM_UP);
        if is_hidden {
            display.run(&format!("xdotool windowminimize --sync {}", display.windows(1)[0]));
            sway.run("swaymsg workspace 5");
        }
        // The pointer is hidden, and any hint has faded, within this time.
        sleep(SPAN);
        let before = programs.each_ref().map(Process::wakings);
        sleep(SPAN);
        print!("| {name} |");
        for (program, before) in programs.iter().zip(before) {
            let wakings = (program.wakings() - before) as f64 / SPAN.as_secs_f64();
            print!(" {wakings:.1} | {:.0} |", program.resident_megabytes());
        }
        println!();
    }
}
