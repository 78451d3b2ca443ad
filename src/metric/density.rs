//! RIVET's built-in functions on a metric space. Their values are rounded here, once; from then on they
//! are exact data like any other.
//!
//! `docs/filtrations.md` has the formulas.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::MetricSpace;
use crate::work::{self, WorkResult};

/// Without a parameter, r and σ are the 20th percentile of the distances, and p is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Density {
    /// The points within r, as a share of all such pairs.
    Ball(Option<RBig>),
    /// Σ exp(−d² / 2σ²), as a share of its total.
    Gaussian(Option<RBig>),
    /// (Σ dᵖ / n)^(1/p)
    Eccentricity(Option<RBig>),
}

/// Terms between 0 and 1 are summed in these units, so that their order cannot break a tie.
const UNITS: f64 = (1_u128 << 100) as f64;

fn orderless_sum(terms: impl Iterator<Item = f64>) -> f64 {
    terms.map(|term| (term * UNITS) as u128).sum::<u128>() as f64 / UNITS
}

/// The pairs are shared among the cores in this many parts.
const PARTS: usize = 32;

/// For each point, the [`orderless_sum`] of its terms with all points. The term of a pair is computed once.
fn symmetric_sums(size: usize, term: impl Fn([u32; 2]) -> f64 + Sync) -> WorkResult<Vec<f64>> {
    let parts = work::parallel_map(Some("estimating the density"), &Vec::from_iter(0..PARTS), |&part| {
        let mut sums = vec![0_u128; size];
        for high in (part..size).step_by(PARTS) {
            work::check()?;
            for low in 0..=high {
                let units = (term([high as u32, low as u32]) * UNITS) as u128;
                sums[high] += units;
                if low < high {
                    sums[low] += units;
                }
            }
        }
        Ok(sums)
    })?;
    Ok((0..size).map(|point| parts.iter().map(|sums| sums[point]).sum::<u128>() as f64 / UNITS).collect())
}

/// Each value as a share of their total.
fn shares(values: Vec<f64>) -> Vec<f64> {
    let total: f64 = values.iter().sum();
    values.into_iter().map(|value| value / total).collect()
}

impl Density {
    /// As `--function` spells it.
    pub fn name(&self) -> &'static str {
        match self {
            Density::Ball(_) => "balldensity",
            Density::Gaussian(_) => "gaussian",
            Density::Eccentricity(_) => "eccentricity",
        }
    }

    /// The value at each point, and the parameter used. A value may be infinite or not a number.
    pub fn values(&self, space: &MetricSpace) -> WorkResult<(Vec<f64>, f64)> {
        let length = space.rough_length();
        let points: Vec<u32> = (0..space.size() as u32).collect();
        let lengths = |point: u32| -> Vec<f64> {
            points.iter().map(|&other| length(&space.measure([point, other]))).collect()
        };
        let rough = |value: &RBig| value.to_f64().value();
        let scale = |given: &Option<RBig>| -> WorkResult<(UBig, f64)> {
            match given {
                Some(radius) => Ok((space.measure_within(&radius.sqr()), rough(radius))),
                None => space.twentieth_percentile().map(|measure| (measure.clone(), length(&measure))),
            }
        };
        match self {
            Density::Ball(radius) => {
                let (bound, radius) = scale(radius)?;
                let counts = space
                    .degrees(&bound.min(space.bound()))?
                    .into_iter()
                    .map(|others| (others + 1) as f64)
                    .collect();
                Ok((shares(counts), radius))
            }
            Density::Gaussian(width) => {
                let (_, width) = scale(width)?;
                let kernel = |distance: f64| {
                    if distance == 0.0 { 1.0 } else { (-(distance / width).powi(2) / 2.0).exp() }
                };
                let sums = symmetric_sums(space.size(), |pair| kernel(length(&space.measure(pair))))?;
                Ok((shares(sums), width))
            }
            Density::Eccentricity(power) => {
                let power = power.as_ref().map_or(1.0, rough);
                let mean = |&point: &u32| {
                    let lengths = lengths(point);
                    // With D the farthest, (Σ dᵖ / n)^(1/p) = D · (Σ (d/D)ᵖ / n)^(1/p), and d/D is at most 1.
                    let farthest = lengths.iter().copied().fold(0.0, f64::max);
                    let sum = orderless_sum(lengths.iter().map(|length| (length / farthest).powf(power)));
                    Ok(farthest * (sum / points.len() as f64).powf(power.recip()))
                };
                Ok((work::parallel_map(Some("measuring eccentricity"), &points, mean)?, power))
            }
        }
    }
}
