//! Tests of the app, with no window and no disk.

mod controls;
mod files;
mod random_use;
pub mod user;
mod window;
mod work;
