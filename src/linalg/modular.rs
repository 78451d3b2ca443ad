//! Remainders and inverses modulo a prime p < 2³¹, in machine integers.

/// `sum` modulo the odd prime `p` by Barrett's method, which needs no division.
///
/// `reciprocal` is r = ⌊2⁶⁴ / p⌋. From 2⁶⁴/p − 1 < r ≤ 2⁶⁴/p and sum < 2⁶⁴ follows
/// sum/p − 1 < sum · r / 2⁶⁴ ≤ sum/p. So the estimated quotient is exact or one short.
#[inline(always)]
pub fn remainder(sum: u64, p: u64, reciprocal: u64) -> u32 {
    let quotient = ((u128::from(sum) * u128::from(reciprocal)) >> 64) as u64;
    let rest = sum - quotient * p;
    (if rest >= p { rest - p } else { rest }) as u32
}

/// 1 / `value` modulo `p`, by Euclid's algorithm.
pub fn inverse(value: u32, p: u32) -> u32 {
    // Throughout, rest ≡ factor · value, and likewise for the earlier pair.
    let (mut earlier_rest, mut rest) = (p, value);
    let (mut earlier_factor, mut factor) = (0_i64, 1_i64);
    while rest > 1 {
        let quotient = i64::from(earlier_rest / rest);
        (earlier_factor, factor) = (factor, earlier_factor - quotient * factor);
        (earlier_rest, rest) = (rest, earlier_rest % rest);
    }
    factor.rem_euclid(p.into()) as u32
}
