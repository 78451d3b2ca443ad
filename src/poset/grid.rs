//! Products of chains. The order comes from coordinates, so a grid of any size takes no memory.

use std::borrow::Cow;

use super::Point;
use crate::limits;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GridAxis {
    /// The values 1 … n.
    Counted(usize),
    /// Grades as the file spells them, from the bottom of the order up.
    Graded(Vec<String>),
}

impl GridAxis {
    pub fn length(&self) -> usize {
        match self {
            GridAxis::Counted(length) => *length,
            GridAxis::Graded(values) => values.len(),
        }
    }

    pub fn value(&self, index: usize) -> String {
        self.spelling(index).into_owned()
    }

    fn spelling(&self, index: usize) -> Cow<'_, str> {
        match self {
            GridAxis::Counted(_) => (index + 1).to_string().into(),
            GridAxis::Graded(values) => values[index].as_str().into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Naming {
    /// `(2,1)`
    Tuple,
    /// `2`, on a single axis.
    Bare,
    /// A name for each point of a 2D grid, bottom row first.
    Labels(Vec<String>),
}

/// A point holds its coordinates in bit fields, the first axis lowest. A spare bit above each field
/// lets one subtraction compare all coordinates.
#[derive(Debug)]
pub struct Grid {
    axes: Vec<GridAxis>,
    naming: Naming,
    /// The shift and mask of each axis.
    fields: Vec<(u32, u128)>,
    guards: u128,
    top: u128,
}

impl Grid {
    /// `None` when the coordinates do not fit a point. No axis may be empty.
    pub fn new(axes: Vec<GridAxis>, naming: Naming) -> Option<Grid> {
        let (mut fields, mut guards, mut top, mut shift) = (Vec::new(), 0, 0, 0);
        for axis in &axes {
            let last = axis.length() - 1;
            let bits = usize::BITS - last.leading_zeros();
            if shift + bits + 1 > limits::GRID_BITS {
                return None;
            }
            fields.push((shift, (1 << bits) - 1));
            top |= (last as u128) << shift;
            guards |= 1 << (shift + bits);
            shift += bits + 1;
        }
        Some(Grid { axes, naming, fields, guards, top })
    }

    pub fn axes(&self) -> &[GridAxis] {
        &self.axes
    }

    pub fn naming(&self) -> &Naming {
        &self.naming
    }

    /// The point with these coordinates, counted from 0.
    pub fn point(&self, coordinates: impl IntoIterator<Item = usize>) -> Point {
        Point(
            coordinates
                .into_iter()
                .zip(&self.fields)
                .map(|(value, (shift, _))| (value as u128) << shift)
                .sum(),
        )
    }

    /// 0 on an axis that the grid does not have, so that a chain is a flat plane.
    #[inline]
    pub fn coordinate(&self, point: Point, axis: usize) -> usize {
        self.fields.get(axis).map_or(0, |(shift, mask)| ((point.0 >> shift) & mask) as usize)
    }

    pub fn length(&self, axis: usize) -> usize {
        self.axes.get(axis).map_or(1, GridAxis::length)
    }

    pub fn with_coordinate(&self, point: Point, axis: usize, value: usize) -> Point {
        let Some(&(shift, mask)) = self.fields.get(axis) else { return point };
        Point(point.0 & !(mask << shift) | (value as u128) << shift)
    }

    /// The point at `(x, y)` in the plane of the first two axes that passes through `slice`.
    pub fn in_slice(&self, slice: Point, x: usize, y: usize) -> Point {
        self.with_coordinate(self.with_coordinate(slice, 0, x), 1, y)
    }

    pub fn size(&self) -> u128 {
        self.axes.iter().map(|axis| axis.length() as u128).product()
    }

    /// For each axis, the coordinates that `points` have on it, in increasing order.
    pub fn occurring(&self, points: &[Point]) -> Vec<Vec<usize>> {
        let on_axis = |axis: usize| {
            let mut values: Vec<usize> = points.iter().map(|&point| self.coordinate(point, axis)).collect();
            values.sort_unstable();
            values.dedup();
            values
        };
        (0..self.axes.len()).map(on_axis).collect()
    }

    pub fn name(&self, point: Point) -> String {
        let value = |axis: usize| self.axes[axis].spelling(self.coordinate(point, axis));
        match &self.naming {
            Naming::Bare => value(0).into_owned(),
            Naming::Labels(labels) => {
                labels[self.coordinate(point, 1) * self.length(0) + self.coordinate(point, 0)].clone()
            }
            Naming::Tuple => {
                let mut name = String::with_capacity(48);
                (0..self.axes.len())
                    .for_each(|axis| name.extend([if axis == 0 { "(" } else { "," }, &value(axis)]));
                name + ")"
            }
        }
    }

    #[inline]
    pub(super) fn leq(&self, low: Point, high: Point) -> bool {
        ((high.0 | self.guards) - low.0) & self.guards == self.guards
    }

    pub(super) fn top(&self) -> Point {
        Point(self.top)
    }

    /// The mirror image in the centre, which reverses the order.
    pub(super) fn mirrored(&self, point: Point) -> Point {
        Point(self.top - point.0)
    }

    pub(super) fn join(&self, first: Point, second: Point) -> Point {
        let larger = |&(shift, mask): &(u32, u128)| (first.0 & mask << shift).max(second.0 & mask << shift);
        Point(self.fields.iter().map(larger).sum())
    }

    pub(super) fn upper_covers(&self, point: Point) -> Vec<Point> {
        let open = (0..self.axes.len()).filter(|&axis| self.coordinate(point, axis) + 1 < self.length(axis));
        open.map(|axis| Point(point.0 + (1 << self.fields[axis].0))).collect()
    }

    /// All points with a coordinate from `values[axis]` on each axis, the first axis running fastest.
    pub(super) fn product(&self, values: &[Vec<usize>]) -> Vec<Point> {
        values.iter().enumerate().fold(vec![Point(0)], |points, (axis, values)| {
            let layer =
                |&value: &usize| points.iter().map(move |&point| self.with_coordinate(point, axis, value));
            values.iter().flat_map(layer).collect()
        })
    }

    /// The maximal elements of ↓`tops` ∖ ↑`floor`, for an antichain `tops`.
    pub(super) fn maximal_outside(&self, tops: Vec<Point>, floor: &[Point]) -> Vec<Point> {
        floor.iter().fold(tops, |corners, &excluded| {
            let (cut, mut kept): (Vec<_>, Vec<_>) = corners.into_iter().partition(|&c| self.leq(excluded, c));
            let mut lowered = Vec::new();
            for axis in 0..self.axes.len() {
                if let Some(value) = self.coordinate(excluded, axis).checked_sub(1) {
                    lowered.extend(cut.iter().map(|&corner| self.with_coordinate(corner, axis, value)));
                }
            }
            lowered.sort_unstable_by(|a, b| b.cmp(a));
            for corner in lowered {
                if !kept.iter().any(|&other| self.leq(corner, other)) {
                    kept.push(corner);
                }
            }
            kept
        })
    }
}
