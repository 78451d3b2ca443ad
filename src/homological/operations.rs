//! New modules from the maps of an old one: its radical, and itself in random or in short bases.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::morphism::{Morphism, submodule};
use crate::linalg::{Dependencies, Field, Matrix, Scalar, Vector, coordinates, short_basis};
use crate::module::{Cokernel, Graded, Presentation, Representation};
use crate::poset::Point;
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

/// The same minimal presentation over ℚ, with short integer vectors as the relations of each grade.
pub fn with_short_relations(minimal: &Presentation) -> WorkResult<Presentation> {
    let mut relations = Vec::new();
    for tied in minimal.relations.chunk_by(|first, second| first.grade == second.grade) {
        let vectors: Vec<Vector> = tied.iter().map(|relation| relation.vector.clone()).collect();
        relations
            .extend(short_basis(&vectors)?.into_iter().map(|vector| Graded { grade: tied[0].grade, vector }));
    }
    Ok(Presentation { relations, ..minimal.clone() })
}

/// A presented module over ℚ on a small poset, by maps with small whole entries.
///
/// The linear forms on M(x) are the forms on the generators below x that kill the relations there. Each
/// space gets the basis that is dual to short integer ones, and a form is pulled back by restricting it.
pub fn in_short_bases(presentation: &Arc<Presentation>) -> WorkResult<Representation> {
    let Presentation { poset, field, generators, .. } = &**presentation;
    let cokernel = Cokernel::new(presentation.clone());
    let mut module = Representation::zero(poset, *field);
    let mut forms: FxHashMap<Point, Vec<Vector>> = FxHashMap::default();
    for point in poset.points() {
        let dimension = cokernel.basis(point)?.len();
        if dimension == 0 {
            continue;
        }
        let own = short_basis(
            Matrix::from_columns(dimension, cokernel.classes(point)?.to_vec()).transpose().columns(),
        )?;
        for lower in poset.lower_covers(point) {
            let Some(basis) = forms.get(&lower) else { continue };
            let is_there = |generator: usize| poset.leq(generators[generator], lower).then_some(generator);
            let restricted: Vec<Vector> = own.iter().map(|form| form.reindexed(*field, is_there)).collect();
            let rows = Matrix::from_columns(basis.len(), coordinates(*field, basis, &restricted)?);
            module.maps.insert((lower, point), rows.transpose());
        }
        module.dimensions.insert(point, dimension);
        forms.insert(point, own);
    }
    Ok(module)
}
