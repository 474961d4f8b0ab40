//! Turning panics into errors, on every thread.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::{Mutex, Once};

use anyhow::{Error, anyhow};

use super::ending::Ending;

thread_local! {
    /// Whether this thread is inside [`catch`].
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    /// The description of this thread's latest panic. Only a hook is told where a panic happened.
    static LATEST: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Does the work, or returns the [`description`] of its panic.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| add_hook(|panic| LATEST.set(description(panic))));
    let was_catching = IS_CATCHING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(was_catching);
    outcome.map_err(|_| LATEST.with_borrow(String::clone))
}

/// Makes a panic outside [`catch`], on any thread, end the program with an error.
pub fn end_on_uncaught(ending: Ending) {
    add_hook(move |panic| {
        if !IS_CATCHING.get() {
            ending.fail(internal_error(&description(panic)));
        }
    });
}

/// The error shown to the user for an unexpected panic.
pub fn internal_error(message: &str) -> Error {
    anyhow!("internal error ({message}). Please report it, with the command that you ran")
}

/// The first line of a panic's message, followed by the file and the line that raised the panic.
pub fn description(panic: &PanicHookInfo) -> String {
    let message = match panic.payload().downcast_ref::<String>() {
        Some(text) => Some(text.as_str()),
        None => panic.payload().downcast_ref::<&str>().copied(),
    };
    let cause = message.and_then(|text| text.lines().next()).unwrap_or("no cause given");
    match panic.location() {
        Some(place) => format!("{cause}, at {}:{}", from_crate_on(place.file()), place.line()),
        None => cause.to_owned(),
    }
}

/// A source file's path, without the folders that its crate was in on the machine that built it.
fn from_crate_on(path: &str) -> String {
    let parts = Vec::from_iter(path.split(['/', '\\']));
    let source_folder = parts.iter().rposition(|&part| part == "src").unwrap_or(0);
    parts[source_folder.saturating_sub(1)..].join("/")
}

/// Has `hook` called on every panic, after the hooks that are there already.
fn add_hook(hook: impl Fn(&PanicHookInfo) + Send + Sync + 'static) {
    // Two threads that changed the hook at once would lose one of the changes.
    static CHANGING: Mutex<()> = Mutex::new(());
    let _changing = CHANGING.lock();
    let earlier_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        earlier_hook(panic);
        hook(panic);
    }));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_told_with_its_file_and_line() {
        let (outcome, line) = (catch(|| panic!("first\nsecond")), line!());
        assert_eq!(outcome, Err::<(), _>(format!("first, at src/support/panics.rs:{line}")));
        assert_eq!(from_crate_on("/a/src/index/usvg-0.51/src/lib.rs"), "usvg-0.51/src/lib.rs");
    }
}
