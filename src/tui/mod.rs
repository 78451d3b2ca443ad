//! The explorer.
//!
//! Events change an [`App`], and [`draw`] shows it. Whatever may take time runs on a [`worker`].

mod app;
mod draw;
mod editor;
mod jobs;
mod keys;
mod layout;
mod list;
mod player;
mod system;
mod theme;
mod worker;

#[cfg(test)]
mod tests;

use std::io;
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use self::app::{App, Buffer, Effect, Job, Settings};
use self::system::recovery::{self, Recovery};
use self::system::terminal::{self, Output};
pub use self::theme::Theme;
use crate::format::Options;
use crate::render::Charset;

/// A frame waits this long for results that are about to come, so that small modules do not flicker.
const PATIENCE: Duration = Duration::from_millis(5);

pub enum Event {
    Input(crossterm::event::Event),
    /// Text keys that came all at once, with `\n` for each line break.
    Burst(String),
    /// The process was stopped, and has the terminal again.
    Resumed,
    /// The process was asked to stop, but nothing could start it again.
    NoShell,
    /// From the job with this ticket.
    Result(Job, u64, jobs::Message),
    FileChanged,
    /// A signal or a hang-up, with the exit status.
    End(i32),
}

/// Fails with a message only before the terminal is taken over.
pub fn run(
    file: Option<&Path>,
    options: Options,
    charset: Charset,
    theme: Option<&str>,
) -> Result<(), String> {
    let settings = Settings {
        themes: Theme::all(theme)?,
        charset,
        options,
        recovery: Recovery::new(recovery::default_folder()),
    };
    let (recovery, (sender, events)) = (settings.recovery.clone(), mpsc::channel());
    let mut app = App::new(settings, file.map(Buffer::open).transpose()?, sender.clone());
    terminal::take_over(&sender, &recovery)
        .map_err(|error| format!("intmult-tui: cannot use the terminal: {error}"))?;
    match converse(&mut app, &events) {
        Ok(None) => terminal::give_back(&recovery),
        Ok(Some(status)) => terminal::abandon(&recovery, status),
        Err(_) => {
            // The terminal is gone, but keys that arrived before that still count.
            while let Ok(event @ (Event::Input(_) | Event::Burst(_) | Event::Result(..))) =
                events.recv_timeout(PATIENCE)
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
    // Its destructor would panic on a terminal that is gone.
    let mut terminal = std::mem::ManuallyDrop::new(Terminal::new(CrosstermBackend::new(Output::default()))?);
    let size = terminal.size()?;
    app.resize(size.width, size.height);
    let mut next = None;
    loop {
        let deadline = Instant::now() + PATIENCE;
        let wait = |app: &App| {
            events.recv_timeout(if app.expects_quick_results() {
                deadline.saturating_duration_since(Instant::now())
            } else {
                Duration::ZERO
            })
        };
        while let Some(event) = next.take().or_else(|| wait(app).ok()) {
            if let Event::End(status) = event {
                return Ok(Some(status));
            }
            app.handle(event);
            if app.has_quit {
                return Ok(None);
            }
        }
        app.tick(Instant::now());
        let screen = terminal::hold_screen();
        for effect in std::mem::take(&mut app.effects) {
            match effect {
                Effect::Redraw => {
                    // A stopped process is not told of a resize.
                    let size = terminal.size()?;
                    app.resize(size.width, size.height);
                    terminal.clear()?
                }
                Effect::Suspend => terminal::suspend(),
                Effect::Copy(text) => terminal::copy(&text)?,
            }
        }
        terminal.draw(|frame| draw::draw(app, frame))?;
        drop(screen);
        next = match app.next_tick() {
            Some(due) => events.recv_timeout(due.saturating_duration_since(Instant::now())).ok(),
            None => events.recv().ok(),
        };
    }
}
