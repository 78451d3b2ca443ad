//! Elementary row and column operations that can be recorded, replayed and undone.
//!
//! They are the steps of the paper's Remark 3.36.

mod dense;
mod sparse;
mod tableau;

pub use tableau::Tableau;

use super::{Field, Scalar};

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
    /// If it clears none, `pivot` is `usize::MAX`.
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
