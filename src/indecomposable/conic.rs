//! A rational point on a conic, after Simon, *Solving quadratic equations using reduced unimodular
//! quadratic forms*.
//!
//! The form is made whole. For each prime p of its determinant, a sublattice on which it is divisible by
//! p or p² gives a form with a smaller determinant. Once that is ±1, a reduced basis shows a zero.

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::linalg::{Field, Matrix, Scalar, Vector, reduce_lattice};
use crate::polynomial::{Polynomial, irreducible_factors};
use crate::work::WorkResult;

const Q: Field = Field::RATIONALS;

/// The determinant is divided by the numbers up to this, and what is left may be a small power of a prime.
const TRIAL_DIVISORS: u64 = 1 << 20;
const HIGHEST_POWER: usize = 6;

pub enum Conic {
    /// A vector v ≠ 0 with vᵀ G v = 0.
    Point(Vector),
    NoPoint,
    /// The determinant is too hard to factor.
    Undecided,
}

/// `gram` is a symmetric 3 × 3 matrix G that is not zero.
pub fn solve(gram: &Matrix) -> WorkResult<Conic> {
    let mut basis = Matrix::identity(3);
    loop {
        let minors;
        (basis, minors) = reduced(gram, &basis)?;
        let form = primitive_form(gram, &basis);
        let last = minors.len();
        let determinant = (&minors[last - 1]).unsigned_abs();
        if determinant.is_zero() {
            return Ok(Conic::Point(basis.apply(Q, &form.block(0..last, 0..last).kernel(Q)?[0])));
        }
        if determinant.is_one() {
            // A reduced form with this determinant is ±x² ± y² ± z².
            let opposite = (1..3).find(|&place| form.get(place, place) != form.get(0, 0));
            let Some(place) = opposite else { return Ok(Conic::NoPoint) };
            return Ok(Conic::Point(
                basis.apply(Q, &Vector::sum(Q, [(0, Scalar::ONE), (place, Scalar::ONE)])),
            ));
        }
        let Some(prime) = prime_factor(&determinant) else { return Ok(Conic::Undecided) };
        let Some(sublattice) = divisible_sublattice(&form, prime, &determinant)? else {
            return Ok(Conic::NoPoint);
        };
        basis = basis.times(Q, &sublattice);
    }
}

/// A reduced basis of the lattice that `basis` spans, and the leading minors of its primitive form.
pub fn reduced(gram: &Matrix, basis: &Matrix) -> WorkResult<(Matrix, Vec<IBig>)> {
    let (form, rank) = (primitive_form(gram, basis), basis.width());
    let row =
        |row: usize| (0..rank).map(|column| form.get(row, column).to_rational().into_parts().0).collect();
    let (change, minors) = reduce_lattice(&(0..rank).map(row).collect::<Vec<_>>())?;
    let vector =
        |own: Vec<IBig>| Vector::sum(Q, own.into_iter().map(|entry| RBig::from(entry).into()).enumerate());
    Ok((basis.times(Q, &Matrix::from_columns(rank, change.into_iter().map(vector).collect())), minors))
}

/// The Gram matrix of `basis`, scaled so that its entries are whole and have no common factor.
fn primitive_form(gram: &Matrix, basis: &Matrix) -> Matrix {
    let form = basis.transpose().times(Q, &gram.times(Q, basis));
    let (mut divisor, mut multiple) = (UBig::ZERO, UBig::ONE);
    for (.., value) in form.entries() {
        let (numerator, denominator) = value.to_rational().into_parts();
        divisor = divisor.gcd(numerator.unsigned_abs());
        multiple *= &denominator / (&multiple).gcd(&denominator);
    }
    form.scaled(Q, &RBig::from_parts(multiple.into(), divisor.max(UBig::ONE)).into())
}

fn prime_factor(number: &UBig) -> Option<Field> {
    let roots = (1..=HIGHEST_POWER).filter_map(|power| u64::try_from(number.nth_root(power)).ok());
    let mut divisors = (2..TRIAL_DIVISORS).chain(roots).filter(|&own| own > 1 && number % own == 0);
    divisors.find_map(Field::prime)
}

/// A basis of W + p·ℤ³, where W is a subspace modulo p on which the form vanishes.
///
/// If W is a plane, the form is divisible by p there, and its determinant gains only p². If the kernel
/// modulo p is a line W and p² divides the determinant, the form is divisible by p², and gains only p⁴.
/// `None` if there is no such W: the form then has no zero in the p-adic numbers.
fn divisible_sublattice(form: &Matrix, prime: Field, determinant: &UBig) -> WorkResult<Option<Matrix>> {
    let p = u64::from(prime.characteristic());
    let image = form.modulo(prime).expect("the form is whole");
    let mut subspace = image.kernel(prime)?;
    let others = |subspace: &[Vector]| -> Vec<usize> {
        (0..3).filter(|&index| subspace.iter().all(|own| own.indices().next_back() != Some(index))).collect()
    };
    if let [first, second] = others(&subspace)[..]
        && determinant % (p * p) != 0
    {
        // The value at x·e_first + e_second.
        let mixed = prime.add(image.get(first, second), image.get(first, second));
        let value = Polynomial::new(
            prime,
            vec![image.get(second, second).clone(), mixed, image.get(first, first).clone()],
        );
        if value.degree() < 2 {
            subspace.push(Vector::unit(first));
        } else if let Some(linear) = irreducible_factors(&value)?.iter().find(|factor| factor.degree() == 1) {
            subspace.push(Vector::sum(
                prime,
                [(first, prime.neg(&linear.coefficients()[0])), (second, Scalar::ONE)],
            ));
        } else {
            return Ok(None);
        }
    }
    let multiples =
        others(&subspace).into_iter().map(|index| Vector::unit(index).scaled(Q, &Q.integer(p as i64)));
    subspace.extend(multiples);
    Ok(Some(Matrix::from_columns(3, subspace)))
}
