//! Indecomposable summands: a table of all, and a drawing or a presentation of each that is not an interval.

use super::columns::{Align, columns};
use super::{
    Detail, LISTED_ELEMENTS, ShortNames, brevity_lines, dimension_vector_text, heading, persistence_text,
    plural, sum_text,
};
use crate::analysis::{Analysis, Indecomposable, SummandKind};
use crate::format::{Content, interval_text};
use crate::linalg::Vector;
use crate::module::Presentation;
use crate::poset::Poset;
use crate::render::quiver::{Lettering, whole_module};
use crate::render::{Charset, Line, Page, Role, page_width};
use crate::work::WorkResult;

/// On a terminal, presentations are written out if together they have no more relations than this.
const BRIEF_RELATIONS: usize = 40;

/// A summand is drawn on a poset of up to this many elements, in up to this many columns.
const DRAWN_ELEMENTS: usize = 40;
const DRAWN_WIDTH: usize = 78;

pub fn decomposition_page(analysis: &Analysis, detail: Detail, charset: &Charset) -> WorkResult<Page> {
    let summands = analysis.indecomposables()?;
    let mut page = heading(analysis)?;
    page.extend(summand_list(analysis, &summands, detail, Some(charset))?);
    let count = |is_counted: fn(&Indecomposable) -> bool| -> usize {
        summands.iter().filter(|summand| is_counted(summand)).map(|summand| summand.multiplicity).sum()
    };
    let total = count(|_| true);
    let intervals = count(|summand| summand.interval().is_some());
    let classes =
        if total > summands.len() { format!(" ({} distinct)", summands.len()) } else { String::new() };
    let noun =
        if summands.iter().all(Indecomposable::is_proved) { "indecomposable summand" } else { "summand" };
    let kinds =
        format!("{} and {}", plural(intervals, "interval"), plural(total - intervals, "non-interval"));
    page.extend([
        Line::default(),
        Line::prose(format!("{}{classes}: {kinds}.", plural(total, noun)), Role::Text),
    ]);
    for (number, _) in (1..).zip(summands.iter()).filter(|(_, summand)| !summand.is_proved()) {
        page.push(Line::prose(
            format!("Summand {number} is not proved to be indecomposable. {UNPROVED}"),
            Role::Warning,
        ));
    }
    Ok(page)
}

const UNPROVED: &str = "Its endomorphisms over ℚ do not commute modulo the radical, and no zero divisor \
    turned up among them: they may form a division algebra, or a matrix algebra over one.";

/// The table, and then each summand that is no interval. Only if these are all the summands can they
/// be `drawn_in` a character set.
pub(super) fn summand_list(
    analysis: &Analysis,
    summands: &[Indecomposable],
    detail: Detail,
    drawn_in: Option<&Charset>,
) -> WorkResult<Page> {
    let Some(first) = summands.first() else { return Ok(Page::new()) };
    let mut page = vec![Line::default()];
    match first.lifetime {
        Some(_) => page.extend(by_persistence(analysis.poset(), summands, detail, true)),
        None if matches!(analysis.document.content, Content::Steps(_)) => {
            page.extend(by_length(summands, detail, true))
        }
        None => page.extend(by_support(analysis, summands)?),
    }
    let mut others: Vec<(usize, &Indecomposable, &Presentation)> = Vec::new();
    for (number, summand) in (1..).zip(summands) {
        if let SummandKind::Other { presentation, .. } = &summand.kind {
            others.push((number, summand, presentation));
        }
    }
    let relations: usize = others.iter().map(|(.., presentation)| presentation.relations.len()).sum();
    if detail == Detail::Brief && relations > BRIEF_RELATIONS {
        page.push(Line::prose(
            "`convert --to yaml --part N` writes out the presentation of summand N.",
            Role::Muted,
        ));
        return Ok(page);
    }
    for (number, summand, presentation) in others {
        page.extend([Line::default(), Line::new(format!("Summand {number}"), Role::Heading)]);
        if summand.lifetime.is_some() && analysis.poset().size() <= LISTED_ELEMENTS {
            page.push(Line::new(format!("  dimensions  {}", support_text(analysis, summand)?), Role::Text));
        }
        let drawn = drawn_in.map(|charset| drawing(analysis, number - 1, charset)).transpose()?;
        page.extend(drawn.flatten().unwrap_or_else(|| presentation_lines(presentation)));
    }
    Ok(page)
}

pub fn kind_text(summand: &Indecomposable) -> &'static str {
    match summand.kind {
        SummandKind::Interval { .. } => "interval",
        SummandKind::Other { is_proved: false, .. } => "unproved",
        SummandKind::Other { .. } => "non-interval",
    }
}

