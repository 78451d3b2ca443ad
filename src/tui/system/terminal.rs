//! Taking the terminal over, and giving it back however the program ends.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

use base64::Engine;
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};

use super::reader::Reader;
use super::recovery::Recovery;
use crate::format::printable;
use crate::render::charset::TerminalKind;
use crate::tui::event::Event;
use crate::work::lock;

/// 128 + SIGHUP
pub const HUNG_UP: i32 = 129;

/// How long the main loop gets to apply the keys before a signal, and how long a stalled terminal gets.
const GRACE: Duration = Duration::from_millis(400);

/// Whether the terminal shows the explorer's screen.
static IS_ENTERED: AtomicBool = AtomicBool::new(false);

/// Text and codes, all at once.
pub fn write(codes: &str) -> io::Result<()> {
    let mut output = io::stdout().lock();
    output.write_all(codes.as_bytes())?;
    output.flush()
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
    let keyboard = Reader::open()?;
    #[cfg(unix)]
    {
        // A job that starts in the background stops here, while a signal can still simply end it.
        _ = rustix::termios::tcdrain(io::stdout());
        super::signals::watch_for_the_end(end.clone())?;
        super::signals::watch_the_job(events.clone(), recovery.clone())?;
    }
    enter()?;
    let events = events.clone();
    std::thread::spawn(move || {
        keyboard.forward(&events);
        end(HUNG_UP)
    });
    Ok(())
}

pub(super) fn enter() -> io::Result<()> {
    // After a stop without warning the shell has set its own modes, and crossterm does not know.
    terminal::disable_raw_mode()?;
    terminal::enable_raw_mode()?;
    IS_ENTERED.store(true, Ordering::SeqCst);
    execute!(io::stdout(), EnterAlternateScreen, EnableBracketedPaste)
}

pub(super) fn leave() {
    if !IS_ENTERED.swap(false, Ordering::SeqCst) {
        return;
    }
    _ = report_the_mouse(false);
    // Setting modes from the background would stop the process.
    if !is_in_background() {
        _ = terminal::disable_raw_mode();
    }
    // Such a terminal has no second screen to go back to.
    if TerminalKind::detect() != TerminalKind::Modern {
        _ = write("\x1b[2J\x1b[H");
    }
    _ = execute!(io::stdout(), DisableBracketedPaste, LeaveAlternateScreen, cursor::Show);
}

/// Whether another job, such as the shell, has the terminal.
#[cfg(unix)]
pub(super) fn is_in_background() -> bool {
    rustix::termios::tcgetpgrp(io::stdout()).is_ok_and(|group| group != rustix::process::getpgrp())
}

#[cfg(not(unix))]
fn is_in_background() -> bool {
    false
}

/// Whether a frame would land on the explorer's own screen.
pub fn is_ours() -> bool {
    IS_ENTERED.load(Ordering::SeqCst) && !is_in_background()
}

/// Columns and lines. A serial line, or a container that has just started, reports none.
pub fn size() -> (u16, u16) {
    const USUAL: (u16, u16) = (80, 24);
    /// More than any screen has. A false report must not take all the memory.
    const LARGEST: (u16, u16) = (2048, 1024);
    #[cfg(unix)]
    let reported = rustix::termios::tcgetwinsize(io::stdout()).map(|size| (size.ws_col, size.ws_row));
    #[cfg(not(unix))]
    let reported = terminal::size();
    match reported {
        Ok((width @ 1.., height @ 1..)) => (width.min(LARGEST.0), height.min(LARGEST.1)),
        _ => USUAL,
    }
}

/// Buttons, drags and the wheel. crossterm would also ask for every movement, which a slow link would feel.
#[cfg(unix)]
pub fn report_the_mouse(is_on: bool) -> io::Result<()> {
    write(if is_on { "\x1b[?1000h\x1b[?1002h\x1b[?1006h" } else { "\x1b[?1006l\x1b[?1002l\x1b[?1000l" })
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

/// What Ctrl-Z does on a terminal that is not raw: the whole job is asked to stop. Says whether it was.
#[cfg(unix)]
pub fn suspend() -> bool {
    rustix::process::kill_current_process_group(rustix::process::Signal::TSTP).is_ok()
}

#[cfg(not(unix))]
pub fn suspend() -> bool {
    false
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
    write(&format!("\x1b]52;c;{}\x07", base64::engine::general_purpose::STANDARD.encode(text)))
}
