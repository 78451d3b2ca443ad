//! The rank and the kernel of a list of columns, by whichever method suits them.
//!
//! Sparse elimination goes first. When the columns fill in it gives way to [`dense`], or over ℚ to
//! [`multimodular`], as it also does when the entries grow long.

use std::borrow::Cow;

use super::dense::{self, ResidueColumn};
use super::multimodular::{self, Dependencies};
use super::{Echelon, Field, Scalar, Vector};
use crate::work::{self, WorkResult};

/// The arithmetic on long numbers that sparse elimination may do, beside a share for its size.
const ALLOWANCE: usize = 200;
/// That share is one step for so many entries of the dense matrix.
const ENTRIES_PER_LONG_STEP: usize = 4;

/// However narrow the columns are, sparse elimination may hold this many entries for each.
const ENTRIES_PER_COLUMN: usize = 4;

pub fn rank(field: Field, columns: &[Vector]) -> WorkResult<usize> {
    if let Some(found) = while_sparse(field, columns, false)? {
        return Ok(found.independent.len());
    }
    let (rows, columns) = without_empty_rows(columns);
    if field != Field::RATIONALS {
        return Ok(densely(field, rows.len(), &columns, false)?.independent.len());
    }
    // The proof needs a kernel, so take the side that has the smaller one.
    if columns.len() <= rows.len() {
        return multimodular::rank(rows.len(), &columns);
    }
    let mut transposed = vec![Vector::ZERO; rows.len()];
    for (index, column) in columns.iter().enumerate() {
        for (row, value) in column.entries() {
            transposed[*row].push(index, value.clone());
        }
    }
    multimodular::rank(columns.len(), &transposed)
}

impl Dependencies {
    pub fn of(field: Field, columns: &[Vector]) -> WorkResult<Dependencies> {
        if let Some(found) = while_sparse(field, columns, true)? {
            return Ok(found);
        }
        let (rows, columns) = without_empty_rows(columns);
        let mut found = if field == Field::RATIONALS {
            multimodular::dependencies(rows.len(), &columns)?
        } else {
            densely(field, rows.len(), &columns, true)?
        };
        for pivot in &mut found.pivots {
            *pivot = rows[*pivot];
        }
        Ok(found)
    }
}

/// Sparse elimination; `None` if another method would be faster.
fn while_sparse(field: Field, columns: &[Vector], with_kernel: bool) -> WorkResult<Option<Dependencies>> {
    let entries: usize = columns.iter().map(|column| column.entries().len()).sum();
    // The dense methods store each column from its first entry to its last.
    let span = |column: &Vector| column.leading().map_or(0, |(last, _)| last + 1 - column.entries()[0].0);
    let area: usize = columns.iter().map(span).sum();
    // Their cost to set up, in sparse entries, and how many dense entries cost as much as a sparse one.
    let (setup, dense_per_sparse) = match field {
        Field::RATIONALS => (600, 8),
        Field::F2 => (64, 128),
        _ => (64, 16),
    };
    let most_entries = setup + area / dense_per_sparse + ENTRIES_PER_COLUMN * columns.len();
    if entries > most_entries {
        return Ok(None);
    }
    let attempt = || sparsely(field, columns, with_kernel, most_entries);
    Ok(work::within(ALLOWANCE + area / ENTRIES_PER_LONG_STEP, attempt)?.flatten())
}

/// `None` once the basis has more than `most_entries`.
pub(super) fn sparsely(
    field: Field,
    columns: &[Vector],
    with_kernel: bool,
    most_entries: usize,
) -> WorkResult<Option<Dependencies>> {
    let mut span = Echelon::new(field);
    let mut found = Dependencies::default();
    let mut entries = 0;
    for (index, column) in columns.iter().enumerate() {
        work::check()?;
        let tag = if with_kernel { Vector::unit(index) } else { Vector::ZERO };
        if let Some(relation) = span.insert_tagged(column.clone(), tag) {
            if with_kernel {
                found.kernel.push(relation);
            }
            continue;
        }
        let added = span.newest().expect("the span grew");
        found.independent.push(index);
        found.pivots.push(added.leading().expect("a basis vector is not zero").0);
        entries += added.entries().len();
        if entries > most_entries {
            return Ok(None);
        }
    }
    Ok(Some(found))
}

pub(super) fn densely(
    prime: Field,
    height: usize,
    columns: &[Vector],
    with_kernel: bool,
) -> WorkResult<Dependencies> {
    let residue = |(row, value): &(usize, Scalar)| (*row, value.residue());
    let residues = |column: &Vector| -> ResidueColumn { column.entries().iter().map(residue).collect() };
    let found = dense::eliminate(prime.characteristic(), height, columns.iter().map(residues), with_kernel)?;
    let dependent = (0..columns.len()).filter(|column| found.independent.binary_search(column).is_err());
    let mut kernel = Vec::new();
    for (column, dependency) in dependent.zip(&found.dependencies) {
        let mut relation = Vector::ZERO;
        for (place, &value) in (dependency.start..).zip(&dependency.values) {
            relation.push(found.independent[place], Scalar::Small(value.into()));
        }
        relation.push(column, Scalar::ONE);
        kernel.push(relation);
    }
    Ok(Dependencies { independent: found.independent, pivots: found.pivots, kernel })
}

/// The rows that have an entry, and the columns on those rows alone.
fn without_empty_rows(columns: &[Vector]) -> (Vec<usize>, Cow<'_, [Vector]>) {
    let first = columns.iter().filter_map(|column| column.indices().next()).min().unwrap_or(0);
    let end = columns.iter().filter_map(Vector::leading).map(|(row, _)| row + 1).max().unwrap_or(0);
    let mut places = vec![None; end - first];
    // The rows that occur are first marked, and then numbered.
    for row in columns.iter().flat_map(Vector::indices) {
        places[row - first] = Some(0);
    }
    let rows: Vec<usize> = (first..end).filter(|row| places[row - first].is_some()).collect();
    if rows.len() == end {
        return (rows, columns.into());
    }
    for (place, row) in rows.iter().enumerate() {
        places[row - first] = Some(place);
    }
    let renumbered = |column: &Vector| {
        let entry = |(row, value): &(usize, Scalar)| Some((places[row - first]?, value.clone()));
        Vector::from_entries(column.entries().iter().filter_map(entry).collect())
    };
    (rows, columns.iter().map(renumbered).collect())
}
