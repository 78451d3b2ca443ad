//! Adds the relations of a minimal presentation grade by grade, and keeps every block indecomposable.
//!
//! The k relations at a grade α are a map u: P_α^k → X = ⊕ X_b, and the summands of its cokernel are
//! those of u, up to automorphisms of X and of the k columns. `docs/decomposition.md` has the proof.

use rustc_hash::FxHashSet;

use super::algebra;
use super::blocks::{Blocks, Targets};
use super::homs::Homs;
use super::solver::{Wanted, solve};
use super::structure::Structure;
use super::subspace::{flattened, reduced_basis, square_matrix};
use crate::linalg::{Matrix, Vector};
use crate::work::{self, WorkResult};

/// Settles all pending relations. `advance` is told how many each step has placed.
pub fn sweep(blocks: &mut Blocks, advance: &dyn Fn(usize) -> WorkResult<()>) -> WorkResult<()> {
    let relations: Vec<usize> = (0..blocks.pending.len()).collect();
    let grades: Vec<&[usize]> = relations
        .chunk_by(|&first, &second| blocks.pending[first].grade == blocks.pending[second].grade)
        .collect();
    for tied in grades {
        let mut open = vec![tied.to_vec()];
        while let Some(group) = open.pop() {
            let placed = place(blocks, &group, &mut open)?;
            advance(placed)?;
        }
    }
    Ok(())
}

/// Makes a block of `relations` and returns their number, or else adds smaller groups of them to `open`.
fn place(blocks: &mut Blocks, relations: &[usize], open: &mut Vec<Vec<usize>>) -> WorkResult<usize> {
    if relations.len() == 1 {
        drop_blocks(blocks, relations)?;
        blocks.merge(relations, true);
        return Ok(1);
    }
    // The cheap ways to fall apart go first.
    if falls_apart(blocks, relations, open) {
        return Ok(0);
    }
    for simplify in [reduce_columns, drop_blocks, reduce_columns] {
        simplify(blocks, relations)?;
        if falls_apart(blocks, relations, open) {
            return Ok(0);
        }
    }
    let is_proved = match column_structure(blocks, relations)? {
        Structure::Local => true,
        Structure::Undecided => false,
        Structure::Splits { primaries, .. } => {
            let sizes: Vec<usize> = primaries.iter().map(|primary| primary.basis.len()).collect();
            let basis: Vec<Vector> = primaries.into_iter().flat_map(|primary| primary.basis).collect();
            let columns = columns(blocks, relations);
            for (&relation, combination) in relations.iter().zip(&basis) {
                blocks.replace(relation, combination.combine(blocks.field(), |index| &columns[index]));
            }
            return separate(blocks, relations, &sizes, open);
        }
    };
    blocks.merge(relations, is_proved);
    Ok(relations.len())
}

/// Whether `relations` form several groups that share no block. Those are then added to `open`.
fn falls_apart(blocks: &Blocks, relations: &[usize], open: &mut Vec<Vec<usize>>) -> bool {
    let groups = blocks.independent_groups(relations, None);
    if groups.len() <= 1 {
        return false;
    }
    open.extend(groups);
    true
}

fn columns(blocks: &Blocks, relations: &[usize]) -> Vec<Vector> {
    relations.iter().map(|&relation| blocks.pending[relation].vector.clone()).collect()
}

/// Relations of one grade may be replaced by any basis of their span.
fn reduce_columns(blocks: &mut Blocks, relations: &[usize]) -> WorkResult<()> {
    let reduced = reduced_basis(blocks.field(), &columns(blocks, relations))?;
    for (&relation, vector) in relations.iter().zip(reduced) {
        blocks.replace(relation, vector);
    }
    Ok(())
}

/// Clears `relations` from every block that can do without them. One pass is enough: a block that
/// cannot be cleared by maps from the others cannot be cleared by maps from fewer.
fn drop_blocks(blocks: &mut Blocks, relations: &[usize]) -> WorkResult<()> {
    for &relation in relations {
        blocks.drop_zero_parts(relation);
    }
    let mut all = blocks.as_targets(&blocks.touched_by(relations));
    let largest = all.pop_if(|last| last.blocks.len() == 1);
    // The relations of a minimal presentation are not zero, so the last block that they touch stays.
    for targets in all {
        if blocks.touched_by(relations).len() > 1 {
            blocks.clear(relations, &targets, |_| true)?;
        }
    }
    // Relations that meet only in the largest block are cleared from it apart, so that some may get free.
    if let Some(largest) = largest {
        for group in blocks.independent_groups(relations, Some(largest.blocks[0])) {
            let touched = blocks.touched_by(&group);
            if touched.len() > 1 && touched.contains(&largest.blocks[0]) {
                blocks.clear_once(&group, &largest)?;
            }
        }
    }
    Ok(())
}

/// Moves apart runs of `relations` of these `sizes`, which are known to belong to different summands.
/// Returns how many relations it had to leave in one block.
fn separate(
    blocks: &mut Blocks,
    relations: &[usize],
    sizes: &[usize],
    open: &mut Vec<Vec<usize>>,
) -> WorkResult<usize> {
    if sizes.len() == 1 {
        open.push(relations.to_vec());
        return Ok(0);
    }
    let (first_sizes, second_sizes) = sizes.split_at(sizes.len() / 2);
    let (first, second) = relations.split_at(first_sizes.iter().sum());
    drop_blocks(blocks, first)?;
    // The blocks of the first part are a summand, so the second lies in the graph of a map into them.
    let taken: FxHashSet<usize> = blocks.touched_by(first).into_iter().collect();
    let shared = |blocks: &Blocks| -> Vec<usize> {
        blocks.touched_by(second).into_iter().filter(|block| taken.contains(block)).collect()
    };
    for targets in blocks.as_targets(&shared(blocks)) {
        blocks.clear(second, &targets, |block| !taken.contains(&block))?;
    }
    // That can fail only beside a block that is not proved to be indecomposable.
    if !shared(blocks).is_empty() {
        blocks.merge(relations, false);
        return Ok(relations.len());
    }
    Ok(separate(blocks, first, first_sizes, open)? + separate(blocks, second, second_sizes, open)?)
}

