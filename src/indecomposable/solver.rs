//! Which combinations of some right-hand sides a huge sparse system can solve, looking at little of it.
//!
//! A x = y has no solution exactly when a *witness* w has w·A = 0 and w·y ≠ 0. The solver keeps a
//! witness for the columns loaded so far, and loads only a column that the witness violates. It ends
//! when no column next to the witness's support does, or when no witness is left; the loaded columns
//! then hold a solution.
//!
//! For several sides y_i, the variables z_i = w·y_i come before all others. An equation among the z_i
//! alone is then a combination of the y_i that can be solved.

use std::collections::{BTreeMap, VecDeque};
use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::linalg::{Field, Scalar, Vector};
use crate::work::{self, Work};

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

/// A loaded column or side, as an equation for the witness.
struct Equation<U> {
    /// Its leading entry is 1.
    vector: Vector,
    /// `vector` is `scale` · (the column of `origin` + Σ factor · an earlier equation).
    origin: Option<U>,
    scale: Scalar,
    steps: Vec<(usize, Scalar)>,
}

#[derive(Default)]
struct Variable {
    /// The equation that determines it. Without one it is 0, or 1 if the witness starts from it.
    equation: Option<usize>,
    /// The other equations in which it occurs.
    occurrences: Vec<usize>,
    value: Option<Scalar>,
    is_queued: [bool; 2],
}

pub struct Solver<'a, S: System> {
    system: &'a S,
    field: Field,
    sides: usize,
    /// The z_i, then the rows in the order in which they were met.
    variables: Vec<Variable>,
    rows: Vec<S::Row>,
    places: FxHashMap<S::Row, usize>,
    equations: Vec<Equation<S::Unknown>>,
    loaded: FxHashSet<S::Unknown>,
    /// The variables that the witness has touched, and those whose columns are still to be checked, by tier.
    touched: Vec<usize>,
    queues: [VecDeque<usize>; 2],
    obstructions: Vec<Vector>,
}

