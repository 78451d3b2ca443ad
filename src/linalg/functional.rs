//! A linear functional that is repaired one violated equation at a time.
//!
//! The linear systems of the search and of the sweep are huge, but a solution usually touches a handful
//! of unknowns. So the caller imposes only the equations that the current solution violates, and learns
//! which unknowns changed, to look at the equations next to them. No other elimination here keeps a
//! solution up to date, or can withdraw an equation.
//!
//! The equations are homogeneous. One *anchor* among the unknowns is fixed at 1.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Arithmetic, Terms, Vector};

/// The caller's name of an unknown: a generator in the low half, and whatever else in the high half.
pub type Key = u64;

pub const fn key(high: usize, generator: usize) -> Key {
    (high as Key) << 32 | generator as Key
}

pub fn halves(key: Key) -> (usize, usize) {
    ((key >> 32) as usize, key as u32 as usize)
}

/// The anchors belong to no generator. An equation is solved for one only if it has no other unknown.
pub const fn anchor(number: usize) -> Key {
    key(number, u32::MAX as usize)
}

/// The anchor that is fixed after a reset.
pub const ANCHOR: Key = anchor(0);

/// Counts the changes of values, through all resets.
pub type Tick = u64;

const NONE: u32 = u32::MAX;

/// From this many terms on, it pays to remember when an equation was last looked at.
const LONG_EQUATION: usize = 16;

/// Clearing a table costs its capacity, which one large system would inflate for all later ones.
fn is_oversized(capacity: usize, length: usize) -> bool {
    const SLACK_FACTOR: usize = 8;
    const SMALL_TABLE: usize = 256;
    capacity > SLACK_FACTOR * length + SMALL_TABLE
}

/// Unknowns are numbered as they are met, and ranked by generator and then by number.
/// An equation is solved for its youngest unknown, as in ordinary persistence, which keeps changes
/// away from the old generators that many relations share. Free unknowns are zero.
struct Unknown<A: Arithmetic> {
    key: Key,
    value: A::Value,
    /// The equation solved for this unknown.
    equation: u32,
    /// The head of a list in `mentions` of the other equations that involve it.
    mentioned: u32,
    /// When its value last changed.
    changed_at: Tick,
    is_changed: bool,
    is_stale: bool,
}

/// The slot of an unknown's generator in the high half, and its number in the low half.
type Rank = u64;

/// The generator plus one, and 0 for an anchor.
fn slot_of(key: Key) -> usize {
    (key as u32).wrapping_add(1) as usize
}

fn number_of(rank: Rank) -> usize {
    rank as u32 as usize
}

struct Equation<A: Arithmetic> {
    /// Its reduced form without the pivot, as a range of `terms`.
    terms: Range<usize>,
    pivot: Rank,
    /// −1 over the coefficient of the pivot.
    canceller: A::Value,
    /// The multiples of earlier equations that were added to it, as a range of `steps`.
    steps: Range<usize>,
    label: u64,
}

/// The equations force the fixed anchor to be zero. The last one is solved for that anchor.
pub struct Contradiction;

/// A state to roll back to.
#[derive(Clone, Copy)]
pub struct Mark {
    equations: usize,
    trail: usize,
}

pub struct Functional<A: Arithmetic> {
    arithmetic: A,
    /// The anchor whose value is 1.
    fixed: Option<Rank>,
    /// The number of the first unknown in each slot, and those of the others. Slots past the end wrap around.
    firsts: Vec<u32>,
    others: FxHashMap<Key, u32>,
    unknowns: Vec<Unknown<A>>,
    equations: Vec<Equation<A>>,
    terms: Terms<A, Rank>,
    steps: Terms<A>,
    /// For each of `terms`: the pivot of its equation, and the next mention of its unknown.
    mentions: Vec<(Rank, u32)>,
    /// Overwritten values.
    trail: Terms<A>,
    changed: BinaryHeap<Reverse<Rank>>,
    /// Unknowns to be solved for again. That can change many others, so it is put off and done for all
    /// at once. Meanwhile the equations of `waiting` are imposed, though they still look violated.
    stale: BinaryHeap<Reverse<Rank>>,
    waiting: FxHashSet<u64>,
    /// When each long equation was last looked at, by its label.
    seen_at: FxHashMap<u64, Tick>,
    /// The equation that is being reduced, and room for its next form.
    reduced: Terms<A, Rank>,
    spare: Terms<A, Rank>,
    pub now: Tick,
    /// Grows with the time spent since the last reset.
    pub effort: usize,
}

