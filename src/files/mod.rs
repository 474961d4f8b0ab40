//! Users' files, whatever is in them.

mod write;

use std::path::Path;

pub use write::{create_numbered, replace};

/// The extension in lower case, or nothing.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
