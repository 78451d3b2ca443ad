//! Places for the vertices, as papers choose them: each arrow goes one column to the right, and each τ-orbit
//! keeps to a row, next to the orbits that it has arrows with.
//!
//! A third neighbour of an orbit shares its row, between its vertices. The rows are found by a bounded search.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::homological::ArQuiver;
use crate::work::SharedSort;

const STEPS: usize = 4_000;

/// What spoils a drawing, and how much.
const COST_OF_A_ROW: i64 = 2;
const COST_OF_LEVEL_ARROWS: i64 = 3;
const COST_OF_A_CROSSING: i64 = 10;
const COST_OF_STRANGERS_IN_A_ROW: i64 = 60;
const COST_OF_A_SKIPPED_ROW: i64 = 50;

pub struct Layout {
    /// The (column, row) of each vertex that is shown, from the top left.
    pub places: Vec<(usize, usize)>,
    pub columns: usize,
    /// The arrows that go one column to the right.
    pub arrows: Vec<(usize, usize)>,
    /// The others. There are some only if the orbits close up to a cycle, and the quiver is infinite.
    pub distant_arrows: Vec<(usize, usize)>,
}

#[derive(Clone, Default)]
struct Orbit {
    length: i64,
    /// Of its projective, once that is known.
    column: Option<i64>,
    /// For each neighbouring orbit, how many columns further its projective is.
    neighbours: BTreeMap<usize, i64>,
}

impl Orbit {
    /// Its first and last column.
    fn span(&self) -> (i64, i64) {
        let first = self.column.unwrap_or(0);
        (first, first + 2 * (self.length - 1))
    }
}

impl Layout {
    pub fn of(quiver: &ArQuiver) -> Layout {
        let vertices = &quiver.vertices[..quiver.shown];
        let mut orbits = vec![Orbit::default(); quiver.points.len()];
        for vertex in vertices {
            orbits[vertex.orbit].length += 1;
        }
        for (from, to) in quiver.arrows() {
            let (from, to) = (&vertices[from], &vertices[to]);
            let shift = 2 * (from.step as i64 - to.step as i64) + 1;
            orbits[from.orbit].neighbours.entry(to.orbit).or_insert(shift);
            orbits[to.orbit].neighbours.entry(from.orbit).or_insert(-shift);
        }
        let mut roots: Vec<usize> = (0..orbits.len()).filter(|&orbit| orbits[orbit].length > 0).collect();
        roots.shared_sort_by_key(|&orbit| Reverse((orbits[orbit].neighbours.len(), orbits[orbit].length)));

        let mut corners = vec![(0, 0); orbits.len()];
        let mut height = 0;
        for root in roots {
            if orbits[root].column.is_some() {
                continue;
            }
            orbits[root].column = Some(0);
            let tree = spanning_tree(&mut orbits, root, root);
            let rows = RowSearch::best(&orbits, &tree);
            let left = tree.iter().map(|&(orbit, _)| orbits[orbit].span().0).min().unwrap_or(0);
            let top = rows.iter().copied().min().unwrap_or(0) - height;
            for (&(orbit, _), row) in tree.iter().zip(rows) {
                corners[orbit] = ((orbits[orbit].span().0 - left) as usize, (row - top) as usize);
                height = height.max(row - top + 1);
            }
        }
        let places: Vec<(usize, usize)> =
            vertices.iter().map(|own| (corners[own.orbit].0 + 2 * own.step, corners[own.orbit].1)).collect();
        let (arrows, distant_arrows) =
            quiver.arrows().into_iter().partition(|&(from, to)| places[from].0 + 1 == places[to].0);
        let columns = places.iter().map(|(column, _)| column + 1).max().unwrap_or(0);
        Layout { places, columns, arrows, distant_arrows }
    }

    /// Cuts the columns into pieces of at most `most`, and at least two. Each starts with the last column of
    /// the one before, so that no arrow is cut.
    pub fn pieces(&self, most: usize) -> Vec<Range<usize>> {
        let gaps = self.columns.saturating_sub(1);
        let count = gaps.div_ceil(most.max(2) - 1).max(1);
        (0..count)
            .map(|piece| (piece * gaps).div_ceil(count)..((piece + 1) * gaps).div_ceil(count) + 1)
            .collect()
    }

    /// The vertices in these columns, and the rows that they take.
    pub fn within(&self, columns: &Range<usize>) -> (Vec<usize>, Range<usize>) {
        let vertices: Vec<usize> =
            (0..self.places.len()).filter(|&vertex| columns.contains(&self.places[vertex].0)).collect();
        let rows = vertices.iter().map(|&vertex| self.places[vertex].1);
        let rows = rows.clone().min().unwrap_or(0)..rows.max().map_or(0, |last| last + 1);
        (vertices, rows)
    }

