//! R(M, I) at one moment on its way to the reduced form of Remark 3.36.
//! The explorer, the text, JSON and LaTeX all show this.

use super::Stage;
use super::cut::{BlockName, Cut, ReducedForm};
use crate::linalg::{Matrix, Operation, Scalar, Tableau};

#[derive(Clone, Copy)]
pub enum Numbers<'a> {
    Stored(&'a Matrix),
    Live(&'a Tableau),
}

pub struct Step<'a> {
    pub numbers: Numbers<'a>,
    /// The last stage whose form the matrix has.
    pub stage: Stage,
    /// Only the ranks that `stage` has found are meaningful.
    pub form: ReducedForm,
    pub cut: Cut,
    /// The operation just done, if single operations are being shown.
    pub operation: Option<&'a Operation>,
}

impl Step<'_> {
    pub fn get(&self, row: usize, column: usize) -> Scalar {
        match self.numbers {
            Numbers::Stored(matrix) => matrix.get(row, column).clone(),
            Numbers::Live(tableau) => tableau.get(row, column),
        }
    }

    /// The row and the column around which the step has happened.
    pub fn centre(&self) -> (usize, usize) {
        if let Some(operation) = self.operation {
            return self.centre_of(operation);
        }
        let made = match self.stage {
            Stage::Assembled | Stage::PrimesCleared => return (0, 0),
            Stage::EpsilonNormal => BlockName::Er1,
            Stage::PiNormal => BlockName::Er2,
            Stage::M1Normal => BlockName::Er1Prime,
            Stage::M3Normal => BlockName::Er2Prime,
            Stage::MdAlone | Stage::MdNormal => BlockName::Md,
        };
        let block = self.cut.block(made);
        (block.rows.start, block.columns.start)
    }

    /// The entry that `operation` has cleared, or else the last one of the line that it has changed.
    fn centre_of(&self, operation: &Operation) -> (usize, usize) {
        let (axis, line) = match *operation {
            Operation::Add { axis, target, pivot, .. } if pivot < usize::MAX => {
                return axis.orient(target, pivot);
            }
            Operation::Add { axis, target, .. } => (axis, target),
            Operation::Swap { axis, first, .. } => (axis, first),
            Operation::Scale { axis, line, .. } => (axis, line),
        };
        let last_entry = match self.numbers {
            Numbers::Live(tableau) => tableau.places(axis, line, 0..usize::MAX).last().unwrap_or(0),
            Numbers::Stored(_) => 0,
        };
        axis.orient(line, last_entry)
    }

    /// Calls `visit` with the row and the column of each non-zero entry.
    pub fn for_each_non_zero(&self, mut visit: impl FnMut(usize, usize)) {
        match self.numbers {
            Numbers::Stored(matrix) => {
                for (row, column, _) in matrix.entries() {
                    visit(row, column);
                }
            }
            Numbers::Live(tableau) => {
                for (row, column) in tableau.non_zero() {
                    visit(row, column);
                }
            }
        }
    }
}
