//! Putting several remarks into one message.

/// The most remarks that a message spells out.
const MAX_REMARKS: usize = 8;
/// The most characters in a message of several remarks. A fault may quote a long line.
const MAX_LENGTH: usize = 900;

/// One message that tells of every remark, and is still short enough to read.
pub fn summary(remarks: &[String]) -> String {
    if let [only] = remarks {
        return only.clone();
    }
    let told = &remarks[..remarks.len().min(MAX_REMARKS)];
    let mut parts = Vec::new();
    for remark in told {
        parts.push(shortened(remark.trim_end_matches('.'), MAX_LENGTH / told.len()));
    }
    if remarks.len() > MAX_REMARKS {
        parts.push(format!("and {} more", remarks.len() - MAX_REMARKS));
    }
    parts.join("; ")
}

/// The text, or its first `max_length` characters and an ellipsis.
pub fn shortened(text: &str, max_length: usize) -> String {
    match text.char_indices().nth(max_length) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
