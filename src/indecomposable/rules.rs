//! The relations of a module as rules, each of which rewrites its youngest generator by older ones.
//!
//! In the plane the rules are completed to a Gröbner basis. Then one rule at most applies to a generator at a grade,
//! and an element is zero exactly when the rules take it to zero. Elsewhere that is only sufficient.

use crate::linalg::{Field, Vector};
use crate::module::{Column, Graded, PlaneBasis, PlanePoint, Presentation};
use crate::poset::{Point, Poset};

/// At each grade, those that [apply](Rules::applies) span the relations.
pub struct Rules {
    poset: Poset,
    field: Field,
    rules: Vec<Rule>,
    /// For each generator, the rules in which it is the youngest, and the others in which it occurs.
    leading: Vec<Vec<User>>,
    trailing: Vec<Vec<User>>,
    /// With the x that it has reached, for as long as the rules are completed.
    basis: Option<(PlaneBasis<Vector>, u32)>,
}

struct Rule {
    vector: Vector,
    /// The grade of the rule that takes its place.
    replaced_at: Option<Point>,
}

/// A rule with its grade. Most are passed over for that, and the rule itself is far away in memory.
#[derive(Clone, Copy)]
pub struct User {
    pub rule: usize,
    grade: Point,
}

impl Rules {
    pub fn new(presentation: &Presentation) -> Rules {
        let Presentation { poset, field, generators, relations } = presentation;
        let mut rules = Rules {
            poset: poset.clone(),
            field: *field,
            rules: Vec::with_capacity(relations.len()),
            leading: vec![Vec::new(); generators.len()],
            trailing: vec![Vec::new(); generators.len()],
            basis: poset.plane().map(|_| (PlaneBasis::new(*field, 0, generators.len()), 0)),
        };
        let mut order: Vec<(u128, usize)> =
            relations.iter().map(|relation| poset.search_age(relation.grade)).zip(0..).collect();
        order.sort_unstable();
        for (_, relation) in order {
            rules.add(&relations[relation]);
        }
        rules
    }

    pub fn add(&mut self, relation: &Graded) {
        let Some(completed) = self.completed_by(relation) else {
            self.basis = None;
            return self.push(relation.clone());
        };
        for rule in completed {
            if let Some(old) = rule.vector.pivot().and_then(|youngest| self.leading[youngest].last()) {
                self.rules[old.rule].replaced_at = Some(rule.grade);
            }
            self.push(rule);
        }
    }

    /// The elements of the Gröbner basis that are new with this relation. `None` if the basis is given up: the
    /// relations do not come by x, or the numbers grow long, or the work is stopped.
    fn completed_by(&mut self, relation: &Graded) -> Option<Vec<Graded>> {
        let (basis, last_x) = self.basis.as_mut()?;
        let at = PlanePoint::of(&self.poset, relation.grade);
        if at.x < std::mem::replace(last_x, at.x) {
            return None;
        }
        basis.insert(at.y, relation.vector.terms()).ok()?;
        let mut new = Vec::new();
        for (y, vector) in basis.changed() {
            if vector.entries().iter().any(|(_, value)| value.excess() > 0) {
                return None;
            }
            new.push(Graded { grade: PlanePoint { y: *y, ..at }.point(&self.poset), vector: vector.clone() });
        }
        Some(new)
    }

    fn push(&mut self, Graded { grade, vector }: Graded) {
        let user = User { rule: self.rules.len(), grade };
        for generator in vector.indices() {
            let lists =
                if Some(generator) == vector.pivot() { &mut self.leading } else { &mut self.trailing };
            lists[generator].push(user);
        }
        self.rules.push(Rule { vector, replaced_at: None });
    }

    pub fn vector(&self, rule: usize) -> &Vector {
        &self.rules[rule].vector
    }

    /// The rules in which `generator` is the youngest.
    pub fn leading(&self, generator: usize) -> &[User] {
        &self.leading[generator]
    }

    /// The other rules in which it occurs. An old generator can have thousands.
    pub fn trailing(&self, generator: usize) -> &[User] {
        &self.trailing[generator]
    }

    #[inline]
    pub fn applies(&self, user: &User, at: Point) -> bool {
        self.poset.leq(user.grade, at)
            && !self.rules[user.rule].replaced_at.is_some_and(|grade| self.poset.leq(grade, at))
    }

    /// The same element at the grade `at`, rewritten as far as the rules go, or until its numbers are long.
    pub fn normal_form(&self, at: Point, mut vector: Vector) -> Vector {
        let mut kept = Vec::new();
        while let Some((generator, value)) = vector.leading() {
            let user = self.leading[*generator].iter().rev().find(|user| self.poset.leq(user.grade, at));
            if let Some(rule) = user.map(|user| self.vector(user.rule))
                && let Some((_, leading)) = rule.leading()
                && let factor = self.field.cancelling(value, leading)
                && factor.excess() == 0
            {
                vector.add_scaled(self.field, &factor, rule);
            } else {
                kept.extend(vector.pop());
            }
        }
        kept.reverse();
        Vector::from_entries(kept)
    }
}
