//! Drawing the intervals pane: the funnel, the list, and the verdict on the selected interval.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::IntervalsPane;
use super::rows::ListEntry;
use crate::multiplicity::Criterion;
use crate::render::explain::{criterion_symbol, rejection_text};
use crate::render::{Line, Page, Role, fit, plural};
use crate::tui::model::{Results, Selection};
use crate::tui::paint::{Framed, ScrollBar, stacked};
use crate::tui::pane::{PaneContext, STOPPED};
use crate::work::SharedSort;

/// What was found, the funnel, and the titles of the columns. In a low pane the funnel goes into the border.
pub fn head_lines(height: usize) -> usize {
    if height >= 9 { 3 } else { 2 }
}

/// The lines for the verdict. With none, it goes into the border.
fn verdict_rows(height: usize) -> usize {
    if height >= 12 { 2 } else { usize::from(height >= 7) }
}

/// The rows of the list in a pane of this height.
pub fn list_rows(height: usize) -> usize {
    height.saturating_sub(head_lines(height) + verdict_rows(height))
}

/// What the module falls into, in words and in at most `width` columns if that can be.
fn finding(results: &Results, width: usize) -> Line {
    let count = |is_interval: bool| -> usize {
        let own = results.summands.iter().filter(|summand| summand.interval().is_some() == is_interval);
        own.map(|summand| summand.multiplicity).sum()
    };
    let (intervals, others) = (plural(count(true), "interval"), plural(count(false), "non-interval"));
    let is_decomposable = results.decomposition.as_ref().is_some_and(|all| all.is_interval_decomposable());
    let choices = match (count(true), count(false)) {
        (0, _) if is_decomposable => vec!["The module is zero.".to_string()],
        (1, _) if is_decomposable => vec!["The module is one interval.".to_string()],
        _ if is_decomposable => {
            vec![format!("The module is a sum of {intervals}."), format!("A sum of {intervals}.")]
        }
        (_, 0) => vec![format!("{intervals}, and a remainder.")],
        (0, 1) => vec!["The module is one non-interval.".to_string(), "One non-interval.".to_string()],
        (0, _) => vec![format!("The module is a sum of {others}."), format!("A sum of {others}.")],
        _ => vec![format!("A sum of {intervals} and {others}."), format!("{intervals}, {others}.")],
    };
    let text = choices.iter().find(|text| text.len() <= width).unwrap_or(&choices[choices.len() - 1]);
    Line::new(text, Role::Heading)
}

impl IntervalsPane {
    fn funnel(&self, width: usize, context: PaneContext) -> Line {
        let count = |&(count, is_exact): &(usize, bool)| {
            if is_exact { count.to_string() } else { format!("≥{count}") }
        };
        let Some(funnel) = &self.found.funnel else {
            let total: usize = self.summands().iter().map(|entry| entry.multiplicity).sum();
            return Line::new(
                format!("{}, {} distinct", plural(total, "summand"), self.summands().len()),
                Role::Text,
            );
        };
        let spelt = |arrow: &str, filters: &[Criterion]| {
            let mut line = Line::new(count(&funnel[0]), Role::Heading);
            for (&filter, left) in filters.iter().zip(&funnel[1..]) {
                line = line
                    .with(format!("{arrow}{} ", criterion_symbol(filter)), Role::Muted)
                    .with(count(left), Role::Heading);
            }
            line.with(format!("{arrow}d>0 "), Role::Muted)
                .with(self.summands().len().to_string(), Role::Heading)
        };
        let fits = |line: &Line| context.charset.spell(&line.plain()).width() <= width;
        let whole = [" ⟶ ", " → ", " →", "→"].map(|arrow| spelt(arrow, &self.filters));
        whole.into_iter().find(fits).unwrap_or_else(|| spelt(" → ", &[]))
    }

    /// The criteria that have a column.
    fn marked_criteria(&self) -> Vec<Criterion> {
        let exact = self.filters.iter().copied().filter(|filter| matches!(filter, Criterion::Crt(_)));
        [Criterion::Crt0, Criterion::Crt1Rough]
            .into_iter()
            .chain(exact)
            .chain([Criterion::ZeroPairs])
            .collect()
    }

