//! What is proved of an algebra of square matrices.

use super::subspace::Primary;
use crate::linalg::Matrix;

pub enum Structure {
    Local,
    /// An element, and its two or more primary components.
    Splits {
        element: Matrix,
        primaries: Vec<Primary>,
    },
    /// Over ℚ: modulo its radical the algebra is not commutative, and no zero divisor turned up.
    Undecided,
}
