//! The public library, as each release has it.

mod release_37125fc;
mod release_b409c03;
