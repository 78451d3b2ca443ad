//! The intervals pane: the filters, and the list of what they leave.

mod draw;
mod rows;

use std::sync::Arc;

use self::rows::{Found, Funnel, ListEntry, Order};
use crate::multiplicity::{Compression, Criteria, Criterion, RankTable};
use crate::render::Role;
use crate::render::explain::criterion_symbol;
use crate::tui::actions::{ListAction, Scope};
use crate::tui::keys::Motion;
use crate::tui::layout::{self, Room};
use crate::tui::model::{Results, Seen, Selection};
use crate::tui::paint::Framed;
use crate::tui::pane::{Pane, PaneContext, Reply};
use crate::tui::task::{Task, TaskPool, discard};

/// The place of the pinned entry.
const PINNED: usize = usize::MAX;

/// What the job has found for the present module and filters.
#[derive(Default)]
struct Findings {
    criteria: Option<Arc<Criteria>>,
    others: Vec<ListEntry>,
    funnel: Option<Funnel>,
    ranks: Option<Arc<RankTable>>,
}

pub struct IntervalsPane {
    /// Sorted.
    filters: Vec<Criterion>,
    /// The i of crt_i, also while that is off.
    degree: usize,
    summands_only: bool,
    search: String,
    order: Order,
    compression: Option<Compression>,

    seen: Seen,
    task: Task<Found>,
    is_requested: bool,
    summands: Option<Vec<ListEntry>>,
    non_intervals: Option<Vec<ListEntry>>,
    non_intervals_task: Task<Vec<ListEntry>>,
    found: Findings,
    /// The selected interval, where the list does not have it.
    pinned: Option<ListEntry>,
    /// The rows, as places among the entries.
    shown: Vec<usize>,
    /// Whether `shown` is up to date, the selection aside.
    is_arranged: bool,
    cursor: usize,
    top: usize,
}

impl IntervalsPane {
    pub fn new(pool: &TaskPool) -> IntervalsPane {
        IntervalsPane {
            filters: vec![Criterion::Crt0, Criterion::Crt1Rough, Criterion::ZeroPairs],
            degree: 1,
            summands_only: false,
            search: String::new(),
            order: Order::Size,
            compression: None,
            seen: Seen::default(),
            task: pool.task(),
            is_requested: false,
            summands: None,
            non_intervals: None,
            non_intervals_task: pool.task(),
            found: Findings::default(),
            pinned: None,
            shown: Vec::new(),
            is_arranged: false,
            cursor: 0,
            top: 0,
        }
    }

    pub fn compression(&self) -> Option<Compression> {
        self.compression
    }

    pub fn search(&self) -> &str {
        &self.search
    }

    pub fn set_search(&mut self, text: &str) {
        self.search = text.into();
        self.is_arranged = false;
    }

    /// Moves the selection to the first match, unless it is on one.
    pub fn accept_search(&self) -> Reply {
        if self.pinned.is_none() {
            return Reply::Done;
        }
        let first = (0..self.shown.len()).find(|&row| !self.is_pinned(row));
        first.map_or(Reply::Done, |row| self.select_row(row))
    }

    fn summands(&self) -> &[ListEntry] {
        self.summands.as_deref().unwrap_or_default()
    }

    /// All but the pinned one, with the summands first.
    fn entries(&self) -> impl Iterator<Item = &ListEntry> {
        self.summands()
            .iter()
            .chain(self.non_intervals.as_deref().unwrap_or_default())
            .chain(&self.found.others)
    }

    fn row(&self, row: usize) -> Option<&ListEntry> {
        self.entries().nth(*self.shown.get(row)?).or(self.pinned.as_ref())
    }

    fn is_pinned(&self, row: usize) -> bool {
        self.shown.get(row) == Some(&PINNED)
    }

    fn select_row(&self, row: usize) -> Reply {
        self.row(row).map_or(Reply::Done, |entry| Reply::Select(entry.subject.clone()))
    }

    fn go_to_row(&mut self, row: usize) -> Reply {
        self.cursor = row;
        self.select_row(row)
    }

