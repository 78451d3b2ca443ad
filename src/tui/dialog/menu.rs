//! A short list to choose from: the ways to read a file, or the parameter that varies.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::render::{Line, Page, Role};
use crate::tui::keys::Motion;
use crate::tui::layout::{self, Room};
use crate::tui::paint::{Framed, wrapped};

const WIDEST: u16 = 100;

/// What taking a row does.
#[derive(Clone)]
pub enum Outcome {
    /// Adds these, as they are typed in a shell.
    Flags(String),
    /// Takes back all options that were changed since the file was opened.
    AsOpened,
    Vary(String),
}

pub struct Menu {
    title: &'static str,
    head: Page,
    /// Never empty.
    rows: Vec<(String, Outcome)>,
    cursor: usize,
}

impl Menu {
    /// `None` if there is nothing to choose.
    pub fn new(title: &'static str, mut head: Page, rows: Vec<(String, Outcome)>) -> Option<Menu> {
        head.push(Line::default());
        (!rows.is_empty()).then_some(Menu { title, head, rows, cursor: 0 })
    }

    /// As high as its content, in the middle of `body`.
    pub fn frame(&self, body: Rect) -> Rect {
        let width = body.width.min(WIDEST);
        let inside = layout::inside(Rect { width, ..body });
        let lines = wrapped(&self.head, inside.width.into()).len()
            + self.rows.len() * self.lines_in_row(inside.width.into())
            + 2;
        let height = u16::try_from(lines).unwrap_or(u16::MAX).min(body.height);
        Rect::new(body.x + (body.width - width) / 2, body.y + (body.height - height) / 3, width, height)
    }

    fn widest_words(&self) -> usize {
        self.rows.iter().map(|(words, _)| words.width()).max().unwrap_or(0) + 4
    }

    /// The flags stand beside the words, or else under them.
    fn lines_in_row(&self, width: usize) -> usize {
        let is_too_long = |(_, outcome): &(String, Outcome)| matches!(outcome, Outcome::Flags(flags) if self.widest_words() + flags.width() > width);
        1 + usize::from(self.rows.iter().any(is_too_long))
    }

    /// What has room of the words above the rows, and the first row in view.
    fn fitted(&self, (width, height): Room) -> (Page, usize) {
        let mut head = wrapped(&self.head, width);
        let lines = self.lines_in_row(width);
        head.truncate(height.saturating_sub(lines * self.rows.len()).max(height / 3));
        let top = layout::keep_in_view(0, self.cursor, (height - head.len()) / lines);
        (head, top)
    }

    pub fn go(&mut self, motion: Motion) {
        self.cursor = motion.moved(self.cursor, self.rows.len(), 1);
    }

    /// Selects the row in line `y`, and says whether there is one.
    pub fn click(&mut self, y: usize, room: Room) -> bool {
        let (head, top) = self.fitted(room);
        let place = y
            .checked_sub(head.len())
            .map(|line| top + line / self.lines_in_row(room.0))
            .filter(|&place| place < self.rows.len());
        self.cursor = place.unwrap_or(self.cursor);
        place.is_some()
    }

    pub fn outcome(&self) -> Outcome {
        self.rows[self.cursor].1.clone()
    }

    pub fn content(&self, room: Room) -> Framed {
        let (mut body, top) = self.fitted(room);
        for (place, (words, outcome)) in self.rows.iter().enumerate().skip(top) {
            let mut line = match place == self.cursor {
                true => Line::new(format!("▸ {words} "), Role::Selection),
                false => Line::new(format!("  {words} "), Role::Text),
            };
            if self.lines_in_row(room.0) > 1 {
                body.push(std::mem::replace(&mut line, Line::new("    ", Role::Text)).fitted(room.0));
            } else {
                line.pad_to(self.widest_words());
            }
            if let Outcome::Flags(flags) = outcome {
                line.push(flags, Role::Muted);
            }
            body.push(line.fitted(room.0));
        }
        Framed { title: Line::new(self.title, Role::Heading), body, ..Framed::default() }
    }
}
