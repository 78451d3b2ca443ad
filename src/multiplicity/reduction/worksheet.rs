//! A reduction by hand: the user's own operations, held to the rules of Remark 3.36.
//!
//! The answer is rank R − rank M(ε₁) − rank M(π₁), so an operation must keep those three ranks and the
//! zero blocks of R(M, I). These are the operations of Remark 3.36, and each does:
//!
//! - any operation within one block row, or within one block column;
//! - adding a row of M(π₁)₂ to a row of b₁, or a column of M(ε₁)₂ to a column of a₁ (stage 3);
//! - adding a row of M(ε₁) to a row of b₁ once it is zero in M(ε₁)₂, or a column of M(π₁) to a column
//!   of a₁ once it is zero in M(π₁)₂ (stage 6).

use super::cut::{Partition, ReducedForm, Third, worked_on};
use super::reducer::Reducer;
use super::step::{Numbers, Step};
use super::{Replay, Stage};
use crate::linalg::{Axis, Field, Operation, Tableau};

/// Why an operation is not one that Remark 3.36 allows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    NoSuchLine {
        axis: Axis,
        line: usize,
        count: usize,
    },
    /// A line is multiplied by zero, or added to itself.
    NotElementary {
        axis: Axis,
        line: usize,
    },
    SwapAcrossBlocks {
        axis: Axis,
        lines: [(usize, Third); 2],
    },
    /// Only the rows of b₁ and the columns of a₁ take in lines of other blocks.
    AddAcrossBlocks {
        axis: Axis,
        source: (usize, Third),
        target: (usize, Third),
    },
    /// `source` is not zero at `place`, where the line that it is added to must stay zero.
    FillsZeroBlock {
        axis: Axis,
        source: usize,
        place: usize,
    },
}

pub struct Worksheet {
    field: Field,
    partition: Partition,
    tableau: Tableau,
    /// Each operation, with the stage whose form holds after it.
    history: Vec<(Operation, Stage)>,
    undone: Vec<Operation>,
    stage: Stage,
    form: ReducedForm,
}

impl Worksheet {
    /// Takes over from where `replay` stands.
    pub fn starting_at(replay: &Replay) -> Worksheet {
        let partition = replay.reduction().partition.clone();
        let tableau = replay.tableau();
        let (stage, form) = partition.recognise(&tableau);
        Worksheet {
            field: replay.reduction().field,
            partition,
            tableau,
            history: replay.history(),
            undone: Vec::new(),
            stage,
            form,
        }
    }

    pub fn history(&self) -> &[(Operation, Stage)] {
        &self.history
    }

    pub fn stage(&self) -> Stage {
        self.stage
    }

    pub fn step(&self) -> Step<'_> {
        Step {
            numbers: Numbers::Live(&self.tableau),
            stage: self.stage,
            form: self.form,
            cut: self.partition.cut(self.stage, self.form),
            operation: self.history.last().map(|(operation, _)| operation),
        }
    }

    /// Applies all of `operations`, or none. A refusal comes with the place of its operation.
    pub fn apply(&mut self, operations: &[Operation]) -> Result<(), (usize, Refusal)> {
        let undone = std::mem::take(&mut self.undone);
        for (place, operation) in operations.iter().enumerate() {
            if let Err(refusal) = self.check(operation) {
                for _ in 0..place {
                    self.undo();
                }
                self.undone = undone;
                return Err((place, refusal));
            }
            self.perform(operation.clone());
        }
        Ok(())
    }

    /// Returns the operation taken back.
    pub fn undo(&mut self) -> Option<&Operation> {
        let (operation, _) = self.history.pop()?;
        self.tableau.apply(&operation.inverse(self.field));
        (self.stage, self.form) = self.partition.recognise(&self.tableau);
        self.undone.push(operation);
        self.undone.last()
    }

    pub fn redo(&mut self) -> Option<&Operation> {
        let operation = self.undone.pop()?;
        self.perform(operation);
        self.history.last().map(|(operation, _)| operation)
    }

    /// What the program would do next; `None` at the last stage.
    pub fn hint(&self) -> Option<Operation> {
        let mut reducer = Reducer {
            partition: &self.partition,
            field: self.field,
            tableau: self.tableau.clone(),
            operations: Some(Vec::new()),
            count: 0,
            form: self.form,
            most_operations: 1,
        };
        // It is stopped after its first operation.
        _ = reducer.reach(self.stage.next()?);
        reducer.operations?.pop()
    }

    fn perform(&mut self, mut operation: Operation) {
        self.tableau.apply(&operation);
        if let Operation::Add { axis, target, source, pivot, .. } = &mut operation {
            *pivot = self.cleared_place(*axis, *target, *source).unwrap_or(usize::MAX);
        }
        (self.stage, self.form) = self.partition.recognise(&self.tableau);
        self.history.push((operation, self.stage));
    }

    /// A place of `target` that adding `source` has just cleared; if possible, in a block that the next
    /// stage is about.
    fn cleared_place(&self, axis: Axis, target: usize, source: usize) -> Option<usize> {
        let cut = self.partition.cut(self.stage, self.form);
        let wanted = self.stage.next().map(worked_on).unwrap_or_default();
        let mut first = None;
        for place in self.tableau.places(axis, source, 0..usize::MAX) {
            let (row, column) = axis.orient(target, place);
            if self.tableau.get(row, column).is_zero() {
                if cut.block_at(row, column).is_some_and(|block| wanted.contains(&block.name)) {
                    return Some(place);
                }
                first.get_or_insert(place);
            }
        }
        first
    }

    fn check(&self, operation: &Operation) -> Result<(), Refusal> {
        let placed = |axis: Axis, line: usize| match self.partition.third_of(axis, line) {
            Some(third) => Ok((line, third)),
            None => Err(Refusal::NoSuchLine { axis, line, count: self.partition.thirds(axis)[2].end }),
        };
        match *operation {
            Operation::Scale { axis, line, ref factor } => {
                placed(axis, line)?;
                if factor.is_zero() { Err(Refusal::NotElementary { axis, line }) } else { Ok(()) }
            }
            Operation::Swap { axis, first, second } => {
                let lines = [placed(axis, first)?, placed(axis, second)?];
                if lines[0].1 == lines[1].1 { Ok(()) } else { Err(Refusal::SwapAcrossBlocks { axis, lines }) }
            }
            Operation::Add { axis, target, source, .. } if target == source => {
                Err(Refusal::NotElementary { axis, line: target })
            }
            Operation::Add { axis, target, source, .. } => {
                let (source, target) = (placed(axis, source)?, placed(axis, target)?);
                let must_be_zero = match (axis, source.1, target.1) {
                    _ if source.1 == target.1 => return Ok(()),
                    (Axis::Row, Third::Last, Third::Second) | (Axis::Column, Third::Second, Third::First) => {
                        return Ok(());
                    }
                    (Axis::Row, Third::First, Third::Second) => &self.partition.columns[1],
                    (Axis::Column, Third::Last, Third::First) => &self.partition.rows[2],
                    _ => return Err(Refusal::AddAcrossBlocks { axis, source, target }),
                };
                match self.tableau.places(axis, source.0, must_be_zero.clone()).next() {
                    Some(place) => Err(Refusal::FillsZeroBlock { axis, source: source.0, place }),
                    None => Ok(()),
                }
            }
        }
    }
}
