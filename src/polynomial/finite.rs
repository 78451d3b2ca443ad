//! Factors over F_p: first by degree, then by the method of Cantor and Zassenhaus.

use super::Polynomial;
use crate::linalg::Scalar;
use crate::work::{self, WorkResult};

/// x^(p^d) − x is the product of the irreducibles whose degree divides d, each once. So, once the
/// lower degrees are divided out, a gcd with it holds the distinct factors of degree d.
pub fn factors(polynomial: &Polynomial) -> WorkResult<Vec<Polynomial>> {
    let field = polynomial.field();
    let (x, mut random) = (Polynomial::x(field), fastrand::Rng::with_seed(1));
    let (mut rest, mut frobenius, mut found) = (polynomial.monic(), x.clone(), Vec::new());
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
    found.extend((rest.degree() > 0).then_some(rest));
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
        found.extend((product.degree() == degree).then_some(product));
        return Ok(());
    }
    let (field, p) = (product.field(), product.field().characteristic());
    loop {
        work::check()?;
        let coefficients = (0..product.degree()).map(|_| field.integer(random.u32(..p).into()));
        // Modulo each factor the trace a + a^p + … is in F_p, and half of those pass the test below.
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
