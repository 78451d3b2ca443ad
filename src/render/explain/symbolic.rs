//! The matrix g, its index sets, and the choices made in it.

use std::sync::Arc;

use super::Figure;
use super::slots::{SlotNames, bands};
use crate::multiplicity::{IndexSet, MultiplicityMatrix};
use crate::poset::Poset;
use crate::render::{Line, Role, Span, Table, TableAxis, fit};

pub fn symbolic_figure(poset: &Poset, g: &MultiplicityMatrix) -> Figure {
    let SlotNames { rows, columns, key } = SlotNames::new(poset, g);
    let members = |set: IndexSet| {
        let named = g.rows.iter().zip(&rows).chain(g.columns.iter().zip(&columns));
        named
            .filter(|(slot, _)| slot.set == set)
            .map(|(_, name)| name.as_str())
            .collect::<Vec<_>>()
            .join(", ")
    };
    let describe = |sets: [(IndexSet, &str); 3]| {
        sets.into_iter().fold(Line::prose("", Role::Text), |line, (set, meaning)| {
            let listed = fit(&members(set), 60);
            line.with(format!("{meaning} "), Role::Muted)
                .with(format!("{}={{{listed}}}  ", set.symbol()), Role::Text)
        })
    };
    let mut chosen = vec![format!("(b₁,a₁) = ({}, {})", rows[g.top], columns[0])];
    for &(row, column, _) in &g.entries {
        match (g.rows[row].set, g.columns[column].set) {
            (IndexSet::DiesAt, _) => chosen.push(format!("c({}) = {}", rows[row], columns[column])),
            (_, IndexSet::BornAfter) => chosen.push(format!("d({}) = {}", columns[column], rows[row])),
            _ => {}
        }
    }
    let mut text = vec![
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
    text.extend(key);
    let axis = |slots: &[_], names: &[String], major: usize| TableAxis {
        bands: bands(slots, names, &(0..=slots.len()).collect::<Vec<_>>(), major),
        tag: None,
    };
    let table = Table { rows: axis(&g.rows, &rows, g.top), columns: axis(&g.columns, &columns, g.left) };
    let g = g.clone();
    let entries = move |row: usize, column: usize| {
        let Some(negated) = g.entry(row, column) else { return Span::new("·", Role::Muted) };
        let (to, from) = (&rows[row], &columns[column]);
        // Long names are in the labels already.
        let ends = if to.len() + from.len() <= 24 { format!("({to},{from})") } else { String::new() };
        Span::new(
            format!("{}p{ends}", if negated { "−" } else { "" }),
            match (row < g.top, column < g.left) {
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
