//! Pressing keys and reading the screen.

mod by_hand;
pub(super) mod data;
mod files;
mod keys;
mod mouse;
mod panes;
mod reduction;
mod screens;

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyCode, KeyEvent, KeyModifiers};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use tempfile::TempDir;

use super::app::{App, Effect, Settings};
use super::buffer::Buffer;
use super::event::Event;
use super::keys::key_name;
use super::system::recovery::Recovery;
use super::{Theme, screen};
use crate::examples;
use crate::render::Charset;

struct Explorer {
    app: App,
    events: Receiver<Event>,
    folder: TempDir,
}

/// A key by its name in the table of keys.
fn key(name: &str) -> KeyEvent {
    use KeyCode::*;
    let named = [
        Left,
        Right,
        Up,
        Down,
        Enter,
        Esc,
        Tab,
        BackTab,
        Home,
        End,
        PageUp,
        PageDown,
        Backspace,
        Delete,
        Char(' '),
    ];
    let by_name = named.into_iter().map(KeyEvent::from).find(|&key| key_name(key) == name);
    by_name.unwrap_or_else(|| match name.strip_prefix("Ctrl-") {
        Some(letter) => KeyEvent::new(Char(letter.to_lowercase().parse().unwrap()), KeyModifiers::CONTROL),
        None => Char(name.parse().unwrap()).into(),
    })
}

impl Explorer {
    fn new(
        folder: TempDir,
        buffer: Option<Buffer>,
        charset: Charset,
        (width, height): (u16, u16),
    ) -> Explorer {
        let recovery = Recovery::new(folder.path().join("state"));
        let themes = Theme::all(Some("default")).unwrap();
        let settings = Settings {
            themes,
            charset,
            options: Default::default(),
            read_flags: crate::program::read_flags,
            recovery,
            uses_mouse: true,
        };
        let (sender, events) = mpsc::channel();
        let mut explorer = Explorer { app: App::new(settings, buffer, sender), events, folder };
        explorer.send(Input::Resize(width, height)).app.effects.clear();
        explorer
    }

    fn start(folder: TempDir, has_file: bool, size: (u16, u16)) -> Explorer {
        let buffer = has_file.then(|| Buffer::open(&folder.path().join("module.yaml")).unwrap());
        Explorer::new(folder, buffer, Charset::default(), size)
    }

    /// Under the name that it has in a checkout, and with no file.
    fn built_in(name: &str, charset: Charset, size: (u16, u16)) -> Explorer {
        let example = examples::find(name).unwrap();
        let buffer = Buffer::unnamed(&format!("examples/{}", example.name), example.text);
        Explorer::new(TempDir::new().unwrap(), Some(buffer), charset, size)
    }

    fn with_text(text: &str, size: (u16, u16)) -> Explorer {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("module.yaml"), text).unwrap();
        Explorer::start(folder, true, size)
    }

    fn example(name: &str, size: (u16, u16)) -> Explorer {
        Explorer::with_text(examples::find(name).unwrap().text, size)
    }

    fn file(&self) -> PathBuf {
        self.folder.path().join("module.yaml")
    }

    fn send(&mut self, input: Input) -> &mut Self {
        self.app.handle(Event::Input(input));
        self.settle()
    }

    fn settle(&mut self) -> &mut Self {
        self.app.tick(Instant::now());
        while self.app.progress().is_some() {
            self.app.handle(self.events.recv_timeout(Duration::from_secs(60)).expect("a job ends"));
        }
        self
    }

    /// Keys separated by spaces.
    fn press(&mut self, names: &str) -> &mut Self {
        names.split(' ').for_each(|name| _ = self.send(Input::Key(key(name))));
        self
    }

    fn write(&mut self, text: &str) -> &mut Self {
        text.chars().for_each(|c| _ = self.send(Input::Key(KeyCode::Char(c).into())));
        self
    }

    /// Types an operation at the prompt.
    fn operate(&mut self, text: &str) -> &mut Self {
        self.press(":").send(Input::Paste(text.into())).press("Enter")
    }

    /// Fails unless the screen has `text`, which may be broken across lines.
    #[track_caller]
    fn says(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        let mut rest = screen.as_str();
        for word in text.split(' ') {
            rest = rest.split_once(word).unwrap_or_else(|| panic!("no `{text}` in\n{screen}")).1;
        }
        self
    }

    fn screen(&self) -> String {
        let mut terminal = Terminal::new(TestBackend::new(
            self.app.workspace.panes.area.width,
            self.app.workspace.panes.area.height,
        ))
        .unwrap();
        let frame = terminal.draw(|frame| screen::draw(&self.app, frame)).unwrap();
        let rows = frame.buffer.content.chunks(usize::from(frame.area.width).max(1));
        rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_string() + "\n")
            .collect()
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no `{text}` in\n{screen}");
        self
    }

    #[track_caller]
    fn hides(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(!screen.contains(text), "`{text}` in\n{screen}");
        self
    }
}

const SMALL: (u16, u16) = (80, 24);
const LARGE: (u16, u16) = (140, 45);
