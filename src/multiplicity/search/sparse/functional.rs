//! A linear functional that is repaired one violated equation at a time.
//!
//! The search's linear systems are huge, but a solution usually touches a handful of unknowns. So the
//! caller imposes only the equations that the current solution violates, and learns which unknowns
//! changed, to look at the equations next to them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::linalg::{Field, Scalar, Vector};

/// The caller's name of an unknown: a generator in the low half, and whatever else in the high half.
pub type Key = u64;

/// The unknown whose value is fixed at 1.
pub const ANCHOR: Key = Key::MAX;

const NONE: u32 = u32::MAX;

/// Unknowns are numbered as they are met, the anchor first, and ranked by generator and then by number.
/// An equation is solved for its youngest unknown, as in ordinary persistence, which keeps changes
/// away from the old generators that many relations share. Free unknowns are zero.
struct Unknown {
    key: Key,
    value: Scalar,
    /// The equation solved for this unknown.
    equation: u32,
    /// The head of a list in `mentions` of the other equations that involve it.
    mentioned: u32,
    is_changed: bool,
    is_stale: bool,
}

/// An unknown's generator plus one in the high half, and its number in the low half.
type Rank = usize;

const _: () = assert!(Rank::BITS == 64, "the search needs a 64-bit target");

fn number_of(rank: Rank) -> usize {
    rank as u32 as usize
}

struct Equation {
    /// By rank.
    reduced: Vector,
    /// The multiples of earlier equations that were added to it, as a range of `steps`.
    steps: Range<usize>,
    label: u64,
}

