//! An element that splits a simple algebra B over ℚ, such as M₂(ℚ) in a random basis.
//!
//! A random element of M_n(ℚ) has no rational eigenvalue, but a short whole matrix in B often has. In
//! dimension 4 the nilpotent elements are the points of a conic, which is solved.
//!
//! Nothing rests on the guesses: an element counts only with its primary components.

use super::conic::{self, Conic};
use super::structure::Structure;
use super::subspace::{combination, flattened, primaries, reduced_basis, square_matrix};
use crate::linalg::{Field, Matrix, Scalar, Vector, short_basis};
use crate::work::WorkResult;

const Q: Field = Field::RATIONALS;

/// So many sums of a few short elements are tried.
const SUMS: usize = 1_500;
const MOST_TERMS: usize = 4;

/// For the algebra with this `basis`, which is not commutative.
pub fn search(basis: &[Matrix]) -> WorkResult<Structure> {
    let size = basis[0].height();
    let traceless =
        reduced_basis(Q, &basis.iter().map(|own| flattened(&without_trace(own))).collect::<Vec<_>>())?;
    let short: Vec<Matrix> = short_basis(&traceless)?.iter().map(|own| square_matrix(size, own)).collect();
    let gram = trace_form(&short);
    if short.len() == 3 && !gram.is_zero() {
        match conic::solve(&gram)? {
            Conic::Point(zero) => {
                return Ok(split_by(combination(Q, &zero, &short), basis)?.unwrap_or(Structure::Undecided));
            }
            // No element is nilpotent. So B is a product of skew fields, and in dimension 4 it is one.
            Conic::NoPoint => return Ok(Structure::Local),
            Conic::Undecided => {}
        }
    }
    // The length of a matrix depends on the basis, and the form tr(xy) does not, so both are tried.
    let bases = [Matrix::identity(short.len()), conic::reduced(&gram, &Matrix::identity(short.len()))?.0];
    let mut random = fastrand::Rng::with_seed(1);
    for attempt in 0..SUMS {
        let terms = (0..random.usize(1..=MOST_TERMS))
            .map(|_| (random.usize(..short.len()), Q.sign(random.usize(..2))));
        let weights = bases[attempt % 2].apply(Q, &Vector::sum(Q, terms));
        if let Some(found) = split_by(combination(Q, &weights, &short), basis)? {
            return Ok(found);
        }
    }
    Ok(Structure::Undecided)
}

/// `element` if it splits. Else, if a polynomial in it is nilpotent, a multiple of that which is not.
fn split_by(element: Matrix, basis: &[Matrix]) -> WorkResult<Option<Structure>> {
    let parts = primaries(Q, &element)?;
    if parts.len() > 1 {
        return Ok(Some(Structure::Splits { element, primaries: parts }));
    }
    let nilpotent = parts[0].factor.at(&element);
    let mut multiples = basis.iter().map(|own| nilpotent.times(Q, own));
    let Some(singular) = multiples.find(|multiple| !trace(multiple).is_zero()) else { return Ok(None) };
    Ok(Some(Structure::Splits { primaries: primaries(Q, &singular)?, element: singular }))
}

fn trace(matrix: &Matrix) -> Scalar {
    (0..matrix.height()).fold(Scalar::ZERO, |sum, place| Q.add(&sum, matrix.get(place, place)))
}

fn without_trace(matrix: &Matrix) -> Matrix {
    let size = matrix.height();
    let mut rest = matrix.clone();
    rest.add_scaled(Q, &Q.cancelling(&trace(matrix), &Q.integer(size as i64)), &Matrix::identity(size));
    rest
}

/// The Gram matrix of tr(xy).
fn trace_form(elements: &[Matrix]) -> Matrix {
    let column = |x: &Matrix| Vector::sum(Q, elements.iter().map(|y| trace(&x.times(Q, y))).enumerate());
    Matrix::from_columns(elements.len(), elements.iter().map(column).collect())
}
