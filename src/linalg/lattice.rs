//! Short integer vectors, by the reduction of Lenstra, Lenstra and Lovász in whole numbers.
//!
//! For a basis b₁, …, b_n let d_i be the determinant of the Gram matrix of the first i, and μ_ij the
//! coefficients of Gram and Schmidt. Then λ_ij = d_j · μ_ij is whole, and every division below is exact.

use dashu_int::ops::{BitTest, DivEuclid, ExtendedGcd, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::cleared::Cleared;
use super::{Field, Matrix, Scalar, Vector};
use crate::work::{self, SharedSort, WorkResult};

/// A reduction takes about rank² · bits swaps and products of numbers with that many bits. Past this
/// many operations on words it is not tried, or not finished.
const REDUCTION_COST: usize = 100_000_000;

/// A basis of the rational span of independent `vectors`, of short integer vectors, the shortest first.
///
/// It is a reduced basis of all the integer points of the span. Where that would take too long, the
/// vectors are still whole, but may be long.
pub fn short_basis(vectors: &[Vector]) -> WorkResult<Vec<Vector>> {
    let field = Field::RATIONALS;
    let height = vectors.iter().filter_map(Vector::leading).map(|(row, _)| row + 1).max().unwrap_or(0);
    let echelon = Matrix::from_columns(height, vectors.to_vec()).transpose().reduced_rows(field)?.transpose();
    let mut denominator = UBig::ONE;
    let mut bits = 0;
    let mut basis = Vec::new();
    for vector in echelon.columns() {
        let cleared = Cleared::of(vector.entries());
        denominator *= &cleared.denominator / (&denominator).gcd(&cleared.denominator);
        bits =
            cleared.numerators.iter().map(|(_, entry)| entry.unsigned_abs().bit_len()).fold(bits, usize::max);
        basis.push(vector.scaled(field, &whole(&cleared.denominator.into())));
    }
    let (rank, bits) = (basis.len(), bits.max(denominator.bit_len()));
    let is_plain = bits <= 1;
    if !is_plain
        && rank.pow(2).saturating_mul(bits + rank).saturating_mul((8 + bits / 32).pow(2)) <= REDUCTION_COST
    {
        let points = echelon.times(field, &integer_points(&echelon, &denominator.into())?);
        let products = points.transpose().times(field, &points);
        let row = |row: usize| (0..rank).map(|column| integer(products.get(row, column))).collect();
        let (change, _) = reduce_within(&(0..rank).map(row).collect::<Vec<_>>(), REDUCTION_COST)?;
        basis = change.iter().map(|combination| points.apply(field, &sparse(combination))).collect();
    }
    for vector in &mut basis {
        if vector.entries().first().is_some_and(|(_, first)| integer(first) < IBig::ZERO) {
            vector.negate(field);
        }
    }
    basis.shared_sort_by_key(|vector| (integer(&vector.dot(field, vector)), vector.indices().next()));
    Ok(basis)
}

/// A basis of the integer vectors c for which `matrix` · c is whole. `denominator` clears all of `matrix`.
///
/// Each row asks for a · c ≡ 0 modulo its own denominator. Euclid's algorithm gathers the remainders of the
/// basis vectors in one spare vector, and leaves a triangular basis on which they vanish.
fn integer_points(matrix: &Matrix, denominator: &IBig) -> WorkResult<Matrix> {
    let rank = matrix.width();
    let mut basis = identity(rank);
    for row in matrix.transpose().columns() {
        work::check()?;
        let cleared = Cleared::of(row.entries());
        let modulus = IBig::from(cleared.denominator);
        let (mut spare, mut spare_remainder) = (vec![IBig::ZERO; rank], modulus.clone());
        for (place, vector) in basis.iter_mut().enumerate().filter(|_| !modulus.is_one()) {
            let value: IBig = cleared.numerators.iter().map(|(index, entry)| entry * &vector[*index]).sum();
            let remainder = IBig::from(value.rem_euclid(&modulus));
            if remainder.is_zero() {
                continue;
            }
            let (divisor, of_spare, of_own) = (&spare_remainder).gcd_ext(&remainder);
            let (own_part, spare_part) = (&spare_remainder / &divisor, &remainder / &divisor);
            for index in 0..=place {
                let cancelled = &own_part * &vector[index] - &spare_part * &spare[index];
                // The multiples of `denominator` are in the lattice, so they may be taken off.
                spare[index] = (&of_spare * &spare[index] + &of_own * &vector[index]) % denominator;
                vector[index] = if index < place { cancelled % denominator } else { cancelled };
            }
            spare_remainder = divisor.into();
        }
    }
    Ok(Matrix::from_columns(rank, basis.iter().map(|vector| sparse(vector)).collect()))
}

/// Reduces the basis with this Gram matrix. Returns the new basis, as rows in terms of the old, and the
/// leading principal minors of its Gram matrix.
///
/// The form may be indefinite. If a minor vanishes the reduction stops, and the minors end with that zero.
pub fn reduce_lattice(gram: &[Vec<IBig>]) -> WorkResult<(Vec<Vec<IBig>>, Vec<IBig>)> {
    reduce_within(gram, usize::MAX)
}

/// The same, stopped after about `most_cost` operations on words.
fn reduce_within(gram: &[Vec<IBig>], most_cost: usize) -> WorkResult<(Vec<Vec<IBig>>, Vec<IBig>)> {
    let rank = gram.len();
    let mut cost = 0;
    let mut lattice = Lattice { basis: identity(rank), minors: vec![IBig::ONE], lambda: Vec::new() };
    let mut place = 0;
    while place < rank && cost < most_cost && !lattice.minors[lattice.minors.len() - 1].is_zero() {
        work::check()?;
        if place == lattice.lambda.len() {
            lattice.take_in(&gram[place]);
            place = place.max(1);
            continue;
        }
        cost += rank * (8 + (&lattice.minors[place]).unsigned_abs().bit_len() / 64).pow(2);
        lattice.shorten(place, place - 1);
        if lattice.swap_if_shorter(place) {
            place = (place - 1).max(1);
        } else {
            for earlier in (0..place - 1).rev() {
                lattice.shorten(place, earlier);
            }
            place += 1;
        }
    }
    Ok((lattice.basis, lattice.minors.split_off(1)))
}

struct Lattice {
    basis: Vec<Vec<IBig>>,
    /// d₀ = 1, d₁, …, for the vectors that have been taken in.
    minors: Vec<IBig>,
    /// For each of those, λ on the vectors before it.
    lambda: Vec<Vec<IBig>>,
}

impl Lattice {
    /// Takes in the next vector, which is still the old one, with its row of the old Gram matrix.
    fn take_in(&mut self, products: &[IBig]) {
        let place = self.lambda.len();
        let mut own: Vec<IBig> = Vec::new();
        for other in 0..=place {
            let mut value: IBig =
                self.basis[other].iter().zip(products).map(|(c, product)| c * product).sum();
            let theirs = self.lambda.get(other).unwrap_or(&own);
            for index in 0..other {
                value =
                    (&self.minors[index + 1] * value - &own[index] * &theirs[index]) / &self.minors[index];
            }
            own.push(value);
        }
        self.minors.extend(own.pop());
        self.lambda.push(own);
    }

    /// Takes the nearest whole multiple of the vector at `earlier` from that at `place`.
    fn shorten(&mut self, place: usize, earlier: usize) {
        let minor = &self.minors[earlier + 1];
        let twice = &self.lambda[place][earlier] * 2_u8;
        if (&twice).unsigned_abs() <= minor.unsigned_abs() {
            return;
        }
        let factor = (twice + IBig::from(minor.unsigned_abs())).div_euclid(minor * 2_u8);
        self.lambda[place][earlier] -= &factor * minor;
        for rows in [&mut self.basis, &mut self.lambda] {
            let (before, after) = rows.split_at_mut(place);
            for (entry, other) in after[0].iter_mut().zip(&before[earlier]) {
                *entry -= &factor * other;
            }
        }
    }

    /// Swaps the vectors at `place` − 1 and `place`, if that shrinks the minor between them by a hundredth.
    fn swap_if_shorter(&mut self, place: usize) -> bool {
        let lambda = self.lambda[place][place - 1].clone();
        let (old, next) = (self.minors[place].clone(), self.minors[place + 1].clone());
        let new = (&self.minors[place - 1] * &next + &lambda * &lambda) / &old;
        if (&new).unsigned_abs() * 100_u8 >= (&old).unsigned_abs() * 99_u8 {
            return false;
        }
        self.basis.swap(place - 1, place);
        let (before, after) = self.lambda.split_at_mut(place);
        before[place - 1].swap_with_slice(&mut after[0][..place - 1]);
        for later in &mut after[1..] {
            let kept = later[place].clone();
            later[place] = (&next * &later[place - 1] - &lambda * &kept) / &old;
            later[place - 1] = (&new * kept + &lambda * &later[place]) / &next;
        }
        self.minors[place] = new;
        if self.minors[place].is_zero() {
            self.minors.truncate(place + 1);
        }
        true
    }
}

fn identity(size: usize) -> Vec<Vec<IBig>> {
    (0..size).map(|row| (0..size).map(|column| IBig::from(row == column)).collect()).collect()
}

/// Of a scalar that is whole.
fn integer(value: &Scalar) -> IBig {
    value.fraction().numerator.clone()
}

fn whole(value: &IBig) -> Scalar {
    Scalar::quotient(value, &UBig::ONE)
}

fn sparse(entries: &[IBig]) -> Vector {
    Vector::sum(Field::RATIONALS, entries.iter().map(whole).enumerate())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn vector(entries: &[i64]) -> Vector {
        Vector::sum(Field::RATIONALS, entries.iter().map(|&entry| Scalar::Small(entry)).enumerate())
    }

    #[test]
    fn short_vectors_come_back_from_long_rational_combinations() {
        let field = Field::RATIONALS;
        let mut chance = fastrand::Rng::with_seed(1);
        for rank in 1..8 {
            let mut random = |count: usize, bound: i64| {
                vector(&(0..count).map(|_| chance.i64(-bound..=bound)).collect::<Vec<_>>())
            };
            let short = Matrix::from_columns(20, (0..rank).map(|_| random(20, 3)).collect());
            let mixing = Matrix::from_columns(rank, (0..rank).map(|_| random(rank, 1 << 30)).collect());
            let mixed = short.times(field, &mixing).scaled(field, &field.inverse(&Scalar::Small(77)));
            let found = short_basis(mixed.columns()).unwrap();
            let both = Matrix::from_columns(20, [&found, short.columns()].concat());
            assert_eq!((found.len(), both.rank(field)), (rank, Ok(rank)));
            assert_eq!(Matrix::from_columns(20, found.clone()).rank(field), Ok(rank));
            let length =
                |vectors: &[Vector]| vectors.iter().map(|own| integer(&own.dot(field, own))).sum::<IBig>();
            assert!(
                found.iter().flat_map(Vector::entries).all(|(_, entry)| matches!(entry, Scalar::Small(_)))
            );
            assert!(length(&found) <= length(short.columns()));
        }
    }

    #[test]
    fn an_indefinite_form_is_reduced_until_a_minor_vanishes() {
        let gram = |rows: [[i64; 2]; 2]| rows.map(|row| row.map(IBig::from).to_vec());

        // 7x² + 20xy + 14y² is x² − 2y² in another basis, and vanishes nowhere.
        let (_, minors) = reduce_lattice(&gram([[7, 10], [10, 14]])).unwrap();
        assert_eq!((minors[0].pow(2), &minors[1]), (IBig::ONE, &IBig::from(-2)));
        let (basis, minors) = reduce_lattice(&gram([[4, 6], [6, 8]])).unwrap();
        assert_eq!((minors, basis[0][1].pow(2)), (vec![IBig::ZERO], IBig::ONE));
    }
}
