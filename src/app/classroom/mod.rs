//! The classroom on screen, and the store of the work that is done in it.

mod draft;
mod log;
mod opening;
mod saving;
mod session;
mod work;

pub use opening::lesson_on_curve;
pub use saving::save_step;
pub use session::Session;
pub use work::Work;
