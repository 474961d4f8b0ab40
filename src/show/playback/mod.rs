//! What plays when: the playlist, the order of its scenes, their times, and the position in them.

pub mod order;
pub mod player;
pub mod playlist;
pub mod timeline;
