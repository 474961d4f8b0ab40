//! Tests of the app, with no window and no disk.

mod controls;
mod files;
pub mod user;
mod window;
mod work;
