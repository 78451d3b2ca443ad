//! Which combinations of some right-hand sides a system can solve, by whichever method suits it.

use super::solver::{Solver, System};
use super::written_out::WrittenOut;
use crate::linalg::{Field, Scalar, Vector};
use crate::work::{self, WorkResult};

/// The arithmetic on long numbers that the lazy solver may do before the system is written out.
const ALLOWANCE: usize = 2_000;

pub struct Solutions<'a, S: System> {
    sides: usize,
    found: SolvedBy<'a, S>,
}

enum SolvedBy<'a, S: System> {
    Certificates(Box<Solver<'a, S>>),
    Kernel(WrittenOut<S>),
}

impl<'a, S: System> Solutions<'a, S> {
    pub fn of(system: &'a S, field: Field, sides: &[Vec<(S::Row, Scalar)>]) -> WorkResult<Solutions<'a, S>> {
        let lazily = || Ok(SolvedBy::Certificates(Box::new(Solver::solve(system, field, sides)?)));
        let found = if field != Field::RATIONALS {
            lazily()?
        } else if let Some(found) = work::within(ALLOWANCE, lazily)? {
            found
        } else if let Some(written_out) = WrittenOut::solve(system, field, sides)? {
            SolvedBy::Kernel(written_out)
        } else {
            lazily()?
        };
        Ok(Solutions { sides: sides.len(), found })
    }

    /// A basis of the combinations of sides that can be solved, each with the last side in it, whose
    /// coefficient is 1. They come in the order of those.
    pub fn solvable(&self) -> impl DoubleEndedIterator<Item = (usize, Vector)> {
        (0..self.sides).filter_map(|side| {
            let combination = match &self.found {
                SolvedBy::Certificates(solver) => solver.combination(side),
                SolvedBy::Kernel(written_out) => written_out.combination(side),
            };
            Some((side, combination?))
        })
    }

    /// A basis of the linear forms that vanish on the solvable combinations.
    pub fn obstructions(&self) -> &[Vector] {
        match &self.found {
            SolvedBy::Certificates(solver) => &solver.obstructions,
            SolvedBy::Kernel(written_out) => &written_out.obstructions,
        }
    }

    /// The non-zero unknowns of a solution for the solvable combination that ends at `side`.
    pub fn solution(&self, side: usize) -> Vec<(S::Unknown, Scalar)> {
        match &self.found {
            SolvedBy::Certificates(solver) => solver.solution(side),
            SolvedBy::Kernel(written_out) => written_out.solution(side),
        }
    }
}
