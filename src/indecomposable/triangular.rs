//! Homogeneous equations, each solved for its highest variable, that remember how they were derived.
//!
//! One question may load 10⁵ equations of two terms each, so all of them share a few flat lists.

use std::collections::BTreeMap;

use crate::linalg::{Field, Scalar, Vector};

const NONE: u32 = u32::MAX;

/// pivot + Σ terms = 0, which is `scale` · (what was inserted + Σ factor · an earlier equation).
/// Its terms and steps run from these places up to those of the next equation.
struct SolvedEquation {
    first_term: u32,
    first_step: u32,
    scale: Scalar,
}

struct Coefficient {
    variable: u32,
    /// That of the term's equation.
    pivot: u32,
    /// The term before with the same variable.
    previous: u32,
    coefficient: Scalar,
}

#[derive(Clone, Copy)]
struct Variable {
    /// The equation of which it is the pivot.
    equation: u32,
    last_term: u32,
}

pub struct Triangular {
    field: Field,
    equations: Vec<SolvedEquation>,
    terms: Vec<Coefficient>,
    steps: Vec<(usize, Scalar)>,
    variables: Vec<Variable>,
}

impl Triangular {
    pub fn new(field: Field) -> Triangular {
        Triangular {
            field,
            equations: Vec::new(),
            terms: Vec::new(),
            steps: Vec::new(),
            variables: Vec::new(),
        }
    }

    fn equation_of(&self, variable: usize) -> Option<usize> {
        self.variables.get(variable).filter(|own| own.equation != NONE).map(|own| own.equation as usize)
    }

    pub fn is_pivot(&self, variable: usize) -> bool {
        self.equation_of(variable).is_some()
    }

    fn terms_of(&self, equation: usize) -> &[Coefficient] {
        let end = self.equations.get(equation + 1).map_or(self.terms.len(), |next| next.first_term as usize);
        &self.terms[self.equations[equation].first_term as usize..end]
    }

    fn vector(&self, equation: usize, pivot: usize) -> Vector {
        let terms =
            self.terms_of(equation).iter().map(|term| (term.variable as usize, term.coefficient.clone()));
        Vector::from_entries(terms.chain([(pivot, Scalar::ONE)]).collect())
    }

    /// The equation that is solved for `variable`.
    pub fn with_pivot(&self, variable: usize) -> Option<Vector> {
        self.equation_of(variable).map(|equation| self.vector(equation, variable))
    }

    /// The pivot of each other equation in which `variable` occurs, and its coefficient there.
    pub fn occurrences(&self, variable: usize) -> impl Iterator<Item = (usize, &Scalar)> {
        let last = self.variables.get(variable).and_then(|own| self.terms.get(own.last_term as usize));
        std::iter::successors(last, |term| self.terms.get(term.previous as usize))
            .map(|term| (term.pivot as usize, &term.coefficient))
    }

    /// Adds an equation that the others do not imply. Returns its pivot, and what it was scaled by.
    pub fn insert(&mut self, terms: Vec<(usize, Scalar)>) -> (usize, Scalar) {
        let field = self.field;
        let first_step = self.steps.len() as u32;
        let mut vector = Vector::sum(field, terms);
        let (pivot, scale) = loop {
            let (pivot, value) = vector.leading().expect("the equation is independent");
            let Some(known) = self.equation_of(*pivot) else { break (*pivot, field.inverse(value)) };
            let factor = field.neg(value);
            let subtracted = self.vector(known, *pivot);
            vector.add_scaled(field, &factor, &subtracted);
            self.steps.push((known, factor));
        };
        if self.variables.len() <= pivot {
            self.variables.resize(pivot + 1, Variable { equation: NONE, last_term: NONE });
        }
        self.variables[pivot].equation = self.equations.len() as u32;
        self.equations.push(SolvedEquation {
            first_term: self.terms.len() as u32,
            first_step,
            scale: scale.clone(),
        });
        for (variable, value) in vector.entries().iter().filter(|(variable, _)| *variable != pivot) {
            let previous =
                std::mem::replace(&mut self.variables[*variable].last_term, self.terms.len() as u32);
            let coefficient = field.mul(value, &scale);
            self.terms.push(Coefficient {
                variable: *variable as u32,
                pivot: pivot as u32,
                previous,
                coefficient,
            });
        }
        (pivot, scale)
    }

    /// The equation with this pivot as a combination of what was inserted, counted from 0.
    pub fn origins(&self, pivot: usize) -> Vec<(usize, Scalar)> {
        let mut weights = BTreeMap::from_iter(self.equation_of(pivot).map(|index| (index, Scalar::ONE)));
        let mut origins = Vec::new();
        while let Some((index, weight)) = weights.pop_last() {
            if weight.is_zero() {
                continue;
            }
            let weight = self.field.mul(&weight, &self.equations[index].scale);
            let end = self.equations.get(index + 1).map_or(self.steps.len(), |next| next.first_step as usize);
            for (earlier, factor) in &self.steps[self.equations[index].first_step as usize..end] {
                let sum = weights.entry(*earlier).or_insert(Scalar::ZERO);
                *sum = self.field.mul_add(sum, &weight, factor);
            }
            origins.push((index, weight));
        }
        origins
    }
}
