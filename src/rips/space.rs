//! A finite metric space whose distances are compared exactly.
//!
//! Each distance has a *measure*, a whole number that grows with it: for points the square of the distance
//! in units of their common denominator, and for a matrix its rank among the entries.
//!
//! See "Rips bifiltrations" in `docs/data.md`.

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use rayon::slice::ParallelSliceMut;

use super::Edge;
use crate::work::{self, WorkResult};

pub struct MetricSpace {
    size: usize,
    form: Distances,
}

enum Distances {
    Points {
        dimension: usize,
        /// In units of 1 / `denominator`; and the same in machine integers, if no sum of squares overflows.
        coordinates: Vec<IBig>,
        short: Option<Vec<i64>>,
        denominator: UBig,
    },
    Matrix {
        /// The lower triangle by rows, as places in `values`. A place past them is an infinite distance.
        ranks: Vec<u32>,
        values: Vec<RBig>,
    },
}

/// The leading bits of a measure, and two points at that distance.
type KeyedPair = (u64, [u32; 2]);

/// The edges up to some length, sorted, with lengths as ranks.
pub struct Edges {
    pub edges: Vec<Edge>,
    /// For each rank, two points at that distance. Rank 0 is the distance 0.
    pub pairs: Vec<[u32; 2]>,
}

impl MetricSpace {
    /// `coordinates` lists one point after the other. `None` if their common denominator has more than `bits`.
    pub fn of_points(dimension: usize, coordinates: &[RBig], bits: usize) -> Option<MetricSpace> {
        let mut denominator = UBig::ONE;
        for own in coordinates.iter().map(RBig::denominator) {
            denominator *= own / (&denominator).gcd(own);
            if denominator.bit_len() > bits {
                return None;
            }
        }
        let coordinates: Vec<IBig> =
            coordinates.iter().map(|value| (value * &denominator).into_parts().0).collect();
        // With coordinates below 2^room, a squared distance is below dimension · 2^(2·room + 2) ≤ 2¹²⁶.
        let room = 62 - dimension.ilog2() as usize / 2 - 1;
        let short = coordinates
            .iter()
            .map(|value| i64::try_from(value).ok().filter(|_| value.bit_len() <= room))
            .collect();
        Some(MetricSpace {
            size: coordinates.len() / dimension,
            form: Distances::Points { dimension, coordinates, short, denominator },
        })
    }

    /// `values` increase from 0.
    pub fn of_matrix(size: usize, ranks: Vec<u32>, values: Vec<RBig>) -> MetricSpace {
        MetricSpace { size, form: Distances::Matrix { ranks, values } }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn measure(&self, [first, second]: [u32; 2]) -> UBig {
        let (high, low) = (first.max(second) as usize, first.min(second) as usize);
        match &self.form {
            _ if high == low => UBig::ZERO,
            Distances::Matrix { ranks, .. } => ranks[high * (high - 1) / 2 + low].into(),
            Distances::Points { dimension, coordinates, short, .. } => {
                let axes = (0..*dimension).map(|axis| (high * dimension + axis, low * dimension + axis));
                match short {
                    Some(short) => {
                        axes.map(|(i, j)| u128::from(short[i].abs_diff(short[j])).pow(2)).sum::<u128>().into()
                    }
                    None => axes.map(|(i, j)| (&coordinates[i] - &coordinates[j]).unsigned_abs().sqr()).sum(),
                }
            }
        }
    }

    /// The square of the distance with this measure; `None` if that is infinite.
    pub fn square(&self, measure: &UBig) -> Option<RBig> {
        match &self.form {
            Distances::Points { denominator, .. } => {
                Some(RBig::from_parts(measure.clone().into(), denominator.sqr()))
            }
            Distances::Matrix { values, .. } => values.get(usize::try_from(measure).ok()?).map(RBig::sqr),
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

    /// For each point, how many others are within `bound`.
    pub fn degrees(&self, bound: &UBig) -> WorkResult<Vec<usize>> {
        let points: Vec<u32> = (0..self.size as u32).collect();
        work::parallel_map(Some("measuring distances"), &points, |&point| {
            let is_near = |&&other: &&u32| other != point && self.measure([point, other]) <= *bound;
            Ok(points.iter().filter(is_near).count())
        })
    }

    /// Each pair within `bound`, with the leading bits of its measure, and how many bits are cut off.
    fn keyed_pairs(&self, bound: &UBig) -> WorkResult<(Vec<KeyedPair>, usize)> {
        let cut = bound.bit_len().saturating_sub(64);
        let mut pairs = Vec::new();
        for high in 0..self.size as u32 {
            work::report("measuring distances", high as usize, self.size)?;
            for low in 0..high {
                let measure = self.measure([high, low]);
                if measure <= *bound {
                    pairs.push((u64::try_from(measure >> cut).unwrap_or(u64::MAX), [high, low]));
                }
            }
        }
        Ok((pairs, cut))
    }

    pub fn edges(&self, bound: &UBig) -> WorkResult<Edges> {
        let (mut keyed, cut) = self.keyed_pairs(bound)?;
        keyed.par_sort_unstable();
        let mut sorted = Edges { edges: Vec::with_capacity(keyed.len()), pairs: vec![[0, 0]] };
        let mut last_key = 0;
        for alike in keyed.chunk_by_mut(|first, second| first.0 == second.0) {
            if cut > 0 {
                alike.sort_by_cached_key(|(_, pair)| self.measure(*pair));
            }
            for &(key, pair) in &*alike {
                let last = sorted.pairs[sorted.pairs.len() - 1];
                // Equal keys are equal measures, unless bits were cut off.
                let is_longer = key != last_key || (cut > 0 && self.measure(pair) != self.measure(last));
                if is_longer {
                    sorted.pairs.push(pair);
                }
                last_key = key;
                sorted.edges.push(Edge::new(sorted.pairs.len() as u32 - 1, pair));
            }
        }
        Ok(sorted)
    }

    /// As in RIVET: the measure a fifth of the way along the finite distances, with one 0 added to them.
    pub fn twentieth_percentile(&self) -> WorkResult<UBig> {
        let (mut keyed, _) = self.keyed_pairs(&self.bound())?;
        keyed.push((0, [0, 0]));
        let place = keyed.len() / 5;
        let (_, &mut (key, _), _) = keyed.select_nth_unstable(place);
        let before = keyed.iter().filter(|(other, _)| *other < key).count();
        let mut alike: Vec<UBig> =
            keyed.iter().filter(|(other, _)| *other == key).map(|(_, pair)| self.measure(*pair)).collect();
        let (_, measure, _) = alike.select_nth_unstable(place - before);
        Ok(measure.clone())
    }
}
