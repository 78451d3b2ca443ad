//! The order relation, the same for every kind of poset and for its opposite.
//!
//! ↑ and ↓ are those of the paper's Definition 3.1, and the pre-joins those of
//! Notation 3.4.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Grid, GridAxis, Listed, Naming, Point};

#[derive(Debug)]
enum Storage {
    Grid(Grid),
    Listed(Listed),
}

/// A finite poset. It is cheap to clone, and shares its points with its opposite.
#[derive(Clone, Debug)]
pub struct Poset {
    storage: Arc<Storage>,
    reversed: bool,
}

/// An order-preserving map ζ: Z → P from a listed poset.
#[derive(Clone, Debug)]
pub struct PosetMap {
    pub domain: Poset,
    pub images: Vec<Point>,
}

impl PosetMap {
    pub fn image(&self, point: Point) -> Point {
        self.images[point.index()]
    }
}

impl From<Grid> for Poset {
    fn from(grid: Grid) -> Poset {
        Poset { storage: Arc::new(Storage::Grid(grid)), reversed: false }
    }
}

impl From<Listed> for Poset {
    fn from(listed: Listed) -> Poset {
        Poset { storage: Arc::new(Storage::Listed(listed)), reversed: false }
    }
}

impl Poset {
    pub fn opposite(&self) -> Poset {
        Poset { storage: self.storage.clone(), reversed: !self.reversed }
    }

    pub fn grid(&self) -> Option<&Grid> {
        match &*self.storage {
            Storage::Grid(grid) => Some(grid),
            Storage::Listed(_) => None,
        }
    }

    /// The grid, if it has at most two axes.
    pub fn plane(&self) -> Option<&Grid> {
        self.grid().filter(|grid| grid.axes().len() <= 2)
    }

    /// Translates, both ways, between this poset and its grid in the usual orientation.
    pub fn upright(&self, point: Point) -> Point {
        match self.grid() {
            Some(grid) if self.reversed => grid.mirrored(point),
            _ => point,
        }
    }

    /// The number of elements, saturating.
    pub fn size(&self) -> usize {
        match &*self.storage {
            Storage::Grid(grid) => usize::try_from(grid.size()).unwrap_or(usize::MAX),
            Storage::Listed(listed) => listed.names.len(),
        }
    }

    /// Whether elements go by their coordinates, having no names of their own.
    pub fn is_numeric(&self) -> bool {
        self.grid().is_some_and(|grid| !matches!(grid.naming(), Naming::Labels(_)))
    }

    pub fn names(&self, points: &[Point]) -> Vec<String> {
        points.iter().map(|&point| self.name(point)).collect()
    }

    pub fn name(&self, point: Point) -> String {
        match &*self.storage {
            Storage::Grid(grid) => grid.name(point),
            Storage::Listed(listed) => listed.names[point.index()].clone(),
        }
    }

    #[inline]
    pub fn leq(&self, low: Point, high: Point) -> bool {
        let (low, high) = if self.reversed { (high, low) } else { (low, high) };
        match &*self.storage {
            Storage::Grid(grid) => grid.leq(low, high),
            Storage::Listed(listed) => listed.leq(low.index(), high.index()),
        }
    }

    /// Whether `point` is in ↑`set`.
    #[inline]
    pub fn above_any(&self, set: &[Point], point: Point) -> bool {
        set.iter().rev().any(|&low| self.leq(low, point))
    }

    /// Whether `point` is in ↓`set`.
    #[inline]
    pub fn below_any(&self, set: &[Point], point: Point) -> bool {
        set.iter().rev().any(|&high| self.leq(point, high))
    }

    /// The place of `point` in a fixed linear extension. Smaller is called older.
    pub fn age(&self, point: Point) -> u128 {
        let age = match &*self.storage {
            Storage::Grid(_) => point.0,
            Storage::Listed(listed) => listed.age[point.index()] as u128,
        };
        if self.reversed { !age } else { age }
    }

    /// Whether it is a grid of grades, and not of counted places.
    pub fn is_graded(&self) -> bool {
        self.grid().is_some_and(|grid| matches!(grid.axes()[0], GridAxis::Graded { .. }))
    }

    /// The linear extension in which summands are looked for. Any is right; in the plane, x before y
    /// is the faster one on real data.
    pub fn search_age(&self, point: Point) -> u128 {
        let Some(grid) = self.plane() else { return self.age(point) };
        let coordinate = |axis: usize| grid.coordinate(self.upright(point), axis) as u128;
        coordinate(0) << 64 | coordinate(1)
    }

    /// The places of `grades`, in the order of [`Poset::search_age`].
    pub fn by_search_age(&self, grades: impl Iterator<Item = Point>) -> Vec<usize> {
        let mut order: Vec<(u128, usize)> = grades.map(|grade| self.search_age(grade)).zip(0..).collect();
        order.sort_unstable();
        order.into_iter().map(|(_, place)| place).collect()
    }

