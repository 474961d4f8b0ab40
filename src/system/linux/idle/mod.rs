//! `saver --after`: the waiting process, which holds the desktop to the rule in `rule.rs`.

mod rule;
#[cfg(test)]
mod rule_tests;
mod saver_process;
mod sensors;
mod wayland;
mod x11;

use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::Result;

use crate::support::report::report;
use crate::system::single_instance::{self, Job};
use rule::{Action, Observation, Obstacle, Rule};
use saver_process::SaverProcess;
use sensors::Sensors;

/// Runs the command that `saver` makes whenever the user has been idle this long, until logout.
pub fn each_time_idle(timeout: Duration, saver: &dyn Fn() -> Command) -> Result<()> {
    let sensors = Sensors::connect()?;
    // `install-saver` takes the claim as the sign that all is well.
    let Some(_claim) = single_instance::claim(Job::WaitForIdle) else {
        report("`casteljau saver --after` is running already");
        return Ok(());
    };
    let start = Instant::now();
    let seconds = |time: Instant| (time - start).as_secs_f64();
    let mut rule = Rule::new(timeout.as_secs_f64());
    let mut process: Option<SaverProcess> = None;
    let mut last_action = Action::Wait;
    // An error means that the display has gone.
    while let Ok(idle_time) = sensors.idle_time() {
        let now = seconds(Instant::now());
        let heartbeat = process.as_ref().map(|process| seconds(process.heartbeat()));
        let seen = Observation { now, last_input: now - idle_time.as_secs_f64(), heartbeat };
        let (action, next) = rule.decide(seen, || sensors.obstacle(process.is_some()));
        if std::mem::replace(&mut last_action, action) != action {
            log(action);
        }
        match (action, &process) {
            (Action::Start, _) => match SaverProcess::start(saver()) {
                Ok(started) => process = Some(started),
                Err(error) => report(format_args!("{error:#}")),
            },
            (Action::Stop(_), Some(process)) => _ = process.signal(libc::SIGTERM),
            (Action::Kill, Some(process)) => _ = process.signal(libc::SIGKILL),
            _ => {}
        }
        let wait = Duration::from_secs_f64((next - seconds(Instant::now())).max(0.0));
        let Some(running) = &mut process else {
            std::thread::sleep(wait);
            continue;
        };
        if let Some(status) = running.wait(wait)? {
            process = None;
            if !status.success() {
                report(format_args!("the saver failed ({status})"));
            }
        }
    }
    Ok(())
}

fn log(action: Action) {
    let cause = |obstacle| match obstacle {
        Obstacle::Inhibitor(way) => format!("a program inhibits idling through {way}"),
        Obstacle::Locker => "the screen is locked".to_owned(),
    };
    report(match action {
        Action::StayAway(obstacle) => format!("the saver stays away, since {}", cause(obstacle)),
        Action::Stop(Some(obstacle)) => format!("ending the saver, since {}", cause(obstacle)),
        Action::Stop(None) => "ending the saver, since it has missed your return".to_owned(),
        Action::BackOff(delay) => format!("the saver is not up. Trying again in {delay} s"),
        Action::Wait | Action::Start | Action::Kill => return,
    });
}
