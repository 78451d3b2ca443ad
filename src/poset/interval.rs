//! Intervals: the non-empty, convex, connected subsets of a poset.
//!
//! The paper defines them, with sc(I) and sk(I), in Definition 2.3, and writes them as [sc(I), sk(I)]
//! in Definition 2.4. Its formula also needs sc(⇑I) and sk(⇓I), where ⇑I = ↑I ∖ I and
//! ⇓I = ↓I ∖ I.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Point, Poset, UpSet};

/// An interval, held by its minimal and its maximal elements, each sorted.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Interval {
    sources: Vec<Point>,
    sinks: Vec<Point>,
}

/// Why a description is not that of an interval.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    Empty,
    /// Two of the `role`s, "source" or "sink", with the first below the second.
    Comparable {
        role: &'static str,
        low: Point,
        high: Point,
    },
    SourceUnderNoSink(Point),
    SinkOverNoSource(Point),
    NotConvex {
        low: Point,
        missing: Point,
        high: Point,
    },
    Disconnected(Vec<Interval>),
}

impl Interval {
    /// For callers that know the two antichains to describe an interval.
    pub fn trusted(mut sources: Vec<Point>, mut sinks: Vec<Point>) -> Interval {
        for points in [&mut sources, &mut sinks] {
            points.sort_unstable();
            points.dedup();
            points.shrink_to_fit();
        }
        Interval { sources, sinks }
    }

    /// ↑`sources` ∖ ↑`dead`, which the caller knows to be an interval with these sources.
    pub fn from_birth_and_death(poset: &Poset, sources: Vec<Point>, dead: &[Point]) -> Interval {
        let sinks = poset.maximal_between(&sources, dead);
        Interval::trusted(sources, sinks)
    }

    /// The interval [`sources`, `sinks`].
    pub fn new(poset: &Poset, sources: Vec<Point>, sinks: Vec<Point>) -> Result<Interval, Flaw> {
        let interval = Interval::trusted(sources, sinks);
        for (role, points) in [("source", &interval.sources), ("sink", &interval.sinks)] {
            if poset.minimal(points.iter().copied()).len() == points.len() {
                continue;
            }
            for &low in points {
                if let Some(&high) = points.iter().find(|&&high| low != high && poset.leq(low, high)) {
                    return Err(Flaw::Comparable { role, low, high });
                }
            }
        }
        let (above, below) = (interval.above_sources(poset), interval.below_sinks(poset));
        if let Some(&source) = interval.sources.iter().find(|&&source| !below.contains(source)) {
            return Err(Flaw::SourceUnderNoSink(source));
        }
        if let Some(&sink) = interval.sinks.iter().find(|&&sink| !above.contains(sink)) {
            return Err(Flaw::SinkOverNoSource(sink));
        }
        match interval.components(poset) {
            components if components.is_empty() => Err(Flaw::Empty),
            components if components.len() > 1 => Err(Flaw::Disconnected(components)),
            _ => Ok(interval),
        }
    }

    /// The interval with exactly these elements.
    pub fn from_elements(poset: &Poset, elements: &BTreeSet<Point>) -> Result<Interval, Flaw> {
        let sinks = poset.maximal(elements.iter().copied());
        for &low in elements {
            for missing in poset.upper_covers(low).into_iter().filter(|cover| !elements.contains(cover)) {
                if let Some(&high) = sinks.iter().find(|&&sink| poset.leq(missing, sink)) {
                    return Err(Flaw::NotConvex { low, missing, high });
                }
            }
        }
        Interval::new(poset, poset.minimal(elements.iter().copied()), sinks)
    }

    /// The connected components of a convex set.
    pub fn components_of(poset: &Poset, elements: &[Point]) -> Vec<Interval> {
        let elements = || elements.iter().copied();
        Interval::trusted(poset.minimal(elements()), poset.maximal(elements())).components(poset)
    }

    fn above_sources(&self, poset: &Poset) -> UpSet {
        UpSet::of(poset, self.sources.iter().copied())
    }

    fn below_sinks(&self, poset: &Poset) -> UpSet {
        UpSet::of(&poset.opposite(), self.sinks.iter().copied())
    }

