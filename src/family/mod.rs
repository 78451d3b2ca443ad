//! The interval summands of a module whose entries are polynomials in a parameter λ, for all values at once.
//!
//! The paper's formula gives each multiplicity by the ranks of three matrices, which are now matrices of
//! polynomials. Such a matrix has its general rank except at the roots of finitely many irreducible
//! polynomials, and [`rank`] finds those. All roots of one irreducible p give the same ranks, those over the
//! field k\[λ\]/(p), so no root is ever computed. The formula is applied to each interval that could pass the
//! paper's criteria for some value, which [`supports`] tells.

mod jumps;
mod matrix;
mod module;
mod rank;
mod summands;
mod supports;

#[cfg(test)]
mod tests;

pub use matrix::PolynomialMatrix;
pub use module::{Family, Form, PartialSquare};
pub use summands::{FamilySummands, Member};

use crate::work::{Halt, Obstacle, WorkResult};

/// Fails if `count` is past `limit`. `what` says what the family has too much of.
fn check_limit(count: usize, what: &'static str, limit: usize) -> WorkResult<()> {
    if count > limit { Err(Halt::OutOfReach(Obstacle::Family { what, limit })) } else { Ok(()) }
}
