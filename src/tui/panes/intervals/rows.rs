//! The rows of the list, their order, and the job that finds them.

use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::analysis::Analysis;
use crate::format::{Content, interval_text};
use crate::multiplicity::{Candidates, Compression, Criteria, Criterion, RankTable, Verdict};
use crate::poset::{Interval, Point};
use crate::render::picture::area;
use crate::render::plural;
use crate::render::summary::kind_text;
use crate::tui::model::Selection;
use crate::tui::task::Post;
use crate::work::{SharedSort, WorkResult};

/// How many candidates the list looks at, and how far the funnel counts without judging them.
const LISTED: usize = 20_000;
const COUNTED: usize = 200_000;

#[derive(Clone, Debug)]
pub struct ListEntry {
    pub subject: Selection,
    pub text: String,
    pub multiplicity: usize,
    /// `None` for a summand, which passes every criterion, and where the criteria are out of reach.
    pub verdict: Option<Verdict>,
    size: usize,
}

impl ListEntry {
    pub fn new(
        analysis: &Analysis,
        interval: Interval,
        multiplicity: usize,
        verdict: Option<Verdict>,
    ) -> ListEntry {
        let poset = analysis.poset();
        let (text, size) = match (&analysis.document.content, poset.grid()) {
            // A long bar of a zigzag has thousands of sources and sinks.
            (Content::Steps(_), _) => {
                let ends = interval.sources().iter().chain(interval.sinks()).map(|point| point.index());
                let (first, last) = (ends.clone().min().unwrap_or(0), ends.max().unwrap_or(0));
                (format!("steps {first} to {last}"), last - first)
            }
            (_, Some(grid)) if poset.size() > 100 => (interval_text(poset, &interval), area(grid, &interval)),
            _ => (
                interval_text(poset, &interval),
                interval.elements(poset, 1_000).map_or(usize::MAX, |elements| elements.len()),
            ),
        };
        ListEntry { text, subject: Selection::Interval(interval), multiplicity, verdict, size }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Size,
    Position,
    Multiplicity,
}

impl Order {
    pub fn name(self) -> &'static str {
        match self {
            Order::Size => "size",
            Order::Position => "position",
            Order::Multiplicity => "multiplicity",
        }
    }

    pub fn next(self) -> Order {
        match self {
            Order::Size => Order::Position,
            Order::Position => Order::Multiplicity,
            Order::Multiplicity => Order::Size,
        }
    }

    /// Summands come first.
    pub fn sort(self, rows: &mut [(usize, &ListEntry)]) {
        match self {
            Order::Size => rows.shared_sort_by_key(|(_, entry)| {
                (entry.multiplicity == 0, entry.subject.interval().is_none(), Reverse(entry.size))
            }),
            Order::Position => {
                rows.shared_sort_by_key(|(_, entry)| (entry.multiplicity == 0, &entry.subject))
            }
            Order::Multiplicity => {
                rows.shared_sort_by_key(|(_, entry)| (Reverse(entry.multiplicity), Reverse(entry.size)))
            }
        }
    }
}

/// How many intervals are left before any filter and after each, and whether that is all of them.
pub type Funnel = Vec<(usize, bool)>;

pub enum Found {
    Summands(Vec<ListEntry>),
    /// Ready to judge an interval by each of the filters.
    Criteria(Arc<Criteria>),
    Others(Vec<ListEntry>),
    Funnel(Funnel),
    Ranks(Arc<RankTable>),
}

pub fn find_summands(analysis: &Analysis, post: Post<Found>) -> WorkResult<()> {
    let entry =
        |(interval, count): &(Interval, usize)| ListEntry::new(analysis, interval.clone(), *count, None);
    post(Found::Summands(analysis.decomposition()?.summands.iter().map(entry).collect()));
    Ok(())
}

/// The summands that are no intervals, each with its kind and its dimension vector.
pub fn find_non_intervals(analysis: &Analysis, post: Post<Vec<ListEntry>>) -> WorkResult<()> {
    let poset = analysis.poset();
    let mut entries = Vec::new();
    for (place, summand) in
        analysis.indecomposables()?.iter().enumerate().filter(|(_, summand)| summand.interval().is_none())
    {
        let support = if poset.size() <= 10_000 { analysis.dimension_vector(summand, 60)? } else { None };
        let named = |(point, dimension): &(Point, usize)| format!("{}:{dimension}", poset.name(*point));
        let about = support.map_or(plural(summand.generators().len(), "generator"), |support| {
            support.iter().map(named).collect::<Vec<_>>().join(" ")
        });
        let text = format!("{}  {about}", kind_text(summand));
        entries.push(ListEntry {
            subject: Selection::Other(place),
            text,
            multiplicity: summand.multiplicity,
            verdict: None,
            size: summand.generators().len(),
        });
    }
    post(entries);
    Ok(())
}

/// The intervals that pass `filters` and are no summands, then the funnel, then the ranks.
pub fn find_others(
    analysis: &Analysis,
    filters: &[Criterion],
    compression: Option<Compression>,
    post: Post<Found>,
) -> WorkResult<()> {
    let criteria = analysis.criteria()?;
    criteria.prepare_for(filters)?;
    post(Found::Criteria(criteria.clone()));
    let mut batch = Vec::new();
    let mut passed = 0;
    let is_complete = analysis.list(filters, LISTED, |row| {
        passed += 1;
        batch.extend(
            (row.multiplicity == 0).then(|| ListEntry::new(analysis, row.interval, 0, Some(row.verdict))),
        );
        if batch.len() == 2_000 {
            post(Found::Others(std::mem::take(&mut batch)));
        }
        ControlFlow::Continue(())
    })?;
    post(Found::Others(batch));

    let mut funnel = vec![(passed, is_complete)];
    for applied in (0..filters.len()).rev().map(|count| &filters[..count]) {
        let mut count = 0;
        let mut is_exact = true;
        if applied.iter().all(|&filter| filter == Criterion::Crt0) {
            (count, is_exact) = Candidates::new(&criteria, applied)
                .count(COUNTED)
                .map_or((COUNTED, false), |count| (count, true));
        } else {
            is_exact &= analysis.list(applied, LISTED, |_| {
                count += 1;
                ControlFlow::Continue(())
            })?;
        }
        funnel.insert(0, (count, is_exact));
    }
    post(Found::Funnel(funnel));
    let Some(compression) = compression else { return Ok(()) };
    let ranks = analysis.ranks(compression)?;
    let mut rejected = Vec::new();
    // These are where δ differs from d, so they are listed whatever the filters say.
    for (interval, _) in ranks.signed() {
        let verdict = criteria.judge_for(&interval, filters)?;
        if !filters.iter().all(|&filter| verdict.passes(filter)) {
            rejected.push(ListEntry::new(analysis, interval, 0, Some(verdict)));
        }
    }
    post(Found::Ranks(ranks));
    post(Found::Others(rejected));
    Ok(())
}
