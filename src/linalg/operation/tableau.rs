//! A matrix under elementary operations, any entry of which can be read at any time.
//! It is no elimination of its own: it follows the operations of Remark 3.36, which the user sees.

use std::ops::Range;

use super::dense::DenseTableau;
use super::sparse::SparseTableau;
use crate::linalg::{Axis, Field, Matrix, Operation, Scalar};

#[derive(Clone, Debug)]
pub struct Tableau {
    field: Field,
    height: usize,
    width: usize,
    storage: Storage,
}

/// Over F_p a matrix turns dense once it has filled in, and then stays so.
#[derive(Clone, Debug)]
enum Storage {
    Sparse(SparseTableau),
    Dense(DenseTableau),
}

impl Tableau {
    pub fn new(field: Field, matrix: &Matrix) -> Tableau {
        let (height, width) = (matrix.height(), matrix.width());
        let storage = if DenseTableau::is_worthwhile(field, height * width, matrix.filled()) {
            Storage::Dense(DenseTableau::new(field, matrix))
        } else {
            Storage::Sparse(SparseTableau::new(field, matrix))
        };
        Tableau { field, height, width, storage }
    }

    pub fn to_matrix(&self) -> Matrix {
        match &self.storage {
            Storage::Sparse(sparse) => sparse.to_matrix(),
            Storage::Dense(dense) => dense.to_matrix(),
        }
    }

    pub fn get(&self, row: usize, column: usize) -> Scalar {
        match &self.storage {
            Storage::Sparse(sparse) => sparse.get(row, column),
            Storage::Dense(dense) => Scalar::Small(dense.get(row, column).into()),
        }
    }

    /// Whether an entry is ±1.
    pub fn is_unit(&self, row: usize, column: usize) -> bool {
        match &self.storage {
            Storage::Sparse(sparse) => sparse.is_unit(row, column),
            Storage::Dense(dense) => [1, self.field.characteristic() - 1].contains(&dense.get(row, column)),
        }
    }

    /// The number of non-zero entries in a row.
    pub fn count(&self, row: usize) -> usize {
        match &self.storage {
            Storage::Sparse(sparse) => sparse.count(row),
            Storage::Dense(dense) => dense.count(row),
        }
    }

    /// Where a row or a column is not zero, `within` some range.
    pub fn places(
        &self,
        axis: Axis,
        line: usize,
        within: Range<usize>,
    ) -> Box<dyn Iterator<Item = usize> + '_> {
        match &self.storage {
            Storage::Sparse(sparse) => sparse.places(axis, line, within),
            Storage::Dense(dense) => dense.places(axis, line, within),
        }
    }

    /// The row and the column of each non-zero entry.
    pub fn non_zero(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let axis = match &self.storage {
            Storage::Sparse(_) => Axis::Column,
            Storage::Dense(dense) => dense.axis,
        };
        let (lines, length) = axis.orient(self.height, self.width);
        (0..lines).flat_map(move |line| {
            self.places(axis, line, 0..length).map(move |place| axis.orient(line, place))
        })
    }

    pub fn apply(&mut self, operation: &Operation) {
        match *operation {
            Operation::Swap { axis, first, second } => match &mut self.storage {
                Storage::Sparse(sparse) => sparse.swap(axis, first, second),
                Storage::Dense(dense) => dense.swap(axis, first, second),
            },
            // To scale a line by c is to add c − 1 times itself.
            Operation::Scale { axis, line, ref factor } => {
                self.add(axis, line, line, &self.field.add(factor, &self.field.minus_one()));
            }
            Operation::Add { axis, target, source, ref factor, .. } => self.add(axis, target, source, factor),
        }
    }

    fn add(&mut self, axis: Axis, target: usize, source: usize, factor: &Scalar) {
        match &mut self.storage {
            Storage::Dense(dense) => dense.add(axis, target, source, factor.residue()),
            Storage::Sparse(sparse) => {
                sparse.add(axis, target, source, factor);
                if DenseTableau::is_worthwhile(self.field, self.height * self.width, sparse.filled) {
                    self.storage = Storage::Dense(DenseTableau::new(self.field, &sparse.to_matrix()));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::linalg::Vector;

    const SIZE: usize = 4;

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn operations_do_what_they_do_entry_by_entry(
            p in prop::sample::select(vec![0, 0, 2, 2, 7, 2_147_483_647]),
            spacing in prop::sample::select(vec![1, 11, 20, 30, 50, 200, 400, 700]),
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
                let spaced = |place: usize| if place.is_multiple_of(spacing) { column(place / spacing) } else { Vector::ZERO };
                Matrix::from_columns(SIZE, (0..SIZE * spacing).map(spaced).collect())
            };
            // With zero columns between its own it starts sparse, and may turn dense on the way.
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
                let [target, source] = [target, source].map(|line| if is_row { line } else { line * spacing });
                tableau.apply(&match kind {
                    0 => Operation::Swap { axis, first: target, second: source },
                    1 => Operation::Scale { axis, line: target, factor },
                    _ => Operation::Add { axis, target, source, factor, pivot: 0 },
                });
                prop_assert_eq!(tableau.to_matrix(), matrix(&plain));
                let places: BTreeSet<_> = matrix(&plain).entries().map(|(row, column, _)| (row, column)).collect();
                prop_assert_eq!(&BTreeSet::from_iter(tableau.non_zero()), &places);
                let in_row = |within: Range<usize>| places.range((1, within.start)..(1, within.end)).map(|place| place.1);
                prop_assert_eq!(tableau.count(1), in_row(0..usize::MAX).count());
                prop_assert!(tableau.places(Axis::Row, 1, 1..3 * spacing).eq(in_row(1..3 * spacing)));
                prop_assert!(tableau.places(Axis::Column, 0, 1..usize::MAX).eq((1..SIZE).filter(|&row| places.contains(&(row, 0)))));
                prop_assert_eq!(&tableau.get(0, spacing), &plain[1]);
                prop_assert_eq!(tableau.is_unit(0, spacing), plain[1].is_one() || plain[1] == field.minus_one());
            }
        }
    }
}
