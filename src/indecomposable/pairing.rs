//! How often an indecomposable X is a summand of M, from maps X → M → X.
//!
//! End X is local, so a composite ψ∘φ is invertible or nilpotent, and its matrix on the top of X at any
//! one grade tells which. An invertible one splits off a copy of X. The composites that are not
//! invertible form a subspace, so it is enough to try pairs from two bases.
//!
//! For an interval this is the pairing whose rank the paper's formula gives.

use super::homs::TopMaps;
use super::indexed::Indexed;
use crate::linalg::{Field, Matrix, Vector, coordinates};
use crate::module::Presentation;
use crate::poset::Point;
use crate::work::{self, WorkResult};

/// How many random composites [`has_summands`] tries.
const COMPOSITES: usize = 4;

/// Both are minimal presentations.
pub fn multiplicity(indecomposable: &Indexed, module: &Indexed) -> WorkResult<usize> {
    let field = module.presentation.field;
    let grade = rarest_grade(indecomposable, module);
    let (own, other) = (indecomposable.generators_at(grade), module.generators_at(grade));
    let mut inward = TopMaps::new(indecomposable, own, module, other).basis()?;
    if inward.is_empty() {
        return Ok(0);
    }
    let outward = TopMaps::new(module, other, indecomposable, own).basis()?;
    let mut count = 0;
    // A map that pairs with no ψ now will not do so after the changes below.
    while let Some(inclusion) = inward.pop() {
        if let Some((projection, composite)) = retraction(field, &inclusion, &outward)? {
            count += 1;
            for map in &mut inward {
                *map = into_complement(field, map, &inclusion, projection, &composite)?;
            }
        }
    }
    Ok(count)
}

/// A map that includes the indecomposable as a summand, as a matrix on the generators.
pub fn inclusion(indecomposable: &Indexed, module: &Indexed) -> WorkResult<Option<Matrix>> {
    let field = module.presentation.field;
    let grade = rarest_grade(indecomposable, module);
    let (own, other) = (indecomposable.generators_at(grade), module.generators_at(grade));
    let (inward, lifts) = TopMaps::new(indecomposable, own, module, other).basis_with_lifts()?;
    let outward = TopMaps::new(module, other, indecomposable, own).basis()?;
    for (top, lift) in inward.iter().zip(lifts) {
        if retraction(field, top, &outward)?.is_some() {
            return Ok(Some(lift));
        }
    }
    Ok(None)
}

/// Whether the sum of `summands`, which need not be indecomposable, is shown to be a summand of `module`.
///
/// It is if a composite of maps there and back is invertible on the whole top. If any is, then almost all
/// are, so random ones with long coefficients are tried.
pub fn has_summands(module: &Presentation, summands: &[&Presentation]) -> WorkResult<bool> {
    let Presentation { poset, field, generators, .. } = module;
    let module = &Indexed::new(module.clone());
    let mut sum = Presentation::zero(poset, *field);
    for summand in summands {
        sum.add(summand);
    }
    let own: Vec<usize> = (0..sum.generators.len()).collect();
    let other: Vec<usize> =
        (0..generators.len()).filter(|&other| sum.generators.contains(&generators[other])).collect();
    let sum = Indexed::new(sum);
    let inward = TopMaps::new(&sum, &own, module, &other).basis()?;
    let outward = TopMaps::new(module, &other, &sum, &own).basis()?;
    let mut random = fastrand::Rng::with_seed(1);
    let mut any_of = |maps: &[Matrix], height: usize, width: usize| {
        let mut total = Matrix::zero(height, width);
        for map in maps {
            total.add_scaled(*field, &field.integer(random.u32(..).into()), map);
        }
        total
    };
    for _ in 0..COMPOSITES {
        let there = any_of(&inward, other.len(), own.len());
        if any_of(&outward, own.len(), other.len()).times(*field, &there).rank(*field)? == own.len() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The first ψ of `outward` for which ψφ is invertible, and that composite.
fn retraction<'a>(
    field: Field,
    inclusion: &Matrix,
    outward: &'a [Matrix],
) -> WorkResult<Option<(&'a Matrix, Matrix)>> {
    for projection in outward {
        work::check()?;
        let composite = projection.times(field, inclusion);
        if composite.rank(field)? == inclusion.width() {
            return Ok(Some((projection, composite)));
        }
    }
    Ok(None)
}

/// `map` − φ (ψφ)⁻¹ ψ `map`, which lands in the kernel of ψ: ψ of it is ψ `map` − (ψφ)(ψφ)⁻¹ ψ `map` = 0.
fn into_complement(
    field: Field,
    map: &Matrix,
    inclusion: &Matrix,
    projection: &Matrix,
    composite: &Matrix,
) -> WorkResult<Matrix> {
    let inside = coordinates(field, composite.columns(), projection.times(field, map).columns())?;
    let mut columns: Vec<Vector> = map.columns().to_vec();
    for (column, inside) in columns.iter_mut().zip(&inside) {
        column.add_scaled(field, &field.minus_one(), &inclusion.apply(field, inside));
    }
    Ok(Matrix::from_columns(map.height(), columns))
}

/// The grade of a generator of `summand` that `module` has least often, since the work grows with that number.
fn rarest_grade(summand: &Indexed, module: &Indexed) -> Point {
    let grades = summand.presentation.generators.iter().copied();
    grades.min_by_key(|&grade| module.generators_at(grade).len()).unwrap_or_default()
}
