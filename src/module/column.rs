//! Sparse columns for the eliminations on large complexes: a [`Vector`] over any field, or [`Bits`] over F₂.
//!
//! A column that is being reduced may grow very long, while those that are added to it stay short. So it is held
//! densely, in an [`Accumulator`], where a step costs only the length of what is added.

use crate::linalg::{Field, Scalar, Vector};

/// The default is zero.
pub trait Column: Clone + Default + Send + Sync + 'static {
    type Accumulator: Accumulator<Self>;

    /// The sum of terms that come in any order.
    fn sum<'a>(field: Field, terms: impl Iterator<Item = (usize, &'a Scalar)>) -> Self;
    /// By increasing index.
    fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Scalar)>;

    /// The highest index.
    fn pivot(&self) -> Option<usize> {
        self.terms().next_back().map(|(index, _)| index)
    }

    /// `vector`, with each entry moved to `place` of its index.
    fn of(field: Field, vector: &Vector, place: impl Fn(usize) -> usize) -> Self {
        Self::sum(field, vector.entries().iter().map(|(index, value)| (place(*index), value)))
    }

    fn into_vector(self) -> Vector;
}

/// A dense column that finds its highest index quickly.
pub trait Accumulator<C: Column> {
    /// Zero, with room for the indices below `height`.
    fn new(field: Field, height: usize) -> Self;
    fn add_term(&mut self, index: usize, value: &Scalar);
    fn add(&mut self, factor: &Scalar, column: &C);
    fn pivot(&mut self) -> Option<usize>;
    /// Adds the multiple of `column` that cancels the term at its pivot, and returns that factor.
    fn cancel(&mut self, column: &C) -> Scalar;
    /// Leaves zero behind.
    fn take(&mut self) -> C;
}

impl Column for Vector {
    type Accumulator = DenseVector;

    fn sum<'a>(field: Field, terms: impl Iterator<Item = (usize, &'a Scalar)>) -> Vector {
        Vector::sum(field, terms.map(|(index, value)| (index, value.clone())))
    }

    fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Scalar)> {
        self.entries().iter().map(|(index, value)| (*index, value))
    }

    fn into_vector(self) -> Vector {
        self
    }
}

pub struct DenseVector {
    field: Field,
    values: Vec<Scalar>,
    /// The indices of the values that are not zero.
    support: BitTree,
}

impl DenseVector {
    #[inline]
    fn add_product(&mut self, index: usize, factor: &Scalar, value: &Scalar) {
        let sum = self.field.mul_add(&self.values[index], factor, value);
        if sum.is_zero() != self.values[index].is_zero() {
            self.support.flip(index);
        }
        self.values[index] = sum;
    }
}

impl Accumulator<Vector> for DenseVector {
    fn new(field: Field, height: usize) -> DenseVector {
        DenseVector { field, values: vec![Scalar::ZERO; height], support: BitTree::new(field, height) }
    }

    fn add_term(&mut self, index: usize, value: &Scalar) {
        self.add_product(index, &Scalar::ONE, value);
    }

    fn add(&mut self, factor: &Scalar, column: &Vector) {
        for (index, value) in column.entries() {
            self.add_product(*index, factor, value);
        }
    }

    fn pivot(&mut self) -> Option<usize> {
        self.support.pivot()
    }

    fn cancel(&mut self, column: &Vector) -> Scalar {
        let Some((index, pivot)) = column.leading() else { return Scalar::ZERO };
        let factor = self.field.cancelling(&self.values[*index], pivot);
        self.add(&factor, column);
        factor
    }

    fn take(&mut self) -> Vector {
        let Bits(indices) = self.support.take();
        let entry = |&index: &u32| (index as usize, std::mem::take(&mut self.values[index as usize]));
        Vector::from_entries(indices.iter().map(entry).collect())
    }
}

