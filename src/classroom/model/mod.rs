//! The classroom's state and its edits. Nothing in this module paints, or depends on a view.

pub mod camera;
pub mod command;
mod conflicts;
pub mod construction;
pub mod editor;
pub mod figure;
pub mod history;
pub mod joint;
pub mod lesson;
pub mod node;
pub mod notation;
pub mod problem;
pub mod steps;
pub mod view_state;
