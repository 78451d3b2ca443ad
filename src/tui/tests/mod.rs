//! Pressing keys and reading the screen.

mod algebra;
mod building;
mod by_hand;
pub(super) mod data;
mod export;
mod family;
mod files;
mod images;
mod keys;
mod mouse;
mod palette;
mod panes;
mod readings;
mod reduction;
mod screens;

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::{Margin, Rect};
use tempfile::TempDir;

use super::app::{App, Effect, Settings};
use super::buffer::Buffer;
use super::event::Event;
use super::keys::key_name;
use super::screen;
use super::system::recovery::Recovery;
use super::theme::Theme;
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
        Explorer::with_bytes(text.as_bytes(), size)
    }

    fn with_bytes(bytes: &[u8], size: (u16, u16)) -> Explorer {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("module.yaml"), bytes).unwrap();
        Explorer::start(folder, true, size)
    }

    fn example(name: &str, size: (u16, u16)) -> Explorer {
        Explorer::with_text(examples::find(name).unwrap().text, size)
    }

    fn text(&self) -> String {
        self.app.workspace.panes.module.editor().text().to_string()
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

    /// Types an operation at the prompt, and closes that.
    fn operate(&mut self, text: &str) -> &mut Self {
        self.press(":").send(Input::Paste(text.into())).press("Enter Esc")
    }

    /// Does the first action that the palette finds for `query`.
    fn choose(&mut self, query: &str) -> &mut Self {
        self.press("?").send(Input::Paste(query.into())).press("Enter")
    }

    /// Has `w` write a file of this name, and reads it.
    fn export(&mut self, name: &str) -> String {
        let path = self.folder.path().join(name);
        self.press("w").send(Input::Paste(path.display().to_string())).press("Enter").shows("Wrote");
        std::fs::read_to_string(path).unwrap()
    }

    /// Fails unless one pane, or what stands outside the panes, has these whole words one after the other.
    /// Only the spaces and line breaks between them may differ.
    #[track_caller]
    fn says(&mut self, text: &str) -> &mut Self {
        assert!(self.has_passage(text), "no `{text}` in\n{}", self.screen());
        self
    }

    fn has_passage(&self, text: &str) -> bool {
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let wanted = squeezed(text);
        let splits_a_word = |outer: Option<char>, inner: Option<char>| {
            outer.is_some_and(char::is_alphanumeric) && inner.is_some_and(char::is_alphanumeric)
        };
        self.passages().iter().map(|passage| squeezed(passage)).any(|passage| {
            passage.match_indices(&wanted).any(|(start, _)| {
                !splits_a_word(passage[..start].chars().next_back(), wanted.chars().next())
                    && !splits_a_word(
                        passage[start + wanted.len()..].chars().next(),
                        wanted.chars().next_back(),
                    )
            })
        })
    }

    /// The text inside each frame on the screen, and the text under them. Within a frame, prose may stand
    /// in a column beside a drawing, so the text from each column at which a word starts counts too.
    fn passages(&self) -> Vec<String> {
        let cells = self.cells();
        let text_in = |area: Rect| -> String {
            let row =
                |row: Rect| row.positions().map(|at| cells[at].symbol()).chain([" "]).collect::<String>();
            area.intersection(cells.area).rows().map(row).collect()
        };
        let frames = match self.app.workspace.dialog.as_ref().and_then(|dialog| dialog.frame(cells.area)) {
            Some(frame) => vec![frame],
            _ => self.app.workspace.panes.arrangement().frames.into_iter().map(|(_, frame)| frame).collect(),
        };
        let footer = (1..cells.area.height).rfind(|&y| cells[(0, y)].symbol() != " ").map_or(1, |y| y + 1);
        let mut passages = vec![text_in(Rect { y: footer, ..cells.area })];
        for inside in frames.into_iter().map(|frame| frame.inner(Margin::new(1, 1))) {
            let is_gap = |x: u16, y: u16| cells[(x - 1, y)].symbol() == " " && cells[(x, y)].symbol() != " ";
            passages.push(text_in(inside));
            for x in inside.x + 1..inside.right() {
                let rows: Vec<u16> = (inside.y..inside.bottom()).collect();
                for run in rows.split(|&y| !is_gap(x, y)).filter(|run| run.len() > 1) {
                    passages.push(text_in(Rect::new(x, run[0], inside.right() - x, run.len() as u16)));
                }
            }
        }
        passages
    }

    fn cells(&self) -> ratatui::buffer::Buffer {
        let mut cells = ratatui::buffer::Buffer::empty(self.app.workspace.panes.area);
        screen::draw(&self.app, &mut cells);
        cells
    }

    fn screen(&self) -> String {
        let cells = self.cells();
        let rows = cells.content.chunks(usize::from(cells.area.width).max(1));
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

#[test]
fn a_passage_is_whole_words_in_one_pane() {
    let explorer = Explorer::example("d4", SMALL);
    assert!(explorer.has_passage("comes back out: a direct summand."), "over a line break");
    assert!(explorer.has_passage("▸ [{1,4},3] ✓ ✓ ✓ 1"));
    for false_passage in ["3 k ▸ [{1,4},3]", "V_I is once", "ummand once", "V_I is a summand once. stage 7"]
    {
        assert!(!explorer.has_passage(false_passage), "{false_passage}");
    }
}
