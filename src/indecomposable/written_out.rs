//! The question of [`Solver`](super::solver::Solver), for a system over ℚ whose fractions swell there.
//!
//! All columns of A that are connected to the sides are written out, and the sides put after them. The
//! kernel of that matrix is found modulo primes and proved, so only its own entries are ever long. A side
//! y_j that depends on the columns before it gives A x + y_j + Σ c_i y_i = 0, a solvable combination.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::solver::{System, TIERS};
use crate::linalg::{Dependencies, Field, Scalar, Vector};
use crate::work::{self, WorkResult};

/// A larger system is left to the solver that looks at little of it.
const MOST_ROWS: usize = 8_000;

pub struct WrittenOut<S: System> {
    field: Field,
    unknowns: Vec<S::Unknown>,
    /// For each side that ends a solvable combination, the relation among the columns and the sides.
    relations: BTreeMap<usize, Vector>,
    pub obstructions: Vec<Vector>,
}

/// Numbers the rows as they are met.
struct RowNumbers<S: System> {
    met: Vec<S::Row>,
    places: FxHashMap<S::Row, usize>,
}

impl<S: System> RowNumbers<S> {
    fn vector(&mut self, field: Field, entries: &[(S::Row, Scalar)]) -> Vector {
        let mut terms = Vec::with_capacity(entries.len());
        for (row, entry) in entries {
            let place = *self.places.entry(*row).or_insert(self.met.len());
            if place == self.met.len() {
                self.met.push(*row);
            }
            terms.push((place, entry.clone()));
        }
        Vector::sum(field, terms)
    }
}

impl<S: System> WrittenOut<S> {
    /// `None` if too much of the system is connected to the sides.
    pub fn solve(
        system: &S,
        field: Field,
        sides: &[Vec<(S::Row, Scalar)>],
    ) -> WorkResult<Option<WrittenOut<S>>> {
        let mut rows = RowNumbers::<S> { met: Vec::new(), places: FxHashMap::default() };
        let sides: Vec<Vector> = sides.iter().map(|side| rows.vector(field, side)).collect();
        let Some(mut columns) = connected_columns(system, field, &mut rows)? else { return Ok(None) };
        // Short columns first cause the least fill.
        columns.sort_by_key(|(_, column)| column.entries().len());
        let (unknowns, mut columns): (Vec<S::Unknown>, Vec<Vector>) = columns.into_iter().unzip();
        let count = sides.len();
        columns.extend(sides);
        let mut relations = BTreeMap::new();
        for relation in Dependencies::of(field, &columns)?.kernel {
            if let Some(side) = relation.leading().and_then(|(last, _)| last.checked_sub(unknowns.len())) {
                relations.insert(side, relation);
            }
        }
        let mut solved = WrittenOut { field, unknowns, relations, obstructions: Vec::new() };
        solved.obstructions = solved.annihilating_forms(count);
        Ok(Some(solved))
    }

    /// The solvable combination that ends at `side`.
    pub fn combination(&self, side: usize) -> Option<Vector> {
        let relation = self.relations.get(&side)?;
        Some(relation.reindexed(self.field, |column| column.checked_sub(self.unknowns.len())))
    }

    pub fn solution(&self, side: usize) -> Vec<(S::Unknown, Scalar)> {
        let terms = self.relations[&side].entries().iter();
        terms
            .filter_map(|(column, value)| Some((*self.unknowns.get(*column)?, self.field.neg(value))))
            .collect()
    }

    /// The combination that ends at j is e_j + Σ c_ji e_i, over sides i that end none. So for each such i
    /// the form z_i − Σ_j c_ji z_j vanishes on all of them.
    fn annihilating_forms(&self, sides: usize) -> Vec<Vector> {
        let mut forms: Vec<Vector> = (0..sides).map(Vector::unit).collect();
        for side in 0..sides {
            let Some(combination) = self.combination(side) else { continue };
            for (other, value) in combination.entries().iter().filter(|(other, _)| *other != side) {
                forms[*other].push(side, self.field.neg(value));
            }
            forms[side] = Vector::ZERO;
        }
        forms.retain(|form| !form.is_zero());
        forms
    }
}

type SystemColumn<S> = (<S as System>::Unknown, Vector);

/// Each column that shares a row with the sides, or with another such column.
fn connected_columns<S: System>(
    system: &S,
    field: Field,
    rows: &mut RowNumbers<S>,
) -> WorkResult<Option<Vec<SystemColumn<S>>>> {
    let mut columns = Vec::new();
    let mut seen = FxHashSet::default();
    let mut next = 0;
    while let Some(&row) = rows.met.get(next) {
        work::check()?;
        if rows.met.len() > MOST_ROWS {
            return Ok(None);
        }
        let mut unknowns = Vec::new();
        for tier in 0..TIERS {
            system.unknowns_in(row, tier, &mut unknowns);
        }
        for unknown in unknowns.into_iter().filter(|&unknown| seen.insert(unknown)) {
            let mut entries = Vec::new();
            system.column(unknown, &mut entries);
            columns.push((unknown, rows.vector(field, &entries)));
        }
        next += 1;
    }
    Ok(Some(columns))
}
