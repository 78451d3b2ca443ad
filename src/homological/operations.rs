//! New modules from the maps of an old one: its radical, and itself in random bases.

use super::morphism::{Morphism, submodule};
use crate::linalg::{Dependencies, Field, Matrix, Scalar, Vector};
use crate::module::Representation;
use crate::work::{self, WorkResult};

/// A space of dimension n is scrambled by this many times n elementary operations. Over ℚ more would only
/// make the entries longer.
const OPERATIONS_PER_DIMENSION: usize = 3;

/// rad M: at each element, the sum of the images of the arrows that end there.
pub fn radical(module: &Representation) -> WorkResult<Representation> {
    let mut inclusion = Morphism::default();
    for (&point, &dimension) in &module.dimensions {
        let mut images = Vec::new();
        for lower in module.poset.lower_covers(point) {
            images.extend(module.along(&[lower, point]).into_columns());
        }
        let independent = Dependencies::of(module.field, &images)?.independent;
        // Where the radical is everything, it keeps the basis of M.
        let basis = match independent.len() {
            0 => continue,
            rank if rank == dimension => Matrix::identity(dimension),
            _ => {
                Matrix::from_columns(dimension, independent.iter().map(|&own| images[own].clone()).collect())
            }
        };
        inclusion.0.insert(point, basis);
    }
    submodule(module, &inclusion)
}

/// M in bases that `seed` draws. Over ℚ the changes have determinant ±1, so whole entries stay whole.
pub fn scrambled(module: &Representation, seed: u64) -> WorkResult<Representation> {
    let field = module.field;
    let mut chance = fastrand::Rng::with_seed(seed);
    let (mut changes, mut inverses) = (Morphism::default(), Morphism::default());
    for point in module.support() {
        let (change, inverse) = random_change(field, module.dimension_at(point), &mut chance)?;
        changes.0.insert(point, change);
        inverses.0.insert(point, inverse);
    }
    let mut result = module.clone();
    for ((from, to), map) in &mut result.maps {
        work::check()?;
        if let Some((change, inverse)) = changes.0.get(from).zip(inverses.0.get(to)) {
            *map = inverse.times(field, &map.times(field, change));
        }
    }
    Ok(result)
}

/// An invertible matrix and its inverse.
fn random_change(field: Field, size: usize, chance: &mut fastrand::Rng) -> WorkResult<(Matrix, Matrix)> {
    // Draws of 32 bits are the same on every machine.
    let below = |chance: &mut fastrand::Rng, bound: usize| chance.u32(..bound as u32) as usize;
    let unit = |chance: &mut fastrand::Rng| match field.characteristic() {
        0 => field.sign(chance.bool().into()),
        prime => field.integer(chance.u32(1..prime).into()),
    };
    let mut order: Vec<usize> = (0..size).collect();
    for place in 1..size {
        order.swap(place, below(chance, place + 1));
    }
    let (mut columns, mut inverse_rows) = (Vec::new(), Vec::new());
    for index in order {
        let factor: Scalar = unit(chance);
        columns.push(Vector::unit(index).scaled(field, &factor));
        inverse_rows.push(Vector::unit(index).scaled(field, &field.inverse(&factor)));
    }
    for step in (0..OPERATIONS_PER_DIMENSION * size).filter(|_| size > 1) {
        work::check()?;
        let target = step % size;
        let source = (target + 1 + below(chance, size - 1)) % size;
        // Adding c times one column to another takes c times the other's row from the one's, in the inverse.
        let factor = unit(chance);
        let (column, row) = (columns[source].clone(), inverse_rows[target].clone());
        columns[target].add_scaled(field, &factor, &column);
        inverse_rows[source].add_scaled(field, &field.neg(&factor), &row);
    }
    Ok((Matrix::from_columns(size, columns), Matrix::from_columns(size, inverse_rows).transpose()))
}