/// The equations force the anchor to be zero.
pub struct Contradiction {
    first_step: usize,
    label: u64,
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
    mentions: Vec<(Rank, u32)>,
    /// Overwritten values.
    trail: Vec<(usize, Scalar)>,
    changed: BinaryHeap<Reverse<Rank>>,
    /// Unknowns to be solved for again. That can change many others, so it is put off and done for all
    /// at once. Meanwhile the equations of `waiting` are imposed, though they still look violated.
    stale: BinaryHeap<Reverse<Rank>>,
    waiting: FxHashSet<u64>,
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
        self.stale.clear();
        self.waiting.clear();
        self.effort = 0;
        self.rank(ANCHOR);
        self.unknowns[0].value = Scalar::ONE;
    }

    fn rank(&mut self, key: Key) -> Rank {
        let number = *self.numbers.entry(key).or_insert_with(|| {
            let unknown = Unknown {
                key,
                value: Scalar::ZERO,
                equation: NONE,
                mentioned: NONE,
                is_changed: false,
                is_stale: false,
            };
            self.unknowns.push(unknown);
            self.unknowns.len() as u32 - 1
        });
        ((key as u32).wrapping_add(1) as Rank) << 32 | number as Rank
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

    /// An unknown whose value changed since it was last returned. After `None` all equations hold.
    pub fn next_changed(&mut self, field: Field) -> Option<Key> {
        if self.changed.is_empty() && !self.stale.is_empty() {
            self.waiting.clear();
            while let Some(Reverse(rank)) = self.stale.pop() {
                self.solve_for(field, rank);
            }
        }
        let unknown = &mut self.unknowns[number_of(self.changed.pop()?.0)];
        unknown.is_changed = false;
        Some(unknown.key)
    }

    /// Imposes Σ `terms` = 0 if it is violated. Each equation has a `label` of its own.
    #[inline]
    pub fn require<'a>(
        &mut self,
        field: Field,
        label: u64,
        terms: impl Iterator<Item = (Key, &'a Scalar)> + Clone,
    ) -> Result<(), Contradiction> {
        if !self.violates(field, terms.clone()) || !self.stale.is_empty() && !self.waiting.insert(label) {
            return Ok(());
        }
        let equation =
            Vector::sum(field, terms.map(|(key, coefficient)| (self.rank(key), coefficient.clone())));
        self.impose(field, label, equation)
    }

    fn impose(&mut self, field: Field, label: u64, mut reduced: Vector) -> Result<(), Contradiction> {
        let first_step = self.steps.len();
        let pivot = loop {
            let Some((pivot, coefficient)) = reduced.leading() else { return Ok(()) };
            if *pivot == 0 {
                return Err(Contradiction { first_step, label });
            }
            let place = self.unknowns[number_of(*pivot)].equation;
            let Some(earlier) = self.equations.get(place as usize) else { break *pivot };
            let factor = field.cancelling(coefficient, earlier.reduced.get(*pivot));
            self.effort += reduced.entries().len();
            reduced.add_scaled(field, &factor, &earlier.reduced);
            self.steps.push((place, factor));
        };
        for other in reduced.indices().rev().skip(1) {
            let next =
                std::mem::replace(&mut self.unknowns[number_of(other)].mentioned, self.mentions.len() as u32);
            self.mentions.push((pivot, next));
        }
        self.unknowns[number_of(pivot)].equation = self.equations.len() as u32;
        self.equations.push(Equation { reduced, steps: first_step..self.steps.len(), label });
        self.solve_for(field, pivot);
        Ok(())
    }

    /// Sets an unknown by its equation. If that changes it, all that depend on it go stale.
    fn solve_for(&mut self, field: Field, rank: Rank) {
        let number = number_of(rank);
        let entries = self.equations[self.unknowns[number].equation as usize].reduced.entries();
        let ((_, leading), rest) = entries.split_last().expect("an equation has a pivot");
        let add = |sum: Scalar, (other, c): &(Rank, Scalar)| {
            field.mul_add(&sum, c, &self.unknowns[number_of(*other)].value)
        };
        let value = field.cancelling(&rest.iter().fold(Scalar::ZERO, add), leading);
        self.effort += entries.len();
        let unknown = &mut self.unknowns[number];
        unknown.is_stale = false;
        if unknown.value == value {
            return;
        }
        self.trail.push((number, std::mem::replace(&mut unknown.value, value)));
        if !std::mem::replace(&mut unknown.is_changed, true) {
            self.changed.push(Reverse(rank));
        }
        let mut mention = unknown.mentioned;
        while let Some(&(dependent, following)) = self.mentions.get(mention as usize) {
            if !std::mem::replace(&mut self.unknowns[number_of(dependent)].is_stale, true) {
                self.stale.push(Reverse(dependent));
            }
            mention = following;
        }
    }

    /// Only while no change is waiting.
    pub fn mark(&self) -> Mark {
        Mark { equations: self.equations.len(), trail: self.trail.len() }
    }

    /// Withdraws the equations imposed since `mark`.
    pub fn roll_back(&mut self, mark: Mark) {
        for Reverse(rank) in self.changed.drain().chain(self.stale.drain()) {
            let unknown = &mut self.unknowns[number_of(rank)];
            (unknown.is_changed, unknown.is_stale) = (false, false);
        }
        self.waiting.clear();
        for (number, value) in self.trail.drain(mark.trail..).rev() {
            self.unknowns[number].value = value;
        }
        for equation in self.equations.drain(mark.equations..).rev() {
            let mut numbers = equation.reduced.indices().map(number_of);
            self.unknowns[numbers.next_back().expect("an equation has a pivot")].equation = NONE;
            for other in numbers {
                (_, self.unknowns[other].mentioned) = self.mentions.pop().expect("each mention was pushed");
            }
        }
    }

    /// The labels and coefficients of equations, as they were given, that add up to a multiple of the anchor.
    pub fn combination(&self, field: Field, contradiction: &Contradiction) -> Vec<(u64, Scalar)> {
        let (mut weights, mut used) = (vec![Scalar::ZERO; self.equations.len()], Vec::new());
        weights.push(Scalar::ONE);
        while let Some(weight) = weights.pop() {
            if weight.is_zero() {
                continue;
            }
            let (steps, label) = match self.equations.get(weights.len()) {
                Some(equation) => (equation.steps.clone(), equation.label),
                None => (contradiction.first_step..self.steps.len(), contradiction.label),
            };
            for (earlier, factor) in &self.steps[steps] {
                weights[*earlier as usize] = field.mul_add(&weights[*earlier as usize], &weight, factor);
            }
            used.push((label, weight));
        }
        used
    }
}
