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

/// Whether a process is there, and is no zombie.
pub fn is_running(id: u32) -> bool {
    fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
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
        Command::new("sh").args(["-c", &format!("kill -{name} {}", self.0.id())]).status().unwrap();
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

    /// Watches for a while. The caller first proves that the process is up and listening.
    #[track_caller]
    pub fn assert_keeps_running(&mut self, why: &str) {
        std::thread::sleep(Duration::from_millis(1500));
        assert_eq!(self.0.try_wait().unwrap(), None, "{why}");
    }

    /// Waits for a second in which its main thread hardly wakes. Unseen drawing does no damage to count.
    #[track_caller]
    pub fn wait_until_resting(&self) {
        let wakeups = || -> u64 {
            let statistics =
                fs::read_to_string(format!("/proc/{}/schedstat", self.0.id())).unwrap();
            statistics.split_whitespace().nth(2).unwrap().parse().unwrap()
        };
        wait_for("the loop to rest", || {
            let before = wakeups();
            std::thread::sleep(Duration::from_secs(1));
            (wakeups() - before < 5).then_some(())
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
        let threads = fs::read_dir(format!("/proc/{}/task", self.0.id())).unwrap().flatten();
        let statistics =
            threads.filter_map(|thread| fs::read_to_string(thread.path().join("schedstat")).ok());
        statistics
            .filter_map(|line| line.split(' ').next()?.parse().ok())
            .map(Duration::from_nanos)
            .sum()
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
