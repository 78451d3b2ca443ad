//! Factors over F_p: first by degree, then by the method of Cantor and Zassenhaus.

use super::Polynomial;
use crate::linalg::Scalar;
use crate::work::{self, WorkResult};

/// x^(p^d) − x is the product of the irreducibles whose degree divides d, each once. So, once the
/// lower degrees are divided out, a gcd with it holds the distinct factors of degree d.
pub fn factors(polynomial: &Polynomial) -> WorkResult<Vec<Polynomial>> {
    let field = polynomial.field();
    let x = Polynomial::x(field);
    let mut random = fastrand::Rng::with_seed(1);
    let mut rest = polynomial.monic();
    let mut found = Vec::new();
    // x^(p^d) modulo `rest`, for the last degree d that was tried.
    let mut frobenius = x.clone();
    let mut degree = 1;
    while rest.degree() >= 2 * degree {
        work::check()?;
        frobenius = frobenius.power_modulo(field.characteristic(), &rest);
        let product = rest.gcd(&frobenius.minus(&x));
        let mut common = product.clone();
        while common.degree() > 0 {
            rest = rest.divided_by(&common).0;
            common = rest.gcd(&common);
        }
        separate(product, degree, &mut random, &mut found)?;
        degree += 1;
    }
    // What is left is too short to have two factors.
    if rest.degree() > 0 {
        found.push(rest);
    }
    Ok(found)
}

/// Splits a product of distinct irreducibles of one degree. Chance decides only how long that takes.
fn separate(
    product: Polynomial,
    degree: usize,
    random: &mut fastrand::Rng,
    found: &mut Vec<Polynomial>,
) -> WorkResult<()> {
    if product.degree() <= degree {
        if product.degree() == degree {
            found.push(product);
        }
        return Ok(());
    }
    let (field, p) = (product.field(), product.field().characteristic());
    loop {
        work::check()?;
        let coefficients = (0..product.degree()).map(|_| field.integer(random.u32(..p).into()));
        // Modulo each factor the trace t = a + a^p + … is in F_p, and about half of F_p has t^⌊p/2⌋ = 1:
        // the non-zero squares, or for p = 2 the element 1. The gcd collects the factors where that holds.
        let mut conjugate = Polynomial::new(field, coefficients.collect());
        let mut trace = conjugate.clone();
        for _ in 1..degree {
            conjugate = conjugate.power_modulo(p, &product);
            trace = trace.plus_multiple(&Scalar::ONE, &conjugate);
        }
        let test = trace.power_modulo(p / 2, &product).minus(&Polynomial::one(field));
        let part = product.gcd(&test);
        if (1..product.degree()).contains(&part.degree()) {
            separate(product.divided_by(&part).0, degree, random, found)?;
            return separate(part, degree, random, found);
        }
    }
}
