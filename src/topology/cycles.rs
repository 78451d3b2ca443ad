//! The cycles that generate the homology of a complex. Most are never looked at, so each is held by a part that
//! determines it, and is completed when it is asked for.

use std::sync::Mutex;

use super::Complex;
use crate::linalg::{Scalar, Vector};
use crate::module::{Accumulator, Column};
use crate::work::{self, Lazy, WorkResult, lock};

type Dense = <Vector as Column>::Accumulator;

pub struct Cycles {
    /// For each generator, its cycle but for the `negative` cells.
    part: Box<dyn Fn(usize) -> Vector + Send + Sync>,
    /// Their boundaries are independent.
    negative: Vec<usize>,
    elimination: Lazy<Elimination>,
}

impl Default for Cycles {
    fn default() -> Cycles {
        Cycles::new(|_| Vector::ZERO, Vec::new())
    }
}

impl Cycles {
    pub(super) fn new(
        part: impl Fn(usize) -> Vector + Send + Sync + 'static,
        negative: Vec<usize>,
    ) -> Cycles {
        Cycles { part: Box::new(part), negative, elimination: Lazy::default() }
    }

    /// Only these generators, in this order.
    pub(super) fn restricted_to(self, generators: Vec<usize>) -> Cycles {
        Cycles::new(move |own| (self.part)(generators[own]), self.negative)
    }

    /// The cycle, on the cells of `complex`, of a combination of the generators.
    pub fn of(&self, complex: &Complex, combination: &Vector) -> WorkResult<Vector> {
        let field = complex.field;
        let mut cycle = Vector::ZERO;
        for (generator, factor) in combination.entries() {
            cycle.add_scaled(field, factor, &(self.part)(*generator));
        }
        let boundary = cycle.combine(field, |cell| &complex.cells[cell].boundary);
        if !boundary.is_zero() {
            let elimination = self.elimination.get(|| Elimination::of(complex, &self.negative))?;
            let chain = elimination.cancelling(complex, &boundary)?;
            cycle.add_scaled(
                field,
                &Scalar::ONE,
                &chain.reindexed(field, |place| Some(self.negative[place])),
            );
        }
        Ok(cycle)
    }
}

/// The boundaries of some cells in echelon form. It records its steps where an `Echelon` would add up tags, which
/// here are whole paths or surfaces.
struct Elimination {
    /// For each face, its row: they are in the order in which the cells meet them.
    rows: Vec<Option<usize>>,
    /// For each row, the place of the cell whose reduced boundary leads there.
    by_pivot: Vec<Option<usize>>,
    /// For each cell, its reduced boundary, and the multiples of earlier ones that were added to make that.
    reduced: Vec<(Vector, Vec<(usize, Scalar)>)>,
    /// Zero vectors that no thread is using. A new one would cost more than most cycles.
    idle: Mutex<Vec<Dense>>,
}

impl Elimination {
    fn of(complex: &Complex, cells: &[usize]) -> WorkResult<Elimination> {
        let mut own = Elimination {
            rows: vec![None; complex.faces],
            by_pivot: Vec::new(),
            reduced: Vec::new(),
            idle: Mutex::default(),
        };
        let mut current = Dense::new(complex.field, complex.faces);
        for (place, &cell) in cells.iter().enumerate() {
            work::report("closing a cycle", place, cells.len())?;
            for face in complex.cells[cell].boundary.indices() {
                if own.rows[face].is_none() {
                    own.rows[face] = Some(own.by_pivot.len());
                    own.by_pivot.push(None);
                }
            }
            let steps = own.reduce(&mut current, &complex.cells[cell].boundary)?;
            let reduced = current.take();
            own.by_pivot[reduced.pivot().expect("the boundaries are independent")] = Some(place);
            own.reduced.push((reduced, steps));
        }
        Ok(own)
    }

    /// Leaves `boundary`, reduced, in `current`, and returns the steps.
    fn reduce(&self, current: &mut Dense, boundary: &Vector) -> WorkResult<Vec<(usize, Scalar)>> {
        for (face, value) in boundary.entries() {
            current.add_term(self.rows[*face].expect("the boundary is one of these cells"), value);
        }
        let mut steps = Vec::new();
        while let Some(place) = current.pivot().and_then(|pivot| self.by_pivot[pivot]) {
            work::check()?;
            steps.push((place, current.cancel(&self.reduced[place].0)));
        }
        Ok(steps)
    }

    /// The chain whose boundary is minus `boundary`, on the places of the cells.
    fn cancelling(&self, complex: &Complex, boundary: &Vector) -> WorkResult<Vector> {
        let field = complex.field;
        let idle = lock(&self.idle).pop();
        let mut current = idle.unwrap_or_else(|| Dense::new(field, complex.faces));
        // That leaves zero, and there are no more cells than rows, so the factors fit in its place.
        for (place, factor) in self.reduce(&mut current, boundary)? {
            current.add_term(place, &factor);
        }
        // From the last one back, each reduced boundary is replaced by what it was made of.
        let mut terms = Vec::new();
        while let Some(place) = current.pivot() {
            let own = field.neg(&current.cancel(&Vector::unit(place)));
            for (earlier, factor) in &self.reduced[place].1 {
                current.add_term(*earlier, &field.mul(&own, factor));
            }
            terms.push((place, own));
        }
        lock(&self.idle).push(current);
        Ok(Vector::sum(field, terms))
    }
}
