//! Running a program to the end, in turn with those it is compared to.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};
use wait4::Wait4;

use crate::percentile;

const RUNS: usize = 5;
/// A run past this is the last of its program on that input.
const SLOW: f64 = 5.0;
/// The baseline is stopped after this.
const TIMEOUT: Duration = Duration::from_secs(20);

pub struct Programs {
    pub own: PathBuf,
    /// Another build, which gets the same arguments.
    pub baseline: Option<PathBuf>,
    /// Another program, which gets only the file.
    pub peer: Option<PathBuf>,
    /// Only the rows whose labels hold this are run.
    pub only: String,
}

/// The runs of one program on one input.
#[derive(Default)]
struct Runs {
    seconds: Vec<f64>,
    megabytes: u64,
    has_failed: bool,
}

impl Runs {
    fn add(&mut self, command: &mut Command, timeout: Duration) {
        if self.has_failed || self.seconds.last().is_some_and(|&last| last > SLOW) {
            return;
        }
        let start = Instant::now();
        let mut child =
            command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().expect("the program starts");
        let (pid, (finished, has_finished)) = (Pid::from_child(&child), mpsc::channel::<()>());
        std::thread::spawn(move || {
            if has_finished.recv_timeout(timeout) == Err(mpsc::RecvTimeoutError::Timeout) {
                _ = kill_process(pid, Signal::KILL);
            }
        });
        let usage = child.wait4().expect("the program ends");
        self.seconds.push(start.elapsed().as_secs_f64());
        drop(finished);
        self.megabytes = self.megabytes.max(usage.rusage.maxrss / 1_000_000);
        self.has_failed = !usage.status.success();
    }

    fn median(&self) -> Option<f64> {
        (!self.has_failed && !self.seconds.is_empty()).then(|| percentile(self.seconds.clone(), 50))
    }

    fn text(&self) -> String {
        match self.median() {
            Some(seconds) => format!("{seconds:7.3} s {:5} MB", self.megabytes),
            None => format!("no answer, {:5.1} s", self.seconds[0]),
        }
    }
}

impl Programs {
    pub fn wants(&self, label: &str) -> bool {
        label.contains(&self.only)
    }

    /// Prints a row, and returns the ratio to the peer, or else to the baseline.
    pub fn report(&self, label: &str, file: &Path, arguments: &[&str]) -> Option<f64> {
        let [mut own, mut baseline, mut peer] = <[Runs; 3]>::default();
        // In turn, so that noise hits all alike.
        for _ in 0..RUNS {
            own.add(Command::new(&self.own).args(arguments).arg(file), 100 * TIMEOUT);
            if let Some(program) = &self.baseline {
                baseline.add(Command::new(program).args(arguments).arg(file), TIMEOUT);
            }
            if let Some(program) = &self.peer {
                peer.add(Command::new(program).arg(file), 100 * TIMEOUT);
            }
        }
        let (mut row, mut ratio) = (format!("{label:58}{}", own.text()), None);
        for (name, other) in [("baseline", baseline), ("peer", peer)] {
            if !other.seconds.is_empty() {
                ratio = own.median().zip(other.median()).map(|(own, theirs)| own / theirs);
                row += &format!("  {name} {}", other.text());
                row += &ratio.map_or(String::new(), |ratio| format!("  ratio {ratio:.3}"));
            }
        }
        println!("{row}");
        ratio
    }
}
