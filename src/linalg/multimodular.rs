//! Ranks and kernels over ℚ, computed modulo primes and then proved.
//!
//! Columns that are independent modulo a prime are independent over ℚ. That the other columns depend
//! on them is proved by size, in one of two ways. Let A be the matrix with its denominators cleared,
//! and m the product of the primes.
//!
//! - If the rank is at most r modulo each prime, then m divides all minors of size r + 1. Once m
//!   exceeds Hadamard's bound on these minors, they are zero.
//! - If A·x ≡ 0 modulo m for a whole vector x so short that |A·x| < m, then A·x = 0.
//!
//! An unlucky prime can delay the answer, but not change it. See "Over ℚ" in `docs/search.md`.

use std::cmp::Reverse;

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

use super::cleared::Cleared;
use super::dense::{self, Eliminated, ResidueColumn};
use super::{Field, Scalar, Vector, modular};
use crate::work::{self, SharedSort, WorkResult};

/// So many entries modulo a prime cost about as much as one step on long numbers.
const RESIDUES_PER_LONG_STEP: usize = 8;

/// What elimination finds out about a list of columns.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dependencies {
    /// The columns that are independent of those before them.
    pub independent: Vec<usize>,
    /// As many rows, on which these columns stay independent.
    pub pivots: Vec<usize>,
    /// For each other column, the one relation that is 1 on it and else involves only `independent`.
    pub kernel: Vec<Vector>,
}

pub fn rank(height: usize, columns: &[Vector]) -> WorkResult<usize> {
    let matrix = WholeMatrix::new(height, columns);
    let mut images = Images::default();
    loop {
        images.extend(&matrix)?;
        let rank = images.independent().len();
        if images.bits_tried >= matrix.minor_bits(rank + 1) || images.reconstruct(&matrix)? {
            return Ok(rank);
        }
    }
}

pub fn dependencies(height: usize, columns: &[Vector]) -> WorkResult<Dependencies> {
    let matrix = WholeMatrix::new(height, columns);
    let mut images = Images::default();
    images.extend(&matrix)?;
    while !images.reconstruct(&matrix)? {
        images.extend(&matrix)?;
    }
    let Eliminated { independent, pivots, .. } = images.kept.swap_remove(0).1;
    let dependent = (0..columns.len()).filter(|column| independent.binary_search(column).is_err());
    let relations: Vec<(usize, Cleared)> = dependent.zip(images.proved).collect();
    let kernel = work::parallel_map(None, &relations, |(column, relation)| {
        // The relation is between the cleared columns s_j · a_j. From s · a + Σ (n_j / d) · s_j · a_j = 0,
        // the coefficient of a_j is n_j · s_j / (d · s).
        let scale = |column: usize| &matrix.columns[column].denominator;
        let term = |(place, value): &(usize, IBig)| (independent[*place], value * scale(independent[*place]));
        let numerators = relation.numerators.iter().map(term).collect();
        let denominator = &relation.denominator * scale(*column);
        let mut vector = Vector::from_entries(Cleared { numerators, denominator }.into_entries());
        vector.push(*column, Scalar::ONE);
        Ok(vector)
    })?;
    Ok(Dependencies { independent, pivots, kernel })
}

/// The matrix A: each column times its common denominator.
struct WholeMatrix {
    height: usize,
    columns: Vec<Cleared>,
    /// For the non-zero rows, bounds on log₂ |row|², largest first.
    row_square_bits: Vec<usize>,
    column_square_bits: Vec<usize>,
    longest_entry_bits: usize,
}

impl WholeMatrix {
    fn new(height: usize, columns: &[Vector]) -> WholeMatrix {
        let columns: Vec<Cleared> = columns.iter().map(|column| Cleared::of(column.entries())).collect();
        let mut row_squares = vec![UBig::ZERO; height];
        let mut column_squares = vec![UBig::ZERO; columns.len()];
        let mut longest_entry_bits = 0;
        for (index, column) in columns.iter().enumerate() {
            for (row, value) in &column.numerators {
                let magnitude = value.unsigned_abs();
                let bits = magnitude.bit_len();
                // A long entry is rounded up to a power of 2, which is cheaper to square.
                let square = if bits < 64 { magnitude.sqr() } else { UBig::ONE << (2 * bits) };
                row_squares[*row] += &square;
                column_squares[index] += square;
                longest_entry_bits = longest_entry_bits.max(bits);
            }
        }
        WholeMatrix {
            height,
            columns,
            row_square_bits: bit_lengths(&row_squares),
            column_square_bits: bit_lengths(&column_squares),
            longest_entry_bits,
        }
    }

