//! Polynomials in one variable over ℚ and F_p, and their irreducible factors.
//!
//! The sweep in `docs/decomposition.md` needs them to split an algebra.
//! The crates that factor over ℚ are copyleft or need a nightly compiler, so this is our own.

mod finite;
mod rational;
mod ring;

#[cfg(test)]
mod tests;

pub use ring::Polynomial;

use crate::linalg::Field;
use crate::work::WorkResult;

/// The distinct monic irreducible factors of a non-zero polynomial, in an order that depends on it alone.
pub fn irreducible_factors(polynomial: &Polynomial) -> WorkResult<Vec<Polynomial>> {
    if polynomial.field() == Field::RATIONALS {
        rational::factors(polynomial)
    } else {
        finite::factors(polynomial)
    }
}
