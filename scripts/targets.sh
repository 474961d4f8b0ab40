# Sourced by the scripts that build for another system.

# Sets `target_flags` to what cargo needs for these targets, or fails if they cannot be had.
# The first argument is the panic runtime.
prepare_targets() {
    local runtime=$1 target is_installed=true
    shift
    target_flags=(--locked)
    for target in "$@"; do
        [ -d "$(rustc --print sysroot)/lib/rustlib/$target" ] || is_installed=false
    done
    if $is_installed || rustup target add "$@"; then
        return 0
    fi
    echo "rustup cannot add $*, so the standard library is to be built from Debian's sources."
    command -v dpkg-query >/dev/null && scripts/packages rustc-web rust-web-src || return 1
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(find "$(rustc --print sysroot)" -name rust-lld | head -1)
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
    target_flags+=("-Zbuild-std=std,$runtime")
}
