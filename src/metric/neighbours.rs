//! The distance from a point to its kth nearest other point, exactly.

use std::collections::BinaryHeap;

use super::MetricSpace;
use super::tree::Tree;
use crate::work::{self, WorkResult};

/// In more dimensions a tree rules out too few points to pay for itself.
const TREE_DIMENSION: usize = 16;

/// For each of `points`, the pair of it and its `k`th nearest other point. The space has more than `k` points.
pub fn kth_neighbours(space: &MetricSpace, points: &[u32], k: usize) -> WorkResult<Vec<[u32; 2]>> {
    let tree = space.coordinates().filter(|own| own.dimension <= TREE_DIMENSION).map(Tree::new);
    let size = space.size() as u32;
    work::parallel_map(Some("finding neighbours"), points, |&point| {
        // The point itself counts as its 0th neighbour.
        let mut nearest =
            Nearest { space, point, count: k + 1, squares: BinaryHeap::new(), found: Vec::new() };
        if let Some(tree) = &tree {
            tree.search(point, size, f64::INFINITY, &mut |other, square| nearest.add(other, square));
        } else {
            let mut bound = f64::INFINITY;
            for other in 0..size {
                let square = space.rough_measure([point, other]);
                if square < bound {
                    bound = nearest.add(other, square);
                }
            }
        }
        Ok(space.select_pair(nearest.found, k))
    })
}

/// The points that may be among the `count` nearest to `point`.
struct Nearest<'a> {
    space: &'a MetricSpace,
    point: u32,
    count: usize,
    /// The `count` least rough measures so far, by their bits, which sort as they do.
    squares: BinaryHeap<u64>,
    found: Vec<(f64, [u32; 2])>,
}

impl Nearest<'_> {
    /// Returns the rough measure from which on no further point can matter.
    fn add(&mut self, other: u32, square: f64) -> f64 {
        self.found.push((square, [self.point, other]));
        self.squares.push(square.to_bits());
        if self.squares.len() > self.count {
            self.squares.pop();
        }
        let Some(&last) = self.squares.peek().filter(|_| self.squares.len() == self.count) else {
            return f64::INFINITY;
        };
        let last = f64::from_bits(last);
        // A point may be repeated very often, and then need not meet all its copies.
        let is_copy = |(_, pair): &&(f64, [u32; 2])| self.space.measure(*pair).is_zero();
        if last == 0.0 && self.found.iter().filter(is_copy).count() >= self.count {
            return 0.0;
        }
        *self.space.doubt(last).end()
    }
}
