//! Elimination over F_p on dense columns.
//!
//! A column is reduced by the earlier ones, as in [`super::Echelon`], with the same results and, once the
//! columns are full, far faster. Sums are kept in 64 bits and brought back below p only
//! when they could overflow. Over F₂ a word holds 64 entries. Only the stretch between a column's first
//! and last entry is stored, so bands are cheap.

use super::modular;
use crate::work::{self, WorkResult};

/// The non-zero entries of a column, by increasing row, each in 1 … p−1.
pub type ResidueColumn = Vec<(usize, u32)>;

#[derive(Default)]
pub struct Eliminated {
    /// The columns that are independent of those before them, and the leading row that each adds.
    pub independent: Vec<usize>,
    pub pivots: Vec<usize>,
    /// For each other column, if asked for: the multiples of the independent columns that cancel it.
    pub dependencies: Vec<Segment<u32>>,
}

/// A vector that is zero outside `start` … `start + values.len()`.
#[derive(Clone, Default)]
pub struct Segment<T> {
    pub start: usize,
    pub values: Vec<T>,
}

impl<T: Copy + Default + PartialEq> Segment<T> {
    fn trimmed(start: usize, mut values: Vec<T>) -> Segment<T> {
        let zeros = values.iter().take_while(|&&value| value == T::default()).count();
        values.drain(..zeros);
        Segment { start: start + zeros, values }
    }

    pub fn end(&self) -> usize {
        self.start + self.values.len()
    }

    pub fn get(&self, index: usize) -> T {
        self.values.get(index.wrapping_sub(self.start)).copied().unwrap_or_default()
    }
}

pub fn eliminate(
    p: u32,
    height: usize,
    columns: impl ExactSizeIterator<Item = ResidueColumn>,
    with_dependencies: bool,
) -> WorkResult<Eliminated> {
    if p == 2 {
        return eliminate_packed(height, columns, with_dependencies);
    }
    let mut result = Eliminated::default();
    let mut column = Sums::new(p, height);
    // The multiples of the basis vectors that were added to `column`. Only the first `used` are non-zero.
    let mut weights = Sums::new(p, height.min(columns.len()));
    let mut basis: Vec<BasisVector> = Vec::new();
    let mut by_pivot: Vec<Option<usize>> = vec![None; height];
    for (index, entries) in columns.enumerate() {
        work::check()?;
        let mut row = entries.last().map_or(0, |(row, _)| row + 1);
        for (row, value) in entries {
            column.set(row, value);
        }
        let mut pivot = None;
        let mut used = 0;
        while pivot.is_none() && row > column.start {
            row -= 1;
            match (column.take(row), by_pivot[row]) {
                (0, _) => {}
                (value, None) => pivot = Some(value),
                (value, Some(known)) => {
                    column.add(p - value, &basis[known].below_pivot);
                    if with_dependencies {
                        weights.set(known, p - value);
                        used = used.max(known + 1);
                    }
                }
            }
        }
        let inverse = pivot.map_or(0, |value| modular::inverse(value, p));
        let below_pivot = column.drain(row, inverse);
        if pivot.is_some() {
            by_pivot[row] = Some(basis.len());
            basis.push(BasisVector { below_pivot, inverse, steps: weights.drain(used, inverse) });
            result.independent.push(index);
            result.pivots.push(row);
        } else if with_dependencies {
            result.dependencies.push(on_columns(&mut weights, &basis[..used]));
        }
    }
    Ok(result)
}

/// `inverse` · its column + Σ `steps`[i] · basis vector i. Its leading entry is 1.
struct BasisVector {
    below_pivot: Segment<u32>,
    inverse: u32,
    steps: Segment<u32>,
}

/// Rewrites a combination of basis vectors as one of their columns, and leaves `weights` zero.
fn on_columns(weights: &mut Sums, basis: &[BasisVector]) -> Segment<u32> {
    let mut values = Vec::new();
    let mut place = basis.len();
    while place > weights.start {
        place -= 1;
        let weight = weights.take(place);
        if weight != 0 {
            weights.add(weight, &basis[place].steps);
        }
        values.push(weights.reduce(u64::from(weight) * u64::from(basis[place].inverse)));
    }
    weights.drain(place, 0);
    values.reverse();
    Segment::trimmed(place, values)
}

