//! The `casteljau` program.

// A screensaver must not open a console. The commands borrow their terminal's.
#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    casteljau::main()
}
