//! Generalized ranks and signed multiplicities, after Asashiba, Gauthier and Liu, arXiv:2403.08308.
//!
//! See "Ranks" in `docs/mathematics.md`.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::{BlockMatrix, Candidates, Criteria, Criterion, MultiplicityMatrix};
use crate::limits;
use crate::module::{IntervalPresentation, PersistenceModule};
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, Halt, Obstacle, SharedSort, WorkResult};

/// The part of I to which M is restricted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Compression {
    /// All of I.
    #[default]
    Total,
    /// Its sources and sinks.
    SourceSink,
}

impl Compression {
    pub fn name(self) -> &'static str {
        match self {
            Compression::Total => "total",
            Compression::SourceSink => "source-sink",
        }
    }

    /// The multiplicity of V_I in the restriction: the formula there, where nothing lies outside I.
    pub fn rank(self, module: &dyn PersistenceModule, interval: &Interval) -> WorkResult<usize> {
        let poset = module.poset();
        let births = self.epsilon(poset, interval)?;
        let deaths = self.epsilon(&poset.opposite(), &interval.opposite())?;
        let g = MultiplicityMatrix::assemble(&births, &deaths, interval.comparable_pairs(poset)[0]);
        Ok(BlockMatrix::new(module, g)?.ranks()?.multiplicity())
    }

    /// The presentation of V_I on the restriction: two sources are linked at their pre-joins there.
    fn epsilon(self, poset: &Poset, interval: &Interval) -> WorkResult<IntervalPresentation> {
        let pre_joins = |first: Point, second: Point| {
            let mut bounds = match self {
                Compression::Total => poset.pre_joins(first, second),
                Compression::SourceSink => interval.sinks().to_vec(),
            };
            bounds
                .retain(|&at| poset.leq(first, at) && poset.leq(second, at) && interval.contains(poset, at));
            bounds
        };
        let consecutive = self == Compression::Total && poset.plane().is_some();
        IntervalPresentation::linked(interval.sources(), consecutive, pre_joins)
    }
}

/// The generalized rank and the signed multiplicity δ of every interval.
pub struct RankTable(FxHashMap<Interval, (usize, i64)>);

impl RankTable {
    pub fn new(
        criteria: &Criteria,
        module: &dyn PersistenceModule,
        compression: Compression,
    ) -> WorkResult<RankTable> {
        // An interval that fails zp has rank 0, and so has every larger one.
        let candidates = Candidates::new(criteria, &[Criterion::ZeroPairs]);
        if candidates.count(limits::RANKED_INTERVALS).is_none() {
            return Err(Halt::OutOfReach(Obstacle::RankedIntervals));
        }
        let mut intervals = Vec::new();
        candidates.for_each(|interval| {
            intervals.push(interval);
            ControlFlow::Continue(())
        });
        let poset = module.poset();
        let points = poset.points();
        let measured = work::parallel_map(Some("computing generalized ranks"), &intervals, |interval| {
            let mut members = FixedBitSet::with_capacity(points.len());
            members.extend((0..points.len()).filter(|&place| interval.contains(poset, points[place])));
            Ok((members, compression.rank(module, interval)?))
        })?;

        // Möbius inversion, from the largest interval down: rank(I) = Σ δ(J) over J ⊇ I.
        let mut rows: Vec<_> = intervals.into_iter().zip(measured).collect();
        rows.shared_sort_by_key(|(_, (members, _))| Reverse(members.count_ones(..)));
        let mut table = FxHashMap::default();
        let mut signed: Vec<(FixedBitSet, i64)> = Vec::new();
        for (interval, (members, rank)) in rows {
            work::check()?;
            let above: i64 =
                signed.iter().filter(|(larger, _)| members.is_subset(larger)).map(|(_, delta)| delta).sum();
            let delta = rank as i64 - above;
            if delta != 0 {
                signed.push((members, delta));
            }
            table.insert(interval, (rank, delta));
        }
        Ok(RankTable(table))
    }

    /// (generalized rank, δ)
    pub fn get(&self, interval: &Interval) -> (usize, i64) {
        self.0.get(interval).copied().unwrap_or_default()
    }

    /// The intervals with δ ≠ 0, sorted.
    pub fn signed(&self) -> Vec<(Interval, i64)> {
        let nonzero = self.0.iter().filter(|(_, (_, delta))| *delta != 0);
        let mut signed: Vec<_> = nonzero.map(|(interval, (_, delta))| (interval.clone(), *delta)).collect();
        signed.shared_sort();
        signed
    }
}
