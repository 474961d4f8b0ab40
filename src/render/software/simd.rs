//! SIMD helpers, which work on as many pixels at once as the processor allows at run time.
//!
//! Every function that takes an `S: Simd` is inlined, so it is compiled for that instruction set.

use fearless_simd::Level;
use fearless_simd::prelude::*;

/// The most pixels that any processor works on at once.
pub const MAX_LANES: usize = 16;

/// The instruction set for drawing lines. Lines are so narrow that AVX-512 is slower than AVX2.
pub fn level_for_lines() -> Level {
    let level = Level::new();
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = level.as_avx2() {
        return Level::Avx2(avx2);
    }
    level
}

/// Loads one vector of pixels, starting at index `first`.
#[inline(always)]
pub fn load<S: Simd>(simd: S, pixels: &[u32], first: usize) -> S::u32s {
    S::u32s::from_slice(simd, &pixels[first..first + S::u32s::LEN])
}

/// Stores one vector of pixels, starting at index `first`.
#[inline(always)]
pub fn store<S: Simd>(values: S::u32s, pixels: &mut [u32], first: usize) {
    values.store_slice(&mut pixels[first..first + S::u32s::LEN]);
}

/// Rounds values from 0 to 255 to the nearest whole numbers.
#[inline(always)]
pub fn to_bytes<S: Simd>(values: S::f32s) -> S::u32s {
    to_whole::<S>(values + 0.5)
}

/// Rounds values that are not negative down to whole numbers.
#[inline(always)]
pub fn to_whole<S: Simd>(values: S::f32s) -> S::u32s {
    values.to_int::<S::i32s>().bitcast()
}

/// Paints `over` on `under` with opacities from 0 to 255, rounding to the nearest.
#[inline(always)]
pub fn blend<S: Simd>(under: S::u32s, over: S::u32s, alphas: S::u32s) -> S::u32s {
    let alphas: S::u16s = (alphas | alphas << 16).bitcast();
    let under: S::u16s = under.bitcast();
    let over: S::u16s = over.bitcast();
    // Each 16-bit half of a pixel holds two channels, which are blended separately.
    let low = lerp_bytes::<S>(under & 255, over & 255, alphas);
    let high = lerp_bytes::<S>(under >> 8, over >> 8, alphas);
    (low | high << 8).bitcast()
}

#[inline(always)]
fn lerp_bytes<S: Simd>(under: S::u16s, over: S::u16s, alphas: S::u16s) -> S::u16s {
    let sum = under * (alphas ^ 255) + over * alphas + 128;
    (sum + (sum >> 8)) >> 8
}
