//! A matrix under elementary operations, any entry of which can be read at any time.
//! It is no elimination of its own: it follows the operations of Remark 3.36, which the user sees.
//!
//! Each row is whole numbers over one denominator. The entries that elimination makes in a row are minors
//! over a common minor, so an operation then takes two products and one exact division for each entry,
//! where fractions in lowest terms would take three long gcds.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use dashu_int::ops::{BitTest, DivRem, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::linalg::cleared::Cleared;
use crate::linalg::{Axis, Field, Matrix, Operation, Scalar, Vector};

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
pub struct Tableau {
    field: Field,
    rows: Vec<WholeRow>,
    /// For each column, the rows in which it is not zero.
    columns: Vec<BTreeSet<usize>>,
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

impl Tableau {
    pub fn new(field: Field, matrix: &Matrix) -> Tableau {
        let row = |line: &Vector| {
            let Cleared { numerators, denominator } = Cleared::of(line.entries());
            WholeRow { numerators: numerators.into_iter().collect(), denominator, growth: None }
        };
        let columns = matrix.columns().iter().map(|column| column.indices().collect()).collect();
        Tableau { field, rows: matrix.transpose().columns().iter().map(row).collect(), columns }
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

    /// The row and the column of each non-zero entry.
    pub fn non_zero(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.columns.iter().enumerate().flat_map(|(column, rows)| rows.iter().map(move |&row| (row, column)))
    }

    pub fn apply(&mut self, operation: &Operation) {
        match *operation {
            Operation::Swap { axis: Axis::Row, first, second } => self.swap_rows(first, second),
            Operation::Swap { axis: Axis::Column, first, second } => self.swap_columns(first, second),
            // To scale a line by c is to add c − 1 times itself.
            Operation::Scale { axis, line, ref factor } => {
                self.add(axis, line, line, &self.field.add(factor, &self.field.minus_one()));
            }
            Operation::Add { axis, target, source, ref factor, .. } => self.add(axis, target, source, factor),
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

    fn add(&mut self, axis: Axis, target: usize, source: usize, factor: &Scalar) {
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
        } else if was_zero {
            self.columns[column].insert(row);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    const SIZE: usize = 4;

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn operations_do_what_they_do_entry_by_entry(
            p in prop::sample::select(vec![0, 0, 2, 7, 2_147_483_647]),
            entries in prop::collection::vec((-3..4_i64, 1..7_i64), SIZE * SIZE),
            moves in prop::collection::vec((0..4, any::<bool>(), 0..SIZE, 1..SIZE, (-9..10_i64, prop_oneof![1..7_i64, Just(i64::MAX)])), 0..40),
        ) {
            let field = Field::prime(p).unwrap_or(Field::RATIONALS);
            let scalar = |(above, below): (i64, i64)| {
                field.element(Field::RATIONALS.div(&Scalar::Small(above), &Scalar::Small(below))).unwrap_or(Scalar::ONE)
            };
            let mut plain: Vec<Scalar> = entries.into_iter().map(scalar).collect();
            let matrix = |plain: &[Scalar]| {
                let column = |column: usize| Vector::sum(field, (0..SIZE).map(|row| (row, plain[SIZE * row + column].clone())));
                Matrix::from_columns(SIZE, (0..SIZE).map(column).collect())
            };
            let mut tableau = Tableau::new(field, &matrix(&plain));
            for (kind, is_row, target, offset, factor) in moves {
                let (axis, source, factor) = (if is_row { Axis::Row } else { Axis::Column }, (target + offset) % SIZE, scalar(factor));
                for place in 0..SIZE {
                    let [to, from] = [target, source].map(|line| axis.orient(line, place)).map(|(row, column)| SIZE * row + column);
                    match kind {
                        0 => plain.swap(to, from),
                        1 => plain[to] = field.mul(&factor, &plain[to]),
                        _ => plain[to] = field.mul_add(&plain[to], &factor, &plain[from]),
                    }
                }
                tableau.apply(&match kind {
                    0 => Operation::Swap { axis, first: target, second: source },
                    1 => Operation::Scale { axis, line: target, factor },
                    _ => Operation::Add { axis, target, source, factor, pivot: 0 },
                });
                prop_assert_eq!(tableau.to_matrix(), matrix(&plain));
                prop_assert!(tableau.non_zero().eq(matrix(&plain).entries().map(|(row, column, _)| (row, column))));
                prop_assert_eq!(tableau.is_unit(0, 1), plain[1].is_one() || plain[1] == field.minus_one());
            }
        }
    }
}
