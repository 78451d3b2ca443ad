//! Puts a poset on squared paper, so that every arrow is one straight line, level or upright.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{SHOWN, search};
use crate::poset::{Bipath, Grid, Naming, Point, Poset};

/// (column, row), from the top left.
pub type Square = (usize, usize);

pub struct Lattice {
    pub places: Vec<(Point, Square)>,
    /// The coordinates along the bottom and down the left side, where elements have no names of their own.
    pub ticks: Option<[Vec<String>; 2]>,
}

impl Lattice {
    /// Of a large poset, the part around `centre`. `None` if some arrow would have to bend.
    pub fn of(poset: &Poset, centre: Point) -> Option<Lattice> {
        if let Some(grid) = poset.grid().filter(|grid| grid.axes().len() <= 2 || poset.size() > 12) {
            return Some(Lattice::of_grid(grid, centre));
        }
        let places = if poset.size() <= SHOWN
            && let Some(bipath) = poset.as_bipath()
        {
            of_bipath(&bipath)
        } else if let Some(path) = poset.as_zigzag() {
            let shown =
                around(path.iter().position(|&point| point == centre).unwrap_or(0), SHOWN, path.len());
            path[shown].iter().zip(0..).map(|(&point, column)| (point, (column, 0))).collect()
        } else {
            search::straight_drawing(poset)?
        };
        Some(Lattice { places, ticks: None })
    }

    /// The first two axes, through `centre`, with the minimum at the bottom left.
    fn of_grid(grid: &Grid, centre: Point) -> Lattice {
        let ys = around(grid.coordinate(centre, 1), 40, grid.length(1));
        let xs = around(grid.coordinate(centre, 0), 4 * SHOWN / ys.len(), grid.length(0));
        let mut places = Vec::new();
        for (row, y) in ys.clone().rev().enumerate() {
            places.extend(
                xs.clone().enumerate().map(|(column, x)| (grid.in_slice(centre, x, y), (column, row))),
            );
        }
        let has_axes = *grid.naming() == Naming::Tuple && grid.axes().len() > 1;
        let ticks = has_axes.then(|| {
            [
                xs.map(|x| grid.axes()[0].value(x)).collect(),
                ys.rev().map(|y| grid.axes()[1].value(y)).collect(),
            ]
        });
        Lattice { places, ticks }
    }

    /// The number of columns and of rows.
    pub fn size(&self) -> Square {
        self.places
            .iter()
            .fold((0, 0), |size, (_, (column, row))| (size.0.max(column + 1), size.1.max(row + 1)))
    }

    /// The arrows between the elements shown, each end with its place.
    pub fn arrows(&self, poset: &Poset) -> Vec<[(Point, Square); 2]> {
        let place_of: FxHashMap<Point, Square> = self.places.iter().copied().collect();
        let mut arrows = Vec::new();
        for &from in &self.places {
            let covers = poset.upper_covers(from.0).into_iter();
            arrows.extend(covers.filter_map(|to| Some([from, (to, *place_of.get(&to)?)])));
        }
        arrows
    }
}

/// At most `count` of 0 … `length` − 1, around `centre`.
fn around(centre: usize, count: usize, length: usize) -> Range<usize> {
    let start = centre.saturating_sub(count / 2).min(length.saturating_sub(count));
    start..length.min(start + count)
}

/// A rectangle, with the minimum at the bottom left and the maximum at the top right.
fn of_bipath(bipath: &Bipath) -> Vec<(Point, Square)> {
    let rows = [&bipath.upper[1..], &bipath.lower[..bipath.lower.len() - 1]];
    let last_column = rows[0].len().max(rows[1].len()) - 1;
    let mut places = Vec::new();
    for (row, points) in rows.into_iter().enumerate() {
        let column = |place: usize| place * last_column / (points.len() - 1);
        places.extend(points.iter().enumerate().map(|(place, &point)| (point, (column(place), row))));
    }
    places
}
