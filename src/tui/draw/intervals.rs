//! The intervals pane: the funnel, the list, and the verdict on the selected interval.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::{Content, fit_names, stacked};
use crate::multiplicity::Criterion;
use crate::render::{Line, Page, Role, failure_text, fit, plural};
use crate::tui::app::{App, Job, Results};
use crate::tui::list::Entry;

/// The lines for the verdict.
fn verdict_rows(height: usize) -> usize {
    if height >= 12 { 2 } else { usize::from(height >= 5) }
}

/// The rows of the list in a pane of this height.
pub fn list_rows(height: usize) -> usize {
    height.saturating_sub(2 + verdict_rows(height))
}

fn funnel(app: &App, width: usize) -> Line {
    let list = &app.list;
    let count =
        |&(count, is_exact): &(usize, bool)| if is_exact { count.to_string() } else { format!("≥{count}") };
    let Some(funnel) = &list.funnel else {
        let total: usize = list.summands.iter().map(|entry| entry.multiplicity).sum();
        return Line::new(
            format!("{}, {} distinct", plural(total, "summand"), list.summands.len()),
            Role::Text,
        );
    };
    let spelt = |arrow: &str| {
        let mut line = Line::new(count(&funnel[0]), Role::Heading);
        for (filter, left) in list.filters.iter().zip(&funnel[1..]) {
            line = line
                .with(format!("{arrow}{} ", filter.symbol()), Role::Muted)
                .with(count(left), Role::Heading);
        }
        line.with(format!("{arrow}d>0 "), Role::Muted).with(list.summands.len().to_string(), Role::Heading)
    };
    [" ⟶ ", " → ", " →", "→"]
        .map(spelt)
        .into_iter()
        .find(|line| app.settings.charset.spell(&line.plain()).width() <= width)
        .unwrap_or_else(|| spelt(" "))
}

/// The heading and `rows`, fitted to `width` if there is one.
pub fn list_table(app: &App, rows: Range<usize>, width: Option<usize>) -> Page {
    let list = &app.list;
    let entries: Vec<(usize, &Entry)> = rows.filter_map(|row| Some((row, list.row(row)?))).collect();
    let mut criteria = vec![Criterion::Crt0, Criterion::Crt1Rough, Criterion::Crt1, Criterion::ZeroPairs];
    criteria.retain(|criterion| *criterion != Criterion::Crt1 || list.filters.contains(criterion));
    let rank_heading = if list.ranks.is_some() { " rank signed" } else { "" };
    let digits =
        entries.iter().map(|(_, entry)| entry.multiplicity.to_string().len()).fold(1, usize::max) + 1;
    let longest = entries.iter().map(|(_, entry)| entry.text.width()).fold(8, usize::max);
    let fixed = 2 + digits + rank_heading.len();
    let marks_width = |criteria: &[Criterion]| {
        criteria.iter().map(|criterion| criterion.symbol().width() + 1).sum::<usize>()
    };
    // The marks give way before the intervals become unreadable.
    let has_criteria = app.results.as_ref().is_some_and(|results| results.criteria.is_some());
    if !has_criteria || width.is_some_and(|width| width < fixed + marks_width(&criteria) + longest.min(18)) {
        criteria.clear();
    }
    let room = width
        .map_or(longest, |width| width.saturating_sub(fixed + marks_width(&criteria)).min(longest.max(40)));

    let mut heading = Line::new(fit("  interval", room + 2), Role::Muted);
    heading.pad_to(room + 2);
    for criterion in &criteria {
        heading.push(
            format!(" {}", criterion.symbol()),
            if list.filters.contains(criterion) { Role::Heading } else { Role::Muted },
        );
    }
    let line = |&(row, entry): &(usize, &Entry)| {
        let is_current = row == list.cursor && width.is_some();
        let role = |own: Role| if is_current { Role::Selection } else { own };
        let (own, text) = (
            if entry.multiplicity > 0 { Role::Heading } else { Role::Text },
            fit_names(app, &entry.text, room),
        );
        let mut line = Line::new(
            format!(
                "{} {text}{}",
                if is_current { '▸' } else { ' ' },
                " ".repeat(room.saturating_sub(text.width()))
            ),
            role(own),
        );
        for criterion in &criteria {
            let (mark, own) = match entry.verdict.map(|verdict| verdict.passes(*criterion)) {
                None if entry.multiplicity == 0 => ("?", Role::Muted),
                Some(false) => ("✗", Role::Bad),
                _ => ("✓", Role::Good),
            };
            line.push(format!(" {mark:^0$}", criterion.symbol().width()), role(own));
        }
        line.push(format!("{:digits$}", entry.multiplicity), role(own));
        if let Some((rank, signed)) = list.ranks.as_ref().map(|ranks| ranks.get(&entry.interval)) {
            let (mark, own) =
                if signed == entry.multiplicity as i64 { (' ', Role::Text) } else { ('*', Role::Warning) };
            line =
                line.with(format!("{rank:5}"), role(Role::Text)).with(format!("{signed:6}{mark}"), role(own));
        }
        line
    };
    std::iter::once(heading.with(format!("{:>digits$}{rank_heading}", "d"), Role::Heading))
        .chain(entries.iter().map(line))
        .collect()
}

