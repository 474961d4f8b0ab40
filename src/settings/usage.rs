//! Mistakes in the command line.

/// A mistake in the command line, which ends with status 2.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct UsageError(pub String);

impl From<clap::Error> for UsageError {
    /// Keeps the cause and clap's tips, and drops the summary of usage that follows them.
    fn from(error: clap::Error) -> Self {
        let text = error.to_string();
        let lines = text.trim_start_matches("error: ").lines().map(str::trim);
        let cause =
            lines.take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
        let cause = cause.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ");
        Self(format!("{cause}\nSee `casteljau --help`."))
    }
}
