//! Tests of the rule, on a desktop that is only simulated.

use proptest::prelude::*;

use super::rule::{Action, Observation, Obstacle, Rule};
use crate::testing::seeded;

const TIMEOUT: f64 = 20.0;
/// The simulation's step. A power of two keeps its times exact.
const TICK: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Event {
    /// The user works for so many seconds.
    Work(u32),
    Bump,
    Crash,
    /// The saver stops running, and does not answer a request to stop.
    Freeze,
    /// The saver goes on with its heartbeat, but input no longer ends it.
    GoDeaf,
    Block(Option<Obstacle>),
}

#[derive(Default)]
struct Saver {
    heartbeat: f64,
    is_frozen: bool,
    is_deaf: bool,
}

struct Desktop {
    rule: Rule,
    now: f64,
    look_at: f64,
    last_input: f64,
    last_work: f64,
    obstacle: Option<Obstacle>,
    saver: Option<Saver>,
    /// Whether every saver fails as it starts.
    is_broken: bool,
    starts: Vec<f64>,
}

impl Desktop {
    fn new() -> Self {
        Self {
            rule: Rule::new(TIMEOUT),
            now: 0.0,
            look_at: 0.0,
            last_input: 0.0,
            last_work: 0.0,
            obstacle: None,
            saver: None,
            is_broken: false,
            starts: Vec::new(),
        }
    }

    fn pass(&mut self, seconds: f64) {
        for _ in 0..(seconds / TICK) as u32 {
            self.now += TICK;
            if let Some(saver) = self.saver.as_mut().filter(|saver| !saver.is_frozen) {
                saver.heartbeat = self.now;
            }
            if self.now >= self.look_at {
                self.look();
            }
        }
    }

    /// Carries out one decision, checking what must hold at every one.
    fn look(&mut self) {
        let heartbeat = self.saver.as_ref().map(|saver| saver.heartbeat);
        let seen = Observation { now: self.now, last_input: self.last_input, heartbeat };
        let action;
        (action, self.look_at) = self.rule.decide(seen, || self.obstacle);
        match action {
            Action::Start => {
                assert!(self.saver.is_none() && self.obstacle.is_none());
                assert!(self.now >= self.last_work + TIMEOUT);
                self.starts.push(self.now);
                self.saver = Some(Saver { heartbeat: self.now, ..Saver::default() });
                let is_broken = self.is_broken;
                self.end_saver_if(|_| is_broken);
            }
            Action::Stop(_) => self.end_saver_if(|saver| !saver.is_frozen),
            Action::Kill => self.end_saver_if(|_| true),
            Action::Wait | Action::StayAway(_) | Action::BackOff(_) => {}
        }
    }

    /// The waiting process looks as soon as its saver has ended.
    fn end_saver_if(&mut self, test: impl Fn(&Saver) -> bool) {
        if self.saver.take_if(|saver| test(saver)).is_some() {
            self.look_at = self.now;
        }
    }

    fn apply(&mut self, event: Event) {
        match (event, &mut self.saver) {
            (Event::Work(seconds), _) => {
                for _ in 0..seconds {
                    (self.last_input, self.last_work) = (self.now, self.now);
                    self.end_saver_if(|saver| !saver.is_frozen && !saver.is_deaf);
                    self.pass(1.0);
                }
            }
            (Event::Bump, _) => self.last_input = self.now,
            (Event::Crash, _) => self.end_saver_if(|_| true),
            (Event::Freeze, Some(saver)) => saver.is_frozen = true,
            (Event::GoDeaf, Some(saver)) => saver.is_deaf = true,
            (Event::Freeze | Event::GoDeaf, None) => {}
            (Event::Block(obstacle), _) => self.obstacle = obstacle,
        }
    }

    /// The desktop after these events, each followed by so many quiet seconds.
    fn after(history: &[(Event, u32)]) -> Self {
        let mut desktop = Self::new();
        for &(event, seconds) in history {
            desktop.apply(event);
            desktop.pass(seconds.into());
        }
        desktop
    }
}

fn history() -> impl Strategy<Value = Vec<(Event, u32)>> {
    let obstacles = [None, None, Some(Obstacle::Locker), Some(Obstacle::Inhibitor("a film"))];
    let event = prop_oneof![
        // A deaf saver takes a key or two for a bump, so the user works for longer than that.
        (8..20_u32).prop_map(Event::Work),
        prop::sample::select(vec![Event::Bump, Event::Crash, Event::Freeze, Event::GoDeaf]),
        prop::sample::select(obstacles.to_vec()).prop_map(Event::Block),
    ];
    prop::collection::vec((event, prop_oneof![0..3_u32, 0..60_u32]), 0..30)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn whatever_came_before_a_quiet_desktop_gets_its_saver(history in history()) {
        let mut desktop = Desktop::after(&history);
        desktop.apply(Event::Block(None));
        desktop.pass(350.0);
        prop_assert!(desktop.saver.is_some());
    }

    #[test]
    fn whatever_came_before_the_saver_goes_for_the_user(history in history()) {
        let mut desktop = Desktop::after(&history);
        desktop.apply(Event::Work(8));
        prop_assert!(desktop.saver.is_none());
    }

    #[test]
    fn whatever_came_before_the_saver_goes_for_a_locker(history in history()) {
        let mut desktop = Desktop::after(&history);
        desktop.apply(Event::Block(Some(Obstacle::Locker)));
        desktop.pass(4.5);
        prop_assert!(desktop.saver.is_none());
    }

    #[test]
    fn bumps_neither_end_a_saver_nor_hold_up_the_next(gaps in prop::collection::vec(4..40_u32, 0..20)) {
        let mut history = vec![(Event::Block(None), 21)];
        history.extend(gaps.into_iter().map(|gap| (Event::Bump, gap)));
        history.push((Event::Crash, 2));
        let desktop = Desktop::after(&history);
        prop_assert!(desktop.saver.is_some() && desktop.starts.len() == 2);
    }
}

#[test]
fn one_key_ends_a_frozen_saver() {
    let desktop =
        Desktop::after(&[(Event::Block(None), 21), (Event::Freeze, 5), (Event::Work(1), 3)]);
    assert!(desktop.saver.is_none());
}

#[test]
fn a_saver_that_keeps_failing_is_tried_ever_more_rarely_until_the_user_has_been() {
    let mut desktop = Desktop { is_broken: true, ..Desktop::new() };
    desktop.pass(1200.0);
    let gaps: Vec<u32> = desktop.starts.windows(2).map(|pair| (pair[1] - pair[0]) as u32).collect();
    assert_eq!(gaps, [1, 2, 4, 8, 16, 32, 64, 128, 256, 300, 300]);
    desktop.is_broken = false;
    desktop.apply(Event::Work(1));
    desktop.pass(TIMEOUT);
    assert!(desktop.saver.is_some());
}

#[test]
fn idleness_counts_from_the_end_of_a_film() {
    let film = Event::Block(Some(Obstacle::Inhibitor("a film")));
    let desktop = Desktop::after(&[(film, 99), (Event::Block(None), 60)]);
    assert_eq!(desktop.starts, [120.0]);
}