    /// Hadamard: a minor is at most the product of the lengths of its rows, or of its columns.
    /// So all minors of this size are less than 2 to the power returned.
    fn minor_bits(&self, size: usize) -> usize {
        let bound =
            |bits: &[usize]| bits.get(..size).map_or(0, |bits| bits.iter().sum::<usize>().div_ceil(2));
        bound(&self.row_square_bits).min(bound(&self.column_square_bits))
    }

    /// |A·x| is less than 2 to this power times the largest entry of x.
    fn growth_bits(&self) -> usize {
        self.longest_entry_bits + self.columns.len().bit_len()
    }

    fn modulo(&self, p: u32) -> WorkResult<Eliminated> {
        let entries: usize = self.columns.iter().map(|column| column.numerators.len()).sum();
        work::spend(entries / RESIDUES_PER_LONG_STEP);
        let word = ((1_u128 << 64) % u128::from(p)) as u64;
        let powers: Vec<u64> = std::iter::successors(Some(1), |power| Some(power * word % u64::from(p)))
            .take(self.longest_entry_bits.div_ceil(64))
            .collect();
        let residues = |column: &Cleared| -> ResidueColumn {
            let mut residues: ResidueColumn =
                column.numerators.iter().map(|(row, value)| (*row, residue(value, p, &powers))).collect();
            residues.retain(|(_, value)| *value != 0);
            residues
        };
        dense::eliminate(p, self.height, self.columns.iter().map(residues), true)
    }
}

/// Of the non-zero numbers, largest first.
fn bit_lengths(numbers: &[UBig]) -> Vec<usize> {
    let mut lengths: Vec<usize> = numbers.iter().map(BitTest::bit_len).filter(|&bits| bits > 0).collect();
    lengths.shared_sort_by_key(|&bits| Reverse(bits));
    lengths
}

/// `value` modulo `p`, from its words w_i and the `powers` 2^(64i) mod p, with a single division.
#[inline]
fn residue(value: &IBig, p: u32, powers: &[u64]) -> u32 {
    let (sign, words) = value.as_sign_words();
    let rest = match words {
        [small] if *small < u64::from(p) => *small as u32,
        _ => {
            let terms = words.iter().zip(powers).map(|(&w, &power)| u128::from(w) * u128::from(power));
            (terms.sum::<u128>() % u128::from(p)) as u32
        }
    };
    if sign == Sign::Negative && rest != 0 { p - rest } else { rest }
}

/// The eliminations modulo the primes so far.
#[derive(Default)]
struct Images {
    last_prime: Option<Field>,
    /// The product of all the primes is at least 2 to this power.
    bits_tried: usize,
    /// Those that agree on the best independent columns seen: the most, and among those the earliest.
    kept: Vec<(u32, Eliminated)>,
    /// The first dependencies, as they are over ℚ.
    proved: Vec<Cleared>,
}

impl Images {
    fn independent(&self) -> &[usize] {
        self.kept.first().map_or(&[], |(_, image)| &image.independent)
    }

    /// Takes about a quarter more primes, and an even number of them, to keep two cores busy.
    fn extend(&mut self, matrix: &WholeMatrix) -> WorkResult<()> {
        let count = if self.kept.is_empty() { 1 } else { (self.kept.len() / 4 + 1).next_multiple_of(2) };
        let primes: Vec<Field> = Field::large_primes(self.last_prime).take(count).collect();
        let images = work::parallel_map(None, &primes, |prime| matrix.modulo(prime.characteristic()))?;
        let mut product = UBig::ONE;
        for (prime, image) in primes.into_iter().zip(images) {
            self.last_prime = Some(prime);
            product *= prime.characteristic();
            let (new, old) = (&image.independent[..], self.independent());
            let comparison = (new.len(), Reverse(new)).cmp(&(old.len(), Reverse(old)));
            if comparison.is_gt() {
                self.kept.clear();
                self.proved.clear();
            }
            if comparison.is_ge() {
                self.kept.push((prime.characteristic(), image));
            }
        }
        self.bits_tried += product.bit_len() - 1;
        Ok(())
    }

    /// Proves as many more dependencies as the primes allow, and says whether that is all of them.
    fn reconstruct(&mut self, matrix: &WholeMatrix) -> WorkResult<bool> {
        let count = self.kept[0].1.dependencies.len();
        let remainders = Remainders::new(&self.kept, matrix.growth_bits());
        // One at first, since it is likely to fail.
        let mut batch = 1;
        while self.proved.len() < count {
            let numbers: Vec<usize> = (self.proved.len()..count).take(batch).collect();
            // The denominators all divide one minor, so the last is a good guess at the next.
            let guess = self.proved.last().map_or(UBig::ONE, |last| last.denominator.clone());
            let found = work::parallel_map(None, &numbers, |&number| {
                Ok(match remainders.dependency(number, guess.clone()) {
                    None if !guess.is_one() => remainders.dependency(number, UBig::ONE),
                    found => found,
                })
            })?;
            for dependency in found {
                let Some(dependency) = dependency else { return Ok(false) };
                self.proved.push(dependency);
            }
            batch *= 4;
        }
        Ok(true)
    }
}

