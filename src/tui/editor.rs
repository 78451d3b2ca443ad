//! The text being edited. This is the only module that knows `tui-textarea`.
//!
//! Its history splits a paste into steps and can panic on undo (rhysd/tui-textarea#121), and its widget
//! counts lines in 16 bits and passes control characters on. So it does the editing alone.

use std::ops::Range;
use std::sync::Arc;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_textarea::{CursorMove, TextArea};

use unicode_width::UnicodeWidthStr;

use super::keys::Motion;
use crate::format::printable;

/// (line, character), from 0.
pub type Place = (usize, usize);

/// At byte `start`, `removed` gave way to `inserted`.
struct Edit {
    start: usize,
    removed: String,
    inserted: String,
}

impl Edit {
    /// What `text` was before this edit.
    fn taken_back(&self, text: &str) -> String {
        [&text[..self.start], &self.removed, &text[self.start + self.inserted.len()..]].concat()
    }
}

pub struct Editor {
    area: TextArea<'static>,
    text: Arc<str>,
    done: Vec<Edit>,
    undone: Vec<Edit>,
    /// Whether the last edit was a letter typed, which the next letter joins in one undo step.
    is_in_word: bool,
    /// Whether the newest step is the work of the last replacement, so that another may join it.
    is_in_replacement: bool,
    /// The bytes of `text` that the last step, undo or redo put there.
    last_change: Option<Range<usize>>,
}

/// How a character of the text shows.
pub fn shown(c: char) -> String {
    if c == '\t' { "    ".to_string() } else { printable(c.encode_utf8(&mut [0; 4])).into_owned() }
}

fn shown_width(c: char) -> usize {
    if matches!(c, ' '..='~') { 1 } else { shown(c).width() }
}

fn text_area(text: &str) -> TextArea<'static> {
    let mut area = TextArea::new(text.split('\n').map(String::from).collect());
    area.set_max_histories(0);
    area.set_tab_length(2);
    area
}

