//! The explorer's state, and what events do to it.

mod actions;
mod buffer;
mod dialogs;
mod export;
mod files;
mod matrix;
mod poset;
mod results;

use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyEvent, KeyEventKind};
use ratatui::layout::Rect;

pub use self::buffer::Buffer;
pub use self::dialogs::{Mode, Prompt, Purpose, Sequel};
pub use self::matrix::MatrixPane;
pub use self::poset::{Overlay, PosetPane};
pub use self::results::{Job, Results, Status};
use super::keys::{self, Pane, Scope};
use super::list::IntervalList;
use super::system::input;
use super::system::recovery::{Draft, Recovery};
use super::system::storage;
use super::system::watch::Watch;
use super::worker::Lane;
use super::{Event, Theme, draw, layout};
use crate::examples;
use crate::format::Options;
use crate::linalg::Field;
use crate::poset::Interval;
use crate::render::{Charset, Line, Role};

/// How often progress is redrawn.
const PROGRESS_BEAT: Duration = Duration::from_millis(100);

pub struct Settings {
    /// The one in use comes first.
    pub themes: Vec<Theme>,
    pub charset: Charset,
    pub options: Options,
    pub recovery: Recovery,
}

/// Something for the terminal to do besides drawing.
pub enum Effect {
    Redraw,
    Suspend,
    Copy(String),
}

pub struct App {
    pub settings: Settings,
    pub screen: Rect,
    pub focus: Pane,
    pub is_zoomed: bool,
    pub mode: Mode,
    /// Shown in the footer until the next key.
    pub notice: Option<Line>,
    pub effects: Vec<Effect>,
    pub has_quit: bool,

    pub buffer: Buffer,
    /// The module while its remainder is open, or the other way round.
    pub shelved: Option<Buffer>,
    /// The field chosen by key, over both the file's and the command line's.
    pub field: Option<Field>,
    pub status: Status,
    /// Those of the last valid text.
    pub results: Option<Results>,
    pub selected: Option<Interval>,
    pub poset: PosetPane,
    pub list: IntervalList,
    pub matrix: MatrixPane,

    /// The file that the program was started with.
    origin: Option<PathBuf>,
    /// What earlier runs left, still to be offered.
    leftovers: Vec<(PathBuf, Draft)>,
    /// The field that cycling started from.
    home_field: Option<Field>,
    events: Sender<Event>,
    lanes: [Lane; Job::COUNT],
    watcher: Option<Watch>,
    flush_due: Option<Instant>,
    reload_due: Option<Instant>,
}

impl App {
    /// Without a buffer, starts at the picker of examples.
    pub fn new(settings: Settings, buffer: Option<Buffer>, events: Sender<Event>) -> App {
        let (origin, has_file) = (
            buffer.as_ref().and_then(|buffer| buffer.path.as_deref().map(storage::resolve)),
            buffer.is_some(),
        );
        let mut app = App {
            leftovers: settings.recovery.left_for(origin.as_deref()),
            settings,
            screen: Rect::new(0, 0, 80, 24),
            focus: Pane::Intervals,
            is_zoomed: false,
            mode: Mode::Normal,
            notice: None,
            effects: Vec::new(),
            has_quit: false,
            buffer: Buffer::unnamed("", ""),
            shelved: None,
            field: None,
            status: Status::Reading,
            results: None,
            selected: None,
            poset: PosetPane::default(),
            list: IntervalList::new(),
            matrix: MatrixPane::default(),
            origin,
            home_field: None,
            events,
            lanes: std::array::from_fn(|_| Lane::new()),
            watcher: None,
            flush_due: None,
            reload_due: None,
        };
        app.open(buffer.unwrap_or_else(|| Buffer::example(&examples::ALL[0])));
        app.offer_leftover(if has_file { Mode::Normal } else { Mode::Picker(0) });
        app
    }

    pub fn resize(&mut self, width: u16, height: u16) {
        self.screen = Rect::new(0, 0, width, height);
        self.refresh();
    }

    /// The room inside a pane, or what it would have if it showed.
    pub fn room(&self, pane: Pane) -> (usize, usize) {
        let frame = |focus: Pane| layout::panes(self.screen, focus, self.is_zoomed)[pane as usize];
        layout::size(layout::inside(frame(self.focus).or_else(|| frame(pane)).unwrap_or_default()))
    }

