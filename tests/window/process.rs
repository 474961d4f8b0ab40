//! A process that a test or a benchmark started, and what it costs.

use std::fs;
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

/// Waits for something that should come soon. The limit is only there to end a failing test.
#[track_caller]
pub fn wait_for<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = attempt() {
            return found;
        }
        assert!(start.elapsed() < Duration::from_secs(40), "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(25));
    }
}

/// Lets a span of time pass, where that span is itself what is tested.
///
/// That is so when the program has a timer that must not fire, or must draw nothing for a while.
/// To give the program time to do something, use [`wait_for`].
pub fn let_tested_span_pass(span: Duration) {
    std::thread::sleep(span);
}

/// Whether a process is there, and is no zombie.
pub fn is_running(id: u32) -> bool {
    fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
}

/// The id of the process that started this one.
pub fn parent_of(id: u32) -> u32 {
    let status = fs::read_to_string(format!("/proc/{id}/status")).unwrap();
    status.lines().find_map(|line| line.strip_prefix("PPid:\t")).unwrap().parse().unwrap()
}

/// Sends a process the signal of this name, such as TERM.
pub fn signal(id: u32, name: &str) {
    Command::new("sh").args(["-c", &format!("kill -{name} {id}")]).status().unwrap();
}

/// A child process, ended when dropped.
pub struct Process(pub Child);

impl Process {
    pub fn spawn(command: &mut Command) -> Self {
        let name = command.get_program().to_owned();
        Self(
            command
                .spawn()
                .unwrap_or_else(|error| panic!("cannot run {name:?} ({error}): see scripts/test")),
        )
    }

    pub fn signal(&self, name: &str) {
        signal(self.0.id(), name);
    }

    #[track_caller]
    pub fn wait_for_exit(&mut self) -> ExitStatus {
        wait_for("the process to end", || self.0.try_wait().unwrap())
    }

    /// Waits for the end of a process whose standard error is piped. Returns its status and that text.
    #[track_caller]
    pub fn wait_for_report(&mut self) -> (Option<i32>, String) {
        let status = self.wait_for_exit().code();
        (status, std::io::read_to_string(self.0.stderr.take().unwrap()).unwrap())
    }

    #[track_caller]
    pub fn assert_is_running(&mut self, why: &str) {
        assert_eq!(self.0.try_wait().unwrap(), None, "{why}");
    }

    /// Checks that the process is still there after `span`, which is longer than one of its timers.
    #[track_caller]
    pub fn assert_outlasts(&mut self, span: Duration, why: &str) {
        let_tested_span_pass(span);
        self.assert_is_running(why);
    }

    /// Waits for a second in which the process hardly wakes. It serves for a hidden window, whose
    /// frames the X server does not report.
    #[track_caller]
    pub fn wait_until_resting(&self) {
        wait_for("the program to rest", || {
            let before = self.wakings();
            let_tested_span_pass(Duration::from_secs(1));
            (self.wakings().saturating_sub(before) < 5).then_some(())
        });
    }

    /// The processes that it has started, and that are running.
    pub fn children(&self) -> Vec<u32> {
        let parent = format!("\nPPid:\t{}\n", self.0.id());
        let ids = fs::read_dir("/proc")
            .unwrap()
            .flatten()
            .filter_map(|entry| entry.file_name().to_str()?.parse().ok());
        ids.filter(|id| {
            fs::read_to_string(format!("/proc/{id}/status"))
                .is_ok_and(|status| status.contains(&parent))
        })
        .collect()
    }

    /// The time that all its threads have spent on a core.
    pub fn cpu_time(&self) -> Duration {
        Duration::from_nanos(self.scheduler_total(0))
    }

    /// How often all its threads together have been put on a core.
    pub fn wakings(&self) -> u64 {
        self.scheduler_total(2)
    }

    fn scheduler_total(&self, column: usize) -> u64 {
        let threads = fs::read_dir(format!("/proc/{}/task", self.0.id())).unwrap().flatten();
        let lines =
            threads.filter_map(|thread| fs::read_to_string(thread.path().join("schedstat")).ok());
        lines.filter_map(|line| line.split_whitespace().nth(column)?.parse::<u64>().ok()).sum()
    }

    pub fn resident_megabytes(&self) -> f64 {
        let status = fs::read_to_string(format!("/proc/{}/status", self.0.id())).unwrap();
        let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
        kilobytes.trim_end_matches("kB").trim().parse::<f64>().unwrap() / 1024.0
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Asked first, so that an X server removes its socket.
        if self.0.try_wait().unwrap().is_none() {
            self.signal("TERM");
            self.signal("CONT");
            let _ = self.0.wait();
        }
    }
}
