//! The classroom on screen, and the store of the work that is done in it.

mod draft;
mod log;
mod saving;
mod session;
mod work;

pub use saving::save_step;
pub use session::Session;
pub use work::Work;
