//! Products of chains. The order comes from coordinates, so a grid of any size takes no memory.
//!
//! With two axes it is the G_{m,n} of the paper's Definition 2.12.

use std::borrow::Cow;

use super::Point;
use crate::limits;
use crate::work::SharedSort;

/// Bytes enough for most names of points, so that one allocation serves.
const NAME_CAPACITY: usize = 48;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GridAxis {
    /// The values 1 … n.
    Counted(usize),
    /// Grades as the file spells them, from the bottom of the order up. On a reversed axis they fall,
    /// which a single value could not show.
    Graded { values: Vec<String>, is_reversed: bool },
}

impl GridAxis {
    pub fn length(&self) -> usize {
        match self {
            GridAxis::Counted(length) => *length,
            GridAxis::Graded { values, .. } => values.len(),
        }
    }

    pub fn is_reversed(&self) -> bool {
        matches!(self, GridAxis::Graded { is_reversed: true, .. })
    }

    pub fn value(&self, index: usize) -> String {
        self.spelling(index).into_owned()
    }

    fn spelling(&self, index: usize) -> Cow<'_, str> {
        match self {
            GridAxis::Counted(_) => (index + 1).to_string().into(),
            GridAxis::Graded { values, .. } => values[index].as_str().into(),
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
    /// The spare bits.
    guards: u128,
    top: u128,
}

impl Grid {
    /// `None` when the coordinates do not fit a point. No axis may be empty.
    pub fn new(axes: Vec<GridAxis>, naming: Naming) -> Option<Grid> {
        let mut fields = Vec::new();
        let mut guards = 0;
        let mut top = 0;
        let mut shift = 0;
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
        let placed = coordinates.into_iter().zip(&self.fields);
        Point(placed.map(|(value, (shift, _))| (value as u128) << shift).sum())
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

    pub fn name(&self, point: Point) -> String {
        let value = |axis: usize| self.axes[axis].spelling(self.coordinate(point, axis));
        match &self.naming {
            Naming::Bare => value(0).into_owned(),
            Naming::Labels(labels) => {
                labels[self.coordinate(point, 1) * self.length(0) + self.coordinate(point, 0)].clone()
            }
            Naming::Tuple => {
                let mut name = String::with_capacity(NAME_CAPACITY);
                for axis in 0..self.axes.len() {
                    name.push(if axis == 0 { '(' } else { ',' });
                    name.push_str(&value(axis));
                }
                name + ")"
            }
        }
    }

    /// With the spare bits of `high` set, subtracting `low` borrows from the bit above a field exactly when
    /// `low` is larger there, and never from the next field. So `low` ≤ `high` if all these bits remain.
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

    /// All points, the first axis running fastest.
    pub(super) fn points(&self) -> Vec<Point> {
        let mut points = vec![Point(0)];
        for axis in 0..self.axes.len() {
            let layer = std::mem::take(&mut points);
            for value in 0..self.length(axis) {
                points.extend(layer.iter().map(|&point| self.with_coordinate(point, axis, value)));
            }
        }
        points
    }

    /// The maximal elements of ↓`tops` ∖ ↑`floor`, for an antichain `tops`.
    pub(super) fn maximal_outside(&self, tops: Vec<Point>, floor: Vec<Point>) -> Vec<Point> {
        if self.axes.len() == 2 {
            return self.maximal_outside_staircase(tops, floor);
        }
        let mut corners = tops;
        for excluded in floor {
            corners = self.maximal_outside_one(corners, excluded);
        }
        corners
    }

    /// The maximal elements of ↓`corners` ∖ ↑`excluded`.
    ///
    /// A point is outside ↑e when it is lower than e on some axis. So a corner c ≥ e gives way to one
    /// corner for each axis i: c with its coordinate there lowered to e_i − 1.
    fn maximal_outside_one(&self, corners: Vec<Point>, excluded: Point) -> Vec<Point> {
        let (cut, mut kept): (Vec<_>, Vec<_>) = corners.into_iter().partition(|&c| self.leq(excluded, c));
        let mut lowered = Vec::new();
        for axis in 0..self.axes.len() {
            if let Some(value) = self.coordinate(excluded, axis).checked_sub(1) {
                lowered.extend(cut.iter().map(|&corner| self.with_coordinate(corner, axis, value)));
            }
        }
        lowered.shared_sort_by(|a, b| b.cmp(a));
        for corner in lowered {
            if !kept.iter().any(|&other| self.leq(corner, other)) {
                kept.push(corner);
            }
        }
        kept
    }

    /// [`Grid::maximal_outside`] in the plane: each row reaches as far right as both staircases let it.
    fn maximal_outside_staircase(&self, mut tops: Vec<Point>, mut floor: Vec<Point>) -> Vec<Point> {
        tops.sort_unstable();
        floor.sort_unstable();
        let x = |point: Point| self.coordinate(point, 0);
        let y = |point: Point| self.coordinate(point, 1);
        let mut floor = floor.into_iter().peekable();
        let mut corners: Vec<Point> = Vec::new();
        // Corners come from the bottom up and never further right, so one can cover only the last.
        let mut add = |end_x: usize, end_y: usize| {
            if end_x > 0 && end_y > 0 {
                let corner = self.point([end_x - 1, end_y - 1]);
                corners.pop_if(|last| self.leq(*last, corner));
                if !corners.last().is_some_and(|&last| self.leq(corner, last)) {
                    corners.push(corner);
                }
            }
        };
        let mut excluded_from = usize::MAX;
        for top in tops {
            while let Some(step) = floor.next_if(|&step| y(step) <= y(top)) {
                add(excluded_from.min(x(top) + 1), y(step));
                excluded_from = excluded_from.min(x(step));
            }
            add(excluded_from.min(x(top) + 1), y(top) + 1);
        }
        corners
    }
}
