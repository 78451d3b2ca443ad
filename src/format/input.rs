//! A file that is not YAML, while it is being read.

use super::lines::Lines;
use super::{Options, Reading};
use crate::linalg::Field;

pub struct Input<'a> {
    /// From the end of the header on.
    pub lines: Lines<'a>,
    /// Those of the command line, and then the file's own.
    pub options: Options,
    pub field: Field,
    pub reading: Reading,
}

impl Input<'_> {
    /// The degree asked for, or else 0. `highest` is the last in which the file is searched for homology.
    pub fn degree(&mut self, highest: usize) -> usize {
        self.reading.choose_degree(self.options.homology, highest)
    }
}