/// A column over F₂: the increasing indices of its 1s. It takes a sixth of the memory of a [`Vector`].
#[derive(Clone, Default)]
pub struct Bits(Box<[u32]>);

impl Column for Bits {
    type Accumulator = BitTree;

    fn sum<'a>(_: Field, terms: impl Iterator<Item = (usize, &'a Scalar)>) -> Bits {
        let mut indices: Vec<u32> = terms.map(|(index, _)| index as u32).collect();
        indices.sort_unstable();
        if !indices.is_sorted_by(|first, second| first < second) {
            indices = indices
                .chunk_by(u32::eq)
                .filter(|equal| equal.len() % 2 == 1)
                .map(|equal| equal[0])
                .collect();
        }
        Bits(indices.into())
    }

    fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Scalar)> {
        self.0.iter().map(|&index| (index as usize, &Scalar::ONE))
    }

    fn into_vector(self) -> Vector {
        Vector::from_entries(self.0.iter().map(|&index| (index as usize, Scalar::ONE)).collect())
    }
}

/// A dense column over F₂, as in the library PHAT.
pub struct BitTree {
    /// The entries, 64 to a word.
    entries: Vec<u64>,
    /// A bit for each word of `entries` that may not be zero, and then the same for each word of these.
    marks: Vec<u64>,
    top: Vec<u64>,
    /// Memory in which a column is collected.
    indices: Vec<u32>,
}

impl BitTree {
    #[inline]
    fn flip(&mut self, index: usize) {
        self.entries[index >> 6] ^= 1 << (index % 64);
        self.marks[index >> 12] |= 1 << ((index >> 6) % 64);
        self.top[index >> 18] |= 1 << ((index >> 12) % 64);
    }
}

/// The place of the highest bit of the word at `place`, among the bits of all the words.
#[inline]
fn highest_bit(words: &[u64], place: usize) -> Option<usize> {
    Some(64 * place + words[place].checked_ilog2()? as usize)
}

impl Accumulator<Bits> for BitTree {
    fn new(_: Field, height: usize) -> BitTree {
        let words = |shift: u32| vec![0; (height >> shift) + 1];
        BitTree { entries: words(6), marks: words(12), top: words(18), indices: Vec::new() }
    }

    #[inline]
    fn add_term(&mut self, index: usize, _: &Scalar) {
        self.flip(index);
    }

    #[inline]
    fn add(&mut self, _: &Scalar, column: &Bits) {
        for &index in &column.0 {
            self.flip(index as usize);
        }
    }

    /// The marks of words that have become zero are cleared on the way.
    #[inline]
    fn pivot(&mut self) -> Option<usize> {
        for place in (0..self.top.len()).rev() {
            while let Some(group) = highest_bit(&self.top, place) {
                while let Some(word) = highest_bit(&self.marks, group) {
                    if let Some(index) = highest_bit(&self.entries, word) {
                        return Some(index);
                    }
                    self.marks[group] ^= 1 << (word % 64);
                }
                self.top[place] ^= 1 << (group % 64);
            }
        }
        None
    }

    #[inline]
    fn cancel(&mut self, column: &Bits) -> Scalar {
        self.add(&Scalar::ONE, column);
        Scalar::ONE
    }

    fn take(&mut self) -> Bits {
        /// Clears the word at `place`, and gives the places that its bits had.
        fn drain(words: &mut [u64], place: usize) -> impl Iterator<Item = usize> + use<> {
            let mut word = std::mem::take(&mut words[place]);
            std::iter::from_fn(move || {
                let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
                word ^= 1 << bit;
                Some(64 * place + bit)
            })
        }
        self.indices.clear();
        for place in 0..self.top.len() {
            for group in drain(&mut self.top, place) {
                for word in drain(&mut self.marks, group) {
                    self.indices.extend(drain(&mut self.entries, word).map(|index| index as u32));
                }
            }
        }
        Bits(self.indices.as_slice().into())
    }
}
