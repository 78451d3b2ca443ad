//! The whole ring of endomorphisms of a module, as it acts on the top. What acts as zero there is nilpotent.
//!
//! The sweep never needs this ring. It serves as a second opinion, and as a last resort over ℚ.

use super::algebra;
use super::homs::TopMaps;
use super::indexed::Indexed;
use super::structure::Structure;
use super::subspace::{combination, flattened, stable_power};
use crate::linalg::{Vector, coordinates};
use crate::module::{Graded, Presentation};
use crate::work::WorkResult;

pub enum Locality {
    Indecomposable,
    /// Minimal presentations of two or more summands.
    SumOf(Vec<Presentation>),
    Undecided,
}

/// Decides by Fitting's lemma whether a non-zero minimal presentation decomposes.
pub fn examine(minimal: &Presentation) -> WorkResult<Locality> {
    let field = minimal.field;
    let module = Indexed::new(minimal.clone());
    let all: Vec<usize> = (0..minimal.generators.len()).collect();
    let (tops, lifts) = TopMaps::new(&module, &all, &module, &all).basis_with_lifts()?;
    let (element, primaries) = match algebra::structure(field, &tops)? {
        Structure::Local => return Ok(Locality::Indecomposable),
        Structure::Undecided => return Ok(Locality::Undecided),
        Structure::Splits { element, primaries } => (element, primaries),
    };
    let flat: Vec<Vector> = tops.iter().map(flattened).collect();
    let lift = combination(field, &coordinates(field, &flat, &[flattened(&element)])?[0], &lifts);
    let mut summands = Vec::new();
    for primary in primaries {
        // A high power of f(F) is zero on this summand and invertible on the others, so it divides them out.
        let others = stable_power(field, primary.factor.at(&lift))?;
        let mut quotient = minimal.clone();
        for (&grade, vector) in minimal.generators.iter().zip(others.columns()) {
            quotient.relations.push(Graded { grade, vector: vector.clone() });
        }
        summands.push(quotient.minimal()?);
    }
    Ok(Locality::SumOf(summands))
}
