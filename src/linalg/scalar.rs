//! Rational numbers of any size, with machine integers as the fast case.

use std::borrow::Cow;
use std::fmt;

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::work;

/// An exact rational. An element of F_p is its representative in 0 … p−1.
/// A [`super::Field`] does the arithmetic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scalar {
    Small(i64),
    /// Never an integer that fits `Small`, so that equal numbers compare equal.
    Big(Box<Fraction>),
}

/// In lowest terms. An [`RBig`] takes a gcd whenever it is made, which whole vectors can avoid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    pub(super) numerator: IBig,
    pub(super) denominator: UBig,
}

impl Fraction {
    /// The machine words of both parts.
    pub(super) fn words(&self) -> usize {
        self.numerator.as_sign_words().1.len() + self.denominator.as_words().len()
    }

    pub(super) fn negated(&self) -> Scalar {
        Fraction { numerator: -&self.numerator, denominator: self.denominator.clone() }.into()
    }

    fn times(&self, other: &Fraction) -> Fraction {
        let (left, below_right) = cancelled(&self.numerator, &other.denominator);
        let (right, below_left) = cancelled(&other.numerator, &self.denominator);
        Fraction { numerator: &*left * &*right, denominator: &*below_left * &*below_right }
    }

    /// With g = gcd(b, d), a/b + c/d = (a·d/g + c·b/g) / (b·d/g), and only factors of g can cancel.
    fn plus(&self, other: &Fraction) -> Fraction {
        let shared = (&self.denominator).gcd(&other.denominator);
        let (own_part, other_part) = (&self.denominator / &shared, &other.denominator / &shared);
        let sum = &self.numerator * &other_part + &other.numerator * &own_part;
        if sum.is_zero() {
            return Fraction { numerator: sum, denominator: UBig::ONE };
        }
        let (numerator, shared) = cancelled(&sum, &shared);
        Fraction { numerator: numerator.into_owned(), denominator: own_part * other_part * &*shared }
    }
}

/// Both numbers, divided by their greatest common divisor.
fn cancelled<'a>(numerator: &'a IBig, denominator: &'a UBig) -> (Cow<'a, IBig>, Cow<'a, UBig>) {
    let divisor = if denominator.is_one() { UBig::ONE } else { numerator.unsigned_abs().gcd(denominator) };
    if divisor.is_one() {
        (Cow::Borrowed(numerator), Cow::Borrowed(denominator))
    } else {
        (Cow::Owned(numerator / &divisor), Cow::Owned(denominator / &divisor))
    }
}