/// A vector of sums that are not yet reduced modulo p.
struct Sums {
    p: u64,
    reciprocal: u64,
    values: Vec<u64>,
    /// All entries outside this range are zero.
    start: usize,
    end: usize,
    /// How many products any entry can still take, and how many it can after [`Sums::shrink`].
    room: u64,
    capacity: u64,
}

impl Sums {
    fn new(p: u32, length: usize) -> Sums {
        let p = u64::from(p);
        // A shrunk entry is below 2³² · p ≤ 2⁶³.
        let capacity = (u64::MAX - (p << 32)) / (p * p);
        let values = vec![0; length];
        Sums { p, reciprocal: u64::MAX / p, values, start: length, end: 0, room: capacity, capacity }
    }

    #[inline]
    fn reduce(&self, sum: u64) -> u32 {
        modular::remainder(sum, self.p, self.reciprocal)
    }

    fn set(&mut self, index: usize, value: u32) {
        self.values[index] = value.into();
        (self.start, self.end) = (self.start.min(index), self.end.max(index + 1));
    }

    fn take(&mut self, index: usize) -> u32 {
        let sum = std::mem::take(&mut self.values[index]);
        self.reduce(sum)
    }

    fn add(&mut self, factor: u32, other: &Segment<u32>) {
        if other.values.is_empty() {
            return;
        }
        if self.room == 0 {
            self.shrink();
        }
        self.room -= 1;
        (self.start, self.end) = (self.start.min(other.start), self.end.max(other.end()));
        add_multiple(&mut self.values[other.start..other.end()], factor, &other.values);
    }

    /// high · 2³² + low ≡ high · (2³² mod p) + low
    fn shrink(&mut self) {
        let weight = ((1 << 32) % self.p) as u32;
        for sum in &mut self.values[self.start..self.end] {
            *sum = (*sum >> 32) * u64::from(weight) + (*sum & 0xffff_ffff);
        }
        self.room = self.capacity;
    }

    /// `factor` times the vector, which has no entry from `end` on, and is left zero.
    fn drain(&mut self, end: usize, factor: u32) -> Segment<u32> {
        let start = self.start.min(end);
        let mut values = Vec::with_capacity(end - start);
        for index in start..end {
            let value = self.take(index);
            values.push(self.reduce(u64::from(value) * u64::from(factor)));
        }
        self.start = self.values.len();
        self.end = 0;
        self.room = self.capacity;
        Segment::trimmed(start, values)
    }
}

/// On its own, so that the compiler sees 32-bit factors and uses vector instructions.
#[inline(never)]
fn add_multiple(sums: &mut [u64], factor: u32, values: &[u32]) {
    for (sum, &value) in sums.iter_mut().zip(values) {
        *sum += u64::from(factor) * u64::from(value);
    }
}

/// [`eliminate`] over F₂, with 64 entries to a word.
/// Below a column's entries go the bits that say which independent columns it is the sum of.
fn eliminate_packed(
    height: usize,
    columns: impl ExactSizeIterator<Item = ResidueColumn>,
    with_dependencies: bool,
) -> WorkResult<Eliminated> {
    let mut result = Eliminated::default();
    let tag_words = if with_dependencies { height.min(columns.len()).div_ceil(64) } else { 0 };
    let mut by_pivot: Vec<Option<Segment<u64>>> = vec![None; height];
    for (index, entries) in columns.enumerate() {
        work::check()?;
        let mut words = vec![0_u64; tag_words + entries.last().map_or(0, |(row, _)| row / 64 + 1)];
        for (row, _) in entries {
            words[tag_words + row / 64] |= 1 << (row % 64);
        }
        let pivot = loop {
            while words.len() > tag_words && words.last() == Some(&0) {
                words.pop();
            }
            let Some(last) = words[tag_words..].last() else { break None };
            let row = 64 * (words.len() - 1 - tag_words) + last.ilog2() as usize;
            let Some(known) = &by_pivot[row] else { break Some(row) };
            for (word, other) in words[known.start..].iter_mut().zip(&known.values) {
                *word ^= other;
            }
        };
        let rank = result.independent.len();
        if let Some(row) = pivot {
            if with_dependencies {
                words[rank / 64] |= 1 << (rank % 64);
            }
            by_pivot[row] = Some(Segment::trimmed(0, words));
            result.independent.push(index);
            result.pivots.push(row);
        } else if with_dependencies {
            let bits = (0..rank).map(|place| (words[place / 64] >> (place % 64)) as u32 & 1);
            result.dependencies.push(Segment::trimmed(0, bits.collect()));
        }
    }
    Ok(result)
}
