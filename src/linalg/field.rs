//! The fields ℚ and F_p.

use std::fmt;

use super::{Scalar, modular};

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
        let reciprocal = if p > 2 { u64::MAX / p } else { 0 };
        (p < 1 << 31 && is_prime(p)).then_some(Field { characteristic: p as u32, reciprocal })
    }

    /// The prime fields through which work over ℚ is done, from the one after `last` down.
    /// Below 2²⁸, some 240 products add up in a machine word.
    pub fn large_primes(last: Option<Field>) -> impl Iterator<Item = Field> {
        (3..last.map_or(1 << 28, Field::characteristic)).rev().filter_map(|p| Field::prime(p.into()))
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
        if self.characteristic == 0 { Some(rational) } else { self.image(&rational) }
    }

    pub(super) fn image(self, rational: &Scalar) -> Option<Scalar> {
        match rational {
            Scalar::Small(value) => Some(self.integer(*value)),
            Scalar::Big(_) if self.characteristic == 0 => Some(rational.clone()),
            Scalar::Big(value) => {
                let numerator = self.integer(&value.numerator % i64::from(self.characteristic));
                let denominator = Scalar::Small((&value.denominator % self.characteristic).into());
                (!denominator.is_zero()).then(|| self.div(&numerator, &denominator))
            }
        }
    }

    /// `sum` modulo the characteristic, which is not 0.
    #[inline(always)]
    pub fn reduce(self, sum: u64) -> u32 {
        let p = u64::from(self.characteristic);
        if p == 2 {
            return sum as u32 & 1;
        }
        modular::remainder(sum, p, self.reciprocal)
    }

    /// `base + factor · other`
    #[inline(always)]
    pub fn mul_add(self, base: &Scalar, factor: &Scalar, other: &Scalar) -> Scalar {
        match (self.characteristic, base, factor, other) {
            (1.., Scalar::Small(a), Scalar::Small(b), Scalar::Small(c)) => {
                Scalar::Small(self.reduce((a + b * c) as u64).into())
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
        match value {
            Scalar::Small(_) => self.mul(&self.minus_one(), value),
            Scalar::Big(value) => value.negated(),
        }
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
        match (self.characteristic, value) {
            (p @ 1.., Scalar::Small(value)) => Scalar::Small(modular::inverse(*value as u32, p).into()),
            _ => value.reciprocal(),
        }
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

/// The test of Miller and Rabin, which with these three bases is exact below 4,759,123,141
/// (Jaeschke, *On strong pseudoprimes to several bases*).
fn is_prime(n: u64) -> bool {
    if let Some(divisor) = [2, 3, 5, 7, 61].into_iter().find(|&divisor| n.is_multiple_of(divisor)) {
        return n == divisor;
    }
    n > 1 && [2, 7, 61].into_iter().all(|base| is_strong_probable_prime(n, base))
}

/// Let n − 1 = 2^s · d with d odd. If n is prime then base^(n−1) = 1, and ±1 are the only square roots
/// of 1. So base^d is 1, or it becomes −1 after fewer than s squarings.
fn is_strong_probable_prime(n: u64, base: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    let mut power = power_modulo(base, (n - 1) >> twos, n);
    if power == 1 {
        return true;
    }
    for _ in 0..twos {
        if power == n - 1 {
            return true;
        }
        power = power * power % n;
    }
    false
}

fn power_modulo(base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1;
    let mut square = base % modulus;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = power * square % modulus;
        }
        square = square * square % modulus;
        exponent /= 2;
    }
    power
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
