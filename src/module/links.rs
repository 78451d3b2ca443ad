//! The projective presentation ε₁ of an interval module. On the opposite poset it is π₁.

use crate::limits;
use crate::poset::{Interval, Point, Poset};
use crate::work::{Halt, Work};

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
}

/// The sources of an interval and the links among them: first sc₁(I), then sc(⇑I).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Skeleton {
    pub sources: Vec<Point>,
    pub links: Vec<Link>,
}

impl Skeleton {
    /// The paper's presentation: the short form on a 2D grid, with the first choice map.
    pub fn of(poset: &Poset, interval: &Interval) -> Work<Skeleton> {
        Ok(Skeleton::joined(poset, interval.sources())?.dying_at(poset, &interval.dies_at(poset), &mut 0))
    }

    /// Links at the pre-joins: of consecutive sources in the plane, of all pairs elsewhere.
    /// `sources` is a sorted antichain.
    pub fn joined(poset: &Poset, sources: &[Point]) -> Work<Skeleton> {
        Skeleton::linked(sources, poset.plane().is_some(), |first, second| poset.pre_joins(first, second))
    }

    /// Links each pair of sources, or only the consecutive ones, at the points that `meeting` gives.
    pub fn linked(
        sources: &[Point],
        consecutive: bool,
        meeting: impl Fn(Point, Point) -> Vec<Point>,
    ) -> Work<Skeleton> {
        let mut links = Vec::new();
        for plus in 0..sources.len() {
            for minus in (plus + 1..sources.len()).take(if consecutive { 1 } else { usize::MAX }) {
                let points = meeting(sources[plus], sources[minus]);
                links.extend(points.into_iter().map(|at| Link { at, plus, minus: Some(minus) }));
            }
            if links.len() > limits::LINKS {
                let reason = format!("an interval has more pre-joins than the limit of {}", limits::LINKS);
                return Err(Halt::OutOfReach(reason));
            }
        }
        Ok(Skeleton { sources: sources.to_vec(), links })
    }

    /// Adds a link for each point of `dead`. The choice map is read off `choice` digit by digit, and
    /// the digits that are not used stay in it.
    pub fn dying_at(mut self, poset: &Poset, dead: &[Point], choice: &mut usize) -> Skeleton {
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
