//! The marks that every kind of scene shares: the strings and the trail.

pub mod exposure;
pub mod strings;
pub mod trail;