/// The summand at `place` as a representation, if the module is small enough for every entry to show.
fn drawing(analysis: &Analysis, place: usize, charset: &Charset) -> WorkResult<Option<Page>> {
    let generators = analysis.indecomposables()?[place].generators().len();
    if analysis.document.is_graded || analysis.poset().size() > DRAWN_ELEMENTS || generators > DRAWN_ELEMENTS
    {
        return Ok(None);
    }
    let Some(module) = analysis.portrait(place)?.maps else { return Ok(None) };
    let page = whole_module(&module, charset, Lettering::Matrices, DRAWN_WIDTH);
    // A matrix that has no room is given by its size.
    let is_whole = page_width(&page) <= DRAWN_WIDTH && page.iter().all(|line| !line.plain().contains('×'));
    Ok(is_whole.then(|| page.into_iter().map(|line| Line::new(" ", Role::Text).followed_by(line)).collect()))
}

fn support_text(analysis: &Analysis, summand: &Indecomposable) -> WorkResult<String> {
    let entries = analysis.dimension_vector(summand, LISTED_ELEMENTS)?;
    let too_many = || format!("on more than {LISTED_ELEMENTS} elements");
    Ok(entries.map_or_else(too_many, |entries| dimension_vector_text(analysis.poset(), &entries)))
}

fn by_support(analysis: &Analysis, summands: &[Indecomposable]) -> WorkResult<Page> {
    let mut rows = Vec::new();
    for (number, summand) in (1_usize..).zip(summands) {
        let support = match summand.interval() {
            Some(interval) => interval_text(analysis.poset(), interval),
            None => support_text(analysis, summand)?,
        };
        rows.push(vec![
            number.to_string(),
            summand.multiplicity.to_string(),
            kind_text(summand).into(),
            support,
        ]);
    }
    let headings = [
        ("#", Align::Right),
        ("d", Align::Right),
        ("kind", Align::Left),
        ("interval or dimension vector", Align::Left),
    ];
    Ok(columns(&headings, &rows))
}

/// Only the list of all summands `is_numbered`, since those numbers name parts.
pub(super) fn by_persistence(
    poset: &Poset,
    summands: &[Indecomposable],
    detail: Detail,
    is_numbered: bool,
) -> Page {
    let names = ShortNames::new(poset, detail);
    let mut rows = Vec::new();
    let mut is_rounded = false;
    let shown = detail.rows();
    for (number, summand) in (1_usize..).zip(summands).take(shown) {
        let Some(lifetime) = summand.lifetime else { continue };
        is_rounded |= lifetime.death.into_iter().chain([lifetime.birth]).any(|point| names.rounds(point));
        let mut row = vec![
            number.to_string(),
            summand.multiplicity.to_string(),
            kind_text(summand).to_string(),
            persistence_text(lifetime, 3),
            names.name(lifetime.birth),
            lifetime.death.map_or("never".to_string(), |death| names.name(death)),
            summand.generators().len().to_string(),
        ];
        if detail == Detail::Full
            && let Some(interval) = summand.interval()
        {
            row.push(interval_text(poset, interval));
        }
        rows.push(row.split_off(usize::from(!is_numbered)));
    }
    let mut headings = vec![
        ("#", Align::Right),
        ("d", Align::Right),
        ("kind", Align::Left),
        ("persistence", Align::Right),
        ("birth", Align::Left),
        ("death", Align::Left),
        ("generators", Align::Right),
    ];
    if detail == Detail::Full {
        headings.push(("interval", Align::Left));
    }
    [
        columns(&headings[usize::from(!is_numbered)..], &rows),
        brevity_lines(summands.len() - rows.len(), is_rounded),
    ]
    .concat()
}

/// The bars of a zigzag of steps, the longest first.
pub(super) fn by_length(bars: &[Indecomposable], detail: Detail, is_numbered: bool) -> Page {
    let shown = detail.rows();
    let mut rows = Vec::new();
    for (number, bar) in (1..).zip(bars).take(shown) {
        let Some((first, last)) = bar.ends().map(|(first, last)| (first.index(), last.index())) else {
            continue;
        };
        let row = [number, bar.multiplicity, last + 1 - first, first, last];
        rows.push(row[usize::from(!is_numbered)..].iter().map(usize::to_string).collect());
    }
    let headings = ["#", "d", "steps", "first", "last"].map(|title| (title, Align::Right));
    [columns(&headings[usize::from(!is_numbered)..], &rows), brevity_lines(bars.len() - rows.len(), false)]
        .concat()
}

fn presentation_lines(presentation: &Presentation) -> Page {
    let poset = &presentation.poset;
    let generators = (1..)
        .zip(&presentation.generators)
        .map(|(number, &grade)| format!("g{number} at {}", poset.name(grade)));
    let relations = presentation.relations.iter();
    let relations = relations
        .map(|relation| format!("{} = 0 at {}", relation_text(&relation.vector), poset.name(relation.grade)));
    let mut page = Page::new();
    for (label, items) in [("generators", generators.collect::<Vec<_>>()), ("relations", relations.collect())]
    {
        for (place, item) in items.iter().enumerate() {
            page.push(Line::new(format!("  {:12}{item}", if place == 0 { label } else { "" }), Role::Text));
        }
    }
    page
}

/// `g1 - 2 g3`, with generators counted from 1.
pub fn relation_text(relation: &Vector) -> String {
    sum_text(relation.entries().iter().map(|(generator, value)| (value, format!("g{}", generator + 1))))
}
