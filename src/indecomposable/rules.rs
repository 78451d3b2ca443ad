//! The relations of a module as rules, each of which rewrites its youngest generator by older ones.
//!
//! They are completed to a Gröbner basis. So at a grade one rule is enough for each generator, and an element is zero
//! exactly when the rules take it to zero. Where that is given up, as when fractions grow long, it is only sufficient.

use crate::linalg::{Field, Vector};
use crate::module::{Column, Graded, GroebnerBasis, PlaneBasis, PlanePoint, Presentation};
use crate::poset::{Point, Poset};

/// At each grade, those that [apply](Rules::applies) span the relations.
pub struct Rules {
    poset: Poset,
    field: Field,
    rules: Vec<Rule>,
    /// For each generator, the rules in which it is the youngest, and the others in which it occurs.
    leading: Vec<Vec<User>>,
    trailing: Vec<Vec<User>>,
    /// With the age that it has reached, until it is given up.
    basis: Option<(Basis, u128)>,
}

enum Basis {
    Plane(PlaneBasis<Vector>),
    General(GroebnerBasis),
}

struct Rule {
    vector: Vector,
    /// The grade of the next element of the basis for the same generator. Above that, this one is not needed.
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
        let basis = match poset.plane() {
            Some(_) => Basis::Plane(PlaneBasis::new(*field, 0, generators.len())),
            None => Basis::General(GroebnerBasis::new(poset, *field)),
        };
        let mut rules = Rules {
            poset: poset.clone(),
            field: *field,
            rules: Vec::with_capacity(relations.len()),
            leading: vec![Vec::new(); generators.len()],
            trailing: vec![Vec::new(); generators.len()],
            basis: Some((basis, 0)),
        };
        for relation in poset.by_search_age(relations.iter().map(|relation| relation.grade)) {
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
    /// relations do not come by age, or the numbers grow long, or the work is stopped.
    fn completed_by(&mut self, Graded { grade, vector }: &Graded) -> Option<Vec<Graded>> {
        let (basis, last_age) = self.basis.as_mut()?;
        let age = self.poset.search_age(*grade);
        if age < std::mem::replace(last_age, age) {
            return None;
        }
        let mut new = Vec::new();
        let mut keep = |grade: Point, vector: &Vector| new.push(Graded { grade, vector: vector.clone() });
        match basis {
            Basis::Plane(basis) => {
                let at = PlanePoint::of(&self.poset, *grade);
                basis.insert(at.y, vector.terms()).ok()?;
                for (y, vector) in basis.changed() {
                    keep(PlanePoint { y: *y, ..at }.point(&self.poset), vector);
                }
            }
            Basis::General(basis) => {
                basis.insert_and_show(&[*grade], vector, &Vector::ZERO, &mut keep).ok()?;
            }
        }
        let is_long = |rule: &Graded| rule.vector.entries().iter().any(|(_, value)| value.excess() > 0);
        (!new.iter().any(is_long)).then_some(new)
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
