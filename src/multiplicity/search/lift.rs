//! Looks for v: V_I → M with φ(v) ≠ 0.
//!
//! v is a vector v_s for each source, such that at each link the difference of its sources is a sum
//! of relations. The unknowns of that system are the columns below. It has a solution exactly when no
//! functional kills all columns and is 1 on the row φ(v), so trying to build such a functional either
//! refutes v or ends in a contradiction, whose combination of columns is v.

use super::functional::{ANCHOR, Contradiction, Functional, Key};
use super::quotient::Quotient;
use crate::linalg::{Scalar, Vector};
use crate::module::Skeleton;
use crate::poset::Point;
use crate::work::{self, Work};

pub struct Summand {
    pub sources: Vec<Point>,
    pub dead: Vec<Point>,
    /// v_s, on the generators.
    pub vectors: Vec<Vector>,
    /// Relations that follow from the others once each v_s is zero.
    pub redundant: Vec<usize>,
}

pub enum Lift {
    Found(Summand),
    Impossible,
    OverBudget,
}

#[derive(Clone, Copy)]
enum Column {
    /// The coefficient of a generator in v_source.
    Generator { source: usize, generator: usize },
    /// The multiple of a relation that is used at a link.
    Relation { link: usize, relation: usize },
}

#[derive(Default)]
pub struct Lifter {
    functional: Functional,
    imposed: Vec<Column>,
    /// For each source, the links that it enters, with its sign there.
    incidence: Vec<Vec<(usize, Scalar)>>,
}

/// What a lift is sought for. `phi` is φ on the generators at `oldest`, one of the `sources`.
pub struct Target<'a> {
    pub sources: &'a [Point],
    pub dead: &'a [Point],
    pub oldest: Point,
    pub phi: &'a Vector,
}

fn key(link: usize, generator: usize) -> Key {
    (link as Key) << 32 | generator as Key
}

impl Lifter {
    pub fn lift(&mut self, module: &Quotient, target: &Target, budget: usize) -> Work<Lift> {
        let (poset, field) = (module.poset(), module.field());
        let mut sources = target.sources.to_vec();
        sources.sort_unstable();
        let skeleton = Skeleton::joined(poset, &sources)?.dying_at(poset, target.dead, &mut 0);
        self.functional.reset();
        self.imposed.clear();
        self.incidence.iter_mut().for_each(Vec::clear);
        self.incidence.resize(self.incidence.len().max(sources.len()), Vec::new());
        for (index, link) in skeleton.links.iter().enumerate() {
            link.terms().for_each(|(source, negated)| self.incidence[source].push((index, field.sign(negated.into()))));
        }

        let source = sources.binary_search(&target.oldest).expect("the oldest source stays a source");
        let mut attempt = Attempt { lifter: self, module, skeleton: &skeleton, oldest: source, phi: target.phi };
        let mut state = target.phi.indices().try_for_each(|generator| attempt.load(Column::Generator { source, generator }));
        loop {
            if let Err(contradiction) = state {
                return Ok(Lift::Found(attempt.summand(&contradiction, target.dead)));
            }
            let Some(changed) = attempt.lifter.functional.next_changed() else { return Ok(Lift::Impossible) };
            if attempt.lifter.functional.effort > budget {
                return Ok(Lift::OverBudget);
            }
            if attempt.lifter.imposed.len() % 64 == 63 {
                work::check()?;
            }
            state = attempt.load_around((changed >> 32) as usize, changed as u32 as usize);
        }
    }
}

struct Attempt<'a> {
    lifter: &'a mut Lifter,
    module: &'a Quotient,
    skeleton: &'a Skeleton,
    oldest: usize,
    phi: &'a Vector,
}

impl Attempt<'_> {
    /// Loads the violated columns that have an entry in the row (`link`, `generator`).
    fn load_around(&mut self, link: usize, generator: usize) -> Result<(), Contradiction> {
        let (module, at) = (self.module, self.skeleton.links[link]);
        for (source, _) in at.terms() {
            if module.poset().leq(module.grade(generator), self.skeleton.sources[source]) {
                self.load(Column::Generator { source, generator })?;
            }
        }
        for relation in module.users(generator) {
            if module.poset().leq(module.relation(relation).grade, at.at) {
                self.load(Column::Relation { link, relation })?;
            }
        }
        Ok(())
    }

    fn load(&mut self, column: Column) -> Result<(), Contradiction> {
        let field = self.module.field();
        let Lifter { functional, imposed, incidence } = &mut *self.lifter;
        match column {
            Column::Generator { source, generator } => {
                let pairing = (source == self.oldest).then(|| (ANCHOR, self.phi.get(generator)));
                let terms = incidence[source].iter().rev().map(|(link, sign)| (key(*link, generator), sign)).chain(pairing);
                if functional.violates(field, terms.clone()) {
                    imposed.push(column);
                    functional.impose(field, terms)?;
                }
            }
            Column::Relation { link, relation } => {
                let entries = self.module.relation(relation).vector.entries();
                let terms = entries.iter().map(|(generator, coefficient)| (key(link, *generator), coefficient));
                if functional.violates(field, terms.clone()) {
                    imposed.push(column);
                    functional.impose(field, terms)?;
                }
            }
        }
        Ok(())
    }

    fn summand(&self, contradiction: &Contradiction, dead: &[Point]) -> Summand {
        let field = self.module.field();
        let mut terms = vec![Vec::new(); self.skeleton.sources.len()];
        let mut redundant: Vec<(Point, usize)> = Vec::new();
        let weights = self.lifter.functional.combination(field, contradiction);
        for (&column, weight) in self.lifter.imposed.iter().zip(weights).filter(|(_, weight)| !weight.is_zero()) {
            match column {
                Column::Generator { source, generator } => terms[source].push((generator, weight)),
                // The relations used at a link sum to zero in the quotient, so one of the link's own grade can go.
                Column::Relation { link, relation } => {
                    let at = self.skeleton.links[link].at;
                    redundant.extend((self.module.relation(relation).grade == at).then_some((at, relation)));
                }
            }
        }
        // Only one for each grade: two could each be redundant by the other.
        redundant.sort_unstable();
        redundant.dedup_by_key(|(grade, _)| *grade);
        Summand {
            sources: self.skeleton.sources.clone(),
            dead: dead.to_vec(),
            vectors: terms.into_iter().map(|terms| Vector::sum(field, terms)).collect(),
            redundant: redundant.into_iter().map(|(_, relation)| relation).collect(),
        }
    }
}
