//! Arithmetic against a reference, and each way of eliminating against the plain one.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use proptest::prelude::*;

use super::elimination::{densely, sparsely};
use super::*;
use crate::testing::seeded;

const Q: Field = Field::RATIONALS;

fn prime_fields() -> impl Strategy<Value = Field> {
    prop::sample::select(vec![2, 3, 251, 268_435_399, 1_073_741_827, 2_147_483_647])
        .prop_map(|p| Field::prime(p).unwrap())
}

fn fields() -> impl Strategy<Value = Field> {
    prop_oneof![Just(Q), prime_fields()]
}

/// Small numbers, those at the edges of machine integers, and long ones.
fn integers() -> impl Strategy<Value = IBig> {
    let near_edge = (prop::sample::select(vec![31_usize, 32, 63, 64, 127, 128, 200]), -2..=2, any::<bool>());
    prop_oneof![
        (-9..=9).prop_map(IBig::from),
        any::<i64>().prop_map(IBig::from),
        near_edge.prop_map(|(bits, offset, negated)| {
            ((IBig::ONE << bits) + IBig::from(offset)) * IBig::from(if negated { -1 } else { 1 })
        }),
    ]
}

fn rationals() -> impl Strategy<Value = RBig> {
    let quotient = |(a, b): (IBig, IBig)| if b.is_zero() { a.into() } else { RBig::from_parts_signed(a, b) };
    prop_oneof![integers().prop_map(RBig::from), (integers(), integers()).prop_map(quotient)]
}

fn vector(field: Field, values: impl IntoIterator<Item = RBig>) -> Vector {
    let element = |value: RBig| field.element(value.into()).unwrap_or(Scalar::ZERO);
    Vector::sum(field, values.into_iter().map(element).enumerate())
}

/// A known rank, hidden by elementary operations with these factors.
fn scrambled(field: Field, shape: (usize, usize, usize), steps: &[(usize, usize, i64)]) -> Matrix {
    let (rank, height, width) = (shape.0, shape.0 + shape.1, shape.0 + shape.2);
    let mut start = Matrix::zero(height, width);
    start.place(0, shape.2, &Matrix::identity(rank));
    let mut tableau = Tableau::new(field, &start);
    for (number, &(target, source, factor)) in steps.iter().enumerate() {
        let (axis, lines) = if number % 2 == 0 { (Axis::Row, height) } else { (Axis::Column, width) };
        let (target, source, factor) = (target % lines, source % lines, field.integer(factor));
        if target != source {
            tableau.apply(&Operation::Add { axis, target, source, factor, pivot: 0 });
        }
    }
    tableau.to_matrix()
}

fn steps(
    factors: impl Strategy<Value = i64>,
    most: usize,
) -> impl Strategy<Value = Vec<(usize, usize, i64)>> {
    prop::collection::vec((0..1000_usize, 0..1000_usize, factors), 0..most)
}

fn plainly(field: Field, matrix: &Matrix) -> Dependencies {
    sparsely(field, matrix.columns(), true, usize::MAX).unwrap().unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn rational_arithmetic_is_exact_and_in_lowest_terms(a in rationals(), b in rationals(), c in rationals()) {
        let [x, y, z] = [&a, &b, &c].map(|value| Scalar::from(value.clone()));
        prop_assert_eq!(Q.mul_add(&x, &y, &z), Scalar::from(&a + &b * &c));
        prop_assert_eq!(Q.neg(&x), Scalar::from(-a.clone()));
        prop_assert_eq!(x.to_string(), a.to_string());
        if !b.is_zero() {
            prop_assert_eq!(Q.div(&x, &y), Scalar::from(a / b));
        }
    }

    #[test]
    fn reduction_modulo_a_prime_respects_arithmetic(
        field in prime_fields(), a in rationals(), b in rationals(), c in rationals(),
    ) {
        let image = |value: &RBig| field.element(value.clone().into());
        if let (Some(x), Some(y), Some(z)) = (image(&a), image(&b), image(&c)) {
            prop_assert_eq!(Some(field.mul_add(&x, &y, &z)), image(&(a + b * c)));
            prop_assert!(x.is_zero() || field.mul(&x, &field.inverse(&x)).is_one());
        }
    }

    #[test]
    fn vectors_add_and_multiply_entry_by_entry(
        field in fields(),
        entries in prop::collection::vec((integers(), integers()), 0..14),
        scales in [rationals(), rationals(), rationals()],
    ) {
        let [first, second, factor] = scales;
        let left = vector(field, entries.iter().map(|(value, _)| &first * value));
        let right = vector(field, entries.iter().map(|(_, value)| &second * value));
        let factor = field.element(factor.into()).unwrap_or(Scalar::ONE);
        let places = || 0..entries.len();
        let expected = Vector::sum(field, places().map(|i| (i, field.mul_add(left.get(i), &factor, right.get(i)))));
        let mut sum = left.clone();
        sum.add_scaled(field, &factor, &right);
        prop_assert_eq!(&sum, &expected);
        let weights = Vector::sum(field, [(0, Scalar::ONE), (1, factor.clone())]);
        prop_assert_eq!(weights.combine(field, |i| [&left, &right][i]), expected);
        sum.add_scaled(field, &field.neg(&factor), &right);
        prop_assert_eq!(&sum, &left);
        let dot = places().fold(Scalar::ZERO, |dot, i| field.mul_add(&dot, left.get(i), right.get(i)));
        prop_assert_eq!(left.dot(field, &right), dot);
    }

    #[test]
    fn a_hidden_rank_is_found_with_its_kernel(
        field in fields(), shape in (1..12_usize, 0..5_usize, 0..5_usize), steps in steps(any::<i64>(), 60),
    ) {
        let matrix = scrambled(field, shape, &steps);
        prop_assert_eq!(matrix.rank(field), Ok(shape.0));
        let kernel = Matrix::from_columns(matrix.width(), matrix.kernel(field).unwrap());
        prop_assert_eq!(kernel.rank(field), Ok(shape.2));
        prop_assert!(matrix.times(field, &kernel).is_zero());
    }

    #[test]
    fn dense_elimination_agrees_with_sparse(
        field in prime_fields(), shape in (1..80_usize, 0..9_usize, 0..9_usize), steps in steps(-2..=2_i64, 600),
    ) {
        let matrix = scrambled(field, shape, &steps);
        prop_assert_eq!(densely(field, matrix.height(), matrix.columns(), true), Ok(plainly(field, &matrix)));
    }

    #[test]
    fn working_modulo_primes_agrees_with_fractions(
        shape in (1..7_usize, 0..4_usize, 0..4_usize),
        steps in steps(any::<i64>(), 40),
        scales in prop::collection::vec(rationals(), 10),
    ) {
        let whole = scrambled(Q, shape, &steps);
        let scaled = whole.columns().iter().zip(scales).map(|(column, scale)| column.scaled(Q, &scale.into()));
        let matrix = Matrix::from_columns(whole.height(), scaled.collect());
        let (expected, found) = (plainly(Q, &matrix), multimodular::dependencies(matrix.height(), matrix.columns()).unwrap());
        prop_assert_eq!(multimodular::rank(matrix.height(), matrix.columns()), Ok(expected.independent.len()));
        prop_assert_eq!((found.independent, found.kernel), (expected.independent, expected.kernel));
    }
}

