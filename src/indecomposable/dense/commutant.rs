//! The endomorphisms of a part that the reduction leaves with several open blocks.
//!
//! They are the elements of Λ that commute with the maps, and Λ is by now so small that this is one
//! linear system. Fitting's lemma then decides.

use std::collections::BTreeMap;

use super::parts::{Layout, Part};
use super::reduction::Reduction;
use super::strips::Block;
use super::total::TotalSpace;
use crate::indecomposable::algebra;
use crate::indecomposable::structure::Structure;
use crate::indecomposable::subspace::{combination, flattened, square_matrix, stable_power};
use crate::linalg::{Echelon, Field, Matrix, Scalar, Vector, coordinates};
use crate::work::{self, SharedSort, WorkResult};

pub enum Verdict {
    Local,
    Undecided,
    SumOf(Vec<TotalSpace>),
}

/// `module` is the `part`, in this `layout`.
pub fn examine(
    reduction: &Reduction,
    part: &Part,
    module: &TotalSpace,
    layout: &Layout,
) -> WorkResult<Verdict> {
    let field = module.field;
    let mut elements = radical_basis(reduction, module, layout);
    let in_radical = elements.len();
    let tops = add_diagonals(reduction, part, module, layout, &mut elements)?;
    let commutators = work::parallel_map(None, &elements, |element| {
        let mut commutator = element.times(field, &module.arrows);
        commutator.add_scaled(field, &field.minus_one(), &module.arrows.times(field, element));
        Ok(flattened(&commutator))
    })?;
    // The radical comes first, so the solutions that go beyond it have independent diagonals.
    let mut solutions = Matrix::from_columns(module.points.len().pow(2), commutators).kernel(field)?;
    solutions.retain(|solution| solution.indices().any(|place| place >= in_radical));
    let top_of = |solution: &Vector| {
        combination(field, &solution.reindexed(field, |place| place.checked_sub(in_radical)), &tops)
    };
    let basis: Vec<Matrix> = solutions.iter().map(top_of).collect();
    let (element, primaries) = match algebra::structure(field, &basis)? {
        Structure::Local => return Ok(Verdict::Local),
        Structure::Undecided => return Ok(Verdict::Undecided),
        Structure::Splits { element, primaries } => (element, primaries),
    };
    let flat: Vec<Vector> = basis.iter().map(flattened).collect();
    let weights = coordinates(field, &flat, &[flattened(&element)])?.remove(0);
    let lift = combination(field, &weights.combine(field, |place| &solutions[place]), &elements);
    let mut summands = Vec::new();
    for primary in primaries {
        summands.push(module.submodule(stable_power(field, primary.factor.at(&lift))?.kernel(field)?)?);
    }
    Ok(Verdict::SumOf(summands))
}

/// The matrix on the total space that has these multiples of `matrix` as its blocks.
fn spread(module: &TotalSpace, layout: &Layout, blocks: &[(Block, Scalar)], matrix: &Matrix) -> Matrix {
    let mut blocks = blocks.to_vec();
    blocks.shared_sort_by_key(|((row, _), _)| layout.starts[row]);
    let mut element = Matrix::zero(module.points.len(), module.points.len());
    for ((row, column), factor) in blocks {
        element.place(layout.starts[&row], layout.starts[&column], &matrix.scaled(module.field, &factor));
    }
    element
}

/// Each entry of each free matrix within the part.
fn radical_basis(reduction: &Reduction, module: &TotalSpace, layout: &Layout) -> Vec<Matrix> {
    let strips = &reduction.strips;
    let mut blocks_of = BTreeMap::<usize, Vec<(Block, Scalar)>>::new();
    for (&(row, column), combination) in &strips.radical {
        if layout.starts.contains_key(&row) && layout.starts.contains_key(&column) {
            for (free, factor) in combination.entries() {
                blocks_of.entry(*free).or_default().push(((row, column), factor.clone()));
            }
        }
    }
    let mut basis = Vec::new();
    for blocks in blocks_of.values() {
        let size = |strip: usize| strips.classes[strips.class_of(strip)].size;
        let (height, width) = (size(blocks[0].0.0), size(blocks[0].0.1));
        for entry in 0..height * width {
            let mut columns = vec![Vector::ZERO; width];
            columns[entry / height] = Vector::unit(entry % height);
            basis.push(spread(module, layout, blocks, &Matrix::from_columns(height, columns)));
        }
    }
    basis
}

/// Adds to `elements` what each class may have on the diagonal. Returns the same on one strip of each class.
fn add_diagonals(
    reduction: &Reduction,
    part: &Part,
    module: &TotalSpace,
    layout: &Layout,
    elements: &mut Vec<Matrix>,
) -> WorkResult<Vec<Matrix>> {
    let strips = &reduction.strips;
    let total: usize = part.classes.iter().map(|&class| strips.classes[class].size).sum();
    let mut tops = Vec::new();
    let mut start = 0;
    for &class in &part.classes {
        let own = &strips.classes[class];
        let is_own_loop =
            |block: &&Block| reduction.loops.contains_key(block) && strips.class_of(block.0) == class;
        let loops: Vec<&Matrix> =
            part.open.iter().filter(is_own_loop).map(|block| &strips.open[block]).collect();
        let diagonal: Vec<(Block, Scalar)> =
            own.strips.iter().map(|&strip| ((strip, strip), Scalar::ONE)).collect();
        for matrix in candidates(module.field, own.size, &loops)? {
            elements.push(spread(module, layout, &diagonal, &matrix));
            let mut top = Matrix::zero(total, total);
            top.place(start, start, &matrix);
            tops.push(top);
        }
        start += own.size;
    }
    Ok(tops)
}

/// Independent matrices whose span holds all that commute with `loops`.
///
/// Take a basis of vectors w·s, for words w in the loops and a few unit vectors s. A matrix X that
/// commutes with the loops has X w·s = w·X s, so the vectors X s determine it.
fn candidates(field: Field, size: usize, loops: &[&Matrix]) -> WorkResult<Vec<Matrix>> {
    if loops.is_empty() {
        return Ok((0..size * size).map(|entry| square_matrix(size, &Vector::unit(entry))).collect());
    }
    let mut span = Echelon::new(field);
    // For each vector of the basis: s, w and w·s.
    let mut words: Vec<(usize, Matrix)> = Vec::new();
    let mut basis = Vec::new();
    for start in 0..size {
        let mut next = words.len();
        if span.insert(Vector::unit(start)) {
            words.push((start, Matrix::identity(size)));
            basis.push(Vector::unit(start));
        }
        while next < words.len() && words.len() < size {
            work::check()?;
            for own in loops {
                let vector = own.apply(field, &basis[next]);
                if span.insert(vector.clone()) {
                    words.push((start, own.times(field, &words[next].1)));
                    basis.push(vector);
                }
            }
            next += 1;
        }
    }
    let inverse = Matrix::from_columns(size, coordinates(field, &basis, Matrix::identity(size).columns())?);
    let mut candidates = Vec::new();
    let mut first = 0;
    for from_one_start in words.chunk_by(|first, second| first.0 == second.0) {
        let rows = inverse.block(first..first + from_one_start.len(), 0..size);
        first += from_one_start.len();
        for image in 0..size {
            work::check()?;
            let images = from_one_start.iter().map(|(_, word)| word.columns()[image].clone()).collect();
            candidates.push(Matrix::from_columns(size, images).times(field, &rows));
        }
    }
    Ok(candidates)
}
