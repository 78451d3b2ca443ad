//! Stepping through a reduction. One matrix is kept, and operations are done and undone on it.

use std::time::Instant;

use super::keys::Motion;
use crate::analysis::ByMaps;
use crate::linalg::{Axis, Operation, Tableau};
use crate::multiplicity::{LAST_STAGE, STAGES};
use crate::poset::Poset;
use crate::render::Table;
use crate::render::explain::{Step, block_table};
use crate::work::{self, Work};

pub struct Player {
    pub work: ByMaps,
    pub table: Table,
    tableau: Tableau,
    /// The operations done on `tableau`, and how many should be.
    done: usize,
    wanted: usize,
    stage: usize,
    /// Whether the last step was a single operation, and not a whole stage.
    is_fine: bool,
}

impl Player {
    /// Starts at the end, with the answer in view.
    pub fn new(poset: &Poset, work: ByMaps) -> Work<Player> {
        let mut tableau = Tableau::new(work.block.field, &work.block.matrix);
        for operation in &work.reduction.operations {
            work::check()?;
            tableau.apply(operation);
        }
        let count = work.reduction.operations.len();
        Ok(Player {
            table: block_table(poset, &work.block),
            work,
            tableau,
            done: count,
            wanted: count,
            stage: LAST_STAGE,
            is_fine: false,
        })
    }

    pub fn step(&self) -> Step<'_> {
        let operation = self
            .done
            .checked_sub(1)
            .filter(|_| self.is_fine)
            .map(|last| &self.work.reduction.operations[last]);
        Step { work: &self.work, tableau: &self.tableau, stage: self.stage, operation }
    }

    /// How many operations of the current stage are done, and how many it has.
    pub fn within_stage(&self) -> (usize, usize) {
        let count = self.work.reduction.operations_of(self.stage).len();
        ((self.wanted + count).saturating_sub(self.work.reduction.stage_ends[self.stage]), count)
    }

    pub fn is_at_end(&self) -> bool {
        self.stage == LAST_STAGE && !self.is_fine
    }

    pub fn go_to_stage(&mut self, stage: usize) {
        (self.stage, self.wanted, self.is_fine) = (stage, self.work.reduction.stage_ends[stage], false);
    }

    /// From the last stage, going on starts again.
    pub fn move_stage(&mut self, motion: Motion) {
        self.go_to_stage(match motion {
            Motion::Right if self.is_fine => self.stage,
            Motion::Right => (self.stage + 1) % STAGES.len(),
            _ => motion.moved(self.stage, STAGES.len(), 1),
        });
    }

    pub fn move_operation(&mut self, forwards: bool) {
        let reduction = &self.work.reduction;
        match (forwards, self.wanted) {
            (true, _) if self.is_at_end() => self.go_to_stage(0),
            (true, wanted) if wanted == reduction.operations.len() => self.go_to_stage(LAST_STAGE),
            (false, 0 | 1) => self.go_to_stage(0),
            _ => {
                self.wanted = if forwards { self.wanted + 1 } else { self.wanted - 1 };
                (self.stage, self.is_fine) =
                    (reduction.stage_ends.partition_point(|&end| end < self.wanted), true);
            }
        }
    }

    /// One beat of playing: each operation of a short stage, then the finished stage.
    pub fn advance(&mut self) {
        let (done, _) = self.within_stage();
        let next = if self.is_fine { self.stage } else { (self.stage + 1).min(LAST_STAGE) };
        let count = self.work.reduction.operations_of(next).len();
        if count > 30 || count == if self.is_fine { done } else { 0 } {
            self.go_to_stage(next)
        } else {
            self.move_operation(true)
        }
    }

    pub fn is_behind(&self) -> bool {
        self.done != self.wanted
    }

    /// Replays operations until the matrix is the wanted one, or a frame is due.
    pub fn catch_up(&mut self, deadline: Instant) {
        let operations = &self.work.reduction.operations;
        while self.done != self.wanted {
            if self.done < self.wanted {
                self.tableau.apply(&operations[self.done]);
                self.done += 1;
            } else {
                self.done -= 1;
                self.tableau.apply(&operations[self.done].inverse(self.work.block.field));
            }
            if self.done.is_multiple_of(64) && Instant::now() > deadline {
                return;
            }
        }
    }

    /// The entry around which the current step happens.
    pub fn centre(&self) -> (usize, usize) {
        let (rows, columns) = &self.work.reduction.regions[self.stage];
        let (axis, line, across) = match self
            .wanted
            .checked_sub(1)
            .filter(|_| self.is_fine)
            .map(|last| &self.work.reduction.operations[last])
        {
            None => return if self.stage == 0 { (0, 0) } else { (rows.start, columns.start) },
            Some(&Operation::Add { axis, target, pivot, .. }) => (axis, target, pivot),
            Some(&(Operation::Swap { axis, first: line, .. } | Operation::Scale { axis, line, .. })) => {
                let (own, other) = if axis == Axis::Row { (rows, columns) } else { (columns, rows) };
                (axis, line, other.start + line.saturating_sub(own.start))
            }
        };
        if axis == Axis::Row { (line, across) } else { (across, line) }
    }
}
