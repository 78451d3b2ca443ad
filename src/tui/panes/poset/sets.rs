//! The sets of elements that the drawing picks out by colour, and the legend that names them in words.

use std::collections::BTreeSet;

use unicode_width::UnicodeWidthStr;

use crate::module::Presentation;
use crate::poset::{Interval, Point, Poset};
use crate::render::{Line, Page, Role};
use crate::tui::model::Results;

/// No more names than this are worked out for one set.
const NAMED: usize = 40;

pub struct NamedSet {
    pub word: String,
    /// The paper's symbol, where there is room for it.
    pub symbol: &'static str,
    pub role: Role,
    /// Sorted.
    pub points: Vec<Point>,
}

/// Where sets overlap, the earlier one gives the colour.
pub fn around(poset: &Poset, interval: &Interval) -> Vec<NamedSet> {
    let set = |word: &str, symbol, role, points| NamedSet { word: word.into(), symbol, role, points };
    vec![
        set("sources", "sc(I)", Role::Source, interval.sources().to_vec()),
        set("sinks", "sk(I)", Role::Sink, interval.sinks().to_vec()),
        set("above", "sc(⇑I)", Role::Boundary, interval.dies_at(poset)),
        set("below", "sk(⇓I)", Role::Below, interval.born_after(poset)),
    ]
}

/// Where a summand has its generators and its relations.
pub fn of_presentation(presentation: &Presentation) -> Vec<NamedSet> {
    let set = |word: &str, symbol, role, points: BTreeSet<Point>| NamedSet {
        word: word.into(),
        symbol,
        role,
        points: points.into_iter().collect(),
    };
    vec![
        set("generators", "top P₀", Role::Source, presentation.generators.iter().copied().collect()),
        set(
            "relations",
            "top P₁",
            Role::Sink,
            presentation.relations.iter().map(|relation| relation.grade).collect(),
        ),
    ]
}

impl NamedSet {
    fn names(&self, results: &Results, width: usize) -> String {
        let mut names = results.poset().names(&self.points[..self.points.len().min(NAMED)]);
        if self.points.len() > NAMED {
            names.push("…".to_string());
        }
        results.fit_names(&names.join(" "), width)
    }
}

/// A set on each line.
pub fn table(sets: &[&NamedSet], results: &Results, width: usize) -> Page {
    let word_width = sets.iter().map(|set| set.word.width()).max().unwrap_or(0);
    let names_column = word_width + 11;
    let line = |set: &&NamedSet| {
        let mut line = Line::new(format!(" {} ", set.word), set.role);
        line.pad_to(word_width + 3);
        line.push(set.symbol, Role::Muted);
        line.pad_to(names_column);
        if set.points.is_empty() {
            line.with("none", Role::Muted)
        } else {
            line.with(set.names(results, width.saturating_sub(names_column)), Role::Text)
        }
    };
    sets.iter().map(line).collect()
}

/// The sets that are not empty, one after the other, in about `lines` lines.
pub fn flowing(sets: &[NamedSet], results: &Results, width: usize, lines: usize) -> Page {
    let filled: Vec<&NamedSet> = sets.iter().filter(|set| !set.points.is_empty()).collect();
    let flow = |per_line: usize| {
        let mut page = Page::new();
        for set in &filled {
            let room = ((width + 2) / per_line).saturating_sub(set.word.width() + 3);
            let entry =
                Line::new(&set.word, set.role).with(format!(" {}", set.names(results, room)), Role::Text);
            match page.pop_if(|last| last.width() + 2 + entry.width() <= width) {
                Some(last) => page.push(last.with("  ", Role::Text).followed_by(entry)),
                None => page.push(entry),
            }
        }
        page
    };
    Some(flow(1))
        .filter(|page| page.len() <= lines)
        .unwrap_or_else(|| flow(filled.len().div_ceil(lines.max(1))))
}
