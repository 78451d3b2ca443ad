//! Matrices of polynomials, as sparse columns.

use std::collections::BTreeMap;

use crate::linalg::{Field, Matrix, Scalar};
use crate::polynomial::Polynomial;

/// The non-zero entries, by row.
pub type Column = BTreeMap<usize, Polynomial>;

/// Adds `term` to the entry of `column` in `row`.
pub fn add_entry(column: &mut Column, row: usize, term: Polynomial) {
    let sum = match column.remove(&row) {
        Some(entry) => entry.plus_multiple(&Scalar::ONE, &term),
        None => term,
    };
    if !sum.is_zero() {
        column.insert(row, sum);
    }
}

/// Adds `factor` · `other` to `column`.
pub fn add_multiple(column: &mut Column, factor: &Polynomial, other: &Column) {
    for (&row, entry) in other {
        add_entry(column, row, factor.times(entry));
    }
}

/// Its height is left to its user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolynomialMatrix {
    pub(super) columns: Vec<Column>,
}

impl PolynomialMatrix {
    pub fn constant(field: Field, matrix: &Matrix) -> PolynomialMatrix {
        let mut columns = vec![Column::new(); matrix.width()];
        for (row, column, value) in matrix.entries() {
            columns[column].insert(row, Polynomial::new(field, vec![value.clone()]));
        }
        PolynomialMatrix { columns }
    }

    pub fn set(&mut self, row: usize, column: usize, entry: Polynomial) {
        self.columns[column].remove(&row);
        add_entry(&mut self.columns[column], row, entry);
    }

    /// `self · right`
    pub(super) fn times(&self, right: &PolynomialMatrix) -> PolynomialMatrix {
        let mut columns = vec![Column::new(); right.columns.len()];
        for (product, factors) in columns.iter_mut().zip(&right.columns) {
            for (&index, factor) in factors {
                add_multiple(product, factor, &self.columns[index]);
            }
        }
        PolynomialMatrix { columns }
    }

    /// The monic polynomial whose roots are the values at which two different matrices are equal.
    pub(super) fn agreement(&self, other: &PolynomialMatrix, field: Field) -> Polynomial {
        let minus_one = Polynomial::new(field, vec![field.minus_one()]);
        let mut divisor = Polynomial::new(field, Vec::new());
        for (own, other) in self.columns.iter().zip(&other.columns) {
            let mut difference = own.clone();
            add_multiple(&mut difference, &minus_one, other);
            divisor = difference.values().fold(divisor, |divisor, entry| divisor.gcd(entry));
        }
        divisor
    }
}
