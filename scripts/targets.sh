# Sourced by the scripts that build for another system.

# Sets `target_flags` to what cargo needs for these targets. The first argument is the panic runtime.
prepare_targets() {
    local runtime=$1
    shift
    target_flags=(--locked)
    if ! rustup target add "$@" 2>/dev/null; then
        echo "rustup cannot add $*, so the standard library is built from Debian's sources."
        scripts/packages rustc-web rust-web-src
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(find "$(rustc --print sysroot)" -name rust-lld | head -1)
        export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
        target_flags+=("-Zbuild-std=std,$runtime")
    fi
}
