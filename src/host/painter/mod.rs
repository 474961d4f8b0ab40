//! Choosing between the two painters. The card is used once it has been proved, and until it fails.

mod card;
mod choice;

pub use card::Card;
#[cfg(target_os = "linux")]
pub use choice::RESTART_VARIABLE;
pub use choice::{NoCard, PainterChoice};
