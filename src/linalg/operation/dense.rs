//! A [`super::Tableau`] over F_p with all its entries, 32 of them to a word over F₂.
//!
//! It is held by rows or by columns, whichever were last added to one another. A reduction has long runs of
//! each kind, so it is seldom turned.

use std::ops::Range;

use crate::linalg::{Axis, Field, Matrix, Scalar, Vector};

const BITS: usize = u32::BITS as usize;
/// An entry of a sparse tableau takes more memory than this many words.
const WORDS_PER_SPARSE_ENTRY: usize = 8;

#[derive(Clone, Debug)]
pub struct DenseTableau {
    field: Field,
    /// Whether `lines` are the rows or the columns.
    pub axis: Axis,
    lines: Vec<Line>,
    /// The number of entries in a line.
    length: usize,
}

#[derive(Clone, Debug)]
struct Line {
    /// Whether an entry is a bit, and not a word.
    is_packed: bool,
    words: Vec<u32>,
    /// All words outside this range are zero. It may be empty with its start past its end.
    support: Range<usize>,
}

impl Line {
    fn zero(field: Field, length: usize) -> Line {
        let is_packed = field == Field::F2;
        let count = if is_packed { length.div_ceil(BITS) } else { length };
        Line { is_packed, words: vec![0; count], support: count..0 }
    }

    fn get(&self, place: usize) -> u32 {
        if self.is_packed { self.words[place / BITS] >> (place % BITS) & 1 } else { self.words[place] }
    }

    fn set(&mut self, place: usize, value: u32) {
        let (word, shift) = if self.is_packed { (place / BITS, place % BITS) } else { (place, 0) };
        self.words[word] ^= (self.get(place) ^ value) << shift;
        if value != 0 {
            self.widen(word..word + 1);
        }
    }

    fn widen(&mut self, words: Range<usize>) {
        self.support = self.support.start.min(words.start)..self.support.end.max(words.end);
    }

    fn trim(&mut self) {
        while !self.support.is_empty() && self.words[self.support.start] == 0 {
            self.support.start += 1;
        }
        while !self.support.is_empty() && self.words[self.support.end - 1] == 0 {
            self.support.end -= 1;
        }
    }

    fn count(&self) -> usize {
        let words = self.words.get(self.support.clone()).unwrap_or_default().iter();
        let count: u32 = if self.is_packed {
            words.map(|word| word.count_ones()).sum()
        } else {
            words.map(|&word| u32::from(word != 0)).sum()
        };
        count as usize
    }

    /// The first place from `start` on with a non-zero entry.
    fn next_place(&self, start: usize) -> Option<usize> {
        let first_word = |from: usize| {
            (from.max(self.support.start)..self.support.end).find(|&word| self.words[word] != 0)
        };
        if !self.is_packed {
            return first_word(start);
        }
        match self.words.get(start / BITS)? >> (start % BITS) {
            0 => first_word(start / BITS + 1)
                .map(|word| word * BITS + self.words[word].trailing_zeros() as usize),
            rest => Some(start + rest.trailing_zeros() as usize),
        }
    }

    fn places_from(&self, start: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.next_place(start), |&place| self.next_place(place + 1))
    }

    /// `factor` is not zero, and the support of `other` is not empty.
    fn add(&mut self, field: Field, factor: u32, other: &Line) {
        let pairs = self.words[other.support.clone()].iter_mut().zip(&other.words[other.support.clone()]);
        if self.is_packed {
            for (own, added) in pairs {
                *own ^= added;
            }
        } else {
            for (own, &added) in pairs {
                *own = field.reduce(u64::from(*own) + u64::from(factor) * u64::from(added));
            }
        }
        self.widen(other.support.clone());
    }
}

impl DenseTableau {
    /// For a matrix of `area` entries, of which `filled` are not zero.
    pub fn is_worthwhile(field: Field, area: usize, filled: usize) -> bool {
        let words = if field == Field::F2 { area / BITS } else { area };
        field != Field::RATIONALS && words < WORDS_PER_SPARSE_ENTRY * filled
    }

    pub fn new(field: Field, matrix: &Matrix) -> DenseTableau {
        let mut lines = vec![Line::zero(field, matrix.width()); matrix.height()];
        for (row, column, value) in matrix.entries() {
            lines[row].set(column, value.residue());
        }
        DenseTableau { field, axis: Axis::Row, lines, length: matrix.width() }
    }

    /// The same matrix, held along the other axis.
    fn turned(&self) -> DenseTableau {
        let mut lines = vec![Line::zero(self.field, self.lines.len()); self.length];
        for (number, line) in self.lines.iter().enumerate() {
            for place in line.places_from(0) {
                lines[place].set(number, line.get(place));
            }
        }
        DenseTableau { field: self.field, axis: self.axis.across(), lines, length: self.lines.len() }
    }

    pub fn to_matrix(&self) -> Matrix {
        if self.axis == Axis::Row {
            return self.turned().to_matrix();
        }
        let column = |line: &Line| {
            let mut entries = Vec::with_capacity(line.count());
            entries.extend(line.places_from(0).map(|row| (row, Scalar::Small(line.get(row).into()))));
            Vector::from_entries(entries)
        };
        Matrix::from_columns(self.length, self.lines.iter().map(column).collect())
    }

    pub fn get(&self, row: usize, column: usize) -> u32 {
        let (line, place) = self.axis.orient(row, column);
        self.lines[line].get(place)
    }

    pub fn count(&self, row: usize) -> usize {
        match self.axis {
            Axis::Row => self.lines[row].count(),
            Axis::Column => self.places(Axis::Row, row, 0..usize::MAX).count(),
        }
    }

    pub fn places(
        &self,
        axis: Axis,
        line: usize,
        within: Range<usize>,
    ) -> Box<dyn Iterator<Item = usize> + '_> {
        if axis == self.axis {
            return Box::new(
                self.lines[line].places_from(within.start).take_while(move |&place| place < within.end),
            );
        }
        let places = within.start..within.end.min(self.lines.len());
        Box::new(places.filter(move |&place| self.lines[place].get(line) != 0))
    }

    pub fn swap(&mut self, axis: Axis, first: usize, second: usize) {
        if axis == self.axis {
            return self.lines.swap(first, second);
        }
        for line in &mut self.lines {
            let (from_first, from_second) = (line.get(first), line.get(second));
            line.set(first, from_second);
            line.set(second, from_first);
        }
    }

    pub fn add(&mut self, axis: Axis, target: usize, source: usize, factor: u32) {
        if axis != self.axis {
            *self = self.turned();
        }
        self.lines[source].trim();
        if factor == 0 || self.lines[source].support.is_empty() {
            return;
        }
        if let Ok([target, source]) = self.lines.get_disjoint_mut([target, source]) {
            target.add(self.field, factor, source);
        } else {
            let itself = self.lines[source].clone();
            self.lines[target].add(self.field, factor, &itself);
        }
    }
}
