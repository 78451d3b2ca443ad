//! Exact linear algebra over ℚ and the prime fields.

mod echelon;
mod field;
mod matrix;
mod operation;
mod scalar;
mod vector;

pub use echelon::{Echelon, LongEchelon};
pub use field::Field;
pub use matrix::Matrix;
pub use operation::{Axis, Operation, Tableau};
pub use scalar::Scalar;
pub use vector::Vector;
