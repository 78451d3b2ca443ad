//! What a walk proposes, and whether its φ has a section.

use crate::linalg::{Arithmetic, Terms};
use crate::module::IntervalPresentation;
use crate::poset::Point;

/// What a v is sought for. `phi` is φ on the generators at `oldest`, one of the sources of I.
pub struct Target<'a, A: Arithmetic> {
    pub epsilon: &'a IntervalPresentation,
    pub oldest: Point,
    pub phi: &'a Terms<A>,
}

/// A copy of V_I in the module, for I = ↑`sources` ∖ ↑`dead`.
pub struct Inclusion<A: Arithmetic> {
    pub sources: Vec<Point>,
    pub dead: Vec<Point>,
    /// v_s, on the generators.
    pub vectors: Vec<Terms<A>>,
    /// Relations that follow from the others once each v_s is zero.
    pub redundant: Vec<usize>,
    /// The relations of their own grades that this rests on. Lower ones cannot follow from them in turn.
    pub used: Vec<usize>,
}

impl<A: Arithmetic> Inclusion<A> {
    pub fn new(epsilon: &IntervalPresentation, vectors: Vec<Terms<A>>) -> Inclusion<A> {
        let dead = epsilon.links.iter().filter(|link| link.minus.is_none()).map(|link| link.at).collect();
        Inclusion { sources: epsilon.sources.clone(), dead, vectors, redundant: Vec::new(), used: Vec::new() }
    }
}

pub enum Section<A: Arithmetic> {
    Found(Inclusion<A>),
    Impossible,
    OverBudget,
}
