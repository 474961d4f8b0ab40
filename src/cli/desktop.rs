//! The desktop as the settings panel reaches it: mostly by running this program's own commands.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::app::{Desktop, DesktopState, Launch, MonitorChoice, SaverChange, SaverState, Survey};
use crate::host;
use crate::system::single_instance::{self, Job};
use crate::system::{self, Monitor};

/// The desktop that the window is on.
#[derive(Clone)]
pub struct RealDesktop {
    /// The settings file, if `--config` named one. Other processes are to read it too.
    pub config: Option<PathBuf>,
}

impl Desktop for RealDesktop {
    fn survey(&self, change: Option<SaverChange>) -> Receiver<Survey> {
        let (sender, receiver) = mpsc::channel();
        let desktop = self.clone();
        thread::spawn(move || {
            let outcome = match change {
                Some(SaverChange::StartAfter(delay)) => desktop.install_saver(delay),
                Some(SaverChange::Stop) => system::stop_saver(),
                None => Ok(()),
            };
            let monitors = host::monitors().ok().flatten().unwrap_or_default();
            let monitors =
                monitors.iter().map(|monitor| choice_of(monitor, &monitors[0])).collect();
            // Nobody is listening if a change has been asked for since.
            let _ = sender.send((DesktopState { saver: saver_state(), monitors }, outcome));
        });
        receiver
    }

    fn launch(&self, launch: Launch) -> Result<()> {
        let mut command = match launch {
            Launch::Saver => self.saver_command("saver")?,
            Launch::Monitor(name) if single_instance::claim(Job::Monitor(&name)).is_none() => {
                return Ok(());
            }
            Launch::Monitor(_) => self.command(&[])?,
            Launch::Panel => self.command(&["settings", "--panel"])?,
        };
        // A process that fills one of several monitors holds a pipe there, which must close with it.
        let mut child =
            command.stdout(Stdio::null()).spawn().context("casteljau could not start")?;
        thread::spawn(move || child.wait());
        Ok(())
    }
}

impl RealDesktop {
    fn command(&self, words: &[&str]) -> Result<Command> {
        let mut command = host::own_command()?;
        command.args(words);
        if let Some(path) = &self.config {
            command.arg("--config").arg(path);
        }
        Ok(command)
    }

    /// A command for the screensaver, with any options that the screensaver was installed with.
    fn saver_command(&self, name: &str) -> Result<Command> {
        let mut command = self.command(&[name])?;
        command.args(system::saver_status().unwrap_or_default().options);
        Ok(command)
    }

    fn install_saver(&self, delay: Duration) -> Result<()> {
        let after = format!("--after={}s", delay.as_secs());
        let output = self.saver_command("install-saver")?.arg(after).output()?;
        let said = String::from_utf8_lossy(&output.stderr);
        let cause = said.lines().next().unwrap_or_default().trim_start_matches("casteljau: ");
        ensure!(output.status.success(), "The screensaver could not be set: {cause}");
        Ok(())
    }
}

fn saver_state() -> Option<SaverState> {
    let status = system::saver_status()?;
    let own_options = status.options.iter().filter(|option| !option.starts_with("--config="));
    let own_options = Vec::from_iter(own_options.map(String::as_str)).join(" ");
    let remark = match (status.after, status.starts_at_login) {
        (None, true) => {
            Some("The screensaver is set to start at login, but is not running now.".to_owned())
        }
        (Some(_), _) if !own_options.is_empty() => {
            Some(format!("Until it is switched off, the screensaver keeps its own {own_options}"))
        }
        _ => None,
    };
    Some(SaverState { after: status.after, blanks_after: status.blanks_after, remark })
}

/// A monitor, described by where it is beside the main one.
fn choice_of(monitor: &Monitor, main: &Monitor) -> MonitorChoice {
    let [right, down] =
        [monitor.geometry.x - main.geometry.x, monitor.geometry.y - main.geometry.y];
    let description = match (right.abs() >= down.abs(), right, down) {
        (_, 0, 0) => "the main monitor",
        (true, 1.., _) => "the monitor on the right",
        (true, _, _) => "the monitor on the left",
        (false, _, 1..) => "the monitor below",
        (false, _, _) => "the monitor above",
    };
    MonitorChoice { name: monitor.name.clone(), description: description.to_owned() }
}
