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
    /// The same for each generator, in two lists: where it is the last term, and where it is not.
    leading: Vec<Vec<User>>,
    trailing: Vec<Vec<User>>,
}

/// A relation with its grade. Most are passed over for that, and the relation itself is far away in memory.
#[derive(Clone, Copy)]
pub struct User {
    pub relation: usize,
    pub grade: Point,
}

impl Indexed {
    pub fn new(mut presentation: Presentation) -> Indexed {
        let relations = std::mem::take(&mut presentation.relations);
        let count = presentation.generators.len();
        let mut indexed = Indexed {
            presentation,
            users: vec![Vec::new(); count],
            leading: vec![Vec::new(); count],
            trailing: vec![Vec::new(); count],
        };
        for relation in relations {
            indexed.push(relation);
        }
        indexed
    }

    pub fn push(&mut self, relation: Graded) {
        let user = User { relation: self.presentation.relations.len(), grade: relation.grade };
        let last = relation.vector.indices().next_back();
        for generator in relation.vector.indices() {
            self.users[generator].push(user.relation);
            let lists = if Some(generator) == last { &mut self.leading } else { &mut self.trailing };
            lists[generator].push(user);
        }
        self.presentation.relations.push(relation);
    }

    /// The relations in which `generator` occurs.
    pub fn users(&self, generator: usize) -> &[usize] {
        &self.users[generator]
    }

    /// The relations in which `generator` is the youngest.
    pub fn leading(&self, generator: usize) -> &[User] {
        &self.leading[generator]
    }

    /// The other relations in which it occurs. An old generator can have thousands.
    pub fn trailing(&self, generator: usize) -> &[User] {
        &self.trailing[generator]
    }

    /// Whether an element is zero in the module. Only relations near it are looked at.
    pub fn is_zero(&self, element: &Graded) -> WorkResult<bool> {
        let homs = Homs::new(self, self, vec![Graded { grade: element.grade, vector: Vector::ZERO }]);
        Ok(!solve(&homs, &[homs.side(0, &element.vector).collect()], Wanted::Combinations)?.is_empty())
    }

    /// The places of those `elements` of one grade that are soon seen to be zero, each with the grades of
    /// relations that make it so. Each element is in a summand of its own.
    pub fn plainly_zero_among(
        &self,
        grade: Point,
        elements: &[Vector],
    ) -> WorkResult<Vec<(usize, Vec<Point>)>> {
        let homs = Homs::new(self, self, vec![Graded { grade, vector: Vector::ZERO }]);
        let sides: Vec<Vec<_>> = elements.iter().map(|element| homs.side(0, element).collect()).collect();
        let grade_of = |(unknown, _): &(HomUnknown, Scalar)| match *unknown {
            HomUnknown::Multiple { to, .. } => Some(self.presentation.relations[to].grade),
            HomUnknown::Image { .. } => None,
        };
        let reasons = |zero: Solvable| (zero.side, zero.solution.iter().filter_map(grade_of).collect());
        Ok(solve(&homs, &sides, Wanted::NearSolutions)?.into_iter().map(reasons).collect())
    }

    pub fn generators_at(&self, grade: Point) -> Vec<usize> {
        let generators = &self.presentation.generators;
        (0..generators.len()).filter(|&generator| generators[generator] == grade).collect()
    }
}
