//! Which combinations of some right-hand sides a huge sparse system can solve, looking at little of it.
//!
//! A x = y has no solution exactly when a *certificate* w has w·A = 0 and w·y ≠ 0. The solver keeps a
//! certificate for the columns loaded so far, and loads only a column that the certificate violates. It ends
//! when no column next to the certificate's support does, or when no certificate is left; the loaded columns
//! then hold a solution.
//!
//! For several sides y_i, the variables z_i = w·y_i come before all others. An equation among the z_i
//! alone is then a combination of the y_i that can be solved.

use std::collections::{BTreeMap, VecDeque};
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::triangular::Triangular;
use crate::linalg::{Field, Scalar, Vector};
use crate::work::{self, WorkResult};

/// The number of tiers in [`System::unknowns_in`].
pub const TIERS: usize = 2;

/// A matrix whose entries are computed on request.
pub trait System {
    type Row: Copy + Eq + Hash;
    type Unknown: Copy + Eq + Hash;

    /// Adds the unknowns of one tier that occur in `row`. Those of tier 1 are loaded only while no
    /// unknown of tier 0 is violated, so a solution does without them where it can.
    fn unknowns_in(&self, row: Self::Row, tier: usize, unknowns: &mut Vec<Self::Unknown>);

    /// Adds the entries of an unknown's column. A later row is preferred as its pivot.
    fn column(&self, unknown: Self::Unknown, entries: &mut Vec<(Self::Row, Scalar)>);
}

pub struct Solver<'a, S: System> {
    system: &'a S,
    field: Field,
    sides: usize,
    /// The variables are the z_i, and then these rows, in the order in which they were met.
    rows: Vec<S::Row>,
    places: FxHashMap<S::Row, u32>,
    /// First an equation for each side, and then one for each of `loaded`.
    equations: Triangular,
    loaded: Vec<S::Unknown>,
    /// For each variable, its value, and whether it waits in each queue.
    certificate: Vec<Scalar>,
    is_queued: Vec<[bool; TIERS]>,
    /// By tier, the variables whose columns are still to be checked.
    queues: [VecDeque<u32>; TIERS],
    /// Includes every variable that is not zero.
    touched: Vec<u32>,
    /// A basis of the linear forms that vanish on the solvable combinations.
    pub obstructions: Vec<Vector>,
}

