//! Taking the terminal over, and giving it back however the program ends.

use std::io::{self, Write};
use std::sync::mpsc::Sender;
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

use base64::Engine;
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};

use super::input;
use super::recovery::Recovery;
use crate::format::printable;
use crate::tui::event::Event;
use crate::work::lock;

/// 128 + SIGHUP
pub const HUNG_UP: i32 = 129;

/// How long the main loop gets to apply the keys before a signal, and how long a stalled terminal gets.
const GRACE: Duration = Duration::from_millis(400);

/// Standard output, a frame at a time, with the 16 ANSI colours in the form that every terminal knows.
#[derive(Default)]
pub struct Output(Vec<u8>);

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let frame = std::mem::take(&mut self.0);
        let mut output = io::stdout().lock();
        output.write_all(with_basic_colours(&String::from_utf8_lossy(&frame)).as_bytes())?;
        output.flush()
    }
}

/// crossterm asks for red as `38;5;1`, which needs 256 colours; this makes it `31`.
fn with_basic_colours(frame: &str) -> String {
    let mut sequences = frame.split("\x1b[");
    let mut result = sequences.next().unwrap_or("").to_string();
    for sequence in sequences {
        let (parameters, rest) =
            sequence.split_at(sequence.find(|c: char| !c.is_ascii_digit() && c != ';').unwrap_or(0));
        result += "\x1b[";
        if !rest.starts_with('m') {
            result += sequence;
            continue;
        }
        let numbers = parameters.split(';').filter_map(|n| n.parse().ok()).collect::<Vec<u8>>();
        let mut codes = Vec::new();
        let mut numbers = &numbers[..];
        while let [first, after @ ..] = numbers {
            let length = match (first, after) {
                (38 | 48, [5, _, ..]) => 3,
                (38 | 48, [2, _, _, _, ..]) => 5,
                _ => 1,
            };
            match numbers[..length] {
                [layer, 5, colour @ 0..16] => {
                    codes.push((layer - 8 + colour % 8 + 60 * (colour / 8)).to_string())
                }
                _ => codes.extend(numbers[..length].iter().map(u8::to_string)),
            }
            numbers = &numbers[length..];
        }
        result += &(codes.join(";") + rest);
    }
    result
}

/// Enters raw mode, and has `events` told of input, signals and hang-ups.
pub fn take_over(events: &Sender<Event>, recovery: &Recovery) -> io::Result<()> {
    let report_bug = std::panic::take_hook();
    let rescue = recovery.clone();
    std::panic::set_hook(Box::new(move |panic| {
        give_back(&rescue);
        report_bug(panic);
        std::process::exit(101);
    }));
    let sender = events.clone();
    let rescue = recovery.clone();
    let end = move |status: i32| {
        _ = sender.send(Event::End(status));
        std::thread::sleep(GRACE);
        abandon(&rescue, status)
    };
    #[cfg(unix)]
    {
        read_keys_from_the_screen();
        watch_for_the_end(end.clone())?;
        watch_for_stops(events.clone(), recovery.clone())?;
    }
    // The theme decides about colour. Under NO_COLOR crossterm would also drop bold and reverse.
    crossterm::style::force_color_output(true);
    enter()?;
    let events = events.clone();
    std::thread::spawn(move || {
        while let Ok(arrived) = input::read() {
            for arrival in arrived {
                _ = events.send(match arrival {
                    input::Arrival::Single(input) => Event::Input(input),
                    input::Arrival::Burst(text) => Event::Burst(text),
                });
            }
        }
        end(HUNG_UP)
    });
    Ok(())
}

fn enter() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, EnableBracketedPaste)
}

fn leave() {
    _ = report_the_mouse(false);
    _ = terminal::disable_raw_mode();
    _ = execute!(io::stdout(), DisableBracketedPaste, LeaveAlternateScreen, cursor::Show);
}

/// Buttons, drags and the wheel. crossterm would also ask for every movement, which a slow link would feel.
#[cfg(unix)]
pub fn report_the_mouse(is_on: bool) -> io::Result<()> {
    let mut output = io::stdout().lock();
    output.write_all(if is_on {
        b"\x1b[?1000h\x1b[?1002h\x1b[?1006h"
    } else {
        b"\x1b[?1006l\x1b[?1002l\x1b[?1000l"
    })?;
    output.flush()
}

