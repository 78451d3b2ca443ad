//! The start screen: a new module, a file, or an example.

use crate::examples::{self, Example};
use crate::render::{Line, Page, Role, side_by_side};
use crate::tui::keys::Motion;
use crate::tui::layout::{self, Room};
use crate::tui::paint::{Framed, ScrollBar};

/// The key, the name and what it does, for each row above the examples.
const WAYS_IN: [[&str; 3]; 2] = [
    ["n", "New module", "choose a shape, and edit it on its picture"],
    ["o", "Open a file", "a module, points, an image, or grades"],
];
/// The lines above the examples, and those for the comment under them.
const HEAD_LINES: usize = WAYS_IN.len() + 2;
const FOOT_LINES: usize = 4;
const NAME_WIDTH: usize = 24;
const TITLE_WIDTH: usize = 48;
/// From this width on, the text of an example stands beside the list.
const WIDTH_FOR_TEXT: usize = 124;

pub enum StartChoice {
    NewModule,
    OpenFile,
    Example(&'static Example),
}

pub struct Start {
    /// The examples come after the other rows.
    cursor: usize,
    /// The first example in view.
    top: usize,
}

impl Default for Start {
    fn default() -> Start {
        Start { cursor: WAYS_IN.len(), top: 0 }
    }
}

fn example_rows(height: usize) -> usize {
    height.saturating_sub(HEAD_LINES + FOOT_LINES).max(1)
}

impl Start {
    pub fn choice(&self) -> StartChoice {
        match self.cursor {
            0 => StartChoice::NewModule,
            1 => StartChoice::OpenFile,
            place => StartChoice::Example(&examples::ALL[place - WAYS_IN.len()]),
        }
    }

    pub fn go(&mut self, motion: Motion, height: usize) {
        self.cursor = motion.moved(self.cursor, WAYS_IN.len() + examples::ALL.len(), example_rows(height));
        self.top =
            layout::keep_in_view(self.top, self.cursor.saturating_sub(WAYS_IN.len()), example_rows(height));
    }

    /// Says whether it opens something. The first click on an example only goes to it.
    pub fn click(&mut self, y: usize, height: usize) -> bool {
        let row = y.checked_sub(HEAD_LINES).filter(|&row| row < example_rows(height));
        match row.map(|row| self.top + row).filter(|&place| place < examples::ALL.len()) {
            Some(place) => std::mem::replace(&mut self.cursor, WAYS_IN.len() + place) == self.cursor,
            None if y < WAYS_IN.len() => {
                self.cursor = y;
                true
            }
            None => false,
        }
    }

    fn row(&self, place: usize, [key, name, about]: [&str; 3]) -> Line {
        let role = |own: Role| if place == self.cursor { Role::Selection } else { own };
        Line::new(if place == self.cursor { "▸ " } else { "  " }, role(Role::Text))
            .with(key, role(Role::Key))
            .with(
                format!(
                    "{:1$}",
                    format!("{}{name}", if key.is_empty() { "" } else { "  " }),
                    NAME_WIDTH - key.len()
                ),
                role(Role::Heading),
            )
            .with(format!("{about:TITLE_WIDTH$}"), role(Role::Text))
    }

    pub fn content(&self, (width, height): Room) -> Framed {
        let mut body: Page =
            WAYS_IN.into_iter().enumerate().map(|(place, way)| self.row(place, way)).collect();
        body.extend([Line::default(), Line::new("  Pick an example", Role::Muted)]);
        for (place, example) in examples::ALL.iter().enumerate().skip(self.top).take(example_rows(height)) {
            body.push(self.row(WAYS_IN.len() + place, ["", example.name, example.title()]));
        }
        if let StartChoice::Example(example) = self.choice() {
            if width >= WIDTH_FOR_TEXT {
                body = side_by_side(
                    body,
                    3,
                    example.text.lines().map(|line| Line::new(line, Role::Muted)).collect(),
                );
            } else {
                let comment: Vec<&str> =
                    example.text.lines().map_while(|line| line.strip_prefix("# ")).collect();
                body.push(Line::default());
                body.extend(
                    Line::prose(comment.join(" "), Role::Muted)
                        .wrapped(width.min(NAME_WIDTH + TITLE_WIDTH + 2)),
                );
            }
        }
        Framed {
            title: Line::new("Start", Role::Heading),
            scroll: Some(ScrollBar { top: self.top, shown: example_rows(height), all: examples::ALL.len() }),
            body,
            ..Framed::default()
        }
    }
}