impl<A: Arithmetic> Functional<A> {
    /// The unknowns of this many `generators` are found without hashing.
    pub fn new(arithmetic: A, generators: usize) -> Functional<A> {
        Functional {
            arithmetic,
            fixed: None,
            firsts: vec![NONE; (generators + 1).next_power_of_two()],
            others: FxHashMap::default(),
            unknowns: Vec::new(),
            equations: Vec::new(),
            terms: Vec::new(),
            steps: Vec::new(),
            mentions: Vec::new(),
            trail: Vec::new(),
            changed: BinaryHeap::new(),
            stale: BinaryHeap::new(),
            waiting: FxHashSet::default(),
            seen_at: FxHashMap::default(),
            reduced: Vec::new(),
            spare: Vec::new(),
            now: 0,
            effort: 0,
        }
    }

    /// Starts afresh, with only [`ANCHOR`], and keeps the memory.
    pub fn reset(&mut self) {
        if is_oversized(self.others.capacity(), self.others.len()) {
            self.others = FxHashMap::default();
        }
        self.others.clear();
        self.seen_at = FxHashMap::default();
        while let Some(unknown) = self.unknowns.pop() {
            let place = self.place_in_firsts(unknown.key);
            self.firsts[place] = NONE;
        }
        self.equations.clear();
        self.terms.clear();
        self.steps.clear();
        self.mentions.clear();
        self.trail.clear();
        self.changed.clear();
        self.stale.clear();
        self.effort = 0;
        self.fix(ANCHOR);
    }

    /// Turns to the solution in which `anchor`, which is not determined, is 1 and all other free unknowns are 0.
    pub fn fix(&mut self, anchor: Key) {
        self.roll_back(Mark { equations: self.equations.len(), trail: 0 });
        let rank = self.rank(anchor);
        self.fixed = Some(rank);
        self.set(rank, self.arithmetic.one());
    }

    fn stop_waiting(&mut self) {
        if is_oversized(self.waiting.capacity(), self.waiting.len()) {
            self.waiting = FxHashSet::default();
        }
        self.waiting.clear();
    }

    #[inline]
    fn place_in_firsts(&self, key: Key) -> usize {
        slot_of(key) & (self.firsts.len() - 1)
    }

    #[inline]
    fn number(&self, key: Key) -> Option<usize> {
        let first = self.firsts[self.place_in_firsts(key)] as usize;
        if self.unknowns.get(first)?.key == key {
            return Some(first);
        }
        self.others.get(&key).map(|&number| number as usize)
    }

    /// Adds the unknown if it is new.
    #[inline]
    fn rank(&mut self, key: Key) -> Rank {
        let number = self.number(key).unwrap_or_else(|| self.add_unknown(key));
        (slot_of(key) as Rank) << 32 | number as Rank
    }

    /// Returns its number.
    #[inline]
    fn add_unknown(&mut self, key: Key) -> usize {
        let number = self.unknowns.len();
        let place = self.place_in_firsts(key);
        let first = &mut self.firsts[place];
        if *first == NONE {
            *first = number as u32;
        } else {
            self.others.insert(key, number as u32);
        }
        self.unknowns.push(Unknown {
            key,
            value: A::Value::default(),
            equation: NONE,
            mentioned: NONE,
            changed_at: 0,
            is_changed: false,
            is_stale: false,
        });
        number
    }

    /// `None` for zero.
    #[inline]
    pub fn value(&self, key: Key) -> Option<&A::Value> {
        Some(&self.unknowns[self.number(key)?].value).filter(|value| !A::is_zero(value))
    }

    /// The unknowns with a value other than zero, the anchor aside.
    pub fn support(&self) -> impl Iterator<Item = (Key, &A::Value)> {
        self.unknowns[1..].iter().filter(|unknown| !A::is_zero(&unknown.value)).map(|u| (u.key, &u.value))
    }

