//! The list of intervals: its filters, its search and its order.

use std::cmp::Reverse;
use std::sync::Arc;

use crate::format::interval_text;
use crate::multiplicity::{Compression, Criterion, RankTable, Verdict};
use crate::poset::{Interval, Poset};
use crate::render::picture::area;

#[derive(Clone, Debug)]
pub struct Entry {
    pub interval: Interval,
    pub text: String,
    pub multiplicity: usize,
    /// `None` for a summand, which passes every criterion, and where the criteria are out of reach.
    pub verdict: Option<Verdict>,
    size: usize,
}

impl Entry {
    pub fn new(poset: &Poset, interval: Interval, multiplicity: usize, verdict: Option<Verdict>) -> Entry {
        let size = match poset.grid() {
            Some(grid) if poset.size() > 100 => area(grid, &interval),
            _ => interval.elements(poset, 1_000).map_or(usize::MAX, |elements| elements.len()),
        };
        Entry { text: interval_text(poset, &interval), interval, multiplicity, verdict, size }
    }
}

/// How many intervals are left before any filter and after each, and whether that is all of them.
pub type Funnel = Vec<(usize, bool)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Size,
    Position,
    Multiplicity,
}

impl Order {
    pub fn name(self) -> &'static str {
        ["size", "position", "multiplicity"][self as usize]
    }

    pub fn next(self) -> Order {
        [Order::Position, Order::Multiplicity, Order::Size][self as usize]
    }
}

pub struct IntervalList {
    /// Sorted.
    pub filters: Vec<Criterion>,
    pub summands_only: bool,
    pub search: String,
    pub order: Order,
    pub compression: Option<Compression>,
    pub summands: Vec<Entry>,
    pub others: Vec<Entry>,
    /// The selected interval, where the list does not have it.
    pub pinned: Option<Entry>,
    pub funnel: Option<Funnel>,
    pub ranks: Option<Arc<RankTable>>,
    /// Why there are only summands, or no ranks.
    pub obstacle: Option<String>,
    /// The rows, as places in `summands`, `others` and `pinned` taken together.
    shown: Vec<usize>,
    pub cursor: usize,
    pub top: usize,
}

impl IntervalList {
    pub fn new() -> IntervalList {
        IntervalList {
            filters: vec![Criterion::Crt0, Criterion::Crt1Rough, Criterion::ZeroPairs],
            summands_only: false,
            search: String::new(),
            order: Order::Size,
            compression: None,
            summands: Vec::new(),
            others: Vec::new(),
            pinned: None,
            funnel: None,
            ranks: None,
            obstacle: None,
            shown: Vec::new(),
            cursor: 0,
            top: 0,
        }
    }

    /// Forgets all but the summands.
    pub fn clear(&mut self) {
        self.others.clear();
        self.shown.clear();
        (self.pinned, self.funnel, self.ranks, self.obstacle) = (None, None, None, None);
    }

    pub fn length(&self) -> usize {
        self.shown.len()
    }

    fn entry(&self, place: usize) -> Option<&Entry> {
        self.summands
            .get(place)
            .or_else(|| self.others.get(place - self.summands.len()))
            .or(self.pinned.as_ref())
    }

    pub fn row(&self, row: usize) -> Option<&Entry> {
        self.entry(*self.shown.get(row)?)
    }

    pub fn is_pinned(&self, row: usize) -> bool {
        self.shown.get(row) == Some(&(self.summands.len() + self.others.len()))
    }

    /// Works out the rows, summands first, and puts the cursor on `selected`. If that is not among
    /// them, `describe` makes a row for it.
    pub fn arrange(
        &mut self,
        selected: Option<&Interval>,
        describe: impl FnOnce(&Interval) -> Option<Entry>,
    ) {
        let others = if self.summands_only { &[][..] } else { &self.others };
        let wanted = self.search.replace(' ', "");
        let mut rows: Vec<(usize, &Entry)> = self.summands.iter().chain(others).enumerate().collect();
        rows.retain(|(_, entry)| {
            wanted.is_empty() || entry.text.contains(&wanted) || entry.text.contains(&self.search)
        });
        match self.order {
            Order::Size => {
                rows.sort_by_cached_key(|(_, entry)| (entry.multiplicity == 0, Reverse(entry.size)))
            }
            Order::Position => rows.sort_by_key(|(_, entry)| (entry.multiplicity == 0, &entry.interval)),
            Order::Multiplicity => {
                rows.sort_by_cached_key(|(_, entry)| (Reverse(entry.multiplicity), Reverse(entry.size)))
            }
        }
        let found =
            selected.and_then(|selected| rows.iter().position(|(_, entry)| entry.interval == *selected));
        self.shown = rows.into_iter().map(|(place, _)| place).collect();
        self.pinned = selected.filter(|_| found.is_none()).and_then(describe);
        self.cursor = found.unwrap_or(0);
        if let Some(pinned) = &self.pinned {
            let is_summand = |row: usize| self.row(row).is_some_and(|entry| entry.multiplicity > 0);
            self.cursor =
                (0..self.shown.len()).take_while(|&row| pinned.multiplicity == 0 && is_summand(row)).count();
            self.shown.insert(self.cursor, self.summands.len() + self.others.len());
        }
    }
}
