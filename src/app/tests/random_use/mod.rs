//! Random use of the whole window, to find what goes wrong where two features meet.

mod events;
mod ledger;
mod promises;

use proptest::prelude::*;
use proptest::test_runner::{Config, TestRunner};

use crate::testing::seeded;
use crate::ui::input::Input;
use events::{Event, World, any_event};

/// Plays the events, and checks the promises after each. Returns the world as they leave it.
fn play(events: &[Event]) -> World {
    let mut world = World::new();
    for event in events {
        world.apply(event);
        world.user.window.picture();
        world.ledger.check(&world.user);
        promises::check_panel(&world.user);
    }
    world
}

/// A long visit, at whose end the user goes back to the default show and quits.
fn visit(events: Vec<Event>) -> Result<(), TestCaseError> {
    let mut world = play(&events);
    // The way back would otherwise go on dragging any point that is still held.
    world.send(Input::Release);
    promises::reach_default_show(&mut world.user);
    world.user.platform.is_full.set(false);
    world.restart(events::Place::Window);
    world.ledger.check(&world.user);
    Ok(())
}

/// Going back to the default show changes the window, so each event's turn takes a visit of its own.
fn visit_up_to_each(events: Vec<Event>) -> Result<(), TestCaseError> {
    for count in 1..=events.len() {
        visit(events[..count].to_vec())?;
    }
    Ok(())
}

fn run(config: impl Fn(u32) -> Config, cases: u32) {
    let long = prop::collection::vec(any_event(), 1..80);
    let short = prop::collection::vec(any_event(), 1..12);
    for outcome in [
        TestRunner::new(config(cases)).run(&long, visit),
        TestRunner::new(config(cases / 4)).run(&short, visit_up_to_each),
    ] {
        if let Err(failure) = outcome {
            panic!("{failure}");
        }
    }
}

#[test]
fn nothing_is_lost_and_the_panel_is_true_whatever_happens() {
    run(seeded, 100);
}

#[test]
#[ignore = "it takes minutes, and has new seeds each time: run `scripts/test long`"]
fn nothing_is_lost_in_a_long_run() {
    run(|cases| Config { cases, failure_persistence: None, ..Config::default() }, 2400);
}
