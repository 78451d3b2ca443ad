//! A [`super::Tableau`] by its non-zero entries, over any field.
//!
//! Each row is whole numbers over one denominator. The entries that elimination makes in a row are minors
//! over a common minor, so an operation then takes two products and one exact division for each entry,
//! where fractions in lowest terms would take three long gcds.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use dashu_int::ops::{BitTest, DivRem, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::linalg::cleared::Cleared;
use crate::linalg::{Axis, Field, Matrix, Scalar, Vector};

/// A row is cancelled once its denominator has grown by a quarter of its length and this many bits.
const SPARE_BITS: usize = 32;

/// Over F_p the denominator is 1.
#[derive(Clone, Debug)]
struct WholeRow {
    /// None is zero.
    numerators: BTreeMap<usize, IBig>,
    denominator: UBig,
    /// By how many bits the denominator has grown since it was the least; `None` while it still is.
    growth: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct SparseTableau {
    field: Field,
    rows: Vec<WholeRow>,
    /// For each column, the rows in which it is not zero.
    columns: Vec<BTreeSet<usize>>,
    /// How many entries are not zero.
    pub filled: usize,
}

impl WholeRow {
    /// The same row, over a denominator that is `factor` times as large.
    fn expand(&mut self, factor: &UBig) {
        if !factor.is_one() {
            for numerator in self.numerators.values_mut() {
                *numerator *= factor;
            }
            self.denominator *= factor;
            self.growth = Some(self.growth.unwrap_or(0) + factor.bit_len());
        }
    }

    /// Cancelling costs a division for each entry, so it waits until there may be much to gain.
    fn cancel_if_grown(&mut self) {
        if self.growth.is_some_and(|bits| bits > SPARE_BITS + self.denominator.bit_len() / 4) {
            self.cancel();
        }
    }

    /// The same row, over the least denominator.
    fn cancel(&mut self) {
        if self.growth.take().is_none() {
            return;
        }
        // The common factor is soon found, and from there on each test of it also gives the quotient.
        let mut common = self.denominator.clone();
        let mut quotients: Vec<IBig> = Vec::new();
        for numerator in self.numerators.values() {
            if common.is_one() {
                return;
            }
            let (quotient, rest) = numerator.div_rem(&common);
            if rest.is_zero() {
                quotients.push(quotient);
            } else {
                common = rest.unsigned_abs().gcd(&common);
                quotients.clear();
            }
        }
        for numerator in self.numerators.values_mut().rev() {
            *numerator = quotients.pop().unwrap_or_else(|| &*numerator / &common);
        }
        self.denominator /= common;
    }
}

impl SparseTableau {
    pub fn new(field: Field, matrix: &Matrix) -> SparseTableau {
        let row = |line: &Vector| {
            let Cleared { numerators, denominator } = Cleared::of(line.entries());
            WholeRow { numerators: numerators.into_iter().collect(), denominator, growth: None }
        };
        let columns = matrix.columns().iter().map(|column| column.indices().collect()).collect();
        let rows = matrix.transpose().columns().iter().map(row).collect();
        SparseTableau { field, rows, columns, filled: matrix.filled() }
    }

    pub fn to_matrix(&self) -> Matrix {
        let line = |row: &WholeRow| {
            let numerators =
                row.numerators.iter().map(|(column, numerator)| (*column, numerator.clone())).collect();
            Vector::from_entries(Cleared { numerators, denominator: row.denominator.clone() }.into_entries())
        };
        Matrix::from_columns(self.columns.len(), self.rows.iter().map(line).collect()).transpose()
    }

    pub fn get(&self, row: usize, column: usize) -> Scalar {
        let WholeRow { numerators, denominator, .. } = &self.rows[row];
        numerators.get(&column).map_or(Scalar::ZERO, |numerator| Scalar::quotient(numerator, denominator))
    }

    /// Whether an entry is ±1.
    pub fn is_unit(&self, row: usize, column: usize) -> bool {
        let WholeRow { numerators, denominator, .. } = &self.rows[row];
        let minus_one = IBig::from(i64::from(self.field.characteristic()) - 1);
        numerators.get(&column).is_some_and(|own| {
            own.unsigned_abs() == *denominator || denominator.is_one() && *own == minus_one
        })
    }

