//! Up-sets that grow, and stay quick to ask however many minimal elements they have.
//! A down-set is an up-set of the opposite poset. Both are in the paper's Definition 3.1.

use rustc_hash::FxHashSet;

use super::{Point, Poset};

/// Up to this many minimal elements, looking at each is the fastest.
const FEW: usize = 8;
/// From this many on, the members in a listed poset are written out.
const MANY: usize = 48;

pub struct UpSet {
    poset: Poset,
    /// Oldest first. In the plane that is a staircase, from the bottom right.
    minimal: Vec<Point>,
    /// Empty unless they are written out.
    members: FxHashSet<Point>,
}

impl UpSet {
    pub fn empty(poset: &Poset) -> UpSet {
        UpSet { poset: poset.clone(), minimal: Vec::new(), members: FxHashSet::default() }
    }

    /// ↑`points`
    pub fn of(poset: &Poset, points: impl IntoIterator<Item = Point>) -> UpSet {
        UpSet::of_list(poset, points.into_iter().collect())
    }

    /// Apart from [`UpSet::of`], so that the sort is not compiled again for each caller.
    fn of_list(poset: &Poset, mut points: Vec<Point>) -> UpSet {
        points.sort_unstable_by_key(|&point| poset.age(point));
        let mut up_set = UpSet::empty(poset);
        for point in points {
            up_set.insert(point);
        }
        up_set
    }

    pub fn clear(&mut self) {
        self.minimal.clear();
        if !self.members.is_empty() {
            self.members = FxHashSet::default();
        }
    }

    /// The minimal elements, oldest first.
    pub fn minimal(&self) -> &[Point] {
        &self.minimal
    }

    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        if self.minimal.len() <= FEW {
            self.poset.above_any(&self.minimal, point)
        } else if self.members.is_empty() {
            self.minimal_below(point).is_some()
        } else {
            self.members.contains(&point)
        }
    }

    /// A minimal element that is ≤ `point`.
    pub fn minimal_below(&self, point: Point) -> Option<Point> {
        // Of the older steps of a staircase, the last reaches furthest to the left.
        let candidates = if self.poset.plane().is_some() { 1 } else { usize::MAX };
        let older = self.minimal[..self.place_of(point)].iter().rev();
        older.take(candidates).copied().find(|&low| self.poset.leq(low, point))
    }

    fn place_of(&self, point: Point) -> usize {
        let age = self.poset.age(point);
        self.minimal.partition_point(|&other| self.poset.age(other) <= age)
    }

    /// Adds ↑`point`.
    pub fn insert(&mut self, point: Point) {
        if self.contains(point) {
            return;
        }
        let place = self.place_of(point);
        let is_covered = |other: &Point| self.poset.leq(point, *other);
        if self.poset.plane().is_some() {
            let covered = self.minimal[place..].iter().take_while(|other| is_covered(other)).count();
            self.minimal.drain(place..place + covered);
        } else {
            self.minimal.extract_if(place.., |other| is_covered(other)).for_each(drop);
        }
        self.minimal.insert(place, point);
        if !self.members.is_empty() {
            self.write_out(vec![point]);
        } else if self.minimal.len() >= MANY && self.poset.grid().is_none() {
            self.write_out(self.minimal.clone());
        }
    }

    fn write_out(&mut self, mut pending: Vec<Point>) {
        while let Some(point) = pending.pop() {
            if self.members.insert(point) {
                pending.extend(self.poset.upper_covers(point));
            }
        }
    }
}
