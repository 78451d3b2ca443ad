//! The paper's necessary conditions for V_I to be a summand, each with the reason when it fails:
//! Notation 3.38, Lemma 3.46, Proposition 3.50 and Notation 3.52.
//!
//! A minimal resolution of a summand is a summand of the minimal resolution of M. So in each degree j
//! supp top P_j(V_I) lies in supp top P_j(M), and dually for supp soc Q^j; crt_i asks this for j ≤ i.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::supports::socle_supports;
use crate::linalg::{Field, Vector};
use crate::module::{BettiSupports, Cokernel, Dual, PersistenceModule, Presentation, Representation};
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, Lazy, WorkResult};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Criterion {
    Crt0,
    /// crt′₁
    Crt1Rough,
    /// crt_i for i ≥ 1. Each implies those before it.
    Crt(usize),
    ZeroPairs,
}

impl Criterion {
    /// Those that every verdict covers.
    pub const ALL: [Criterion; 5] =
        [Self::Crt0, Self::Crt1Rough, Self::Crt(1), Self::Crt(2), Self::ZeroPairs];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rejection {
    /// `point` is in supp top P_j(V_I) but not in supp top P_j(M), where j is `degree`. If `dual`, the
    /// same for soc Q^j.
    Unsupported { point: Point, degree: usize, dual: bool },
    /// M_{sink,source} = 0
    ZeroMap { source: Point, sink: Point },
}

/// How an interval fares under each criterion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// Of crt₀, or else of crt′₁.
    rough: Option<Rejection>,
    /// In the lowest degree from 1 to `depth` that has one.
    exact: Option<(usize, Rejection)>,
    zero_pair: Option<Rejection>,
    depth: usize,
}

impl Verdict {
    /// # Panics
    /// For a crt_i deeper than the interval was judged.
    pub fn failure(&self, criterion: Criterion) -> Option<Rejection> {
        match criterion {
            Criterion::Crt0 => {
                self.rough.filter(|failure| matches!(failure, Rejection::Unsupported { degree: 0, .. }))
            }
            Criterion::Crt1Rough => self.rough,
            Criterion::Crt(depth) => {
                assert!(depth <= self.depth, "judged only to degree {}", self.depth);
                match (self.rough, self.exact) {
                    (None, Some((degree, failure))) if degree <= depth => Some(failure),
                    (rough, _) => rough,
                }
            }
            Criterion::ZeroPairs => self.zero_pair,
        }
    }

    pub fn passes(&self, criterion: Criterion) -> bool {
        self.failure(criterion).is_none()
    }
}

/// supp top P_j, or if `dual` supp soc Q^j, of V_I and of M, for j = `degree`.
pub struct SupportPair {
    pub degree: usize,
    pub dual: bool,
    pub own: Vec<Point>,
    pub of_module: Vec<Point>,
}

/// What the criteria need to know about a module.
pub struct Criteria {
    field: Field,
    poset: Poset,
    opposite: Poset,
    /// Up to degree [`DEPTH`].
    start: Resolutions,
    origin: Origin,
    whole: Lazy<Resolutions>,
    /// For each b, the minimal a with M_{b,a} ≠ 0.
    reaching: FxHashMap<Point, Vec<Point>>,
}

/// The supports of a module's minimal projective resolution and minimal injective coresolution.
struct Resolutions {
    projective: BettiSupports,
    injective: BettiSupports,
}

impl Resolutions {
    /// supp top P_j, or if `dual` supp soc Q^j, for j = `degree`. Empty past the last degree that is known.
    fn support(&self, degree: usize, dual: bool) -> &BTreeSet<Point> {
        static EMPTY: BTreeSet<Point> = BTreeSet::new();
        let BettiSupports(by_degree) = if dual { &self.injective } else { &self.projective };
        by_degree.get(degree).unwrap_or(&EMPTY)
    }

    fn points(&self, degree: usize, dual: bool) -> Vec<Point> {
        self.support(degree, dual).iter().copied().collect()
    }

    /// The first of `points` that is not in the support.
    fn rejection(&self, degree: usize, dual: bool, points: &[Point]) -> Option<Rejection> {
        let support = self.support(degree, dual);
        let &point = points.iter().find(|point| !support.contains(point))?;
        Some(Rejection::Unsupported { point, degree, dual })
    }

    /// The lowest degree from 1 on in which a support of `own` is not within this one's.
    fn first_excess(&self, own: &Resolutions) -> Option<(usize, Rejection)> {
        for degree in 1..own.length() {
            for dual in [false, true] {
                if let Some(rejection) = self.rejection(degree, dual, &own.points(degree, dual)) {
                    return Some((degree, rejection));
                }
            }
        }
        None
    }