    /// The number of non-zero entries in a row.
    pub fn count(&self, row: usize) -> usize {
        self.rows[row].numerators.len()
    }

    /// Where a row or a column is not zero, `within` some range.
    pub fn places(
        &self,
        axis: Axis,
        line: usize,
        within: Range<usize>,
    ) -> Box<dyn Iterator<Item = usize> + '_> {
        match axis {
            Axis::Row => Box::new(self.rows[line].numerators.range(within).map(|(&column, _)| column)),
            Axis::Column => Box::new(self.columns[line].range(within).copied()),
        }
    }

    pub fn swap(&mut self, axis: Axis, first: usize, second: usize) {
        match axis {
            Axis::Row => self.swap_rows(first, second),
            Axis::Column => self.swap_columns(first, second),
        }
    }

    fn swap_rows(&mut self, first: usize, second: usize) {
        self.rows.swap(first, second);
        for (now, before) in [(first, second), (second, first)] {
            let (arrived, gone) = (&self.rows[now].numerators, &self.rows[before].numerators);
            for column in arrived.keys().filter(|column| !gone.contains_key(column)) {
                self.columns[*column].remove(&before);
                self.columns[*column].insert(now);
            }
        }
    }

    fn swap_columns(&mut self, first: usize, second: usize) {
        self.columns.swap(first, second);
        for &row in self.columns[first].union(&self.columns[second]) {
            let numerators = &mut self.rows[row].numerators;
            let (from_first, from_second) = (numerators.remove(&first), numerators.remove(&second));
            if let Some(numerator) = from_first {
                numerators.insert(second, numerator);
            }
            if let Some(numerator) = from_second {
                numerators.insert(first, numerator);
            }
        }
    }

    pub fn add(&mut self, axis: Axis, target: usize, source: usize, factor: &Scalar) {
        let factor = factor.fraction();
        let (p, q) = (&factor.numerator, &factor.denominator);
        if p.is_zero() {
            return;
        }
        match axis {
            Axis::Row => self.add_row(target, source, p, q),
            Axis::Column => self.add_column(target, source, p, q),
        }
    }

    /// Adds p/q times the row S/s to the row T/t. For L = lcm(t, qs), that gives (T·(L/t) + S·p·(L/qs)) / L.
    fn add_row(&mut self, target: usize, source: usize, p: &IBig, q: &UBig) {
        self.rows[source].cancel();
        let added: Vec<(usize, IBig)> =
            self.rows[source].numerators.iter().map(|(column, own)| (*column, own.clone())).collect();
        let below = q * &self.rows[source].denominator;
        let shared = (&below).gcd(&self.rows[target].denominator);
        let multiplier = p * (&self.rows[target].denominator / &shared);
        self.rows[target].expand(&(below / shared));
        for (column, numerator) in added {
            self.add_to_entry(target, column, numerator * &multiplier);
        }
        self.rows[target].cancel_if_grown();
    }

    /// Adds p/q times a column. A row in which q does not divide the product is first expanded until it does.
    fn add_column(&mut self, target: usize, source: usize, p: &IBig, q: &UBig) {
        for row in self.columns[source].clone() {
            let product = |row: &WholeRow| (&row.numerators[&source] * p).div_rem(q);
            let (mut quotient, rest) = product(&self.rows[row]);
            // A run of column operations from one pivot needs a much larger denominator only once.
            if !rest.is_zero() {
                let own = &mut self.rows[row];
                own.cancel_if_grown();
                own.expand(&(q / (&own.numerators[&source]).unsigned_abs().gcd(q)));
                quotient = product(own).0;
            }
            self.add_to_entry(row, target, quotient);
        }
    }

    fn add_to_entry(&mut self, row: usize, column: usize, term: IBig) {
        let WholeRow { numerators, growth, .. } = &mut self.rows[row];
        growth.get_or_insert(0);
        let sum = numerators.entry(column).or_insert(IBig::ZERO);
        let was_zero = sum.is_zero();
        *sum += term;
        if let p @ 1.. = self.field.characteristic() {
            *sum = (&*sum).rem_euclid(IBig::from(p)).into();
        }
        if sum.is_zero() {
            numerators.remove(&column);
            self.columns[column].remove(&row);
            self.filled -= 1;
        } else if was_zero {
            self.columns[column].insert(row);
            self.filled += 1;
        }
    }
}