    /// The heading and `rows`, fitted to `width` if there is one.
    pub(super) fn table(&self, results: &Results, rows: Range<usize>, width: Option<usize>) -> Page {
        let entries: Vec<(usize, &ListEntry)> = rows.filter_map(|row| Some((row, self.row(row)?))).collect();
        let mut criteria: Vec<(Criterion, String)> = self
            .marked_criteria()
            .into_iter()
            .map(|criterion| (criterion, criterion_symbol(criterion)))
            .collect();
        let rank_heading = if self.found.ranks.is_some() { " rank signed" } else { "" };
        let digits =
            entries.iter().map(|(_, entry)| entry.multiplicity.to_string().len()).fold(1, usize::max) + 1;
        let longest = entries
            .iter()
            .filter(|(_, entry)| width.is_none() || entry.subject.interval().is_some())
            .map(|(_, entry)| entry.text.width())
            .fold(8, usize::max);
        let mut fixed = 2 + digits + rank_heading.len();
        let marks_width: usize = criteria.iter().map(|(_, symbol)| symbol.width() + 1).sum();
        // The marks give way before the intervals become unreadable.
        if self.found.criteria.is_none()
            || width.is_some_and(|width| width < fixed + marks_width + longest.min(34))
        {
            criteria.clear();
        } else {
            fixed += marks_width;
        }
        let room = width.map_or(longest, |width| width.saturating_sub(fixed).min(longest.max(40)));

        let mut heading = Line::new(fit("  interval", room + 2), Role::Muted);
        heading.pad_to(room + 2);
        for (criterion, symbol) in &criteria {
            heading.push(
                format!(" {symbol}"),
                if self.filters.contains(criterion) { Role::Heading } else { Role::Muted },
            );
        }
        let mut page = vec![heading.with(format!("{:>digits$}{rank_heading}", "d"), Role::Heading)];
        for (row, entry) in entries {
            let is_current = row == self.cursor && width.is_some();
            let role = |own: Role| if is_current { Role::Selection } else { own };
            let own = if entry.multiplicity > 0 { Role::Heading } else { Role::Text };
            // The criteria are about intervals, so another summand has their columns for its text.
            let interval = entry.subject.interval();
            let marked = if interval.is_some() { &criteria[..] } else { &[] };
            let room =
                room + criteria[marked.len()..].iter().map(|(_, symbol)| symbol.width() + 1).sum::<usize>();
            let text = results.fit_names(&entry.text, room);
            let padding = " ".repeat(room.saturating_sub(text.width()));
            let mut line =
                Line::new(format!("{} {text}{padding}", if is_current { '▸' } else { ' ' }), role(own));
            for (criterion, symbol) in marked {
                let (mark, own) = match entry.verdict.map(|verdict| verdict.passes(*criterion)) {
                    None if entry.multiplicity == 0 => ("?", Role::Muted),
                    Some(false) => ("✗", Role::Bad),
                    _ => ("✓", Role::Good),
                };
                line.push(format!(" {mark:^0$}", symbol.width()), role(own));
            }
            line.push(format!("{:digits$}", entry.multiplicity), role(own));
            if let Some((rank, signed)) =
                self.found.ranks.as_ref().zip(interval).map(|(ranks, interval)| ranks.get(interval))
            {
                let (mark, own) = if signed == entry.multiplicity as i64 {
                    (' ', Role::Text)
                } else {
                    ('*', Role::Warning)
                };
                line = line
                    .with(format!("{rank:5}"), role(Role::Text))
                    .with(format!("{signed:6}{mark}"), role(own));
            }
            page.push(line);
        }
        page
    }

