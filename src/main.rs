//! The `casteljau` program.

fn main() -> std::process::ExitCode {
    casteljau::main()
}
