//! From the summands modulo a prime to those over ℚ. Alone, the former prove nothing: summands can
//! both appear and vanish modulo a prime.

use std::sync::Arc;

use super::{Summands, remainder, sparse, tree};
use crate::linalg::Field;
use crate::module::{Cokernel, Module, Presentation};
use crate::multiplicity::BlockMatrix;
use crate::poset::Interval;
use crate::work::{self, Work};

/// Whether `prime` shows that each interval is a summand at least as often as `guess` says.
///
/// d = rank M(g) − rank M(g₁) − rank M(g₂), and the first rank is at least what it is modulo the prime.
/// A guess without remainder is then the whole answer, for it uses up the generators modulo the
/// prime, and there are no more over ℚ.
pub fn are_summands(module: &dyn Module, guess: &Summands, prime: Field) -> Work<bool> {
    let is_summand = |(interval, count): &(Interval, usize)| {
        let block = BlockMatrix::lean(module, interval)?;
        let Some(image) = block.matrix.modulo(prime) else { return Ok(false) };
        let [g1, g2, _] = block.parts();
        Ok(image.rank(prime)? >= count + g1.rank(module.field())? + g2.rank(module.field())?)
    };
    Ok(!work::parallel_map(Some("proving the summands"), guess, is_summand)?.contains(&false))
}

/// What is left without `guess`, if `prime` shows that these are summands and that no others are left.
pub fn final_remainder(
    presentation: Presentation,
    guess: &Summands,
    prime: Field,
) -> Work<Option<Presentation>> {
    let Some(rest) = remainder::without(&Cokernel::new(Arc::new(presentation)), guess, prime)? else {
        return Ok(None);
    };
    let entries: usize = rest.relations.iter().map(|relation| relation.vector.entries().len()).sum();
    let searched = work::within(10_000 + entries, || sparse::split(rest.clone(), sparse::Effort::USUAL))?;
    let is_final = match (searched, rest.modulo(prime)) {
        (Some((summands, _)), _) => summands.is_empty(),
        (None, Some(image)) => {
            tree::rules_out_summands(&Cokernel::new(Arc::new(rest.clone())), &Cokernel::new(Arc::new(image)))?
        }
        (None, None) => false,
    };
    Ok(is_final.then_some(rest))
}
