//! An isomorphism with small whole entries, put together from short maps.
//!
//! The one that two decompositions give is a quotient of two bases, and over ℚ that has long fractions.

use super::hom_basis::HomSpace;
use super::morphism::Morphism;
use crate::linalg::{Field, Vector};
use crate::module::Representation;
use crate::work::{self, SharedSort, WorkResult};

/// The search is for modules that one would multiply by hand: with at most this many entries in a map
/// from one to the other, and this many maps in a basis.
const ENTRIES: usize = 3_000;
const MAPS: usize = 100;
/// The search can end at a map that is not invertible. It is then made again, in another order.
const ORDERS: u64 = 8;

/// For modules over ℚ. Starting from 0, a map of a short basis is added or subtracted whenever that raises
/// the rank. `None` does not prove that there is no isomorphism.
pub fn short_isomorphism(source: &Representation, target: &Representation) -> WorkResult<Option<Morphism>> {
    if source.dimensions.values().map(|dimension| dimension * dimension).sum::<usize>() > ENTRIES {
        return Ok(None);
    }
    let space = HomSpace::new(source, target)?;
    if space.dimension() > MAPS {
        return Ok(None);
    }
    let basis = space.short_basis()?;
    let full_rank: usize = source.dimensions.values().sum();
    let mut order: Vec<usize> = (0..basis.len()).collect();
    for seed in 0..ORDERS {
        let (mut coefficients, mut rank) = (Vector::ZERO, 0);
        for &place in order.iter().cycle().take(3 * order.len()) {
            for sign in [1, -1] {
                let mut changed = coefficients.clone();
                changed.add_scaled(source.field, &source.field.integer(sign), &Vector::unit(place));
                let map = Morphism::combination(source.field, &changed, &basis);
                let new_rank = rank_modulo_a_prime(&map)?;
                if new_rank == full_rank {
                    return Ok(Some(map));
                }
                if new_rank > rank {
                    (coefficients, rank) = (changed, new_rank);
                    break;
                }
            }
        }
        let mut chance = fastrand::Rng::with_seed(seed);
        order.shared_sort_by_key(|_| chance.u32(..));
    }
    Ok(None)
}

/// Summed over the elements. The rank over ℚ is no smaller.
fn rank_modulo_a_prime(map: &Morphism) -> WorkResult<usize> {
    work::check()?;
    let prime = Field::prime(2_147_483_647).expect("it is a prime");
    map.0.values().filter_map(|matrix| matrix.modulo(prime)).map(|matrix| matrix.rank(prime)).sum()
}
