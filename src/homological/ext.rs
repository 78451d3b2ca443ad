//! The dimensions of Hom(A, B) and Ext^i(A, B), from a minimal projective resolution of A.
//!
//! A map from the projective P(x) to B is a vector of B(x). So Hom(P_i, B) is the sum of the spaces of B at
//! the generators of P_i, and Ext is the cohomology of Hom(P₀, B) → Hom(P₁, B) → ⋯. Only the spaces at
//! those grades are computed, so the poset may be of any size.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::limits::HOM_ENTRIES;
use crate::linalg::Matrix;
use crate::module::{PersistenceModule, Presentation};
use crate::poset::Point;
use crate::work::{self, Halt, Obstacle, WorkResult};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HomAndExt {
    pub hom: usize,
    /// From Ext¹ on, without trailing zeros.
    pub ext: Vec<usize>,
}

impl HomAndExt {
    /// Of the module that `minimal` presents, and `target`.
    pub fn of(minimal: &Presentation, target: &dyn PersistenceModule) -> WorkResult<HomAndExt> {
        let mut syzygy = minimal.clone();
        let mut dimensions = Vec::new();
        let mut rank_before = 0;
        while !syzygy.generators.is_empty() {
            let map = coboundary(&syzygy, target)?;
            work::report("finding Hom and Ext", 0, 0)?;
            let rank = map.rank(minimal.field)?;
            dimensions.push(map.width() - rank - rank_before);
            rank_before = rank;
            syzygy = syzygy.syzygy()?;
        }
        while dimensions.last() == Some(&0) {
            dimensions.pop();
        }
        let hom = if dimensions.is_empty() { 0 } else { dimensions.remove(0) };
        Ok(HomAndExt { hom, ext: dimensions })
    }

    /// ⟨A, B⟩ = dim Hom − dim Ext¹ + dim Ext² − ⋯
    pub fn euler_form(&self) -> i64 {
        let term = |(place, &ext): (usize, &usize)| if place % 2 == 0 { -(ext as i64) } else { ext as i64 };
        self.hom as i64 + self.ext.iter().enumerate().map(term).sum::<i64>()
    }
}

/// dim Hom(`source`, `target`), for any presentation.
pub fn hom_dimension(source: &Presentation, target: &dyn PersistenceModule) -> WorkResult<usize> {
    let map = coboundary(source, target)?;
    Ok(map.width() - map.rank(source.field)?)
}

/// The matrix that takes an image in `target` for each generator to the images of the relations.
pub(super) fn coboundary(source: &Presentation, target: &dyn PersistenceModule) -> WorkResult<Matrix> {
    let Presentation { generators, relations, field, .. } = source;
    let columns = block_starts(generators.iter().copied(), target)?;
    let rows = block_starts(relations.iter().map(|relation| relation.grade), target)?;
    let mut matrix = Matrix::zero(rows[relations.len()], columns[generators.len()]);
    let mut entries = 0;
    let mut number = 0;
    for batch in relations.chunk_by(|first, second| first.grade == second.grade) {
        let mut maps: FxHashMap<Point, Matrix> = FxHashMap::default();
        for relation in batch {
            work::report("setting up the equations of Hom", number, relations.len())?;
            for (generator, coefficient) in relation.vector.entries() {
                let map = match maps.entry(generators[*generator]) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(free) => free.insert(target.map(generators[*generator], relation.grade)?),
                };
                entries += map.entries().count();
                check_size(entries)?;
                matrix.place(rows[number], columns[*generator], &map.scaled(*field, coefficient));
            }
            number += 1;
        }
    }
    Ok(matrix)
}

/// Where the space at each grade starts in their direct sum, and then its dimension.
pub(super) fn block_starts(
    grades: impl ExactSizeIterator<Item = Point>,
    module: &dyn PersistenceModule,
) -> WorkResult<Vec<usize>> {
    let count = grades.len();
    let mut starts = vec![0];
    for (done, grade) in grades.enumerate() {
        work::report("computing spaces", done, count)?;
        starts.push(starts[done] + module.dimension(grade)?);
        check_size(starts[done + 1])?;
    }
    Ok(starts)
}

fn check_size(entries: usize) -> WorkResult<()> {
    if entries > HOM_ENTRIES {
        return Err(Halt::OutOfReach(Obstacle::HomEntries));
    }
    Ok(())
}
