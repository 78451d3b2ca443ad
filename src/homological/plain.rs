//! A presentation of an indecomposable with entries as plain as a paper would choose.
//!
//! A module without self-extensions has no parameters: nearly every matrix with the same grades presents it.
//! So one entry after another is tried as 0, and then as ±1, and kept so if the module stays the same.

use crate::indecomposable::position_of;
use crate::linalg::{Field, Scalar, Vector};
use crate::module::Presentation;
use crate::work::{self, WorkResult};

/// Each try is a test of isomorphism, so a presentation with more non-zero entries is only rescaled.
const TRIED_ENTRIES: usize = 60;

/// `minimal` presents a module that is proved to be indecomposable.
pub fn with_plain_entries(minimal: &Presentation) -> WorkResult<Presentation> {
    let units = [Scalar::ONE, minimal.field.minus_one()];
    let mut rescaled = minimal.clone();
    rescale(&mut rescaled);
    let matrix = rescaled.matrix();
    if matrix.entries().count() > TRIED_ENTRIES || matrix.entries().all(|(.., entry)| units.contains(entry)) {
        return Ok(rescaled);
    }
    let mut plain = rescaled.clone();
    try_values(&mut plain, &[Scalar::ZERO])?;
    rescale(&mut plain);
    try_values(&mut plain, &units)?;
    Ok(if is_isomorphic(minimal, &plain)? { plain } else { rescaled })
}

/// The two have the same grades.
fn is_isomorphic(indecomposable: &Presentation, other: &Presentation) -> WorkResult<bool> {
    Ok(work::quietly(|| position_of(indecomposable, std::iter::once(other)))?.is_some())
}

/// Over ℚ this asks modulo a prime, which is far quicker, and nearly always gives the same answer.
fn seems_isomorphic(indecomposable: &Presentation, other: &Presentation) -> WorkResult<bool> {
    let prime = Field::large_primes(None).next().filter(|_| other.field == Field::RATIONALS);
    match prime.and_then(|prime| indecomposable.modulo(prime).zip(other.modulo(prime))) {
        Some((first, second)) => is_isomorphic(&first, &second),
        None => is_isomorphic(indecomposable, other),
    }
}

/// Gives each non-zero entry the first of `values` that seems to leave the module as it is, if any does.
fn try_values(presentation: &mut Presentation, values: &[Scalar]) -> WorkResult<()> {
    let field = presentation.field;
    let matrix = presentation.matrix();
    for (generator, relation, entry) in matrix.entries().filter(|(.., entry)| !values.contains(entry)) {
        for value in values {
            let mut changed = presentation.clone();
            let vector = &mut changed.relations[relation].vector;
            vector.add_scaled(field, &field.add(value, &field.neg(entry)), &Vector::unit(generator));
            if !vector.is_zero() && seems_isomorphic(presentation, &changed)? {
                *presentation = changed;
                break;
            }
        }
    }
    Ok(())
}

/// Rescales generators and relations so that, as far as possible, a relation reads h = g₁ + g₂ + ⋯.
///
/// The non-zero entries are the edges of a graph on the generators and relations. Those of a spanning
/// forest can be given any values.
fn rescale(presentation: &mut Presentation) {
    let field = presentation.field;
    let users = presentation.matrix().transpose();
    let mut factors: Vec<Option<Scalar>> = vec![None; presentation.generators.len()];
    let mut is_done = vec![false; presentation.relations.len()];
    for root in 0..factors.len() {
        factors[root].get_or_insert(Scalar::ONE);
        let mut pending = vec![(root, factors[root].clone().unwrap_or(Scalar::ONE))];
        while let Some((generator, factor)) = pending.pop() {
            for (relation, entry) in users.columns()[generator].entries() {
                if std::mem::replace(&mut is_done[*relation], true) {
                    continue;
                }
                let vector = &mut presentation.relations[*relation].vector;
                let last = vector.indices().next_back();
                let wanted = |own: usize| if Some(own) == last { field.minus_one() } else { Scalar::ONE };
                let scale = field.div(&wanted(generator), &field.mul(entry, &factor));
                let mut new_vector = Vector::ZERO;
                for (own, value) in vector.scaled(field, &scale).entries() {
                    let own_factor = factors[*own].get_or_insert_with(|| {
                        let new = field.div(&wanted(*own), value);
                        pending.push((*own, new.clone()));
                        new
                    });
                    new_vector.push(*own, field.mul(value, own_factor));
                }
                *vector = new_vector;
            }
        }
    }
}
