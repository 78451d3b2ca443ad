//! The presentation that the search shrinks, one summand at a time.

use std::ops::Range;

use super::summand::Inclusion;
use crate::linalg::{Field, Vector};
use crate::module::{Graded, Presentation};
use crate::poset::{Point, Poset};

/// Generators and relations keep their places, oldest first; a dropped relation becomes zero.
pub struct Quotient {
    presentation: Presentation,
    alive: Vec<bool>,
    /// For each generator, the relations that involve it, and perhaps some that no longer do.
    users: Vec<Vec<u32>>,
    /// Each generator that is gone, in order, with the vector that was set to zero for it.
    eliminated: Vec<(usize, Vector)>,
}

impl Quotient {
    /// `presentation` has minimal generators, and is sorted by a linear extension.
    pub fn new(presentation: Presentation) -> Quotient {
        let count = presentation.generators.len();
        let mut quotient = Quotient {
            presentation,
            alive: vec![true; count],
            users: vec![Vec::new(); count],
            eliminated: Vec::new(),
        };
        quotient.tidy();
        quotient
    }

    /// Forgets the relations that a generator has left.
    pub fn tidy(&mut self) {
        self.users.iter_mut().for_each(Vec::clear);
        for (index, relation) in self.presentation.relations.iter().enumerate() {
            relation.vector.indices().for_each(|generator| self.users[generator].push(index as u32));
        }
    }

    pub fn poset(&self) -> &Poset {
        &self.presentation.poset
    }

    pub fn field(&self) -> Field {
        self.presentation.field
    }

    pub fn grade(&self, generator: usize) -> Point {
        self.presentation.generators[generator]
    }

    pub fn relation(&self, index: usize) -> &Graded {
        &self.presentation.relations[index]
    }

    pub fn users(&self, generator: usize) -> impl Iterator<Item = usize> + '_ {
        self.users[generator].iter().map(|&relation| relation as usize)
    }

    pub fn is_alive(&self, generator: usize) -> bool {
        self.alive[generator]
    }

    pub fn alive(&self, generators: Range<usize>) -> impl Iterator<Item = usize> + '_ {
        generators.filter(|&generator| self.alive[generator])
    }

    /// The generators of each grade, oldest grade first.
    pub fn grade_ranges(&self) -> Vec<Range<usize>> {
        let mut end = 0;
        let ranges = self.presentation.generators.chunk_by(|first, second| first == second).map(|same| {
            end += same.len();
            end - same.len()..end
        });
        ranges.collect()
    }

    /// Divides by the image of a summand. Each v_s has a generator of grade s, which it eliminates:
    /// `preferred` where that is possible.
    pub fn split_off(&mut self, summand: &mut Inclusion, preferred: usize) {
        let field = self.field();
        for &relation in &summand.redundant {
            self.presentation.relations[relation].vector = Vector::ZERO;
        }
        for (&source, vector) in summand.sources.iter().zip(summand.vectors.drain(..)) {
            let fits =
                |&generator: &usize| self.grade(generator) == source && !vector.get(generator).is_zero();
            let generator = std::iter::once(preferred).chain(vector.indices().rev()).find(fits);
            let generator = generator.expect("a summand's source carries a generator");
            self.alive[generator] = false;
            for index in std::mem::take(&mut self.users[generator]) {
                let relation = &mut self.presentation.relations[index as usize].vector;
                if relation.get(generator).is_zero() {
                    continue;
                }
                for new in vector.indices().filter(|&other| relation.get(other).is_zero()) {
                    self.users[new].push(index);
                }
                relation.add_scaled(
                    field,
                    &field.cancelling(relation.get(generator), vector.get(generator)),
                    &vector,
                );
            }
            self.eliminated.push((generator, vector));
        }
    }

    pub fn eliminated(&self) -> usize {
        self.eliminated.len()
    }

    /// `vector` in the generators that are left. It involves none of the first `since` that went.
    pub fn image(&self, mut vector: Vector, since: usize) -> Vector {
        for (generator, zero) in &self.eliminated[since..] {
            vector.add_scaled(
                self.field(),
                &self.field().cancelling(vector.get(*generator), zero.get(*generator)),
                zero,
            );
        }
        vector
    }

    /// The module as it stands, and the place here of each of its generators.
    pub fn to_presentation(&self) -> (Presentation, Vec<usize>) {
        let kept: Vec<usize> = self.alive(0..self.alive.len()).collect();
        (self.presentation.restricted_to(&kept), kept)
    }
}
