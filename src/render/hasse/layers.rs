//! Sorts a poset into layers, and orders each layer so that few arrows cross.

use rustc_hash::FxHashMap;

use crate::poset::{Point, Poset};
use crate::work::SharedSort;

/// Up to this many vertices, an order is tried from each element. Past it, only from the first.
const FEW_VERTICES: usize = 40;
/// The passes that improve each order, upwards and downwards in turn.
const PASSES: usize = 8;
/// Places are counted in these parts, so that a mean of up to six is exact.
const PARTS_OF_A_PLACE: usize = 60;

/// An arrow that skips layers gets a vertex in each, so every edge joins two consecutive layers.
pub struct Layers {
    /// The element of each vertex; `None` on a passing arrow.
    pub points: Vec<Option<Point>>,
    /// The vertices of each layer from left to right, bottom layer first.
    pub rows: Vec<Vec<usize>>,
    pub above: Vec<Vec<usize>>,
    pub below: Vec<Vec<usize>>,
}

impl Layers {
    /// `points` come oldest first.
    pub fn new(poset: &Poset, points: &[Point]) -> Layers {
        let vertex: FxHashMap<Point, usize> = points.iter().copied().zip(0..).collect();
        let covers = |point: &Point| {
            poset.upper_covers(*point).iter().filter_map(|cover| vertex.get(cover).copied()).collect()
        };
        let covers: Vec<Vec<usize>> = points.iter().map(covers).collect();
        let mut level = vec![0; points.len()];
        let mut degree_in = vec![0; points.len()];
        for (from, targets) in covers.iter().enumerate() {
            for &to in targets {
                level[to] = level[to].max(level[from] + 1);
                degree_in[to] += 1;
            }
        }
        // An element with more arrows out than in moves up to its covers, which shortens arrows overall.
        for from in (0..points.len()).rev().filter(|&from| covers[from].len() > degree_in[from]) {
            level[from] = covers[from].iter().map(|&to| level[to] - 1).min().unwrap_or(0);
        }
        let mut layers = Layers {
            points: points.iter().copied().map(Some).collect(),
            rows: vec![Vec::new(); level.iter().max().map_or(0, |top| top + 1)],
            above: vec![Vec::new(); points.len()],
            below: vec![Vec::new(); points.len()],
        };
        for (from, targets) in covers.iter().enumerate() {
            for &to in targets {
                let passing: Vec<usize> =
                    (level[from] + 1..level[to]).map(|row| layers.add_passing(row, &mut level)).collect();
                for edge in [&[from], &passing[..], &[to]].concat().windows(2) {
                    layers.above[edge[0]].push(edge[1]);
                    layers.below[edge[1]].push(edge[0]);
                }
            }
        }
        layers.order(&level);
        layers
    }

    /// The element at which the arrow through `vertex` ends, going `onward`.
    pub fn end(&self, vertex: usize, onward: &[Vec<usize>]) -> Point {
        self.points[vertex].unwrap_or_else(|| self.end(onward[vertex][0], onward))
    }

    fn add_passing(&mut self, row: usize, level: &mut Vec<usize>) -> usize {
        self.points.push(None);
        self.above.push(Vec::new());
        self.below.push(Vec::new());
        level.push(row);
        self.points.len() - 1
    }

    /// Starts from depth-first orders, which keep components apart, and keeps the best that the passes reach.
    fn order(&mut self, level: &[usize]) {
        let mut elements: Vec<usize> =
            (0..level.len()).filter(|&vertex| self.points[vertex].is_some()).collect();
        elements.shared_sort_by_key(|&vertex| self.points[vertex]);
        let mut best: Option<(usize, Vec<Vec<usize>>)> = None;
        let starts = if level.len() <= FEW_VERTICES { elements.len() } else { 1 };
        for _ in 0..starts {
            self.fill_depth_first(&elements, level);
            for pass in 0..PASSES {
                let crossings = self.crossings();
                if best.as_ref().is_none_or(|(fewest, _)| crossings < *fewest) {
                    best = Some((crossings, self.rows.clone()));
                }
                self.reorder(pass % 2 == 0);
            }
            elements.rotate_left(1);
        }
        self.rows = best.map(|(_, rows)| rows).unwrap_or_default();
    }

    /// Fills the layers anew, in the order of a depth-first search from each of `starts`.
    fn fill_depth_first(&mut self, starts: &[usize], level: &[usize]) {
        for row in &mut self.rows {
            row.clear();
        }
        let mut seen = vec![false; level.len()];
        let mut stack: Vec<usize> = starts.iter().rev().copied().collect();
        while let Some(vertex) = stack.pop() {
            if !seen[vertex] {
                seen[vertex] = true;
                self.rows[level[vertex]].push(vertex);
                stack.extend(self.above[vertex].iter().chain(&self.below[vertex]).rev());
            }
        }
    }

    /// The place of each vertex in its layer.
    pub fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.points.len()];
        for row in &self.rows {
            for (place, &vertex) in row.iter().enumerate() {
                places[vertex] = place;
            }
        }
        places
    }

    /// Sorts each layer by the mean place of its neighbours in the layer before.
    fn reorder(&mut self, upwards: bool) {
        let mut places = self.places();
        for step in 0..self.rows.len() {
            let (row, neighbours) =
                if upwards { (step, &self.below) } else { (self.rows.len() - 1 - step, &self.above) };
            self.rows[row].shared_sort_by_key(|&vertex| {
                let sum: usize =
                    neighbours[vertex].iter().map(|&other| PARTS_OF_A_PLACE * places[other]).sum();
                sum.checked_div(neighbours[vertex].len()).unwrap_or(PARTS_OF_A_PLACE * places[vertex])
            });
            for (place, &vertex) in self.rows[row].iter().enumerate() {
                places[vertex] = place;
            }
        }
    }

    fn crossings(&self) -> usize {
        let places = self.places();
        let mut count = 0;
        for row in &self.rows {
            // An edge crosses those that start to its left and end to its right.
            let mut ends = Vec::new();
            for &vertex in row {
                for &other in &self.above[vertex] {
                    count += ends.iter().filter(|&&end| end > places[other]).count();
                }
                ends.extend(self.above[vertex].iter().map(|&other| places[other]));
            }
        }
        count
    }
}
