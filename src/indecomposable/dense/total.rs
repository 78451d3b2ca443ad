//! A module on few points as one square matrix, on the direct sum of all its spaces.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::linalg::{Field, Matrix, Vector, coordinates};
use crate::module::Representation;
use crate::poset::{Point, Poset};
use crate::work::{SharedSort, WorkResult};

#[derive(Clone)]
pub struct TotalSpace {
    pub field: Field,
    /// The point of each basis vector, sorted.
    pub points: Vec<Point>,
    /// The maps of all arrows, each in its own block.
    pub arrows: Matrix,
    /// The basis vectors in the module that is being decomposed. It has no rows where nobody asks for them.
    pub inclusion: Matrix,
}

impl TotalSpace {
    pub fn of(module: &Representation) -> TotalSpace {
        let mut spaces: Vec<(Point, usize)> =
            module.dimensions.iter().map(|(&at, &size)| (at, size)).collect();
        spaces.sort_unstable();
        let points: Vec<Point> =
            spaces.iter().flat_map(|&(at, size)| std::iter::repeat_n(at, size)).collect();
        let start = |at: Point| points.partition_point(|&other| other < at);
        let mut maps: Vec<(&(Point, Point), &Matrix)> = module.maps.iter().collect();
        maps.shared_sort_by_key(|(arrow, _)| **arrow);
        let mut arrows = Matrix::zero(points.len(), points.len());
        for (&(from, to), map) in maps {
            arrows.place(start(to), start(from), map);
        }
        TotalSpace { field: module.field, inclusion: Matrix::zero(0, points.len()), points, arrows }
    }

    /// Each point with the basis vectors at it.
    pub fn spaces(&self) -> Vec<(Point, Range<usize>)> {
        let mut spaces = Vec::new();
        let mut start = 0;
        for same in self.points.chunk_by(|first, second| first == second) {
            spaces.push((same[0], start..start + same.len()));
            start += same.len();
        }
        spaces
    }

    /// The maps that are not zero, by the places of their source and target among the spaces.
    pub fn maps(&self) -> Vec<(usize, usize, Matrix)> {
        let spaces = self.spaces();
        let mut maps = Vec::new();
        for (from, (_, columns)) in spaces.iter().enumerate() {
            let rows = self.arrows.columns()[columns.clone()].iter().flat_map(Vector::indices);
            let mut targets: Vec<usize> =
                rows.map(|row| spaces.partition_point(|(_, own)| own.end <= row)).collect();
            targets.sort_unstable();
            targets.dedup();
            for to in targets {
                maps.push((from, to, self.arrows.block(spaces[to].1.clone(), columns.clone())));
            }
        }
        maps
    }

    pub fn representation(&self, poset: &Poset) -> Representation {
        let spaces = self.spaces();
        let mut maps = FxHashMap::default();
        for (from, to, map) in self.maps() {
            maps.insert((spaces[from].0, spaces[to].0), map);
        }
        let dimensions = spaces.into_iter().map(|(at, basis)| (at, basis.len())).collect();
        Representation { poset: poset.clone(), field: self.field, dimensions, maps }
    }

    /// The submodule with this `basis`. Each vector lies at one point, and they come in the order of the points.
    pub fn submodule(&self, basis: Vec<Vector>) -> WorkResult<TotalSpace> {
        let field = self.field;
        let points = basis.iter().filter_map(Vector::leading).map(|(row, _)| self.points[*row]).collect();
        let basis = Matrix::from_columns(self.points.len(), basis);
        let images = coordinates(field, basis.columns(), self.arrows.times(field, &basis).columns())?;
        let arrows = Matrix::from_columns(basis.width(), images);
        Ok(TotalSpace { field, points, arrows, inclusion: self.inclusion.times(field, &basis) })
    }
}