impl Scalar {
    pub const ZERO: Scalar = Scalar::Small(0);
    pub const ONE: Scalar = Scalar::Small(1);

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Scalar::Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self, Scalar::Small(1))
    }

    /// The machine words that the number takes beyond one for each of its two parts.
    #[inline]
    pub fn excess(&self) -> usize {
        match self {
            Scalar::Small(_) => 0,
            Scalar::Big(value) => value.words() - 2,
        }
    }

    /// About how many binary digits the numerator and the denominator have together.
    pub fn bits(&self) -> usize {
        match self {
            Scalar::Small(value) => value.unsigned_abs().bit_len(),
            Scalar::Big(value) => {
                (&value.numerator).unsigned_abs().bit_len() + value.denominator.bit_len() - 1
            }
        }
    }

    /// An element of a prime field, as a machine integer.
    #[inline]
    pub fn residue(&self) -> u32 {
        match self {
            Scalar::Small(value) => *value as u32,
            Scalar::Big(_) => unreachable!("the elements of a prime field are small"),
        }
    }

    pub fn to_rational(&self) -> RBig {
        match self {
            Scalar::Small(value) => RBig::from(*value),
            Scalar::Big(value) => RBig::from_parts(value.numerator.clone(), value.denominator.clone()),
        }
    }

    pub(super) fn fraction(&self) -> Cow<'_, Fraction> {
        match self {
            Scalar::Small(value) => {
                Cow::Owned(Fraction { numerator: (*value).into(), denominator: UBig::ONE })
            }
            Scalar::Big(value) => Cow::Borrowed(value),
        }
    }

    pub(super) fn quotient(numerator: &IBig, denominator: &UBig) -> Scalar {
        let (numerator, denominator) = cancelled(numerator, denominator);
        Fraction { numerator: numerator.into_owned(), denominator: denominator.into_owned() }.into()
    }

    /// 1 / `self` in ℚ.
    pub(super) fn reciprocal(&self) -> Scalar {
        let Fraction { numerator, denominator } = self.fraction().into_owned();
        let (sign, magnitude) = numerator.into_parts();
        Fraction { numerator: IBig::from_parts(sign, denominator), denominator: magnitude }.into()
    }

    /// `self + factor · other` in ℚ.
    #[inline(always)]
    pub(super) fn plus_product(&self, factor: &Scalar, other: &Scalar) -> Scalar {
        if let (Scalar::Small(a), Scalar::Small(b), Scalar::Small(c)) = (self, factor, other)
            && let Some(sum) = b.checked_mul(*c).and_then(|product| a.checked_add(product))
        {
            return Scalar::Small(sum);
        }
        self.plus_big_product(factor, other)
    }

    #[inline(never)]
    fn plus_big_product(&self, factor: &Scalar, other: &Scalar) -> Scalar {
        if factor.is_zero() || other.is_zero() {
            return self.clone();
        }
        if let Some(result) = self.plus_short_product(factor, other) {
            return result;
        }
        let product = factor.fraction().times(&other.fraction());
        work::spend(product.words() - 1);
        let sum = if self.is_zero() { product } else { self.fraction().plus(&product) };
        sum.into()
    }

    /// The numerator and the denominator, if both are machine integers.
    fn short_parts(&self) -> Option<(i64, i64)> {
        match self {
            Scalar::Small(value) => Some((*value, 1)),
            Scalar::Big(value) => {
                Some(((&value.numerator).try_into().ok()?, (&value.denominator).try_into().ok()?))
            }
        }
    }

    /// `self + factor · other` in machine integers, if nothing overflows.
    fn plus_short_product(&self, factor: &Scalar, other: &Scalar) -> Option<Scalar> {
        let (a, below_a) = self.short_parts()?;
        let (b, below_b) = factor.short_parts()?;
        let (c, below_c) = other.short_parts()?;
        let (product, below) = (b.checked_mul(c)?, below_b.checked_mul(below_c)?);
        let numerator = a.checked_mul(below)?.checked_add(product.checked_mul(below_a)?)?;
        let denominator = below.checked_mul(below_a)?;
        let divisor = numerator.unsigned_abs().gcd(denominator.unsigned_abs()) as i64;
        let (numerator, denominator) = (numerator / divisor, (denominator / divisor).unsigned_abs());
        Some(if denominator == 1 {
            Scalar::Small(numerator)
        } else {
            Scalar::Big(Box::new(Fraction { numerator: numerator.into(), denominator: denominator.into() }))
        })
    }
}

impl Default for Scalar {
    fn default() -> Scalar {
        Scalar::ZERO
    }
}

impl From<Fraction> for Scalar {
    fn from(value: Fraction) -> Scalar {
        match i64::try_from(&value.numerator) {
            Ok(small) if value.denominator.is_one() => Scalar::Small(small),
            _ => Scalar::Big(Box::new(value)),
        }
    }
}

impl From<RBig> for Scalar {
    fn from(value: RBig) -> Scalar {
        let (numerator, denominator) = value.into_parts();
        Fraction { numerator, denominator }.into()
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Scalar::Small(value) => value.fmt(f),
            Scalar::Big(value) if value.denominator.is_one() => value.numerator.fmt(f),
            Scalar::Big(value) => f.pad(&format!("{}/{}", value.numerator, value.denominator)),
        }
    }
}
