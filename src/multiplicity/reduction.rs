//! The reduced form of R(M, I), as a record of elementary operations.
//!
//! Each stage uses only operations that keep the meaning of the blocks, so the last block to be
//! normalised, M_d, has rank d_M(V_I).

use std::ops::Range;

use super::BlockMatrix;
use crate::limits;
use crate::linalg::{Axis, Field, Operation, Scalar, Tableau};
use crate::work::{self, Halt, Work};

/// The title of each stage, and what it means.
pub const STAGES: [(&str, &str); 8] = [
    (
        "R(M,I) as assembled",
        "Each block is a structure map of M. The block M(b,a) couples M(ε₁), top left, to M(π₁), bottom right.",
    ),
    ("normalise M(ε₁)₂", "The columns of the sources other than a become an identity block of rank r₁."),
    ("normalise M(π₁)₂", "The rows of the sinks other than b become an identity block of rank r₂."),
    ("clear M′₁ and M′₃", "The two identity blocks clear the rest of their rows and columns."),
    (
        "normalise M₁",
        "r′₁ directions of M(a) do not extend to I, or fail to die where I ends. The others are the maps from V_I to M.",
    ),
    (
        "normalise M₃",
        "r′₂ directions of M(b) come from below I, or disagree between sinks. The others detect maps from M to V_I.",
    ),
    (
        "clear M_a, M_b and M_c",
        "What is left of M(b,a) is M_d, which pairs the maps from V_I to M with those from M to V_I.",
    ),
    (
        "normalise M_d",
        "Each 1 in M_d is a copy of V_I that goes into M and comes back out: a direct summand.",
    ),
];

pub const LAST_STAGE: usize = STAGES.len() - 1;

/// The ranks r₁, r′₁, r₂ and r′₂ of the identity blocks, and the rank of M_d.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReducedForm {
    pub r1: usize,
    pub r1_prime: usize,
    pub r2: usize,
    pub r2_prime: usize,
    pub rank_md: usize,
}

#[derive(Clone, Debug)]
pub struct Reduction {
    pub operations: Vec<Operation>,
    /// How many operations are done when each stage is complete.
    pub stage_ends: [usize; 8],
    /// The rows and columns of the block that each stage works on. That of the last is M_d.
    pub regions: [(Range<usize>, Range<usize>); 8],
    pub form: ReducedForm,
}

impl Reduction {
    pub fn of(block: &BlockMatrix) -> Work<Reduction> {
        let ((top, left), height, width) = (block.corner(), block.matrix.height(), block.matrix.width());
        let (a_end, b_end) = (block.column_starts[1], block.row_starts[block.pattern.top + 1]);
        let mut reducer = Reducer {
            field: block.field,
            tableau: Tableau::new(block.field, &block.matrix),
            record: Reduction {
                operations: Vec::new(),
                stage_ends: [0; 8],
                regions: Default::default(),
                form: Default::default(),
            },
        };
        reducer.close(0, top..b_end, 0..a_end);
        let r1 = reducer.normalise(1, 0..top, a_end..left)?;
        let r2 = reducer.normalise(2, b_end..height, left..width)?;
        reducer.clear(Axis::Column, (0, a_end), r1, 0..a_end)?;
        reducer.clear(Axis::Row, (b_end, left), r2, top..b_end)?;
        reducer.close(3, 0..0, 0..0);
        let r1_prime = reducer.normalise(4, r1..top, 0..a_end)?;
        let r2_prime = reducer.normalise(5, top..b_end, left + r2..width)?;
        reducer.clear(Axis::Row, (r1, 0), r1_prime, top..b_end)?;
        reducer.clear(Axis::Column, (top, left + r2), r2_prime, r1_prime..a_end)?;
        reducer.close(6, top + r2_prime..b_end, r1_prime..a_end);
        let rank_md = reducer.normalise(7, top + r2_prime..b_end, r1_prime..a_end)?;
        Ok(Reduction { form: ReducedForm { r1, r1_prime, r2, r2_prime, rank_md }, ..reducer.record })
    }

    /// The operations that take the stage before `stage` to it.
    pub fn operations_of(&self, stage: usize) -> &[Operation] {
        &self.operations
            [stage.checked_sub(1).map_or(0, |before| self.stage_ends[before])..self.stage_ends[stage]]
    }

    /// Whether a stage that reduces something found nothing to do.
    pub fn is_idle(&self, stage: usize) -> bool {
        stage > 0 && stage < LAST_STAGE && self.operations_of(stage).is_empty()
    }
}

struct Reducer {
    field: Field,
    tableau: Tableau,
    record: Reduction,
}

impl Reducer {
    fn perform(&mut self, operation: Operation) -> Work<()> {
        if self.record.operations.len() == limits::OPERATIONS {
            return Err(Halt::OutOfReach(format!(
                "the reduction takes more operations than the limit of {}; `--method presentation` needs none",
                limits::OPERATIONS
            )));
        }
        self.tableau.apply(&operation);
        self.record.operations.push(operation);
        work::check()
    }

    fn close(&mut self, stage: usize, rows: Range<usize>, columns: Range<usize>) {
        self.record.stage_ends[stage] = self.record.operations.len();
        self.record.regions[stage] = (rows, columns);
    }

    /// Makes a block E_r ⊕ 0 by operations among its own rows and among its own columns. Returns r.
    fn normalise(&mut self, stage: usize, rows: Range<usize>, columns: Range<usize>) -> Work<usize> {
        let mut rank = 0;
        for candidate in columns.clone() {
            work::report("reducing the matrix", candidate - columns.start, columns.len())?;
            let (row, column) = (rows.start + rank, columns.start + rank);
            // A short row spreads little, and ±1 brings no fractions.
            let cost = |&(&index, value): &(&usize, &Scalar)| {
                let is_unit = value.is_one() || *value == self.field.minus_one();
                (!is_unit, self.tableau.line(Axis::Row, index).len() / 8)
            };
            let entries = self.tableau.line(Axis::Column, candidate).range(row..rows.end);
            let Some((&pivot_row, pivot)) = entries.min_by_key(cost) else { continue };
            let factor = self.field.inverse(pivot);
            for (axis, first, second) in [(Axis::Column, column, candidate), (Axis::Row, row, pivot_row)] {
                if first != second {
                    self.perform(Operation::Swap { axis, first, second })?;
                }
            }
            if !factor.is_one() {
                self.perform(Operation::Scale { axis: Axis::Row, line: row, factor })?;
            }
            self.clear(Axis::Row, (row, column), 1, row + 1..rows.end)?;
            self.clear(Axis::Column, (row, column), 1, column + 1..columns.end)?;
            rank += 1;
        }
        self.close(stage, rows, columns);
        Ok(rank)
    }

    /// Uses the identity block of `size` at `corner` to clear its part of the lines `targets`.
    fn clear(&mut self, axis: Axis, corner: (usize, usize), size: usize, targets: Range<usize>) -> Work<()> {
        let (line, across) = if axis == Axis::Row { corner } else { (corner.1, corner.0) };
        for (source, pivot) in (0..size).map(|offset| (line + offset, across + offset)) {
            let entries = self.tableau.line(axis.across(), pivot).range(targets.clone());
            for (target, factor) in
                entries.map(|(&target, value)| (target, self.field.neg(value))).collect::<Vec<_>>()
            {
                self.perform(Operation::Add { axis, target, source, factor, pivot })?;
            }
        }
        Ok(())
    }
}
