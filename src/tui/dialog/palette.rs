//! The palette behind `?`: what can be done here and what the signs mean, narrowed by typing.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::render::{Charset, Line, Page, Role, fit};
use crate::tui::actions::{Action, Entry};
use crate::tui::editor::Editor;
use crate::tui::glossary::{INTRODUCTION, SIGNS, Sign};
use crate::tui::keys::{Motion, shown_key};
use crate::tui::layout::{self, PaneId, Room};
use crate::tui::paint::{Framed, ScrollBar, stacked};
use crate::work::SharedSort;

const MOST_ROOM: (u16, u16) = (96, 32);
/// The line of the query and its rule; and under the list a rule and the lines that explain.
const HEAD_LINES: usize = 2;
const FOOT_LINES: usize = 4;
const PROMPT: &str = "Find an action or a sign: ";
/// The columns for the keys or the sign, at the start of a row.
const NAME_WIDTH: usize = 12;

/// An action that can be done from the palette.
#[derive(Clone, Copy)]
pub struct Offer {
    pub entry: &'static Entry,
    /// The pane that must get the focus first, if the action is not in force here.
    pub pane: Option<PaneId>,
}

#[derive(Clone, Copy)]
enum Item {
    Offer(Offer),
    Sign(&'static Sign),
}

pub struct Palette {
    query: Editor,
    items: Vec<Item>,
    /// Those that the query leaves, the best first.
    matches: Vec<Item>,
    cursor: usize,
    top: usize,
}

/// In the form in which texts are compared, so that `crt0` finds crt₀ and `tau` finds τ.
fn searchable(text: &str) -> String {
    let greek = [('τ', "tau"), ('ε', "epsilon"), ('π', "pi"), ('λ', "lambda"), ('Ω', "omega")];
    let mut text = text.to_string();
    for (letter, name) in greek {
        text = text.replace(letter, name);
    }
    Charset::ascii().spell(&text).to_lowercase()
}

impl Item {
    /// How well it answers `query`, the best being 0; `None` unless it has every word of it.
    fn distance(self, query: &str) -> Option<usize> {
        let (name, text) = match self {
            Item::Offer(offer) => (String::new(), searchable(offer.entry.help)),
            Item::Sign(sign) => (searchable(sign.sign), searchable(sign.meaning)),
        };
        let mut distance = 0;
        for word in query.split_whitespace() {
            let starts_a_word = |(place, _): (usize, &str)| !text[..place].ends_with(char::is_alphanumeric);
            distance += match self {
                _ if name.split_whitespace().any(|own| own == word) => 1,
                Item::Offer(_) if text.starts_with(word) => 0,
                Item::Offer(_) if text.match_indices(word).any(starts_a_word) => 1,
                _ if name.contains(word) => 2,
                _ if text.match_indices(word).any(starts_a_word) => 3,
                _ if text.contains(word) => 4,
                _ => return None,
            };
        }
        Some(distance)
    }

    fn row(self, is_selected: bool, width: usize, charset: &Charset) -> Line {
        let role = |own: Role| if is_selected { Role::Selection } else { own };
        let (name, name_role, text, aside) = match self {
            Item::Offer(Offer { entry, pane }) => {
                let keys: Vec<&str> =
                    entry.key_names().take(2).map(|name| shown_key(name, charset)).collect();
                (
                    keys.join(" "),
                    Role::Key,
                    entry.help,
                    pane.map_or(String::new(), |pane| format!(" in {}", pane.title())),
                )
            }
            Item::Sign(sign) => (sign.sign.to_string(), Role::Interval, sign.meaning, String::new()),
        };
        // Spelt first, since some symbols take more columns in ASCII.
        let name = charset.spell(&name);
        let name = format!(
            "{} {name}{}",
            if is_selected { '▸' } else { ' ' },
            " ".repeat(NAME_WIDTH.saturating_sub(name.width()).max(1))
        );
        let room = width.saturating_sub(name.width() + aside.width());
        let text = fit(&charset.spell(text), room);
        let padding = " ".repeat(room - text.width());
        Line::new(name, role(name_role))
            .with(text + &padding, role(Role::Text))
            .with(aside, role(Role::Muted))
    }
}

fn list_rows(height: usize) -> usize {
    height.saturating_sub(HEAD_LINES + FOOT_LINES).max(1)
}

impl Palette {
    pub fn new(offers: Vec<Offer>) -> Palette {
        let (motions, others): (Vec<Offer>, Vec<Offer>) =
            offers.into_iter().partition(|offer| matches!(offer.entry.action, Action::Move(_)));
        let offers = others.into_iter().chain(motions).map(Item::Offer);
        let items = offers.chain(SIGNS.iter().map(Item::Sign)).collect();
        let mut palette = Palette { query: Editor::new(""), items, matches: Vec::new(), cursor: 0, top: 0 };
        palette.narrow();
        palette
    }

