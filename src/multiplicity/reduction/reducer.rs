//! The program's own way through the stages of Remark 3.36, from any allowed starting point.

use std::ops::Range;

use super::Stage;
use super::cut::{BlockName, NamedBlock, Partition, ReducedForm, worked_on};
use crate::linalg::{Axis, Field, Operation, Tableau};
use crate::work::{self, Halt, Obstacle, WorkResult};

/// In the choice of a pivot, the lengths of rows are compared only in steps of this many entries.
const LENGTH_STEP: usize = 8;

pub struct Reducer<'a> {
    pub partition: &'a Partition,
    pub field: Field,
    pub tableau: Tableau,
    /// `None` if they are only counted.
    pub operations: Option<Vec<Operation>>,
    pub count: usize,
    pub form: ReducedForm,
    pub most_operations: usize,
}

impl Reducer<'_> {
    /// Goes from the form of the stage before `stage` to that of `stage`. Where the matrix has that
    /// form already, it does nothing.
    pub fn reach(&mut self, stage: Stage) -> WorkResult<()> {
        let Some(before) = stage.previous() else { return Ok(()) };
        let cut = self.partition.cut(before, self.form);
        let block = |name: BlockName| cut.block(name);
        match stage {
            Stage::PrimesCleared => {
                self.clear_with(block(BlockName::Er1), Axis::Column, &block(BlockName::M1Prime).columns)?;
                self.clear_with(block(BlockName::Er2), Axis::Row, &block(BlockName::M3Prime).rows)
            }
            Stage::MdAlone => {
                // M_a and M_c make up the rows of b₁.
                self.clear_with(block(BlockName::Er1Prime), Axis::Row, &self.partition.rows[1])?;
                self.clear_with(block(BlockName::Er2Prime), Axis::Column, &block(BlockName::Mb).columns)
            }
            _ => {
                let rank = self.normalise(block(worked_on(stage)[0]))?;
                *self.form.rank_mut(stage).expect("this stage normalises") = rank;
                Ok(())
            }
        }
    }

    pub fn perform(&mut self, operation: Operation) -> WorkResult<()> {
        if self.count >= self.most_operations {
            return Err(Halt::OutOfReach(Obstacle::Operations));
        }
        self.tableau.apply(&operation);
        self.count += 1;
        if let Some(operations) = &mut self.operations {
            operations.push(operation);
        }
        work::check()
    }

    fn swap(&mut self, axis: Axis, first: usize, second: usize) -> WorkResult<()> {
        if first == second { Ok(()) } else { self.perform(Operation::Swap { axis, first, second }) }
    }

    /// Makes a block E_r ⊕ 0 by operations among its own rows and among its own columns. Returns r.
    ///
    /// Rows bring it to reduced echelon form, and columns clear only what is left beside E_r. So the pivot
    /// columns keep their entries outside the block, and all the new fractions share one denominator.
    fn normalise(&mut self, NamedBlock { rows, columns, .. }: &NamedBlock) -> WorkResult<usize> {
        let mut rank = 0;
        for candidate in columns.clone() {
            work::report("reducing the matrix", candidate - columns.start, columns.len())?;
            let (row, column) = (rows.start + rank, columns.start + rank);
            // A short row spreads little, and ±1 brings no fractions.
            let cost = |&index: &usize| {
                (!self.tableau.is_unit(index, candidate), self.tableau.count(index) / LENGTH_STEP)
            };
            let Some(pivot_row) =
                self.tableau.places(Axis::Column, candidate, row..rows.end).min_by_key(cost)
            else {
                continue;
            };
            let factor = self.field.inverse(&self.tableau.get(pivot_row, candidate));
            self.swap(Axis::Column, column, candidate)?;
            self.swap(Axis::Row, row, pivot_row)?;
            if !factor.is_one() {
                self.perform(Operation::Scale { axis: Axis::Row, line: row, factor })?;
            }
            self.clear(Axis::Row, row, column, row + 1..rows.end)?;
            rank += 1;
        }
        for pivot in (0..rank).rev() {
            self.clear(Axis::Row, rows.start + pivot, columns.start + pivot, rows.start..rows.start + pivot)?;
        }
        let beside = columns.start + rank..columns.end;
        for pivot in 0..rank {
            self.clear(Axis::Column, columns.start + pivot, rows.start + pivot, beside.clone())?;
        }
        Ok(rank)
    }

    /// Uses an identity block to clear its part of the lines `targets`.
    fn clear_with(&mut self, identity: &NamedBlock, axis: Axis, targets: &Range<usize>) -> WorkResult<()> {
        for (row, column) in identity.rows.clone().zip(identity.columns.clone()) {
            let (source, pivot) = axis.orient(row, column);
            self.clear(axis, source, pivot, targets.clone())?;
        }
        Ok(())
    }

    /// The line `source` has a 1 at `pivot`, with which it clears that place of the lines `targets`.
    fn clear(&mut self, axis: Axis, source: usize, pivot: usize, targets: Range<usize>) -> WorkResult<()> {
        for target in self.tableau.places(axis.across(), pivot, targets).collect::<Vec<_>>() {
            let (row, column) = axis.orient(target, pivot);
            let factor = self.field.neg(&self.tableau.get(row, column));
            self.perform(Operation::Add { axis, target, source, factor, pivot })?;
        }
        Ok(())
    }
}
