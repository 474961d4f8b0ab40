//! The lists of URIs in which file managers send dropped files.

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;

pub const MIME_TYPE: &str = "text/uri-list";
/// The most of a list that is read.
pub const MAX_BYTES: u32 = 4 << 20;

/// The files in a list of URIs.
pub fn paths(list: &[u8]) -> Vec<PathBuf> {
    let path = |uri: &[u8]| {
        let after_scheme = uri.trim_ascii().strip_prefix(b"file:")?;
        let with_host = after_scheme.strip_prefix(b"//").unwrap_or(after_scheme);
        let encoded = &with_host[with_host.iter().position(|&byte| byte == b'/')?..];
        Some(OsString::from_vec(percent_encoding::percent_decode(encoded).collect()).into())
    };
    list.split(|&byte| byte == b'\n').filter_map(path).collect()
}