    fn forget(&mut self) {
        self.non_intervals_task.cancel();
        discard(self.summands.take());
        self.non_intervals = None;
        self.relist();
    }

    /// Forgets all but the summands.
    fn relist(&mut self) {
        self.task.cancel();
        self.shown.clear();
        self.found = Findings::default();
        self.pinned = None;
        self.is_requested = false;
        self.is_arranged = false;
    }

    /// Works out the rows, and puts the cursor on `selected`, which gets a row even if the filters reject it.
    fn arrange(&mut self, results: &Results, selected: Option<&Selection>) {
        let wanted = self.search.replace(' ', "");
        let mut rows: Vec<(usize, &ListEntry)> = self.entries().enumerate().collect();
        rows.retain(|(_, entry)| !self.summands_only || entry.multiplicity > 0);
        rows.retain(|(_, entry)| {
            wanted.is_empty() || entry.text.contains(&wanted) || entry.text.contains(&self.search)
        });
        self.order.sort(&mut rows);
        let found =
            selected.and_then(|selected| rows.iter().position(|(_, entry)| entry.subject == *selected));
        let leading_summands = rows.iter().take_while(|(_, entry)| entry.multiplicity > 0).count();
        self.shown = rows.into_iter().map(|(place, _)| place).collect();
        self.pinned = None;
        if found.is_none()
            && let Some(interval) = selected.and_then(Selection::interval)
            && let Some(decomposition) = &results.decomposition
        {
            let criteria = self.found.criteria.as_ref();
            let verdict = criteria.and_then(|criteria| criteria.judge_for(interval, &self.filters).ok());
            let multiplicity = decomposition.multiplicity(interval);
            self.pinned = Some(ListEntry::new(&results.analysis, interval.clone(), multiplicity, verdict));
        }
        // A module of the quiver that is neither an interval nor a summand has no row.
        let is_unlisted = matches!(selected, Some(Selection::Vertex(_)));
        self.cursor = found.unwrap_or(if is_unlisted { self.shown.len() } else { 0 });
        self.is_arranged = true;
        if let Some(pinned) = &self.pinned {
            self.cursor = if pinned.multiplicity == 0 { leading_summands } else { 0 };
            self.shown.insert(self.cursor, PINNED);
        }
    }

    fn toggle_filter(&mut self, criterion: Criterion) -> Reply {
        match self.filters.binary_search(&criterion) {
            Ok(place) => _ = self.filters.remove(place),
            Err(place) => self.filters.insert(place, criterion),
        }
        self.relist();
        let is_on = self.filters.contains(&criterion);
        let stronger =
            self.filters.iter().find(|&&other| !is_on && other > criterion && other != Criterion::ZeroPairs);
        let implied =
            stronger.map_or(String::new(), |&other| format!(", but {} implies it", criterion_symbol(other)));
        Reply::notice(
            format!("{} is {}{implied}.", criterion_symbol(criterion), if is_on { "on" } else { "off" }),
            Role::Text,
        )
    }

    fn set_degree(&mut self, degree: usize) -> Reply {
        self.filters.retain(|filter| !matches!(filter, Criterion::Crt(_)));
        self.degree = degree.max(1);
        self.toggle_filter(Criterion::Crt(self.degree))
    }

    fn next_compression(&mut self) -> Reply {
        self.compression = match self.compression {
            None => Some(Compression::Total),
            Some(Compression::Total) => Some(Compression::SourceSink),
            Some(Compression::SourceSink) => None,
        };
        self.relist();
        self.compression.map_or(Reply::Done, |compression| {
            let text = format!(
                "Ranks by the {} compression. * marks δ ≠ d, and no filter hides it.",
                compression.name()
            );
            Reply::notice(text, Role::Text)
        })
    }