    /// The pairs of X and τX with no vertex between them, where a dotted line can join them.
    pub fn dotted_lines(&self, quiver: &ArQuiver) -> Vec<(usize, usize)> {
        let mut taken = self.places.clone();
        taken.shared_sort();
        let mut pairs = quiver.translates();
        pairs.retain(|&(own, _)| taken.binary_search(&(self.places[own].0 - 1, self.places[own].1)).is_err());
        pairs
    }
}

/// The orbits reached from `orbit`, each with its parent, and the larger branches first. Gives them their columns.
fn spanning_tree(orbits: &mut [Orbit], orbit: usize, parent: usize) -> Vec<(usize, usize)> {
    let mut children = Vec::new();
    for (neighbour, shift) in orbits[orbit].neighbours.clone() {
        if orbits[neighbour].column.is_none() {
            orbits[neighbour].column = Some(orbits[orbit].span().0 + shift);
            children.push(neighbour);
        }
    }
    let mut branches: Vec<_> =
        children.into_iter().map(|child| spanning_tree(orbits, child, orbit)).collect();
    branches.shared_sort_by_key(|branch| Reverse((branch.len(), orbits[branch[0].0].length)));
    [vec![(orbit, parent)], branches.concat()].concat()
}

/// Places the orbits of a tree one by one, each near its parent, and keeps the cheapest outcome.
struct RowSearch<'a> {
    orbits: &'a [Orbit],
    tree: &'a [(usize, usize)],
    /// For each orbit of the tree, the place of its parent there.
    parents: Vec<usize>,
    rows: Vec<i64>,
    best: Option<(i64, Vec<i64>)>,
    steps: usize,
}

impl RowSearch<'_> {
    fn best(orbits: &[Orbit], tree: &[(usize, usize)]) -> Vec<i64> {
        let place_of =
            |&(_, parent): &(usize, usize)| tree.iter().position(|&(own, _)| own == parent).unwrap_or(0);
        let parents = tree.iter().map(place_of).collect();
        let mut search = RowSearch { orbits, tree, parents, rows: vec![0], best: None, steps: 0 };
        search.extend(0);
        search.best.expect("there is always a free row").1
    }

    fn extend(&mut self, cost: i64) {
        self.steps += 1;
        if self.best.as_ref().is_some_and(|(best, _)| cost >= *best || self.steps > STEPS) {
            return;
        }
        let next = self.rows.len();
        if next == self.tree.len() {
            self.best = Some((cost, self.rows.clone()));
            return;
        }
        let parent = self.rows[self.parents[next]];
        let priced = |row: i64| Some((self.cost(next, row)?, row));
        let mut options: Vec<(i64, i64)> =
            [parent - 1, parent + 1, parent].into_iter().filter_map(priced).collect();
        for direction in [-1, 1] {
            options.extend((2..).find_map(|distance| priced(parent + direction * distance)));
        }
        options.shared_sort_by_key(|&(added, _)| added);
        for (added, row) in options {
            self.rows.push(row);
            self.extend(cost + added);
            self.rows.pop();
        }
    }

    /// Of putting the orbit at `next` in `row`; `None` if two vertices would meet.
    fn cost(&self, next: usize, row: i64) -> Option<i64> {
        let orbit = |place: usize| &self.orbits[self.tree[place].0];
        let (first, last) = orbit(next).span();
        // The columns between which the arrows from an orbit to its parent run.
        let arrow_span = |place: usize| {
            let (own, parent) = (orbit(place).span(), orbit(self.parents[place]).span());
            (
                (own.0 - 1).max(parent.0 - 1).max(own.0.min(parent.0)),
                (own.1.min(parent.1) + 1).min(own.1.max(parent.1)),
            )
        };
        let parent_row = self.rows[self.parents[next]];
        let mut cost = match (row - parent_row).abs() {
            0 => COST_OF_LEVEL_ARROWS,
            distance => COST_OF_A_SKIPPED_ROW * (distance - 1),
        };
        if !self.rows.contains(&row) {
            cost += COST_OF_A_ROW;
        }
        for (place, &other_row) in self.rows.iter().enumerate() {
            let (other_first, other_last) = orbit(place).span();
            if other_row == row && first <= other_last + 1 && other_first <= last + 1 {
                if (first - other_first) % 2 == 0 {
                    return None;
                }
                if place != self.parents[next] {
                    cost += COST_OF_STRANGERS_IN_A_ROW;
                }
            }
            let other_rows = [other_row, self.rows[self.parents[place]]];
            if row != parent_row && (other_rows == [row, parent_row] || other_rows == [parent_row, row]) {
                let (own, other) = (arrow_span(next), arrow_span(place));
                cost += COST_OF_A_CROSSING * (own.1.min(other.1) - own.0.max(other.0)).max(0);
            }
        }
        Some(cost)
    }
}
