//! The values of a graded axis as exact numbers, and exact numbers as text.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::number::{fixed_point, split_sign};
use super::parse_rational;
use crate::poset::GridAxis;

/// The value that lies below all others, whichever way its axis runs.
pub const MINUS_INFINITY: &str = "-inf";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Infinity {
    Plus,
    Minus,
}

/// `inf` in the spellings of C, Python, Julia, R, YAML and mathematics.
pub(super) fn infinity(word: &str) -> Option<Infinity> {
    if word.ends_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let (is_negative, rest) = split_sign(word);
    let is_infinite = ["inf", ".inf", "infinity", "∞"].iter().any(|name| rest.eq_ignore_ascii_case(name));
    is_infinite.then_some(if is_negative { Infinity::Minus } else { Infinity::Plus })
}

/// An axis as numbers. Only the values asked for are parsed, since an axis may have millions.
#[derive(Clone, Copy)]
pub struct AxisValues<'a>(pub &'a GridAxis);

impl AxisValues<'_> {
    /// `None` for −∞, which only the first value can be.
    pub fn at(self, index: usize) -> Option<RBig> {
        parse_rational(&self.0.value(index)).ok().map(|value| value.to_rational())
    }

    /// The place of the first finite value.
    pub fn first_finite(self) -> usize {
        usize::from(self.at(0).is_none())
    }

    /// The first and the last finite value, in the axis's order.
    pub fn ends(self) -> Option<(RBig, RBig)> {
        let last = self.at(self.0.length() - 1)?;
        Some((self.at(self.first_finite())?, last))
    }

    /// How many values come before `value` in the axis's order.
    pub fn count_before(self, value: &RBig) -> usize {
        let is_reversed = self.0.is_reversed();
        let (mut low, mut high) = (self.first_finite(), self.0.length());
        while low < high {
            let middle = low.midpoint(high);
            let is_before =
                self.at(middle).is_some_and(|own| if is_reversed { own > *value } else { own < *value });
            (low, high) = if is_before { (middle + 1, high) } else { (low, middle) };
        }
        low
    }

    /// How many decimals show three digits of the axis's range.
    pub fn telling_decimals(self) -> usize {
        let Some((first, last)) = self.ends().filter(|(first, last)| first != last) else { return 3 };
        usize::try_from(3 - magnitude(&(last - first))).unwrap_or(0)
    }

    /// Where each value lies between the first finite one, at 0, and the last, at `length`, which is
    /// at most 10¹². A place may be off by one. −∞ is put at 0.
    pub fn positions(self, length: u64) -> Vec<u64> {
        let Some((first, last)) = self.ends().filter(|(first, last)| first != last) else {
            return vec![0; self.0.length()];
        };
        let range = last - &first;
        // Sixteen digits of the range, so that machine integers serve for all but fractions.
        let decimals = 16 - magnitude(&range);
        let fixed = |index: usize| fixed_point(&self.0.value(index), decimals);
        let fixed_ends = fixed(self.first_finite()).zip(fixed(self.0.length() - 1));
        let position = |index: usize| match (fixed_ends, fixed(index)) {
            (Some((first, last)), Some(value)) => {
                ((value - first) * i128::from(length) / (last - first)) as u64
            }
            _ => {
                let exact = self.at(index).map(|value| (value - &first) / &range * RBig::from(length));
                exact.and_then(|position| u64::try_from(position.floor()).ok()).unwrap_or(0)
            }
        };
        let mut positions: Vec<u64> = (0..self.0.length()).map(position).collect();
        for index in 1..positions.len() {
            positions[index] = positions[index].max(positions[index - 1]);
        }
        positions
    }

    /// The values for a program that reads no fractions, and whether any had to be rounded. Rounded
    /// values have the digits of a double or more, and stay distinct.
    pub fn decimals(self) -> (Vec<String>, bool) {
        let mut texts: Vec<String> = (0..self.0.length()).map(|index| self.0.value(index)).collect();
        let mut is_rounded = false;
        let places = self.first_finite()..texts.len();
        for index in places.clone() {
            if texts[index].is_ascii() && !texts[index].contains('/') {
                continue;
            }
            let Some(value) = self.at(index) else { continue };
            texts[index] = exact_text(&value);
            if texts[index].contains('/') {
                is_rounded = true;
                let neighbours =
                    [index.wrapping_sub(1), index + 1].into_iter().filter(|i| places.contains(i));
                let gaps = neighbours.filter_map(|neighbour| self.at(neighbour)).map(|other| other - &value);
                let for_gaps = gaps.map(|gap| leading_zeros(&gap) + 2).max().unwrap_or(0);
                texts[index] = decimal_text(&value, for_gaps.max(leading_zeros(&value) + 17));
            }
        }
        (texts, is_rounded)
    }
}

/// How many zeros follow the decimal point of a non-zero `value` before its first digit.
fn leading_zeros(value: &RBig) -> usize {
    let reciprocal = (RBig::ONE / value).trunc();
    reciprocal.to_string().trim_start_matches('-').len() - 1
}

/// About the n with 10ⁿ⁻¹ ≤ |`value`| < 10ⁿ, for a non-zero value.
pub(super) fn magnitude(value: &RBig) -> i64 {
    value.trunc().to_string().trim_start_matches(['-', '0']).len() as i64 - leading_zeros(value) as i64
}

/// A decimal if that is exact, else a fraction.
pub fn exact_text(value: &RBig) -> String {
    let mut rest = value.denominator().clone();
    let digits = [2_u8, 5].map(|prime| rest.remove(&UBig::from(prime)).unwrap_or(0));
    if rest.is_one() { decimal_text(value, digits[0].max(digits[1])) } else { value.to_string() }
}

/// `value` rounded to `digits` decimals.
pub fn decimal_text(value: &RBig, digits: usize) -> String {
    let scaled = (value * RBig::from(UBig::from(10_u8).pow(digits))).round();
    format!("{}{}", if scaled < IBig::ZERO { "-" } else { "" }, with_point(&scaled.unsigned_abs(), digits))
}

/// `scaled` / 10^`digits`
pub(super) fn with_point(scaled: &UBig, digits: usize) -> String {
    let text = format!("{:0>width$}", scaled.to_string(), width = digits + 1);
    let (whole, fraction) = text.split_at(text.len() - digits);
    format!("{whole}{}{fraction}", if digits == 0 { "" } else { "." })
}
