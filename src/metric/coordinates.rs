//! The coordinates of a cloud: exactly, as whole numbers, and roughly, as floats with a known error.
//!
//! See "Floats" in `docs/filtrations.md`.

use std::ops::RangeInclusive;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// The bits of a float's mantissa.
const MANTISSA: usize = f64::MANTISSA_DIGITS as usize;

/// One point after the other, moved so that the first is the origin.
pub struct Coordinates {
    pub dimension: usize,
    exact: Vec<IBig>,
    /// The same in machine integers, if each has fewer than 2 · [`half_bits`].
    short: Option<Vec<i128>>,
    /// `exact` / 2^`bits`, which lies between −1 and 1.
    rough: Vec<f64>,
    bits: usize,
}

/// So many products of two numbers of this many bits add up to less than 2¹²⁸.
fn half_bits(dimension: usize) -> usize {
    (127 - dimension.ilog2() as usize) / 2
}

/// `value` / 2^`bits` to the nearest float, or within 2⁻⁹⁰⁰ of it. `value` has at most that many bits, or a few more.
fn scaled_down(value: &IBig, bits: usize) -> f64 {
    let cut = bits.saturating_sub(900);
    let power = f64::from_bits((1023 - (bits - cut) as u64) << 52);
    (value >> cut).to_f64().value() * power
}

impl Coordinates {
    pub fn new(dimension: usize, mut exact: Vec<IBig>) -> Coordinates {
        let origin = exact[..dimension].to_vec();
        for (value, own) in exact.iter_mut().zip(origin.iter().cycle()) {
            *value -= own;
        }
        let bits = exact.iter().map(|value| value.unsigned_abs().bit_len()).max().unwrap_or(0);
        let short = (bits < 2 * half_bits(dimension))
            .then(|| exact.iter().filter_map(|value| i128::try_from(value).ok()).collect());
        let rough = exact.iter().map(|value| scaled_down(value, bits)).collect();
        Coordinates { dimension, exact, short, rough, bits }
    }

    pub fn size(&self) -> usize {
        self.exact.len() / self.dimension
    }

    /// These points alone, in this order. There is at least one.
    pub fn select(&self, points: &[u32]) -> Coordinates {
        Coordinates::new(
            self.dimension,
            points.iter().flat_map(|&point| self.exact(point)).cloned().collect(),
        )
    }

    fn row<'a, T>(&self, all: &'a [T], point: u32) -> &'a [T] {
        &all[point as usize * self.dimension..][..self.dimension]
    }

    #[inline]
    pub fn exact(&self, point: u32) -> &[IBig] {
        self.row(&self.exact, point)
    }

    #[inline]
    pub fn rough(&self, point: u32) -> &[f64] {
        self.row(&self.rough, point)
    }

    /// The square of the distance.
    pub fn square(&self, [first, second]: [u32; 2]) -> UBig {
        let Some(short) = &self.short else {
            let pairs = self.exact(first).iter().zip(self.exact(second));
            return pairs.map(|(own, other)| (own - other).unsigned_abs().sqr()).sum();
        };
        let pairs = self.row(short, first).iter().zip(self.row(short, second));
        let differences = pairs.map(|(own, other)| own.abs_diff(*other));
        let product = |first: u64, second: u64| u128::from(first) * u128::from(second);
        let half = half_bits(self.dimension);
        if self.bits < half {
            return differences.map(|whole| product(whole as u64, whole as u64)).sum::<u128>().into();
        }
        // (2ʰ·high + low)² = 2²ʰ·high² + 2ʰ⁺¹·high·low + low², and each of the three sums fits.
        let (mut highs, mut mixed, mut lows) = (0, 0, 0);
        for whole in differences {
            let (high, low) = ((whole >> half) as u64, whole as u64 & ((1 << half) - 1));
            highs += product(high, high);
            mixed += product(high, low);
            lows += product(low, low);
        }
        (UBig::from(highs) << (2 * half)) + (UBig::from(mixed) << (half + 1)) + lows
    }

    /// About [`Coordinates::square`] / 4^`bits`. It is at least the rounded square on any one axis.
    #[inline]
    pub fn rough_square(&self, [first, second]: [u32; 2]) -> f64 {
        let (first, second) = (self.rough(first).chunks_exact(4), self.rough(second).chunks_exact(4));
        let square = |own: f64, other: f64| (own - other) * (own - other);
        let rest = first.remainder().iter().zip(second.remainder());
        let rest: f64 = rest.map(|(&own, &other)| square(own, other)).sum();
        // Four sums side by side let the processor work on several axes at once.
        let mut sums = [0.0; 4];
        for (own, other) in first.zip(second) {
            for lane in 0..4 {
                sums[lane] += square(own[lane], other[lane]);
            }
        }
        rest + sums.iter().sum::<f64>()
    }

    /// An exact square in the units of [`Coordinates::rough_square`].
    pub fn roughly(&self, square: &UBig) -> f64 {
        scaled_down(&square.clone().into(), 2 * self.bits)
    }

    /// Whether no rough coordinate is rounded at all.
    #[inline]
    pub fn are_exact(&self) -> bool {
        self.bits <= MANTISSA
    }

    /// Whether no rough square is rounded at all.
    pub fn has_exact_squares(&self) -> bool {
        2 * (self.bits + 1) + (self.dimension.ilog2() as usize) < MANTISSA
    }

    /// A rough square outside this range compares with `square` as the exact ones do.
    ///
    /// With u = 2⁻⁵³ and n axes, rounding the coordinates moves a distance by at most 2u√n, and rounding the
    /// sum changes it by a factor within (n + 2)u of 1. Both distances err, and the margin is four times that.
    pub fn doubt(&self, square: f64) -> RangeInclusive<f64> {
        if self.has_exact_squares() {
            return square..=square;
        }
        let (length, axes) = (square.sqrt(), self.dimension as f64);
        let margin = 4.0 * f64::EPSILON * (2.0 * axes.sqrt() + (axes + 2.0) * length);
        let (low, high) = ((length - margin).max(0.0), length + margin);
        low * low..=high * high
    }
}