    pub fn act(&mut self, action: ListAction) -> Reply {
        match action {
            ListAction::Filter(criterion) => self.toggle_filter(criterion),
            ListAction::ExactFilter => self.toggle_filter(Criterion::Crt(self.degree)),
            ListAction::Deeper => self.set_degree(self.degree + 1),
            ListAction::Shallower => self.set_degree(self.degree - 1),
            ListAction::SummandsOnly => {
                self.summands_only = !self.summands_only;
                self.is_arranged = false;
                Reply::Done
            }
            ListAction::Sort => {
                self.order = self.order.next();
                self.is_arranged = false;
                Reply::notice(format!("Ordered by {}, summands first.", self.order.name()), Role::Text)
            }
            ListAction::Ranks => self.next_compression(),
            ListAction::Search => Reply::AskForSearch,
        }
    }
}

impl Pane for IntervalsPane {
    fn scopes(&self) -> &'static [Scope] {
        &[Scope::List, Scope::Stages, Scope::Edit, Scope::Views, Scope::Intervals, Scope::Steps, Scope::Pages]
    }

    fn update(&mut self, context: PaneContext) -> Reply {
        let Some(results) = &context.model.results else {
            self.sleep();
            return Reply::Done;
        };
        if self.seen.replace(results).is_some() {
            self.forget();
        }
        if results.has_all_summands && self.non_intervals.is_none() {
            let analysis = results.analysis.clone();
            self.non_intervals_task.start(move |post| rows::find_non_intervals(&analysis, post));
            self.non_intervals = Some(Vec::new());
        }
        if let Some(entries) = self.non_intervals_task.take().pop() {
            self.non_intervals = Some(entries);
            self.is_arranged = false;
        }
        if results.decomposition.is_some() && !std::mem::replace(&mut self.is_requested, true) {
            let analysis = results.analysis.clone();
            let filters = self.filters.clone();
            let compression = self.compression;
            let has_summands = self.summands.is_some();
            self.task.start(move |post| {
                if !has_summands {
                    rows::find_summands(&analysis, post)?;
                }
                rows::find_others(&analysis, &filters, compression, post)
            });
        }
        for found in self.task.take() {
            match found {
                Found::Summands(entries) => self.summands = Some(entries),
                Found::Criteria(criteria) => self.found.criteria = Some(criteria),
                Found::Others(entries) => self.found.others.extend(entries),
                Found::Funnel(funnel) => self.found.funnel = Some(funnel),
                Found::Ranks(ranks) => self.found.ranks = Some(ranks),
            }
            self.is_arranged = false;
        }
        let selected = context.model.selection();
        let is_on_selected =
            selected.is_none() || self.row(self.cursor).map(|entry| &entry.subject) == selected;
        if self.summands.is_some() && !(self.is_arranged && is_on_selected) {
            self.arrange(results, selected);
        }
        let rows = draw::list_rows(context.room.1);
        self.top =
            layout::keep_in_view(self.top, self.cursor, rows).min(self.shown.len().saturating_sub(rows));
        let wants_suggestion =
            selected.is_none() || self.row(self.cursor).is_some_and(|own| own.multiplicity == 0);
        match self.row(0) {
            Some(first) if wants_suggestion => Reply::Suggest(first.subject.clone()),
            _ => Reply::Done,
        }
    }

    fn sleep(&mut self) {
        self.seen = Seen::default();
        self.forget();
    }

    fn go(&mut self, motion: Motion, context: PaneContext) -> Reply {
        self.go_to_row(motion.moved(self.cursor, self.shown.len(), draw::list_rows(context.room.1)))
    }

    fn click(&mut self, (_, y): Room, context: PaneContext) -> Reply {
        let row = y
            .checked_sub(draw::head_lines(context.room.1))
            .filter(|&row| row < draw::list_rows(context.room.1));
        row.map(|row| self.top + row)
            .filter(|&row| row < self.shown.len())
            .map_or(Reply::Done, |row| self.go_to_row(row))
    }

    fn content(&self, context: PaneContext) -> Framed {
        context.model.results.as_ref().map_or_else(Framed::default, |results| self.draw(results, context))
    }

    fn as_text(&self, context: PaneContext) -> Option<String> {
        Some(
            context
                .charset
                .plain(&self.table(context.model.results.as_ref()?, 0..self.shown.len(), None), 100),
        )
    }
}
