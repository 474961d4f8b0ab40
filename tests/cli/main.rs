//! The commands that need no display, run as a user would run them.

mod drawings;
mod faults;
mod lessons;
mod release;
mod sandbox;
mod settings;
mod show;