    fn verdict(&self, results: &Results, entry: &ListEntry) -> Line {
        let mut criteria = [&Criterion::ALL[..], &self.filters].concat();
        criteria.shared_sort();
        let failure =
            criteria.into_iter().find_map(|criterion| Some((criterion, entry.verdict?.failure(criterion)?)));
        match (entry.multiplicity, failure) {
            _ if entry.subject.interval().is_none() => Line::prose("Not an interval.", Role::Good)
                .with(" O", Role::Key)
                .with(" opens it.", Role::Text),
            (1, _) => Line::prose("V_I is a summand once.", Role::Good),
            (count @ 2.., _) => Line::prose(format!("V_I is a summand {count} times."), Role::Good),
            (0, Some((criterion, failure))) => {
                Line::prose(format!("{}: ", criterion_symbol(criterion)), Role::Bad)
                    .with(rejection_text(results.poset(), failure), Role::Text)
            }
            (0, None) if entry.verdict.is_some() => {
                Line::prose("Passes every test, and yet d = 0.", Role::Text)
            }
            (0, None) => {
                Line::prose(if self.task.is_running() { "" } else { "V_I is not a summand." }, Role::Text)
            }
        }
    }

    /// Where the cursor is in the list, and why the list is not whole.
    fn place(&self, has_bins: bool) -> String {
        let is_whole = self.found.funnel.as_ref().and_then(|funnel| funnel.last()).is_some_and(|last| last.1);
        let is_cut = !self.summands_only && self.task.obstacle().is_none() && !is_whole;
        let place = match self.shown.len() {
            _ if self.is_pinned(self.cursor) => "not in the list".to_string(),
            length if self.cursor >= length => String::new(),
            length => format!("{} of {}{length}", self.cursor + 1, if is_cut { "at least " } else { "" }),
        };
        place
            + match (self.task.obstacle(), &self.found.criteria) {
                (None, _) => "",
                (Some(_), None) if has_bins => "; criteria need bins: B",
                (Some(_), None) => "; too large for the criteria",
                (Some(_), Some(_)) => "; too many to rank",
            }
    }

    pub(super) fn draw(&self, results: &Results, context: PaneContext) -> Framed {
        let (width, height) = context.room;
        let search = context.model.task();
        if self.summands.is_none() {
            let text = match search.obstacle() {
                Some(obstacle) => obstacle,
                None if search.was_stopped() || self.task.was_stopped() => STOPPED,
                None if search.is_running() || self.task.is_running() => "Searching for summands…",
                None => "The search was interrupted by an edit.",
            };
            return Framed::note(text, width);
        }
        let rows = list_rows(height);
        let mut body = vec![finding(results, width)];
        body.extend((head_lines(height) == 3).then(|| self.funnel(width, context)));
        body.extend(self.table(results, self.top..self.top + rows, Some(width)));
        let verdict = match self.row(self.cursor) {
            Some(entry) => self.verdict(results, entry),
            None if matches!(context.model.selection(), Some(Selection::Vertex(_))) => {
                Line::prose("The selected module is no summand.", Role::Text)
            }
            None => Line::prose("No interval here. g goes to any interval.", Role::Muted),
        };
        let foot = match height.saturating_sub(body.len()).max(verdict_rows(height)).min(3) {
            1 => vec![verdict.clone().fitted(width)],
            lines => verdict.wrapped(width).into_iter().take(lines).collect(),
        };
        let mut legend = Line::new(self.place(results.analysis.document.is_graded), Role::Muted);
        if foot.is_empty() {
            let both = legend.with("  ", Role::Text).followed_by(verdict.clone());
            legend = if both.width() + 2 <= width { both } else { verdict };
        } else if head_lines(height) < 3 && self.found.funnel.is_some() {
            let both = legend.clone().with("  ", Role::Text).followed_by(self.funnel(width, context));
            let choices = [both, self.funnel(width.saturating_sub(2), context)];
            legend = choices.into_iter().find(|line| line.width() + 2 <= width).unwrap_or(legend);
        }

        let mut title = Line::new(if self.summands_only { "summands only " } else { "" }, Role::Warning);
        if !self.search.is_empty() {
            title.push(format!("/{} ", fit(&self.search, 16)), Role::Warning);
        }
        title.push(self.compression.map_or("", |compression| compression.name()), Role::Muted);
        let scroll = Some(ScrollBar { top: self.top, shown: rows, all: self.shown.len() });
        Framed { title, body: stacked(body, foot, height), legend, scroll, ..Framed::default() }
    }
}
