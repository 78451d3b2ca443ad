//! The names of keys, and moving a cursor.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::render::Charset;

/// A key as the table of actions spells it.
pub fn key_name(key: KeyEvent) -> String {
    match key.code {
        KeyCode::Char(c) if key.modifiers.contains(KeyModifiers::CONTROL) => {
            format!("Ctrl-{}", c.to_ascii_uppercase())
        }
        KeyCode::Char(' ') => "Space".into(),
        KeyCode::Char(c) => c.to_string(),
        KeyCode::BackTab => "Shift-Tab".into(),
        other => format!("{other:?}"),
    }
}

/// The name of a key as the screen shows it.
pub fn shown_key(name: &'static str, charset: &Charset) -> &'static str {
    match name {
        _ if charset.is_ascii => name,
        "Left" => "←",
        "Right" => "→",
        "Up" => "↑",
        "Down" => "↓",
        _ => name,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
}

impl Motion {
    /// `place` in a list of `length` items, `page` of which show at once.
    pub fn moved(self, place: usize, length: usize, page: usize) -> usize {
        let moved = match self {
            Motion::Up | Motion::Left => place.saturating_sub(1),
            Motion::Down | Motion::Right => place + 1,
            Motion::PageUp => place.saturating_sub(page.max(1)),
            Motion::PageDown => place + page.max(1),
            Motion::First => 0,
            Motion::Last => length,
        };
        moved.min(length.saturating_sub(1))
    }
}