impl Editor {
    pub fn new(text: &str) -> Editor {
        Editor {
            area: text_area(text),
            text: text.into(),
            done: Vec::new(),
            undone: Vec::new(),
            is_in_word: false,
            is_in_replacement: false,
            last_change: None,
        }
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    pub fn lines(&self) -> &[String] {
        self.area.lines()
    }

    pub fn cursor(&self) -> Place {
        self.area.cursor()
    }

    /// The cursor's column on the screen, and its line.
    pub fn screen_cursor(&self) -> (usize, usize) {
        let (line, column) = self.cursor();
        (self.lines()[line].chars().take(column).map(shown_width).sum(), line)
    }

    /// The inverse of [`Editor::screen_cursor`].
    pub fn jump_on_screen(&mut self, (column, line): (usize, usize)) {
        let line = line.min(self.lines().len() - 1);
        let mut passed = 0;
        let is_before = |c: &char| {
            passed += shown_width(*c);
            passed <= column
        };
        self.jump((line, self.lines()[line].chars().take_while(is_before).count()));
    }

    pub fn selection(&self) -> Option<(Place, Place)> {
        self.area.selection_range()
    }

    pub fn jump(&mut self, (line, column): Place) {
        self.area.cancel_selection();
        let line = line.min(self.lines().len() - 1);
        let short = |value: usize| u16::try_from(value).unwrap_or(u16::MAX);
        self.area.move_cursor(CursorMove::Jump(short(line), 0));
        for _ in self.cursor().0..line {
            self.area.move_cursor(CursorMove::Down);
        }
        if line == usize::from(short(line)) {
            self.area.move_cursor(CursorMove::Jump(short(line), short(column)));
        } else {
            for _ in 0..column.min(self.lines()[line].chars().count()) {
                self.area.move_cursor(CursorMove::Forward);
            }
        }
    }

    pub fn navigate(&mut self, motion: Motion, page: usize) {
        let (line, column) = self.cursor();
        self.area.cancel_selection();
        match motion {
            Motion::Left => self.area.move_cursor(CursorMove::Back),
            Motion::Right => self.area.move_cursor(CursorMove::Forward),
            Motion::Up => self.area.move_cursor(CursorMove::Up),
            Motion::Down => self.area.move_cursor(CursorMove::Down),
            _ => self.jump((motion.moved(line, self.lines().len(), page), column)),
        }
    }

    /// Applies a key, and says whether the text changed. So do the other edits.
    pub fn press(&mut self, key: KeyEvent, page: usize) -> bool {
        let is_plain = !key.modifiers.contains(KeyModifiers::CONTROL);
        let is_modified = match (key.code, is_plain) {
            (KeyCode::PageUp | KeyCode::PageDown, _) => {
                self.navigate(
                    if key.code == KeyCode::PageUp { Motion::PageUp } else { Motion::PageDown },
                    page,
                );
                false
            }
            // Here the text area would scroll its own widget.
            (KeyCode::Char('v'), false) => self.area.paste(),
            // A line feed, which is how text pasted without brackets breaks its lines.
            (KeyCode::Char('j'), false) => self.area.insert_str("\n"),
            (KeyCode::Enter, _) => {
                let (line, column) = self.cursor();
                let indent = self.lines()[line].chars().take(column).take_while(|&c| c == ' ').count();
                self.area.insert_str(format!("\n{}", " ".repeat(indent)))
            }
            _ => self.area.input(key),
        };
        let is_letter = is_plain && matches!(key.code, KeyCode::Char(c) if c.is_alphanumeric());
        self.is_in_word &= is_letter;
        let is_changed = is_modified && self.record();
        self.is_in_word = is_changed && is_letter;
        is_changed
    }

    pub fn paste(&mut self, text: &str) -> bool {
        self.is_in_word = false;
        self.area.insert_str(text.replace("\r\n", "\n").replace('\r', "\n"));
        self.record()
    }

    /// Replaces all the text, as one step that can be undone.
    pub fn replace(&mut self, text: &str) -> bool {
        let cursor = self.cursor();
        self.area = text_area(text);
        self.is_in_word = false;
        self.jump(cursor);
        self.is_in_replacement = self.record();
        self.is_in_replacement
    }

    /// Like [`Editor::replace`], but joins the step of the replacement just before, if that made one.
    /// A step that then changes nothing disappears.
    #[allow(dead_code)]
    pub fn replace_again(&mut self, text: &str) -> bool {
        if *self.text == *text {
            return false;
        }
        if let Some(edit) = self.done.pop_if(|_| self.is_in_replacement) {
            self.text = edit.taken_back(&self.text).into();
            self.last_change = Some(edit.start..edit.start + edit.removed.len());
        }
        self.replace(text);
        true
    }

    /// Where the newest step, or the one just undone or redone, put its text: the start, and past the end.
    #[allow(dead_code)]
    pub fn last_change(&self) -> Option<(Place, Place)> {
        self.last_change.as_ref().map(|bytes| (self.place_of(bytes.start), self.place_of(bytes.end)))
    }

    fn place_of(&self, byte: usize) -> Place {
        let head = &self.text[..byte];
        (head.matches('\n').count(), head.rsplit('\n').next().map_or(0, |line| line.chars().count()))
    }

    /// Notes how the text area now differs from `text`.
    fn record(&mut self) -> bool {
        let new: Arc<str> = self.lines().join("\n").into();
        let old = std::mem::replace(&mut self.text, new.clone());
        if old == new {
            return false;
        }
        let is_boundary = |old_place: usize, new_place: usize| {
            old.is_char_boundary(old_place) && new.is_char_boundary(new_place)
        };
        let shared = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
        let start = (0..=shared).rfind(|&place| is_boundary(place, place)).unwrap_or(0);
        let shared =
            old[start..].bytes().rev().zip(new[start..].bytes().rev()).take_while(|(a, b)| a == b).count();
        let tail =
            (0..=shared).rfind(|&length| is_boundary(old.len() - length, new.len() - length)).unwrap_or(0);
        let (removed, inserted) = (&old[start..old.len() - tail], &new[start..new.len() - tail]);
        self.undone.clear();
        self.is_in_replacement = false;
        match self.done.last_mut() {
            Some(last)
                if self.is_in_word && removed.is_empty() && last.start + last.inserted.len() == start =>
            {
                last.inserted += inserted
            }
            _ => self.done.push(Edit { start, removed: removed.into(), inserted: inserted.into() }),
        }
        self.last_change = self.done.last().map(|edit| edit.start..edit.start + edit.inserted.len());
        true
    }

    /// One step back in the history, or `forwards`.
    pub fn travel(&mut self, forwards: bool) -> bool {
        let (from, to) =
            if forwards { (&mut self.undone, &mut self.done) } else { (&mut self.done, &mut self.undone) };
        let Some(edit) = from.pop() else { return false };
        self.text = edit.taken_back(&self.text).into();
        let Edit { start, removed, inserted } = edit;
        let end = start + removed.len();
        to.push(Edit { start, removed: inserted, inserted: removed });
        self.area = text_area(&self.text);
        self.is_in_word = false;
        self.is_in_replacement = false;
        self.last_change = Some(start..end);
        self.jump(self.place_of(end));
        true
    }
}