/// Fractions are kept this many bits shorter than is needed, only so that a wrong guess fails early.
const MARGIN_BITS: usize = 4;

/// From residues back to fractions.
struct Remainders<'a> {
    images: &'a [(u32, Eliminated)],
    modulus: UBig,
    /// For each prime, the number that is 1 modulo it and 0 modulo the others.
    idempotents: Vec<UBig>,
    /// Numerators and denominators of up to this many bits are unambiguous, and prove a dependency.
    most_bits: usize,
}

impl<'a> Remainders<'a> {
    fn new(images: &'a [(u32, Eliminated)], growth_bits: usize) -> Remainders<'a> {
        let modulus = images.iter().fold(UBig::ONE, |product, (p, _)| product * *p);
        let idempotent = |&(p, _): &(u32, Eliminated)| {
            let others = &modulus / p;
            &others * modular::inverse(&others % p, p)
        };
        let idempotents = images.iter().map(idempotent).collect();
        let bits = modulus.bit_len() - 1;
        // If n/d ≡ n′/d′ and all four are below √(m/2), then |n·d′ − n′·d| < m, so the fractions are equal.
        let most_bits = (bits / 2).saturating_sub(MARGIN_BITS).min(bits.saturating_sub(growth_bits));
        Remainders { images, modulus, idempotents, most_bits }
    }

    /// The dependency of this number, over a multiple of `denominator`, if it is short enough.
    fn dependency(&self, number: usize, mut denominator: UBig) -> Option<Cleared> {
        let stretches = || self.images.iter().map(|(_, image)| &image.dependencies[number]);
        let (start, end) = (stretches().map(|s| s.start).min()?, stretches().map(|s| s.end()).max()?);
        let mut numerators: Vec<(usize, IBig)> = Vec::new();
        for place in start..end {
            let residue = self.combined(stretches().map(|stretch| stretch.get(place)));
            if residue.is_zero() {
                continue;
            }
            let (numerator, factor) = self.fraction(residue * &denominator % &self.modulus);
            if !factor.is_one() {
                denominator *= &factor;
                for (_, earlier) in &mut numerators {
                    *earlier *= &factor;
                }
            }
            if denominator.bit_len() > self.most_bits {
                return None;
            }
            numerators.push((place, numerator));
        }
        let is_short = |value: &UBig| value.bit_len() <= self.most_bits;
        let are_short = numerators.iter().all(|(_, value)| is_short(&value.unsigned_abs()));
        (are_short && is_short(&denominator)).then_some(Cleared { numerators, denominator })
    }

    /// A number with these residues: Σ residue · idempotent, summed word by word with the carries last.
    fn combined(&self, residues: impl Iterator<Item = u32>) -> UBig {
        let mut sums = vec![0_u128; self.modulus.as_words().len() + 1];
        for (residue, idempotent) in residues.zip(&self.idempotents).filter(|(residue, _)| *residue != 0) {
            for (sum, &word) in sums.iter_mut().zip(idempotent.as_words()) {
                *sum += u128::from(residue) * u128::from(word);
            }
        }
        let mut carry = 0;
        let mut words = Vec::with_capacity(sums.len());
        for sum in sums {
            let total = sum + carry;
            words.push(total as u64);
            carry = total >> 64;
        }
        UBig::from_words(&words)
    }

    /// A short n and the least d with n ≡ d · `residue`. Euclid's algorithm keeps such a pair throughout.
    fn fraction(&self, residue: UBig) -> (IBig, UBig) {
        let (mut earlier_rest, mut rest) = (self.modulus.clone(), residue);
        let (mut earlier_factor, mut factor) = (UBig::ZERO, UBig::ONE);
        // sign · rest ≡ factor · residue
        let mut sign = Sign::Positive;
        while rest.bit_len() > self.most_bits {
            let (quotient, next_rest) = earlier_rest.div_rem(&rest);
            let next_factor = earlier_factor + quotient * &factor;
            (earlier_rest, rest) = (rest, next_rest);
            (earlier_factor, factor) = (factor, next_factor);
            sign = -sign;
        }
        (IBig::from_parts(sign, rest), factor)
    }
}
