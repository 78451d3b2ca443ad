//! Belitskii's reduction: one block after the other gets a normal form, and Λ shrinks to what keeps it.
//!
//! Every endomorphism of the module keeps each block, so it stays in Λ. See "Dense modules" in
//! `docs/decomposition.md`.

use rustc_hash::FxHashMap;

use super::strips::{Block, Strips};
use super::total::TotalSpace;
use crate::indecomposable::subspace::{primaries, reduced_basis};
use crate::linalg::{Matrix, Vector, coordinates};
use crate::polynomial::Polynomial;
use crate::work::{self, WorkResult};

/// A *loop* is an open block within one class on which the radical does not act, so Λ conjugates it.
pub struct Reduction {
    pub strips: Strips,
    /// The loops that no step can split. The characteristic polynomial of each is a power of this
    /// irreducible, of degree 2 or more. An entry lapses when its block is no longer open.
    pub loops: FxHashMap<Block, Polynomial>,
}

impl Reduction {
    /// Goes on until each open block is a loop without an eigenvalue, or depends on one.
    pub fn of(module: &TotalSpace) -> WorkResult<Reduction> {
        let mut reduction = Reduction { strips: Strips::new(module), loops: FxHashMap::default() };
        loop {
            let mut has_changed = false;
            for (from, to) in reduction.strips.arrows.clone() {
                while reduction.pass(from, to)? {
                    has_changed = true;
                }
            }
            // Loops wait, since factoring is costly, and other blocks often split their class.
            if !has_changed && !reduction.split_a_loop()? {
                return Ok(reduction);
            }
        }
    }

    /// Whether Λ has shrunk to the scalars.
    pub fn is_brick(&self) -> bool {
        let Strips { classes, radical, .. } = &self.strips;
        let own = (0..classes.len()).filter(|&class| class != self.strips.whole());
        let sizes = own.filter(|&class| !classes[class].strips.is_empty()).map(|class| classes[class].size);
        radical.is_empty() && sizes.sum::<usize>() == 1
    }

    /// The blocks of one map, each after those that the radical can add to it.
    fn blocks(&self, from: usize, to: usize) -> Vec<Block> {
        let (rows, columns) = (&self.strips.spaces[to].strips, &self.strips.spaces[from].strips);
        let blocks = rows.iter().rev().flat_map(|&row| columns.iter().map(move |&column| (row, column)));
        blocks.filter(|block| self.strips.open.contains_key(block)).collect()
    }

    /// Takes a step at each block of one map that allows it, and says whether there was one.
    fn pass(&mut self, from: usize, to: usize) -> WorkResult<bool> {
        let mut has_changed = false;
        for block in self.blocks(from, to) {
            work::check()?;
            if self.strips.open.contains_key(&block)
                && let Some(action) = self.strips.radical_action(block)
            {
                has_changed |= self.step(block, &action)?;
            }
        }
        Ok(has_changed)
    }

    fn step(&mut self, block: Block, action: &Vector) -> WorkResult<bool> {
        let strips = &mut self.strips;
        let (to, from) = (strips.class_of(block.0), strips.class_of(block.1));
        if !action.is_zero() {
            strips.clear(block, action);
        } else if strips.open[&block].is_zero() {
            strips.open.remove(&block);
        } else if to != from {
            self.between_classes(block, to, from)?;
        } else {
            let matrix = &strips.open[&block];
            let value = matrix.get(0, 0).clone();
            if *matrix != Matrix::identity(matrix.height()).scaled(strips.field, &value) {
                return Ok(false);
            }
            strips.open.remove(&block);
            strips.reduced.insert(block, value);
        }
        Ok(true)
    }

    /// Endomorphisms keep the kernel and the image of the block. If it is invertible, it ties two classes.
    fn between_classes(&mut self, block: Block, to: usize, from: usize) -> WorkResult<()> {
        let field = self.strips.field;
        let matrix = self.strips.open[&block].clone();
        let rank = matrix.rank(field)?;
        if rank < matrix.width() {
            self.keep_subspace(from, matrix.kernel(field)?);
        } else if rank < matrix.height() {
            self.keep_subspace(to, reduced_basis(field, matrix.columns())?);
        } else {
            let inverse = self.inverse(&matrix)?;
            let strips = &mut self.strips;
            // The class with fewer strips has fewer blocks to change.
            if strips.classes[to].strips.len() < strips.classes[from].strips.len() {
                strips.change_basis(to, &matrix, &inverse);
                strips.merge(to, from);
            } else {
                strips.change_basis(from, &inverse, &matrix);
                strips.merge(from, to);
            }
        }
        Ok(())
    }

    fn inverse(&self, matrix: &Matrix) -> WorkResult<Matrix> {
        let identity = Matrix::identity(matrix.height());
        let columns = coordinates(self.strips.field, matrix.columns(), identity.columns())?;
        Ok(Matrix::from_columns(matrix.height(), columns))
    }

    /// Shrinks Λ to what keeps a subspace of a class. Each vector of its `basis` is 1 at its last index,
    /// and the others are 0 there.
    fn keep_subspace(&mut self, class: usize, mut basis: Vec<Vector>) {
        let field = self.strips.field;
        let (size, inner) = (self.strips.classes[class].size, basis.len());
        // The unit vectors at the other indices complete the basis, so the inverse needs no elimination.
        let mut order: Vec<usize> = basis.iter().filter_map(Vector::leading).map(|(last, _)| *last).collect();
        let others: Vec<usize> = (0..size).filter(|index| order.binary_search(index).is_err()).collect();
        let mut inverse = vec![Vector::ZERO; size];
        order.extend(&others);
        for (place, &index) in order.iter().enumerate() {
            inverse[index] = Vector::unit(place);
            if let Some(vector) = basis.get(place) {
                let outside = vector.reindexed(field, |own| Some(inner + others.binary_search(&own).ok()?));
                inverse[index].add_scaled(field, &field.minus_one(), &outside);
            }
        }
        basis.extend(others.into_iter().map(Vector::unit));
        self.strips.change_basis(
            class,
            &Matrix::from_columns(size, basis),
            &Matrix::from_columns(size, inverse),
        );
        let pieces = self.strips.split(class, &[inner, size - inner]);
        self.strips.add_free_matrix(pieces.start, pieces.start + 1);
    }

    /// Endomorphisms commute with a loop, so they keep its primary components and its eigenspaces.
    /// Says whether a loop had any to offer.
    fn split_a_loop(&mut self) -> WorkResult<bool> {
        let field = self.strips.field;
        let arrows = self.strips.arrows.iter();
        let open: Vec<Block> = arrows.flat_map(|&(from, to)| self.blocks(from, to)).collect();
        for block in open {
            // No other step is possible, so a block that depends on no other is a loop.
            if self.loops.contains_key(&block) || self.strips.radical_action(block).is_none() {
                continue;
            }
            let (class, matrix) = (self.strips.class_of(block.0), &self.strips.open[&block]);
            let mut parts = primaries(field, matrix)?;
            if parts.len() > 1 {
                let sizes: Vec<usize> = parts.iter().map(|part| part.basis.len()).collect();
                let basis = parts.into_iter().flat_map(|part| part.basis).collect();
                let basis = Matrix::from_columns(matrix.height(), basis);
                self.strips.change_basis(class, &basis, &self.inverse(&basis)?);
                self.strips.split(class, &sizes);
                return Ok(true);
            }
            let factor = parts.remove(0).factor;
            if factor.degree() == 1 {
                self.keep_subspace(class, factor.at(matrix).kernel(field)?);
                return Ok(true);
            }
            self.loops.insert(block, factor);
        }
        Ok(false)
    }
}
