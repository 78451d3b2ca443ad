//! The multiplicity formula: d_M(V_I) = rank M(g) − rank M(g₁) − rank M(g₂).
//!
//! This is the paper's Theorem 3.27, and on a 2D grid Theorem 3.35.
//! Hom(V_I, M) is the kernel of M(g₁), Hom(M, V_I) is the left kernel of M(g₂), and M(g₃) pairs them.
//! The rank of that pairing is what M(g₃) adds to the ranks of the two diagonal blocks.

use std::ops::Range;

use super::MultiplicityMatrix;
use crate::linalg::{Field, Matrix};
use crate::module::{IntervalPresentation, PersistenceModule};
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, WorkResult};

/// R(M, I) = M(g)
#[derive(Clone, Debug)]
pub struct BlockMatrix {
    pub g: MultiplicityMatrix,
    pub field: Field,
    pub matrix: Matrix,
    /// Where each block row starts, and last the height.
    pub row_starts: Vec<usize>,
    pub column_starts: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ranks {
    pub g: usize,
    pub g1: usize,
    pub g2: usize,
}

impl Ranks {
    pub fn multiplicity(self) -> usize {
        self.g - self.g1 - self.g2
    }
}

/// Where each M(x) starts in their direct sum, and last the dimension of the sum.
pub(super) fn block_starts(
    module: &dyn PersistenceModule,
    points: impl Iterator<Item = Point>,
) -> WorkResult<Vec<usize>> {
    let mut starts = vec![0];
    for point in points {
        work::check()?;
        starts.push(starts[starts.len() - 1] + module.dimension(point)?);
    }
    Ok(starts)
}

impl BlockMatrix {
    /// Asks `module` only for the spaces and maps that `g` names.
    pub fn new(module: &dyn PersistenceModule, g: MultiplicityMatrix) -> WorkResult<BlockMatrix> {
        let field = module.field();
        let column_starts = block_starts(module, g.columns.iter().map(|slot| slot.point))?;
        let row_starts = block_starts(module, g.rows.iter().map(|slot| slot.point))?;
        let mut matrix = Matrix::zero(row_starts[g.rows.len()], column_starts[g.columns.len()]);
        for &(row, column, negated) in &g.entries {
            let block = module.map(g.columns[column].point, g.rows[row].point)?;
            let block = if negated { block.scaled(field, &field.minus_one()) } else { block };
            matrix.place(row_starts[row], column_starts[column], &block);
        }
        Ok(BlockMatrix { g, field, matrix, row_starts, column_starts })
    }

    pub fn lean(module: &dyn PersistenceModule, interval: &Interval) -> WorkResult<BlockMatrix> {
        BlockMatrix::new(module, BlockMatrix::lean_g(module.poset(), interval)?)
    }

    /// The formula holds for any presentations of V_I and of its dual, and this g takes short ones.
    pub fn lean_g(poset: &Poset, interval: &Interval) -> WorkResult<MultiplicityMatrix> {
        let births = IntervalPresentation::lean(poset, interval)?;
        let deaths = IntervalPresentation::lean(&poset.opposite(), &interval.opposite())?;
        let sink = interval.sinks().iter().position(|&sink| poset.leq(interval.sources()[0], sink));
        Ok(MultiplicityMatrix::assemble(&births, &deaths, (0, sink.expect("a source is under a sink"))))
    }

    /// The number of rows and of columns of M(g₁).
    pub fn corner(&self) -> (usize, usize) {
        (self.row_starts[self.g.top], self.column_starts[self.g.left])
    }

    fn part(&self, rows: Range<usize>, columns: Range<usize>) -> Matrix {
        let shifted = |row: usize| rows.contains(&row).then(|| row - rows.start);
        let columns =
            self.matrix.columns()[columns].iter().map(|column| column.reindexed(self.field, shifted));
        Matrix::from_columns(rows.len(), columns.collect())
    }

    /// M(g₁), M(g₂) and M(g₃).
    pub fn parts(&self) -> [Matrix; 3] {
        let (top, left) = self.corner();
        let (height, width) = (self.matrix.height(), self.matrix.width());
        [self.part(0..top, 0..left), self.part(top..height, left..width), self.part(top..height, 0..left)]
    }

    pub fn ranks(&self) -> WorkResult<Ranks> {
        let [g1, g2, _] = self.parts();
        Ok(Ranks { g: self.matrix.rank(self.field)?, g1: g1.rank(self.field)?, g2: g2.rank(self.field)? })
    }
}
