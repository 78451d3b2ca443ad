//! The summands that a presentation shows as it stands: the parts that share no relation.

use super::indexed::Indexed;
use crate::module::{Graded, Presentation};

/// Each part with the number of its first generator.
pub fn components(module: &Indexed) -> Vec<(usize, Presentation)> {
    let whole = &module.presentation;
    // For each generator that has been reached, its place in its part, once the part is complete.
    let mut places = vec![None; whole.generators.len()];
    let mut is_taken = vec![false; whole.relations.len()];
    let mut parts = Vec::new();
    for first in 0..whole.generators.len() {
        if places[first].is_some() {
            continue;
        }
        let (generators, relations) = reach(module, first, &mut places, &mut is_taken);
        for (place, &generator) in generators.iter().enumerate() {
            places[generator] = Some(place);
        }
        let renumbered = |&relation: &usize| {
            let Graded { grade, vector } = &whole.relations[relation];
            Graded { grade: *grade, vector: vector.reindexed(whole.field, |generator| places[generator]) }
        };
        let part = Presentation {
            generators: generators.iter().map(|&generator| whole.generators[generator]).collect(),
            relations: relations.iter().map(renumbered).collect(),
            ..Presentation::zero(&whole.poset, whole.field)
        };
        parts.push((first, part));
    }
    parts
}

/// The generators and the relations in the part of `first`, sorted. Marks them in `places` and `is_taken`.
fn reach(
    module: &Indexed,
    first: usize,
    places: &mut [Option<usize>],
    is_taken: &mut [bool],
) -> (Vec<usize>, Vec<usize>) {
    let mut generators = vec![first];
    let mut relations = Vec::new();
    places[first] = Some(0);
    let mut next = 0;
    while let Some(&generator) = generators.get(next) {
        for &user in module.users(generator) {
            if is_taken[user] {
                continue;
            }
            is_taken[user] = true;
            relations.push(user);
            for other in module.presentation.relations[user].vector.indices() {
                if places[other].is_none() {
                    places[other] = Some(generators.len());
                    generators.push(other);
                }
            }
        }
        next += 1;
    }
    generators.sort_unstable();
    relations.sort_unstable();
    (generators, relations)
}