    pub fn scope(&self) -> Scope {
        match self.mode {
            Mode::Normal => Scope::Pane(self.focus),
            Mode::Typing => Scope::Typing,
            Mode::Prompt(_) => Scope::Prompt,
            Mode::Help(_) => Scope::Help,
            Mode::Picker(_) => Scope::Picker,
            Mode::Unsaved(_) => Scope::Unsaved,
            Mode::Overwrite(..) => Scope::Overwrite,
            Mode::Recover { .. } => Scope::Recover,
        }
    }

    fn notify(&mut self, text: impl AsRef<str>, role: Role) {
        self.notice = Some(Line::prose(text, role));
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Input(Input::Key(key)) if key.kind != KeyEventKind::Release => {
                input::as_meant(key).for_each(|key| self.press(key))
            }
            Event::Input(Input::Paste(text)) => self.paste(&text),
            Event::Input(Input::Resize(width, height)) => self.resize(width, height),
            Event::Burst(text) => self.take_burst(&text),
            Event::Resumed => self.effects.push(Effect::Redraw),
            Event::NoShell => self.notify("There is no shell to go back to; q quits.", Role::Text),
            Event::Input(_) | Event::End(_) => {}
            Event::Result(job, ticket, message) => self.receive(job, ticket, message),
            // Another program may still be writing.
            Event::FileChanged => self.reload_due = Some(Instant::now() + Duration::from_millis(80)),
        }
        self.refresh();
    }

    /// Text that came all at once: keys held up by a slow link, or a paste without brackets.
    fn take_burst(&mut self, text: &str) {
        for (place, c) in text.char_indices() {
            let is_paste = match self.mode {
                Mode::Typing => input::is_too_fast_for_typing(&text[place..]),
                Mode::Normal => place == 0 && input::looks_like_a_file(text),
                _ => false,
            };
            if is_paste {
                return self.paste(&text[place..]);
            }
            self.press(input::key_of(c));
        }
    }

    fn press(&mut self, key: KeyEvent) {
        self.notice = None;
        let page = self.room(Pane::Module).1;
        match (keys::action(self.scope(), key), &self.mode) {
            (Some(action), _) => self.apply(action),
            (None, Mode::Prompt(_)) => self.edit_prompt(|editor| editor.press(key, 1)),
            (None, Mode::Typing) => self.edit(|editor| editor.press(key, page)),
            (None, _) => {}
        }
    }

    fn paste(&mut self, text: &str) {
        match self.mode {
            Mode::Prompt(_) => {
                self.edit_prompt(|editor| editor.paste(&text.trim().replace(['\r', '\n'], " ")))
            }
            Mode::Typing | Mode::Normal if self.focus == Pane::Module => {
                self.mode = Mode::Typing;
                self.edit(|editor| editor.paste(text));
            }
            _ => self.notify("To paste, first press 2 for the module, or g for an interval.", Role::Warning),
        }
    }

    /// Brings all that follows from the rest of the state up to date.
    fn refresh(&mut self) {
        self.request_detail();
        self.refresh_poset();
        let rows = draw::list_rows(self.room(Pane::Intervals).1);
        self.list.top = layout::keep_in_view(self.list.top, self.list.cursor, rows)
            .min(self.list.length().saturating_sub(rows));
        let (room, cursor) = (draw::text_room(self), draw::cursor_position(&self.buffer.editor));
        let scroll = &mut self.buffer.scroll;
        *scroll = (
            layout::keep_in_view(scroll.0, cursor.0, room.1),
            if cursor.1 < room.0 { 0 } else { layout::keep_in_view(scroll.1, cursor.1, room.0) },
        );
    }

    /// Does what is due by the clock.
    pub fn tick(&mut self, now: Instant) {
        if self.reload_due.take_if(|due| *due <= now).is_some() {
            self.reload();
        }
        if self.flush_due.take_if(|due| *due <= now).is_some() {
            let recovery = self.settings.recovery.clone();
            std::thread::spawn(move || recovery.flush());
        }
        self.tick_matrix(now);
        self.refresh();
    }

    /// When the clock next matters. `None` while the explorer is idle.
    pub fn next_tick(&self) -> Option<Instant> {
        let progress = self.is_busy().then(|| Instant::now() + PROGRESS_BEAT);
        [progress, self.flush_due, self.reload_due, self.matrix.next_tick()].into_iter().flatten().min()
    }
}
