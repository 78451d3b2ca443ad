//! The two axes of a Rips bifiltration: a function or the degree, and the length.

use dashu_int::UBig;
use dashu_int::ops::{SquareRoot, UnsignedAbs};
use dashu_ratio::RBig;

use crate::format::axis::{AxisValues, exact_text, magnitude, with_point};
use crate::format::grades::{Ranking, binned};
use crate::poset::GridAxis;
use crate::rips::{Edges, MetricSpace};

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

/// The lengths by their ranks.
pub enum Lengths<'a> {
    Exact {
        space: &'a MetricSpace,
        pairs: Vec<[u32; 2]>,
        spellings: Option<&'a GridAxis>,
    },
    /// The squares of the ends of the bins.
    Binned(Vec<RBig>),
}

impl<'a> Lengths<'a> {
    /// With `bins`, replaces the length of each edge by its bin.
    pub fn of(
        space: &'a MetricSpace,
        edges: &mut Edges,
        spellings: Option<&'a GridAxis>,
        bins: usize,
    ) -> Lengths<'a> {
        let pairs = std::mem::take(&mut edges.pairs);
        let longest = space.square(&space.measure(pairs[pairs.len() - 1]));
        let Some(longest) = longest.filter(|_| (1..pairs.len()).contains(&bins)) else {
            return Lengths::Exact { space, pairs, spellings };
        };
        let end = |bin: usize| &longest * RBig::from_parts(bin.into(), bins.into()).sqr();
        let ends: Vec<RBig> = (1..=bins).map(end).collect();
        let ranks_within = |end: &RBig| {
            let bound = space.measure_within(end);
            pairs.partition_point(|&pair| space.measure(pair) <= bound) as u32
        };
        let counts: Vec<u32> = ends.iter().map(ranks_within).collect();
        for edge in &mut edges.edges {
            edge.length = counts.partition_point(|&count| count <= edge.length) as u32;
        }
        Lengths::Binned(ends)
    }

    pub fn count(&self) -> u32 {
        match self {
            Lengths::Exact { pairs, .. } => pairs.len() as u32,
            Lengths::Binned(ends) => ends.len() as u32,
        }
    }

    /// The axis of the lengths with these increasing `ranks`.
    pub fn axis(&self, ranks: &[u32]) -> GridAxis {
        let ranks = ranks.iter().map(|&rank| rank as usize);
        let values = match self {
            Lengths::Binned(ends) => root_texts(&ranks.map(|rank| ends[rank].clone()).collect::<Vec<_>>()),
            Lengths::Exact { space, pairs, spellings: None } => root_texts(
                &ranks.filter_map(|rank| space.square(&space.measure(pairs[rank]))).collect::<Vec<_>>(),
            ),
            Lengths::Exact { space, pairs, spellings: Some(spellings) } => ranks
                .map(|rank| spellings.value(usize::try_from(space.measure(pairs[rank])).unwrap_or(0)))
                .collect(),
        };
        GridAxis::Graded { values, is_reversed: false }
    }
}

/// The roots of increasing `squares`, with more digits wherever two would look alike.
fn root_texts(squares: &[RBig]) -> Vec<String> {
    let mut digits = vec![DIGITS; squares.len()];
    let mut texts: Vec<String> = squares.iter().map(|square| root_text(square, DIGITS)).collect();
    loop {
        let is_alike = |place: usize| without_zeros(&texts[place - 1]) == without_zeros(&texts[place]);
        let mut crowded: Vec<usize> =
            (1..texts.len()).filter(|&place| is_alike(place)).flat_map(|place| [place - 1, place]).collect();
        crowded.dedup();
        if crowded.is_empty() {
            return texts;
        }
        for place in crowded {
            digits[place] += 3;
            texts[place] = root_text(&squares[place], digits[place]);
        }
    }
}

fn without_zeros(decimal: &str) -> &str {
    if decimal.contains('.') { decimal.trim_end_matches('0').trim_end_matches('.') } else { decimal }
}

/// Exact if the root is a decimal with no more digits, and else rounded.
fn root_text(square: &RBig, digits: usize) -> String {
    if square.is_zero() {
        return "0".to_string();
    }
    let decimals = usize::try_from(digits as i64 - magnitude(square).div_euclid(2)).unwrap_or(0);
    let power = UBig::from(10_u8).pow(decimals);
    // Twice the scaled root, rounded down, tells which way to round.
    let scaled = square * (&power * 2_u8).sqr();
    let twice = scaled.floor().unsigned_abs().sqrt();
    if RBig::from(twice.sqr()) == scaled && (&twice % 2_u8) == 0 {
        return exact_text(&RBig::from_parts((twice / 2_u8).into(), power));
    }
    with_point(&((twice + 1_u8) / 2_u8), decimals)
}
