//! The linear algebra of one square matrix: its invariant subspaces, and Fitting's lemma.

use std::cmp::Reverse;

use crate::linalg::{Echelon, Field, Matrix, Scalar, Vector};
use crate::polynomial::{Polynomial, irreducible_factors};
use crate::work::{SharedSort, WorkResult};

/// The basis of the span in which each vector is 1 at its last index, and the others are 0 there.
pub fn reduced_basis(field: Field, vectors: &[Vector]) -> WorkResult<Vec<Vector>> {
    // Renumbered from the last, because the indices may be few and large.
    let mut indices: Vec<usize> = vectors.iter().flat_map(Vector::indices).collect();
    indices.shared_sort_by_key(|&index| Reverse(index));
    indices.dedup();
    let place = |index: usize| indices.binary_search_by_key(&Reverse(index), |&own| Reverse(own)).ok();
    let columns = vectors.iter().map(|vector| vector.reindexed(field, place)).collect();
    let basis = Matrix::from_columns(indices.len(), columns).transpose().reduced_rows(field)?.transpose();
    Ok(basis
        .columns()
        .iter()
        .rev()
        .map(|vector| vector.reindexed(field, |place| Some(indices[place])))
        .collect())
}

/// The entries of a matrix, column after column.
pub fn flattened(matrix: &Matrix) -> Vector {
    let mut entries = Vector::ZERO;
    for (row, column, value) in matrix.entries() {
        entries.push(column * matrix.height() + row, value.clone());
    }
    entries
}

/// The inverse of [`flattened`].
pub fn square_matrix(size: usize, entries: &Vector) -> Matrix {
    let mut columns = vec![Vector::ZERO; size];
    for (index, value) in entries.entries() {
        columns[index / size].push(index % size, value.clone());
    }
    Matrix::from_columns(size, columns)
}

/// Σ `coefficients`[i] · `matrices`[i], for square matrices of one size.
pub fn combination(field: Field, coefficients: &Vector, matrices: &[Matrix]) -> Matrix {
    let size = matrices[0].height();
    let column = |index: usize| coefficients.combine(field, |place| &matrices[place].columns()[index]);
    Matrix::from_columns(size, (0..size).map(column).collect())
}

/// A power of `matrix` whose kernel and image no higher power changes.
///
/// If P² has the rank of P, then P maps its image onto itself, and so do all its powers.
pub fn stable_power(field: Field, matrix: Matrix) -> WorkResult<Matrix> {
    let mut rank = matrix.rank(field)?;
    let mut power = matrix;
    loop {
        let square = power.times(field, &power);
        let rank_of_square = square.rank(field)?;
        if rank_of_square == rank {
            return Ok(power);
        }
        rank = rank_of_square;
        power = square;
    }
}

/// An irreducible factor f of the characteristic polynomial of T, and the kernel of high powers of f(T).
pub struct Primary {
    pub factor: Polynomial,
    pub basis: Vec<Vector>,
}

/// The space is the direct sum of these.
pub fn primaries(field: Field, matrix: &Matrix) -> WorkResult<Vec<Primary>> {
    let mut found = Vec::<Primary>::new();
    let mut covered = Echelon::new(field);
    for start in (0..matrix.height()).map(Vector::unit) {
        let mut rest = start.clone();
        let mut tag = Vector::ZERO;
        covered.reduce(&mut rest, &mut tag);
        if rest.is_zero() {
            continue;
        }
        for factor in irreducible_factors(&annihilator(field, matrix, start)?)? {
            if factor.degree() == matrix.height() {
                return Ok(vec![Primary { factor, basis: Matrix::identity(matrix.height()).into_columns() }]);
            }
            if found.iter().all(|primary| primary.factor != factor) {
                let basis = stable_power(field, factor.at(matrix))?.kernel(field)?;
                found.push(Primary { factor, basis: basis.clone() });
                if found.iter().map(|primary| primary.basis.len()).sum::<usize>() == matrix.height() {
                    return Ok(found);
                }
                for vector in basis {
                    covered.insert(vector);
                }
            }
        }
    }
    Ok(found)
}

/// The polynomial f of least degree with f(T) v = 0: the first dependency among v, Tv, T²v, ….
fn annihilator(field: Field, matrix: &Matrix, start: Vector) -> WorkResult<Polynomial> {
    let mut powers = vec![start];
    loop {
        // In batches, since one elimination of many vectors is far cheaper over ℚ than one of each.
        for _ in 0..powers.len().min(matrix.height() + 1 - powers.len()) {
            powers.push(matrix.apply(field, &powers[powers.len() - 1]));
        }
        let dependencies = Matrix::from_columns(matrix.height(), powers.clone()).kernel(field)?;
        if let Some(first) = dependencies.iter().min_by_key(|dependency| dependency.indices().next_back()) {
            let coefficients: Vec<Scalar> = (0..powers.len()).map(|power| first.get(power).clone()).collect();
            return Ok(Polynomial::new(field, coefficients));
        }
    }
}
