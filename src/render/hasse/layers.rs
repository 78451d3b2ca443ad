//! Sorts a poset into layers, and orders each layer so that few arrows cross.

use rustc_hash::FxHashMap;

use crate::poset::{Point, Poset};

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
        let (mut level, mut degree_in) = (vec![0; points.len()], vec![0; points.len()]);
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

    /// Starts from depth-first orders, which keep components apart, and keeps the best after sweeps.
    fn order(&mut self, level: &[usize]) {
        let mut elements: Vec<usize> =
            (0..level.len()).filter(|&vertex| self.points[vertex].is_some()).collect();
        elements.sort_by_key(|&vertex| self.points[vertex]);
        let mut best: Option<(usize, Vec<Vec<usize>>)> = None;
        for _ in 0..if level.len() <= 40 { elements.len() } else { 1 } {
            self.rows.iter_mut().for_each(Vec::clear);
            let (mut seen, mut stack) =
                (vec![false; level.len()], elements.iter().rev().copied().collect::<Vec<_>>());
            while let Some(vertex) = stack.pop() {
                if !std::mem::replace(&mut seen[vertex], true) {
                    self.rows[level[vertex]].push(vertex);
                    stack.extend(self.above[vertex].iter().chain(&self.below[vertex]).rev());
                }
            }
            for sweep in 0..8 {
                let crossings = self.crossings();
                if best.as_ref().is_none_or(|(fewest, _)| crossings < *fewest) {
                    best = Some((crossings, self.rows.clone()));
                }
                self.sweep(sweep % 2 == 0);
            }
            elements.rotate_left(1);
        }
        self.rows = best.map(|(_, rows)| rows).unwrap_or_default();
    }

    /// The place of each vertex in its layer.
    pub fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.points.len()];
        self.rows
            .iter()
            .flat_map(|row| row.iter().enumerate())
            .for_each(|(place, &vertex)| places[vertex] = place);
        places
    }

    /// Sorts each layer by the mean place of its neighbours in the layer before.
    fn sweep(&mut self, upwards: bool) {
        let mut places = self.places();
        for step in 0..self.rows.len() {
            let (row, neighbours) =
                if upwards { (step, &self.below) } else { (self.rows.len() - 1 - step, &self.above) };
            self.rows[row].sort_by_key(|&vertex| {
                let sum: usize = neighbours[vertex].iter().map(|&other| 60 * places[other]).sum();
                sum.checked_div(neighbours[vertex].len()).unwrap_or(60 * places[vertex])
            });
            self.rows[row].iter().enumerate().for_each(|(place, &vertex)| places[vertex] = place);
        }
    }

    fn crossings(&self) -> usize {
        let places = self.places();
        let in_gap = |row: &Vec<usize>| {
            let (mut ends, mut count) = (Vec::new(), 0);
            for &vertex in row {
                let own = self.above[vertex].iter().map(|&other| places[other]);
                count += own
                    .clone()
                    .map(|end| ends.iter().filter(|&&earlier| earlier > end).count())
                    .sum::<usize>();
                ends.extend(own);
            }
            count
        };
        self.rows.iter().map(in_gap).sum()
    }
}