fn verdict(app: &App, results: &Results, entry: &Entry) -> Line {
    let failure = Criterion::ALL
        .into_iter()
        .find_map(|criterion| Some((criterion, entry.verdict?.failure(criterion)?)));
    match failure {
        _ if entry.multiplicity > 0 => Line::prose(
            format!("V_I is a summand {}.", plural(entry.multiplicity, "time")).replace(" 1 time", " once"),
            Role::Good,
        ),
        Some((criterion, failure)) => Line::prose(format!("{}: ", criterion.symbol()), Role::Bad)
            .with(failure_text(results.poset(), failure), Role::Text),
        None if entry.verdict.is_some() => Line::prose("Passes every test, and yet d = 0.", Role::Text),
        None => Line::prose(if app.is_running(Job::List) { "" } else { "V_I is not a summand." }, Role::Text),
    }
}

pub fn content(app: &App, results: &Results, (width, height): (usize, usize)) -> Content {
    let list = &app.list;
    if results.decomposition.is_none() {
        let text = list.obstacle.as_deref().unwrap_or(if app.is_running(Job::Load) {
            "Searching for summands…"
        } else {
            "The search was interrupted by an edit."
        });
        return Content { body: Line::prose(text, Role::Muted).wrapped(width), ..Content::default() };
    }
    let rows = list_rows(height);
    let mut body = vec![funnel(app, width)];
    body.extend(list_table(app, list.top..list.top + rows, Some(width)));
    let mut foot = match list.row(list.cursor) {
        Some(entry) => verdict(app, results, entry).wrapped(width),
        None => Line::prose("No interval here. g goes to any interval.", Role::Muted).wrapped(width),
    };
    foot.truncate((height.saturating_sub(body.len())).max(verdict_rows(height)).min(3));

    let mut title = Line::default();
    title.push(if list.summands_only { "summands only " } else { "" }, Role::Warning);
    title.push(
        if list.search.is_empty() { String::new() } else { format!("/{} ", fit(&list.search, 16)) },
        Role::Warning,
    );
    title.push(list.compression.map_or("", |compression| compression.name()), Role::Muted);
    let is_cut = !list.summands_only
        && list.obstacle.is_none()
        && !list.funnel.as_ref().and_then(|funnel| funnel.last()).is_some_and(|last| last.1);
    let place = match list.length() {
        _ if list.is_pinned(list.cursor) => "this one is not in the list".to_string(),
        0 => String::new(),
        length => format!("{} of {}{length}", list.cursor + 1, if is_cut { "at least " } else { "" }),
    };
    let obstacle = match (&list.obstacle, &results.criteria) {
        (None, _) => "",
        (Some(_), None) => "; criteria need --bins",
        (Some(_), Some(_)) => "; too many to rank",
    };
    Content {
        title,
        body: stacked(body, foot, height),
        legend: Line::new(place + obstacle, Role::Muted),
        scroll: Some((list.top, rows, list.length())),
    }
}
