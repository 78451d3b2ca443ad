//! A presentation with an index from its generators to its relations, so that work can stay near an element.

use super::homs::{HomUnknown, Homs};
use super::solver::{Solvable, Wanted, solve};
use crate::linalg::{Scalar, Vector};
use crate::module::{Graded, Presentation};
use crate::poset::Point;
use crate::work::WorkResult;

/// A presentation that knows the relations in which each generator occurs.
pub struct Indexed {
    pub presentation: Presentation,
    users: Vec<Vec<usize>>,
}

impl Indexed {
    pub fn new(mut presentation: Presentation) -> Indexed {
        let relations = std::mem::take(&mut presentation.relations);
        let mut indexed = Indexed { users: vec![Vec::new(); presentation.generators.len()], presentation };
        for relation in relations {
            indexed.push(relation);
        }
        indexed
    }

    pub fn push(&mut self, relation: Graded) {
        for generator in relation.vector.indices() {
            self.users[generator].push(self.presentation.relations.len());
        }
        self.presentation.relations.push(relation);
    }

    /// The relations in which `generator` occurs.
    pub fn users(&self, generator: usize) -> &[usize] {
        &self.users[generator]
    }

    /// Whether an element is zero in the module. Only relations near it are looked at.
    pub fn is_zero(&self, element: &Graded) -> WorkResult<bool> {
        let homs = Homs::new(self, self, vec![Graded { grade: element.grade, vector: Vector::ZERO }]);
        Ok(!solve(&homs, &[homs.side(0, &element.vector).collect()], Wanted::Combinations)?.is_empty())
    }

    /// The places of those `elements` of one grade that are zero, each with the grades of relations that
    /// make it so. Each element is in a summand of its own.
    pub fn zero_among(&self, grade: Point, elements: &[Vector]) -> WorkResult<Vec<(usize, Vec<Point>)>> {
        let homs = Homs::new(self, self, vec![Graded { grade, vector: Vector::ZERO }]);
        let sides: Vec<Vec<_>> = elements.iter().map(|element| homs.side(0, element).collect()).collect();
        let grade_of = |(unknown, _): &(HomUnknown, Scalar)| match *unknown {
            HomUnknown::Multiple { to, .. } => Some(self.presentation.relations[to].grade),
            HomUnknown::Image { .. } => None,
        };
        let reasons = |zero: Solvable| (zero.side, zero.solution.iter().filter_map(grade_of).collect());
        Ok(solve(&homs, &sides, Wanted::Solutions)?.into_iter().map(reasons).collect())
    }

    pub fn generators_at(&self, grade: Point) -> Vec<usize> {
        let generators = &self.presentation.generators;
        (0..generators.len()).filter(|&generator| generators[generator] == grade).collect()
    }
}