    /// Whether each source shares a sink with the next, as in the plane or along a zigzag.
    fn is_strung_together(&self, poset: &Poset) -> bool {
        let below = self.below_sinks(poset);
        let is_inside = |join: &Point| below.contains(*join);
        self.sources.windows(2).all(|pair| poset.pre_joins(pair[0], pair[1]).iter().any(is_inside))
    }

    fn components(&self, poset: &Poset) -> Vec<Interval> {
        if !self.sources.is_empty() && self.is_strung_together(poset) {
            return vec![self.clone()];
        }
        let (mut sources, mut sinks) = (self.sources.clone(), self.sinks.clone());
        let mut components = Vec::new();
        while !sources.is_empty() {
            // A component grows from one source: by the sinks above it, the sources below those, and so on.
            let (mut low, mut high) = (vec![sources.remove(0)], Vec::new());
            let mut next = 0;
            while let Some(&source) = low.get(next) {
                let reached: Vec<Point> = sinks.extract_if(.., |sink| poset.leq(source, *sink)).collect();
                low.extend(sources.extract_if(.., |other| poset.below_any(&reached, *other)));
                high.extend(reached);
                next += 1;
            }
            components.push(Interval::trusted(low, high));
        }
        components
    }

    /// sc(I)
    pub fn sources(&self) -> &[Point] {
        &self.sources
    }

    /// sk(I)
    pub fn sinks(&self) -> &[Point] {
        &self.sinks
    }

    /// The same set, as an interval of the opposite poset.
    pub fn opposite(&self) -> Interval {
        Interval { sources: self.sinks.clone(), sinks: self.sources.clone() }
    }

    pub fn contains(&self, poset: &Poset, point: Point) -> bool {
        poset.above_any(&self.sources, point) && poset.below_any(&self.sinks, point)
    }

    /// sc(⇑I), the sources of the proper up-set: where V_I dies.
    pub fn dies_at(&self, poset: &Poset) -> Vec<Point> {
        let Some(places) = self.places(poset) else {
            return poset.opposite().maximal_outside(&self.sources, &self.sinks);
        };
        // Along a zigzag, these are the neighbours past the two ends, where the arrow points outwards.
        let rises = |from: usize, to: usize| poset.leq(Point::listed(from), Point::listed(to));
        let mut dead = Vec::new();
        if places.start > 0 && rises(places.start, places.start - 1) {
            dead.push(Point::listed(places.start - 1));
        }
        if places.end < poset.size() && rises(places.end - 1, places.end) {
            dead.push(Point::listed(places.end));
        }
        dead
    }

    /// sk(⇓I), the sinks of the proper down-set.
    pub fn born_after(&self, poset: &Poset) -> Vec<Point> {
        self.opposite().dies_at(&poset.opposite())
    }

    /// The indices of the elements, if the poset is a zigzag whose elements are listed along it.
    pub fn places(&self, poset: &Poset) -> Option<Range<usize>> {
        let first = self.sources.first()?.min(self.sinks.first()?);
        let last = self.sources.last()?.max(self.sinks.last()?);
        let is_zigzag = poset.down_range(*first).is_some();
        is_zigzag.then(|| first.index()..last.index() + 1)
    }

    /// The elements, sorted; `None` when there are more than `limit`.
    pub fn elements(&self, poset: &Poset, limit: usize) -> Option<Vec<Point>> {
        let below = self.below_sinks(poset);
        let mut elements = Vec::new();
        poset.climb(&self.sources, |point| {
            let inside = elements.len() <= limit && below.contains(point);
            if inside {
                elements.push(point);
            }
            inside
        });
        elements.sort_unstable();
        (elements.len() <= limit).then_some(elements)
    }

    /// The pairs (source, sink) with source ≤ sink, as places in the two lists.
    pub fn comparable_pairs(&self, poset: &Poset) -> Vec<(usize, usize)> {
        let pairs = (0..self.sources.len()).flat_map(|a| (0..self.sinks.len()).map(move |b| (a, b)));
        pairs.filter(|&(a, b)| poset.leq(self.sources[a], self.sinks[b])).collect()
    }
}
