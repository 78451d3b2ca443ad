//! Sparse vectors.

use super::cleared::Cleared;
use super::{Field, Scalar};

/// From this many terms on, long fractions are added over a common denominator.
const CLEARED_TERMS: usize = 6;

/// Non-zero entries, by increasing index.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Vector(Vec<(usize, Scalar)>);

impl Vector {
    pub const ZERO: Vector = Vector(Vec::new());

    pub fn unit(index: usize) -> Vector {
        Vector(vec![(index, Scalar::ONE)])
    }

    /// `entries` are non-zero, and by increasing index.
    pub fn from_entries(entries: Vec<(usize, Scalar)>) -> Vector {
        debug_assert!(entries.is_sorted_by(|a, b| a.0 < b.0) && !entries.iter().any(|(_, x)| x.is_zero()));
        Vector(entries)
    }

    /// The sum of terms that come in any order and may repeat an index.
    pub fn sum(field: Field, terms: impl IntoIterator<Item = (usize, Scalar)>) -> Vector {
        Vector::sum_of_list(field, terms.into_iter().collect())
    }

    /// Apart from [`Vector::sum`], so that the sort is not compiled again for each caller.
    fn sum_of_list(field: Field, mut entries: Vec<(usize, Scalar)>) -> Vector {
        entries.sort_by_key(|(index, _)| *index);
        entries.dedup_by(|later, kept| {
            let repeated = later.0 == kept.0;
            if repeated {
                kept.1 = field.add(&kept.1, &later.1);
            }
            repeated
        });
        entries.retain(|(_, value)| !value.is_zero());
        Vector(entries)
    }

    /// Appends an entry past all present ones. A zero is skipped.
    pub fn push(&mut self, index: usize, value: Scalar) {
        debug_assert!(self.0.last().is_none_or(|(last, _)| *last < index));
        if !value.is_zero() {
            self.0.push((index, value));
        }
    }

    #[inline]
    pub fn entries(&self) -> &[(usize, Scalar)] {
        &self.0
    }

