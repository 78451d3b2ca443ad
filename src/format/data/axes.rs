//! The two axes of a bifiltration of data: a function or the degree, and the length or the radius.

use dashu_int::UBig;
use dashu_int::ops::{DivRem, SquareRootRem, UnsignedAbs};
use dashu_ratio::Relaxed;

use crate::format::axis::{AxisValues, with_point};
use crate::format::grades::{Ranking, binned};
use crate::metric::MetricSpace;
use crate::poset::GridAxis;
use crate::work::{self, WorkResult};

/// A value of a built-in function has this many significant digits, and a length at least as many.
const DIGITS: usize = 12;

/// A value of a built-in function, rounded for good. `None` unless it is finite.
pub fn rounded(value: f64) -> Option<String> {
    let nearest: f64 = format!("{value:.0$e}", DIGITS - 1).parse().ok()?;
    nearest.is_finite().then(|| nearest.to_string())
}

/// The degrees from `highest` down, and for each the least whole degree that reaches it.
pub fn degree_axis(highest: usize, bins: usize) -> (GridAxis, Vec<usize>) {
    let values = (0..=highest).rev().map(|degree| degree.to_string()).collect();
    let axis = GridAxis::Graded { values, is_reversed: true };
    let axis = binned(&Ranking { axis, places: Vec::new() }, bins).axis;
    let least = |index: usize| {
        AxisValues(&axis).at(index).and_then(|value| usize::try_from(value.ceil()).ok()).unwrap_or(0)
    };
    let degrees = (0..axis.length()).map(least).collect();
    (axis, degrees)
}

/// Increasing lengths, by their ranks. There may be millions, so each is worked out only when it is asked for.
pub struct Lengths<'a> {
    pub count: u32,
    square: Box<dyn Fn(u32) -> Relaxed + Sync + 'a>,
    /// How the file spells a length, if it gives them.
    spelling: Option<Box<dyn Fn(u32) -> String + 'a>>,
}

impl<'a> Lengths<'a> {
    pub fn of_squares(count: u32, square: impl Fn(u32) -> Relaxed + Sync + 'a) -> Lengths<'a> {
        Lengths { count, square: Box::new(square), spelling: None }
    }

    /// The finite distances of `pairs`. A matrix has `spellings` for its measures.
    pub fn of_pairs(
        space: &'a MetricSpace,
        pairs: &'a [[u32; 2]],
        spellings: Option<&'a GridAxis>,
    ) -> Lengths<'a> {
        let measure = move |rank: u32| space.measure(pairs[rank as usize]);
        let mut lengths = Lengths::of_squares(pairs.len() as u32, move |rank| {
            space.square(measure(rank)).unwrap_or_default()
        });
        if let Some(spellings) = spellings {
            lengths.spelling =
                Some(Box::new(move |rank| spellings.value(usize::try_from(measure(rank)).unwrap_or(0))));
        }
        lengths
    }

    /// How many have at most this square.
    pub fn count_within(&self, square: &Relaxed) -> u32 {
        let (mut low, mut high) = (0, self.count);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if (self.square)(middle) <= *square { (middle + 1, high) } else { (low, middle) };
        }
        low
    }

    /// Cuts the range into equal `bins`, if that makes fewer lengths. The lengths are then the ends of the
    /// bins, and each of `ranks` is replaced by its bin.
    pub fn coarsen<'b>(&mut self, bins: usize, ranks: impl Iterator<Item = &'b mut u32>) {
        if !(1..self.count as usize).contains(&bins) {
            return;
        }
        let longest = (self.square)(self.count - 1);
        let end = move |bin: u32| &longest * Relaxed::from_parts((bin + 1).into(), bins.into()).sqr();
        let counts: Vec<u32> = (0..bins as u32).map(|bin| self.count_within(&end(bin))).collect();
        for rank in ranks {
            *rank = counts.partition_point(|&count| count <= *rank) as u32;
        }
        *self = Lengths::of_squares(bins as u32, end);
    }

    /// The axis of the lengths with these increasing `ranks`.
    pub fn axis(&self, ranks: &[u32]) -> WorkResult<GridAxis> {
        let values = match &self.spelling {
            Some(spelling) => ranks.iter().map(|&rank| spelling(rank)).collect(),
            None => root_texts(ranks, &self.square)?,
        };
        Ok(GridAxis::Graded { values, is_reversed: false })
    }
}

/// The roots of increasing squares, with more digits wherever two would look alike.
fn root_texts(ranks: &[u32], square: &(dyn Fn(u32) -> Relaxed + Sync)) -> WorkResult<Vec<String>> {
    let mut digits = vec![DIGITS; ranks.len()];
    let mut texts =
        work::parallel_map(Some("writing lengths"), ranks, |&rank| Ok(root_text(&square(rank), DIGITS)))?;
    // The places whose text may be that of the place before.
    let mut open: Vec<usize> = (1..texts.len()).collect();
    while !open.is_empty() {
        work::check()?;
        open.retain(|&place| without_zeros(&texts[place - 1]) == without_zeros(&texts[place]));
        let mut crowded: Vec<usize> = open.iter().flat_map(|&place| [place - 1, place]).collect();
        crowded.dedup();
        for &place in &crowded {
            digits[place] += 3;
            texts[place] = root_text(&square(ranks[place]), digits[place]);
        }
        open = crowded
            .iter()
            .flat_map(|&place| [place, place + 1])
            .filter(|place| (1..texts.len()).contains(place))
            .collect();
        open.dedup();
    }
    Ok(texts)
}

fn without_zeros(decimal: &str) -> &str {
    if decimal.contains('.') { decimal.trim_end_matches('0').trim_end_matches('.') } else { decimal }
}

/// Exact if the root is a decimal with no more digits, and else rounded.
fn root_text(square: &Relaxed, digits: usize) -> String {
    if square.is_zero() {
        return "0".to_string();
    }
    let (numerator, denominator) = (square.numerator().unsigned_abs(), square.denominator());
    // The digits of the square before the point, or less the zeros after it.
    let length = |whole: UBig| whole.ilog(&UBig::from(10_u8)) as i64;
    let magnitude = if numerator >= *denominator {
        length(&numerator / denominator) + 1
    } else {
        -length(denominator / &numerator)
    };
    let decimals = usize::try_from(digits as i64 - magnitude.div_euclid(2)).unwrap_or(0);
    // Twice the scaled root, rounded down, tells which way to round.
    let (scaled, fraction) = ((numerator * UBig::from(100_u8).pow(decimals)) << 2).div_rem(denominator);
    let (twice, rest) = scaled.sqrt_rem();
    let is_exact = fraction.is_zero() && rest.is_zero() && (&twice % 2_u8) == 0;
    let text = with_point(&((twice + 1_u8) >> 1), decimals);
    if is_exact { without_zeros(&text).to_string() } else { text }
}
