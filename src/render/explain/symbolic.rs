//! The matrix g, its index sets, and the choices made in it.

use std::sync::Arc;

use super::Figure;
use super::reduction::bands;
use crate::format::list_text;
use crate::multiplicity::{IndexSet, Pattern};
use crate::poset::{Point, Poset};
use crate::render::{Line, Role, Span, Table, TableAxis, fit};

pub fn symbolic_figure(poset: &Poset, pattern: &Pattern) -> Figure {
    let members = |set: IndexSet| -> Vec<Point> {
        pattern
            .rows
            .iter()
            .chain(&pattern.columns)
            .filter(|slot| slot.set == set)
            .map(|slot| slot.point)
            .collect()
    };
    let describe = |sets: [(IndexSet, &str); 3]| {
        sets.into_iter().fold(Line::prose("", Role::Text), |line, (set, meaning)| {
            let listed = fit(&list_text(poset, &members(set)), 60);
            line.with(format!("{meaning} "), Role::Muted)
                .with(format!("{}={{{listed}}}  ", set.symbol()), Role::Text)
        })
    };
    let mut chosen = vec![format!(
        "(b₁,a₁) = ({}, {})",
        poset.name(pattern.rows[pattern.top].point),
        poset.name(pattern.columns[0].point)
    )];
    for (row, column) in
        pattern.entries.iter().map(|&(row, column, _)| (pattern.rows[row], pattern.columns[column]))
    {
        match (row.set, column.set) {
            (IndexSet::DiesAt, _) => {
                chosen.push(format!("c({}) = {}", poset.name(row.point), poset.name(column.point)))
            }
            (_, IndexSet::BornAfter) => {
                chosen.push(format!("d({}) = {}", poset.name(column.point), poset.name(row.point)))
            }
            _ => {}
        }
    }
    let text = vec![
        describe([
            (IndexSet::Sources, "sources"),
            (IndexSet::PreJoins, "pre-joins"),
            (IndexSet::DiesAt, "just above"),
        ]),
        describe([
            (IndexSet::Sinks, "sinks"),
            (IndexSet::PreMeets, "pre-meets"),
            (IndexSet::BornAfter, "just below"),
        ]),
    ];
    let axis = |slots: &[_], major: usize| TableAxis {
        bands: bands(poset, slots, &(0..=slots.len()).collect::<Vec<_>>(), major),
        tag: None,
    };
    let table =
        Table { rows: axis(&pattern.rows, pattern.top), columns: axis(&pattern.columns, pattern.left) };
    let (poset, pattern) = (poset.clone(), pattern.clone());
    let entries = move |row: usize, column: usize| {
        let Some(negated) = pattern.entry(row, column) else { return Span::new("·", Role::Muted) };
        let (to, from) = (poset.name(pattern.rows[row].point), poset.name(pattern.columns[column].point));
        // Long names are in the labels already.
        let ends = if to.len() + from.len() <= 24 { format!("({to},{from})") } else { String::new() };
        Span::new(
            format!("{}p{ends}", if negated { "−" } else { "" }),
            match (row < pattern.top, column < pattern.left) {
                (true, _) => Role::Epsilon,
                (false, true) => Role::Coupling,
                (false, false) => Role::Pi,
            },
        )
    };
    Figure {
        title: "the matrix g: M turns p(y,x) into its map from x to y".into(),
        text,
        matrix: Some((table, Arc::new(entries))),
        result: Some(Line::prose("choices ", Role::Muted).with(fit(&chosen.join(", "), 200), Role::Text)),
    }
}