#[test]
fn unlucky_primes_change_no_rank_and_no_kernel() {
    for count in [1, 2, 3, 7, 40] {
        let primes = Field::large_primes(None).take(count).map(Field::characteristic);
        let product = RBig::from(primes.fold(UBig::ONE, |product, p| product * p));
        let column = |low: RBig| vector(Q, [RBig::ONE, low]);
        // Modulo each of the primes the second column equals the first.
        let columns = vec![column(RBig::ONE), column(product + RBig::ONE), column(RBig::ZERO)];
        assert_eq!(multimodular::rank(2, &columns[..2]), Ok(2));
        let expected = plainly(Q, &Matrix::from_columns(2, columns.clone()));
        assert_eq!(multimodular::dependencies(2, &columns).unwrap().kernel, expected.kernel);
    }
}

/// The entries are far shorter than the prime, so only the bound on the larger minor asks for another.
#[test]
fn a_determinant_that_is_the_first_prime_is_not_taken_for_zero() {
    let p = i64::from(Field::large_primes(None).next().unwrap().characteristic());
    let columns =
        [[1 << 14, 1], [(1 << 28) - p, 1 << 14]].map(|column: [i64; 2]| vector(Q, column.map(RBig::from)));
    assert_eq!(multimodular::rank(2, &columns), Ok(2));
}

#[test]
fn delayed_sums_of_the_largest_products_do_not_overflow() {
    for (p, size) in [(2_147_483_647, 40), (1_073_741_827, 40), (268_435_399, 300)] {
        // Each step adds (p − 1)² to the sum in row 0.
        let field = Field::prime(p).unwrap();
        let mut columns: Vec<Vector> =
            (1..size).map(|row| Vector::sum(field, [(0, field.minus_one()), (row, Scalar::ONE)])).collect();
        let first = (0, field.integer(1 - size as i64));
        columns.push(Vector::sum(field, (1..size).map(|row| (row, Scalar::ONE)).chain([first])));
        assert_eq!(densely(field, size, &columns, true).unwrap().kernel.len(), 1);
    }
}

#[test]
fn the_prime_fields_are_those_of_trial_division() {
    let strong_pseudoprimes = [2047, 314_821, 1_373_653, 25_326_001, 2_147_418_113];
    for n in (0..4000).chain((1 << 31) - 200..1 << 31).chain(strong_pseudoprimes) {
        let is_prime = n > 1 && (2..=u64::isqrt(n)).all(|divisor| n % divisor != 0);
        assert_eq!(Field::prime(n).is_some(), is_prime, "{n}");
    }
    assert_eq!(Field::prime(2_147_483_659), None);
}

#[test]
fn a_packed_product_is_the_sum_of_columns() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut matrix = |height: usize, width: usize| {
        let column = |_| vector(Field::F2, (0..height).map(|_| random.u8(..2).into()));
        Matrix::from_columns(height, (0..width).map(column).collect())
    };
    for (height, inner, width) in [(1, 1, 1), (3, 5, 2), (64, 65, 3), (130, 7, 70)] {
        let (left, right) = (matrix(height, inner), matrix(inner, width));
        let columns = right.columns().iter().map(|column| left.apply(Field::F2, column)).collect();
        assert_eq!(left.times(Field::F2, &right), Matrix::from_columns(height, columns));
    }
}
