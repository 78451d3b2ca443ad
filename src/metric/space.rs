//! A finite metric space whose distances are compared exactly.
//!
//! Each distance has a *measure*, a whole number that grows with it: for points the square of the distance
//! in units of their common denominator, and for a matrix its rank among the entries. Most comparisons are
//! decided by a *rough measure*, a float, and the measure is computed only where that leaves a doubt.
//!
//! See "Floats" in `docs/filtrations.md`.

use std::ops::RangeInclusive;

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::{RBig, Relaxed};
use rayon::slice::ParallelSliceMut;

use super::Edge;
use super::coordinates::Coordinates;
use super::ranking::exact_ranks;
use crate::work::{self, WorkResult};

pub struct MetricSpace {
    size: usize,
    form: Distances,
}

enum Distances {
    /// In units of 1 / `denominator`.
    Points { coordinates: Coordinates, denominator: UBig },
    Matrix {
        /// The lower triangle by rows, as places in `values`. A place past them is an infinite distance.
        ranks: Vec<u32>,
        values: Vec<RBig>,
    },
}

/// Two points, after their rough measure.
type RoughPair = (f64, [u32; 2]);

/// Pairs of points, sorted, with their lengths as ranks.
pub struct Edges {
    pub edges: Vec<Edge>,
    /// For each rank, two points at that distance.
    pub pairs: Vec<[u32; 2]>,
}

impl MetricSpace {
    /// `coordinates` lists one point after the other. `None` if their common denominator has more than `bits`.
    pub fn of_points(dimension: usize, coordinates: &[RBig], bits: usize) -> Option<MetricSpace> {
        let mut denominator = UBig::ONE;
        for own in coordinates.iter().map(RBig::denominator) {
            if !(&denominator % own).is_zero() {
                denominator *= own / (&denominator).gcd(own);
            }
            if denominator.bit_len() > bits {
                return None;
            }
        }
        let scaled = coordinates.iter().map(|value| value.numerator() * (&denominator / value.denominator()));
        Some(MetricSpace::of_scaled_points(dimension, scaled.collect(), denominator))
    }

    /// `coordinates` lists one point after the other, in units of 1 / `denominator`. There is at least one.
    pub fn of_scaled_points(dimension: usize, coordinates: Vec<IBig>, denominator: UBig) -> MetricSpace {
        let coordinates = Coordinates::new(dimension, coordinates);
        MetricSpace { size: coordinates.size(), form: Distances::Points { coordinates, denominator } }
    }

    /// `values` increase from 0.
    pub fn of_matrix(size: usize, ranks: Vec<u32>, values: Vec<RBig>) -> MetricSpace {
        MetricSpace { size, form: Distances::Matrix { ranks, values } }
    }

