//! Tables of keys. Each pane and dialog has its own, which drives its handling, the footer and the help.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::render::Charset;

pub struct Binding<A: 'static> {
    /// Each action with its keys, separated by spaces.
    actions: &'static [(&'static str, A)],
    /// For the footer, in the order of the table; empty to stay out of it.
    hint: &'static str,
    help: &'static str,
}

pub const fn bind<A>(
    actions: &'static [(&'static str, A)],
    hint: &'static str,
    help: &'static str,
) -> Binding<A> {
    Binding { actions, hint, help }
}

/// A binding without its actions, for the footer and the help.
#[derive(Clone)]
pub struct KeyRow {
    /// For each action its keys, separated by spaces.
    pub names: Vec<&'static str>,
    pub hint: &'static str,
    pub help: &'static str,
}

pub fn rows<A>(table: &[Binding<A>]) -> Vec<KeyRow> {
    let row = |binding: &Binding<A>| KeyRow {
        names: binding.actions.iter().map(|(names, _)| *names).collect(),
        hint: binding.hint,
        help: binding.help,
    };
    table.iter().map(row).collect()
}

pub fn action<A: Copy>(table: &[Binding<A>], key: KeyEvent) -> Option<A> {
    let name = key_name(key);
    let mut actions = table.iter().flat_map(|binding| binding.actions);
    actions.find(|(names, _)| names.split(' ').any(|own| own == name)).map(|(_, action)| *action)
}

/// A key as the tables spell it.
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

impl KeyRow {
    /// The keys of this rank, 0 for the first, as in `←/→`; empty if there are none.
    pub fn keys(&self, rank: usize, charset: &Charset) -> String {
        let shown = |name: &'static str| match name {
            _ if charset.is_ascii => name,
            "Left" => "←",
            "Right" => "→",
            "Up" => "↑",
            "Down" => "↓",
            _ => name,
        };
        let names: Vec<&str> =
            self.names.iter().filter_map(|names| names.split(' ').nth(rank)).map(shown).collect();
        names.join(if names.len() > 2 { " " } else { "/" })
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

pub const ARROWS: &[(&str, Motion)] =
    &[("Left h", Motion::Left), ("Down j", Motion::Down), ("Up k", Motion::Up), ("Right l", Motion::Right)];
pub const UP_DOWN: &[(&str, Motion)] = &[("Up k", Motion::Up), ("Down j", Motion::Down)];
pub const PAGES: Binding<Motion> =
    bind(&[("PageUp K", Motion::PageUp), ("PageDown J", Motion::PageDown)], "", "a page up, down");
pub const ENDS: Binding<Motion> =
    bind(&[("Home ^", Motion::First), ("End G", Motion::Last)], "", "to the start, the end");
