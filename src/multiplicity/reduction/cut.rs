//! How Remark 3.36 cuts R(M, I) into named blocks at each stage.
//!
//! ```text
//!            stage 0                      stage 2                        stage 5
//!   M(ε₁)₁   M(ε₁)₂    0         M′₁ │ E_r₁ 0 │  0    0        0     0   │ E_r₁ 0 │  0     0    0
//!   M(b₁,a₁)   0     M(π₁)₁      M₁  │  0   0 │  0    0       E_r′₁  0   │  0   0 │  0     0    0
//!     0        0     M(π₁)₂      M₂  │  0   0 │ M′₃   M₃       0     0   │  0   0 │  0     0    0
//!                                 0  │  0   0 │ E_r₂  0       M_a   M_b  │  0   0 │  0   E_r′₂  0
//!                                 0  │  0   0 │  0    0       M_c   M_d  │  0   0 │  0     0    0
//!                                                              0     0   │  0   0 │ E_r₂   0    0
//!                                                              0     0   │  0   0 │  0     0    0
//! ```

use std::ops::Range;

use super::Stage;
use crate::linalg::Axis;
use crate::multiplicity::BlockMatrix;

/// One of the three block rows or three block columns of Remark 3.36.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Third {
    /// The rows of M(ε₁); the columns of M(a₁).
    First,
    /// The rows of M(b₁); the columns of the other sources.
    Second,
    /// The rows of the other sinks; the columns of M(π₁).
    Last,
}

impl Third {
    const ALL: [Third; 3] = [Third::First, Third::Second, Third::Last];
}

/// The three block rows and the three block columns, which no allowed operation changes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    pub rows: [Range<usize>; 3],
    pub columns: [Range<usize>; 3],
}

/// The ranks r₁, r′₁, r₂ and r′₂ of the identity blocks, and the number of 1s in M_d.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReducedForm {
    pub r1: usize,
    pub r1_prime: usize,
    pub r2: usize,
    pub r2_prime: usize,
    pub rank_md: usize,
}

/// What gives a part of a block row or block column its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Share {
    Whole,
    R1,
    R1Prime,
    R2,
    R2Prime,
    Rest,
}

/// Consecutive rows or columns between two rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub third: Third,
    pub share: Share,
    pub range: Range<usize>,
}

/// The blocks that Remark 3.36 names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum BlockName {
    /// M(ε₁)₁
    EpsilonAtA,
    /// M(ε₁)₂
    EpsilonElsewhere,
    /// M_{b₁,a₁}
    Coupling,
    /// M(π₁)₁
    PiAtB,
    /// M(π₁)₂
    PiElsewhere,
    M1Prime,
    M1,
    M2,
    M3Prime,
    M3,
    Er1,
    Er1Prime,
    Er2,
    Er2Prime,
    Ma,
    Mb,
    Mc,
    Md,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedBlock {
    pub name: BlockName,
    pub rows: Range<usize>,
    pub columns: Range<usize>,
    /// Its place among the parts of the cut. Only M₂ ever spans two.
    pub row_part: usize,
    pub column_parts: Range<usize>,
}

/// All that lies in no block is zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cut {
    pub rows: Vec<Stretch>,
    pub columns: Vec<Stretch>,
    pub blocks: Vec<NamedBlock>,
}

impl Partition {
    pub fn of(block: &BlockMatrix) -> Partition {
        let (top, left) = block.corner();
        let (height, width) = (block.matrix.height(), block.matrix.width());
        let (a_end, b_end) = (block.column_starts[1], block.row_starts[block.g.top + 1]);
        Partition { rows: [0..top, top..b_end, b_end..height], columns: [0..a_end, a_end..left, left..width] }
    }

    pub fn thirds(&self, axis: Axis) -> &[Range<usize>; 3] {
        match axis {
            Axis::Row => &self.rows,
            Axis::Column => &self.columns,
        }
    }

    /// `None` past the last row or column.
    pub fn third_of(&self, axis: Axis, line: usize) -> Option<Third> {
        let mut thirds = self.thirds(axis).iter().zip(Third::ALL);
        thirds.find(|(range, _)| range.contains(&line)).map(|(_, third)| third)
    }

    /// Of `form`, only the ranks that are known at `stage` are read.
    pub fn cut(&self, stage: Stage, form: ReducedForm) -> Cut {
        use Share::{R1, R1Prime, R2, R2Prime};
        let mut cut = Cut {
            rows: stretches(&self.rows, [&[R1, R1Prime], &[R2Prime], &[R2]], stage, form),
            columns: stretches(&self.columns, [&[R1Prime], &[R1], &[R2, R2Prime]], stage, form),
            blocks: Vec::new(),
        };
        for (name, row_part, column_parts) in placed_blocks(stage) {
            let columns =
                cut.columns[column_parts.start].range.start..cut.columns[column_parts.end - 1].range.end;
            cut.blocks.push(NamedBlock {
                name,
                rows: cut.rows[row_part].range.clone(),
                columns,
                row_part,
                column_parts,
            });
        }
        cut
    }
}

