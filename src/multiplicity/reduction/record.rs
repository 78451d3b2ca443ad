//! A whole reduction: its operations, and the matrix at the end of each stage of Remark 3.36.

use std::sync::Arc;

use super::Stage;
use super::cut::{Partition, ReducedForm};
use super::reducer::Reducer;
use super::step::{Numbers, Step};
use crate::limits;
use crate::linalg::{Field, Matrix, Operation, Tableau};
use crate::multiplicity::BlockMatrix;
use crate::work::WorkResult;

#[derive(Clone, Debug)]
pub struct Reduction {
    pub field: Field,
    pub partition: Partition,
    pub operations: Vec<Operation>,
    /// How many of the first operations were given, and not chosen by the program.
    pub given: usize,
    pub form: ReducedForm,
    /// For each stage in turn, how many operations are done when it is complete, and the matrix then.
    ends: Vec<(usize, Arc<Matrix>)>,
}

impl Reduction {
    pub fn of(block: &BlockMatrix) -> WorkResult<Reduction> {
        Reduction::continuing(block, &[])
    }

    /// Starts with allowed operations, each given with the stage that holds after it.
    pub fn continuing(block: &BlockMatrix, given: &[(Operation, Stage)]) -> WorkResult<Reduction> {
        Reduction::within(limits::OPERATIONS, block, given)
    }

    pub(super) fn within(
        most_operations: usize,
        block: &BlockMatrix,
        given: &[(Operation, Stage)],
    ) -> WorkResult<Reduction> {
        let (partition, field) = (Partition::of(block), block.field);
        let tableau = Tableau::new(field, &block.matrix);
        // At place k, the stage whose form holds after k of the given operations.
        let mut held = vec![partition.recognise(&tableau).0];
        held.extend(given.iter().map(|(_, stage)| *stage));
        let reach = |reducer: &mut Reducer, stage: Stage| {
            // A stage gets the given operations up to where its form holds for good.
            let lacking = held.iter().rposition(|&reached| reached < stage || stage == Stage::LAST);
            let end = lacking.map_or(0, |place| given.len().min(place + 1));
            for (operation, _) in given.iter().take(end).skip(reducer.count) {
                reducer.perform(operation.clone())?;
            }
            reducer.reach(stage)
        };
        let start = |tableau: Tableau, operations: Option<Vec<Operation>>| Reducer {
            partition: &partition,
            field,
            tableau,
            operations,
            count: 0,
            form: ReducedForm::default(),
            most_operations,
        };

        // Over F₂ it is quicker to do an operation than to record it, so too many are found by a first count.
        let mut operations = Vec::new();
        if field == Field::F2 {
            let mut counter = start(tableau.clone(), None);
            for stage in Stage::ALL.into_iter().skip(1) {
                reach(&mut counter, stage)?;
            }
            operations.reserve_exact(counter.count);
        }
        let mut reducer = start(tableau, Some(operations));
        let mut ends = vec![(0, Arc::new(block.matrix.clone()))];
        for stage in Stage::ALL.into_iter().skip(1) {
            reach(&mut reducer, stage)?;
            let (before, matrix) = &ends[ends.len() - 1];
            let done = reducer.count;
            let matrix = if done == *before { matrix.clone() } else { Arc::new(reducer.tableau.to_matrix()) };
            ends.push((done, matrix));
        }
        let (operations, form) = (reducer.operations.unwrap_or_default(), reducer.form);
        Ok(Reduction { field, partition, operations, given: given.len(), form, ends })
    }

    /// How many operations are done when `stage` is complete.
    pub fn end_of(&self, stage: Stage) -> usize {
        self.ends[stage.number()].0
    }

    pub fn matrix_at(&self, stage: Stage) -> &Matrix {
        &self.ends[stage.number()].1
    }

    /// The operations that take the stage before `stage` to it.
    pub fn operations_of(&self, stage: Stage) -> &[Operation] {
        &self.operations[stage.previous().map_or(0, |before| self.end_of(before))..self.end_of(stage)]
    }

    /// The matrix at the end of `stage`.
    pub fn step(&self, stage: Stage) -> Step<'_> {
        Step {
            numbers: Numbers::Stored(self.matrix_at(stage)),
            stage,
            form: self.form,
            cut: self.partition.cut(stage, self.form),
            operation: None,
        }
    }
}
