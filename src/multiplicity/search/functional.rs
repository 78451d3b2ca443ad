//! A linear functional that is repaired one violated equation at a time.
//!
//! The search's linear systems are huge, but a solution usually touches a handful of unknowns. So the
//! caller imposes only the equations that the current solution violates, and learns which unknowns
//! changed, to look at the equations next to them.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::linalg::{Field, Scalar, Vector};

/// The caller's name of an unknown.
pub type Key = u64;

/// The unknown whose value is fixed at 1.
pub const ANCHOR: Key = Key::MAX;

const NONE: u32 = u32::MAX;

/// Unknowns are numbered as they are met, the anchor first. An equation is solved for its newest
/// unknown, so one that brings a new unknown needs no elimination. Free unknowns are zero.
struct Unknown {
    key: Key,
    value: Scalar,
    /// The equation solved for this unknown.
    equation: u32,
    /// The head of a list in `mentions` of the other equations that involve it.
    mentioned: u32,
    is_queued: bool,
}

struct Equation {
    reduced: Vector,
    /// The multiples of earlier equations that were added to it, as a range of `steps`.
    steps: Range<usize>,
}

/// The equations force the anchor to be zero.
pub struct Contradiction {
    first_step: usize,
}

/// A state to roll back to.
#[derive(Clone, Copy)]
pub struct Mark {
    equations: usize,
    trail: usize,
}

#[derive(Default)]
pub struct Functional {
    numbers: FxHashMap<Key, u32>,
    unknowns: Vec<Unknown>,
    equations: Vec<Equation>,
    steps: Vec<(u32, Scalar)>,
    /// (the unknown that an equation is solved for, the next mention)
    mentions: Vec<(u32, u32)>,
    /// Overwritten values.
    trail: Vec<(u32, Scalar)>,
    changed: VecDeque<u32>,
    stale: BinaryHeap<Reverse<u32>>,
    /// Grows with the time spent since the last reset.
    pub effort: usize,
}

impl Functional {
    /// Starts afresh, with only the anchor, and keeps the memory.
    pub fn reset(&mut self) {
        // Clearing a table costs its capacity, which one large system would inflate for all later ones.
        if self.numbers.capacity() > 8 * self.numbers.len() + 256 {
            self.numbers = FxHashMap::default();
        }
        self.numbers.clear();
        self.unknowns.clear();
        self.equations.clear();
        self.steps.clear();
        self.mentions.clear();
        self.trail.clear();
        self.changed.clear();
        self.effort = 0;
        self.number(ANCHOR);
        self.unknowns[0].value = Scalar::ONE;
    }

    fn number(&mut self, key: Key) -> usize {
        *self.numbers.entry(key).or_insert_with(|| {
            self.unknowns.push(Unknown { key, value: Scalar::ZERO, equation: NONE, mentioned: NONE, is_queued: false });
            self.unknowns.len() as u32 - 1
        }) as usize
    }

    #[inline]
    pub fn value(&self, key: Key) -> &Scalar {
        self.numbers.get(&key).map_or(&Scalar::ZERO, |&number| &self.unknowns[number as usize].value)
    }

    /// The unknowns with a value other than zero, the anchor aside.
    pub fn support(&self) -> impl Iterator<Item = (Key, &Scalar)> {
        self.unknowns[1..].iter().filter(|unknown| !unknown.value.is_zero()).map(|u| (u.key, &u.value))
    }

