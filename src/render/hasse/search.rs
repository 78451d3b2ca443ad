//! Looks for a drawing of a small poset in which every arrow is level or upright and none cross.
//!
//! Elements are placed one by one, each beside a neighbour. The cheapest drawing within a budget of
//! steps is kept: few rows, short arrows, and arrows that point right or up.

use crate::poset::{Point, Poset};
use crate::work::SharedSort;

const ELEMENTS: usize = 30;
const STEPS: usize = 6_000;

/// (x, y), with y counted downwards.
type GridSpot = (i32, i32);

struct Placing {
    /// For each element, its neighbours among the earlier ones, and whether the arrow comes from there.
    earlier: Vec<Vec<(usize, bool)>>,
    spots: Vec<GridSpot>,
    /// By elements, and by the middles of long arrows.
    taken: Vec<GridSpot>,
    best: Option<(i32, Vec<GridSpot>)>,
    steps: usize,
}

/// The (column, row) of each element.
pub fn straight_drawing(poset: &Poset) -> Option<Vec<(Point, (usize, usize))>> {
    if poset.size() > ELEMENTS || poset.points().iter().any(|&point| poset.neighbours(point).len() > 4) {
        return None;
    }
    let order = breadth_first(poset);
    let earlier = |(place, &point): (usize, &Point)| {
        let neighbours = poset.neighbours(point);
        let known = order[..place].iter().enumerate().filter(|(_, other)| neighbours.contains(other));
        known.map(|(index, &other)| (index, poset.leq(other, point))).collect()
    };
    let earlier = order.iter().enumerate().map(earlier).collect();
    let mut search = Placing { earlier, spots: Vec::new(), taken: Vec::new(), best: None, steps: 0 };
    search.extend(0);
    let (_, spots) = search.best?;
    let (left, top) = (spots.iter().map(|spot| spot.0).min()?, spots.iter().map(|spot| spot.1).min()?);
    Some(
        order
            .into_iter()
            .zip(spots)
            .map(|(point, (x, y))| (point, ((x - left) as usize, (y - top) as usize)))
            .collect(),
    )
}

/// Each component in turn, in the order of the file.
fn breadth_first(poset: &Poset) -> Vec<Point> {
    let mut starts = poset.points();
    let mut order = Vec::new();
    let mut next = 0;
    starts.shared_sort();
    for start in starts {
        if !order.contains(&start) {
            order.push(start);
        }
        while let Some(&point) = order.get(next) {
            let mut fresh = poset.neighbours(point);
            fresh.retain(|neighbour| !order.contains(neighbour));
            order.extend(fresh);
            next += 1;
        }
    }
    order
}

impl Placing {
    fn extend(&mut self, arrow_cost: i32) {
        let (highest, lowest) =
            self.spots.iter().fold((0, 0), |(high, low), spot| (high.min(spot.1), low.max(spot.1)));
        let cost = arrow_cost + 6 * (lowest - highest);
        self.steps += 1;
        if self.steps > STEPS || self.best.as_ref().is_some_and(|(best, _)| cost >= *best) {
            return;
        }
        let Some(neighbours) = self.earlier.get(self.spots.len()).cloned() else {
            self.best = Some((cost, self.spots.clone()));
            return;
        };
        for spot in self.options(neighbours.first().copied()) {
            let before = self.taken.len();
            if let Some(added) = self.join(spot, &neighbours) {
                self.spots.push(spot);
                self.extend(arrow_cost + added);
                self.spots.pop();
            }
            self.taken.truncate(before);
        }
    }

    /// Where the next element may go, the likeliest first.
    fn options(&self, neighbour: Option<(usize, bool)>) -> Vec<GridSpot> {
        let Some((index, is_below)) = neighbour else {
            // A new component starts to the right of all the others.
            return vec![(self.taken.iter().map(|spot| spot.0 + 1).max().unwrap_or(0), 0)];
        };
        let (x, y) = self.spots[index];
        let sign = if is_below { 1 } else { -1 };
        let steps = [(1, 0), (0, -1), (-1, 0), (0, 1), (2, 0), (0, -2), (-2, 0), (0, 2)];
        steps.into_iter().map(|(across, down)| (x + sign * across, y + sign * down)).collect()
    }

    /// Takes `spot` and the ways to its neighbours, and returns what those arrows cost.
    fn join(&mut self, spot: GridSpot, neighbours: &[(usize, bool)]) -> Option<i32> {
        let mut cost = 0;
        self.take(spot)?;
        for &(index, is_below) in neighbours {
            let (from, to) = if is_below { (self.spots[index], spot) } else { (spot, self.spots[index]) };
            let direction = ((to.0 - from.0).signum(), (to.1 - from.1).signum());
            let length = (to.0 - from.0).abs() + (to.1 - from.1).abs();
            cost += 4 * (length - 1)
                + match direction {
                    (1, 0) | (0, -1) => 0,
                    (0, 1) => 1,
                    (-1, 0) => 2,
                    _ => return None,
                };
            for step in 1..length {
                self.take((from.0 + step * direction.0, from.1 + step * direction.1))?;
            }
        }
        Some(cost)
    }

    fn take(&mut self, spot: GridSpot) -> Option<()> {
        (!self.taken.contains(&spot)).then(|| self.taken.push(spot))
    }
}
