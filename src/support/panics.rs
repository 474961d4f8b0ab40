//! Turning panics into errors, on every thread.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use anyhow::{Error, anyhow};

use super::ending::Ending;

thread_local! {
    /// Whether this thread is inside [`catch`].
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
}

/// Does the work, or returns the first line of its panic's message.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    let was_catching = IS_CATCHING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(was_catching);
    outcome.map_err(|cause| first_line(&*cause).to_owned())
}

/// Makes a panic outside [`catch`], on any thread, end the program with an error.
pub fn end_on_uncaught(ending: Ending) {
    let earlier_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        earlier_hook(panic);
        if !IS_CATCHING.get() {
            ending.fail(internal_error(first_line(panic.payload())));
        }
    }));
}

/// The error shown to the user for an unexpected panic.
pub fn internal_error(message: &str) -> Error {
    anyhow!("internal error ({message}). Please report it, with the command that you ran")
}

/// The first line of a panic's message.
pub fn first_line(cause: &(dyn Any + Send)) -> &str {
    let text = match cause.downcast_ref::<String>() {
        Some(text) => Some(text.as_str()),
        None => cause.downcast_ref::<&str>().copied(),
    };
    text.and_then(|text| text.lines().next()).unwrap_or("no cause given")
}
