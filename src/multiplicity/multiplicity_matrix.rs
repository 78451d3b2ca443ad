//! The multiplicity matrix g = [[g₁, 0], [g₃, g₂]] of an interval (Definitions 4.5 and 4.11). Its
//! entries are ±p_{y,x}, placed by the choice maps of Notation 3.16.

use crate::module::{IntervalPresentation, Link};
use crate::poset::{Interval, Point, Poset};
use crate::work::{SharedSort, WorkResult};

/// The index sets of the block rows and block columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexSet {
    PreJoins,
    DiesAt,
    Sinks,
    Sources,
    BornAfter,
    PreMeets,
}

impl IndexSet {
    pub fn symbol(self) -> &'static str {
        match self {
            IndexSet::PreJoins => "sc₁(I)",
            IndexSet::DiesAt => "sc(⇑I)",
            IndexSet::Sinks => "sk(I)",
            IndexSet::Sources => "sc(I)",
            IndexSet::BornAfter => "sk(⇓I)",
            IndexSet::PreMeets => "sk₁(I)",
        }
    }
}

/// A block row or block column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub point: Point,
    pub set: IndexSet,
}

/// Which choice maps c and d and which pair (b, a) to take. Each counts through its options, and wraps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Choices {
    pub c: usize,
    pub d: usize,
    pub pair: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MultiplicityMatrix {
    pub rows: Vec<Slot>,
    pub columns: Vec<Slot>,
    /// (row, column, negated), sorted.
    pub entries: Vec<(usize, usize, bool)>,
    /// The rows of g₁. The next one is the chosen sink b.
    pub top: usize,
    /// The columns of g₁. The first of them is the chosen source a.
    pub left: usize,
}

impl MultiplicityMatrix {
    /// The paper's g(c, d, (b, a)), in its shorter form on a 2D grid.
    pub fn of(poset: &Poset, interval: &Interval, choices: Choices) -> WorkResult<MultiplicityMatrix> {
        MultiplicityMatrix::with_joins(poset, interval, choices, IntervalPresentation::joined)
    }

    pub(super) fn with_joins(
        poset: &Poset,
        interval: &Interval,
        mut choices: Choices,
        joined: impl Fn(&Poset, &[Point]) -> WorkResult<IntervalPresentation>,
    ) -> WorkResult<MultiplicityMatrix> {
        let opposite = poset.opposite();
        let (dies_at, born_after) = (interval.dies_at(poset), interval.born_after(poset));
        let births = joined(poset, interval.sources())?.dying_at(poset, &dies_at, &mut choices.c);
        let deaths = joined(&opposite, interval.sinks())?.dying_at(&opposite, &born_after, &mut choices.d);
        let pairs = interval.comparable_pairs(poset);
        Ok(MultiplicityMatrix::assemble(&births, &deaths, pairs[choices.pair % pairs.len()]))
    }

    /// How many options each choice has, saturating.
    pub fn options(poset: &Poset, interval: &Interval) -> Choices {
        let maps = |poset: &Poset, interval: &Interval| {
            let below =
                |dead: &Point| interval.sources().iter().filter(|&&source| poset.leq(source, *dead)).count();
            interval.dies_at(poset).iter().map(below).fold(1, usize::saturating_mul)
        };
        let pair = interval.comparable_pairs(poset).len();
        Choices { c: maps(poset, interval), d: maps(&poset.opposite(), &interval.opposite()), pair }
    }

    /// g from the presentation of V_I, that of its dual, and the places of a and b in their sources.
    pub(super) fn assemble(
        births: &IntervalPresentation,
        deaths: &IntervalPresentation,
        (a, b): (usize, usize),
    ) -> MultiplicityMatrix {
        // The chosen element moves to the front, as the reduced form needs.
        let place = |index: usize, chosen: usize| {
            if index == chosen { 0 } else { index + usize::from(index < chosen) }
        };
        let chosen_first = |points: &[Point], chosen: usize, set: IndexSet| {
            let mut slots: Vec<Slot> = points.iter().map(|&point| Slot { point, set }).collect();
            slots[..=chosen].rotate_right(1);
            slots
        };
        let slot = |link: &Link, pair: IndexSet, single: IndexSet| Slot {
            point: link.at,
            set: if link.minus.is_some() { pair } else { single },
        };
        let mut dual_links = deaths.links.clone();
        dual_links.shared_sort_by_key(|link| link.minus.is_some());
        let (top, left) = (births.links.len(), births.sources.len());

        let mut rows: Vec<Slot> =
            births.links.iter().map(|l| slot(l, IndexSet::PreJoins, IndexSet::DiesAt)).collect();
        rows.extend(chosen_first(&deaths.sources, b, IndexSet::Sinks));
        let mut columns = chosen_first(&births.sources, a, IndexSet::Sources);
        columns.extend(dual_links.iter().map(|link| slot(link, IndexSet::PreMeets, IndexSet::BornAfter)));

        // g₃ has the one entry p_{b,a}. Each link of V_I is a row of g₁, and each of its dual a column of g₂.
        let mut entries = vec![(top, 0, false)];
        for (row, link) in births.links.iter().enumerate() {
            for (source, negated) in link.terms() {
                entries.push((row, place(source, a), negated));
            }
        }
        for (column, link) in dual_links.iter().enumerate() {
            for (sink, negated) in link.terms() {
                entries.push((top + place(sink, b), left + column, negated));
            }
        }
        entries.shared_sort();
        MultiplicityMatrix { rows, columns, entries, top, left }
    }

    /// Whether the entry at (`row`, `column`) is negated; `None` where it is zero.
    pub fn entry(&self, row: usize, column: usize) -> Option<bool> {
        let place = self.entries.binary_search_by_key(&(row, column), |&(i, j, _)| (i, j)).ok()?;
        Some(self.entries[place].2)
    }
}
