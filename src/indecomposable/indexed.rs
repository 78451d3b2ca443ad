//! A presentation with an index from its generators to its relations, so that work can stay near an element.

use std::sync::OnceLock;

use super::homs::Homs;
use super::rules::Rules;
use super::solver::{Wanted, solve};
use crate::linalg::Vector;
use crate::module::{Graded, Presentation};
use crate::poset::Point;
use crate::work::{SharedSort, WorkResult};

/// A presentation that knows the relations in which each generator occurs.
pub struct Indexed {
    pub presentation: Presentation,
    users: Vec<Vec<usize>>,
    /// The generators, sorted by their grades.
    by_grade: OnceLock<Vec<usize>>,
    /// Only the target of a map needs them.
    rules: OnceLock<Box<Rules>>,
}

impl Indexed {
    pub fn new(mut presentation: Presentation) -> Indexed {
        let relations = std::mem::take(&mut presentation.relations);
        let users = vec![Vec::new(); presentation.generators.len()];
        let mut indexed = Indexed { presentation, users, by_grade: OnceLock::new(), rules: OnceLock::new() };
        for relation in relations {
            indexed.push(relation);
        }
        indexed
    }

    pub fn push(&mut self, relation: Graded) {
        for generator in relation.vector.indices() {
            self.users[generator].push(self.presentation.relations.len());
        }
        if let Some(rules) = self.rules.get_mut() {
            rules.add(&relation);
        }
        self.presentation.relations.push(relation);
    }

    /// The relations in which `generator` occurs.
    pub fn users(&self, generator: usize) -> &[usize] {
        &self.users[generator]
    }

    pub fn rules(&self) -> &Rules {
        self.rules.get_or_init(|| Box::new(Rules::new(&self.presentation)))
    }

    /// Whether an element is zero in the module. Only relations near it are looked at.
    pub fn is_zero(&self, element: &Graded) -> WorkResult<bool> {
        let form = self.rules().normal_form(element.grade, element.vector.clone());
        if form.is_zero() {
            return Ok(true);
        }
        let homs = Homs::new(self, self, vec![Graded { grade: element.grade, vector: Vector::ZERO }]);
        Ok(!solve(&homs, &[homs.side(0, &form).collect()], Wanted::Combinations)?.is_empty())
    }

    /// In increasing order.
    pub fn generators_at(&self, grade: Point) -> &[usize] {
        let grades = &self.presentation.generators;
        let sorted = self.by_grade.get_or_init(|| {
            let mut sorted: Vec<usize> = (0..grades.len()).collect();
            sorted.shared_sort_by_key(|&generator| grades[generator]);
            sorted
        });
        let rest = &sorted[sorted.partition_point(|&generator| grades[generator] < grade)..];
        &rest[..rest.partition_point(|&generator| grades[generator] == grade)]
    }
}
