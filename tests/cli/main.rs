//! The commands that need no display, run as a user would run them.

mod clock;
mod drawings;
mod faults;
mod lessons;
mod release_281ed91;
mod release_37125fc;
mod release_b409c03;
mod sandbox;
mod settings;
mod show;
