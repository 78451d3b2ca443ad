//! The fields ℚ and F_p.

use std::fmt;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Scalar;

/// ℚ, or F_p for a prime p < 2³¹, so that a product of two elements fits 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    characteristic: u32,
    /// ⌊2⁶⁴ / p⌋ for odd p, to reduce without dividing.
    reciprocal: u64,
}

impl Field {
    pub const RATIONALS: Field = Field { characteristic: 0, reciprocal: 0 };
    pub const F2: Field = Field { characteristic: 2, reciprocal: 0 };

    /// F_p, if `p` is a prime below 2³¹.
    pub fn prime(p: u64) -> Option<Field> {
        let is_prime = (2..1 << 31).contains(&p) && (2..=p.isqrt()).all(|divisor| !p.is_multiple_of(divisor));
        is_prime
            .then(|| Field { characteristic: p as u32, reciprocal: if p == 2 { 0 } else { u64::MAX / p } })
    }

    pub fn characteristic(self) -> u32 {
        self.characteristic
    }

    pub fn integer(self, value: i64) -> Scalar {
        Scalar::Small(if self.characteristic == 0 {
            value
        } else {
            value.rem_euclid(self.characteristic.into())
        })
    }

    /// The image of a rational number; `None` when its denominator vanishes here.
    pub fn element(self, rational: Scalar) -> Option<Scalar> {
        let p = i64::from(self.characteristic);
        match rational {
            _ if p == 0 => Some(rational),
            Scalar::Small(value) => Some(self.integer(value)),
            Scalar::Big(value) => {
                let residue = |n: IBig| i64::try_from(n % IBig::from(p)).ok().map(|rest| self.integer(rest));
                let (numerator, denominator) = value.into_parts();
                let (numerator, denominator) = (residue(numerator)?, residue(denominator.into())?);
                (!denominator.is_zero()).then(|| self.div(&numerator, &denominator))
            }
        }
    }

    /// `base + factor · other`
    #[inline(always)]
    pub fn mul_add(self, base: &Scalar, factor: &Scalar, other: &Scalar) -> Scalar {
        match (self.characteristic, base, factor, other) {
            (2, Scalar::Small(a), Scalar::Small(b), Scalar::Small(c)) => Scalar::Small(a ^ (b & c)),
            (p @ 3.., Scalar::Small(a), Scalar::Small(b), Scalar::Small(c)) => {
                // Barrett: the estimated quotient is exact or one short.
                let (sum, p) = ((a + b * c) as u64, u64::from(p));
                let rest = sum - ((u128::from(sum) * u128::from(self.reciprocal)) >> 64) as u64 * p;
                Scalar::Small(if rest >= p { rest - p } else { rest } as i64)
            }
            _ => base.plus_product(factor, other),
        }
    }

    #[inline]
    pub fn add(self, left: &Scalar, right: &Scalar) -> Scalar {
        self.mul_add(left, &Scalar::ONE, right)
    }

    #[inline]
    pub fn mul(self, left: &Scalar, right: &Scalar) -> Scalar {
        self.mul_add(&Scalar::ZERO, left, right)
    }

    #[inline]
    pub fn minus_one(self) -> Scalar {
        Scalar::Small(i64::from(self.characteristic) - 1)
    }

    #[inline]
    pub fn neg(self, value: &Scalar) -> Scalar {
        self.mul(&self.minus_one(), value)
    }

    /// (−1)^`exponent`
    pub fn sign(self, exponent: usize) -> Scalar {
        if exponent.is_multiple_of(2) { Scalar::ONE } else { self.minus_one() }
    }

    /// The inverse of a non-zero element.
    pub fn inverse(self, value: &Scalar) -> Scalar {
        debug_assert!(!value.is_zero());
        if value.is_one() || *value == self.minus_one() {
            return value.clone();
        }
        if self.characteristic == 0 {
            return (RBig::ONE / value.to_rational()).into();
        }
        // Fermat: x⁻¹ = x^(p−2).
        let (mut result, mut power, mut exponent) = (Scalar::ONE, value.clone(), self.characteristic - 2);
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.mul(&result, &power);
            }
            power = self.mul(&power, &power);
            exponent >>= 1;
        }
        result
    }

    #[inline]
    pub fn div(self, numerator: &Scalar, denominator: &Scalar) -> Scalar {
        if denominator.is_one() { numerator.clone() } else { self.mul(numerator, &self.inverse(denominator)) }
    }

    /// The factor c with `entry + c · pivot = 0`.
    #[inline]
    pub fn cancelling(self, entry: &Scalar, pivot: &Scalar) -> Scalar {
        if entry.is_zero() { Scalar::ZERO } else { self.neg(&self.div(entry, pivot)) }
    }
}

/// `Q` or `F5`, as files and JSON spell it.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.characteristic {
            0 => f.write_str("Q"),
            p => write!(f, "F{p}"),
        }
    }
}
