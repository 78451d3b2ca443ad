//! Looks for v: V_I → M with φ(v) ≠ 0.
//!
//! v is a vector v_s for each source, such that at each link the difference of its sources is a sum
//! of relations. The unknowns of that system are the columns below. It has a solution exactly when no
//! functional kills all columns and is 1 on the row φ(v), so trying to build such a functional either
//! refutes v or ends in a contradiction, whose combination of columns is v.

use super::functional::{ANCHOR, Contradiction, Functional, Key};
use super::quotient::Quotient;
use super::summand::{Inclusion, Lift, Target};
use crate::linalg::{Scalar, Vector};
use crate::module::Skeleton;
use crate::poset::Point;
use crate::work::{self, Work};

/// A column is labelled by `key(link, relation)`, for the multiple of a relation that is used at a link,
/// or by this bit and `key(source, generator)`, for the coefficient of a generator in v_source.
const GENERATOR_COLUMN: u64 = 1 << 63;

#[derive(Default)]
pub struct Lifter {
    functional: Functional,
    /// For each source, the links that it enters, with its sign there.
    incidence: Vec<Vec<(usize, Scalar)>>,
}

fn key(link: usize, generator: usize) -> Key {
    (link as Key) << 32 | generator as Key
}

fn halves(key: Key) -> (usize, usize) {
    ((key >> 32) as usize, key as u32 as usize)
}

/// The commonest v, once the older summands are gone: one generator, which is itself a relation at
/// each dead point.
pub fn bare_generator(module: &Quotient, target: &Target) -> Option<Inclusion> {
    let ([_], &[(generator, _)]) = (target.sources, target.phi.entries()) else { return None };
    let kills_it = |at: &Point| {
        module.users(generator).find(|&index| {
            let relation = module.relation(index);
            relation.grade == *at && relation.vector.indices().eq([generator])
        })
    };
    let redundant = target.dead.iter().map(kills_it).collect::<Option<_>>()?;
    Some(Inclusion {
        sources: target.sources.to_vec(),
        dead: target.dead.to_vec(),
        vectors: vec![Vector::unit(generator)],
        redundant,
    })
}

impl Lifter {
    pub fn lift(
        &mut self,
        module: &Quotient,
        skeleton: &Skeleton,
        target: &Target,
        budget: usize,
    ) -> Work<Lift> {
        let (field, sources) = (module.field(), &skeleton.sources);
        self.functional.reset();
        self.incidence.iter_mut().for_each(Vec::clear);
        self.incidence.resize(self.incidence.len().max(sources.len()), Vec::new());
        for (index, link) in skeleton.links.iter().enumerate() {
            link.terms().for_each(|(source, negated)| {
                self.incidence[source].push((index, field.sign(negated.into())))
            });
        }

        let source = sources.binary_search(&target.oldest).expect("the oldest source stays a source");
        let mut attempt = Attempt { lifter: self, module, skeleton, oldest: source, phi: target.phi };
        let mut state =
            target.phi.indices().try_for_each(|generator| attempt.load_generator(source, generator));
        for round in 1_usize.. {
            if let Err(contradiction) = state {
                return Ok(Lift::Found(attempt.summand(&contradiction, target.dead)));
            }
            let Some(changed) = attempt.lifter.functional.next_changed(field) else { break };
            if attempt.lifter.functional.effort > budget {
                return Ok(Lift::OverBudget);
            }
            if round % 16 == 0 {
                work::check()?;
            }
            let (link, generator) = halves(changed);
            state = attempt.load_around(link, generator);
        }
        Ok(Lift::Impossible)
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
                self.load_generator(source, generator)?;
            }
        }
        for index in module.users(generator) {
            let relation = module.relation(index);
            if module.poset().leq(relation.grade, at.at) {
                let terms =
                    relation.vector.entries().iter().map(|(generator, value)| (key(link, *generator), value));
                self.lifter.functional.require(module.field(), key(link, index), terms)?;
            }
        }
        Ok(())
    }

    fn load_generator(&mut self, source: usize, generator: usize) -> Result<(), Contradiction> {
        let Lifter { functional, incidence } = &mut *self.lifter;
        let pairing = (source == self.oldest).then(|| (ANCHOR, self.phi.get(generator)));
        let terms =
            incidence[source].iter().rev().map(|(link, sign)| (key(*link, generator), sign)).chain(pairing);
        functional.require(self.module.field(), GENERATOR_COLUMN | key(source, generator), terms)
    }

    fn summand(&self, contradiction: &Contradiction, dead: &[Point]) -> Inclusion {
        let field = self.module.field();
        let mut terms = vec![Vec::new(); self.skeleton.sources.len()];
        let mut redundant: Vec<(Point, usize)> = Vec::new();
        for (label, weight) in self.lifter.functional.combination(field, contradiction) {
            let (owner, index) = halves(label & !GENERATOR_COLUMN);
            if label & GENERATOR_COLUMN != 0 {
                terms[owner].push((index, weight));
            } else if self.module.relation(index).grade == self.skeleton.links[owner].at {
                // The relations used at a link sum to zero in the quotient, so one of the link's own grade can go.
                redundant.push((self.skeleton.links[owner].at, index));
            }
        }
        // Only one for each grade: two could each be redundant by the other.
        redundant.sort_unstable();
        redundant.dedup_by_key(|(grade, _)| *grade);
        Inclusion {
            sources: self.skeleton.sources.clone(),
            dead: dead.to_vec(),
            vectors: terms.into_iter().map(|terms| Vector::sum(field, terms)).collect(),
            redundant: redundant.into_iter().map(|(_, relation)| relation).collect(),
        }
    }
}
