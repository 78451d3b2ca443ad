//! Reading the keyboard and the mouse.

use std::io;
use std::sync::mpsc::Sender;

use crate::tui::event::Event;

#[cfg(unix)]
pub struct Reader(std::fs::File);

#[cfg(unix)]
impl Reader {
    /// Once a module has come through standard input, keys must come another way. The terminal of the output
    /// is tried before `/dev/tty`, which a process may lack and macOS cannot poll.
    pub fn open() -> io::Result<Reader> {
        use rustix::fs::{OFlags, fcntl_getfl};
        use std::io::IsTerminal;
        use std::os::fd::AsFd;

        let is_readable = fcntl_getfl(io::stdout()).is_ok_and(|flags| flags.contains(OFlags::RDWR));
        if is_readable && !io::stdin().is_terminal() {
            // crossterm sets the modes of standard input.
            _ = rustix::stdio::dup2_stdin(io::stdout());
        }
        if io::stdin().is_terminal() {
            Ok(Reader(io::stdin().as_fd().try_clone_to_owned()?.into()))
        } else {
            std::fs::File::open("/dev/tty").map(Reader)
        }
    }

    /// Sends all input to `events`, until the terminal is gone.
    pub fn forward(self, events: &Sender<Event>) {
        use rustix::event::{PollFd, PollFlags, poll};
        use rustix::io::Errno;
        use std::time::{Duration, Instant};

        /// How often a job in the background looks whether the keys are its own again.
        const BACKGROUND_BEAT: Duration = Duration::from_millis(20);

        let mut decoder = super::decoder::Decoder::default();
        let hand_on = |arrived: Vec<Event>| arrived.into_iter().for_each(|event| _ = events.send(event));
        let mut packet = [0; 4096];
        loop {
            let wait = decoder.due().map(|due| due.saturating_duration_since(Instant::now()));
            let timeout = wait.and_then(|wait| wait.try_into().ok());
            match poll(&mut [PollFd::new(&self.0, PollFlags::IN)], timeout.as_ref()) {
                Ok(0) => hand_on(decoder.finish(Instant::now())),
                // These keys are the shell's, and reading them would stop the process.
                Ok(_) if super::terminal::is_in_background() => std::thread::sleep(BACKGROUND_BEAT),
                ready => match ready.and_then(|_| rustix::io::read(&self.0, &mut packet)) {
                    Ok(length @ 1..) => decoder.feed(&packet[..length], Instant::now()),
                    Err(Errno::INTR | Errno::AGAIN) => {}
                    // After a hang-up, the keys before it still count.
                    _ => return hand_on(decoder.finish(Instant::now())),
                },
            }
        }
    }
}

/// The console of Windows sends whole keys, which crossterm reads.
#[cfg(not(unix))]
pub struct Reader;

#[cfg(not(unix))]
impl Reader {
    pub fn open() -> io::Result<Reader> {
        Ok(Reader)
    }

    /// Sends all input to `events`, until the console is gone.
    pub fn forward(self, events: &Sender<Event>) {
        use super::input;
        use crossterm::event::{self, Event as Input, KeyEvent, KeyEventKind};

        let mut inputs = Vec::new();
        while let Ok(input) = event::read() {
            if !matches!(input, Input::Key(KeyEvent { kind: KeyEventKind::Release, .. })) {
                inputs.push(input);
            }
            if !event::poll(input::patience(&inputs)).unwrap_or(false) {
                input::grouped(&inputs).into_iter().for_each(|event| _ = events.send(event));
                inputs.clear();
            }
        }
    }
}
