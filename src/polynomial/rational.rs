//! Factors over ℚ, after Zassenhaus: factor modulo a prime, lift, and combine the lifted factors.

use dashu_int::ops::{BitTest, Gcd, RemEuclid};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Polynomial, finite};
use crate::linalg::{Field, Scalar};
use crate::work::{self, WorkResult};

/// Whole coefficients, from the constant term up.
type Integral = Vec<IBig>;

/// This many primes are tried, and the one with the fewest factors is used.
const PRIMES: usize = 3;

pub fn factors(polynomial: &Polynomial) -> WorkResult<Vec<Polynomial>> {
    let mut rest = square_free_part(polynomial);
    if rest.degree() <= 1 {
        return Ok(if rest.degree() == 1 { vec![rest] } else { Vec::new() });
    }
    let mut images = Vec::new();
    for image in separable_images(&rest).take(PRIMES) {
        images.push(finite::factors(&image)?);
    }
    let modular = images.into_iter().min_by_key(Vec::len).unwrap_or_default();
    if modular.len() == 1 {
        return Ok(vec![rest]);
    }
    let (mut lifted, modulus) = hensel_lift(&rest, &modular)?;
    // A factor over ℚ is the product of some of the lifted ones. Small sets go first, so it is irreducible.
    let mut found = Vec::new();
    let mut chosen = vec![0];
    while 2 * chosen.len() <= lifted.len() {
        work::check()?;
        if let Some(factor) = factor_from(&rest, chosen.iter().map(|&place| &lifted[place]), &modulus) {
            rest = rest.divided_by(&factor).0;
            found.push(factor);
            for &place in chosen.iter().rev() {
                lifted.remove(place);
            }
            chosen = (0..chosen.len()).collect();
        } else {
            next_subset(&mut chosen, lifted.len());
        }
    }
    found.push(rest);
    Ok(found)
}

/// Monic. One image without repeated factors spares Euclid's algorithm over ℚ, whose fractions swell.
fn square_free_part(polynomial: &Polynomial) -> Polynomial {
    let monic = polynomial.monic();
    if primes().take(1).any(|prime| separable_image(&monic, prime).is_some()) {
        return monic;
    }
    monic.divided_by(&monic.gcd(&monic.derivative())).0
}

fn primes() -> impl Iterator<Item = Field> {
    (1 << 20..1 << 31).filter_map(Field::prime)
}

/// The image modulo `prime`, unless a denominator vanishes there or a factor repeats.
fn separable_image(monic: &Polynomial, prime: Field) -> Option<Polynomial> {
    let coefficients =
        monic.coefficients().iter().map(|c| prime.element(c.clone())).collect::<Option<_>>()?;
    let image = Polynomial::new(prime, coefficients);
    let is_separable = image.gcd(&image.derivative()).degree() == 0;
    is_separable.then_some(image)
}

fn separable_images(monic: &Polynomial) -> impl Iterator<Item = Polynomial> {
    primes().filter_map(|prime| separable_image(monic, prime))
}

/// The least whole multiple of a monic polynomial.
fn cleared(monic: &Polynomial) -> Integral {
    let rationals: Vec<RBig> = monic.coefficients().iter().map(Scalar::to_rational).collect();
    let mut common = UBig::ONE;
    for denominator in rationals.iter().map(RBig::denominator) {
        common *= denominator / (&common).gcd(denominator);
    }
    rationals.into_iter().map(|value| (value * &common).into_parts().0).collect()
}

/// `leading` · Π `factors`, modulo `modulus`.
fn product<'a>(leading: &IBig, factors: impl Iterator<Item = &'a Integral>, modulus: &IBig) -> Integral {
    let mut product = vec![leading.clone()];
    for factor in factors {
        let mut next = vec![IBig::ZERO; product.len() + factor.len() - 1];
        for (i, left) in product.iter().enumerate() {
            for (j, right) in factor.iter().enumerate() {
                next[i + j] += left * right;
            }
        }
        product = next.into_iter().map(|value| value % modulus).collect();
    }
    product
}

/// Hensel's lemma, a digit at a time: monic g_i with f ≡ lead · Π g_i modulo a large power of p.
///
/// If f − lead · Π g_i = m · e, then adding m · δ_i to each g_i mends the next digit, where
/// δ_i = e / (lead · Π_{j≠i} g_j) modulo g_i and p.
fn hensel_lift(monic: &Polynomial, modular: &[Polynomial]) -> WorkResult<(Vec<Integral>, IBig)> {
    let (prime, whole) = (modular[0].field(), cleared(monic));
    let reduced = |values: &[IBig]| {
        let residue = |value: &IBig| prime.element(RBig::from(value.clone()).into()).unwrap_or(Scalar::ZERO);
        Polynomial::new(prime, values.iter().map(residue).collect())
    };
    let integers = |image: &Polynomial| -> Integral {
        image.coefficients().iter().map(|value| value.to_rational().into_parts().0).collect()
    };
    let image = reduced(&whole);
    let inverses: Vec<Polynomial> =
        modular.iter().map(|factor| image.divided_by(factor).0.inverse_modulo(factor)).collect();
    // Mignotte: a factor, scaled to the leading coefficient of f, has coefficients below 2ⁿ‖f‖.
    // Here ‖f‖ ≤ √(n + 1) · max |f_i|, and one more bit is for the sign.
    let bits = whole.iter().map(BitTest::bit_len).max().unwrap_or(0) + 2 * whole.len() + 1;
    let mut lifted: Vec<Integral> = modular.iter().map(integers).collect();
    let mut modulus = IBig::from(prime.characteristic());
    while modulus.bit_len() <= bits {
        work::check()?;
        let next = &modulus * prime.characteristic();
        let approximation = product(&whole[whole.len() - 1], lifted.iter(), &next);
        let error: Integral =
            whole.iter().zip(approximation).map(|(exact, near)| (exact - near) / &modulus).collect();
        let error = reduced(&error);
        for ((factor, own), inverse) in lifted.iter_mut().zip(modular).zip(&inverses) {
            for (coefficient, digit) in factor.iter_mut().zip(integers(&error.times(inverse).modulo(own))) {
                *coefficient += digit * &modulus;
            }
        }
        modulus = next;
    }
    Ok((lifted, modulus))
}

/// The monic factor of `monic` that these lifted factors make up, if they do.
fn factor_from<'a>(
    monic: &Polynomial,
    lifted: impl Iterator<Item = &'a Integral>,
    modulus: &IBig,
) -> Option<Polynomial> {
    let whole = cleared(monic);
    let leading = &whole[whole.len() - 1];
    let half: IBig = modulus / 2;
    let centred = |value: IBig| IBig::from(RemEuclid::rem_euclid(value + &half, modulus)) - &half;
    let candidate: Integral = product(leading, lifted, modulus).into_iter().map(centred).collect();
    // Nearly every wrong set fails on the constant term.
    if !candidate[0].is_zero() && !(leading * &whole[0] % &candidate[0]).is_zero() {
        return None;
    }
    let factor =
        Polynomial::new(Field::RATIONALS, candidate.into_iter().map(|c| RBig::from(c).into()).collect());
    monic.modulo(&factor).is_zero().then(|| factor.monic())
}

/// The next subset of 0 … `count` − 1 of the same size, or after the last the first that is larger.
fn next_subset(chosen: &mut Vec<usize>, count: usize) {
    let size = chosen.len();
    match (0..size).rfind(|&place| chosen[place] < count - size + place) {
        Some(place) => {
            let start = chosen[place] + 1;
            chosen.splice(place.., start..start + size - place);
        }
        None => *chosen = (0..=size).collect(),
    }
}
