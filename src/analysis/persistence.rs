//! How long a summand lasts: the longest diagonal step, with every axis scaled to the range of the
//! data, over which its map is not zero.
//!
//! If M(x → x + t) is not zero then some generator g ≤ x is still not zero at g + t. So it is enough to
//! follow each generator from its own grade. Persistence only orders the summands; it is measured in
//! whole units, and no grade is compared through it.

use crate::format::AxisValues;
use crate::indecomposable::Indexed;
use crate::linalg::{Echelon, Vector};
use crate::module::{Graded, Presentation, Space};
use crate::poset::{Grid, Interval, Point, Poset};
use crate::work::{self, SharedSort, WorkResult};

/// The position of each value of each axis of a grid, from 0 to [`Scale::RANGE`].
pub struct Scale {
    poset: Poset,
    pub positions: Vec<Vec<u64>>,
}

/// The longest diagonal step of a summand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lifetime {
    /// In units of which the range of an axis has [`Scale::RANGE`].
    pub persistence: u64,
    /// The generator that lasts longest, its grade, and the least grade above that with the relation that ends it.
    pub generator: usize,
    pub birth: Point,
    pub death: Option<Point>,
}

impl Scale {
    pub const RANGE: u64 = 1_000_000_000_000;

    /// `None` unless the poset is a grid of grades.
    pub(super) fn of(poset: &Poset) -> WorkResult<Option<Scale>> {
        let Some(grid) = poset.grid().filter(|_| poset.is_graded()) else {
            return Ok(None);
        };
        let positions =
            work::parallel_map(None, grid.axes(), |axis| Ok(AxisValues(axis).positions(Scale::RANGE)))?;
        Ok(Some(Scale { poset: poset.clone(), positions }))
    }

    fn grid(&self) -> &Grid {
        self.poset.grid().expect("a scale is made only for a grid")
    }

    pub(super) fn position(&self, point: Point) -> impl Iterator<Item = u64> {
        self.positions
            .iter()
            .enumerate()
            .map(move |(axis, positions)| positions[self.grid().coordinate(point, axis)])
    }

    /// The least t ≥ 0 with `to` ≤ `from` + t. Each axis asks for t ≥ toᵢ − fromᵢ, so it is the largest of those.
    fn step(&self, from: Point, to: Point) -> u64 {
        self.position(from)
            .zip(self.position(to))
            .map(|(from, to)| to.saturating_sub(from))
            .max()
            .unwrap_or(0)
    }

    /// The last point of the grid below `from` + `step`.
    fn after(&self, from: Point, step: u64) -> Point {
        let last =
            |(start, positions): (u64, &Vec<u64>)| positions.partition_point(|&own| own <= start + step) - 1;
        self.grid().point(self.position(from).zip(&self.positions).map(last))
    }

    /// What never dies lasts until the diagonal leaves the range of the data.
    fn lifetime(&self, generator: usize, birth: Point, death: Option<Point>) -> Lifetime {
        let until_the_edge =
            || self.position(birth).map(|position| Scale::RANGE - position).min().unwrap_or(0);
        let death = death.map(|death| self.poset.pre_joins(birth, death)[0]);
        Lifetime {
            persistence: death.map_or_else(until_the_edge, |death| self.step(birth, death)),
            generator,
            birth,
            death,
        }
    }

    pub fn of_interval(&self, interval: &Interval, dies_at: &[Point]) -> Lifetime {
        let of_source = |(generator, &source): (usize, &Point)| {
            let death = dies_at.iter().copied().min_by_key(|&dead| self.step(source, dead));
            self.lifetime(generator, source, death)
        };
        let lifetimes = interval.sources().iter().enumerate().map(of_source);
        lifetimes.max_by_key(|lifetime| lifetime.persistence).expect("an interval has a source")
    }

    /// For a module that is not zero, and whose generators are minimal.
    pub fn of_module(&self, presentation: &Presentation) -> WorkResult<Lifetime> {
        let indexed = Indexed::new(presentation.clone());
        let all = (0..presentation.generators.len()).collect();
        let at_the_top = Space::quotient(presentation.field, all, presentation.matrix().into_columns())?;
        let mut best = self.of_generator(presentation, 0)?;
        for (generator, &birth) in presentation.generators.iter().enumerate().skip(1) {
            let later =
                Graded { grade: self.after(birth, best.persistence), vector: Vector::unit(generator) };
            let own = if !at_the_top.class(generator).is_zero() {
                self.lifetime(generator, birth, None)
            } else if indexed.is_zero(&later)? {
                // Most generators are gone long before the best so far, which a look around them shows.
                continue;
            } else {
                self.of_generator(presentation, generator)?
            };
            if own.persistence > best.persistence {
                best = own;
            }
        }
        Ok(best)
    }

    /// The generator is zero at birth + t exactly when the relations up to there span it. So they are
    /// added in the order in which the diagonal passes them, until they do.
    fn of_generator(&self, presentation: &Presentation, generator: usize) -> WorkResult<Lifetime> {
        let birth = presentation.generators[generator];
        let mut relations: Vec<&Graded> = presentation.relations.iter().collect();
        relations.shared_sort_by_key(|relation| self.step(birth, relation.grade));
        let mut span = Echelon::new(presentation.field);
        let mut rest = Vector::unit(generator);
        let mut tag = Vector::ZERO;
        for relation in relations {
            work::check()?;
            span.insert(relation.vector.clone());
            span.reduce(&mut rest, &mut tag);
            if rest.is_zero() {
                return Ok(self.lifetime(generator, birth, Some(relation.grade)));
            }
        }
        Ok(self.lifetime(generator, birth, None))
    }
}
