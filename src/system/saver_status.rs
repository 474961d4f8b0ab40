//! Whether casteljau is the user's screensaver at this moment.

use std::ffi::OsStr;
use std::time::Duration;

/// The screensaver as the system has it.
#[derive(Default)]
pub struct SaverStatus {
    /// The idleness after which casteljau starts, if it does.
    pub after: Option<Duration>,
    /// The options that the screensaver was installed with.
    pub options: Vec<String>,
    /// The idleness after which the desktop blanks or locks the screen, if that is known.
    pub blanks_after: Option<Duration>,
    /// Whether a login starts casteljau as the screensaver, whatever is running now.
    pub starts_at_login: bool,
}

/// A command line's value for `--after`, and all its other arguments.
pub fn split_after<Word: AsRef<OsStr> + Clone>(arguments: &[Word]) -> (Option<String>, Vec<Word>) {
    let (mut after, mut others) = (None, Vec::new());
    let mut rest = arguments.iter().cloned();
    while let Some(argument) = rest.next() {
        let text = argument.as_ref().to_string_lossy().into_owned();
        if text == "--" {
            others.push(argument);
            others.extend(&mut rest);
        } else if text == "--after" {
            after = rest.next().map(|value| value.as_ref().to_string_lossy().into_owned());
        } else if let Some(value) = text.strip_prefix("--after=") {
            after = Some(value.to_owned());
        } else {
            others.push(argument);
        }
    }
    (after, others)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_time_counts_and_every_other_argument_stays() {
        let words = |line: &'static str| Vec::from_iter(line.split(' '));
        assert_eq!(
            split_after(&words("saver --after 5m --seed 1 --after=1h a.svg -- --after")),
            (Some("1h".to_owned()), words("saver --seed 1 a.svg -- --after"))
        );
    }
}
