//! The presentation that the search shrinks, one summand at a time.

use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::FxBuildHasher;

use super::shorten::Shortener;
use super::summand::Inclusion;
use crate::linalg::{Arithmetic, Terms, coefficient};
use crate::module::{Graded, Presentation};
use crate::poset::{Point, Poset};

/// The place in `eliminated` of a generator that is not gone.
const ALIVE: u32 = u32::MAX;

/// Shortening pays if there is a term to lose for every so many relations.
const RELATIONS_PER_EXCESS_TERM: usize = 4;
/// Repeats are looked for if there are more than this many relations for every two generators.
const RELATIONS_PER_TWO_GENERATORS: usize = 5;

pub struct Relation<A: Arithmetic> {
    pub grade: Point,
    pub terms: Terms<A>,
    /// Whether it was made zero because it follows from the others.
    is_dropped: bool,
}

/// Until it is tidied, generators and relations keep their places, oldest first; a dropped relation becomes zero.
pub struct Quotient<A: Arithmetic> {
    pub poset: Poset,
    pub arithmetic: A,
    generators: Vec<Point>,
    relations: Vec<Relation<A>>,
    /// For each generator that is gone, its place in `eliminated`.
    turns: Vec<u32>,
    /// For each generator, the relations that involve it, and perhaps some that no longer do.
    users: Vec<Vec<u32>>,
    /// Each generator that is gone, in order, with the vector that was set to zero for it.
    eliminated: Vec<(usize, Terms<A>)>,
    scratch: Terms<A>,
}

impl<A: Arithmetic> Quotient<A> {
    /// `presentation` has minimal generators.
    pub fn new(arithmetic: A, presentation: &Presentation) -> Quotient<A> {
        let poset = presentation.poset.clone();
        let count = presentation.generators.len();
        let mut generators = Vec::with_capacity(count);
        let mut places = vec![0; count];
        for old in poset.by_search_age(presentation.generators.iter().copied()) {
            places[old] = generators.len() as u32;
            generators.push(presentation.generators[old]);
        }
        let mut relations = Vec::with_capacity(presentation.relations.len());
        for old in poset.by_search_age(presentation.relations.iter().map(|relation| relation.grade)) {
            let Graded { grade, vector } = &presentation.relations[old];
            let mut terms: Terms<A> =
                vector.entries().iter().map(|(own, value)| (places[*own], A::value(value))).collect();
            terms.sort_unstable_by_key(|(generator, _)| *generator);
            relations.push(Relation { grade: *grade, terms, is_dropped: false });
        }
        let mut quotient = Quotient {
            poset,
            arithmetic,
            generators,
            relations,
            turns: vec![ALIVE; count],
            users: Vec::new(),
            eliminated: Vec::new(),
            scratch: Vec::new(),
        };
        quotient.shorten();
        quotient.list_users();
        quotient
    }

    /// Forgets the eliminations so far, once nothing that was found before them is left.
    pub fn forget_eliminations(&mut self) {
        self.eliminated.clear();
    }

    /// The lists of users are out of date after this.
    fn shorten(&mut self) {
        // With few terms to lose, the pass would cost more than it saves.
        let excess: usize =
            self.relations.iter().map(|relation| relation.terms.len().saturating_sub(2)).sum();
        if RELATIONS_PER_EXCESS_TERM * excess < self.relations.len() {
            return;
        }
        let mut shortener = Shortener::new(&self.poset, self.arithmetic, self.generators.len());
        for Relation { grade, terms, .. } in &mut self.relations {
            shortener.take(*grade, terms);
        }
    }

    /// Makes each relation zero that has a multiple below it. Splitting makes many such.
    fn drop_repeats(&mut self) {
        let mut by_support: Vec<(u64, usize)> =
            self.relations.iter().map(|own| support_hash::<A>(&own.terms)).zip(0..).collect();
        by_support.sort_unstable();
        for alike in by_support.chunk_by(|first, second| first.0 == second.0) {
            let mut kept = alike[0].1;
            for &(_, index) in &alike[1..] {
                let (low, high) = (&self.relations[kept], &self.relations[index]);
                if self.poset.leq(low.grade, high.grade)
                    && self.arithmetic.are_proportional(&low.terms, &high.terms)
                {
                    self.relations[index].terms = Vec::new();
                } else {
                    kept = index;
                }
            }
        }
    }