/// Cuts each of the three `ranges` into those of its `shares` that are known at `stage`, and the rest.
fn stretches(
    ranges: &[Range<usize>; 3],
    shares: [&[Share]; 3],
    stage: Stage,
    form: ReducedForm,
) -> Vec<Stretch> {
    let ranks = [
        (Stage::EpsilonNormal, Share::R1, form.r1),
        (Stage::PiNormal, Share::R2, form.r2),
        (Stage::M1Normal, Share::R1Prime, form.r1_prime),
        (Stage::M3Normal, Share::R2Prime, form.r2_prime),
    ];
    let mut stretches = Vec::new();
    for ((third, range), shares) in Third::ALL.into_iter().zip(ranges).zip(shares) {
        let mut start = range.start;
        let mut last = Share::Whole;
        for (since, share, size) in ranks {
            if since <= stage && shares.contains(&share) {
                stretches.push(Stretch { third, share, range: start..start + size });
                start += size;
                last = Share::Rest;
            }
        }
        stretches.push(Stretch { third, share: last, range: start..range.end });
    }
    stretches
}

/// Each block with its row part and its column parts, as in the pictures above. A block that a
/// stage has just cleared is still named.
fn placed_blocks(stage: Stage) -> Vec<(BlockName, usize, Range<usize>)> {
    use BlockName::*;
    let places: &[(BlockName, usize, usize)] = match stage {
        Stage::Assembled => &[
            (EpsilonAtA, 0, 0),
            (EpsilonElsewhere, 0, 1),
            (Coupling, 1, 0),
            (PiAtB, 1, 2),
            (PiElsewhere, 2, 2),
        ],
        Stage::EpsilonNormal => {
            &[(M1Prime, 0, 0), (Er1, 0, 1), (M1, 1, 0), (M2, 2, 0), (PiAtB, 2, 3), (PiElsewhere, 3, 3)]
        }
        Stage::PiNormal | Stage::PrimesCleared => {
            &[(M1Prime, 0, 0), (Er1, 0, 1), (M1, 1, 0), (M2, 2, 0), (M3Prime, 2, 3), (M3, 2, 4), (Er2, 3, 3)]
        }
        Stage::M1Normal => &[(Er1, 0, 2), (Er1Prime, 1, 0), (M2, 3, 0), (M3, 3, 5), (Er2, 4, 4)],
        Stage::M3Normal | Stage::MdAlone => &[
            (Er1, 0, 2),
            (Er1Prime, 1, 0),
            (Ma, 3, 0),
            (Mb, 3, 1),
            (Er2Prime, 3, 5),
            (Mc, 4, 0),
            (Md, 4, 1),
            (Er2, 5, 4),
        ],
        Stage::MdNormal => &[(Er1, 0, 2), (Er1Prime, 1, 0), (Er2Prime, 3, 5), (Md, 4, 1), (Er2, 5, 4)],
    };
    let span = |name: BlockName| if name == M2 && stage == Stage::M1Normal { 2 } else { 1 };
    places.iter().map(|&(name, row, column)| (name, row, column..column + span(name))).collect()
}

/// The blocks of the stage before `stage` that must change to reach it.
pub fn worked_on(stage: Stage) -> &'static [BlockName] {
    match stage {
        Stage::Assembled => &[],
        Stage::EpsilonNormal => &[BlockName::EpsilonElsewhere],
        Stage::PiNormal => &[BlockName::PiElsewhere],
        Stage::PrimesCleared => &[BlockName::M1Prime, BlockName::M3Prime],
        Stage::M1Normal => &[BlockName::M1],
        Stage::M3Normal => &[BlockName::M3],
        Stage::MdAlone => &[BlockName::Ma, BlockName::Mb, BlockName::Mc],
        Stage::MdNormal => &[BlockName::Md],
    }
}

impl ReducedForm {
    /// Where the rank that `stage` finds is kept; `None` for a stage that only clears.
    pub(super) fn rank_mut(&mut self, stage: Stage) -> Option<&mut usize> {
        match stage {
            Stage::EpsilonNormal => Some(&mut self.r1),
            Stage::PiNormal => Some(&mut self.r2),
            Stage::M1Normal => Some(&mut self.r1_prime),
            Stage::M3Normal => Some(&mut self.r2_prime),
            Stage::MdNormal => Some(&mut self.rank_md),
            Stage::Assembled | Stage::PrimesCleared | Stage::MdAlone => None,
        }
    }
}

impl Cut {
    /// # Panics
    /// If this stage has no such block.
    pub fn block(&self, name: BlockName) -> &NamedBlock {
        self.blocks.iter().find(|block| block.name == name).expect("a block of this stage")
    }

    pub fn block_at(&self, row: usize, column: usize) -> Option<&NamedBlock> {
        self.blocks.iter().find(|block| block.rows.contains(&row) && block.columns.contains(&column))
    }
}

impl NamedBlock {
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty() || self.columns.is_empty()
    }
}