    /// In the middle of `body`, at its top.
    pub fn frame(body: Rect) -> Rect {
        let (width, height) = (body.width.min(MOST_ROOM.0), body.height.min(MOST_ROOM.1));
        Rect::new(body.x + (body.width - width) / 2, body.y + (body.height - height) / 3, width, height)
    }

    fn narrow(&mut self) {
        let query = searchable(self.query.text());
        let mut ranked: Vec<(usize, usize)> = Vec::new();
        for (place, item) in self.items.iter().enumerate() {
            // The actions of other panes show only for those who ask.
            let is_elsewhere = matches!(item, Item::Offer(Offer { pane: Some(_), .. }));
            if let Some(distance) =
                item.distance(&query).filter(|_| !is_elsewhere || !query.trim().is_empty())
            {
                ranked.push((distance, place));
            }
        }
        ranked.shared_sort();
        self.matches = ranked.into_iter().map(|(_, place)| self.items[place]).collect();
        (self.cursor, self.top) = (0, 0);
    }

    pub fn edit(&mut self, edit: impl FnOnce(&mut Editor) -> bool) {
        if edit(&mut self.query) {
            self.narrow();
        }
    }

    pub fn go(&mut self, motion: Motion, height: usize) {
        self.cursor = motion.moved(self.cursor, self.matches.len(), list_rows(height));
        self.top = layout::keep_in_view(self.top, self.cursor, list_rows(height));
    }

    /// Selects the row in line `y`, and says whether there is one.
    pub fn click(&mut self, y: usize, height: usize) -> bool {
        let row = y.checked_sub(HEAD_LINES).filter(|&row| row < list_rows(height));
        let place = row.map(|row| self.top + row).filter(|&place| place < self.matches.len());
        self.cursor = place.unwrap_or(self.cursor);
        place.is_some()
    }

    /// `None` on a sign, and where nothing matches.
    pub fn selected(&self) -> Option<Offer> {
        match self.matches.get(self.cursor)? {
            Item::Offer(offer) => Some(*offer),
            Item::Sign(_) => None,
        }
    }

    pub fn content(&self, (width, height): Room, charset: &Charset) -> Framed {
        let rule = Line::new("─".repeat(width), Role::Border);
        let rows = list_rows(height);
        let mut body =
            vec![Line::new(PROMPT, Role::Key).with(&**self.query.text(), Role::Text), rule.clone()];
        for (place, item) in self.matches.iter().enumerate().skip(self.top).take(rows) {
            body.push(item.row(place == self.cursor, width, charset));
        }
        let about = match self.matches.get(self.cursor) {
            Some(Item::Sign(sign)) => {
                Line::prose(format!("{}  ", sign.sign), Role::Interval).with(sign.meaning, Role::Text)
            }
            Some(Item::Offer(_)) => Line::prose(INTRODUCTION, Role::Muted),
            None => Line::prose("No action or sign has these words.", Role::Warning),
        };
        let mut foot: Page = [vec![rule], about.wrapped(width)].concat();
        foot.resize(FOOT_LINES.min(height.saturating_sub(HEAD_LINES + 1)), Line::default());
        let place = format!("{} of {}", (self.cursor + 1).min(self.matches.len()), self.matches.len());
        Framed {
            title: Line::new("Help", Role::Heading),
            body: stacked(body, foot, height),
            legend: Line::new(place, Role::Muted),
            scroll: Some(ScrollBar { top: self.top, shown: rows, all: self.matches.len() }),
            cursor: Some((PROMPT.len() + self.query.screen_cursor().0, 0)),
            ..Framed::default()
        }
    }
}