    /// Forgets the generators that are gone, and the relations that are zero or plainly redundant, so
    /// that the rest lie close together. Returns the old place of each generator.
    pub fn tidy(&mut self) -> Vec<usize> {
        let (kept, places) = self.survivors();
        self.shorten();
        self.relations.retain(|relation| !relation.terms.is_empty());
        if 2 * self.relations.len() > RELATIONS_PER_TWO_GENERATORS * kept.len() {
            self.drop_repeats();
        }
        self.users = Vec::new();
        self.eliminated = Vec::new();
        self.turns = vec![ALIVE; kept.len()];
        self.generators = kept.iter().map(|&generator| self.generators[generator]).collect();
        self.relations.retain(|relation| !relation.terms.is_empty());
        self.relations.shrink_to_fit();
        for Relation { terms, .. } in &mut self.relations {
            *terms = renumbered::<A>(terms, &places);
        }
        self.list_users();
        kept
    }

    /// The generators that are left, and the place of each among them.
    fn survivors(&self) -> (Vec<usize>, Vec<u32>) {
        let kept: Vec<usize> = self.alive(0..self.generators.len()).collect();
        let mut places = vec![0; self.generators.len()];
        for (place, &generator) in kept.iter().enumerate() {
            places[generator] = place as u32;
        }
        (kept, places)
    }

    fn list_users(&mut self) {
        let mut counts = vec![0; self.generators.len()];
        for relation in &self.relations {
            for (generator, _) in &relation.terms {
                counts[*generator as usize] += 1;
            }
        }
        self.users = counts.into_iter().map(Vec::with_capacity).collect();
        for (index, relation) in self.relations.iter().enumerate() {
            for (generator, _) in &relation.terms {
                self.users[*generator as usize].push(index as u32);
            }
        }
    }

    pub fn generator_count(&self) -> usize {
        self.generators.len()
    }

    pub fn relation_count(&self) -> usize {
        self.relations.len()
    }

    /// In all the relations.
    pub fn term_count(&self) -> usize {
        self.relations.iter().map(|relation| relation.terms.len()).sum()
    }

    #[inline]
    pub fn grade(&self, generator: usize) -> Point {
        self.generators[generator]
    }

    #[inline]
    pub fn relation(&self, index: usize) -> &Relation<A> {
        &self.relations[index]
    }

