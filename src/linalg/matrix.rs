//! Matrices, stored as sparse columns because the maps of real data are huge and nearly empty.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use nalgebra::DMatrix;

use super::{Dependencies, Field, Scalar, Vector, elimination};
use crate::work::WorkResult;

/// A product is taken densely if, in both factors, at least one entry in this many is non-zero.
const DENSE_SPARSITY: usize = 4;
/// The same over F₂, where a column is packed into bits.
const PACKED_SPARSITY: usize = 32;
/// The bounds on the sides and the entries of such factors: 2²⁰ products below 2⁴⁰ add up within an `i64`.
const DENSE_SIDE: usize = 1 << 20;
const DENSE_ENTRY: u64 = 1 << 20;

/// A matrix that acts on column vectors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    height: usize,
    columns: Vec<Vector>,
}

impl Matrix {
    pub fn from_columns(height: usize, columns: Vec<Vector>) -> Matrix {
        debug_assert!(columns.iter().all(|column| column.indices().all(|row| row < height)));
        Matrix { height, columns }
    }

    pub fn zero(height: usize, width: usize) -> Matrix {
        Matrix { height, columns: vec![Vector::ZERO; width] }
    }

    pub fn identity(size: usize) -> Matrix {
        Matrix { height: size, columns: (0..size).map(Vector::unit).collect() }
    }

    pub fn from_dense(dense: &DMatrix<Scalar>) -> Matrix {
        let mut matrix = Matrix::zero(dense.nrows(), dense.ncols());
        for (column, entries) in matrix.columns.iter_mut().zip(dense.column_iter()) {
            for (row, value) in entries.iter().enumerate() {
                column.push(row, value.clone());
            }
        }
        matrix
    }

    /// The matrix in machine integers, if it is dense and no sum of products of its entries can overflow.
    fn small_and_dense(&self) -> Option<DMatrix<i64>> {
        if !self.is_denser_than(DENSE_SPARSITY) || self.height.max(self.width()) > DENSE_SIDE {
            return None;
        }
        let mut dense = DMatrix::zeros(self.height, self.width());
        for (row, column, value) in self.entries() {
            match value {
                Scalar::Small(small) if small.unsigned_abs() < DENSE_ENTRY => dense[(row, column)] = *small,
                _ => return None,
            }
        }
        Some(dense)
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn columns(&self) -> &[Vector] {
        &self.columns
    }

    pub fn into_columns(self) -> Vec<Vector> {
        self.columns
    }

    pub fn get(&self, row: usize, column: usize) -> &Scalar {
        self.columns[column].get(row)
    }

    /// The non-zero entries as (row, column, value), column by column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &Scalar)> {
        let columns = self.columns.iter().enumerate();
        columns.flat_map(|(j, column)| column.entries().iter().map(move |(i, value)| (*i, j, value)))
    }

    pub fn is_zero(&self) -> bool {
        self.columns.iter().all(Vector::is_zero)
    }

    /// How many entries are not zero.
    pub fn filled(&self) -> usize {
        self.columns.iter().map(|column| column.entries().len()).sum()
    }

    /// Whether at least one entry in `sparsity` is non-zero.
    fn is_denser_than(&self, sparsity: usize) -> bool {
        let filled = self.filled();
        filled > 0 && filled * sparsity >= self.height * self.width()
    }

    pub fn transpose(&self) -> Matrix {
        let mut result = Matrix::zero(self.width(), self.height);
        for (row, column, value) in self.entries() {
            result.columns[row].push(column, value.clone());
        }
        result
    }

    pub fn scaled(&self, field: Field, factor: &Scalar) -> Matrix {
        Matrix {
            height: self.height,
            columns: self.columns.iter().map(|c| c.scaled(field, factor)).collect(),
        }
    }

