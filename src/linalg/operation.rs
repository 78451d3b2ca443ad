//! Elementary row and column operations that can be recorded, replayed and undone.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{Field, Matrix, Scalar, Vector};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Row,
    Column,
}

impl Axis {
    /// From (line, place along it) to (row, column), and back.
    pub fn orient(self, line: usize, place: usize) -> (usize, usize) {
        match self {
            Axis::Row => (line, place),
            Axis::Column => (place, line),
        }
    }

    pub fn across(self) -> Axis {
        match self {
            Axis::Row => Axis::Column,
            Axis::Column => Axis::Row,
        }
    }
}

/// An operation on the lines, rows or columns, of a matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    Swap {
        axis: Axis,
        first: usize,
        second: usize,
    },
    Scale {
        axis: Axis,
        line: usize,
        factor: Scalar,
    },
    /// `target ← target + factor · source`, chosen to clear the entry of `target` at `pivot`.
    Add {
        axis: Axis,
        target: usize,
        source: usize,
        factor: Scalar,
        pivot: usize,
    },
}

impl Operation {
    pub fn inverse(&self, field: Field) -> Operation {
        let mut inverse = self.clone();
        match &mut inverse {
            Operation::Swap { .. } => {}
            Operation::Scale { factor, .. } => *factor = field.inverse(factor),
            Operation::Add { factor, .. } => *factor = field.neg(factor),
        }
        inverse
    }
}

/// A sparse matrix held by rows and by columns at once, so that operations on either are cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tableau {
    field: Field,
    lines: [Vec<BTreeMap<usize, Scalar>>; 2],
}

impl Tableau {
    pub fn new(field: Field, matrix: &Matrix) -> Tableau {
        let lines =
            |m: &Matrix| m.columns().iter().map(|line| line.entries().iter().cloned().collect()).collect();
        Tableau { field, lines: [lines(&matrix.transpose()), lines(matrix)] }
    }

    pub fn to_matrix(&self) -> Matrix {
        let [rows, columns] = &self.lines;
        Matrix::from_columns(
            rows.len(),
            columns.iter().map(|line| Vector::sum(self.field, line.clone())).collect(),
        )
    }

    fn line(&self, axis: Axis, index: usize) -> &BTreeMap<usize, Scalar> {
        &self.lines[axis as usize][index]
    }

    pub fn get(&self, row: usize, column: usize) -> Scalar {
        self.line(Axis::Row, row).get(&column).cloned().unwrap_or(Scalar::ZERO)
    }

    /// Whether an entry is ±1.
    pub fn is_unit(&self, row: usize, column: usize) -> bool {
        self.line(Axis::Row, row)
            .get(&column)
            .is_some_and(|value| value.is_one() || *value == self.field.minus_one())
    }

    /// The number of non-zero entries in a row or a column.
    pub fn count(&self, axis: Axis, line: usize) -> usize {
        self.line(axis, line).len()
    }

    /// Where a row or a column is not zero, `within` some range.
    pub fn places(&self, axis: Axis, line: usize, within: Range<usize>) -> impl Iterator<Item = usize> + '_ {
        self.line(axis, line).range(within).map(|(&place, _)| place)
    }

    /// The row and the column of each non-zero entry.
    pub fn non_zero(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.lines[0].iter().enumerate().flat_map(|(row, line)| line.keys().map(move |&column| (row, column)))
    }

    fn vector(&self, axis: Axis, index: usize) -> Vector {
        Vector::from_entries(self.line(axis, index).iter().map(|(place, x)| (*place, x.clone())).collect())
    }

    fn set(&mut self, axis: Axis, line: usize, place: usize, value: Scalar) {
        if value.is_zero() {
            self.lines[axis as usize][line].remove(&place);
            self.lines[axis.across() as usize][place].remove(&line);
        } else {
            self.lines[axis as usize][line].insert(place, value.clone());
            self.lines[axis.across() as usize][place].insert(line, value);
        }
    }

    pub fn apply(&mut self, operation: &Operation) {
        match *operation {
            Operation::Swap { axis, first, second } => {
                let old = [(first, second), (second, first)]
                    .map(|(from, to)| (from, to, self.line(axis, from).clone()));
                for (from, _, entries) in &old {
                    entries.keys().for_each(|&place| self.set(axis, *from, place, Scalar::ZERO));
                }
                for (_, to, entries) in old {
                    entries.into_iter().for_each(|(place, value)| self.set(axis, to, place, value));
                }
            }
            Operation::Scale { axis, line, ref factor } => {
                for (place, value) in self.vector(axis, line).scaled(self.field, factor).entries() {
                    self.set(axis, line, *place, value.clone());
                }
            }
            Operation::Add { axis, target, source, ref factor, .. } => {
                let (added, mut sum) = (self.vector(axis, source), Vector::ZERO);
                for place in added.indices() {
                    sum.push(place, self.line(axis, target).get(&place).cloned().unwrap_or(Scalar::ZERO));
                }
                sum.add_scaled(self.field, factor, &added);
                for place in added.indices() {
                    self.set(axis, target, place, sum.get(place).clone());
                }
            }
        }
    }
}
