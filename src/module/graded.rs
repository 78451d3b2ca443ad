//! Elements of a projective module: the columns of a presentation matrix.

use crate::linalg::Vector;
use crate::poset::Point;

/// A vector that exists at `grade` and above.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graded {
    pub grade: Point,
    pub vector: Vector,
}