    /// How many degrees are known.
    fn length(&self) -> usize {
        self.projective.0.len().max(self.injective.0.len())
    }
}

/// From what the resolutions go on past [`DEPTH`], when that is asked for.
enum Origin {
    /// Minimal ones, of M and of its dual.
    Presentations {
        own: Arc<Presentation>,
        dual: Arc<Presentation>,
    },
    Maps(Arc<Representation>),
}

impl Origin {
    /// Up to degree `last`, or to their ends.
    fn resolutions(&self, last: usize) -> WorkResult<Resolutions> {
        let (projective, injective) = match self {
            Origin::Presentations { own, dual } => (resolved(own, last)?, resolved(dual, last)?),
            Origin::Maps(maps) => {
                (socle_supports(&Dual::new(&**maps), last)?, socle_supports(&**maps, last)?)
            }
        };
        Ok(Resolutions { projective, injective })
    }
}

/// The degree up to which resolutions are always computed.
const DEPTH: usize = 2;

impl Criteria {
    /// `minimal` is a minimal presentation of the module of `maps`, and `dual` one of its dual.
    pub fn new(
        maps: &Representation,
        minimal: &Arc<Presentation>,
        dual: &Presentation,
    ) -> WorkResult<Criteria> {
        let poset = &maps.poset;
        // M_{b,a} ≠ 0 exactly when some generator below a survives to b.
        let support: Vec<Point> = maps.dimensions.keys().copied().collect();
        let module = Cokernel::new(minimal.clone());
        let reaching = work::parallel_map(Some("finding zero pairs"), &support, |&b| {
            let classes = module.classes(b)?;
            let surviving =
                minimal.generators.iter().zip(classes.iter()).filter(|(_, class)| !class.is_zero());
            Ok((b, poset.minimal(surviving.map(|(&grade, _)| grade))))
        })?;
        let origin = Origin::Presentations { own: minimal.clone(), dual: Arc::new(dual.clone()) };
        Criteria::from_parts(maps, origin, reaching)
    }

    /// With no presentation of M, whose entries grow long where the maps are dense. It looks at every pair
    /// of elements, so it suits a small poset.
    pub fn from_maps(maps: &Arc<Representation>) -> WorkResult<Criteria> {
        let poset = &maps.poset;
        let support: Vec<Point> = maps.dimensions.keys().copied().collect();
        let reaching = work::parallel_map(Some("finding zero pairs"), &support, |&b| {
            let reaches = |&a: &Point| poset.leq(a, b) && !vanishes_along(maps, &poset.path(a, b));
            Ok((b, poset.minimal(support.iter().copied().filter(reaches))))
        })?;
        Criteria::from_parts(maps, Origin::Maps(maps.clone()), reaching)
    }

    fn from_parts(
        maps: &Representation,
        origin: Origin,
        reaching: Vec<(Point, Vec<Point>)>,
    ) -> WorkResult<Criteria> {
        Ok(Criteria {
            field: maps.field(),
            poset: maps.poset.clone(),
            opposite: maps.poset.opposite(),
            start: origin.resolutions(DEPTH)?,
            origin,
            whole: Lazy::default(),
            reaching: reaching.into_iter().collect(),
        })
    }

    pub fn poset(&self) -> &Poset {
        &self.poset
    }

    /// supp top P_j(M), or if `dual` supp soc Q^j(M), for j = `degree` ≤ 2.
    pub fn support(&self, degree: usize, dual: bool) -> &BTreeSet<Point> {
        debug_assert!(degree <= DEPTH);
        self.start.support(degree, dual)
    }

    /// Whether M_{`sink`,`source`} = 0, for `source` ≤ `sink`.
    pub fn is_zero_map(&self, source: Point, sink: Point) -> bool {
        !self.reaching.get(&sink).is_some_and(|grades| self.poset().above_any(grades, source))
    }

    /// zp(M): the a ≤ b in supp top M × supp soc M with M_{b,a} = 0, sorted.
    pub fn zero_pairs(&self) -> WorkResult<Vec<(Point, Point)>> {
        let mut pairs = Vec::new();
        for &a in self.support(0, false) {
            work::check()?;
            let above = self.support(0, true).iter().filter(|&&b| self.poset().leq(a, b));
            pairs.extend(above.filter(|&&b| self.is_zero_map(a, b)).map(|&b| (a, b)));
        }
        Ok(pairs)
    }

