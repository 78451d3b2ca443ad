//! The paper's necessary conditions for V_I to be a summand, each with a witness when it fails.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::linalg::Field;
use crate::module::{BettiSupports, Cokernel, Module, Presentation, Representation};
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, Work};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Criterion {
    Crt0,
    Crt1Rough,
    Crt1,
    Crt2,
    ZeroPairs,
}

impl Criterion {
    pub const ALL: [Criterion; 5] = [Self::Crt0, Self::Crt1Rough, Self::Crt1, Self::Crt2, Self::ZeroPairs];

    /// As `--filter` and JSON spell it.
    pub fn name(self) -> &'static str {
        ["crt0", "crt1-rough", "crt1", "crt2", "zp"][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["crt₀", "crt′₁", "crt₁", "crt₂", "zp"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// `point` is in supp top P_j(V_I) but not in supp top P_j(M), where j is `degree`. If `dual`, the
    /// same for soc Q^j.
    Unsupported { point: Point, degree: usize, dual: bool },
    /// M_{sink,source} = 0
    ZeroMap { source: Point, sink: Point },
}

/// How an interval fares under each criterion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict([Option<Failure>; 5]);

impl Verdict {
    pub fn failure(&self, criterion: Criterion) -> Option<Failure> {
        self.0[criterion as usize]
    }

    pub fn passes(&self, criterion: Criterion) -> bool {
        self.failure(criterion).is_none()
    }
}

/// What the criteria need to know about a module.
pub struct Criteria {
    field: Field,
    /// The poset with the supports of the resolution; the opposite one with those of the coresolution.
    pub(super) sides: [(Poset, BettiSupports); 2],
    /// For each b, the minimal a with M_{b,a} ≠ 0.
    reaching: FxHashMap<Point, Vec<Point>>,
}

/// The degree up to which resolutions are computed.
const DEPTH: usize = 2;

impl Criteria {
    /// `minimal` is a minimal presentation of the module of `maps`, and `dual` one of its dual.
    pub fn new(maps: &Representation, minimal: &Arc<Presentation>, dual: &Presentation) -> Work<Criteria> {
        let poset = &maps.poset;
        let sides = [
            (poset.clone(), BettiSupports::of(minimal, DEPTH)?),
            (dual.poset.clone(), BettiSupports::of(dual, DEPTH)?),
        ];
        // M_{b,a} ≠ 0 exactly when some generator below a survives to b.
        let support: Vec<Point> = maps.dimensions.keys().copied().collect();
        let module = Cokernel::new(minimal.clone());
        let reaching = work::parallel_map(Some("finding zero pairs"), &support, |&b| {
            let classes = module.classes(b)?;
            let surviving =
                minimal.generators.iter().zip(classes.iter()).filter(|(_, class)| !class.is_zero());
            Ok((b, poset.minimal(surviving.map(|(&grade, _)| grade))))
        })?;
        Ok(Criteria { field: maps.field(), sides, reaching: reaching.into_iter().collect() })
    }

    pub fn poset(&self) -> &Poset {
        &self.sides[0].0
    }

    /// supp top P_j(M), or if `dual` supp soc Q^j(M), for j = `degree` ≤ 2.
    pub fn support(&self, degree: usize, dual: bool) -> &BTreeSet<Point> {
        &self.sides[usize::from(dual)].1.0[degree]
    }

    /// Whether M_{`sink`,`source`} = 0, for `source` ≤ `sink`.
    pub fn is_zero_map(&self, source: Point, sink: Point) -> bool {
        !self.reaching.get(&sink).is_some_and(|grades| self.poset().above_any(grades, source))
    }

    pub fn judge(&self, interval: &Interval) -> Work<Verdict> {
        let intervals = [interval.clone(), interval.opposite()];
        let unsupported = |degree: usize, points: &dyn Fn(usize) -> Vec<Point>| {
            [false, true].into_iter().find_map(|dual| {
                let point = points(dual.into())
                    .into_iter()
                    .find(|point| !self.support(degree, dual).contains(point))?;
                Some(Failure::Unsupported { point, degree, dual })
            })
        };
        let crt0 = unsupported(0, &|side| intervals[side].sources().to_vec());
        let rough = crt0.or_else(|| unsupported(1, &|side| intervals[side].dies_at(&self.sides[side].0)));
        let (mut crt1, mut crt2) = (rough, rough);
        if rough.is_none() {
            let resolve = |side: usize| {
                let presentation = Presentation::of_intervals(
                    &self.sides[side].0,
                    self.field,
                    &[(intervals[side].clone(), 1)],
                )?;
                BettiSupports::of(&presentation.minimal()?, DEPTH)
            };
            let resolutions = [work::quietly(|| resolve(0))?, work::quietly(|| resolve(1))?];
            let exact = |degree: usize| {
                unsupported(degree, &|side| resolutions[side].0[degree].iter().copied().collect())
            };
            crt1 = exact(1);
            crt2 = crt1.or_else(|| exact(2));
        }
        let pairs = interval.comparable_pairs(self.poset()).into_iter();
        let zero_pair = pairs
            .map(|(a, b)| (interval.sources()[a], interval.sinks()[b]))
            .find(|&(a, b)| self.is_zero_map(a, b));
        Ok(Verdict([
            crt0,
            rough,
            crt1,
            crt2,
            zero_pair.map(|(source, sink)| Failure::ZeroMap { source, sink }),
        ]))
    }
}
