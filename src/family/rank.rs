//! The rank of a matrix of polynomials, for every value of λ.
//!
//! If the rank over k(λ) is r and Δ is a non-zero minor of size r, the rank is r wherever Δ does not vanish.
//! So it remains to find the rank over k\[λ\]/(p) for each irreducible factor p of Δ. One elimination does both.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::check_limit;
use super::jumps::Jumps;
use super::matrix::{Column, add_multiple};
use crate::limits::MINOR_DEGREE;
use crate::linalg::Field;
use crate::polynomial::{Polynomial, irreducible_factors};
use crate::work::{self, WorkResult};

pub fn rank(field: Field, columns: Vec<Column>) -> WorkResult<Jumps> {
    let mut rank = Jumps::default();
    for block in blocks(columns) {
        rank.add(&rank_of_block(field, block)?);
    }
    Ok(rank)
}

fn rank_of_block(field: Field, columns: Vec<Column>) -> WorkResult<Jumps> {
    let pending = columns.into_iter().map(|column| (Rc::new(column), 0)).collect();
    let mut general = Elimination { field, pending, minors: vec![Rc::new(Polynomial::one(field))] };
    // The steps with a number as pivot hold for every value.
    while general.step(|entry| entry.degree() == 0)? {}
    let after_numbers = general.clone();
    let mut before_last = general.clone();
    loop {
        let before = general.clone();
        if !general.step(|_| true)? {
            break;
        }
        check_limit(general.minor().degree(), "has a minor whose degree is", MINOR_DEGREE)?;
        before_last = before;
    }
    let mut rank = Jumps::constant(general.rank());
    if general.minor().degree() == 0 {
        return Ok(rank);
    }
    for factor in irreducible_factors(general.minor())? {
        // Mostly only the last pivot vanishes at the factor's roots, and the steps before it need no repeating.
        let mut special = if before_last.holds_modulo(&factor) {
            before_last.clone()
        } else {
            after_numbers.reduced(&factor)
        };
        while special.step(|entry| !entry.modulo(&factor).is_zero())? {}
        if special.rank() < general.rank() {
            rank.changes.push((factor, special.rank() as i64 - rank.general));
        }
    }
    Ok(rank)
}

/// The non-zero columns, in groups that share no row. The minors of one group are far shorter than those of all.
fn blocks(mut columns: Vec<Column>) -> Vec<Vec<Column>> {
    let mut users: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for (index, column) in columns.iter().enumerate() {
        for &row in column.keys() {
            users.entry(row).or_default().push(index);
        }
    }
    let mut blocks = Vec::new();
    for first in 0..columns.len() {
        let (mut block, mut pending) = (Vec::new(), vec![first]);
        while let Some(index) = pending.pop() {
            let column = std::mem::take(&mut columns[index]);
            pending.extend(column.keys().filter_map(|row| users.remove(row)).flatten());
            if !column.is_empty() {
                block.push(column);
            }
        }
        if !block.is_empty() {
            blocks.push(block);
        }
    }
    blocks
}

fn changed(column: &Column, change: impl Fn(&Polynomial) -> Polynomial) -> Column {
    column.iter().map(|(&row, entry)| (row, change(entry))).filter(|(_, entry)| !entry.is_zero()).collect()
}

/// Bareiss' elimination, part of the way.
///
/// After j steps each entry that is left is a minor of size j + 1, and the last pivot Δ_j is one of size j. So
/// each division is exact, and no entry grows past a determinant. Where Δ_j does not vanish, the rank is j plus
/// that of what is left. A column that is zero in the pivot's row would only be multiplied by Δ_j / Δ_{j−1}, and
/// that is put off until the column is needed.
#[derive(Clone)]
struct Elimination {
    field: Field,
    /// The columns that are left, each with the step at which it last changed.
    pending: Vec<(Rc<Column>, usize)>,
    /// Δ₀ = 1, Δ₁, …
    minors: Vec<Rc<Polynomial>>,
}

impl Elimination {
    fn rank(&self) -> usize {
        self.minors.len() - 1
    }

    fn minor(&self) -> &Polynomial {
        &self.minors[self.rank()]
    }

    /// Whether the steps so far are also steps over k\[λ\]/(`modulus`), with the factors that were put off.
    fn holds_modulo(&self, modulus: &Polynomial) -> bool {
        let steps: BTreeSet<usize> =
            self.pending.iter().map(|(_, step)| *step).chain([self.rank()]).collect();
        steps.into_iter().all(|step| !self.minors[step].modulo(modulus).is_zero())
    }

    /// The same with each entry taken modulo `modulus`. All pivots so far must be numbers.
    fn reduced(&self, modulus: &Polynomial) -> Elimination {
        let mut reduced = self.clone();
        for (column, _) in &mut reduced.pending {
            *column = Rc::new(changed(column, |entry| entry.modulo(modulus)));
        }
        reduced
    }

    /// Takes a step, with an entry that `may_be_pivot`. Says whether there was one.
    fn step(&mut self, may_be_pivot: impl Fn(&Polynomial) -> bool) -> WorkResult<bool> {
        let Some((index, row)) = self.choose_pivot(may_be_pivot) else { return Ok(false) };
        let (column, step) = self.pending.swap_remove(index);
        let pivot_column = if step == self.rank() {
            column
        } else {
            Rc::new(changed(&column, |entry| entry.times(self.minor()).divided_by(&self.minors[step]).0))
        };
        let pivot = &pivot_column[&row];
        for (column, step) in &mut self.pending {
            let Some(entry) = column.get(&row) else { continue };
            work::check()?;
            let mut combination = changed(column, |own| own.times(pivot));
            add_multiple(&mut combination, &entry.scaled(&self.field.minus_one()), &pivot_column);
            *column = Rc::new(changed(&combination, |own| own.divided_by(&self.minors[*step]).0));
            *step = self.minors.len();
        }
        self.pending.retain(|(column, _)| !column.is_empty());
        self.minors.push(Rc::new(pivot.clone()));
        Ok(true)
    }

    /// The column and the row of the entry that adds least to the degree of the minor, in a short column.
    fn choose_pivot(&self, may_be_pivot: impl Fn(&Polynomial) -> bool) -> Option<(usize, usize)> {
        let mut best = None;
        for (index, (column, step)) in self.pending.iter().enumerate() {
            for (&row, entry) in column.iter() {
                let cost = (entry.degree() as i64 - self.minors[*step].degree() as i64, column.len());
                if best.is_none_or(|(least, _)| cost < least) && may_be_pivot(entry) {
                    best = Some((cost, (index, row)));
                }
            }
        }
        best.map(|(_, place)| place)
    }
}
