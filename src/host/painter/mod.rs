//! Choosing between the two painters. The card is used once it has been proved, and until it fails.

mod card;
mod choice;

pub use card::Card;
pub use choice::{NoCard, PainterChoice};
