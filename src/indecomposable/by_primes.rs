//! A proof that a matrix algebra B over ℚ is local, without a basis of B, whose entries can be very long.
//!
//! B is the kernel of some linear conditions. Suppose that their kernel modulo p is F_p[T], for a
//! semisimple T. That has no nilpotent element. An idempotent e of B then has no p in its denominators:
//! else the least multiple x = pᵃe without one has x² = pᵃx, and is nilpotent modulo p but not zero. So e
//! reduces to an idempotent of F_p[T], and its rank is a sum of dimensions of primary components of T.
//! If several primes leave only the ranks 0 and k, then B has no idempotent but 0 and 1, and is local.

use super::subspace::{combination, flattened, primaries, square_matrix};
use crate::linalg::{Field, Matrix, Vector};
use crate::work::WorkResult;

/// The proof is given up after this many primes in a row that rule out no rank. A typical irreducible
/// polynomial has a root modulo two primes in three, so the rank 1 may take several.
const IDLE_PRIMES: usize = 12;

/// Whether the `size` × `size` matrices in the kernel of `conditions` are shown to form a local algebra.
pub fn is_local(conditions: &Matrix, size: usize) -> WorkResult<bool> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut open_ranks: Vec<usize> = (1..size).collect();
    let mut idle = 0;
    for prime in Field::large_primes(None) {
        let Some(image) = conditions.modulo(prime) else { continue };
        let Some(dimensions) = component_dimensions(&image, size, prime, &mut random)? else { break };
        let is_sum = subset_sums(&dimensions, size);
        let before = open_ranks.len();
        open_ranks.retain(|&rank| is_sum[rank]);
        idle = if open_ranks.len() < before { 0 } else { idle + 1 };
        if open_ranks.is_empty() || idle == IDLE_PRIMES {
            break;
        }
    }
    Ok(open_ranks.is_empty())
}

/// Those of the primary components of a semisimple T whose polynomials are the kernel of `conditions`.
/// `None` if a random element of the kernel is no such T.
fn component_dimensions(
    conditions: &Matrix,
    size: usize,
    prime: Field,
    random: &mut fastrand::Rng,
) -> WorkResult<Option<Vec<usize>>> {
    let basis: Vec<Matrix> =
        conditions.kernel(prime)?.iter().map(|entries| square_matrix(size, entries)).collect();
    if basis.len() > size {
        return Ok(None);
    }
    let coefficients = (0..basis.len()).map(|place| (place, prime.integer(random.i64(0..i64::MAX))));
    let element = combination(prime, &Vector::sum(prime, coefficients), &basis);
    let parts = primaries(prime, &element)?;
    for part in &parts {
        let vanishing = part.factor.at(&element);
        if part.basis.iter().any(|vector| !vanishing.apply(prime, vector).is_zero()) {
            return Ok(None);
        }
    }
    // T is semisimple, so this is the dimension of F_p[T]. That is the kernel if it lies in the kernel.
    if parts.iter().map(|part| part.factor.degree()).sum::<usize>() != basis.len() {
        return Ok(None);
    }
    let mut power = Matrix::identity(size);
    for _ in 0..basis.len() {
        if !conditions.apply(prime, &flattened(&power)).is_zero() {
            return Ok(None);
        }
        power = power.times(prime, &element);
    }
    Ok(Some(parts.iter().map(|part| part.basis.len()).collect()))
}

/// For each number up to `total`, whether some of `terms` add up to it.
fn subset_sums(terms: &[usize], total: usize) -> Vec<bool> {
    let mut is_sum = vec![false; total + 1];
    is_sum[0] = true;
    for &term in terms {
        for sum in (term..=total).rev() {
            is_sum[sum] |= is_sum[sum - term];
        }
    }
    is_sum
}
