//! Compressing, and expanding within a limit.

use std::io::Read;

use anyhow::{Context, Result, ensure};
use flate2::Compression;
use flate2::read::ZlibEncoder;

/// The bytes as a zlib stream.
pub fn zlib(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    ZlibEncoder::new(bytes, Compression::new(6)).read_to_end(&mut packed).expect("it is in memory");
    packed
}

/// Reads a decoder to its end, up to `megabytes`. `damaged` is the error if the decoder fails.
pub fn expand(decoder: impl Read, megabytes: u64, damaged: &'static str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    decoder.take((megabytes << 20) + 1).read_to_end(&mut bytes).ok().context(damaged)?;
    ensure!(
        bytes.len() as u64 <= megabytes << 20,
        "it expands too far: the limit is {megabytes} MB"
    );
    Ok(bytes)
}
