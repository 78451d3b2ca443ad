//! Rational vectors as whole numbers over one denominator.
//!
//! The entries that elimination makes in one vector are minors over a common minor. Adding such
//! vectors entry by entry takes three long gcds for each entry. Here it takes a few for the vector.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::scalar::{Fraction, Scalar};
use crate::work;

/// A common denominator is worthwhile if it is at most this many times as long as the longest
/// single one, with [`SPARE_BITS`] added.
const MOST_GROWTH: usize = 3;
const SPARE_BITS: usize = 256;

pub struct Cleared {
    /// By increasing index.
    pub numerators: Vec<(usize, IBig)>,
    pub denominator: UBig,
}

impl Cleared {
    pub fn of(entries: &[(usize, Scalar)]) -> Cleared {
        let denominator = common_denominator(entries, usize::MAX).expect("no limit was set");
        Cleared::over(entries, denominator)
    }

    /// `None` if the denominators have so little in common that clearing them would be the slower way.
    pub fn if_worthwhile(entries: &[(usize, Scalar)]) -> Option<Cleared> {
        let longest = denominators(entries).map(BitTest::bit_len).max().unwrap_or(0);
        Some(Cleared::over(entries, common_denominator(entries, MOST_GROWTH * longest + SPARE_BITS)?))
    }

    fn over(entries: &[(usize, Scalar)], denominator: UBig) -> Cleared {
        let numerator = |value: &Scalar| match value {
            Scalar::Small(value) => IBig::from(*value) * &denominator,
            Scalar::Big(value) if value.denominator == denominator => value.numerator.clone(),
            Scalar::Big(value) => &value.numerator * (&denominator / &value.denominator),
        };
        let numerators = entries.iter().map(|(index, value)| (*index, numerator(value))).collect();
        Cleared { numerators, denominator }
    }

    /// Σ factor · vector; `None` unless that is worthwhile.
    ///
    /// With each vector as N/D, this is Σ (factor/D) · N. The numbers factor/D are cleared in turn, which
    /// leaves a sum of whole multiples of whole vectors.
    pub fn combination(terms: &[(&Scalar, &[(usize, Scalar)])]) -> Option<Cleared> {
        let (mut vectors, mut factors) = (Vec::new(), Vec::new());
        for (place, (factor, entries)) in terms.iter().enumerate() {
            let vector = Cleared::if_worthwhile(entries)?;
            let share = Scalar::from(Fraction { numerator: IBig::ONE, denominator: vector.denominator });
            factors.push((place, Scalar::ZERO.plus_product(factor, &share)));
            vectors.push(vector.numerators);
        }
        let factors = Cleared::if_worthwhile(&factors)?;
        let mut indices: Vec<usize> = vectors.iter().flatten().map(|(index, _)| *index).collect();
        indices.sort_unstable();
        indices.dedup();
        let mut sums: Vec<(usize, IBig)> = indices.into_iter().map(|index| (index, IBig::ZERO)).collect();
        for ((_, factor), vector) in factors.numerators.iter().zip(vectors) {
            let mut place = 0;
            for (index, value) in vector {
                place += sums[place..].partition_point(|(other, _)| *other < index);
                sums[place].1 += value * factor;
            }
        }
        sums.retain(|(_, sum)| !sum.is_zero());
        Some(Cleared { numerators: sums, denominator: factors.denominator })
    }

    pub fn dot(&self, other: &Cleared) -> Scalar {
        let mut sum = IBig::ZERO;
        for (index, value) in &self.numerators {
            if let Ok(place) = other.numerators.binary_search_by_key(index, |(index, _)| *index) {
                sum += value * &other.numerators[place].1;
            }
        }
        let result = Scalar::quotient(&sum, &(&self.denominator * &other.denominator));
        work::spend(result.excess() * self.numerators.len());
        result
    }

    /// The entries in lowest terms. No numerator may be zero.
    ///
    /// Whatever divides a numerator and the denominator D also divides g = gcd(∏ numerators, D).
    /// Once the factor common to all is gone g is mostly small, and gcds with it cost little.
    pub fn into_entries(mut self) -> Vec<(usize, Scalar)> {
        self.cancel_common_factor();
        let Cleared { numerators, denominator } = self;
        let mut product = UBig::ONE;
        if !denominator.is_one() {
            // A whole entry, such as a leading 1, would make g all of D.
            for (_, numerator) in &numerators {
                let rest = numerator.unsigned_abs() % &denominator;
                if !rest.is_zero() {
                    product = product * rest % &denominator;
                }
            }
        }
        let shared = product.gcd(&denominator);
        let lowest = |numerator: IBig| -> Scalar {
            let (whole, rest) = (&numerator).div_rem(&denominator);
            if rest.is_zero() {
                return Fraction { numerator: whole, denominator: UBig::ONE }.into();
            }
            let divisor = rest.unsigned_abs().gcd(&shared);
            Fraction { numerator: numerator / &divisor, denominator: &denominator / divisor }.into()
        };
        let entries: Vec<_> = numerators.into_iter().map(|(index, value)| (index, lowest(value))).collect();
        work::spend(entries.iter().map(|(_, value)| value.excess()).sum());
        entries
    }

    fn cancel_common_factor(&mut self) {
        let mut common = self.denominator.clone();
        for place in 0..self.numerators.len() {
            if common.is_one() {
                break;
            }
            let (mut quotient, rest) = (&self.numerators[place].1).div_rem(&common);
            if !rest.is_zero() {
                // The earlier numerators were divided by too much.
                let smaller = rest.unsigned_abs().gcd(&common);
                let surplus = &common / &smaller;
                for (_, earlier) in &mut self.numerators[..place] {
                    *earlier *= &surplus;
                }
                quotient = &self.numerators[place].1 / &smaller;
                common = smaller;
            }
            self.numerators[place].1 = quotient;
        }
        self.denominator /= common;
    }
}

fn denominators(entries: &[(usize, Scalar)]) -> impl Iterator<Item = &UBig> {
    entries.iter().filter_map(|(_, value)| match value {
        Scalar::Small(_) => None,
        Scalar::Big(value) => Some(&value.denominator),
    })
}

/// The least one, unless it has more than `most_bits`.
fn common_denominator(entries: &[(usize, Scalar)], most_bits: usize) -> Option<UBig> {
    let mut common = UBig::ONE;
    for denominator in denominators(entries) {
        let rest = &common % denominator;
        if !rest.is_zero() {
            common *= denominator / rest.gcd(denominator);
            if common.bit_len() > most_bits {
                return None;
            }
        }
    }
    Some(common)
}
