//! The ring of endomorphisms of a module, as it acts on the top. What acts as zero there is nilpotent.
//!
//! The sweep never needs this ring. It serves as a second opinion, and as a last resort over ℚ.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::algebra;
use super::homs::TopMaps;
use super::indexed::Indexed;
use super::structure::Structure;
use super::subspace::{combination, flattened, reduced_basis, stable_power};
use crate::linalg::{Field, Matrix, Vector, coordinates};
use crate::module::{Graded, Presentation};
use crate::work::WorkResult;

/// The ring is solved for on at most this many entries of the top at once.
const TOP_ENTRIES: usize = 20_000;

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

/// Whether a non-zero minimal presentation is indecomposable. `None` if that is out of reach, or undecided.
pub fn is_local(module: &Indexed) -> WorkResult<Option<bool>> {
    let generators = &module.presentation.generators;
    let ties = || generators.iter().map(|&grade| module.generators_at(grade).len());
    // On the top an endomorphism is an n × n matrix for each grade with n generators.
    match ties().position(|tie| tie == 1) {
        Some(first) if ties().all(|tie| tie * tie <= TOP_ENTRIES) => {
            is_local_grade_by_grade(module, first).map(Some)
        }
        _ if ties().sum::<usize>() > TOP_ENTRIES => Ok(None),
        _ => Ok(match examine(&module.presentation)? {
            Locality::Indecomposable => Some(true),
            Locality::SumOf(_) => Some(false),
            Locality::Undecided => None,
        }),
    }
}

/// The generator `first` has a grade to itself. So the endomorphisms that are zero on the top there form an ideal J
/// whose quotient is the field, and the ring is local exactly when J is nilpotent on the top at each grade.
///
/// Where J is found to be zero, later systems lose those unknowns. The grades are reached from `first` by the oldest
/// relations, and each is first solved for without the younger ones. So a solve stays near its grade.
fn is_local_grade_by_grade(module: &Indexed, first: usize) -> WorkResult<bool> {
    let Presentation { field, generators, relations, .. } = &module.presentation;
    let mut is_zero = vec![false; generators.len()];
    // For each generator that has been reached, how many relations join it to one at which J is zero.
    let mut horizons = vec![None; generators.len()];
    let mut waiting = BinaryHeap::from([Reverse((0, first))]);
    while let Some(Reverse((horizon, generator))) = waiting.pop() {
        if horizons[generator].is_some() {
            continue;
        }
        horizons[generator] = Some(horizon);
        let tied = module.generators_at(generators[generator]);
        if generator == first {
            is_zero[first] = true;
        } else if let Some(horizon) = tied.iter().try_fold(0, |most, &own| Some(horizons[own]?.max(most))) {
            let maps = || TopMaps::new(module, tied, module, tied).zero_at(&is_zero);
            let mut ideal = maps().respecting(horizon).basis()?;
            if !is_nilpotent(*field, tied.len(), &ideal)? {
                ideal = maps().basis()?;
                if !is_nilpotent(*field, tied.len(), &ideal)? {
                    return Ok(false);
                }
            }
            for &own in tied {
                is_zero[own] = ideal.is_empty();
            }
        }
        let least = if is_zero[generator] { 0 } else { horizon };
        for &user in module.users(generator) {
            let Graded { grade, vector } = &relations[user];
            let end = user + relations[user..].iter().take_while(|tied| tied.grade == *grade).count();
            waiting.extend(vector.indices().map(|other| Reverse((end.max(least), other))));
        }
    }
    // Else the presentation itself falls apart.
    Ok(horizons.iter().all(Option::is_some))
}

/// Whether all long enough products of these square `matrices` are zero.
fn is_nilpotent(field: Field, size: usize, matrices: &[Matrix]) -> WorkResult<bool> {
    let mut space = Matrix::identity(size).into_columns();
    while !space.is_empty() {
        let mut images = Vec::new();
        for matrix in matrices {
            images.extend(space.iter().map(|vector| matrix.apply(field, vector)));
        }
        let smaller = reduced_basis(field, &images)?;
        if smaller.len() == space.len() {
            return Ok(false);
        }
        space = smaller;
    }
    Ok(true)
}