impl<'a, S: System> Solver<'a, S> {
    pub fn solve(system: &'a S, field: Field, sides: &[Vec<(S::Row, Scalar)>]) -> Work<Solver<'a, S>> {
        let mut solver = Solver {
            system,
            field,
            sides: sides.len(),
            variables: sides.iter().map(|_| Variable::default()).collect(),
            rows: Vec::new(),
            places: FxHashMap::default(),
            equations: Vec::new(),
            loaded: FxHashSet::default(),
            touched: Vec::new(),
            queues: Default::default(),
            obstructions: Vec::new(),
        };
        for (index, side) in sides.iter().enumerate() {
            work::check()?;
            let mut vector = solver.vector_of(side);
            vector.add_scaled(field, &field.minus_one(), &Vector::unit(index));
            solver.insert(vector, None);
        }
        for side in 0..sides.len() {
            if solver.variables[side].equation.is_none() {
                solver.seek_witness(side)?;
            }
        }
        Ok(solver)
    }

    /// A basis of the combinations of sides that can be solved, each with the last side in it, whose
    /// coefficient is 1. They come in the order of those.
    pub fn solvable(&self) -> impl DoubleEndedIterator<Item = (usize, &Vector)> {
        (0..self.sides)
            .filter_map(|side| Some((side, &self.equations[self.variables[side].equation?].vector)))
    }

    /// A basis of the linear forms that vanish on the solvable combinations.
    pub fn obstructions(&self) -> &[Vector] {
        &self.obstructions
    }

    /// The non-zero unknowns of a solution for the solvable combination that ends at `side`.
    pub fn solution(&self, side: usize) -> Vec<(S::Unknown, Scalar)> {
        let mut weights =
            BTreeMap::from_iter(self.variables[side].equation.map(|index| (index, Scalar::ONE)));
        let mut solution = Vec::new();
        while let Some((index, weight)) = weights.pop_last() {
            if weight.is_zero() {
                continue;
            }
            let equation = &self.equations[index];
            let weight = self.field.mul(&weight, &equation.scale);
            for (earlier, factor) in &equation.steps {
                let sum = weights.entry(*earlier).or_insert(Scalar::ZERO);
                *sum = self.field.mul_add(sum, &weight, factor);
            }
            solution.extend(equation.origin.map(|unknown| (unknown, weight)));
        }
        solution
    }

    /// Looks for a witness with z = 1 at `side`, and z = 0 at the other sides that are still free.
    fn seek_witness(&mut self, side: usize) -> Work<()> {
        self.queues.iter_mut().for_each(VecDeque::clear);
        for variable in self.touched.drain(..) {
            (self.variables[variable].value, self.variables[variable].is_queued) = (None, [false; 2]);
        }
        self.shift(side, Scalar::ONE);
        let (mut unknowns, mut entries) = (Vec::new(), Vec::new());
        while let Some((tier, variable)) =
            (0..2).find_map(|tier| Some((tier, self.queues[tier].pop_front()?)))
        {
            work::check()?;
            self.variables[variable].is_queued[tier] = false;
            self.system.unknowns_in(self.rows[variable - self.sides], tier, &mut unknowns);
            for unknown in unknowns.drain(..) {
                if self.loaded.contains(&unknown) {
                    continue;
                }
                entries.clear();
                self.system.column(unknown, &mut entries);
                let violation = self.witness_on(&entries);
                if violation.is_zero() {
                    continue;
                }
                self.loaded.insert(unknown);
                let vector = self.vector_of(&entries);
                let (pivot, scale) = self.insert(vector, Some(unknown));
                if pivot == side {
                    return Ok(());
                }
                self.shift(pivot, self.field.neg(&self.field.mul(&violation, &scale)));
            }
        }
        let on_sides = self.touched.iter().filter(|&&variable| variable < self.sides);
        let values =
            on_sides.filter_map(|&variable| Some((variable, self.variables[variable].value.clone()?)));
        self.obstructions.push(Vector::sum(self.field, values));
        Ok(())
    }

    fn witness_on(&self, entries: &[(S::Row, Scalar)]) -> Scalar {
        let mut sum = Scalar::ZERO;
        for (row, entry) in entries {
            if let Some(value) = self.places.get(row).and_then(|&place| self.variables[place].value.as_ref())
            {
                sum = self.field.mul_add(&sum, value, entry);
            }
        }
        sum
    }

    /// A row that is new becomes the highest variable, so most columns need no reduction at all.
    fn vector_of(&mut self, entries: &[(S::Row, Scalar)]) -> Vector {
        let mut terms = Vec::with_capacity(entries.len());
        for (row, entry) in entries {
            let place = *self.places.entry(*row).or_insert_with(|| {
                self.rows.push(*row);
                self.variables.push(Variable::default());
                self.variables.len() - 1
            });
            terms.push((place, entry.clone()));
        }
        Vector::sum(self.field, terms)
    }

    /// Adds an equation that the others do not imply. Returns its pivot, and what it was scaled by.
    fn insert(&mut self, mut vector: Vector, origin: Option<S::Unknown>) -> (usize, Scalar) {
        let mut steps = Vec::new();
        let (pivot, scale) = loop {
            let (pivot, value) = vector.leading().expect("a violated equation is independent");
            let Some(known) = self.variables[*pivot].equation else {
                break (*pivot, self.field.inverse(value));
            };
            let factor = self.field.neg(value);
            vector.add_scaled(self.field, &factor, &self.equations[known].vector);
            steps.push((known, factor));
        };
        if !scale.is_one() {
            vector = vector.scaled(self.field, &scale);
        }
        let index = self.equations.len();
        for variable in vector.indices().filter(|&variable| variable != pivot) {
            self.variables[variable].occurrences.push(index);
        }
        self.variables[pivot].equation = Some(index);
        self.equations.push(Equation { vector, origin, scale: scale.clone(), steps });
        (pivot, scale)
    }

    /// Adds `change` to one variable of the witness, and keeps the equations above it true.
    fn shift(&mut self, start: usize, change: Scalar) {
        let mut changes = BTreeMap::from([(start, change)]);
        while let Some((place, change)) = changes.pop_first() {
            if change.is_zero() {
                continue;
            }
            let variable = &mut self.variables[place];
            self.touched.extend(variable.value.is_none().then_some(place));
            variable.value = Some(self.field.add(variable.value.as_ref().unwrap_or(&Scalar::ZERO), &change));
            for (queue, is_queued) in self.queues.iter_mut().zip(&mut variable.is_queued) {
                if place >= self.sides && !std::mem::replace(is_queued, true) {
                    queue.push_back(place);
                }
            }
            let opposite = self.field.neg(&change);
            for &index in &variable.occurrences {
                let vector = &self.equations[index].vector;
                let sum =
                    changes.entry(vector.leading().map_or(place, |lead| lead.0)).or_insert(Scalar::ZERO);
                *sum = self.field.mul_add(sum, &opposite, vector.get(place));
            }
        }
    }
}
