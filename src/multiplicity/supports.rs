//! The supports of a minimal injective coresolution, from ranks of structure maps alone. They are
//! what the criteria of Corollary 3.44 and Lemma 3.46 compare.
//!
//! Q^j(M) has as many copies of the injective at x as Ext^j(S_x, M) has dimensions. That is the
//! cohomology of Hom(P_•, M) for a resolution P_• of the simple module S_x, and Hom(P_y, M) = M(y). So
//! only the simple modules are resolved, whose entries stay small, however dense the maps of M are.

use std::collections::BTreeSet;

use super::formula::block_starts;
use crate::linalg::Matrix;
use crate::module::{BettiSupports, Graded, PersistenceModule, Presentation, syzygies};
use crate::poset::{Interval, Point};
use crate::work::{self, WorkResult};

/// supp soc Q^j(M) for j from 0 to `last`, or to where every one is empty. For the dual module, supp top P_j(M).
pub fn socle_supports(module: &dyn PersistenceModule, last: usize) -> WorkResult<BettiSupports> {
    let (poset, field, points) = (module.poset(), module.field(), module.poset().points());
    let mut supports = vec![BTreeSet::new(); 1 + last.min(2)];
    for (done, &point) in points.iter().enumerate() {
        work::report("finding the supports of a resolution", done, points.len())?;
        let simple = [(Interval::trusted(vec![point], vec![point]), 1)];
        let mut next =
            work::quietly(|| Presentation::of_intervals(poset, field, &simple)?.minimal())?.relations;
        // For j = `degree`, the generators of P_j are at `grades`, and `next` is the map P_{j+1} → P_j.
        let mut grades = vec![point];
        let mut incoming_rank = 0;
        for degree in 0..=last {
            let differential = evaluated(module, &grades, &next)?;
            let rank = differential.rank(field)?;
            // dim Ext^j = dim kernel − dim image = width − rank − incoming rank
            if differential.width() > rank + incoming_rank {
                supports.resize(supports.len().max(degree + 1), BTreeSet::new());
                supports[degree].insert(point);
            }
            if next.is_empty() || degree == last {
                break;
            }
            grades = next.iter().map(|column| column.grade).collect();
            incoming_rank = rank;
            next = work::quietly(|| syzygies(poset, field, &next, next.len()))?;
        }
    }
    Ok(BettiSupports(supports))
}

/// Hom(·, M) of the map between projectives that `relations` describe: a block column for each of
/// `grades`, and a block row for each relation.
fn evaluated(module: &dyn PersistenceModule, grades: &[Point], relations: &[Graded]) -> WorkResult<Matrix> {
    let tops = block_starts(module, relations.iter().map(|relation| relation.grade))?;
    let lefts = block_starts(module, grades.iter().copied())?;
    let mut matrix = Matrix::zero(tops[relations.len()], lefts[grades.len()]);
    for (relation, &top) in relations.iter().zip(&tops) {
        for (generator, coefficient) in relation.vector.entries() {
            let block = module.map(grades[*generator], relation.grade)?.scaled(module.field(), coefficient);
            matrix.place(top, lefts[*generator], &block);
        }
    }
    Ok(matrix)
}
