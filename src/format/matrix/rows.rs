//! The rows of a matrix as they were read, and the shape that they make.

use nalgebra::DMatrix;

use super::pasted::Size;
use crate::linalg::Scalar;

#[derive(Clone, Default)]
pub struct Row {
    /// Where it starts in the text.
    pub start: usize,
    pub values: Vec<Scalar>,
    /// The entries as they were typed, each ended by a line break.
    pub spellings: String,
}

impl Row {
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn push(&mut self, value: Scalar, spelling: &str) {
        self.values.push(value);
        self.spellings.extend([spelling, "\n"]);
    }

    pub fn append(&mut self, more: Row) {
        self.values.extend(more.values);
        self.spellings += &more.spellings;
    }
}

/// The entries of `rows`, taken row by row into a matrix of this size, and their spellings in that order.
pub fn assembled(rows: Vec<Row>, (height, width): Size) -> (DMatrix<Scalar>, String) {
    let spellings = rows.iter().map(|row| row.spellings.as_str()).collect();
    (DMatrix::from_row_iterator(height, width, rows.into_iter().flat_map(|row| row.values)), spellings)
}

/// The same for the transposed matrix.
pub fn transposed((entries, spellings): (DMatrix<Scalar>, String)) -> (DMatrix<Scalar>, String) {
    let texts: Vec<&str> = spellings.split_inclusive('\n').collect();
    let column = |first: usize| texts.iter().skip(first).step_by(entries.ncols()).copied();
    (entries.transpose(), (0..entries.ncols()).flat_map(column).collect())
}
