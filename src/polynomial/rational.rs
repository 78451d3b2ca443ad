//! Factors over ℚ: factor modulo a prime, lift, and combine the lifted factors.
//!
//! Which of them belong together is found by lattice reduction, after van Hoeij, *Factoring polynomials
//! and the knapsack problem*. Trying subsets would take exponential time.

use dashu_int::ops::{BitTest, Gcd, RemEuclid};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Polynomial, finite};
use crate::linalg::{Field, Scalar, reduce_lattice};
use crate::work::{self, WorkResult};

/// Whole coefficients, from the constant term up.
type Integral = Vec<IBig>;

/// This many primes are tried, and the one with the fewest factors is used.
const PRIMES: usize = 3;
/// The lattice first gets two bits of each coefficient for each factor, and so many more.
const SPARE_BITS: usize = 24;

pub fn factors(polynomial: &Polynomial) -> WorkResult<Vec<Polynomial>> {
    let rest = square_free_part(polynomial);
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
    let mut bits = 2 * modular.len() + SPARE_BITS;
    loop {
        if let Some(found) = recombined(&rest, &modular, bits)? {
            return Ok(found);
        }
        bits *= 2;
    }
}

/// The irreducible factors of f, if the leading `bits` of some coefficients show them.
///
/// Lift the r factors to g_i modulo m. For a factor g = Π_{i∈S} g_i over ℚ, the sum of f·g_i′/g_i over S
/// is f·g′/g modulo m, whose coefficients are tiny beside m. So take the lattice with a row for each i:
/// r times the unit vector, and then those coefficients, scaled from m to 2^bits and taken modulo that.
/// S gives a vector with entries of at most r + 1, and rows that no vector so short can use are dropped.
/// If all that are left agree on i and j, then g_i and g_j belong to the same irreducible factor.
fn recombined(
    monic: &Polynomial,
    modular: &[Polynomial],
    bits: usize,
) -> WorkResult<Option<Vec<Polynomial>>> {
    let (whole, count) = (cleared(monic), modular.len());
    // Mignotte: a factor, scaled to the leading coefficient of f, has coefficients below 2ⁿ‖f‖, and f·g′/g
    // has them below n times that. Here ‖f‖ ≤ √(n + 1) · max |f_i|, and one more bit is for the sign.
    let bound = whole.iter().map(BitTest::bit_len).max().unwrap_or(0) + 2 * whole.len() + 1;
    let (lifted, modulus) = hensel_lift(&whole, modular, bound + bits)?;
    let logarithmic_derivative = |own: usize| {
        let derivative: Integral =
            lifted[own].iter().zip(0_usize..).skip(1).map(|(c, power)| c * power).collect();
        let others = lifted[..own].iter().chain(&lifted[own + 1..]);
        product(&whole[whole.len() - 1], others.chain([&derivative]), &modulus)
    };
    let derivatives: Vec<Integral> = (0..count).map(logarithmic_derivative).collect();
    let unit = |own: usize| (0..count).map(|other| IBig::from(usize::from(other == own) * count)).collect();
    let mut rows: Vec<Integral> = (0..count).map(unit).collect();
    for power in (0..monic.degree() - 1).rev() {
        let leading: Integral = derivatives.iter().map(|own| (&own[power] << bits) / &modulus).collect();
        for row in &mut rows {
            row.push(dot(row, &leading) / count);
        }
        let width = rows[0].len();
        rows.insert(0, (1..=width).map(|place| IBig::from(place == width) << bits).collect());
        rows = rows_for_short_vectors(&rows, width * (count + 1).pow(2))?;

        let mut sets: Vec<Vec<usize>> = Vec::new();
        for own in 0..count {
            match sets.iter_mut().find(|set| rows.iter().all(|row| row[set[0]] == row[own])) {
                Some(set) => set.push(own),
                None => sets.push(vec![own]),
            }
        }
        let factor = |set: &Vec<usize>| factor_from(&whole, set.iter().map(|&own| &lifted[own]), &modulus);
        if sets.len() <= rows.len()
            && let Some(found) = sets.iter().map(factor).collect()
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// A basis of a sublattice that has all vectors whose squared length is at most `bound`. A vector is at
/// least as long as the last row that it uses is far from the span of the rows before.
fn rows_for_short_vectors(rows: &[Integral], bound: usize) -> WorkResult<Vec<Integral>> {
    let gram: Vec<Integral> =
        rows.iter().map(|row| rows.iter().map(|other| dot(row, other)).collect()).collect();
    let (mut change, minors) = reduce_lattice(&gram)?;
    while let [.., before, last] = &minors[..change.len()]
        && *last > before * bound
    {
        change.pop();
    }
    let entry =
        |weights: &Integral, place: usize| weights.iter().zip(rows).map(|(c, row)| c * &row[place]).sum();
    Ok(change.iter().map(|weights| (0..rows[0].len()).map(|place| entry(weights, place)).collect()).collect())
}

/// Over the places that both have.
fn dot(first: &[IBig], second: &[IBig]) -> IBig {
    first.iter().zip(second).map(|(left, right)| left * right).sum()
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

/// Hensel's lemma, a digit at a time: monic g_i with f ≡ lead · Π g_i modulo a power of p above 2^`bits`.
///
/// If f − lead · Π g_i = m · e, then adding m · δ_i to each g_i mends the next digit, where
/// δ_i = e / (lead · Π_{j≠i} g_j) modulo g_i and p.
fn hensel_lift(whole: &Integral, modular: &[Polynomial], bits: usize) -> WorkResult<(Vec<Integral>, IBig)> {
    let prime = modular[0].field();
    let reduced = |values: &[IBig]| {
        let residue = |value: &IBig| prime.element(RBig::from(value.clone()).into()).unwrap_or(Scalar::ZERO);
        Polynomial::new(prime, values.iter().map(residue).collect())
    };
    let integers = |image: &Polynomial| -> Integral {
        image.coefficients().iter().map(|value| value.to_rational().into_parts().0).collect()
    };
    let image = reduced(whole);
    let inverses: Vec<Polynomial> =
        modular.iter().map(|factor| image.divided_by(factor).0.inverse_modulo(factor)).collect();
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

/// The monic factor of `whole` that these lifted factors make up, if they do.
fn factor_from<'a>(
    whole: &Integral,
    lifted: impl Iterator<Item = &'a Integral>,
    modulus: &IBig,
) -> Option<Polynomial> {
    let leading = &whole[whole.len() - 1];
    let half: IBig = modulus / 2;
    let centred = |value: IBig| IBig::from(RemEuclid::rem_euclid(value + &half, modulus)) - &half;
    let candidate: Integral = product(leading, lifted, modulus).into_iter().map(centred).collect();
    // Nearly every wrong set fails on the constant term.
    if !candidate[0].is_zero() && !(leading * &whole[0] % &candidate[0]).is_zero() {
        return None;
    }
    let rational = |own: &Integral| {
        Polynomial::new(Field::RATIONALS, own.iter().map(|c| RBig::from(c.clone()).into()).collect())
    };
    let factor = rational(&candidate);
    rational(whole).modulo(&factor).is_zero().then(|| factor.monic())
}