    /// These points alone, in this order, with the same measures.
    pub fn select(&self, points: &[u32]) -> MetricSpace {
        let form = match &self.form {
            Distances::Points { coordinates, denominator } => Distances::Points {
                coordinates: coordinates.select(points),
                denominator: denominator.clone(),
            },
            Distances::Matrix { ranks, values } => {
                let row = |high: usize| (0..high).map(move |low| entry(ranks, [points[high], points[low]]));
                Distances::Matrix { ranks: (0..points.len()).flat_map(row).collect(), values: values.clone() }
            }
        };
        MetricSpace { size: points.len(), form }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// `None` for a matrix of distances.
    pub fn dimension(&self) -> Option<usize> {
        self.coordinates().map(|coordinates| coordinates.dimension)
    }

    pub(super) fn coordinates(&self) -> Option<&Coordinates> {
        self.points().map(|(coordinates, _)| coordinates)
    }

    /// The coordinates and their denominator.
    pub(super) fn points(&self) -> Option<(&Coordinates, &UBig)> {
        match &self.form {
            Distances::Points { coordinates, denominator } => Some((coordinates, denominator)),
            Distances::Matrix { .. } => None,
        }
    }

    pub fn measure(&self, pair: [u32; 2]) -> UBig {
        match &self.form {
            Distances::Points { coordinates, .. } => coordinates.square(pair),
            Distances::Matrix { ranks, .. } => entry(ranks, pair).into(),
        }
    }

    pub(super) fn rough_measure(&self, pair: [u32; 2]) -> f64 {
        match &self.form {
            Distances::Points { coordinates, .. } => coordinates.rough_square(pair),
            Distances::Matrix { ranks, .. } => entry(ranks, pair).into(),
        }
    }

    /// A rough measure outside this range compares with `rough` as the measures do.
    pub(super) fn doubt(&self, rough: f64) -> RangeInclusive<f64> {
        self.coordinates().map_or(rough..=rough, |coordinates| coordinates.doubt(rough))
    }

    /// The square of the distance with this measure; `None` if that is infinite.
    pub fn square(&self, measure: UBig) -> Option<Relaxed> {
        match &self.form {
            Distances::Points { denominator, .. } => {
                Some(Relaxed::from_parts(measure.into(), denominator.sqr()))
            }
            Distances::Matrix { values, .. } => {
                Some(values.get(usize::try_from(measure).ok()?)?.sqr().relax())
            }
        }
    }

    /// The distance with a given measure, roughly. Only the built-in functions may use this.
    pub(super) fn rough_length(&self) -> impl Fn(&UBig) -> f64 + Sync {
        let (unit, values): (f64, Vec<f64>) = match &self.form {
            Distances::Points { denominator, .. } => (denominator.to_f64().value(), Vec::new()),
            Distances::Matrix { values, .. } => {
                (1.0, values.iter().map(|value| value.to_f64().value()).collect())
            }
        };
        move |measure| match &self.form {
            Distances::Points { .. } => measure.to_f64().value().sqrt() / unit,
            Distances::Matrix { .. } => {
                let value = usize::try_from(measure).ok().and_then(|rank| values.get(rank));
                value.copied().unwrap_or(f64::INFINITY)
            }
        }
    }

    /// The largest measure of a distance whose square is at most `square`.
    pub fn measure_within(&self, square: &RBig) -> UBig {
        match &self.form {
            Distances::Points { denominator, .. } => (square * denominator.sqr()).floor().unsigned_abs(),
            Distances::Matrix { values, .. } => {
                (values.partition_point(|value| value.sqr() <= *square) - 1).into()
            }
        }
    }

    /// A measure that no finite distance exceeds.
    pub fn bound(&self) -> UBig {
        match &self.form {
            Distances::Matrix { values, .. } => (values.len() - 1).into(),
            // By the triangle inequality, twice the farthest distance from one point: four times its square.
            Distances::Points { .. } => {
                (0..self.size as u32).map(|point| self.measure([0, point])).max().unwrap_or_default() << 2
            }
        }
    }

    /// The pairs of `point` and one of the first `end` points whose measure is at most `bound`.
    fn pairs_within(&self, point: u32, end: u32, bound: &UBig) -> impl Iterator<Item = RoughPair> {
        let rough_bound = self.coordinates().map_or_else(|| bound.to_f64().value(), |own| own.roughly(bound));
        let doubt = self.doubt(rough_bound);
        let pairs = (0..end).map(move |other| (self.rough_measure([point, other]), [point, other]));
        pairs.filter(move |(rough, pair)| {
            if doubt.contains(rough) { self.measure(*pair) <= *bound } else { rough < doubt.start() }
        })
    }

    /// For each point, how many others are within `bound`, which is at most [`MetricSpace::bound`].
    pub fn degrees(&self, bound: &UBig) -> WorkResult<Vec<usize>> {
        let points: Vec<u32> = (0..self.size as u32).collect();
        work::parallel_map(Some("measuring distances"), &points, |&point| {
            Ok(self.pairs_within(point, self.size as u32, bound).count() - 1)
        })
    }

    /// Each pair of points within `bound`, and one pair at the distance 0.
    fn all_pairs_within(&self, bound: &UBig) -> WorkResult<Vec<RoughPair>> {
        let mut pairs = vec![(0.0, [0, 0])];
        for high in 0..self.size as u32 {
            work::report("measuring distances", high as usize, self.size)?;
            pairs.extend(self.pairs_within(high, high, bound));
        }
        Ok(pairs)
    }

    /// The edges within `bound`, which is at most [`MetricSpace::bound`]. Rank 0 is the distance 0.
    pub fn edges(&self, bound: &UBig) -> WorkResult<Edges> {
        let mut sorted = self.sorted(self.all_pairs_within(bound)?)?;
        sorted.edges.retain(|edge| edge.ends != [0, 0]);
        Ok(sorted)
    }

    /// The ranks of the distances of `pairs`, whose ends keep their order.
    pub fn rank(&self, pairs: &[[u32; 2]]) -> WorkResult<Edges> {
        self.sorted(pairs.iter().map(|&pair| (self.rough_measure(pair), pair)).collect())
    }

    fn sorted(&self, mut pairs: Vec<RoughPair>) -> WorkResult<Edges> {
        pairs.par_sort_unstable_by_key(|&(rough, pair)| (rough.to_bits(), pair));
        let is_exact = self.coordinates().is_none_or(Coordinates::has_exact_squares);
        let tie_breaker = |pair: &[u32; 2]| if is_exact { UBig::ZERO } else { self.measure(*pair) };
        let ranks = exact_ranks(&mut pairs, |(rough, _)| *self.doubt(*rough).end(), tie_breaker)?;
        let mut sorted = Edges { edges: Vec::with_capacity(pairs.len()), pairs: Vec::new() };
        for ((_, ends), length) in pairs.into_iter().zip(ranks) {
            if sorted.pairs.len() == length as usize {
                sorted.pairs.push(ends);
            }
            sorted.edges.push(Edge { length, ends });
        }
        Ok(sorted)
    }

    /// The pair that would be at `place` if `pairs` were sorted exactly.
    pub(super) fn select_pair(&self, mut pairs: Vec<RoughPair>, place: usize) -> [u32; 2] {
        let (_, &mut (rough, _), _) = pairs.select_nth_unstable_by_key(place, |(rough, _)| rough.to_bits());
        let doubt = self.doubt(rough);
        let before = pairs.iter().filter(|(other, _)| other < doubt.start()).count();
        pairs.retain(|(other, _)| doubt.contains(other));
        if pairs.len() > 1 {
            pairs.sort_by_cached_key(|(_, pair)| self.measure(*pair));
        }
        pairs[place - before].1
    }

    /// As in RIVET: the measure a fifth of the way along the finite distances, with one 0 added to them.
    pub fn twentieth_percentile(&self) -> WorkResult<UBig> {
        let pairs = self.all_pairs_within(&self.bound())?;
        let place = pairs.len() / 5;
        Ok(self.measure(self.select_pair(pairs, place)))
    }
}

fn entry(lower_triangle: &[u32], [first, second]: [u32; 2]) -> u32 {
    let (high, low) = (first.max(second) as usize, first.min(second) as usize);
    if high == low { 0 } else { lower_triangle[high * (high - 1) / 2 + low] }
}
