//! Working on several pixels at once: as many as the processor can, which is found when it runs.
//!
//! Whatever takes an `S: Simd` is always inlined, or it would not be compiled for that processor.

use fearless_simd::Level;
use fearless_simd::prelude::*;

/// The most pixels that any processor works on at once.
pub const MAX_LANES: usize = 16;

/// The instructions to draw lines with. A line is so narrow that AVX-512 only wastes time.
pub fn level_for_lines() -> Level {
    let level = Level::new();
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = level.as_avx2() {
        return Level::Avx2(avx2);
    }
    level
}

/// The pixels from `first` on.
#[inline(always)]
pub fn load<S: Simd>(simd: S, pixels: &[u32], first: usize) -> S::u32s {
    S::u32s::from_slice(simd, &pixels[first..first + S::u32s::LEN])
}

/// Sets the pixels from `first` on.
#[inline(always)]
pub fn store<S: Simd>(values: S::u32s, pixels: &mut [u32], first: usize) {
    values.store_slice(&mut pixels[first..first + S::u32s::LEN]);
}

/// The nearest whole numbers to values from 0 to 255.
#[inline(always)]
pub fn to_bytes<S: Simd>(values: S::f32s) -> S::u32s {
    (values + 0.5).to_int::<S::i32s>().bitcast()
}

/// Paints `over` on `under` with opacities from 0 to 255, rounding to the nearest.
#[inline(always)]
pub fn blend<S: Simd>(under: S::u32s, over: S::u32s, alphas: S::u32s) -> S::u32s {
    let alphas: S::u16s = (alphas | alphas << 16).bitcast();
    let under: S::u16s = under.bitcast();
    let over: S::u16s = over.bitcast();
    // Each half of a pixel holds two channels, which are done in turn.
    let low = lerp_bytes::<S>(under & 255, over & 255, alphas);
    let high = lerp_bytes::<S>(under >> 8, over >> 8, alphas);
    (low | high << 8).bitcast()
}

#[inline(always)]
fn lerp_bytes<S: Simd>(under: S::u16s, over: S::u16s, alphas: S::u16s) -> S::u16s {
    let sum = under * (alphas ^ 255) + over * alphas + 128;
    (sum + (sum >> 8)) >> 8
}
