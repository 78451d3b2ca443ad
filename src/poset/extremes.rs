//! The minimal and maximal elements of sets that are given by their bounds.
//!
//! They give the paper's sc(⇑I) and sk(⇓I), and the sinks of an interval that the search finds.

use super::{Point, Poset, UpSet};

impl Poset {
    /// The minimal elements of a set, sorted.
    pub fn minimal(&self, points: impl IntoIterator<Item = Point>) -> Vec<Point> {
        let mut minimal = UpSet::of(self, points).minimal().to_vec();
        minimal.sort_unstable();
        minimal
    }

    pub fn maximal(&self, points: impl IntoIterator<Item = Point>) -> Vec<Point> {
        self.opposite().minimal(points)
    }

    /// The maximal elements of ↓`tops` ∖ ↑`floor`, sorted. `tops` is an antichain.
    pub fn maximal_outside(&self, tops: &[Point], floor: &[Point]) -> Vec<Point> {
        let Some(grid) = self.grid() else {
            let excluded = UpSet::of(self, floor.iter().copied());
            let reached = self.opposite().climb(tops, |point| excluded.contains(point));
            return self.maximal(reached.into_iter().filter(|&point| !excluded.contains(point)));
        };
        let upright = |points: &[Point]| points.iter().map(|&point| self.upright(point)).collect::<Vec<_>>();
        let mut corners = grid.maximal_outside(upright(tops), upright(floor));
        for corner in &mut corners {
            *corner = self.upright(*corner);
        }
        corners.sort_unstable();
        corners
    }

    /// The maximal elements of ↑`floor` ∖ ↑`ceiling`, sorted.
    pub(super) fn maximal_between(&self, floor: &[Point], ceiling: &[Point]) -> Vec<Point> {
        let Some(grid) = self.grid() else {
            let excluded = UpSet::of(self, ceiling.iter().copied());
            let inside = |point: Point| !excluded.contains(point);
            let is_top = |&point: &Point| inside(point) && !self.upper_covers(point).into_iter().any(inside);
            let mut tops: Vec<Point> = self.climb(floor, inside).into_iter().filter(is_top).collect();
            tops.sort_unstable();
            return tops;
        };
        let mut corners = self.maximal_outside(&[self.upright(grid.top())], ceiling);
        if let [source] = floor {
            corners.retain(|&corner| self.leq(*source, corner));
            return corners;
        }
        let included = UpSet::of(self, floor.iter().copied());
        corners.retain(|&corner| included.contains(corner));
        corners
    }
}
