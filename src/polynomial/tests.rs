//! Products of known irreducibles are taken apart again.

use proptest::prelude::*;

use super::*;

fn polynomial(field: Field, coefficients: &[i64]) -> Polynomial {
    Polynomial::new(field, coefficients.iter().map(|&value| field.integer(value)).collect())
}

fn assert_factors(factors: &[Polynomial], exponents: &[usize]) {
    let mut product = Polynomial::one(factors[0].field());
    for (factor, &exponent) in factors.iter().zip(exponents) {
        (0..exponent).for_each(|_| product = product.times(factor));
    }
    let found = irreducible_factors(&product).unwrap();
    assert_eq!(found.len(), factors.len(), "{found:?}");
    assert!(factors.iter().all(|factor| found.contains(&factor.monic())), "{found:?}");
}

/// The last two split modulo every prime.
const OVER_RATIONALS: [&[i64]; 9] = [
    &[0, 1],
    &[-1, 1],
    &[1_048_583, 7],
    &[i64::MAX, -1_048_583],
    &[1, 0, 1],
    &[-2, 0, 9],
    &[-2, 0, 0, 1],
    &[1, 0, 0, 0, 1],
    &[576, 0, -960, 0, 352, 0, -40, 0, 1],
];

const OVER_F2: [&[i64]; 6] = [&[0, 1], &[1, 1], &[1, 1, 1], &[1, 1, 0, 1], &[1, 0, 1, 1], &[1, 1, 0, 0, 1]];

/// Modulo a prime that is 3 modulo 4, −1 is not a square, so (x + a)² + 1 is irreducible.
const OVER_ODD_PRIMES: [&[i64]; 6] = [&[0, 1], &[1, 1], &[2, 1], &[1, 0, 1], &[2, 2, 1], &[5, 4, 1]];

proptest! {
    #![proptest_config(crate::testing::seeded(60))]

    #[test]
    fn products_are_factored(chosen in prop::collection::btree_set(0..9_usize, 1..6), exponents in prop::collection::vec(1..5_usize, 6)) {
        for (p, known) in [(0, &OVER_RATIONALS[..]), (2, &OVER_F2), (3, &OVER_ODD_PRIMES), (2_147_483_647, &OVER_ODD_PRIMES)] {
            let field = Field::prime(p).unwrap_or(Field::RATIONALS);
            let factors: Vec<Polynomial> = chosen.iter().filter_map(|&place| Some(polynomial(field, known.get(place)?))).collect();
            if !factors.is_empty() {
                assert_factors(&factors, &exponents);
            }
        }
    }
}

#[test]
fn the_factors_depend_on_the_field() {
    let degrees = |p: u64| -> Vec<usize> {
        let field = Field::prime(p).unwrap_or(Field::RATIONALS);
        irreducible_factors(&polynomial(field, &[1, 0, 1])).unwrap().iter().map(Polynomial::degree).collect()
    };
    assert_eq!([0, 2, 3, 5].map(degrees), [vec![2], vec![1], vec![2], vec![1, 1]]);
}

/// The product of x ± √p₁ ± √p₂ ± …, which is irreducible, and has factors of degree 2 at most modulo any prime.
fn swinnerton_dyer(primes: &[i64]) -> Polynomial {
    let field = Field::RATIONALS;
    let x = Polynomial::x(field);
    let mut product = x.clone();
    for &prime in primes {
        // By Horner's rule f(x + √p) = a + b√p, and its product with f(x − √p) is a² − p·b².
        let (mut a, mut b) = (polynomial(field, &[]), polynomial(field, &[]));
        for coefficient in product.coefficients().iter().rev() {
            let next = a.times(&x).plus_multiple(&field.integer(prime), &b);
            b = b.times(&x).plus_multiple(&field.integer(1), &a);
            a = next.plus_multiple(coefficient, &Polynomial::one(field));
        }
        product = a.times(&a).plus_multiple(&field.integer(-prime), &b.times(&b));
    }
    product
}

#[test]
fn many_factors_modulo_each_prime_are_combined_without_trying_subsets() {
    assert_factors(&[swinnerton_dyer(&[2, 3, 5, 7, 11, 13])], &[1]);
    assert_factors(&[&[2, 3, 5, 7][..], &[2, 3, 11], &[3, 5, 7, 13]].map(swinnerton_dyer), &[1, 1, 1]);
}
