//! The interval summands and the remainder.

use super::columns::{Align, columns};
use super::decomposition::{by_length, by_persistence};
use super::{Detail, LISTED_ELEMENTS, dimension_vector_text, heading, plural};
use crate::analysis::{Analysis, Indecomposable, SummandKind};
use crate::format::{Content, interval_text, list_text};
use crate::poset::{Point, Poset};
use crate::render::{Line, Page, Role};
use crate::work::{SharedSort, WorkResult};

pub fn summands_page(analysis: &Analysis, detail: Detail) -> WorkResult<Page> {
    let poset = analysis.poset();
    let summands = analysis.interval_summands()?;
    let mut page = heading(analysis)?;
    if !summands.is_empty() {
        page.push(Line::default());
        let is_brief = detail == Detail::Brief && summands[0].lifetime.is_some();
        page.extend(match analysis.document.content {
            Content::Steps(_) => by_length(&summands, detail, false),
            _ if is_brief => by_persistence(poset, &summands, detail, false),
            _ => full_table(poset, &summands),
        });
    }
    let total: usize = summands.iter().map(|summand| summand.multiplicity).sum();
    let distinct =
        if total > summands.len() { format!(" ({} distinct)", summands.len()) } else { String::new() };
    let is_decomposable = analysis.decomposition()?.is_interval_decomposable();
    let not = if is_decomposable { "" } else { "not " };
    let verdict =
        format!("{}{distinct}. M is {not}interval-decomposable.", plural(total, "interval summand"));
    page.extend([Line::default(), Line::prose(verdict, Role::Text)]);
    if !is_decomposable {
        page.push(Line::prose(remainder_text(analysis)?, Role::Text));
    }
    Ok(page)
}

/// On a bipath the intervals are grouped by the paper's five types.
fn full_table(poset: &Poset, summands: &[Indecomposable]) -> Page {
    let bipath = poset.as_bipath();
    let mut rows = Vec::new();
    for summand in summands {
        if let SummandKind::Interval { interval, dies_at } = &summand.kind {
            let kind = bipath.as_ref().map(|bipath| bipath.type_of(interval));
            let mut row = vec![summand.multiplicity.to_string()];
            row.extend(kind.map(|kind| kind.name().to_string()));
            row.extend([interval_text(poset, interval), list_text(poset, dies_at)]);
            rows.push((kind, row));
        }
    }
    rows.shared_sort_by_key(|(kind, _)| *kind);
    let mut headings = vec![("d", Align::Right)];
    headings.extend(bipath.map(|_| ("type", Align::Left)));
    headings.extend([("interval", Align::Left), ("dies at", Align::Left)]);
    columns(&headings, &rows.into_iter().map(|(_, row)| row).collect::<Vec<_>>())
}

fn remainder_text(analysis: &Analysis) -> WorkResult<String> {
    let poset = analysis.poset();
    let generators = analysis.decomposition()?.remainder_generators();
    let mut text = format!("The remainder has {}", plural(generators, "generator"));
    if poset.size() <= LISTED_ELEMENTS {
        let dimensions = analysis.remainder_dimensions()?;
        let mut entries: Vec<(Point, usize)> =
            poset.points().into_iter().map(|point| (point, dimensions.at(point))).collect();
        entries.retain(|(_, dimension)| *dimension > 0);
        entries.shared_sort();
        let total = dimensions.total().unwrap_or(0);
        let vector = dimension_vector_text(poset, &entries);
        text += &format!(" and dimension {total}. Its dimension vector is {vector}");
    }
    Ok(text + ". `decompose` splits it into indecomposables.")
}
