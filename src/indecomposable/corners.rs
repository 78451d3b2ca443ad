//! Over ℚ, an element of a matrix algebra B whose eigenspaces have short entries.
//!
//! Any element with two eigenvalues splits, but the summands inherit the length of its entries, and
//! each further split multiplies it. So take the corner B_m of the elements whose first m columns and
//! first m rows are zero. Almost all its elements have the same stable kernel and image, which therefore
//! depend only on B and on unit vectors. Let π_m project onto that image, along that kernel; it is a
//! polynomial in the element, so it lies in B. The corners shrink as m grows, so the π_m commute, and the
//! eigenspaces of Σ π_m make all these splits at once.
//!
//! Nothing rests on that "almost all": the caller finds the eigenspaces of whatever element it gets.

use super::subspace::{combination, stable_power};
use crate::linalg::{Field, Matrix, Vector, coordinates};
use crate::work::WorkResult;

const Q: Field = Field::RATIONALS;

/// Wide enough that a random element of a corner is seldom special.
const COEFFICIENTS: std::ops::RangeInclusive<i64> = -99..=99;

/// Σ π_m, for the algebra with this `basis`.
pub fn sum_of_projections(basis: &[Matrix], random: &mut fastrand::Rng) -> WorkResult<Matrix> {
    let size = basis[0].height();
    let mut sum = Matrix::zero(size, size);
    let mut corner = basis.to_vec();
    for line in 0..size {
        let smaller = zero_on_line(&corner, line)?;
        if smaller.is_empty() {
            break;
        }
        if smaller.len() < corner.len() {
            let coefficients = (0..smaller.len()).map(|place| (place, Q.integer(random.i64(COEFFICIENTS))));
            let projection = fitting_projection(combination(Q, &Vector::sum(Q, coefficients), &smaller))?;
            if projection.is_zero() {
                break;
            }
            let ones = Vector::sum(Q, [(0, Q.integer(1)), (1, Q.integer(1))]);
            sum = combination(Q, &ones, &[sum, projection]);
        }
        corner = smaller;
    }
    Ok(sum)
}

/// A basis of the combinations of `matrices` that are zero in the column and in the row `line`.
fn zero_on_line(matrices: &[Matrix], line: usize) -> WorkResult<Vec<Matrix>> {
    let size = matrices[0].height();
    let column_and_row = |matrix: &Matrix| {
        let mut entries = matrix.columns()[line].clone();
        for column in 0..size {
            entries.push(size + column, matrix.get(line, column).clone());
        }
        entries
    };
    let kernel = Matrix::from_columns(2 * size, matrices.iter().map(column_and_row).collect()).kernel(Q)?;
    Ok(kernel.iter().map(|coefficients| combination(Q, coefficients, matrices)).collect())
}

/// The projection onto the image of high powers of `matrix`, along their kernel.
///
/// With the kernel in the columns of K, and the forms that vanish on the image in the rows of F, the
/// other projection is K (F K)⁻¹ F.
fn fitting_projection(matrix: Matrix) -> WorkResult<Matrix> {
    let size = matrix.height();
    let power = stable_power(Q, matrix)?;
    let kernel = Matrix::from_columns(size, power.kernel(Q)?);
    let forms = Matrix::from_columns(size, power.transpose().kernel(Q)?).transpose();
    let in_kernel = coordinates(Q, forms.times(Q, &kernel).columns(), forms.columns())?;
    let mut columns = Matrix::identity(size).into_columns();
    for (column, part) in columns.iter_mut().zip(&in_kernel) {
        column.add_scaled(Q, &Q.minus_one(), &kernel.apply(Q, part));
    }
    Ok(Matrix::from_columns(size, columns))
}
