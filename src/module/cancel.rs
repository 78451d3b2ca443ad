//! Cancelling each generator that a relation of its own grade expresses by others.
//!
//! Such a relation exists wherever its generator does, so it may be substituted everywhere. On a
//! chain complex this is the chunk reduction of Fugacci and Kerber. See "Input" in `docs/search.md`.

use super::Graded;
use crate::linalg::{Echelon, Field, Scalar, Vector};
use crate::poset::Point;
use crate::work::{self, WorkResult};

/// Up to this many substitutions are added one by one, and more all at once.
const FEW_SUBSTITUTIONS: usize = 4;

pub struct Cancelled {
    /// The generators that are left, in the order given.
    pub kept: Vec<usize>,
    /// The other non-zero relations, in the order given, and in terms of the places in `kept`.
    pub relations: Vec<Graded>,
}

/// `order` lists the generators and `relations` come by one linear extension. `grade` is `None` for a
/// generator that has several, which is then never cancelled.
pub fn cancel(
    field: Field,
    order: &[usize],
    grade: impl Fn(usize) -> Option<Point>,
    relations: &[(Point, &Vector)],
) -> WorkResult<Cancelled> {
    let mut place = vec![0; order.len()];
    for (sorted, &generator) in order.iter().enumerate() {
        place[generator] = sorted;
    }
    // What each cancelled generator equals, in generators that are not cancelled.
    let mut values: Vec<Option<Vector>> = vec![None; order.len()];
    let mut others = Vec::new();
    let mut done = 0;
    for batch in relations.chunk_by(|first, second| first.0 == second.0) {
        let at = batch[0].0;
        let mut cancelling = Echelon::new(field);
        let mut pivots = Vec::new();
        for (_, vector) in batch {
            if done % 256 == 0 {
                work::report("minimising", done, relations.len())?;
            }
            done += 1;
            let terms = vector.entries().iter().map(|(generator, value)| (place[*generator], value));
            let mut vector = substituted(field, terms, &values);
            cancelling.reduce(&mut vector, &mut Vector::default());
            match vector.leading() {
                None => {}
                Some(&(youngest, _)) if grade(order[youngest]) == Some(at) => {
                    pivots.push(youngest);
                    cancelling.insert(vector);
                }
                Some(_) => others.push(Graded { grade: at, vector }),
            }
        }
        pivots.sort_unstable();
        for pivot in pivots {
            work::check()?;
            let entries = cancelling.with_pivot(pivot).expect("it was inserted").entries();
            let terms = entries[..entries.len() - 1].iter().map(|(generator, value)| (*generator, value));
            values[pivot] = Some(substituted(field, terms, &values).scaled(field, &field.minus_one()));
        }
    }

    let kept: Vec<usize> = (0..order.len()).filter(|&sorted| values[sorted].is_none()).collect();
    if kept.len() < order.len() {
        let mut new_place = vec![None; order.len()];
        for (new, &sorted) in kept.iter().enumerate() {
            new_place[sorted] = Some(new);
        }
        for Graded { vector, .. } in &mut others {
            // Only a generator of several grades can hide one that was cancelled later.
            if vector.indices().any(|sorted| values[sorted].is_some()) {
                *vector = substituted(field, vector.entries().iter().map(|(index, x)| (*index, x)), &values);
            }
            *vector = vector.reindexed(field, |sorted| new_place[sorted]);
        }
        others.retain(|relation| !relation.vector.is_zero());
    }
    Ok(Cancelled { kept: kept.into_iter().map(|sorted| order[sorted]).collect(), relations: others })
}

/// The sum of `terms`, with each cancelled generator replaced by its value.
fn substituted<'a>(
    field: Field,
    terms: impl ExactSizeIterator<Item = (usize, &'a Scalar)>,
    values: &[Option<Vector>],
) -> Vector {
    let (mut plain, mut cancelled) = (Vec::with_capacity(terms.len()), Vec::new());
    for (generator, value) in terms {
        if values[generator].is_some() {
            cancelled.push((generator, value.clone()));
        } else {
            plain.push((generator, value.clone()));
        }
    }
    let mut sum = Vector::sum(field, plain);
    let value_of = |generator: usize| values[generator].as_ref().expect("it is cancelled");
    if cancelled.len() <= FEW_SUBSTITUTIONS {
        for (generator, factor) in &cancelled {
            sum.add_scaled(field, factor, value_of(*generator));
        }
    } else {
        sum.add_scaled(field, &Scalar::ONE, &Vector::sum(field, cancelled).combine(field, value_of));
    }
    sum
}