impl<'a, S: System> Solver<'a, S> {
    pub fn solve(system: &'a S, field: Field, sides: &[Vec<(S::Row, Scalar)>]) -> WorkResult<Solver<'a, S>> {
        let mut solver = Solver {
            system,
            field,
            sides: sides.len(),
            rows: Vec::new(),
            places: FxHashMap::default(),
            equations: Triangular::new(field),
            loaded: Vec::new(),
            certificate: vec![Scalar::ZERO; sides.len()],
            is_queued: vec![[false; TIERS]; sides.len()],
            queues: Default::default(),
            touched: Vec::new(),
            obstructions: Vec::new(),
        };
        for (index, side) in sides.iter().enumerate() {
            work::check()?;
            let mut equation = solver.equation_of(side);
            equation.push((index, field.minus_one()));
            solver.equations.insert(equation);
        }
        for side in 0..sides.len() {
            if !solver.equations.is_pivot(side) {
                solver.seek_certificate(side)?;
            }
        }
        Ok(solver)
    }

    /// The solvable combination that ends at `side`, with the coefficient 1 there.
    pub fn combination(&self, side: usize) -> Option<Vector> {
        self.equations.with_pivot(side)
    }

    /// The non-zero unknowns of a solution for the solvable combination that ends at `side`.
    pub fn solution(&self, side: usize) -> Vec<(S::Unknown, Scalar)> {
        let column =
            |(index, weight): (usize, Scalar)| Some((self.loaded[index.checked_sub(self.sides)?], weight));
        self.equations.origins(side).into_iter().filter_map(column).collect()
    }

    /// Looks for a certificate with z = 1 at `side`, and z = 0 at the other sides that are still free.
    fn seek_certificate(&mut self, side: usize) -> WorkResult<()> {
        for queue in &mut self.queues {
            queue.clear();
        }
        for variable in self.touched.drain(..) {
            self.certificate[variable as usize] = Scalar::ZERO;
            self.is_queued[variable as usize] = [false; TIERS];
        }
        self.shift(side, Scalar::ONE);
        let mut unknowns = Vec::new();
        let mut entries = Vec::new();
        while let Some((tier, variable)) = self.next_queued() {
            work::check()?;

            self.system.unknowns_in(self.rows[variable - self.sides], tier, &mut unknowns);
            for unknown in unknowns.drain(..) {
                entries.clear();
                self.system.column(unknown, &mut entries);
                let violation = self.certificate_on(&entries);
                if violation.is_zero() {
                    continue;
                }
                self.loaded.push(unknown);
                let equation = self.equation_of(&entries);
                let (pivot, scale) = self.equations.insert(equation);
                if pivot == side {
                    return Ok(());
                }
                // The earlier equations hold, so on the certificate the new one, pivot + … = 0, is off by
                // scale · violation. Taking that from the pivot makes it true.
                self.shift(pivot, self.field.neg(&self.field.mul(&violation, &scale)));
            }
        }
        let on_sides = self.certificate[..self.sides].iter().cloned().enumerate();
        self.obstructions
            .push(Vector::sum(self.field, on_sides.skip(side).filter(|(_, value)| !value.is_zero())));
        Ok(())
    }

    /// Takes a variable from the lowest tier that has one, and returns both.
    fn next_queued(&mut self) -> Option<(usize, usize)> {
        for tier in 0..TIERS {
            if let Some(variable) = self.queues[tier].pop_front() {
                self.is_queued[variable as usize][tier] = false;
                return Some((tier, variable as usize));
            }
        }
        None
    }

    fn certificate_on(&self, entries: &[(S::Row, Scalar)]) -> Scalar {
        let mut sum = Scalar::ZERO;
        for (row, entry) in entries {
            if let Some(&place) = self.places.get(row) {
                sum = self.field.mul_add(&sum, &self.certificate[place as usize], entry);
            }
        }
        sum
    }

    /// A row that is new becomes the highest variable, so most columns need no reduction at all.
    fn equation_of(&mut self, entries: &[(S::Row, Scalar)]) -> Vec<(usize, Scalar)> {
        let mut equation = Vec::with_capacity(entries.len() + 1);
        for (row, entry) in entries {
            let place = *self.places.entry(*row).or_insert_with(|| {
                self.rows.push(*row);
                self.certificate.push(Scalar::ZERO);
                self.is_queued.push([false; TIERS]);
                self.certificate.len() as u32 - 1
            });
            equation.push((place as usize, entry.clone()));
        }
        equation
    }

    /// Adds `change` to one variable of the certificate, and keeps the equations above it true.
    fn shift(&mut self, start: usize, change: Scalar) {
        let mut later = BTreeMap::<usize, Scalar>::new();
        let mut next = Some((start, change));
        while let Some((variable, change)) = next.take().or_else(|| later.pop_first()) {
            if change.is_zero() {
                continue;
            }
            if self.certificate[variable].is_zero() {
                self.touched.push(variable as u32);
            }
            self.certificate[variable] = self.field.add(&self.certificate[variable], &change);
            for (queue, is_queued) in self.queues.iter_mut().zip(&mut self.is_queued[variable]) {
                if variable >= self.sides && !std::mem::replace(is_queued, true) {
                    queue.push_back(variable as u32);
                }
            }
            // pivot + c·variable + … = 0 stays true if the pivot changes by −c·change.
            let opposite = self.field.neg(&change);
            for (pivot, coefficient) in self.equations.occurrences(variable) {
                let sum = later.entry(pivot).or_insert(Scalar::ZERO);
                *sum = self.field.mul_add(sum, &opposite, coefficient);
            }
        }
    }
}
