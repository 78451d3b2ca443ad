//! Elements of a projective module: the columns of a presentation matrix.

use crate::linalg::{Field, Vector};
use crate::poset::Point;

/// A vector that exists at `grade` and above.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graded {
    pub grade: Point,
    pub vector: Vector,
}

impl Graded {
    /// The images of columns over ℚ, unless a denominator vanishes in `prime`.
    pub(super) fn all_modulo(columns: &[Graded], prime: Field) -> Option<Vec<Graded>> {
        let image =
            |column: &Graded| Some(Graded { grade: column.grade, vector: column.vector.modulo(prime)? });
        columns.iter().map(image).collect()
    }
}
