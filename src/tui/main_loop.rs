//! From the start of the explorer to its end: wait for events, apply them all, and draw.

use std::io::{self, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::event::Event as Input;
use ratatui::buffer::Buffer as Cells;

use super::app::{App, Effect, Settings};
use super::buffer::Buffer;
use super::event::Event;
use super::system::display::Display;
use super::system::recovery::{self, Recovery};
use super::system::terminal;
use super::theme::Theme;
use super::{overrides, screen};
use crate::format::{Options, printable};
use crate::render::Charset;
use crate::render::charset::TerminalKind;

/// A frame waits this long for results that are about to come, so that small modules do not flicker.
const RESULT_WAIT: Duration = Duration::from_millis(5);

/// What the command line asks of the explorer.
pub struct Launch {
    pub options: Options,
    pub read_flags: overrides::ReadFlags,
    pub charset: Charset,
    pub theme: Option<String>,
    pub uses_mouse: bool,
}

/// Fails with a message only before the terminal is taken over.
pub fn run(file: Option<&Path>, launch: Launch) -> Result<(), String> {
    let Launch { options, read_flags, charset, theme, uses_mouse } = launch;
    let recovery = Recovery::new(recovery::default_folder());
    let settings = Settings {
        themes: Theme::suited_to(TerminalKind::detect(), Theme::all(theme.as_deref())?),
        charset,
        options,
        read_flags,
        uses_mouse,
        recovery,
    };
    let recovery = settings.recovery.clone();
    let (sender, events) = mpsc::channel();
    let mut app = App::new(settings, file.map(Buffer::open).transpose()?, sender.clone());
    terminal::take_over(&sender, &recovery)
        .map_err(|error| format!("intmult-tui: cannot use the terminal: {error}"))?;
    match converse(&mut app, &events) {
        Ok(None) => {
            terminal::give_back(&recovery);
            for (interval, operations) in app.workspace.panes.matrix.transcripts() {
                _ = writeln!(
                    io::stderr(),
                    "{}",
                    printable(&format!("Your operations for {interval}: {operations}"))
                );
            }
        }
        Ok(Some(status)) => terminal::abandon(&recovery, status),
        Err(_) => {
            // The terminal is gone, but keys that arrived before that still count.
            while !app.is_leaving()
                && let Ok(event @ (Event::Input(_) | Event::Burst(_) | Event::Found)) =
                    events.recv_timeout(RESULT_WAIT)
            {
                app.handle(event);
            }
            terminal::abandon(&recovery, terminal::HUNG_UP)
        }
    }
    // Freeing a large module would only delay the prompt.
    std::mem::forget(app);
    Ok(())
}

/// Runs until the user quits, or returns the exit status that a signal asks for.
fn converse(app: &mut App, events: &Receiver<Event>) -> io::Result<Option<i32>> {
    let mut display = Display::default();
    // From the key that suspends until `fg`. What is typed meanwhile is meant for the shell.
    let mut is_away = false;
    take_size(app);
    let mut next = None;
    loop {
        let deadline = Instant::now() + RESULT_WAIT;
        let wait = |app: &App| {
            events.recv_timeout(if app.expects_quick_results() {
                deadline.saturating_duration_since(Instant::now())
            } else {
                Duration::ZERO
            })
        };
        while let Some(event) = next.take().or_else(|| wait(app).ok()) {
            match event {
                Event::End(status) => return Ok(Some(status)),
                Event::Resumed | Event::NoShell => is_away = false,
                // Even if it is back at its old size, the terminal may have lost some cells.
                Event::Input(Input::Resize(..)) => app.effects.push(Effect::Redraw),
                Event::Input(_) | Event::Burst(_) if is_away || app.is_leaving() => continue,
                _ => {}
            }
            app.handle(event);
            if app.workspace.has_quit {
                return Ok(None);
            }
        }
        app.tick(Instant::now());
        let held = terminal::hold_screen();
        if terminal::is_ours() {
            for effect in std::mem::take(&mut app.effects) {
                match effect {
                    Effect::Redraw => {
                        // A stopped process is not told of a resize.
                        take_size(app);
                        display.forget()
                    }
                    Effect::Mouse(is_on) => terminal::report_the_mouse(is_on)?,
                    Effect::Suspend => is_away = terminal::suspend(),
                    Effect::Copy(text) => terminal::copy(&text)?,
                }
            }
            let mut cells = Cells::empty(app.workspace.panes.area);
            let cursor = screen::draw(app, &mut cells);
            terminal::write(&display.change_to(cells, cursor))?;
        }
        drop(held);
        next = match app.next_tick() {
            Some(due) => events.recv_timeout(due.saturating_duration_since(Instant::now())).ok(),
            None => events.recv().ok(),
        };
    }
}

fn take_size(app: &mut App) {
    let (width, height) = terminal::size();
    app.handle(Event::Input(Input::Resize(width, height)));
}
