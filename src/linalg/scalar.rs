//! Rational numbers of any size, with machine integers as the fast case.

use std::fmt;

use dashu_ratio::RBig;

/// An exact rational. An element of F_p is its representative in 0 … p−1.
/// A [`super::Field`] does the arithmetic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scalar {
    Small(i64),
    /// Never an integer that fits `Small`, so that equal numbers compare equal.
    Big(Box<RBig>),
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

    pub fn to_rational(&self) -> RBig {
        match self {
            Scalar::Small(value) => RBig::from(*value),
            Scalar::Big(value) => (**value).clone(),
        }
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
        (self.to_rational() + factor.to_rational() * other.to_rational()).into()
    }
}

impl From<RBig> for Scalar {
    fn from(value: RBig) -> Scalar {
        match i64::try_from(value.numerator()) {
            Ok(small) if value.is_int() => Scalar::Small(small),
            _ => Scalar::Big(Box::new(value)),
        }
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Scalar::Small(value) => value.fmt(f),
            Scalar::Big(value) => value.fmt(f),
        }
    }
}
