//! Looks for v: V_I → M with φ(v) ≠ 0.
//!
//! v is a vector v_s for each source, such that at each link the difference of its sources is a sum
//! of relations. The unknowns of that system are the columns below. It has a solution exactly when no
//! functional kills all columns and is 1 on the row φ(v), so trying to build such a functional either
//! refutes v or ends in a contradiction, whose combination of columns is v.

use super::quotient::Quotient;
use super::summand::{Inclusion, Section, Target};
use crate::linalg::{ANCHOR, Arithmetic, Contradiction, Functional, Terms, Tick, coefficient, halves, key};
use crate::poset::Point;
use crate::work::{self, WorkResult};

/// A column is labelled by `key(link, relation)`, for the multiple of a relation that is used at a link,
/// or by this bit and `key(source, generator)`, for the coefficient of a generator in v_source.
const GENERATOR_COLUMN: u64 = 1 << 63;

/// From this many users of a generator on, it pays to rule out the young ones by their place alone.
const MANY_USERS: usize = 16;
/// Cancellation is checked once in this many rounds.
const CHECK_EVERY: usize = 16;

/// The memory that the search for a section needs, kept from one search to the next.
pub struct SectionSolver<A: Arithmetic> {
    functional: Functional<A>,
    /// For each source, the links that it enters, with its sign there.
    incidence: Vec<Terms<A, usize>>,
    /// For each link, once it is needed: the place from which no relation is below it.
    horizons: Vec<Option<usize>>,
}

impl<A: Arithmetic> SectionSolver<A> {
    pub fn new(module: &Quotient<A>) -> SectionSolver<A> {
        SectionSolver {
            functional: Functional::new(module.arithmetic, module.generator_count()),
            incidence: Vec::new(),
            horizons: Vec::new(),
        }
    }

    pub fn section(
        &mut self,
        module: &Quotient<A>,
        target: &Target<A>,
        budget: usize,
    ) -> WorkResult<Section<A>> {
        let sources = &target.epsilon.sources;
        self.functional.reset();
        self.horizons.clear();
        self.horizons.resize(target.epsilon.links.len(), None);
        self.incidence.truncate(sources.len());
        for links in &mut self.incidence {
            links.clear();
        }
        self.incidence.resize(sources.len(), Vec::new());
        for (index, link) in target.epsilon.links.iter().enumerate() {
            for (source, negated) in link.terms() {
                self.incidence[source].push((index, module.arithmetic.sign(negated)));
            }
        }

        let oldest = sources.binary_search(&target.oldest).expect("the oldest source stays a source");
        let mut attempt = Attempt { solver: self, module, target, oldest };
        let mut state = attempt.load_phi();
        for round in 1_usize.. {
            if state.is_err() {
                return Ok(Section::Found(attempt.inclusion()));
            }
            let Some((changed, changed_at)) = attempt.solver.functional.next_changed() else { break };
            let (link, generator) = halves(changed);
            // The users of one generator can alone be far more than the budget.
            if attempt.solver.functional.effort + attempt.tied_users(link, generator) > budget {
                return Ok(Section::OverBudget);
            }
            if round % CHECK_EVERY == 0 {
                work::check()?;
            }
            state = attempt.load_around(link, generator, changed_at);
        }
        Ok(Section::Impossible)
    }
}

struct Attempt<'a, A: Arithmetic> {
    solver: &'a mut SectionSolver<A>,
    module: &'a Quotient<A>,
    target: &'a Target<'a, A>,
    /// The place of the oldest source.
    oldest: usize,
}

impl<A: Arithmetic> Attempt<'_, A> {
    /// Loads the columns that have an entry in the row φ(v).
    fn load_phi(&mut self) -> Result<(), Contradiction> {
        for (generator, _) in self.target.phi {
            self.load_generator(self.oldest, *generator as usize)?;
        }
        Ok(())
    }

    /// The number of users of a generator, if they are many and seem to be all at this link, as at the
    /// centre of a star. [`Attempt::load_around`] would load each.
    fn tied_users(&self, link: usize, generator: usize) -> usize {
        let module = self.module;
        let is_there = |index: usize| module.relation(index).grade == self.target.epsilon.links[link].at;
        match module.users(generator).len() {
            count @ MANY_USERS.. if module.users(generator).take(MANY_USERS).all(is_there) => count,
            _ => 0,
        }
    }

    /// Loads the violated columns that have an entry in the row (`link`, `generator`).
    fn load_around(&mut self, link: usize, generator: usize, changed_at: Tick) -> Result<(), Contradiction> {
        let module = self.module;
        let epsilon = self.target.epsilon;
        for (source, _) in epsilon.links[link].terms() {
            if module.poset.leq(module.grade(generator), epsilon.sources[source]) {
                self.load_generator(source, generator)?;
            }
        }
        // An old generator has very many users, and most are too young to be looked up.
        let horizon = match module.users(generator).len() {
            0..MANY_USERS => usize::MAX,
            _ => *self.solver.horizons[link]
                .get_or_insert_with(|| module.relations_until(epsilon.links[link].at)),
        };
        for index in module.users(generator).filter(|&index| index < horizon) {
            let relation = module.relation(index);
            if module.poset.leq(relation.grade, epsilon.links[link].at)
                && self.solver.functional.needs_look(key(link, index), relation.terms.len(), changed_at)
            {
                let terms = relation.terms.iter().map(|(own, value)| (key(link, *own as usize), value));
                self.solver.functional.require(key(link, index), terms)?;
            }
        }
        Ok(())
    }

    fn load_generator(&mut self, source: usize, generator: usize) -> Result<(), Contradiction> {
        let SectionSolver { functional, incidence, .. } = &mut *self.solver;
        let phi = if source == self.oldest { coefficient(self.target.phi, generator) } else { None };
        let links = incidence[source].iter().rev().map(|(link, sign)| (key(*link, generator), sign));
        let column = links.chain(phi.map(|value| (ANCHOR, value)));
        functional.require(GENERATOR_COLUMN | key(source, generator), column)
    }

    /// After a contradiction.
    fn inclusion(&self) -> Inclusion<A> {
        let epsilon = self.target.epsilon;
        let mut inclusion = Inclusion::new(epsilon, vec![Vec::new(); epsilon.sources.len()]);
        let mut redundant: Vec<(Point, usize)> = Vec::new();
        for (label, weight) in self.solver.functional.origins(ANCHOR) {
            let (owner, index) = halves(label & !GENERATOR_COLUMN);
            if label & GENERATOR_COLUMN != 0 {
                inclusion.vectors[owner].push((index as u32, weight));
                continue;
            }
            // The relations used at a link sum to zero in the quotient, so one of the link's own grade can go.
            if self.module.relation(index).grade == epsilon.links[owner].at {
                redundant.push((epsilon.links[owner].at, index));
            }
        }
        for terms in &mut inclusion.vectors {
            terms.sort_unstable_by_key(|(generator, _)| *generator);
        }
        inclusion.used = redundant.iter().map(|(_, relation)| *relation).collect();
        // Only one for each grade: two could each be redundant by the other.
        redundant.sort_unstable();
        redundant.dedup_by_key(|(grade, _)| *grade);
        inclusion.redundant = redundant.into_iter().map(|(_, relation)| relation).collect();
        inclusion
    }
}
