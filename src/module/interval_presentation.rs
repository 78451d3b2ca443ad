//! The projective presentation ε₁ of an interval module. On the opposite poset it is π₁.
//!
//! The paper builds it in Proposition 3.18, from the pre-joins sc₁(I) and from sc(⇑I).
//! Its short form on a 2D grid is Proposition 3.31.

use rustc_hash::FxHashMap;

use crate::limits;
use crate::linalg::{Field, Vector};
use crate::poset::{Interval, Point, Poset, UpSet};
use crate::work::{self, Halt, Obstacle, SharedSort, WorkResult};

/// A relation of V_I at the point `at`: source `plus` equals source `minus`, or else is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub at: Point,
    pub plus: usize,
    pub minus: Option<usize>,
}

impl Link {
    /// The sources involved, each with whether it is negated.
    pub fn terms(self) -> impl Iterator<Item = (usize, bool)> {
        std::iter::once((self.plus, false)).chain(self.minus.map(|source| (source, true)))
    }

    /// `plus` − `minus`, among generators of which the sources are those from `first_source` on.
    pub fn relation(self, field: Field, first_source: usize) -> Vector {
        let terms = self.terms().map(|(source, negated)| (first_source + source, field.sign(negated.into())));
        Vector::sum(field, terms)
    }
}

/// The sources of an interval and the links among them: first sc₁(I), then sc(⇑I).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntervalPresentation {
    pub sources: Vec<Point>,
    pub links: Vec<Link>,
}

impl IntervalPresentation {
    /// The paper's presentation: the short form on a 2D grid, with the first choice map.
    pub fn of(poset: &Poset, interval: &Interval) -> WorkResult<IntervalPresentation> {
        Ok(IntervalPresentation::joined(poset, interval.sources())?.dying_at(
            poset,
            &interval.dies_at(poset),
            &mut 0,
        ))
    }

    /// A presentation with few links, where the paper's need not be shown.
    pub fn lean(poset: &Poset, interval: &Interval) -> WorkResult<IntervalPresentation> {
        Ok(IntervalPresentation::spanning(poset, interval.sources())?
            .ending_at(poset, &interval.dies_at(poset)))
    }

    /// Enough links to connect the sources below any point by links below that point. A pair that is
    /// connected so needs no link of its own. `sources` is a sorted antichain.
    pub fn spanning(poset: &Poset, sources: &[Point]) -> WorkResult<IntervalPresentation> {
        if sources.len() <= 2 || poset.plane().is_some() {
            return IntervalPresentation::joined(poset, sources);
        }
        let links = match poset.grid() {
            Some(_) => links_to_older(poset, sources)?,
            None => links_where_first_met(poset, sources)?,
        };
        Ok(IntervalPresentation { sources: sources.to_vec(), links })
    }

    /// Adds a link for each point of `dead`, from any source below it.
    pub fn ending_at(mut self, poset: &Poset, dead: &[Point]) -> IntervalPresentation {
        let alive = UpSet::of(poset, self.sources.iter().copied());
        for &at in dead {
            let source = alive.minimal_below(at).and_then(|source| self.sources.binary_search(&source).ok());
            self.links.push(Link { at, plus: source.expect("a dead point is above a source"), minus: None });
        }
        self
    }

    /// Links at the pre-joins: of consecutive sources in the plane, of all pairs elsewhere.
    /// `sources` is a sorted antichain.
    pub fn joined(poset: &Poset, sources: &[Point]) -> WorkResult<IntervalPresentation> {
        IntervalPresentation::linked(sources, poset.plane().is_some(), |first, second| {
            poset.pre_joins(first, second)
        })
    }

    /// Links each pair of sources, or only the consecutive ones, at the points that `meeting` gives.
    pub fn linked(
        sources: &[Point],
        consecutive: bool,
        meeting: impl Fn(Point, Point) -> Vec<Point>,
    ) -> WorkResult<IntervalPresentation> {
        let mut links = Vec::new();
        for plus in 0..sources.len() {
            let end = if consecutive { sources.len().min(plus + 2) } else { sources.len() };
            for minus in plus + 1..end {
                let points = meeting(sources[plus], sources[minus]);
                links.extend(points.into_iter().map(|at| Link { at, plus, minus: Some(minus) }));
            }
            if links.len() > limits::LINKS {
                return Err(Halt::OutOfReach(Obstacle::PreJoins));
            }
        }
        Ok(IntervalPresentation { sources: sources.to_vec(), links })
    }

    /// Adds a link for each point of `dead`. The choice map is read off `choice` digit by digit, and
    /// the digits that are not used stay in it.
    pub fn dying_at(mut self, poset: &Poset, dead: &[Point], choice: &mut usize) -> IntervalPresentation {
        for &at in dead {
            let mut below = (0..self.sources.len()).filter(|&source| poset.leq(self.sources[source], at));
            let count = below.clone().count();
            let plus = below.nth(*choice % count).expect("the remainder is below the count");
            *choice /= count;
            self.links.push(Link { at, plus, minus: None });
        }
        self
    }
}

/// On a grid: links each source to older ones, at the minimal points among its joins with them.
/// Then below any point, each source but the oldest has a link to an older one.
fn links_to_older(poset: &Poset, sources: &[Point]) -> WorkResult<Vec<Link>> {
    let mut by_age: Vec<usize> = (0..sources.len()).collect();
    by_age.shared_sort_by_key(|&source| poset.age(sources[source]));
    let mut links = Vec::new();
    let mut older: Vec<usize> = Vec::new();
    for new in by_age {
        work::check()?;
        let mut joins: Vec<(Point, usize)> =
            older.iter().filter_map(|&old| Some((poset.join(sources[old], sources[new])?, old))).collect();
        joins.shared_sort_by_key(|&(join, _)| poset.age(join));
        let mut linked = UpSet::empty(poset);
        for (at, old) in joins {
            if !linked.contains(at) {
                linked.insert(at);
                links.push(Link { at, plus: old.min(new), minus: Some(old.max(new)) });
            }
        }
        // Every later source s is above `floor_from(new)`. If new ≤ old ∨ that floor, then new ∨ s ≤ old ∨ s,
        // so the join with `old` is never needed again.
        let raised = |old: usize| poset.join(sources[old], poset.floor_from(sources[new])?);
        older.retain(|&old| !raised(old).is_some_and(|old| poset.leq(sources[new], old)));
        older.push(new);
    }
    Ok(links)
}

/// On any poset: going up, each point hands on the first source below it, and links the others
/// that its lower covers hand to it.
fn links_where_first_met(poset: &Poset, sources: &[Point]) -> WorkResult<Vec<Link>> {
    let mut first_below: FxHashMap<Point, usize> = sources.iter().copied().zip(0..).collect();
    let mut links = Vec::new();
    // For each pair of sources, the points at which it has a link.
    let mut linked: FxHashMap<(usize, usize), Vec<Point>> = FxHashMap::default();
    for at in poset.points_above(sources) {
        work::check()?;
        let mut met: Vec<usize> =
            poset.lower_covers(at).iter().filter_map(|lower| first_below.get(lower).copied()).collect();
        met.sort_unstable();
        let Some((&plus, others)) = met.split_first() else { continue };
        first_below.insert(at, plus);
        for &minus in others.iter().filter(|&&other| other != plus) {
            let earlier = linked.entry((plus, minus)).or_default();
            if !poset.above_any(earlier, at) {
                earlier.push(at);
                links.push(Link { at, plus, minus: Some(minus) });
            }
        }
    }
    Ok(links)
}