    pub fn indices(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        self.0.iter().map(|(index, _)| *index)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The entry of highest index, which elimination takes as the pivot.
    #[inline]
    pub fn leading(&self) -> Option<&(usize, Scalar)> {
        self.0.last()
    }

    /// Takes the leading entry away.
    pub fn pop(&mut self) -> Option<(usize, Scalar)> {
        self.0.pop()
    }

    pub fn get(&self, index: usize) -> &Scalar {
        self.0.binary_search_by_key(&index, |(i, _)| *i).map_or(&Scalar::ZERO, |place| &self.0[place].1)
    }

    pub fn scaled(&self, field: Field, factor: &Scalar) -> Vector {
        let mut result = Vector::ZERO;
        result.add_scaled(field, factor, self);
        result
    }

    /// `factor` is not zero.
    pub fn scale(&mut self, field: Field, factor: &Scalar) {
        if !factor.is_one() {
            *self = self.scaled(field, factor);
        }
    }

    pub fn negate(&mut self, field: Field) {
        if field != Field::F2 {
            for (_, value) in &mut self.0 {
                *value = field.neg(value);
            }
        }
    }

    /// `self += factor · other`
    pub fn add_scaled(&mut self, field: Field, factor: &Scalar, other: &Vector) {
        if factor.is_zero() || other.is_zero() {
            return;
        }
        if field == Field::RATIONALS
            && other.0.len() >= CLEARED_TERMS.max(self.0.len() / 4)
            && (factor.excess() > 0 || other.looks_long())
            && let Some(sum) = Cleared::combination(&[(&Scalar::ONE, &self.0), (factor, &other.0)])
        {
            self.0 = sum.into_entries();
            return;
        }
        // The entries are merged from the back, so a sum that fits needs no new memory. Those before
        // `own` are still to be merged, and those from `end` on are done.
        let mut own = self.0.len();
        let mut end = own + other.0.len();
        if self.0.is_empty() {
            self.0.reserve_exact(other.0.len());
        }
        self.0.resize_with(end, || (0, Scalar::ZERO));
        for (index, value) in other.0.iter().rev() {
            while own > 0 && self.0[own - 1].0 > *index {
                own -= 1;
                end -= 1;
                self.0.swap(own, end);
            }
            let sum = if own > 0 && self.0[own - 1].0 == *index {
                own -= 1;
                field.mul_add(&self.0[own].1, factor, value)
            } else {
                field.mul(factor, value)
            };
            if !sum.is_zero() {
                end -= 1;
                self.0[end] = (*index, sum);
            }
        }
        self.0.drain(own..end);
    }

    /// Whether an entry from the middle is a long number, as a sample of them all.
    fn looks_long(&self) -> bool {
        self.0.get(self.0.len() / 3).is_some_and(|(_, value)| value.excess() > 0)
    }

    /// The image of a rational vector over a prime field, unless a denominator vanishes there.
    pub fn modulo(&self, prime: Field) -> Option<Vector> {
        let mut image = Vector(Vec::with_capacity(self.0.len()));
        for (index, value) in &self.0 {
            image.push(*index, prime.image(value)?);
        }
        Some(image)
    }

    pub fn dot(&self, field: Field, other: &Vector) -> Scalar {
        if self.0.len().min(other.0.len()) >= CLEARED_TERMS
            && (self.looks_long() || other.looks_long())
            && let Some(left) = Cleared::if_worthwhile(&self.0)
            && let Some(right) = Cleared::if_worthwhile(&other.0)
        {
            return left.dot(&right);
        }
        self.0.iter().fold(Scalar::ZERO, |sum, (index, value)| field.mul_add(&sum, value, other.get(*index)))
    }

    /// Moves each entry to `new_index` of its index, and drops it where that is `None`.
    pub fn reindexed(&self, field: Field, new_index: impl Fn(usize) -> Option<usize>) -> Vector {
        let mut entries = Vec::with_capacity(self.0.len());
        entries.extend(self.0.iter().filter_map(|(index, value)| Some((new_index(*index)?, value.clone()))));
        if entries.is_sorted_by(|first, second| first.0 < second.0) {
            Vector(entries)
        } else {
            Vector::sum(field, entries)
        }
    }

    /// Σ self[i] · `image`(i)
    pub fn combine<'a>(&self, field: Field, image: impl Fn(usize) -> &'a Vector) -> Vector {
        let mut count = 0;
        let mut height = 0;
        for vector in self.indices().map(&image) {
            count += vector.0.len();
            height = height.max(vector.leading().map_or(0, |(row, _)| row + 1));
        }
        if count == 0 {
            return Vector::ZERO;
        }
        if field == Field::RATIONALS
            && count >= CLEARED_TERMS.max(2 * self.0.len())
            && (self.0.iter().any(|(_, factor)| matches!(factor, Scalar::Big(_)))
                || self.indices().any(|index| image(index).looks_long()))
        {
            let terms: Vec<_> =
                self.0.iter().map(|(index, factor)| (factor, image(*index).entries())).collect();
            if let Some(sum) = Cleared::combination(&terms) {
                return Vector(sum.into_entries());
            }
        }
        // Where most terms meet another, a dense sum beats sorting.
        if count > height {
            let mut sums = vec![Scalar::ZERO; height];
            for (index, factor) in &self.0 {
                for (row, value) in image(*index).entries() {
                    sums[*row] = field.mul_add(&sums[*row], factor, value);
                }
            }
            return Vector(sums.into_iter().enumerate().filter(|(_, sum)| !sum.is_zero()).collect());
        }
        let terms = self.0.iter().flat_map(|(index, factor)| {
            image(*index).0.iter().map(move |(row, value)| (*row, field.mul(factor, value)))
        });
        Vector::sum(field, terms)
    }
}