/// That of B = {T : u∘T = f∘u for an endomorphism f of X}, an algebra of k × k matrices, or of a
/// subalgebra with the same idempotents.
fn column_structure(blocks: &Blocks, relations: &[usize]) -> WorkResult<Structure> {
    let (field, size) = (blocks.field(), relations.len());
    let probes = relations.iter().map(|&relation| blocks.pending[relation].clone()).collect();
    let homs = Homs::new(&blocks.settled, &blocks.settled, probes);
    let mut all = blocks.as_targets(&blocks.touched_by(relations));
    let largest = all.pop_if(|last| last.blocks.len() == 1).map(|last| last.blocks[0]);
    if all.is_empty() && largest.is_some_and(|block| blocks.is_proved(block)) {
        return Ok(Structure::Local);
    }
    let mut conditions = Vec::new();
    for targets in &all {
        work::check()?;
        conditions.extend(conditions_from(blocks, &homs, relations, targets)?);
    }
    let mut basis = Matrix::from_columns(size * size, conditions).transpose().kernel(field)?;
    if let Some(largest) = largest {
        let others = all.iter().flat_map(|targets| &targets.blocks).flat_map(|&block| blocks.members(block));
        let grades = others.map(|&generator| blocks.settled.presentation.generators[generator]).collect();
        let homs = if blocks.is_proved(largest) { homs.through(grades) } else { homs };
        basis = fitting_block(blocks, &homs, relations, largest, &basis)?;
    }
    algebra::structure(field, &basis.iter().map(|entries| square_matrix(size, entries)).collect::<Vec<_>>())
}

/// A basis of the span of 1 and of those combinations T of `candidates` that have u_b∘T = f∘u for one of `homs`.
///
/// Of two complementary idempotents of X, one factors through the blocks other than b, since b is
/// indecomposable. So only maps through those are needed, and the many endomorphisms of b are left alone.
fn fitting_block(
    blocks: &Blocks,
    homs: &Homs,
    relations: &[usize],
    block: usize,
    candidates: &[Vector],
) -> WorkResult<Vec<Vector>> {
    let (field, size) = (blocks.field(), relations.len());
    let parts: Vec<Vector> =
        relations.iter().map(|&own| blocks.part(own, |other| other == block).vector).collect();
    let mut sides = vec![Vec::new(); candidates.len()];
    for (side, candidate) in sides.iter_mut().zip(candidates) {
        for (probe, column) in square_matrix(size, candidate).columns().iter().enumerate() {
            side.extend(homs.side(probe, &column.combine(field, |own| &parts[own])));
        }
    }
    let mut spanning = vec![flattened(&Matrix::identity(size))];
    for found in solve(homs, &sides, Wanted::Combinations)? {
        spanning.push(found.combination.combine(field, |place| &candidates[place]));
    }
    reduced_basis(field, &spanning)
}

/// Linear forms in the entries of T that vanish exactly when u_b∘T is f∘u for a map f into b, for
/// each block b of `targets`.
///
/// Write u_b = Σ_i e_i·r_i, for a basis e_i of the span of its columns and row vectors r_i. Column j of
/// u_b∘T is Σ_i (r_i T)_j e_i. So f must solve the combination of the sides "u_j ↦ e_i" with the
/// coefficients (r_i T)_j. It can exactly when each obstruction w has Σ_ij w_ij Σ_l r_il T_lj = 0.
fn conditions_from(
    blocks: &Blocks,
    homs: &Homs,
    relations: &[usize],
    targets: &Targets,
) -> WorkResult<Vec<Vector>> {
    let field = blocks.field();
    let size = relations.len();
    let parts_in = |block: usize| -> Vec<Vector> {
        relations.iter().map(|&relation| blocks.part_in(relation, targets, block)).collect()
    };
    let basis = reduced_basis(field, &parts_in(targets.blocks[0]))?;
    let mut sides: Vec<Vec<_>> = Vec::new();
    for probe in 0..size {
        for image in &basis {
            sides.push(homs.side(probe, image).collect());
        }
    }
    let solvable = solve(homs, &sides, Wanted::Combinations)?.into_iter().map(|found| found.combination);
    let obstructions = Matrix::from_columns(sides.len(), solvable.collect()).transpose().kernel(field)?;
    let mut conditions = Vec::new();
    for &block in &targets.blocks {
        let generators = blocks.settled.presentation.generators.len();
        let part = Matrix::from_columns(generators, parts_in(block));
        // At its pivot e_i is 1 and the others are 0, so r_i is that row of u_b.
        let row = |image: &Vector| {
            let pivot = image.leading().map_or(0, |(pivot, _)| *pivot);
            Vector::sum(field, (0..size).map(|column| (column, part.get(pivot, column).clone())))
        };
        let rows: Vec<Vector> = basis.iter().map(row).collect();
        for obstruction in &obstructions {
            let mut terms = Vec::new();
            for (side, weight) in obstruction.entries() {
                let (column, row) = (side / basis.len(), &rows[side % basis.len()]);
                for (index, value) in row.entries() {
                    terms.push((column * size + index, field.mul(weight, value)));
                }
            }
            conditions.push(Vector::sum(field, terms));
        }
    }
    Ok(conditions)
}