    #[inline]
    pub fn violates<'a>(&mut self, field: Field, terms: impl Iterator<Item = (Key, &'a Scalar)>) -> bool {
        let mut sum = Scalar::ZERO;
        for (key, coefficient) in terms {
            self.effort += 1;
            sum = field.mul_add(&sum, coefficient, self.value(key));
        }
        !sum.is_zero()
    }

    /// An unknown whose value changed since it was last returned.
    pub fn next_changed(&mut self) -> Option<Key> {
        let unknown = &mut self.unknowns[self.changed.pop_front()? as usize];
        unknown.is_queued = false;
        Some(unknown.key)
    }

    /// Makes Σ `terms` = 0 hold, which must be violated now. Of its new unknowns, the last is changed.
    pub fn impose<'a>(
        &mut self,
        field: Field,
        terms: impl Iterator<Item = (Key, &'a Scalar)>,
    ) -> Result<(), Contradiction> {
        let mut reduced = Vector::sum(field, terms.map(|(key, coefficient)| (self.number(key), coefficient.clone())));
        let first_step = self.steps.len();
        let pivot = loop {
            let (pivot, coefficient) = reduced.leading().expect("a violated equation is independent");
            if *pivot == 0 {
                return Err(Contradiction { first_step });
            }
            let place = self.unknowns[*pivot].equation;
            let Some(earlier) = self.equations.get(place as usize) else { break *pivot };
            let factor = field.cancelling(coefficient, earlier.reduced.get(*pivot));
            self.effort += reduced.entries().len();
            reduced.add_scaled(field, &factor, &earlier.reduced);
            self.steps.push((place, factor));
        };
        for other in reduced.indices().rev().skip(1) {
            let next = std::mem::replace(&mut self.unknowns[other].mentioned, self.mentions.len() as u32);
            self.mentions.push((pivot as u32, next));
        }
        self.unknowns[pivot].equation = self.equations.len() as u32;
        self.equations.push(Equation { reduced, steps: first_step..self.steps.len() });
        self.propagate(field, pivot as u32);
        Ok(())
    }

    /// Solves again for `start`, and then for all that depends on a changed value, oldest first.
    fn propagate(&mut self, field: Field, start: u32) {
        let mut next = Some(start);
        while let Some(number) = next {
            let entries = self.equations[self.unknowns[number as usize].equation as usize].reduced.entries();
            let ((_, leading), rest) = entries.split_last().expect("an equation has a pivot");
            let add = |sum: Scalar, (other, c): &(usize, Scalar)| field.mul_add(&sum, c, &self.unknowns[*other].value);
            let value = field.cancelling(&rest.iter().fold(Scalar::ZERO, add), leading);
            self.effort += entries.len();
            let unknown = &mut self.unknowns[number as usize];
            if unknown.value != value {
                self.trail.push((number, std::mem::replace(&mut unknown.value, value)));
                if !std::mem::replace(&mut unknown.is_queued, true) {
                    self.changed.push_back(number);
                }
                let mut mention = unknown.mentioned;
                while let Some(&(dependent, following)) = self.mentions.get(mention as usize) {
                    self.stale.push(Reverse(dependent));
                    mention = following;
                }
            }
            next = std::iter::from_fn(|| self.stale.pop()).map(|Reverse(n)| n).find(|&other| other != number);
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { equations: self.equations.len(), trail: self.trail.len() }
    }

    /// Withdraws the equations imposed since `mark`, when no change was waiting.
    pub fn roll_back(&mut self, mark: Mark) {
        while self.next_changed().is_some() {}
        for (number, value) in self.trail.drain(mark.trail..).rev() {
            self.unknowns[number as usize].value = value;
        }
        for equation in self.equations.drain(mark.equations..).rev() {
            let mut unknowns = equation.reduced.indices();
            self.unknowns[unknowns.next_back().expect("an equation has a pivot")].equation = NONE;
            for other in unknowns {
                (_, self.unknowns[other].mentioned) = self.mentions.pop().expect("each mention was pushed");
            }
        }
    }

    /// The coefficients with which all the equations, as imposed and the contradicting one last, add
    /// up to a multiple of the anchor.
    pub fn combination(&self, field: Field, contradiction: &Contradiction) -> Vec<Scalar> {
        let mut weights = vec![Scalar::ZERO; self.equations.len()];
        weights.push(Scalar::ONE);
        for place in (0..weights.len()).rev() {
            let steps = self.equations.get(place).map_or(contradiction.first_step..self.steps.len(), |e| e.steps.clone());
            let weight = weights[place].clone();
            for (earlier, factor) in self.steps[steps].iter().filter(|_| !weight.is_zero()) {
                weights[*earlier as usize] = field.mul_add(&weights[*earlier as usize], &weight, factor);
            }
        }
        weights
    }
}
