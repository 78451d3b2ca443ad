//! From the summands modulo a prime to those over ℚ. Alone, the former prove nothing: summands can
//! both appear and vanish modulo a prime.
//!
//! See "Over ℚ" in `docs/search.md`.

use std::sync::Arc;

use super::{Decomposition, tree, zigzag};
use crate::linalg::Field;
use crate::module::{Cokernel, IntervalModule, PersistenceModule};
use crate::multiplicity::BlockMatrix;
use crate::poset::{Interval, Zigzag};
use crate::work::{self, WorkResult};

/// Whether `guess`, the decomposition of `module` modulo `prime`, can be shown to have its summands.
///
/// If it has no remainder, the lower bounds suffice: the summands use up the generators modulo the
/// prime, and there are no more over ℚ.
pub fn holds_over_rationals(
    module: &dyn PersistenceModule,
    guess: &Decomposition,
    path: Option<&Zigzag>,
    prime: Field,
) -> WorkResult<bool> {
    if let Some(path) = path
        && zigzag::is_generic(module, path, &guess.summands)?
    {
        return Ok(true);
    }
    let is_bound = |(interval, count): &(Interval, usize)| is_summand(module, interval, *count, prime);
    let bounds = work::parallel_map(Some("proving the summands"), &guess.summands, is_bound)?;
    Ok(!bounds.contains(&false) && has_no_other_summand(module, guess)?)
}

/// d = rank M(g) − rank M(g₁) − rank M(g₂), and the first rank is at least what it is modulo the prime.
fn is_summand(
    module: &dyn PersistenceModule,
    interval: &Interval,
    count: usize,
    prime: Field,
) -> WorkResult<bool> {
    let block = BlockMatrix::lean(module, interval)?;
    let Some(image) = block.matrix.modulo(prime) else { return Ok(false) };
    let [g1, g2, _] = block.parts();
    Ok(image.rank(prime)? >= count + g1.rank(module.field())? + g2.rank(module.field())?)
}

/// Another summand would start at a generator of the guess's remainder, and fit the decisions at one
/// leaf of the tree that rules out summands there. It would add to the rank of that leaf's pairing,
/// which is additive. So it is enough that the known summands account for each of these ranks.
pub(super) fn has_no_other_summand(
    module: &dyn PersistenceModule,
    guess: &Decomposition,
) -> WorkResult<bool> {
    let leaves = tree::leaves(&Cokernel::new(Arc::clone(&guess.remainder()?)))?;
    let is_explained = |leaf: &tree::Leaf| is_accounted_for(module, &guess.summands, leaf);
    let explained = work::parallel_map(Some("proving that there are no more"), &leaves, is_explained)?;
    Ok(!explained.contains(&false))
}

/// Whether the pairing at `leaf` has the same rank in `module` as in the sum of `summands`.
fn is_accounted_for(
    module: &dyn PersistenceModule,
    summands: &[(Interval, usize)],
    leaf: &tree::Leaf,
) -> WorkResult<bool> {
    let (poset, field) = (module.poset(), module.field());
    let g = leaf.multiplicity_matrix(poset)?;
    let rank_in = |module: &dyn PersistenceModule| -> WorkResult<usize> {
        Ok(BlockMatrix::new(module, g.clone())?.ranks()?.multiplicity())
    };
    let mut known = 0;
    for (interval, count) in summands {
        if interval.contains(poset, leaf.oldest()) {
            known += count * rank_in(&IntervalModule::new(poset, field, interval))?;
        }
    }
    Ok(rank_in(module)? == known)
}