    fn whole_resolutions(&self) -> WorkResult<Arc<Resolutions>> {
        self.whole.get(|| self.origin.resolutions(usize::MAX))
    }

    /// Does all the work on M that judging by `filters` needs.
    pub fn prepare_for(&self, filters: &[Criterion]) -> WorkResult<()> {
        if depth_of(filters) > DEPTH {
            self.whole_resolutions()?;
        }
        Ok(())
    }

    fn interval_resolutions(&self, interval: &Interval, depth: usize) -> WorkResult<Resolutions> {
        let resolve = |poset: &Poset, interval: Interval| {
            work::quietly(|| {
                resolved(&Presentation::of_intervals(poset, self.field, &[(interval, 1)])?.minimal()?, depth)
            })
        };
        Ok(Resolutions {
            projective: resolve(&self.poset, interval.clone())?,
            injective: resolve(&self.opposite, interval.opposite())?,
        })
    }

    /// In each degree in which the resolution or the coresolution of V_I or of M has a term.
    pub fn support_pairs(&self, interval: &Interval) -> WorkResult<Vec<SupportPair>> {
        let (own, whole) = (self.interval_resolutions(interval, usize::MAX)?, self.whole_resolutions()?);
        let mut pairs = Vec::new();
        for degree in 0..own.length().max(whole.length()) {
            for dual in [false, true] {
                let (own, of_module) = (own.points(degree, dual), whole.points(degree, dual));
                if !own.is_empty() || !of_module.is_empty() {
                    pairs.push(SupportPair { degree, dual, own, of_module });
                }
            }
        }
        Ok(pairs)
    }

    /// By [`Criterion::ALL`].
    pub fn judge(&self, interval: &Interval) -> WorkResult<Verdict> {
        self.judge_for(interval, &[])
    }

    /// By [`Criterion::ALL`] and by `filters`.
    pub fn judge_for(&self, interval: &Interval, filters: &[Criterion]) -> WorkResult<Verdict> {
        let depth = depth_of(filters);
        let whole = if depth > DEPTH { Some(self.whole_resolutions()?) } else { None };
        let of_module = whole.as_deref().unwrap_or(&self.start);
        let poset = self.poset();
        let rough = of_module
            .rejection(0, false, interval.sources())
            .or_else(|| of_module.rejection(0, true, interval.sinks()))
            .or_else(|| of_module.rejection(1, false, &interval.dies_at(poset)))
            .or_else(|| of_module.rejection(1, true, &interval.born_after(poset)));
        let exact = match rough {
            Some(_) => None,
            None => of_module.first_excess(&self.interval_resolutions(interval, depth)?),
        };
        Ok(Verdict { rough, exact, zero_pair: self.zero_pair_of(interval), depth })
    }

    /// The first source a and sink b with a ≤ b and M_{b,a} = 0.
    fn zero_pair_of(&self, interval: &Interval) -> Option<Rejection> {
        for (a, b) in interval.comparable_pairs(self.poset()) {
            let (source, sink) = (interval.sources()[a], interval.sinks()[b]);
            if self.is_zero_map(source, sink) {
                return Some(Rejection::ZeroMap { source, sink });
            }
        }
        None
    }
}

/// Whether the composite along a chain of covers is zero. One vector that survives is enough to say no.
fn vanishes_along(maps: &Representation, path: &[Point]) -> bool {
    let survives = |mut vector: Vector| {
        for arrow in path.windows(2) {
            let Some(map) = maps.maps.get(&(arrow[0], arrow[1])) else { return false };
            vector = map.apply(maps.field, &vector);
            if vector.is_zero() {
                return false;
            }
        }
        true
    };
    !(0..maps.dimension_at(path[0])).map(Vector::unit).any(survives)
}

/// The degree up to which `filters` need the resolutions, and at least [`DEPTH`].
fn depth_of(filters: &[Criterion]) -> usize {
    let mut deepest = DEPTH;
    for filter in filters {
        if let Criterion::Crt(depth) = *filter {
            deepest = deepest.max(depth);
        }
    }
    deepest
}

/// The supports up to degree `last`, or to the end of the resolution, which on a finite poset comes.
fn resolved(minimal: &Presentation, last: usize) -> WorkResult<BettiSupports> {
    let mut depth = last.min(2 * DEPTH);
    loop {
        let supports = BettiSupports::of(minimal, depth)?;
        if depth == last || supports.0[depth].is_empty() {
            return Ok(supports);
        }
        depth = last.min(2 * depth);
    }
}