#[cfg(not(unix))]
pub fn report_the_mouse(is_on: bool) -> io::Result<()> {
    use crossterm::event::{DisableMouseCapture, EnableMouseCapture};
    // The console refuses to give up a mouse that it never had.
    if is_on {
        execute!(io::stdout(), EnableMouseCapture)
    } else {
        execute!(io::stdout(), DisableMouseCapture).or(Ok(()))
    }
}

/// Held while a frame is drawn, so that none lands on the shell's screen.
pub fn hold_screen() -> MutexGuard<'static, ()> {
    static SCREEN: Mutex<()> = Mutex::new(());
    lock(&SCREEN)
}

/// Once a module has come through standard input, keys must come another way. crossterm would take
/// `/dev/tty`, which macOS cannot poll, so the terminal of the output takes the place of the input.
#[cfg(unix)]
fn read_keys_from_the_screen() {
    use rustix::fs::{OFlags, fcntl_getfl};
    use std::io::IsTerminal;

    let is_readable = fcntl_getfl(io::stdout()).is_ok_and(|flags| flags.contains(OFlags::RDWR));
    if is_readable && !io::stdin().is_terminal() {
        _ = rustix::stdio::dup2_stdin(io::stdout());
    }
}

/// What Ctrl-Z does on a terminal that is not raw: the whole job is asked to stop.
pub fn suspend() {
    #[cfg(unix)]
    {
        _ = rustix::process::kill_current_process_group(rustix::process::Signal::TSTP);
    }
}

/// On SIGTSTP the shell gets its terminal back, until `fg`.
#[cfg(unix)]
fn watch_for_stops(events: Sender<Event>, recovery: Recovery) -> io::Result<()> {
    use rustix::process::{getpgrp, getsid};
    use signal_hook::consts::{SIGSTOP, SIGTSTP};

    let mut signals = signal_hook::iterator::Signals::new([SIGTSTP])?;
    std::thread::spawn(move || {
        for _ in signals.forever() {
            // A shell with job control gives each job a group of its own. Under `ssh -t` there is none.
            if getsid(None) == Ok(getpgrp()) {
                _ = events.send(Event::NoShell);
                continue;
            }
            let _screen = hold_screen();
            // A stopped job may never run again.
            _ = recovery.flush();
            leave();
            _ = signal_hook::low_level::raise(SIGSTOP);
            _ = enter();
            _ = events.send(Event::Resumed);
        }
    });
    Ok(())
}

/// crossterm may spin for ever once the terminal is gone (crossterm-rs/crossterm#793), and the signal
/// does not always come. So both have a thread of their own, which sleeps until then.
#[cfg(unix)]
fn watch_for_the_end(end: impl Fn(i32) + Clone + Send + 'static) -> io::Result<()> {
    use rustix::event::{PollFd, PollFlags, poll};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    let on_signal = end.clone();
    std::thread::spawn(move || {
        // A shell reports an end by a signal as this plus its number.
        const SIGNALLED: i32 = 128;
        for signal in signals.forever() {
            on_signal(SIGNALLED + signal);
        }
    });
    std::thread::spawn(move || {
        let terminal = io::stdout();
        let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR) {
            end(HUNG_UP);
        }
    });
    Ok(())
}

/// Writes out unsaved text and restores the terminal, without waiting for one that has stalled.
pub fn give_back(recovery: &Recovery) {
    let kept = recovery.flush();
    let (restored, wait) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        leave();
        let notes = match kept {
            Ok(paths) => paths
                .iter()
                .map(|path| format!("Unsaved text is kept in {}, and will be offered again.", path.display()))
                .collect(),
            Err(error) => vec![format!("Unsaved text could not be kept: {error}")],
        };
        for note in &notes {
            _ = writeln!(io::stderr(), "{}", printable(note));
        }
        _ = restored.send(());
    });
    _ = wait.recv_timeout(GRACE);
}

pub fn abandon(recovery: &Recovery, status: i32) -> ! {
    give_back(recovery);
    std::process::exit(status)
}

/// Puts `text` on the clipboard of the machine that the user sits at, by OSC 52.
pub fn copy(text: &str) -> io::Result<()> {
    let mut output = io::stdout().lock();
    write!(output, "\x1b]52;c;{}\x07", base64::engine::general_purpose::STANDARD.encode(text))?;
    output.flush()
}
