//! Shortens long relations by those of one or two terms, which can never make another longer.
//!
//! Each split adds terms to many relations, and in real data most of those are zero or repeat another
//! by the time their relation exists. See "Walks" in `docs/search.md`.

use std::collections::BinaryHeap;

use crate::linalg::{Arithmetic, Terms};
use crate::poset::{Point, Poset};

/// The short relations that may be looked at for each term, which keeps the whole pass linear.
const LOOKS: usize = 16;

/// At and above `grade`, a generator is zero, or this multiple of an older one.
struct Rule<A: Arithmetic> {
    grade: Point,
    image: Option<(u32, A::Value)>,
    /// The place of the rule before this for the same generator.
    previous: Option<u32>,
}

pub struct Shortener<'a, A: Arithmetic> {
    poset: &'a Poset,
    arithmetic: A,
    rules: Vec<Rule<A>>,
    /// For each generator, the place of its last rule.
    last_rules: Vec<Option<u32>>,
    /// The relation being shortened: its coefficients, and the generators that may have one.
    values: Vec<A::Value>,
    waiting: BinaryHeap<u32>,
}

impl<'a, A: Arithmetic> Shortener<'a, A> {
    pub fn new(poset: &'a Poset, arithmetic: A, generators: usize) -> Shortener<'a, A> {
        Shortener {
            poset,
            arithmetic,
            rules: Vec::with_capacity(generators),
            last_rules: vec![None; generators],
            values: vec![A::Value::default(); generators],
            waiting: BinaryHeap::new(),
        }
    }

    /// Takes the relations oldest first. Adds to each multiples of earlier ones under it, so they span the same.
    pub fn take(&mut self, grade: Point, terms: &mut Terms<A>) {
        if terms.len() > 2 {
            self.rewrite(grade, terms);
        }
        let (generator, image) = match &terms[..] {
            [(only, _)] => (*only, None),
            // a·older + b·younger = 0, so younger = a·(−1/b)·older.
            [(older, a), (younger, b)] => {
                (*younger, Some((*older, self.arithmetic.mul(a, &self.arithmetic.canceller(b)))))
            }
            _ => return,
        };
        let previous = self.last_rules[generator as usize].replace(self.rules.len() as u32);
        self.rules.push(Rule { grade, image, previous });
    }

    fn rewrite(&mut self, grade: Point, terms: &mut Terms<A>) {
        let mut looks = LOOKS * terms.len();
        for (generator, value) in terms.drain(..) {
            self.values[generator as usize] = value;
            self.waiting.push(generator);
        }
        while let Some(generator) = self.waiting.pop() {
            let value = std::mem::take(&mut self.values[generator as usize]);
            if A::is_zero(&value) {
                continue;
            }
            let Some(place) = self.rule_for(generator, grade, &mut looks) else {
                terms.push((generator, value));
                continue;
            };
            if let Some((older, factor)) = &self.rules[place].image {
                let sum = &mut self.values[*older as usize];
                *sum = self.arithmetic.mul_add(sum, &value, factor);
                self.waiting.push(*older);
            }
        }
        terms.reverse();
    }

    fn rule_for(&self, generator: u32, grade: Point, looks: &mut usize) -> Option<usize> {
        let mut place = self.last_rules[generator as usize]? as usize;
        loop {
            *looks = looks.checked_sub(1)?;
            if self.poset.leq(self.rules[place].grade, grade) {
                return Some(place);
            }
            place = self.rules[place].previous? as usize;
        }
    }
}
