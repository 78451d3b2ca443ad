//! Exact linear algebra over ℚ and the prime fields.
//!
//! The paper's formulas ask only for ranks, which [`elimination`] finds. Remark 3.36 also
//! needs the elementary operations of [`operation`].

mod arithmetic;
mod cleared;
mod dense;
mod echelon;
mod elimination;
mod field;
mod functional;
mod lattice;
mod matrix;
mod modular;
mod multimodular;
mod operation;
mod scalar;
mod vector;

#[cfg(test)]
mod tests;

pub use arithmetic::{Arithmetic, Rationals, Residues, Terms, coefficient};
pub use echelon::{Echelon, LongEchelon};
pub use field::Field;
pub use functional::{ANCHOR, Contradiction, Functional, Key, Tick, anchor, halves, key};
pub use lattice::{reduce_lattice, short_basis};
pub use matrix::{Matrix, coordinates};
pub use multimodular::Dependencies;
pub use operation::{Axis, Operation, Tableau};
pub use scalar::Scalar;
pub use vector::Vector;
