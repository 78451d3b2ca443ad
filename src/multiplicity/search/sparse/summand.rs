//! What a walk proposes, and what a lift makes of it.

use crate::linalg::Vector;
use crate::poset::Point;

/// What a v is sought for. `phi` is φ on the generators at `oldest`, one of the `sources`.
pub struct Target<'a> {
    pub sources: &'a [Point],
    pub dead: &'a [Point],
    pub oldest: Point,
    pub phi: &'a Vector,
}

/// A copy of V_I in the module, for I = ↑`sources` ∖ ↑`dead`.
pub struct Inclusion {
    pub sources: Vec<Point>,
    pub dead: Vec<Point>,
    /// v_s, on the generators.
    pub vectors: Vec<Vector>,
    /// Relations that follow from the others once each v_s is zero.
    pub redundant: Vec<usize>,
}

pub enum Lift {
    Found(Inclusion),
    Impossible,
    OverBudget,
}
