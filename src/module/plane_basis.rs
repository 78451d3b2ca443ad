//! A Gröbner basis of graded columns in the plane, where each leading index needs just one element. It is the
//! reduction of Lesnick and Wright, *Computing minimal presentations and bigraded Betti numbers of
//! 2-parameter persistent homology*, one column at a time.
//!
//! Columns come by x, so all that is known exists at the present x, from some y up. Of two elements with one
//! leading index the lower stays, and the other is reduced by it. An `Echelon` would never let it go.
//!
//! See "Input" in `docs/search.md`.

use super::column::{Accumulator, Column};
use crate::linalg::{Field, Scalar};
use crate::poset::{Point, Poset};
use crate::work::{self, WorkResult};

/// The coordinates of a poset that is a plane, growing with its order. They sort by x first, which on data
/// is the order in which the points enter, and gives sparser results than y first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct PlanePoint {
    pub x: u32,
    pub y: u32,
}

impl PlanePoint {
    pub fn of(poset: &Poset, point: Point) -> PlanePoint {
        let grid = poset.plane().expect("the poset is a plane");
        let [x, y] = [0, 1].map(|axis| grid.coordinate(poset.upright(point), axis) as u32);
        PlanePoint { x, y }
    }

    pub fn point(self, poset: &Poset) -> Point {
        let grid = poset.plane().expect("the poset is a plane");
        poset.upright(grid.point([self.x as usize, self.y as usize]))
    }
}

/// The first indices of a column are its *tag*, which only goes through the same operations as the rest.
pub struct PlaneBasis<C: Column> {
    field: Field,
    tags: usize,
    /// For each index past the tags, the element in which it leads, after the least y at which that exists.
    by_pivot: Vec<Option<(u32, C)>>,
    /// The places in `by_pivot` that the last insertion changed.
    changed: Vec<usize>,
    current: C::Accumulator,
}

impl<C: Column> PlaneBasis<C> {
    /// For columns with so many indices of tags, and so many after them.
    pub fn new(field: Field, tags: usize, height: usize) -> PlaneBasis<C> {
        let current = C::Accumulator::new(field, tags + height);
        PlaneBasis { field, tags, by_pivot: vec![None; height], changed: Vec::new(), current }
    }

    /// Adds the column with these `terms` at the present x and at `y`. If it depends on the earlier ones at this x
    /// and some y, returns the least such y and what is left of its tag there.
    pub fn insert<'a>(
        &mut self,
        mut y: u32,
        terms: impl Iterator<Item = (usize, &'a Scalar)>,
    ) -> WorkResult<Option<(u32, C)>> {
        self.changed.clear();
        for (index, value) in terms {
            self.current.add_term(index, value);
        }
        while let Some(place) = self.current.pivot().and_then(|pivot| pivot.checked_sub(self.tags)) {
            work::check()?;
            let Some((known_y, known)) = &mut self.by_pivot[place] else {
                self.by_pivot[place] = Some((y, self.current.take()));
                self.changed.push(place);
                return Ok(None);
            };
            if *known_y > y {
                let higher = std::mem::replace(known, self.current.take());
                self.current.add(&Scalar::ONE, &higher);
                std::mem::swap(known_y, &mut y);
                self.changed.push(place);
            }
            self.current.cancel(known);
        }
        Ok(Some((y, self.current.take())))
    }

    /// The elements that the last insertion made, each after its y.
    pub fn changed(&self) -> impl Iterator<Item = &(u32, C)> {
        self.changed.iter().flat_map(|&place| &self.by_pivot[place])
    }

    /// Takes an index out of all tags, if only the last column had it.
    pub fn forget(&mut self, index: usize) {
        for &place in &self.changed {
            if let Some((_, column)) = &mut self.by_pivot[place] {
                *column = C::sum(self.field, column.terms().filter(|&(own, _)| own != index));
            }
        }
    }
}