    #[inline]
    pub fn users(&self, generator: usize) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        self.users[generator].iter().map(|&relation| relation as usize)
    }

    /// All relations ≤ `point` come before this place.
    pub fn relations_until(&self, point: Point) -> usize {
        let age = self.poset.search_age(point);
        self.relations.partition_point(|relation| self.poset.search_age(relation.grade) <= age)
    }

    pub fn is_alive(&self, generator: usize) -> bool {
        self.turns[generator] == ALIVE
    }

    pub fn alive(&self, generators: Range<usize>) -> impl DoubleEndedIterator<Item = usize> + '_ {
        generators.filter(|&generator| self.is_alive(generator))
    }

    fn has_grade_to_itself(&self, generator: usize) -> bool {
        let mut beside = [generator.wrapping_sub(1), generator + 1].into_iter();
        beside.all(|other| self.generators.get(other) != Some(&self.generators[generator]))
    }

    /// Among the generators that are left.
    pub fn is_sole_of_its_grade(&self, generator: usize) -> bool {
        let is_beside = |other: &usize| self.grade(*other) == self.grade(generator);
        let before = (0..generator).rev().take_while(is_beside);
        let after = (generator + 1..self.generators.len()).take_while(is_beside);
        !before.chain(after).any(|other| self.is_alive(other))
    }

    /// Whether a generator of this grade is among those that went after the first `since`.
    pub fn has_lost_at(&self, grade: Point, since: usize) -> bool {
        self.eliminated[since..].iter().any(|(gone, _)| self.grade(*gone) == grade)
    }

    /// The generators of each grade, oldest grade first.
    pub fn grade_ranges(&self) -> Vec<Range<usize>> {
        let mut ranges = Vec::new();
        let mut start = 0;
        for same in self.generators.chunk_by(|first, second| first == second) {
            ranges.push(start..start + same.len());
            start += same.len();
        }
        ranges
    }

    /// The commonest summand, which needs no walk. φ is 1 on `generator` alone, and v is its oldest
    /// relation. That must exist where the generator does, and have a multiple under each other relation.
    pub fn evident_summand(&self, generator: usize) -> Option<Inclusion<A>> {
        let grade = self.grade(generator);
        let arithmetic = self.arithmetic;
        let users =
            self.users(generator).filter(|&own| coefficient(&self.relations[own].terms, generator).is_some());
        let unit = [(generator as u32, arithmetic.one())];
        let vector = users.clone().min().map_or(&unit[..], |oldest| &self.relations[oldest].terms);
        if !vector.iter().rev().all(|(other, _)| self.poset.leq(self.grade(*other as usize), grade)) {
            return None;
        }
        let mut relations = users.map(|own| &self.relations[own]);
        let mut dead = Vec::new();
        for relation in relations.clone() {
            if arithmetic.are_proportional(&relation.terms, vector) {
                dead.push(relation.grade);
            }
        }
        if !relations.all(|relation| self.poset.above_any(&dead, relation.grade)) {
            return None;
        }
        Some(Inclusion {
            sources: vec![grade],
            dead,
            vectors: vec![vector.to_vec()],
            redundant: Vec::new(),
            used: Vec::new(),
        })
    }

    /// Whether a summand that was found when `since` generators had gone, with this φ at its oldest
    /// source, can still be split off. φ must vanish on what has gone since; it is enough to look at
    /// that source, for only copies of one interval can pair with each other.
    pub fn still_has(&self, summand: &Inclusion<A>, phi: &Terms<A>, since: usize) -> bool {
        if summand.used.iter().any(|&relation| self.relations[relation].is_dropped) {
            return false;
        }
        let generator = phi[0].0 as usize;
        if self.has_grade_to_itself(generator) && self.is_alive(generator) {
            return true;
        }
        let oldest = self.grade(generator);
        let meets_phi = |(gone, zero): &(usize, Terms<A>)| {
            self.grade(*gone) == oldest
                && phi.iter().any(|(own, _)| coefficient(zero, *own as usize).is_some())
        };
        !self.eliminated[since..].iter().any(meets_phi)
    }

    /// Divides by the image of a summand. Each v_s has a generator of grade s, which it eliminates:
    /// `preferred` where that is possible.
    pub fn split_off(&mut self, summand: &mut Inclusion<A>, preferred: usize) {
        for &relation in &summand.redundant {
            self.relations[relation].terms = Vec::new();
            self.relations[relation].is_dropped = true;
        }
        for (&source, vector) in summand.sources.iter().zip(summand.vectors.drain(..)) {
            let vector = self.image(vector);
            let candidates =
                std::iter::once(preferred).chain(vector.iter().rev().map(|(own, _)| *own as usize));
            let mut fitting = candidates.filter(|&generator| self.grade(generator) == source);
            let (generator, pivot) = fitting
                .find_map(|generator| Some((generator, coefficient(&vector, generator)?)))
                .expect("a summand's source carries a generator");
            self.substitute(generator, &self.arithmetic.canceller(pivot), &vector);
            self.eliminated.push((generator, vector));
        }
    }

    /// Takes `generator` out of all relations, by adding multiples of `zero`.
    /// If it has the coefficient p in `zero` and c in a relation r, it has none in r + c·(−1/p)·`zero`.
    fn substitute(&mut self, generator: usize, canceller: &A::Value, zero: &Terms<A>) {
        self.turns[generator] = self.eliminated.len() as u32;
        for index in std::mem::take(&mut self.users[generator]) {
            let terms = &mut self.relations[index as usize].terms;
            let Ok(place) = terms.binary_search_by_key(&(generator as u32), |(own, _)| *own) else {
                continue;
            };
            if zero.len() == 1 {
                terms.remove(place);
                continue;
            }
            for (new, _) in zero.iter().filter(|(other, _)| coefficient(terms, *other as usize).is_none()) {
                self.users[*new as usize].push(index);
            }
            let factor = self.arithmetic.mul(&terms[place].1, canceller);
            self.arithmetic.add_scaled(&mut self.scratch, terms, &factor, zero);
            terms.clear();
            terms.append(&mut self.scratch);
        }
    }

    /// How many generators have gone since they were last forgotten.
    pub fn eliminated(&self) -> usize {
        self.eliminated.len()
    }

    /// `vector` in the generators that are left. It involves none that went before they were last forgotten.
    pub fn image(&self, mut vector: Terms<A>) -> Terms<A> {
        while let Some(turn) = vector.iter().map(|(own, _)| self.turns[*own as usize]).min()
            && let Some((generator, zero)) = self.eliminated.get(turn as usize)
            && let (Some(value), Some(pivot)) =
                (coefficient(&vector, *generator), coefficient(zero, *generator))
        {
            let factor = self.arithmetic.mul(value, &self.arithmetic.canceller(pivot));
            let mut sum = Vec::new();
            self.arithmetic.add_scaled(&mut sum, &vector, &factor, zero);
            vector = sum;
        }
        vector
    }

    /// The module as it stands, and the place here of each of its generators.
    pub fn to_presentation(&self) -> (Presentation, Vec<usize>) {
        let (kept, places) = self.survivors();
        let graded = |own: &Relation<A>| Graded {
            grade: own.grade,
            vector: A::vector(&renumbered::<A>(&own.terms, &places)),
        };
        let presentation = Presentation {
            poset: self.poset.clone(),
            field: self.arithmetic.field(),
            generators: kept.iter().map(|&generator| self.generators[generator]).collect(),
            relations: self.relations.iter().filter(|own| !own.terms.is_empty()).map(graded).collect(),
        };
        (presentation, kept)
    }
}