    /// All elements, oldest first. The caller has checked [`Poset::size`].
    pub fn points(&self) -> Vec<Point> {
        let mut points = match &*self.storage {
            Storage::Grid(grid) => grid.points(),
            Storage::Listed(listed) => listed.oldest_first.iter().copied().map(Point::listed).collect(),
        };
        if self.reversed {
            points.reverse();
        }
        points
    }

    /// ↑`starts`, oldest first. The caller has checked [`Poset::size`].
    pub fn points_above(&self, starts: &[Point]) -> Vec<Point> {
        let mut points = self.climb(starts, |_| true);
        points.sort_unstable_by_key(|&point| self.age(point));
        points
    }

    /// On a grid, the highest point that is below `point` and all younger points.
    pub fn floor_from(&self, point: Point) -> Option<Point> {
        let grid = self.grid()?;
        let last = grid.axes().len().checked_sub(1)?;
        // Age goes by the last coordinate first, so that is the only one that a younger point cannot lower.
        let height = grid.coordinate(self.upright(point), last);
        Some(self.upright(grid.with_coordinate(Point(0), last, height)))
    }

    /// The indices of ↓`point`, if this is a zigzag whose elements are listed along it.
    pub fn down_range(&self, point: Point) -> Option<Range<usize>> {
        match &*self.storage {
            Storage::Grid(_) => None,
            Storage::Listed(listed) => listed.range(point.index(), !self.reversed),
        }
    }

    /// For each element of a listed poset, the sum of the weights of the regions ↑start ∖ ↑ends that
    /// hold it. The ends are above the start. A grid gives nothing.
    pub fn tally(&self, regions: impl Iterator<Item = (Point, Vec<Point>, i64)>) -> Vec<(Point, i64)> {
        let Storage::Listed(listed) = &*self.storage else { return Vec::new() };
        let indices = |(start, ends, weight): (Point, Vec<Point>, i64)| {
            (start.index(), ends.into_iter().map(Point::index).collect(), weight)
        };
        (0..).map(Point::listed).zip(listed.tally(regions.map(indices), self.reversed)).collect()
    }

    pub fn upper_covers(&self, point: Point) -> Vec<Point> {
        match &*self.storage {
            Storage::Grid(grid) => {
                grid.upper_covers(self.upright(point)).into_iter().map(|p| self.upright(p)).collect()
            }
            Storage::Listed(listed) => {
                let covers = if self.reversed { &listed.lower_covers } else { &listed.upper_covers };
                covers[point.index()].iter().copied().map(Point::listed).collect()
            }
        }
    }

    pub fn lower_covers(&self, point: Point) -> Vec<Point> {
        self.opposite().upper_covers(point)
    }

    /// The arrows of the Hasse diagram, sorted. The caller has checked [`Poset::size`].
    pub fn arrows(&self) -> Vec<(Point, Point)> {
        let from = |point: Point| self.upper_covers(point).into_iter().map(move |cover| (point, cover));
        let mut arrows: Vec<_> = self.points().into_iter().flat_map(from).collect();
        arrows.sort_unstable();
        arrows
    }

    /// A chain of covers from `from` up to `to`, both included.
    pub fn path(&self, from: Point, to: Point) -> Vec<Point> {
        let next = |&point: &Point| self.upper_covers(point).into_iter().find(|&cover| self.leq(cover, to));
        std::iter::successors(Some(from), next).collect()
    }

    /// The points reached from `starts` along covers, going on only from those that pass `go_on`.
    pub(super) fn climb(&self, starts: &[Point], mut go_on: impl FnMut(Point) -> bool) -> Vec<Point> {
        let mut seen = FxHashSet::default();
        let mut reached: Vec<Point> = starts.iter().copied().filter(|&point| seen.insert(point)).collect();
        let mut next = 0;
        while let Some(&point) = reached.get(next) {
            if go_on(point) {
                reached.extend(self.upper_covers(point).into_iter().filter(|&cover| seen.insert(cover)));
            }
            next += 1;
        }
        reached
    }

    /// The least common upper bound, on a grid.
    #[inline]
    pub fn join(&self, first: Point, second: Point) -> Option<Point> {
        Some(self.upright(self.grid()?.join(self.upright(first), self.upright(second))))
    }

    /// The minimal common upper bounds, ∨′{`first`, `second`}, sorted.
    pub fn pre_joins(&self, first: Point, second: Point) -> Vec<Point> {
        let mut joins = Vec::new();
        self.for_each_pre_join(first, second, |join| joins.push(join));
        joins.sort_unstable();
        joins
    }

    #[inline]
    pub fn for_each_pre_join(&self, first: Point, second: Point, mut visit: impl FnMut(Point)) {
        match &*self.storage {
            Storage::Grid(grid) => visit(self.upright(grid.join(self.upright(first), self.upright(second)))),
            Storage::Listed(_) if self.leq(first, second) => visit(second),
            Storage::Listed(_) if self.leq(second, first) => visit(first),
            Storage::Listed(listed) => {
                for index in listed.meeting(first.index(), second.index(), self.reversed) {
                    visit(Point::listed(index));
                }
            }
        }
    }
}
