//! The marks that every kind of scene shares: the strings, the trail and the passing light.

pub mod exposure;
pub mod light;
pub mod strings;
pub mod trail;