    #[inline]
    pub fn violates<'a>(&mut self, terms: impl Iterator<Item = (Key, &'a A::Value)>) -> bool {
        let mut sum = A::Value::default();
        let mut count = 0;
        for (key, coefficient) in terms {
            count += 1;
            if let Some(value) = self.value(key) {
                sum = self.arithmetic.mul_add(&sum, coefficient, value);
            }
        }
        self.effort += count;
        !A::is_zero(&sum)
    }

    /// An unknown, not an anchor, whose value changed since it was last returned, and when. After `None` all
    /// equations hold.
    pub fn next_changed(&mut self) -> Option<(Key, Tick)> {
        if self.changed.is_empty() && !self.stale.is_empty() {
            self.stop_waiting();
            while let Some(Reverse(rank)) = self.stale.pop() {
                self.solve_for(rank);
            }
        }
        let unknown = &mut self.unknowns[number_of(self.changed.pop()?.0)];
        unknown.is_changed = false;
        Some((unknown.key, unknown.changed_at))
    }

    /// Whether an unknown has changed after that time.
    #[inline]
    pub fn has_changed(&self, key: Key, since: Tick) -> bool {
        self.number(key).is_some_and(|number| self.unknowns[number].changed_at > since)
    }

    /// Whether the caller must look at an equation for a change at this time. A long one meets many changes,
    /// and one look after them is enough.
    #[inline]
    pub fn needs_look(&mut self, label: u64, length: usize, changed_at: Tick) -> bool {
        if length < LONG_EQUATION {
            return true;
        }
        let seen_at = self.seen_at.entry(label).or_default();
        let is_due = *seen_at < changed_at;
        if is_due {
            *seen_at = self.now;
        }
        is_due
    }

    /// Imposes Σ `terms` = 0 if it is violated. Each equation has a `label` of its own. Its terms are
    /// not zero, and have different keys.
    #[inline]
    pub fn require<'a>(
        &mut self,
        label: u64,
        terms: impl Iterator<Item = (Key, &'a A::Value)> + Clone,
    ) -> Result<(), Contradiction> {
        if !self.violates(terms.clone()) {
            return Ok(());
        }
        // While unknowns are stale, an equation that was imposed already may still look violated.
        if !self.stale.is_empty() && !self.waiting.insert(label) {
            return Ok(());
        }
        self.impose(label, terms.map(|(key, coefficient)| (key, coefficient.clone())))
    }

    /// Imposes Σ `terms` = 0, violated or not.
    #[inline]
    pub fn impose(
        &mut self,
        label: u64,
        terms: impl Iterator<Item = (Key, A::Value)>,
    ) -> Result<(), Contradiction> {
        self.reduced.clear();
        for (key, coefficient) in terms {
            let rank = self.rank(key);
            self.reduced.push((rank, coefficient));
        }
        self.reduce_and_solve(label)
    }

    /// Reduces the equation in `self.reduced` until its youngest unknown is free, and solves it for that.
    fn reduce_and_solve(&mut self, label: u64) -> Result<(), Contradiction> {
        self.reduced.sort_unstable_by_key(|(rank, _)| *rank);
        let arithmetic = self.arithmetic;
        let first_step = self.steps.len();
        let reduced = &mut self.reduced;
        let spare = &mut self.spare;
        let (pivot, coefficient) = loop {
            let Some((pivot, coefficient)) = reduced.pop() else { return Ok(()) };
            let place = self.unknowns[number_of(pivot)].equation;
            let Some(earlier) = self.equations.get(place as usize) else { break (pivot, coefficient) };
            let factor = arithmetic.mul(&coefficient, &earlier.canceller);
            self.effort += reduced.len() + 1;
            arithmetic.add_scaled(spare, reduced, &factor, &self.terms[earlier.terms.clone()]);
            std::mem::swap(reduced, spare);
            self.steps.push((place, factor));
        };
        for (other, _) in reduced.iter() {
            let mentioned = &mut self.unknowns[number_of(*other)].mentioned;
            let next = std::mem::replace(mentioned, self.mentions.len() as u32);
            self.mentions.push((pivot, next));
        }
        let terms = self.terms.len()..self.terms.len() + reduced.len();
        let steps = first_step..self.steps.len();
        self.terms.append(reduced);
        self.unknowns[number_of(pivot)].equation = self.equations.len() as u32;
        self.equations.push(Equation {
            terms,
            pivot,
            canceller: arithmetic.canceller(&coefficient),
            steps,
            label,
        });
        if self.fixed == Some(pivot) {
            return Err(Contradiction);
        }
        self.solve_for(pivot);
        Ok(())
    }

    /// Sets an unknown by its equation.
    fn solve_for(&mut self, rank: Rank) {
        let number = number_of(rank);
        let equation = &self.equations[self.unknowns[number].equation as usize];
        let mut sum = A::Value::default();
        for (other, coefficient) in &self.terms[equation.terms.clone()] {
            sum = self.arithmetic.mul_add(&sum, coefficient, &self.unknowns[number_of(*other)].value);
        }
        // c·x + sum = 0, so x = sum·(−1/c).
        let value = self.arithmetic.mul(&sum, &equation.canceller);
        self.effort += equation.terms.len() + 1;
        self.unknowns[number].is_stale = false;
        self.set(rank, value);
    }

    /// If that changes the unknown, all that depend on it go stale.
    #[inline]
    fn set(&mut self, rank: Rank, value: A::Value) {
        let number = number_of(rank);
        let unknown = &mut self.unknowns[number];
        if unknown.value == value {
            return;
        }
        self.trail.push((number as u32, std::mem::replace(&mut unknown.value, value)));
        self.now += 1;
        unknown.changed_at = self.now;
        if slot_of(unknown.key) != 0 && !std::mem::replace(&mut unknown.is_changed, true) {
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
            unknown.is_changed = false;
            unknown.is_stale = false;
        }
        self.stop_waiting();
        for (number, value) in self.trail.drain(mark.trail..).rev() {
            self.unknowns[number as usize].value = value;
        }
        for equation in self.equations.drain(mark.equations..).rev() {
            self.unknowns[number_of(equation.pivot)].equation = NONE;
            let start = equation.terms.start;
            for ((other, _), (_, next)) in self.terms.drain(start..).zip(self.mentions.drain(start..)) {
                self.unknowns[number_of(other)].mentioned = next;
            }
        }
    }

    /// Whether an equation is solved for this unknown.
    pub fn is_determined(&self, key: Key) -> bool {
        self.number(key).is_some_and(|number| self.unknowns[number].equation != NONE)
    }

    /// The place of the equation that is solved for `key`, and the factor that gives `key` the coefficient 1.
    fn solved_for(&self, key: Key) -> (usize, A::Value) {
        let place = self.unknowns[self.number(key).expect("it is determined")].equation as usize;
        (place, self.arithmetic.mul(&self.equations[place].canceller, &self.arithmetic.sign(true)))
    }

    /// The equation that is solved for this anchor, on the numbers of the anchors. They were met in order.
    pub fn equation_of_anchor(&self, number: usize) -> Vector {
        let (place, scale) = self.solved_for(anchor(number));
        let mut equation = Vector::ZERO;
        for (other, coefficient) in &self.terms[self.equations[place].terms.clone()] {
            let (other, _) = halves(self.unknowns[number_of(*other)].key);
            equation.push(other, A::scalar(&self.arithmetic.mul(coefficient, &scale)));
        }
        equation.push(number, A::scalar(&self.arithmetic.one()));
        equation
    }

    /// The labels and weights of equations, as they were given, that add up to the one solved for `key`.
    ///
    /// Each reduced equation is Rᵢ = Eᵢ + Σ factor·Rⱼ, for the given Eᵢ and some j < i. So from the last
    /// to the first, a weight w of Rᵢ is the weight of Eᵢ, and adds w·factor to that of each Rⱼ.
    pub fn origins(&self, key: Key) -> Terms<A, u64> {
        let (last, scale) = self.solved_for(key);
        let mut weights = BTreeMap::new();
        weights.insert(last, scale);
        let mut origins = Vec::new();
        while let Some((place, weight)) = weights.pop_last() {
            if A::is_zero(&weight) {
                continue;
            }
            for (earlier, factor) in &self.steps[self.equations[place].steps.clone()] {
                let sum = weights.entry(*earlier as usize).or_default();
                *sum = self.arithmetic.mul_add(sum, &weight, factor);
            }
            origins.push((self.equations[place].label, weight));
        }
        origins
    }
}
