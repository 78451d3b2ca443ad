//! The rank of a matrix of polynomials, for every value of λ.
//!
//! If the rank over k(λ) is r and Δ is a non-zero minor of size r, the rank is r wherever Δ does not vanish.
//! So it remains to find the rank over k\[λ\]/(p) for each irreducible factor p of Δ. One elimination does both.

use rustc_hash::FxHashMap;

use super::jumps::Jumps;
use super::matrix::{Column, add_multiple};
use super::{DEGREE, check_limit};
use crate::linalg::Field;
use crate::polynomial::{Polynomial, irreducible_factors};
use crate::work::{self, WorkResult};

pub fn rank(field: Field, columns: Vec<Column>) -> WorkResult<Jumps> {
    let mut rank = Jumps::default();
    for block in blocks(columns) {
        let (general, minor) = eliminate(field, block.clone(), None)?;
        let mut changes = Vec::new();
        let factors = if minor.degree() == 0 { Vec::new() } else { irreducible_factors(&minor)? };
        for factor in factors {
            let reduced = block.iter().map(|column| changed(column, |entry| entry.modulo(&factor))).collect();
            let (special, _) = eliminate(field, reduced, Some(&factor))?;
            changes.push((factor, special as i64 - general as i64));
        }
        rank.add(&Jumps { general: general as i64, changes });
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

/// The rank over k(λ), or over k\[λ\]/(`modulus`), and a minor of that size that is not zero there.
///
/// This is Bareiss' elimination. After j steps each entry is a minor of size j + 1, and Δ_j is the last
/// pivot. So each division is exact, and no entry grows past a determinant. A step only multiplies a column
/// that is zero in the pivot's row by Δ_j / Δ_{j−1}, and that is put off: each column is kept with the step
/// at which it last changed. No Δ_j is a multiple of `modulus`, so this does not change which entries are.
fn eliminate(
    field: Field,
    columns: Vec<Column>,
    modulus: Option<&Polynomial>,
) -> WorkResult<(usize, Polynomial)> {
    let mut pending: Vec<(Column, usize)> = columns.into_iter().map(|column| (column, 0)).collect();
    let mut minors = vec![Polynomial::one(field)];
    while let Some((index, row)) = choose_pivot(&pending, &minors, modulus) {
        let (column, step) = pending.swap_remove(index);
        let last = &minors[minors.len() - 1];
        let mut pivot_column = changed(&column, |entry| entry.times(last).divided_by(&minors[step]).0);
        let pivot = pivot_column.remove(&row).expect("the pivot is in its column");
        if modulus.is_none() {
            check_limit(pivot.degree(), "has a minor whose degree is", DEGREE)?;
        }
        for (column, step) in &mut pending {
            let Some(entry) = column.remove(&row) else { continue };
            work::check()?;
            let mut combination = changed(column, |own| own.times(&pivot));
            add_multiple(&mut combination, &entry.scaled(&field.minus_one()), &pivot_column);
            *column = changed(&combination, |own| own.divided_by(&minors[*step]).0);
            *step = minors.len();
        }
        minors.push(pivot);
    }
    Ok((minors.len() - 1, minors.pop().expect("the empty minor is there")))
}

/// The column and the row of the entry that adds least to the degree of the minor, in a short column.
fn choose_pivot(
    pending: &[(Column, usize)],
    minors: &[Polynomial],
    modulus: Option<&Polynomial>,
) -> Option<(usize, usize)> {
    let mut best = None;
    for (index, (column, step)) in pending.iter().enumerate() {
        for (&row, entry) in column {
            let cost = (entry.degree() as i64 - minors[*step].degree() as i64, column.len());
            if best.is_none_or(|(least, _)| cost < least)
                && modulus.is_none_or(|modulus| !entry.modulo(modulus).is_zero())
            {
                best = Some((cost, (index, row)));
            }
        }
    }
    best.map(|(_, place)| place)
}
