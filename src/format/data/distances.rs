//! The entries of a matrix or of a list of edges, as exact distances.

use std::borrow::Cow;

use dashu_int::ops::Abs;
use dashu_ratio::RBig;

use super::Sample;
use crate::format::axis::{AxisValues, exact_text};
use crate::format::table::Numbers;
use crate::format::{ParseResult, Problem};
use crate::limits;
use crate::metric::MetricSpace;
use crate::poset::GridAxis;

/// An error of up to the largest entry divided by this is taken for rounding.
const ROUNDING: u32 = 1_000_000_000;

/// The place of an infinite distance.
const FAR: u32 = u32::MAX;

pub(super) fn check_size(size: usize) -> ParseResult<()> {
    if size > limits::RIPS_POINTS {
        let what = format!("{size} points without coordinates are");
        return Err(Problem::past_limit(0, &what, limits::RIPS_POINTS));
    }
    Ok(())
}

pub(super) struct Distances {
    /// For each cell that was read, the place of its distance in `values`.
    pub places: Vec<u32>,
    /// Increasing from 0.
    values: Vec<RBig>,
    pub spellings: Vec<String>,
    /// The largest error that is taken for rounding.
    tolerance: RBig,
    /// Whether one has been.
    pub is_rounded: bool,
}

impl Distances {
    /// A correlation c stands for the distance 1 − c.
    pub fn read(numbers: &Numbers, cells: &[usize], are_correlations: bool) -> ParseResult<Distances> {
        let is_finite = |cell: &usize| are_correlations || !numbers.is_plus_infinity(*cell);
        let mut finite = Cow::Borrowed(cells);
        if !cells.iter().all(is_finite) {
            finite.to_mut().retain(is_finite);
        }
        let ranking = numbers.ranking(&finite, are_correlations)?;
        let refusal = |place: usize| {
            let own = ranking.places.iter().position(|&own| own as usize == place).unwrap_or(0);
            let cause = if are_correlations {
                "a correlation lies between -1 and 1"
            } else {
                "a distance cannot be negative"
            };
            numbers.problem(finite[own], cause)
        };
        let count = if finite.is_empty() { 0 } else { ranking.axis.length() };
        let value = |place: usize| AxisValues(&ranking.axis).at(place).ok_or_else(|| refusal(place));
        let mut values = (0..count).map(value).collect::<ParseResult<Vec<RBig>>>()?;
        let mut spellings: Vec<String> = (0..count).map(|place| ranking.axis.value(place)).collect();
        let mut largest = values.last().cloned().unwrap_or_default().abs();
        if are_correlations {
            largest = RBig::ONE;
            values = values.into_iter().map(|correlation| RBig::ONE - correlation).collect();
            spellings = values.iter().map(exact_text).collect();
        }
        let tolerance = largest / RBig::from(ROUNDING);
        if values.first().is_some_and(|least| *least < -&tolerance) {
            return Err(refusal(0));
        }
        if are_correlations && values.last().is_some_and(|greatest| *greatest > RBig::from(2) + &tolerance) {
            return Err(refusal(count - 1));
        }

        // The values up to 0 become one, which is the first.
        let is_rounded = values.first().is_some_and(|least| *least < RBig::ZERO);
        let zeros = values.partition_point(|value| *value <= RBig::ZERO);
        let zero = if zeros == 1 && !is_rounded { spellings[0].clone() } else { "0".to_string() };
        values.splice(..zeros, [RBig::ZERO]);
        spellings.splice(..zeros, [zero]);
        let mut places = ranking.places.iter().map(|place| (place + 1).saturating_sub(zeros as u32));
        let places = cells.iter().map(|cell| is_finite(cell).then(|| places.next()).flatten().unwrap_or(FAR));
        Ok(Distances { places: places.collect(), values, spellings, tolerance, is_rounded })
    }

    /// Whether two entries are the same but for rounding, which is then recorded.
    pub fn are_close(&mut self, first: &RBig, second: &RBig) -> bool {
        let is_close = (first - second).abs() <= self.tolerance;
        self.is_rounded |= is_close && first != second;
        is_close
    }

    /// The space of `size` points in which each of `pairs` has the distance of its cell. Others never join.
    pub fn into_sample(self, size: usize, pairs: impl Iterator<Item = [usize; 2]>) -> ParseResult<Sample> {
        check_size(size)?;
        let mut triangle = vec![FAR; size * (size - 1) / 2];
        for ([first, second], place) in pairs.zip(self.places) {
            let (high, low) = (first.max(second), first.min(second));
            triangle[high * (high - 1) / 2 + low] = place;
        }
        Ok(Sample {
            space: MetricSpace::of_matrix(size, triangle, self.values),
            function: None,
            picture: None,
            spellings: Some(GridAxis::Graded { values: self.spellings, is_reversed: false }),
            names: Vec::new(),
        })
    }
}
