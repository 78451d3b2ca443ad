//! Opening a file: a path to type, over the files that it could become.

use std::path::PathBuf;

use crate::render::{Line, Role};
use crate::tui::buffer::Buffer;
use crate::tui::editor::Editor;
use crate::tui::keys::Motion;
use crate::tui::layout::{self, Room};
use crate::tui::paint::{Framed, ScrollBar};
use crate::work::SharedSort;

const PROMPT: &str = "File: ";
/// The line of the path, and the one under it for what went wrong.
const HEAD_LINES: usize = 2;
/// No more entries of a folder are looked at.
const MOST_ENTRIES: usize = 20_000;

/// A path as the user typed it, where `~/` is their home.
pub fn typed_path(text: &str) -> PathBuf {
    let home = text.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    home.unwrap_or_else(|| text.into())
}

pub struct FilePicker {
    typed: Editor,
    /// In the typed folder, those that start as typed. A folder ends in a slash.
    names: Vec<String>,
    cursor: usize,
    top: usize,
    failure: Option<String>,
}

impl FilePicker {
    pub fn new() -> FilePicker {
        let mut picker =
            FilePicker { typed: Editor::new(""), names: Vec::new(), cursor: 0, top: 0, failure: None };
        picker.list();
        picker
    }

    /// The typed folder with its slash, and the start of a name.
    fn parts(&self) -> (&str, &str) {
        let text = self.typed.text();
        text.split_at(text.rfind(std::path::is_separator).map_or(0, |slash| slash + 1))
    }

    fn list(&mut self) {
        let (folder, start) = self.parts();
        let mut names = Vec::new();
        let entries = std::fs::read_dir(typed_path(if folder.is_empty() { "." } else { folder }));
        for entry in entries.into_iter().flatten().flatten().take(MOST_ENTRIES) {
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.starts_with(start) && (!name.starts_with('.') || start.starts_with('.')) {
                names.push(name + if entry.path().is_dir() { "/" } else { "" });
            }
        }
        names.shared_sort();
        names.extend("..".starts_with(start).then(|| "../".to_string()));
        (self.names, self.cursor, self.top, self.failure) = (names, 0, 0, None);
    }

    pub fn edit(&mut self, edit: impl FnOnce(&mut Editor) -> bool) {
        if edit(&mut self.typed) {
            self.list();
        }
    }

    pub fn go(&mut self, motion: Motion, height: usize) {
        let rows = height.saturating_sub(HEAD_LINES);
        self.cursor = motion.moved(self.cursor, self.names.len(), rows);
        self.top = layout::keep_in_view(self.top, self.cursor, rows);
    }

    pub fn click(&mut self, y: usize, height: usize) -> bool {
        let place = (HEAD_LINES..height).contains(&y).then(|| self.top + y - HEAD_LINES);
        place.filter(|&place| place < self.names.len()).map(|place| self.cursor = place).is_some()
    }

    /// Goes into the selected folder, or reads the selected file.
    pub fn accept(&mut self) -> Option<Buffer> {
        let path = self
            .names
            .get(self.cursor)
            .map_or(self.typed.text().to_string(), |name| format!("{}{name}", self.parts().0));
        if typed_path(&path).is_dir() {
            self.typed.replace(&format!("{}/", path.trim_end_matches('/')));
            self.typed.jump((0, usize::MAX));
            self.list();
            return None;
        }
        let opened = match typed_path(&path) {
            // A pipe or a device could keep the explorer waiting for ever.
            path if path.is_file() => Buffer::open(&path),
            _ => Err(format!("There is no file {path}.")),
        };
        opened.map_err(|message| self.failure = message.lines().next().map(String::from)).ok()
    }

    pub fn content(&self, (_, height): Room) -> Framed {
        let rows = height.saturating_sub(HEAD_LINES);
        let mut body = vec![
            Line::new(PROMPT, Role::Key).with(&**self.typed.text(), Role::Text),
            Line::new(self.failure.as_deref().unwrap_or(""), Role::Bad),
        ];
        for (place, name) in self.names.iter().enumerate().skip(self.top).take(rows) {
            body.push(match name.ends_with('/') {
                _ if place == self.cursor => Line::new(format!("▸ {name} "), Role::Selection),
                true => Line::new(format!("  {name}"), Role::Heading),
                false => Line::new(format!("  {name}"), Role::Text),
            });
        }
        Framed {
            title: Line::new("Open a file", Role::Heading),
            body,
            scroll: Some(ScrollBar { top: self.top, shown: rows, all: self.names.len() }),
            cursor: Some((PROMPT.len() + self.typed.screen_cursor().0, 0)),
            ..Framed::default()
        }
    }
}