/// A hash of the generators that occur, which proportional relations share.
fn support_hash<A: Arithmetic>(terms: &Terms<A>) -> u64 {
    terms.iter().fold(0, |hash, (generator, _)| FxBuildHasher.hash_one((hash, generator)))
}

fn renumbered<A: Arithmetic>(terms: &Terms<A>, places: &[u32]) -> Terms<A> {
    terms.iter().map(|(generator, value)| (places[*generator as usize], value.clone())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Residues;
    use crate::testing::analyse;

    #[test]
    fn a_repeated_relation_goes_only_if_it_is_above_the_other() {
        let text = "field: 2\nposet: {grid: [3, 3]}\npresentation:\n  generators: ['(1,1)']\n  \
                    relations: ['(1,3)', '(2,2)', '(3,1)', '(3,2)']\n  rows: relations\n  matrix: [[1], [1], [1], [1]]";
        let presentation = analyse(text).presentation().unwrap();
        let mut module = Quotient::new(Residues(presentation.field), &presentation);
        module.tidy();
        assert_eq!(module.relation_count(), 3);
    }

    /// Two walks of one batch may find the same summand, or rest on the same relation.
    #[test]
    fn a_summand_that_another_split_has_disturbed_is_not_trusted() {
        let text = "field: 2\nposet: {chain: 2}\npresentation: {generators: [1, 1, 1], relations: [2], matrix: [[1, 1, 0]]}";
        let presentation = analyse(text).presentation().unwrap();
        let summand = |vector: Terms<Residues>, relations: Vec<usize>| Inclusion::<Residues> {
            sources: vec![presentation.generators[0]],
            dead: Vec::new(),
            vectors: vec![vector],
            redundant: relations.clone(),
            used: relations,
        };
        let mut module = Quotient::new(Residues(presentation.field), &presentation);
        module.split_off(&mut summand(vec![(0, 1), (1, 1)], vec![0]), 1);
        assert!(module.still_has(&summand(vec![(2, 1)], vec![]), &vec![(2, 1)], 0));
        assert!(!module.still_has(&summand(vec![(2, 1)], vec![0]), &vec![(2, 1)], 0));
        assert!(!module.still_has(&summand(vec![(0, 1), (1, 1)], vec![]), &vec![(0, 1)], 0));
    }
}
