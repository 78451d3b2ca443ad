//! The text being edited. This is the only module that knows `tui-textarea`.
//!
//! Its history splits a paste into steps and can panic on undo (rhysd/tui-textarea#121), and its widget
//! counts lines in 16 bits and passes control characters on. So it does the editing alone.

mod signs;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_textarea::{CursorMove, TextArea};

use self::signs::Sign;
pub use self::signs::signs;
use super::keys::Motion;

/// The spaces in one step of indentation.
const STEP: u8 = 2;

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

/// The spaces that start the line after `line`: its own, and a step more if it opens a block with a colon.
fn indentation_after(line: &str) -> String {
    let start = |skipped: &[char]| line.len() - line.trim_start_matches(skipped).len();
    let before_comment = if line.starts_with('#') { "" } else { line.split(" #").next().unwrap_or(line) };
    // The key of an item in a list starts after the dash.
    let key = if line.trim_start().starts_with("- ") { start(&[' ', '-']) } else { start(&[' ']) };
    " ".repeat(if before_comment.trim_end().ends_with(':') { key + usize::from(STEP) } else { start(&[' ']) })
}

fn text_area(text: &str) -> TextArea<'static> {
    let mut area = TextArea::new(text.split('\n').map(String::from).collect());
    area.set_max_histories(0);
    area.set_tab_length(STEP);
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
        (
            signs(&self.lines()[line]).take_while(|sign| sign.column < column).map(|sign| sign.width).sum(),
            line,
        )
    }

    /// The inverse of [`Editor::screen_cursor`].
    pub fn jump_on_screen(&mut self, (column, line): (usize, usize)) {
        let line = line.min(self.lines().len() - 1);
        let mut passed = 0;
        let is_after = |sign: &Sign| {
            passed += sign.width;
            passed > column
        };
        let place = signs(&self.lines()[line]).find(is_after).map_or(usize::MAX, |sign| sign.column);
        self.jump((line, place));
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
        // The text area jumps by 16 bits, and a step takes the time of a whole line. But its cursor follows
        // text that is written again.
        let head: String = self.lines()[line].chars().take(column).collect();
        let (head, cut) = (head.trim_end_matches('\r'), self.area.yank_text());
        self.area.delete_str(head.chars().count());
        self.area.insert_str(head);
        self.area.set_yank_text(cut);
    }

    pub fn navigate(&mut self, motion: Motion, page: usize) {
        self.area.cancel_selection();
        self.move_cursor(motion, page);
    }

    /// Extends the selection, if there is one.
    fn move_cursor(&mut self, motion: Motion, page: usize) {
        let (line, column) = self.cursor();
        let target = motion.moved(line, self.lines().len(), page);
        match motion {
            Motion::Left => self.area.move_cursor(CursorMove::Back),
            Motion::Right => self.area.move_cursor(CursorMove::Forward),
            _ if self.area.is_selecting() || target.abs_diff(line) <= 1 => {
                let step = if target < line { CursorMove::Up } else { CursorMove::Down };
                (0..target.abs_diff(line)).for_each(|_| self.area.move_cursor(step));
            }
            _ => self.jump((target, column)),
        }
        self.leave_sign(motion == Motion::Right);
    }

    /// Moves a cursor that stands within a sign to its start, or `forwards` to its end.
    fn leave_sign(&mut self, forwards: bool) {
        let (line, column) = self.cursor();
        let text = &self.lines()[line];
        let edges = signs(text).map(|sign| sign.column).chain([text.chars().count()]);
        let steps = if forwards {
            edges.filter_map(|edge| edge.checked_sub(column)).next()
        } else {
            edges.map_while(|edge| column.checked_sub(edge)).last()
        };
        for _ in 0..steps.unwrap_or(0) {
            self.area.move_cursor(if forwards { CursorMove::Forward } else { CursorMove::Back });
        }
    }

    /// Applies a key, and says whether the text changed. So do the other edits.
    pub fn press(&mut self, key: KeyEvent, page: usize) -> bool {
        let is_plain = !key.modifiers.contains(KeyModifiers::CONTROL);
        let is_modified = match (key.code, is_plain) {
            (KeyCode::PageUp | KeyCode::PageDown, _) => {
                if !key.modifiers.contains(KeyModifiers::SHIFT) {
                    self.area.cancel_selection();
                } else if !self.area.is_selecting() {
                    self.area.start_selection();
                }
                self.move_cursor(
                    if key.code == KeyCode::PageUp { Motion::PageUp } else { Motion::PageDown },
                    page,
                );
                false
            }
            // Here the text area would scroll its own widget.
            // With nothing cut, the text area would drop the selection and report no change.
            (KeyCode::Char('v'), false) => !self.area.yank_text().is_empty() && self.area.paste(),
            // A line feed, which is how text pasted without brackets breaks its lines.
            (KeyCode::Char('j'), false) => self.area.insert_str("\n"),
            (KeyCode::Enter, _) => self.area.insert_str(self.as_typed("\r")),
            _ => self.area.input(key),
        };
        if !is_modified {
            self.leave_sign(matches!(key.code, KeyCode::Right | KeyCode::Char('f')));
        }
        let is_letter = is_plain && matches!(key.code, KeyCode::Char(c) if c.is_alphanumeric());
        self.is_in_word &= is_letter;
        let is_changed = is_modified && self.record();
        self.is_in_word = is_changed && is_letter;
        is_changed
    }

    /// `text` as it would stand if it were typed at the cursor, with Enter for each CR.
    pub fn as_typed(&self, text: &str) -> String {
        let (line, column) = self.selection().map_or(self.cursor(), |(start, _)| start);
        let mut typed: String = self.lines()[line].chars().take(column).collect();
        let (before, mut line_start) = (typed.len(), 0);
        for c in text.chars() {
            if c == '\r' {
                let indentation = indentation_after(&typed[line_start..]);
                line_start = typed.len() + 1;
                typed += &format!("\n{indentation}");
            } else {
                typed.push(c);
            }
        }
        typed.split_off(before)
    }

    pub fn paste(&mut self, text: &str) -> bool {
        self.is_in_word = false;
        self.area.insert_str(text.replace("\r\n", "\n").replace('\r', "\n"));
        self.record()
    }

    /// Replaces all the text, as one step that can be undone.
    pub fn replace(&mut self, text: &str) -> bool {
        let cursor = self.cursor();
        self.fill_area(text);
        self.is_in_word = false;
        self.jump(cursor);
        self.is_in_replacement = self.record();
        self.is_in_replacement
    }

    /// Like [`Editor::replace`], but joins the step of the replacement just before, if that made one.
    /// A step that then changes nothing disappears.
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
    pub fn last_change(&self) -> Option<(Place, Place)> {
        self.last_change.as_ref().map(|bytes| (self.place_of(bytes.start), self.place_of(bytes.end)))
    }

    fn place_of(&self, byte: usize) -> Place {
        let head = &self.text[..byte];
        (head.matches('\n').count(), head.rsplit('\n').next().map_or(0, |line| line.chars().count()))
    }

    /// What was cut stays, to be put back.
    fn fill_area(&mut self, text: &str) {
        let cut = self.area.yank_text();
        self.area = text_area(text);
        self.area.set_yank_text(cut);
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
        self.fill_area(&self.text.clone());
        self.is_in_word = false;
        self.is_in_replacement = false;
        self.last_change = Some(start..end);
        self.jump(self.place_of(end));
        true
    }
}
