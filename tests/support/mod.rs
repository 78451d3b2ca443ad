//! The real binary in a pseudo-terminal, seen through a terminal emulator. The benchmark uses this too.

use std::io::{Read, Write};
use std::path::Path;
use std::process::Child;
use std::time::{Duration, Instant};

use pty_process::Size;
use pty_process::blocking::{Command, Pty, open};
use rustix::event::{PollFd, PollFlags, Timespec, poll};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_intmult-tui");

/// Only so that a broken run ends. Nothing is measured against it.
const TIMEOUT: Duration = Duration::from_secs(120);

pub struct Running {
    pub child: Child,
    pub pty: Pty,
    pub emulator: vt100::Parser,
    /// All that the program has written.
    pub output: Vec<u8>,
}

impl Running {
    /// Runs in `folder`, which also gets the recovery files.
    pub fn start(folder: &Path, arguments: &[&str], variables: &[(&str, &str)], size: (u16, u16)) -> Running {
        Running::program(PROGRAM, folder, arguments, variables, size)
    }

    pub fn program(
        program: &str,
        folder: &Path,
        arguments: &[&str],
        variables: &[(&str, &str)],
        (width, height): (u16, u16),
    ) -> Running {
        let (pty, terminal) = open().unwrap();
        pty.resize(Size::new(height, width)).unwrap();
        let command = Command::new(program).args(arguments).current_dir(folder).env_clear();
        let command =
            command.env("LANG", "C.UTF-8").env("XDG_STATE_HOME", folder).envs(variables.iter().copied());
        Running {
            child: command.spawn(terminal).unwrap(),
            pty,
            emulator: vt100::Parser::new(height, width, 0),
            output: Vec::new(),
        }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.pty.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Takes in some output, and says whether there was any within `wait`.
    pub fn read(&mut self, wait: Duration) -> bool {
        let timeout = Timespec::try_from(wait).unwrap();
        let mut bytes = [0; 1 << 16];
        let is_ready =
            poll(&mut [PollFd::new(&self.pty, PollFlags::IN)], Some(&timeout)).is_ok_and(|ready| ready > 0);
        let count = if is_ready { self.pty.read(&mut bytes).unwrap_or(0) } else { 0 };
        self.emulator.process(&bytes[..count]);
        self.output.extend(&bytes[..count]);
        count > 0
    }

    #[track_caller]
    pub fn until(&mut self, is_there: impl Fn(&str) -> bool) -> &mut Self {
        let start = Instant::now();
        while !is_there(&self.emulator.screen().contents()) {
            let has_ended = !self.read(Duration::from_millis(50))
                && self.child.try_wait().unwrap().is_some()
                && !self.read(Duration::ZERO);
            assert!(
                !has_ended && start.elapsed() < TIMEOUT,
                "the screen stayed at\n{}",
                self.emulator.screen().contents()
            );
        }
        self
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(|screen| screen.contains(text))
    }

    /// Reads all output until the program ends, and returns its exit status.
    pub fn finish(&mut self) -> Option<i32> {
        let start = Instant::now();
        while self.read(Duration::from_millis(20)) || self.child.try_wait().unwrap().is_none() {
            assert!(start.elapsed() < TIMEOUT, "the process does not end");
        }
        while self.read(Duration::ZERO) {}
        self.child.wait().unwrap().code()
    }
}