    /// `self += factor · other`
    pub fn add_scaled(&mut self, field: Field, factor: &Scalar, other: &Matrix) {
        for (column, added) in self.columns.iter_mut().zip(&other.columns) {
            column.add_scaled(field, factor, added);
        }
    }

    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Matrix {
        let part = |column: &Vector| {
            let entries = column.entries();
            let place = |row: usize| entries.partition_point(|(own, _)| *own < row);
            let kept = entries[place(rows.start)..place(rows.end)].iter();
            Vector::from_entries(kept.map(|(row, value)| (row - rows.start, value.clone())).collect())
        };
        Matrix { height: rows.len(), columns: self.columns[columns].iter().map(part).collect() }
    }

    pub fn apply(&self, field: Field, vector: &Vector) -> Vector {
        vector.combine(field, |index| &self.columns[index])
    }

    /// `self · right`
    pub fn times(&self, field: Field, right: &Matrix) -> Matrix {
        debug_assert_eq!(self.width(), right.height);
        if field == Field::F2 && self.is_denser_than(PACKED_SPARSITY) && right.is_denser_than(PACKED_SPARSITY)
        {
            return self.times_packed(right);
        }
        if let Some(left) = self.small_and_dense()
            && let Some(right) = right.small_and_dense()
        {
            return Matrix::from_dense(&(left * right).map(|sum| field.integer(sum)));
        }
        Matrix { height: self.height, columns: right.columns.iter().map(|c| self.apply(field, c)).collect() }
    }

    /// `self · right` over F₂.
    fn times_packed(&self, right: &Matrix) -> Matrix {
        let mut packed = vec![FixedBitSet::with_capacity(self.height); self.width()];
        for (row, column, _) in self.entries() {
            packed[column].insert(row);
        }
        let image = |column: &Vector| {
            let mut sum = FixedBitSet::with_capacity(self.height);
            for index in column.indices() {
                sum ^= &packed[index];
            }
            Vector::from_entries(sum.ones().map(|row| (row, Scalar::ONE)).collect())
        };
        Matrix { height: self.height, columns: right.columns.iter().map(image).collect() }
    }

    /// Writes `block` with its top left corner at (`top`, `left`), below all entries of those columns.
    pub fn place(&mut self, top: usize, left: usize, block: &Matrix) {
        for (row, column, value) in block.entries() {
            self.columns[left + column].push(top + row, value.clone());
        }
    }

    /// The image of a rational matrix over a prime field, unless a denominator vanishes there.
    pub fn modulo(&self, prime: Field) -> Option<Matrix> {
        let columns = self.columns.iter().map(|column| column.modulo(prime)).collect::<Option<_>>()?;
        Some(Matrix { height: self.height, columns })
    }

    pub fn rank(&self, field: Field) -> WorkResult<usize> {
        elimination::rank(field, &self.columns)
    }

    /// A basis of the null space.
    pub fn kernel(&self, field: Field) -> WorkResult<Vec<Vector>> {
        Ok(Dependencies::of(field, &self.columns)?.kernel)
    }

    /// The reduced row echelon form, without its zero rows. The columns that are independent of those
    /// before them become the unit vectors, and each other one holds its coefficients in terms of them.
    pub fn reduced_rows(&self, field: Field) -> WorkResult<Matrix> {
        let Dependencies { independent, kernel, .. } = Dependencies::of(field, &self.columns)?;
        let mut reduced = Matrix::zero(independent.len(), self.width());
        for (row, &own) in independent.iter().enumerate() {
            reduced.columns[own] = Vector::unit(row);
        }
        for mut relation in kernel {
            relation.negate(field);
            let own = relation.indices().next_back().expect("a relation is 1 on its column");
            reduced.columns[own] = relation.reindexed(field, |other| independent.binary_search(&other).ok());
        }
        Ok(reduced)
    }
}

/// The coefficients of each of `wanted`, which lie in the span of the independent vectors `basis`.
pub fn coordinates(field: Field, basis: &[Vector], wanted: &[Vector]) -> WorkResult<Vec<Vector>> {
    let height = basis.iter().filter_map(Vector::leading).map(|(row, _)| row + 1).max().unwrap_or(0);
    let mut reduced = Matrix::from_columns(height, [basis, wanted].concat()).reduced_rows(field)?;
    Ok(reduced.columns.split_off(basis.len()))
}
