//! Sparse elimination, one vector at a time.
//!
//! It is the plain one, for callers that look at the span between two vectors. For a whole list of
//! vectors there is `Dependencies`, which picks a method.

use rustc_hash::FxHashMap;

use super::{Field, Scalar, Vector};

/// A basis of a growing subspace, in which no two vectors have the same leading index.
///
/// Each vector carries a tag that goes through the same operations. With unit vectors as tags, the
/// tag says which combination of the inserted vectors a vector is.
pub struct Echelon {
    field: Field,
    by_pivot: FxHashMap<usize, usize>,
    basis: Vec<(Vector, Vector)>,
}

impl Echelon {
    pub fn new(field: Field) -> Echelon {
        Echelon { field, by_pivot: FxHashMap::default(), basis: Vec::new() }
    }

    /// The basis vector that came last.
    pub fn newest(&self) -> Option<&Vector> {
        self.basis.last().map(|(vector, _)| vector)
    }

    /// The basis vector with this leading index. Its leading entry is 1.
    pub fn with_pivot(&self, index: usize) -> Option<&Vector> {
        self.entry(index).map(|(vector, _)| vector)
    }

    fn entry(&self, pivot: usize) -> Option<&(Vector, Vector)> {
        self.by_pivot.get(&pivot).map(|&slot| &self.basis[slot])
    }

    /// Subtracts basis vectors until `vector` is zero or its leading index is new.
    pub fn reduce(&self, vector: &mut Vector, tag: &mut Vector) {
        while let Some((pivot, value)) = vector.leading()
            && let Some((known, known_tag)) = self.entry(*pivot)
        {
            let factor = self.field.neg(value);
            vector.add_scaled(self.field, &factor, known);
            tag.add_scaled(self.field, &factor, known_tag);
        }
    }

    /// Adds `vector` to the span. If it was in the span already, returns what became of its tag.
    pub fn insert_tagged(&mut self, mut vector: Vector, mut tag: Vector) -> Option<Vector> {
        self.reduce(&mut vector, &mut tag);
        let Some((pivot, value)) = vector.leading().cloned() else { return Some(tag) };
        if value != Scalar::ONE {
            let inverse = self.field.inverse(&value);
            vector.scale(self.field, &inverse);
            tag.scale(self.field, &inverse);
        }
        self.by_pivot.insert(pivot, self.basis.len());
        self.basis.push((vector, tag));
        None
    }

    /// Adds `vector` to the span, and says whether the span grew.
    pub fn insert(&mut self, vector: Vector) -> bool {
        self.insert_tagged(vector, Vector::ZERO).is_none()
    }
}

/// An [`Echelon`] for long vectors that take many short steps. The vector being reduced is held
/// densely, so that a step costs only the length of the basis vector.
pub struct LongEchelon {
    echelon: Echelon,
    /// Zero between insertions.
    current: Accumulator,
}

impl LongEchelon {
    pub fn new(field: Field, height: usize) -> LongEchelon {
        let current =
            Accumulator { values: vec![Scalar::ZERO; height], touched: vec![0; height.div_ceil(64)] };
        LongEchelon { echelon: Echelon::new(field), current }
    }

    /// Adds `vector` to the span, and returns the new leading index if the span grew.
    pub fn insert(&mut self, mut vector: Vector) -> Option<usize> {
        let top = vector.leading()?.0;
        if self.echelon.with_pivot(top).is_some() {
            vector = self.reduced(&vector, top);
        }
        let pivot = vector.leading()?.0;
        self.echelon.insert(vector);
        Some(pivot)
    }

    /// `vector`, whose leading index is `top`, less basis vectors: zero, or with a new leading index.
    fn reduced(&mut self, vector: &Vector, top: usize) -> Vector {
        let field = self.echelon.field;
        self.current.add(field, &Scalar::ONE, vector.entries());
        let mut kept = Vec::new();
        for word in (0..=top / 64).rev() {
            while let Some((index, value)) = self.current.take_highest(word) {
                if value.is_zero() {
                    continue;
                }
                match self.echelon.with_pivot(index).map(Vector::entries) {
                    // Past the new pivot, only steps that cannot lengthen the vector are taken.
                    Some([below_pivot @ .., _]) if kept.is_empty() || below_pivot.len() <= 1 => {
                        self.current.add(field, &field.neg(&value), below_pivot);
                    }
                    _ => kept.push((index, value)),
                }
            }
        }
        Vector::sum(field, kept.into_iter().rev())
    }
}

/// A dense vector that can skip its zeros, 64 at a time.
struct Accumulator {
    values: Vec<Scalar>,
    /// A bit for each entry of `values` that may be non-zero.
    touched: Vec<u64>,
}

impl Accumulator {
    fn add(&mut self, field: Field, factor: &Scalar, entries: &[(usize, Scalar)]) {
        for (index, value) in entries {
            self.values[*index] = field.mul_add(&self.values[*index], factor, value);
            self.touched[index / 64] |= 1 << (index % 64);
        }
    }

    /// Takes out the highest entry that has its bit in this word of `touched`.
    fn take_highest(&mut self, word: usize) -> Option<(usize, Scalar)> {
        let bit = self.touched[word].checked_ilog2()?;
        self.touched[word] ^= 1 << bit;
        let index = 64 * word + bit as usize;
        Some((index, std::mem::take(&mut self.values[index])))
    }
}
