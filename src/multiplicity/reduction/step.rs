//! R(M, I) at one moment on its way to `rmk:reduced-form`.
//! The explorer, the text, JSON and LaTeX all show this.

use super::Stage;
use super::cut::{BlockName, Cut, ReducedForm};
use crate::linalg::{Axis, Matrix, Operation, Scalar, Tableau};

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
        let last_entry = |axis: Axis, line: usize| match self.numbers {
            Numbers::Live(tableau) => tableau.places(axis, line, 0..usize::MAX).last().unwrap_or(0),
            Numbers::Stored(_) => 0,
        };
        let made = match (self.operation, self.stage) {
            (Some(&Operation::Add { axis, target, pivot, .. }), _) if pivot < usize::MAX => {
                return axis.orient(target, pivot);
            }
            (
                Some(
                    &(Operation::Add { axis, target: line, .. }
                    | Operation::Swap { axis, first: line, .. }
                    | Operation::Scale { axis, line, .. }),
                ),
                _,
            ) => return axis.orient(line, last_entry(axis, line)),
            (None, Stage::Assembled | Stage::PrimesCleared) => return (0, 0),
            (None, Stage::EpsilonNormal) => BlockName::Er1,
            (None, Stage::PiNormal) => BlockName::Er2,
            (None, Stage::M1Normal) => BlockName::Er1Prime,
            (None, Stage::M3Normal) => BlockName::Er2Prime,
            (None, Stage::MdAlone | Stage::MdNormal) => BlockName::Md,
        };
        (self.cut.block(made).rows.start, self.cut.block(made).columns.start)
    }

    /// Calls `visit` with the row and the column of each non-zero entry.
    pub fn for_each_non_zero(&self, mut visit: impl FnMut(usize, usize)) {
        match self.numbers {
            Numbers::Stored(matrix) => matrix.entries().for_each(|(row, column, _)| visit(row, column)),
            Numbers::Live(tableau) => tableau.non_zero().for_each(|(row, column)| visit(row, column)),
        }
    }
}
