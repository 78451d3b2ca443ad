//! The signals of Unix: the end, a new size, and a shell that stops the explorer and starts it again.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::time::Duration;

use crossterm::event::Event as Input;
use rustix::process::{getpgrp, getsid};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;
use signal_hook::low_level::raise;

use super::recovery::Recovery;
use super::terminal;
use crate::tui::event::Event;

const ENDING: [i32; 4] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM];
/// A shell reports an end by a signal as this plus its number.
const SIGNALLED: i32 = 128;
/// `kill` wakes a stopped job so that it can end. The signal to end may come this much after the waking.
const KILL_WAIT: Duration = Duration::from_millis(100);

/// `end` gets the exit status.
pub fn watch_for_the_end(end: impl Fn(i32) + Send + 'static) -> io::Result<()> {
    let mut signals = Signals::new(ENDING)?;
    std::thread::spawn(move || signals.forever().for_each(|signal| end(SIGNALLED + signal)));
    Ok(())
}

/// On SIGTSTP the shell gets its terminal back. After any stop, `fg` brings the screen again.
pub fn watch_the_job(events: Sender<Event>, recovery: Recovery) -> io::Result<()> {
    let is_ending = Arc::new(AtomicBool::new(false));
    for signal in ENDING {
        signal_hook::flag::register(signal, is_ending.clone())?;
    }
    let mut signals = Signals::new([SIGTSTP, SIGCONT, SIGWINCH])?;
    std::thread::spawn(move || {
        for signal in signals.forever() {
            match signal {
                SIGWINCH => {
                    let (width, height) = terminal::size();
                    _ = events.send(Event::Input(Input::Resize(width, height)));
                }
                SIGCONT => resume(&events, &recovery, &is_ending),
                // A shell with job control gives each job a group of its own. Under `ssh -t` there is none.
                _ if getsid(None) == Ok(getpgrp()) => _ = events.send(Event::NoShell),
                _ => stop(&recovery),
            }
        }
    });
    Ok(())
}

fn stop(recovery: &Recovery) {
    let _screen = terminal::hold_screen();
    // A stopped job may never run again.
    _ = recovery.flush();
    terminal::leave();
    _ = raise(SIGSTOP);
}

/// The explorer has nothing to do in the background, so there it ends or stops again.
fn resume(events: &Sender<Event>, recovery: &Recovery, is_ending: &AtomicBool) {
    if terminal::is_in_background() {
        std::thread::sleep(KILL_WAIT);
    }
    if is_ending.load(Ordering::SeqCst) {
        return;
    }
    if terminal::is_in_background() {
        return stop(recovery);
    }
    let _screen = terminal::hold_screen();
    _ = terminal::enter();
    _ = events.send(Event::Resumed);
}
