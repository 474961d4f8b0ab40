//! Whether the user's locale counts 12 hours or 24.

use std::ffi::CStr;
use std::ptr;

use crate::support::time_of_day::Hours;

/// Locales that count 12 hours, by how their names end. They serve where a locale is not installed.
const TWELVE_HOURS: [&str; 10] =
    ["_US", "en_CA", "_AU", "_NZ", "_IN", "_PK", "_PH", "_BD", "_EG", "_SA"];

/// How the locale that is named for times counts the hours.
pub fn locale_hours() -> Hours {
    let is_twelve = match time_format() {
        Some(format) => ["%r", "%I", "%l", "%OI", "%-I"].iter().any(|field| format.contains(field)),
        None => {
            let set = |variable| std::env::var(variable).ok().filter(|name| !name.is_empty());
            let name = ["LC_ALL", "LC_TIME", "LANG"].into_iter().find_map(set).unwrap_or_default();
            let name = name.split(['.', '@']).next().unwrap_or_default();
            TWELVE_HOURS.iter().any(|ending| name.ends_with(ending))
        }
    };
    if is_twelve { Hours::Twelve } else { Hours::TwentyFour }
}

/// The locale's format for a time, as `strftime` takes it, if the locale is installed.
fn time_format() -> Option<String> {
    // SAFETY: the name ends in zero, and the format is copied before its locale is freed.
    unsafe {
        let locale = libc::newlocale(libc::LC_TIME_MASK, c"".as_ptr(), ptr::null_mut());
        if locale.is_null() {
            return None;
        }
        let format =
            CStr::from_ptr(libc::nl_langinfo_l(libc::T_FMT, locale)).to_string_lossy().into_owned();
        libc::freelocale(locale);
        Some(format)
    }
}
